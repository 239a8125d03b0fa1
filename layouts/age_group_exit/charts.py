"""The charts of the results tab."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from layouts.age_group_exit.headline import period
from layouts.content.charts import (
    AGE_RAMP,
    GREY,
    ORANGE,
    PLUM,
    TEAL,
    BarChart,
    Bars,
    Level,
    Line,
    LineChart,
    Marker,
    Shade,
)
from layouts.content.comparison import Comparison
from layouts.words.formats import (
    PERCENT,
    count,
    exactly,
    percent,
    plural,
    portion,
    significant_percent,
)
from models.age_group_exit import AgeGroupResult, doing_nothing
from models.age_group_exit.break_evens import is_doing_nothing
from models.core.arrays import Floats
from models.places.ages import AGE_BANDS, share_from_seventy

Compared = Comparison[AgeGroupResult]
Series = Callable[[AgeGroupResult], Floats]
_HEADROOM = 1.25
_DAY = "Days since the outbreak began"


def days_locked_down(result: AgeGroupResult) -> Floats:
    locked = np.array(result.parameters.going_out) < 1
    return np.where(locked, np.minimum(result.policy.releases, result.parameters.horizon_days), 0)


def peak_day(series: Floats) -> str:
    return f"day {int(series.argmax()):,}"


def _lockdown_shades(result: AgeGroupResult) -> list[Shade]:
    days = days_locked_down(result)
    first, last = float(days.min()), float(days.max())
    shades = [Shade("All locked down", 0, first), Shade("Some ages locked down", first, last, 0.45)]
    return [shade for shade in shades if shade.start != shade.end]


def _by_age(comparison: Compared, bars: list[Bars]) -> list[Bars]:
    """Colour by age only when there is no other scenario to tell apart."""
    return bars if comparison.others() else [replace(bars[0], colour=AGE_RAMP)]


def _one_of_two(comparison: Compared, label: str, series: Series) -> list[Line]:
    """Lines for a chart of two metrics, where other scenarios must say which one they show."""
    mine, *others = comparison.lines(lambda each: (each.days, series(each)), label)
    return [mine, *(replace(line, label=f"{line.label}: {label.lower()}") for line in others)]


def _with_doing_nothing(comparison: Compared, series: Series) -> list[Line]:
    lines = comparison.lines(lambda each: (each.days, series(each)))
    if is_doing_nothing(comparison.result):
        return lines
    nothing = doing_nothing(comparison.result.parameters)
    return [*lines, Line("If nothing is done", nothing.days, series(nothing), GREY, "thin")]


def beds(comparison: Compared) -> LineChart:
    result = comparison.result
    available, peak = result.parameters.critical_beds, result.summary["peak_beds_needed"]
    lines = comparison.lines(lambda each: (each.days, each.beds_needed), "Beds needed")
    if peak > available:
        lines.append(Line("Beds in use", result.days, result.beds_in_use, TEAL))
    ratio = peak / available
    need = f"{ratio:.1f} times its beds" if ratio >= 1.5 else f"{portion(ratio)} of its beds"
    title = f"Critical care {'is overrun' if peak > available else 'copes'}, needing {need}"
    if peak < 0.5:
        title = "Almost nobody needs a critical-care bed"
    elif result.beds_needed[-1] == peak:
        title = f"Critical care needs {need} on the last day, and rising"
    return LineChart(
        name="beds",
        title=title,
        subtitle="Patients needing a bed, UK",
        width="full",
        lines=lines,
        levels=[Level(exactly(available, "bed"), available)],
        shades=_lockdown_shades(result),
        x_label=_DAY,
        numbers_days=True,
    )


def beds_beside_doing_nothing(comparison: Compared) -> LineChart:
    """The unchecked wave would flatten the policy's, so it runs off the top."""
    chart, result = beds(comparison), comparison.result
    nothing = doing_nothing(result.parameters)
    need = nothing.beds_needed
    if is_doing_nothing(result) or is_doing_nothing(comparison.baseline.result):
        return chart
    highest = max(result.parameters.critical_beds, *(float(line.y.max()) for line in chart.lines))
    peak = Marker(
        f"If nothing is done: {count(need.max())}", need.argmax().item(), need.max(), GREY
    )
    return replace(
        chart,
        lines=[
            *chart.lines,
            Line("If nothing is done", nothing.days, need, GREY, "thin", labelled=False),
        ],
        markers=[peak],
        ceiling=_HEADROOM * highest,
    )


