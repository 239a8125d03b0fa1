"""The charts of the results tab."""

from collections.abc import Callable
from datetime import date, timedelta

import numpy as np

from layouts.content.charts import (
    GREY,
    NAVY,
    ORANGE,
    TEAL,
    BarChart,
    Bars,
    Level,
    Line,
    LineChart,
    PeopleMap,
    Shade,
)
from layouts.content.comparison import Comparison
from layouts.content.histograms import band_width, outline
from layouts.stochastic_lockdown.headline import (
    days_if_kept,
    figure,
    lifts_lockdown,
    runs_with_wave,
    waves_merge,
)
from layouts.words.formats import COUNT, FINE_PERCENT, PERCENT, count, day, plural, portion
from models.core.arrays import Days, Floats
from models.places.ages import AGE_BANDS, share_from_seventy
from models.stochastic_lockdown import StochasticResult
from models.stochastic_lockdown.evidence import reported_deaths
from models.stochastic_lockdown.simulation import Curves
from models.stochastic_lockdown.timeline import Band

_KEPT = "If lockdown is kept"
_REPORTED = "Recorded hospital deaths"
_SINGLE_RUNS = "Show single runs"
_TAIL_SHARE, _TAIL_DAYS = 0.01, 14
_MOST_TOLL_BANDS = 24


def peak(dates: Days, values: Floats) -> tuple[date, float]:
    return dates[values.argmax()].item(), float(values.max())


def _later_peak(dates: Days, values: Floats) -> tuple[date, float] | None:
    """The top of a clear rise that follows a clear fall, if there is one."""
    noticeable = 0.1 * values.max()
    fallen = np.flatnonzero(np.maximum.accumulate(values) - values > noticeable)
    if not len(fallen):
        return None
    later = values[fallen[0] :]
    rise = later - np.minimum.accumulate(later)
    top = fallen[0] + rise.argmax()
    return (dates[top].item(), float(values[top])) if rise.max() > noticeable else None


def _lockdown(result: StochasticResult) -> list[Shade]:
    start = result.lockdown_starts
    if start is None:
        return []
    days_kept = days_if_kept(result)
    end = min(
        result.parameters.release_date or start + timedelta(days_kept), result.dates[-1].item()
    )
    return [Shade("Lockdown", start, end)] if start < end else []


def _days_worth_drawing(band: Band) -> slice:
    """Leaves off the months in which one lingering run has a case or two."""
    highest = np.maximum(band.high, band.examples.max(axis=0))
    return slice(np.flatnonzero(highest >= _TAIL_SHARE * highest.max())[-1] + _TAIL_DAYS)


def _banded_lines(
    comparison: Comparison[StochasticResult], pick: Callable[[Curves], Band]
) -> list[Line]:
    def middle_run(curves: Curves) -> tuple[Days, Floats]:
        shown = _days_worth_drawing(pick(curves))
        return curves.dates[shown], pick(curves).median[shown]

    result = comparison.result
    band = pick(result.curves)
    shown = _days_worth_drawing(band)
    dates = result.dates[shown]
    lines = [
        Line(comparison.label, dates, band.median[shown], band=(band.low[shown], band.high[shown]))
    ]
    if lifts_lockdown(result):
        # The two are the same until the release, so this line starts there.
        kept_dates, kept = middle_run(result.kept)
        after = kept_dates >= np.datetime64(result.parameters.release_date)
        lines += [Line(_KEPT, kept_dates[after], kept[after], TEAL)] if after.any() else []
    lines += comparison.other_lines(lambda other: middle_run(other.curves))
    return lines + [
        Line(f"Run {n}", dates, run[shown], GREY, "thin", labelled=False, optional=_SINGLE_RUNS)
        for n, run in enumerate(band.examples, 1)
    ]


def _deaths_title(result: StochasticResult) -> str:
    median = result.curves.deaths.median
    when, most = peak(result.dates, median)
    follows_lockdown = figure(result, "lockdown_days") > 0 and not waves_merge(result)
    if follows_lockdown and 0 < figure(result, "second_wave_chance") < 1:
        return f"A second wave follows the release in {runs_with_wave(result)}"
    if most < 0.5:
        return "On any given day, most runs have almost no deaths"
    if result.second_waves and (again := _later_peak(result.dates, median)):
        return f"Deaths peak again, at about {count(again[1], 2)} a day on {day(again[0])}"
    on = f" on {day(when)}" if result.took_hold else ""
    return f"Deaths peak at about {count(most, 2)} a day{on}"


