"""Plays single runs and sets of them, resuming each release from the same run kept in lockdown."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache

import numpy as np

from models.runtime.threads import on_threads
from models.stochastic_lockdown.parameters import PHASES, StochasticParameters
from models.stochastic_lockdown.people import (
    FATALITY,
    People,
    Shorts,
    draw_people,
    first_cases,
    side_of_square,
)
from models.stochastic_lockdown.spread import NEVER, NORMALS, Rules, spread

ADVICE_DATE = date(2020, 3, 17)
LAST_DAY = 730
MOST_MOVES = 2_400_000_000
"""Moves by all people on all days, shared equally among a scenario's runs. It bounds the work."""

SECOND_WAVE_SHARE = 0.1
"""A second wave infects over this share of people more than the same run kept in lockdown."""

_KEPT_SETS = 6
"""People times runs is capped, which holds each cached set to about 2 MB."""


@dataclass(frozen=True)
class Run:
    """One epidemic. Days count from its first cases, and NEVER marks what did not happen."""

    infected_on: Shorts
    advice_day: int
    lockdown_day: int
    last_day: int
    moves_made: int
    infections: int
    still_infected: int
    """How many were infected when the run was stopped, or 0 if the virus died out."""
    infected: Shorts
    """People currently infected, by day."""
    deaths: Shorts
    """Twins who die, by day."""
    fatal_cases: Shorts
    """Infected people who drew a fatal outcome, in the order of FATALITY."""

    @property
    def took_hold(self) -> bool:
        return self.advice_day != NEVER

    def day_of(self, when: date | None) -> int:
        if when is None or not self.took_hold:
            return NEVER
        return self.advice_day + (when - ADVICE_DATE).days

    def lockdown_days(self, release_date: date | None = None) -> int:
        return max(0, min(self.last_day, self.day_of(release_date)) - self.lockdown_day + 1)

    def is_second_wave_beside(self, kept: "Run") -> bool:
        return self.infections - kept.infections > SECOND_WAVE_SHARE * len(self.infected_on)


def rules_of(parameters: StochasticParameters) -> Rules:
    p = parameters
    return Rules(
        phases=np.array([p.phase(name) for name in PHASES], np.float64),
        # Rounded, since 0.91 * 2000 need not be exactly 1820.
        advice_at=round(p.advice_trigger * p.agents, 6),
        lockdown_below=round(p.lockdown_trigger * p.agents, 6),
        release_after=NEVER if p.release_date is None else (p.release_date - ADVICE_DATE).days,
        side=side_of_square(p),
        step_sd=p.step_sd,
        threshold=p.threshold,
        contact_radius=p.contact_radius,
        safe_distance=p.safe_distance,
        min_distance=p.min_distance,
        last_day=LAST_DAY,
        most_moves=MOST_MOVES // p.runs,
    )


def play(parameters: StochasticParameters, people: People) -> Run:
    """One run from its first day."""
    infected_on = np.full(parameters.agents, NEVER, np.int16)
    infected_on[: first_cases(parameters)] = 0
    return _play_on(parameters, people, infected_on, known_until=0)


def resume(parameters: StochasticParameters, people: People, kept: Run) -> Run:
    """What `play` would give, without repeating the days shared with the run kept in lockdown."""
    release_day = kept.day_of(parameters.release_date)
    if release_day >= kept.last_day:
        return kept
    infected_on = np.where(kept.infected_on > release_day, np.int16(NEVER), kept.infected_on)
    return _play_on(parameters, people, infected_on, known_until=release_day)


def _play_on(
    parameters: StochasticParameters, people: People, infected_on: Shorts, known_until: int
) -> Run:
    advice_day, lockdown_day, last_day, moves_made = spread(
        people, rules_of(parameters), infected_on, known_until, NORMALS
    )
    cases = np.flatnonzero(infected_on != NEVER)
    start = infected_on[cases]
    over = start + people.ill_until[cases] + 1
    ended = np.bincount(over)
    fatal_cases = np.bincount(people.fatal_group[cases], minlength=len(FATALITY))[: len(FATALITY)]
    return Run(
        infected_on=infected_on,
        advice_day=advice_day,
        lockdown_day=lockdown_day,
        last_day=last_day,
        moves_made=moves_made,
        infections=len(cases),
        still_infected=int(ended[last_day + 2 :].sum()),
        infected=np.cumsum(np.bincount(start, minlength=len(ended)) - ended).astype(np.int16),
        deaths=np.bincount(start + people.twin_dies[cases]).astype(np.int16),
        fatal_cases=fatal_cases.astype(np.int16),
    )


@lru_cache(maxsize=_KEPT_SETS)
def _played(parameters: StochasticParameters) -> tuple[Run, ...]:
    return on_threads(
        lambda run: play(parameters, draw_people(parameters, run)), range(parameters.runs)
    )


def kept_runs(parameters: StochasticParameters) -> tuple[Run, ...]:
    """The same people and luck with lockdown never lifted, cached across all releases."""
    irrelevant = ("moves_release", "distancing_release", "confined_release", "deaths_per_twin")
    usual = {name: StochasticParameters.model_fields[name].default for name in irrelevant}
    return _played(parameters.model_copy(update=usual | {"release_date": None}))


def paired_runs(parameters: StochasticParameters) -> tuple[tuple[Run, ...], tuple[Run, ...]]:
    """The scenario's runs, and the same runs with lockdown kept."""
    kept = kept_runs(parameters)
    if parameters.release_date is None:
        return kept, kept
    released = on_threads(
        lambda run: resume(parameters, draw_people(parameters, run), kept[run]), range(len(kept))
    )
    return released, kept