def timeline(comparison: Compared) -> BarChart:
    days = days_locked_down(comparison.result)
    first, last = days.min(), days.max()
    if last == 0:
        title = "No age group waits for release"
    elif first == last:
        title = f"Everyone leaves lockdown on day {last:.0f}"
    else:
        title = f"Releases run from day {first:.0f} to day {last:.0f}"
    return BarChart(
        name="timeline",
        title=title,
        subtitle="Days in lockdown by age, from day 0",
        categories=AGE_BANDS,
        category_label="Age",
        bars=[Bars("Days in lockdown", days, AGE_RAMP)],
        horizontal=True,
    )


def deaths(comparison: Compared) -> LineChart:
    result = comparison.result
    nothing = doing_nothing(result.parameters)
    title = f"Deaths reach {count(result.summary['deaths'])} in {period(result)}"
    if not is_doing_nothing(result):
        title += f", against {count(nothing.summary['deaths'])} if nothing is done"
    return LineChart(
        name="deaths",
        title=title,
        subtitle="Cumulative COVID-19 deaths, UK",
        width="full",
        lines=_with_doing_nothing(comparison, lambda each: each.cumulative_deaths),
        shades=_lockdown_shades(result),
        x_label=_DAY,
        numbers_days=True,
    )


def deaths_by_age(comparison: Compared) -> BarChart:
    toll = comparison.result.deaths_by_age
    title = "Almost nobody dies at any age"
    if toll.sum() >= 1:
        title = f"{percent(share_from_seventy(toll))} of those who die are 70 or over"
    return BarChart(
        name="deaths-by-age",
        title=title,
        subtitle=f"UK deaths in {period(comparison.result)}, by age",
        categories=AGE_BANDS,
        category_label="Age",
        bars=_by_age(comparison, comparison.bars(lambda each: each.deaths_by_age)),
        horizontal=True,
    )


def infections(comparison: Compared) -> LineChart:
    result = comparison.result
    ill = result.symptomatic
    title = f"Cases with symptoms peak at {count(ill.max())} on {peak_day(ill)}"
    return LineChart(
        name="infections",
        title=title if ill.max() >= 1 else "Almost nobody has symptoms",
        subtitle="People infected at one time, UK",
        lines=[
            *_one_of_two(comparison, "With symptoms", lambda each: each.symptomatic),
            Line("Without symptoms", result.days, result.asymptomatic, ORANGE),
        ],
        shades=_lockdown_shades(result),
        x_label=_DAY,
        numbers_days=True,
    )


def admissions(comparison: Compared) -> LineChart:
    result = comparison.result
    admitted = result.hospital_admissions
    title = f"Admissions peak at {count(admitted.max())} a day on {peak_day(admitted)}"
    return LineChart(
        name="admissions",
        title=title if admitted.max() >= 1 else "Admissions stay below one a day",
        subtitle="New patients a day, UK",
        lines=[
            *_one_of_two(comparison, "Into hospital", lambda each: each.hospital_admissions),
            Line("Needing critical care", result.days, result.critical_cases, PLUM),
        ],
        shades=_lockdown_shades(result),
        x_label=_DAY,
        numbers_days=True,
    )


def turned_away(comparison: Compared) -> LineChart:
    result = comparison.result
    total = result.summary["turned_away"]
    title = f"Critical care turns away {plural(total, 'patient')}"
    return LineChart(
        name="turned-away",
        title=title if total >= 0.5 else "Nobody is turned away from critical care",
        subtitle="Cumulative, UK. All who are refused a bed die",
        lines=_with_doing_nothing(comparison, lambda each: np.cumsum(each.turned_away)),
        shades=_lockdown_shades(result),
        x_label=_DAY,
        numbers_days=True,
    )


def distancing(comparison: Compared) -> LineChart:
    result = comparison.result
    cut = 1 - result.contacts_kept[: result.parameters.horizon_days + 1]
    first, last = (significant_percent(round(share, 10)) for share in (cut[0], cut[-1]))
    title = f"Distancing stays at {first} to day {len(cut) - 1}"
    if first != last:
        title = f"Distancing eases from {first} to {last} by {peak_day(-cut)}"
    return LineChart(
        name="distancing",
        title=title,
        subtitle="Share of contacts outside the home that distancing cuts",
        format=PERCENT,
        lines=comparison.lines(lambda each: (each.days, 1 - each.contacts_kept)),
        shades=_lockdown_shades(result),
        x_label=_DAY,
        numbers_days=True,
    )


def immunity(comparison: Compared) -> BarChart:
    result = comparison.result
    share = result.summary["immune_share"]
    return BarChart(
        name="immunity",
        title=f"{portion(share).capitalize()} of people end up immune",
        subtitle=f"Share immune on day {result.parameters.counted_days:,}, by age, UK",
        width="narrow",
        format=PERCENT,
        categories=AGE_BANDS,
        category_label="Age",
        bars=_by_age(comparison, comparison.bars(lambda each: each.immune_by_age)),
        horizontal=True,
    )
