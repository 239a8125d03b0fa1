"""The paper's figures, each recomputed as a mean over many runs."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache

import numpy as np

from models.core.arrays import Days, Floats
from models.core.published import Absolute, Between, PublishedFigure, Relative
from models.core.settings import Value
from models.core.units import Duration, Unit
from models.stochastic_lockdown.presets import PRESETS
from models.stochastic_lockdown.runs import ADVICE_DATE, paired_runs
from models.stochastic_lockdown.timeline import aligned, weekly_mean

CHECK_RUNS = 60
_DAILY_SCALE = 27.5
"""The paper's charts of daily deaths use this many UK deaths a twin, though its totals do not."""


@dataclass(frozen=True)
class _Measured:
    """Means over runs. Only these are kept, because the runs themselves are large."""

    infected: float
    deaths: float
    doubling_before: float
    doubling_after: float
    days_between_triggers: float
    deaths_peak: date
    deaths_by_26_april: float
    last_death: date
    second_peak_infected: float
    second_peak_deaths: float
    second_wave_chance: float
    deaths_given_wave: float


def _mean_date(dates: Days, days: Floats) -> date:
    first: date = dates[0].item()
    return first + timedelta(round(days.mean()))


@cache
def _measure(preset: str, **changes: Value) -> _Measured:
    parameters = PRESETS[preset].parameters.with_changes(runs=CHECK_RUNS, **changes)
    runs, kept = paired_runs(parameters)
    dates, infected = aligned(runs, lambda run: run.infected)
    _, twins = aligned(runs, lambda run: run.deaths)
    smooth = weekly_mean(twins)
    tolls = twins.sum(axis=1) * parameters.uk_deaths_per_infection
    waves = np.array([run.is_second_wave_beside(k) for run, k in zip(runs, kept, strict=True)])

    def column(when: date) -> int:
        return int(np.searchsorted(dates, np.datetime64(when)))

    def doubling(start: date, end: date) -> float:
        growth = np.log2(infected[:, column(end)] / infected[:, column(start)])
        return float(np.mean((end - start).days / growth))

    released = column(parameters.release_date or ADVICE_DATE)
    by_26_april = twins[:, : column(date(2020, 4, 26)) + 1].sum(axis=1) / twins.sum(axis=1)
    return _Measured(
        infected=float(twins.sum(axis=1).mean()),
        deaths=float(tolls.mean()),
        doubling_before=doubling(date(2020, 3, 10), ADVICE_DATE),
        doubling_after=doubling(ADVICE_DATE, date(2020, 3, 23)),
        days_between_triggers=float(np.mean([r.lockdown_day - 1 - r.advice_day for r in runs])),
        deaths_peak=_mean_date(dates, smooth.argmax(axis=1)),
        deaths_by_26_april=float(by_26_april.mean()),
        last_death=_mean_date(dates, twins.cumsum(axis=1).argmax(axis=1)),
        second_peak_infected=float(infected[:, released:].max(axis=1).mean() / parameters.agents),
        second_peak_deaths=float(smooth[:, released:].max(axis=1).mean() * _DAILY_SCALE),
        second_wave_chance=float(waves.mean()),
        deaths_given_wave=float(tolls[waves].mean()) if waves.any() else 0.0,
    )


def _kept() -> _Measured:
    return _measure("lockdown-kept")


def _july_wave_chance(distancing: float) -> Callable[[], float]:
    return lambda: (
        _measure(
            "release-1-july", moves_release=18, distancing_release=distancing
        ).second_wave_chance
    )


def _days_earlier_if_all_mild() -> float:
    mild = _measure("lockdown-kept", illness_lengths="all-mild")
    return (_kept().deaths_peak - mild.deaths_peak).days


_FITTED = "Not an independent test: the one-day delay before illness was chosen to match this."
_ONE_RUN = "The paper appears to show a single run."
_TENTH_OF_MAY = (
    "The paper appears to show a single run. Here a release on 10 May gives a second wave "
    "only a little smaller than one on 1 May."
)

