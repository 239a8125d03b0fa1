"""The charts of one scenario, beside its baseline and pins."""

from collections.abc import Callable
from itertools import groupby

import numpy as np

from layouts.content.charts import ORANGE, BarChart, Bars, Level, Line, LineChart, Shade
from layouts.content.comparison import Comparison
from layouts.two_cohort import wording
from layouts.words import formats
from models.core.arrays import Days, Floats, days_from
from models.two_cohort import TwoCohortResult
from models.two_cohort.economy import Balance
from models.two_cohort.england import england_cases
from models.two_cohort.parameters import FIRST_CASE
from models.two_cohort.schedule import Schedule

Scenarios = Comparison[TwoCohortResult]


def shades(result: TwoCohortResult) -> list[Shade]:
    last = len(result.dates) - 1
    due = [change for change in Schedule.of(result.parameters).changes() if change.day < last]
    changes = [next(alike) for _, alike in groupby(due, lambda change: change.kept)]
    ends = [*(change.day for change in changes[1:]), last]
    labels = {1.0: "Lockdown", 0.0: "No restrictions"}
    return [
        Shade(
            labels.get(change.kept, f"{wording.kept(change.kept)} distancing"),
            result.date_of(max(change.day, 0)),
            result.date_of(end),
            change.kept,
        )
        for change, end in zip(changes, ends, strict=False)
        if end > 0
    ]


def beds_level(beds: int) -> Level:
    return Level(formats.exactly(beds, "spare bed"), beds)


def _daily(
    series: Callable[[TwoCohortResult], Floats],
) -> Callable[[TwoCohortResult], tuple[Days, Floats]]:
    return lambda result: (result.dates, series(result))


def _ends_at_its_highest(series: Floats) -> bool:
    return int(series.argmax()) == len(series) - 1


def inpatients_chart(comparison: Scenarios) -> LineChart:
    result = comparison.result
    verb = "is still rising, at" if _ends_at_its_highest(result.inpatients) else "peaks at"
    unpriced = ". The model adds no deaths when beds run out" * bool(
        result.summary["days_over_beds"]
    )
    return LineChart(
        name="inpatients",
        title=f"Hospital demand {verb} {wording.against_beds(result)}",
        subtitle=f"Patients, {wording.place(result.parameters)}{unpriced}",
        width="full",
        lines=comparison.lines(_daily(lambda each: each.inpatients)),
        shades=shades(result),
        levels=[beds_level(result.parameters.spare_beds)],
    )


def cases_chart(comparison: Scenarios) -> LineChart:
    result, recorded = comparison.result, england_cases()
    lines = comparison.lines(_daily(lambda each: each.daily_cases))
    dates = days_from(FIRST_CASE, len(recorded))
    p = result.parameters
    if p.is_england and not p.fit and result.dates[0] <= dates[-1]:
        lines.append(Line("Recorded", dates, recorded, ORANGE, "points"))
    peak = int(result.daily_cases.argmax())
    verb = "are still rising, at" if _ends_at_its_highest(result.daily_cases) else "peak at"
    title = (
        f"Cases {verb} {formats.count(result.daily_cases[peak])} a day "
        f"on {formats.day(result.date_of(peak))}"
    )
    return LineChart(
        name="daily-cases",
        title=title if result.daily_cases[peak] >= 1 else "Cases never reach one a day",
        subtitle=f"New recorded cases a day, {wording.place(result.parameters)}",
        lines=lines,
        shades=shades(result),
    )


def deaths_chart(comparison: Scenarios) -> LineChart:
    result, p = comparison.result, comparison.result.parameters
    return LineChart(
        name="deaths",
        title=f"Deaths reach {formats.count(result.deaths)} by {wording.closing(p.count_until)}",
        subtitle=f"Cumulative deaths, {wording.place(p)}",
        lines=comparison.lines(_daily(lambda each: each.cumulative_deaths)),
        shades=shades(result),
    )


def immunity_chart(comparison: Scenarios) -> LineChart:
    result, threshold = comparison.result, comparison.result.herd_threshold
    reached = np.flatnonzero(result.infected_share >= threshold)
    if threshold < 1e-9:
        title = "With R at 1, the virus cannot spread further"
    elif len(reached):
        title = f"Herd immunity comes in {formats.month(result.date_of(int(reached[0])))}"
    else:
        title = "Infection alone does not give herd immunity"
    return LineChart(
        name="immunity",
        title=title,
        subtitle=f"Share ever infected, {wording.place(result.parameters)}",
        format=formats.PERCENT,
        lines=comparison.lines(_daily(lambda each: each.infected_share)),
        shades=shades(result),
        levels=[Level(f"{formats.percent(threshold)}: herd immunity stops growth", threshold)],
    )


def _recovery(balance: Balance) -> str:
    years = zip(balance.years, balance.against_2019, strict=True)
    below = [year for year, change in years if change < 0]
    if not below:
        return "Output never falls below 2019’s"
    if below[-1] == balance.years[-1]:
        return f"Output is still down in {below[-1]}"
    return f"Output recovers in {below[-1] + 1}"


def gdp_chart(comparison: Scenarios, balance: Balance) -> BarChart:
    others = [
        Bars(other.name, theirs.against_2019, colour)
        for other, colour in comparison.others()
        if (theirs := other.result.balance) and theirs.years == balance.years
    ]
    return BarChart(
        name="gdp",
        title=_recovery(balance),
        subtitle="Annual UK GDP against 2019",
        format=formats.FINE_PERCENT,
        categories=[str(year) for year in balance.years],
        category_label="Year",
        bars=[Bars(comparison.label, balance.against_2019), *others],
    )
