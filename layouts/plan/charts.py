"""The planner's further charts: deaths, rules, infections, immunity, ages and costs."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from layouts.content.charts import GREY, NAVY, ORANGE, BarChart, Bars, Line, LineChart
from layouts.content.comparison import Named
from layouts.plan.hospitals import beds_level, vaccine_marker
from layouts.plan.naming import YOUR_PLAN
from layouts.plan.wording import COLOURS, figures, life_year_price, period, place
from layouts.words import formats
from layouts.words.formats import PERCENT, money_format
from layouts.words.ranges import rough_span, share_span, span
from models.core.arrays import Floats
from models.plan import MODELS, PlanResult, Run

Trace = Callable[[Run], Floats]
Others = Sequence[tuple[Named[PlanResult], str]]
"""Other plans on the reader's world, each with its colour."""

_AGES = [*(f"{age}–{age + 9}" for age in range(0, 80, 10)), "80+"]
_BANDS = " (a band spans the three models)"
_OLD = slice(7, None)


def _model_lines(result: PlanResult, trace: Trace) -> list[Line]:
    return [
        Line(MODELS[model].label, result.dates, trace(run), COLOURS[model])
        for model, run in result.runs.items()
    ]


def _banded(label: str, result: PlanResult, trace: Trace, colour: str) -> Line:
    """The mean of the models, inside their range."""
    all_three = np.array([trace(run) for run in result.runs.values()])
    band = (all_three.min(axis=0), all_three.max(axis=0))
    mean = all_three.mean(axis=0)
    return Line(label, result.dates, mean, colour, "dotted" if colour == GREY else "dashed", band)


def other_lines(others: Others, trace: Trace) -> list[Line]:
    return [_banded(other.name, other.result, trace, colour) for other, colour in others]


def deaths_chart(result: PlanResult, others: Others) -> LineChart:
    def so_far(run: Run) -> Floats:
        return np.cumsum(run.daily.deaths)

    return LineChart(
        name="deaths",
        title=f"Deaths reach {rough_span(figures(result, 'deaths'))} {period(result.parameters)}",
        subtitle=f"Deaths so far in {place(result.parameters)}" + (_BANDS if others else ""),
        lines=[*_model_lines(result, so_far), *other_lines(others, so_far)],
        markers=vaccine_marker(result),
    )


def beds_chart(result: PlanResult, others: Others) -> LineChart:
    """The main chart's axis fits the reader's plan, which can leave the beds far above it."""

    def demand(run: Run) -> Floats:
        return run.daily.inpatients

    def peak(each: PlanResult) -> str:
        shares = [most / each.parameters.spare_beds for most in figures(each, "peak_inpatients")]
        if max(shares) < 1:
            return f"{share_span(shares)} of the beds"
        times = span(shares, lambda share: formats.significant(share, 3 if share < 1.1 else 2))
        return f"{times} times the beds"

    title = f"Demand peaks at {peak(result)}"
    if others:
        rival = others[0][0]
        title += f", against {peak(rival.result)} under “{rival.name}”"
    own = replace(_banded(YOUR_PLAN, result, demand, NAVY), style="solid")
    return LineChart(
        name="beds",
        title=title,
        subtitle=f"Patients needing a spare bed in {place(result.parameters)}{_BANDS}",
        lines=[own, *other_lines(others, demand)],
        levels=[beds_level(result)],
    )


def rules_chart(result: PlanResult) -> LineChart:
    spells = [len(run.trigger_spells) for run in result.runs.values()]
    most = span([float(run.daily.caution.max()) for run in result.runs.values()], formats.percent)
    if max(spells):
        times = span(spells, formats.count)
        title = f"The trigger fires {'once' if times == '1' else f'{times} times'}"
    else:
        title = f"People’s own caution peaks at {most} of a lockdown"
    rules = [
        Line(MODELS[model].label, result.dates, run.daily.rules, COLOURS[model], "steps")
        for model, run in result.runs.items()
    ]
    if not max(spells):
        rules = [Line("Rules", result.dates, rules[0].y, NAVY, "steps")]
    return LineChart(
        name="rules",
        title=title,
        subtitle="Rules in force and people’s own caution, as a share of a full lockdown",
        lines=[*rules, _banded("Own caution", result, lambda run: run.daily.caution, GREY)],
        format=PERCENT,
        width="full",
    )


def infections_chart(result: PlanResult) -> LineChart:
    shares = share_span(figures(result, "infected_share"))
    return LineChart(
        name="infections",
        title=f"The virus infects {shares} of people {period(result.parameters)}",
        subtitle=f"New infections a day in {place(result.parameters)}",
        lines=_model_lines(result, lambda run: run.daily.infections),
        markers=vaccine_marker(result),
    )


def immunity_chart(result: PlanResult) -> LineChart:
    ends = [float(run.daily.immune[-1]) for run in result.runs.values()]
    return LineChart(
        name="immunity",
        title=f"By the end, {share_span(ends)} of people are immune",
        subtitle="Share of people immune, by infection or vaccine",
        lines=_model_lines(result, lambda run: run.daily.immune),
        markers=vaccine_marker(result),
        format=PERCENT,
    )


def ages_chart(result: PlanResult) -> BarChart:
    runs = result.runs
    old = [float(r.deaths_by_age[_OLD].sum() / r.deaths) for r in runs.values() if round(r.deaths)]
    return BarChart(
        name="deaths-by-age",
        title=f"People of 70 and over make up {share_span(old)} of the deaths"
        if old
        else "Nobody is expected to die, at any age",
        subtitle=f"Deaths by age in {place(result.parameters)} {period(result.parameters)}",
        categories=_AGES,
        category_label="Age",
        bars=[Bars(MODELS[m].label, run.deaths_by_age, COLOURS[m]) for m, run in runs.items()],
    )


def cost_chart(result: PlanResult) -> BarChart:
    shares = [run.output_lost / run.total_cost for run in result.runs.values() if run.total_cost]
    return BarChart(
        name="cost",
        title=f"Lost output is {share_span(shares or [0])} of the total cost",
        subtitle=f"Cost {period(result.parameters)}, "
        f"at {life_year_price(result.parameters)} for each life year lost",
        categories=[structure.label for structure in MODELS.values()],
        category_label="Model",
        bars=[
            Bars("Output lost", figures(result, "output_lost"), NAVY),
            Bars("Life years lost", figures(result, "life_cost"), ORANGE),
        ],
        horizontal=True,
        arrangement="stacked",
        format=money_format(result.world.country.symbol),
    )
