"""The plan found: its measures, the frontier that it lies near, and how it compares."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from layouts.content.charts import GREY, NAVY, ORANGE, PLUM, Line, LineChart, Marker, Style
from layouts.content.comparison import Named
from layouts.content.report import Cell, Note, Point, Table, cell
from layouts.plan.cautions import LEFT_OUT
from layouts.plan.charts import other_lines
from layouts.plan.hospitals import hospital_chart
from layouts.plan.lowest_cost.found import Found
from layouts.plan.lowest_cost.objections import mark
from layouts.plan.naming import YOUR_PLAN, plan_in_words
from layouts.plan.stress_test.wording import (
    OF_100,
    PUT_OFF,
    cost_basis,
    futures_basis,
    hospitals_in,
    vaccine_assumed,
)
from layouts.plan.wording import in_models, on_an_axis, place
from layouts.words import formats
from layouts.words.formats import COUNT
from layouts.words.ranges import rough, rough_span
from models.core.arrays import Floats
from models.plan import MEASURES, MODEL
from models.plan.contributions import measures_of
from models.plan.measures import with_included
from models.plan.search import FOUND, YOURS
from models.plan.search.tries import Try


def plan_note(found: Found) -> Note:
    parameters = found.result.parameters
    ends = {spell.end for spell in found.plan.measures if spell.after_vaccine}
    sentences = [plan_in_words(parameters)]
    if ends and parameters.vaccine_day is not None:
        after = f"{formats.plural(max(ends), 'day')} after" if max(ends) else "when"
        sentences.append(f"The last measures end {after} the vaccine arrives.")
    doubt = "A cheaper one may exist." if found.search.goal_met else "A nearer one may exist."
    sentences += [*_against_yours(found), f"We tried {found.search.tries:,} plans. {doubt}"]
    title = "What the plan found does" if found.search.goal_met else "What the nearest plan does"
    return Note(name="steps", title=title, points=list(map(Point, sentences)))


def _against_yours(found: Found) -> list[str]:
    """Not for a plan in levels, which names no measures."""
    if found.parameters.plan.as_measures().phases:
        return []
    theirs, yours = (with_included(measures_of(found.search.plans[at])) for at in (FOUND, YOURS))

    def only_in(these: Collection[str], others: Collection[str]) -> str:
        return formats.listed([f"“{MEASURES[name].label}”" for name in these if name not in others])

    changes = (("adds", only_in(theirs, yours)), ("drops", only_in(yours, theirs)))
    clauses = [f"{verb} {names}" for verb, names in changes if names]
    return [f"Compared with your plan, it {', and '.join(clauses)}."] if clauses else []


def frontier_chart(found: Found) -> LineChart:
    frontier, judged = found.search.frontier, found.search.judged
    per, form, share = on_an_axis(found.parameters)

    def places(tries: Sequence[Try]) -> tuple[Floats, Floats]:
        money, deaths = np.array([(each.money_cost / per, each.deaths) for each in tries]).T
        return money, deaths

    def marker(label: str, at: int, colour: str) -> Marker:
        money = judged.ledger.money[at].mean() / per
        return Marker(label, money, judged.deaths_in_all[at].mean(), colour)

    within = "Within your limits" if found.search.goal.has_limits else "Plans found"
    kinds: tuple[tuple[str, bool, str, Style], ...] = (
        (within, True, NAVY, "points"),
        ("Outside your limits", False, ORANGE, "hollow"),
    )
    lines = [
        Line(label, *places(tries), colour, style, loads=[each.plan.changes() for each in tries])
        for label, allowed, colour, style in kinds
        if (tries := [each for each in frontier if each.within_limits == allowed])
    ]
    lines.append(Line("Fewest deaths found", *places(frontier), GREY, "thin", labelled=False))
    most, fewest = rough(frontier[0].deaths), rough(frontier[-1].deaths)
    title = f"Giving up more money cuts deaths from {most} to {fewest}"
    if most == fewest:
        title = "We found no plan that saves lives by giving up more money"
    over = "the futures" if found.search.goal.across_futures else "three models"
    markers = [marker(found.labels[FOUND], FOUND, PLUM)]
    if found.search.plans[YOURS] != found.plan:
        markers.append(marker(YOUR_PLAN, YOURS, GREY))
    return LineChart(
        name="frontier",
        title=title,
        subtitle=f"Deaths in {place(found.parameters)}, with those put off, averaged over {over}",
        hint="Click a point to load its plan.",
        lines=lines,
        markers=markers,
        x_label=f"Money lost{share}",
        x_format=form,
        width="full",
    )


def hospitals_chart(found: Found) -> LineChart:
    yours = Named(YOUR_PLAN, MODEL.run(found.parameters))
    others = [] if yours.result.plan == found.plan else [(yours, GREY)]
    beside = other_lines(others, lambda run: run.daily.inpatients)
    chart = hospital_chart(found.result, beside, editable=False)
    label, (own, *rest) = found.labels[FOUND], chart.lines
    return replace(
        chart,
        name="plan-found",
        title=f"{label}: {chart.title[0].lower()}{chart.title[1:]}",
        lines=[replace(own, label=label), *rest],
    )


def as_set_table(found: Found) -> Table:
    outcomes, parameters = found.search.as_set, found.parameters
    judged_here, day = not found.search.goal.across_futures, parameters.vaccine_day

    def row(at: int) -> list[str | Cell]:
        over = int((outcomes.peak_inpatients[at] > parameters.spare_beds).sum())
        return [
            found.labels[at],
            Cell(None, rough_span(outcomes.deaths_in_all[at])),
            Cell(None, found.money(outcomes.ledger.money[at])),
            cell(outcomes.total_cost[at].mean(), found.sums),
            Cell(over, in_models(over).capitalize()),
            *[mark(found, at)] * judged_here,
        ]

    vaccine = vaccine_assumed(parameters, {} if day is None else {"vaccine_day": (day, day)})
    return Table(
        name="as-set",
        title=f"On your assumptions, {_saves(found)}",
        columns=[
            *("Plan", "Deaths", "Money lost", "Average total cost", "Hospitals overflow in"),
            *["Within your limits?"] * judged_here,
        ],
        rows=list(map(row, found.labels)),
        strong_rows=[0],
        footnote=f"Ranges span three models. {vaccine}. {PUT_OFF} {cost_basis(parameters)} "
        f"{LEFT_OUT}",
        width="full",
    )


def _saves(found: Found) -> str:
    deaths = found.search.as_set.deaths_in_all
    saved, subject = deaths[YOURS] - deaths[FOUND], f"the {found.labels[FOUND].lower()}"
    if saved.min() < 1 and saved.max() > -1:
        return f"{subject} has no clear gain or loss of life over yours"
    lives = rough_span(abs(saved))
    verb = "saves" if saved.min() > 0 else "costs"
    return f"{subject} {verb} {lives} more {formats.noun_for(lives, 'life', 'lives')} than yours"


def unseen_table(found: Found) -> Table:
    judged_here = found.search.goal.across_futures

    def row(at: int) -> list[str | Cell]:
        standing = found.unseen[at]
        return [
            found.labels[at],
            cell(standing.mean_deaths_in_all, COUNT),
            cell(standing.high_deaths_in_all, COUNT),
            cell(standing.mean_money_cost, found.sums),
            cell(standing.mean_cost, found.sums),
            cell(standing.over_beds_share, OF_100),
            *[mark(found, at)] * judged_here,
        ]

    hospitals = hospitals_in(found.unseen[FOUND].over_beds_share)
    return Table(
        name="unseen",
        title=f"Under the {found.labels[FOUND].lower()}, {hospitals.lower()}",
        columns=[
            *("Plan", "Average deaths", "Deaths in a bad future", "Average money lost"),
            *("Average total cost", "Hospitals overflow in"),
            *["Within your limits?"] * judged_here,
        ],
        rows=list(map(row, found.labels)),
        strong_rows=[0],
        footnote="These are the futures of “Does it hold up?”, which the search never saw. "
        f"{futures_basis(found.search.unseen.deaths.shape[1])} Only one in ten is worse than a "
        f"bad one. {vaccine_assumed(found.parameters, found.ranges)}. {PUT_OFF}",
        width="full",
    )
