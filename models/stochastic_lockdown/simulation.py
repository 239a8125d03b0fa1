"""Sums up a scenario's runs beside the same runs with lockdown kept."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
import pandas as pd

from models.core.arrays import Days, Floats
from models.core.frames import daily_frame
from models.core.model import Summary
from models.stochastic_lockdown.parameters import PAPER_AGENTS, StochasticParameters
from models.stochastic_lockdown.people import draw_people
from models.stochastic_lockdown.runs import ADVICE_DATE, LAST_DAY, Run, paired_runs
from models.stochastic_lockdown.spread import NEVER
from models.stochastic_lockdown.timeline import Band, aligned, start_date, weekly_mean


@dataclass(frozen=True)
class Curves:
    dates: Days
    infected: Band
    """The share of people currently infected."""
    deaths: Band
    """UK deaths a day, as a centred seven-day mean."""


@dataclass(frozen=True)
class OneRun:
    """At most 2,000 people from the run with the middle toll. Days count from `start`."""

    x: Floats
    y: Floats
    infected_on: Floats
    over_on: Floats
    start: date | None
    peak_day: int
    infected_share: float


@dataclass(frozen=True)
class StochasticResult:
    """Covers the runs that took hold, or every run where none did."""

    parameters: StochasticParameters
    summary: Summary
    dates: Days
    cumulative_deaths: Floats
    """The mean over runs, for the UK. It ends at `summary["deaths"]`."""
    infected_share: float
    lockdown_days_avoided: float
    curves: Curves
    kept: Curves
    tolls: Floats
    kept_tolls: Floats
    """Each run's final UK deaths, as released and with lockdown kept."""
    second_waves: int
    wave_extra_deaths: float
    """The mean deaths added by the release in runs with a second wave."""
    fatal_cases: Floats
    """Simulated people who die, over all runs: men, then women, by age band."""
    one_run: OneRun
    lockdown_starts: date | None
    """The middle run's first day of lockdown, or None if most runs have none."""
    runs_locking_down: int
    """How many reach lockdown, if no release comes first."""
    runs_failed: int
    runs_unfinished: int
    runs_cut_short: int
    """The unfinished runs that the limit on work stopped before the 730th day."""
    most_still_infected: float

    @property
    def took_hold(self) -> bool:
        return self.runs_failed < self.parameters.runs

    @property
    def is_released(self) -> bool:
        return self.took_hold and self.parameters.release_date is not None

    def to_frame(self) -> pd.DataFrame:
        """The mean toll, then the median and the 5th and 95th percentiles over the runs."""
        frame = daily_frame(self, self.dates)
        for name, band in (("infected", self.curves.infected), ("deaths", self.curves.deaths)):
            ends = daily_frame(band, self.curves.dates).add_prefix(f"{name}_")
            frame = frame.join(ends)
        return frame


def counted(runs: Sequence[Run]) -> list[int]:
    """Which runs the figures cover."""
    return [index for index, run in enumerate(runs) if run.took_hold] or list(range(len(runs)))


def runs_locking_down(parameters: StochasticParameters, kept: Sequence[Run]) -> int:
    return sum(run.lockdown_days() > 0 for run in kept) if parameters.has_lockdown else 0


def _curves(parameters: StochasticParameters, runs: Sequence[Run]) -> tuple[Curves, Floats]:
    """The daily bands, and the mean of cumulative deaths."""
    dates, infected = aligned(runs, lambda run: run.infected)
    _, twins = aligned(runs, lambda run: run.deaths)
    scale = parameters.uk_deaths_per_infection
    curves = Curves(
        dates, Band.across(infected / parameters.agents), Band.across(weekly_mean(twins) * scale)
    )
    return curves, twins.mean(axis=0).cumsum() * scale