def daily_deaths(comparison: Comparison[StochasticResult]) -> LineChart:
    reported = Line(_REPORTED, *reported_deaths(), ORANGE, "points")
    return LineChart(
        name="daily-deaths",
        title=_deaths_title(comparison.result),
        subtitle="UK deaths a day, as a weekly average. The band holds 9 runs in 10",
        width="full",
        lines=[*_banded_lines(comparison, lambda curves: curves.deaths), reported],
        shades=_lockdown(comparison.result),
    )


def infected(comparison: Comparison[StochasticResult]) -> LineChart:
    result = comparison.result
    when, most = peak(result.dates, result.curves.infected.median)
    on = f" on {day(when)}" if result.took_hold else ""
    return LineChart(
        name="infected",
        title=f"At the peak{on}, {portion(most)} of people are infected",
        subtitle="Share infected at once. The band holds 9 runs in 10",
        width="full",
        format=FINE_PERCENT if most < 0.1 else PERCENT,
        lines=_banded_lines(comparison, lambda curves: curves.infected),
        shades=_lockdown(result),
    )


def final_tolls(comparison: Comparison[StochasticResult]) -> LineChart:
    result = comparison.result
    fewest, most = count(result.tolls.min()), count(result.tolls.max())
    spreads = [(comparison.label, result.tolls, NAVY)]
    if lifts_lockdown(result):
        spreads.append((_KEPT, result.kept_tolls, TEAL))
    spreads += [(other.name, other.result.tolls, colour) for other, colour in comparison.others()]
    every_toll = np.concatenate([tolls for _, tolls, _ in spreads])
    # Narrower bands than these would make a trifling spread look large, or leave false gaps.
    finest = max(every_toll.max() / 200, result.parameters.uk_deaths_per_infection)
    width = band_width(max(float(np.ptp(every_toll)) / _MOST_TOLL_BANDS, finest))
    return LineChart(
        name="final-tolls",
        title=f"Every run ends near {most} deaths"
        if fewest == most
        else f"Runs end with {fewest} to {most} deaths",
        subtitle="Share of runs at each toll",
        format=PERCENT,
        lines=[
            Line(name, *outline(tolls, width), colour, "steps") for name, tolls, colour in spreads
        ],
        x_label=f"Final UK deaths, in bands of {count(width)}",
        x_format=COUNT,
    )


def who_dies(result: StochasticResult) -> BarChart:
    cases = result.fatal_cases.sum()
    men, women = result.fatal_cases / max(cases, 1)
    return BarChart(
        name="who-dies",
        title=f"People aged 70 or over are {portion(share_from_seventy(men + women))} of deaths"
        if cases
        else "No simulated case proves fatal",
        subtitle=f"Share of the {plural(cases, 'simulated death')}, by age and sex",
        format=PERCENT,
        categories=AGE_BANDS,
        category_label="Age",
        bars=[Bars("Men", men, NAVY), Bars("Women", women, TEAL)],
        horizontal=True,
    )


def people_map(result: StochasticResult) -> PeopleMap:
    run, agents = result.one_run, result.parameters.agents
    sample = "" if len(run.x) == agents else f" of the {agents:,}"
    return PeopleMap(
        name="people",
        title=f"In one middling run, {portion(run.infected_share)} of people catch the virus",
        subtitle=f"{len(run.x):,}{sample} simulated people at their homes, day by day",
        x=run.x,
        y=run.y,
        infected_on=run.infected_on,
        over_on=run.over_on,
        start=run.start,
        opens_on=run.peak_day,
    )


def total_deaths(comparison: Comparison[StochasticResult]) -> LineChart:
    result = comparison.result
    dates, deaths = reported_deaths()
    return LineChart(
        name="total-deaths",
        title=f"Deaths reach about {count(figure(result, 'deaths'))} on average",
        subtitle="UK deaths to date, averaged over the runs",
        lines=[
            *comparison.lines(lambda each: (each.dates, each.cumulative_deaths)),
            Line(_REPORTED, dates, deaths.cumsum(), ORANGE, "points"),
        ],
        levels=[Level(_KEPT, figure(result, "deaths_if_kept"))] if lifts_lockdown(result) else [],
        shades=_lockdown(result),
    )
