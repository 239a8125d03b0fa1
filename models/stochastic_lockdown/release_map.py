"""Tries every pairing of a release date with a level of distancing, on the same runs."""

from dataclasses import dataclass
from datetime import date
from functools import partial

import numpy as np

from models.core.arrays import Floats
from models.core.model import Progress, no_progress
from models.runtime.threads import on_threads
from models.stochastic_lockdown.parameters import PAPER_AGENTS, StochasticParameters
from models.stochastic_lockdown.people import People, draw_people
from models.stochastic_lockdown.runs import Run, play, resume
from models.stochastic_lockdown.simulation import counted, runs_locking_down

DATES = (*(date(2020, month, day) for month in (4, 5, 6, 7) for day in (1, 16)), date(2020, 8, 1))
DISTANCING = tuple(tenths / 10 for tenths in range(1, 10))
MOST_RUNS = 30
MOST_MAP_MOVES = 8_000_000_000
"""No further run is started once the cells' runs have made this many moves between them."""


@dataclass(frozen=True)
class ReleaseMap:
    """The grids have a row for each level of distancing and a column for each date."""

    dates: tuple[date, ...]
    distancing: tuple[float, ...]
    deaths: Floats
    second_wave_chance: Floats
    deaths_if_kept: float
    agents: int
    runs: int
    runs_taking_hold: int
    runs_locking_down: int
    unfinished: bool
    """Whether any run still had people infected when it was stopped."""

    def safe_from(self, row: int, chance: float) -> date | None:
        """The first date from which the chance of a second wave stays at or under `chance`."""
        risky = np.flatnonzero(self.second_wave_chance[row] > chance)
        column = risky[-1] + 1 if len(risky) else 0
        return self.dates[column] if column < len(self.dates) else None


def _release(people: People, kept: Run, cell: StochasticParameters) -> tuple[int, bool, int, int]:
    run = resume(cell, people, kept)
    return run.infections, run.is_second_wave_beside(kept), run.moves_made, run.still_infected


def map_releases(
    parameters: StochasticParameters,
    progress: Progress = no_progress,
    dates: tuple[date, ...] = DATES,
    distancing: tuple[float, ...] = DISTANCING,
) -> ReleaseMap:
    """Goes run by run, so that every cell has the same runs however early the work runs out."""
    base = parameters.with_changes(
        agents=min(parameters.agents, PAPER_AGENTS),
        runs=min(parameters.runs, MOST_RUNS),
        release_date=None,
    )
    cells = [
        base.with_changes(release_date=last_day, distancing_release=share)
        for share in distancing
        for last_day in dates
    ]
    kept: list[Run] = []
    outcomes = []
    moves_made = 0
    while len(kept) < base.runs and moves_made < MOST_MAP_MOVES:
        share_done = max(len(kept) / base.runs, moves_made / MOST_MAP_MOVES)
        progress(share_done, f"Run {len(kept) + 1} of {base.runs}")
        people = draw_people(base, len(kept))
        kept.append(play(base, people))
        outcomes.append(on_threads(partial(_release, people, kept[-1]), cells))
        moves_made += sum(moves for _, _, moves, _ in outcomes[-1])

    indices = counted(kept)
    means = np.array(outcomes, np.float64)[indices].mean(axis=0)
    infections, waves, _, still_infected = means.T.reshape(-1, len(distancing), len(dates))
    scale = base.uk_deaths_per_infection
    return ReleaseMap(
        dates=dates,
        distancing=distancing,
        deaths=infections * scale,
        second_wave_chance=waves,
        deaths_if_kept=float(np.mean([kept[index].infections for index in indices]) * scale),
        agents=base.agents,
        runs=len(kept),
        runs_taking_hold=sum(run.took_hold for run in kept),
        runs_locking_down=runs_locking_down(base, kept),
        unfinished=bool(still_infected.any()),
    )