def _one_run(parameters: StochasticParameters, index: int, run: Run) -> OneRun:
    people = draw_people(parameters, index)
    shown = slice(None, None, math.ceil(parameters.agents / PAPER_AGENTS))
    infected_on = run.infected_on[shown].astype(np.float64)
    infected_on[infected_on == NEVER] = np.nan
    return OneRun(
        x=people.x[shown].astype(np.float64),
        y=people.y[shown].astype(np.float64),
        infected_on=infected_on,
        over_on=infected_on + people.ill_until[shown] + 1,
        start=start_date(run) if run.took_hold else None,
        peak_day=int(run.infected.argmax()),
        infected_share=run.infections / parameters.agents,
    )


def _lockdown_starts(parameters: StochasticParameters, runs: Sequence[Run]) -> date | None:
    waits = sorted(
        NEVER if run.lockdown_day == NEVER else run.lockdown_day - run.advice_day for run in runs
    )
    middle = waits[len(waits) // 2]
    return ADVICE_DATE + timedelta(middle) if parameters.has_lockdown and middle != NEVER else None


def simulate(parameters: StochasticParameters) -> StochasticResult:
    all_runs, all_kept = paired_runs(parameters)
    indices = counted(all_runs)
    runs, kept = [all_runs[i] for i in indices], [all_kept[i] for i in indices]

    infections = np.array([run.infections for run in runs], np.float64)
    tolls = infections * parameters.uk_deaths_per_infection
    kept_tolls = np.array([run.infections for run in kept]) * parameters.uk_deaths_per_infection
    waves = np.array([run.is_second_wave_beside(k) for run, k in zip(runs, kept, strict=True)])
    curves, cumulative_deaths = _curves(parameters, runs)

    days_kept = days_served = 0.0
    if parameters.has_lockdown:
        days_kept = sum(run.lockdown_days() for run in kept) / len(kept)
        days_served = sum(run.lockdown_days(parameters.release_date) for run in kept) / len(kept)
    low, high = np.percentile(tolls, (5, 95))
    infected_share = float(infections.mean() / parameters.agents)
    middle = int(np.argsort(tolls, kind="stable")[len(tolls) // 2])
    unfinished = [
        [run for run in pair if run.still_infected]
        for pair in zip(all_runs, all_kept, strict=True)
        if pair[0].still_infected or pair[1].still_infected
    ]
    return StochasticResult(
        parameters=parameters,
        summary={
            "deaths": float(tolls.mean()),
            "deaths_low": float(low),
            "deaths_high": float(high),
            "extra_deaths": float((tolls - kept_tolls).mean()),
            "deaths_if_kept": float(kept_tolls.mean()),
            "peak_daily_deaths": float(curves.deaths.median.max()),
            "infected_agents": float(infections.mean()),
            "infected_share": infected_share,
            "lockdown_days": days_served,
            "lockdown_days_avoided": days_kept - days_served,
            "second_wave_chance": float(waves.mean()),
        },
        dates=curves.dates,
        cumulative_deaths=cumulative_deaths,
        infected_share=infected_share,
        lockdown_days_avoided=days_kept - days_served,
        curves=curves,
        kept=curves if all_runs is all_kept else _curves(parameters, kept)[0],
        tolls=tolls,
        kept_tolls=kept_tolls,
        second_waves=int(waves.sum()),
        wave_extra_deaths=float((tolls - kept_tolls)[waves].mean()) if waves.any() else 0.0,
        fatal_cases=np.sum([run.fatal_cases for run in runs], 0, np.float64).reshape(2, -1),
        one_run=_one_run(parameters, indices[middle], runs[middle]),
        lockdown_starts=_lockdown_starts(parameters, runs),
        runs_locking_down=runs_locking_down(parameters, kept),
        runs_failed=sum(not run.took_hold for run in all_runs),
        runs_unfinished=len(unfinished),
        runs_cut_short=sum(any(run.last_day < LAST_DAY for run in pair) for pair in unfinished),
        most_still_infected=max(run.still_infected for run in all_runs + all_kept)
        / parameters.agents,
    )
