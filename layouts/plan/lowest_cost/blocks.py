"""The plan found: its steps, the frontier that it lies near, and how it compares."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from layouts.content.charts import GREY, NAVY, ORANGE, PLUM, Line, LineChart, Marker
from layouts.content.comparison import Named
from layouts.content.report import Cell, Note, Point, Table, cell
from layouts.plan.charts import other_lines
from layouts.plan.hospitals import hospital_chart
from layouts.plan.lowest_cost.found import Found
from layouts.plan.naming import YOUR_PLAN, level_name, phases_of
from layouts.plan.stress_test.wording import OF_100, cost_basis, in_100
from layouts.plan.tables import LEFT_OUT
from layouts.plan.wording import duration, figures, place
from layouts.words import formats
from layouts.words.formats import COUNT
from layouts.words.ranges import money_span, rough, rough_span, span
from models.core.arrays import Floats
from models.plan import MODEL, PlanResult
from models.plan.search import FOUND, YOURS
from models.plan.search.tries import Try


def plan_note(found: Found, result: PlanResult) -> Note:
    plan, parameters = found.plan, found.parameters

    def between(first: int, end: int) -> str:
        start, stop = (formats.short_day(parameters.date_of(day)) for day in (first, end))
        return f"from {start} until {stop}"

    steps = [
        f"{level_name(phase.level)} {between(phase.first_day, phase.first_day + phase.days)}."
        for phase in phases_of(plan)
    ]
    if plan.trigger_on is not None:
        steps.append(
            f"{level_name(plan.trigger_level)} whenever patients fill "
            f"{formats.significant_percent(plan.trigger_on)} of the spare beds."
        )
    if plan.shield_days:
        steps.append(f"The over-70s shield {between(plan.shield_from, plan.shield_until)}.")
    if any(restricted := figures(result, "restricted_days")):
        worth = span(figures(result, "lockdown_days"), formats.count)
        steps.append(
            f"For the virus as set, that is {duration(restricted)} under rules, which add up to "
            f"{worth} {formats.noun_for(worth, 'day')} of full lockdown."
        )
    doubt = "A cheaper one may exist." if found.search.goal_met else "A nearer one may exist."
    effort = f"The search tried {found.search.tries:,} plans. {doubt}"
    points = [*(steps or ["No restrictions and no shielding."]), effort]
    return Note(
        name="steps", title=found.labels[FOUND], points=list(map(Point, points)), width="narrow"
    )


def frontier_chart(found: Found) -> LineChart:
    frontier, judged = found.search.frontier, found.search.judged

    def places(tries: Sequence[Try]) -> tuple[Floats, Floats]:
        output, deaths = np.array([(each.money_cost, each.deaths) for each in tries]).T
        return output, deaths

    def marker(label: str, at: int, colour: str) -> Marker:
        return Marker(
            label, judged.ledger.money[at].mean(), judged.deaths_in_all[at].mean(), colour
        )

    within = "Within your limits" if found.search.goal.has_limits else "Plans found"
    kinds = ((within, True, NAVY), ("Outside your limits", False, ORANGE))
    lines = [
        Line(label, *places(tries), colour, "points", loads=[each.plan.changes() for each in tries])
        for label, allowed, colour in kinds
        if (tries := [each for each in frontier if each.within_limits == allowed])
    ]
    lines.append(Line("Fewest deaths found", *places(frontier), GREY, "thin", labelled=False))
    most, fewest = rough(frontier[0].deaths), rough(frontier[-1].deaths)
    title = f"Giving up more output cuts mean deaths from {most} to {fewest}"
    if most == fewest:
        title = "No plan was found that cuts deaths by giving up output"
    over = (
        "futures that the search never saw"
        if found.search.goal.across_futures
        else "the three models"
    )
    markers = [marker(found.labels[FOUND], FOUND, PLUM)]
    if found.search.plans[YOURS] != found.plan:
        markers.append(marker(YOUR_PLAN, YOURS, GREY))
    return LineChart(
        name="frontier",
        title=title,
        subtitle=f"Deaths in {place(found.parameters)} over three years, as the mean of {over}",
        hint="Click a point to load its plan.",
        lines=lines,
        markers=markers,
        x_label="Mean output and schooling lost",
        x_format=found.money,
        width="wide",
    )


def hospitals_chart(found: Found, result: PlanResult) -> LineChart:
    yours = Named(YOUR_PLAN, MODEL.run(found.parameters))
    others = [] if yours.result.plan == found.plan else [(yours, GREY)]
    beside = other_lines(others, lambda run: run.daily.inpatients)
    chart = hospital_chart(result, beside, editable=False)
    subtitle = f"Under the plan found. {chart.subtitle}"
    return replace(chart, name="plan-found", subtitle=subtitle)


def as_set_table(found: Found) -> Table:
    outcomes, beds = found.search.as_set, found.parameters.spare_beds

    def row(at: int) -> list[str | Cell]:
        ranges = [
            money_span(outcomes.total_cost[at], found.symbol),
            rough_span(outcomes.deaths[at]),
            rough_span(outcomes.life_years_lost[at]),
            money_span(outcomes.ledger.output_lost[at], found.symbol),
        ]
        over = int((outcomes.peak_inpatients[at] > beds).sum())
        return [
            found.labels[at],
            *(Cell(None, text) for text in ranges),
            cell(outcomes.total_cost[at].mean(), found.money),
            Cell(over, f"{over} of 3 models"),
        ]

    deaths = rough_span(outcomes.deaths[FOUND])
    noun = formats.noun_for(deaths, "death")
    return Table(
        name="as-set",
        title=f"For the virus as set, the plan found has {deaths} {noun}",
        columns=[
            *("Plan", "Total cost", "Deaths", "Life years lost", "Output lost", "Mean cost"),
            "Over the beds in",
        ],
        rows=list(map(row, found.labels)),
        strong_rows=[0],
        footnote="Ranges are over the three models. The other plans keep their own dates, and "
        f"need not meet your limits. {cost_basis(found.parameters)} {LEFT_OUT}",
        width="full",
    )


def unseen_table(found: Found) -> Table:
    def row(at: int) -> list[str | Cell]:
        standing = found.unseen[at]
        return [
            found.labels[at],
            cell(standing.mean_cost, found.money),
            cell(standing.mean_deaths, COUNT),
            cell(standing.high_deaths, COUNT),
            cell(standing.mean_life_years_lost, COUNT),
            cell(standing.mean_output_lost, found.money),
            cell(standing.over_beds_share, OF_100),
        ]

    over = in_100(found.unseen[FOUND].over_beds_share)
    return Table(
        name="unseen",
        title=f"The plan found overruns the beds in {over} of 100 cases that the search never saw",
        columns=[
            *("Plan", "Mean cost", "Mean deaths", "Deaths in a bad case"),
            *("Mean life years lost", "Mean output lost", "Over the beds in"),
        ],
        rows=list(map(row, found.labels)),
        strong_rows=[0],
        footnote=f"These are the {found.search.unseen.deaths.shape[1]} cases of “Does it hold "
        "up?”, and not chances. A bad case is one that only a tenth are worse than.",
        width="full",
    )