# fmt: off
PUBLISHED = (
    PublishedFigure(
        "Doubling time of infections, 10 to 17 March", "Figure 6", 3.25, Absolute(0.35),
        lambda: _kept().doubling_before, Duration.DAYS, note=_FITTED),
    PublishedFigure(
        "Doubling time of infections, 17 to 23 March", "Figure 6", 6, Absolute(0.5),
        lambda: _kept().doubling_after, Duration.DAYS, note=_FITTED),
    PublishedFigure(
        "Time from 91% to 79% never infected", "The Covid-19 parameters", 6.5, Between(6, 7.2),
        lambda: _kept().days_between_triggers, Duration.DAYS, "6 or 7 days", _FITTED),
    PublishedFigure(
        "Lockdown kept: infected, of 2,000", "Figures 5 and 8", 1071, Absolute(50),
        lambda: _kept().infected, "people"),
    PublishedFigure(
        "Lockdown kept: peak in daily deaths", "Figure 5", date(2020, 4, 9), Absolute(5),
        lambda: _kept().deaths_peak, note="Within tolerance, but consistently a few days late."),
    PublishedFigure(
        "Lockdown kept: share of deaths by 26 April", "Figure 5", 0.66, Absolute(0.03),
        lambda: _kept().deaths_by_26_april, Unit.SHARE, note=_FITTED),
    PublishedFigure(
        "Lockdown kept: last death", "Figure 5", date(2020, 7, 5),
        Between(date(2020, 6, 25), date(2020, 7, 25)),
        lambda: _kept().last_death, printed_as="early July"),
    PublishedFigure(
        "Every illness short: how much earlier deaths peak", "Figure 7", 7, Absolute(2),
        _days_earlier_if_all_mild, Duration.DAYS, "about a week"),
    PublishedFigure(
        "20 April release: infected, of 2,000", "Figure 8", 1821, Relative(0.04),
        lambda: _measure("release-20-april").infected, "people",
        note=f"Within tolerance, but consistently high. {_ONE_RUN}"),
    PublishedFigure(
        "1 May release: infected, of 2,000", "Figure 9", 1985, Absolute(15),
        lambda: _measure("release-1-may").infected, "people"),
    PublishedFigure(
        "1 May release: infected at the second peak", "Figure 9", 0.4, Absolute(0.06),
        lambda: _measure("release-1-may").second_peak_infected, Unit.SHARE),
    PublishedFigure(
        "1 May release: daily deaths at the second peak", "Figure 9", 1400, Relative(0.15),
        lambda: _measure("release-1-may").second_peak_deaths, "deaths", "over 1,400",
        "On the scale of the paper’s charts, 27.5 UK deaths for each simulated case."),
    PublishedFigure(
        "10 May release: UK deaths", "Figure 10", 56_500, Relative(0.03),
        lambda: _measure("release-10-may").deaths, "deaths",
        note=f"Within tolerance, but consistently high. {_ONE_RUN}"),
    PublishedFigure(
        "10 May release: infected at the second peak", "Figure 10", 0.25, Absolute(0.02),
        lambda: _measure("release-10-may").second_peak_infected, Unit.SHARE,
        fails_because=_TENTH_OF_MAY),
    PublishedFigure(
        "10 May release: daily deaths at the second peak", "Figure 10", 800, Absolute(100),
        lambda: _measure("release-10-may").second_peak_deaths, "deaths", "over 800",
        fails_because=_TENTH_OF_MAY),
    PublishedFigure(
        "21 May release, 18 moves a day: UK deaths", "Figure 11", 48_600, Relative(0.04),
        lambda: _measure("release-21-may").deaths, "deaths"),
    PublishedFigure(
        "21 May release, 20 moves a day: UK deaths", "Figure 11", 50_100, Relative(0.04),
        lambda: _measure("release-21-may-busier").deaths, "deaths"),
    PublishedFigure(
        "1 July release: runs with a second wave", "Figure 12", 0.5, Between(0.15, 0.7),
        lambda: _measure("release-1-july").second_wave_chance, Unit.SHARE, "some runs"),
    PublishedFigure(
        "1 July release: UK deaths, given a second wave", "Figure 12", 57_000, Relative(0.04),
        lambda: _measure("release-1-july").deaths_given_wave, "deaths"),
    *(
        PublishedFigure(
            f"1 July release, 18 moves and {distancing:.0%} distancing: runs with a second wave",
            "After Figure 12", 0, Absolute(0), _july_wave_chance(distancing), Unit.SHARE, "no runs",
            fails_because="Distancing makes a second wave less likely but does not rule it out. "
            "The virus has often died out by July, which may be what the paper’s runs saw.")
        for distancing in (0.4, 0.5, 0.6)
    ),
    PublishedFigure(
        "No restrictions: UK deaths", "Figure 13", 65_000, Absolute(100),
        lambda: _measure("unmitigated").deaths, "deaths", "around 65,000",
        fails_because="The paper’s scaling cannot give this many. Even if every simulated person "
        "is infected, it gives about 58,300 deaths."),
)
# fmt: on
