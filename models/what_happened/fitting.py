"""Fits each of the planner's models to weekly deaths, under the recorded restrictions."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.optimize import least_squares

from models.core.arrays import Floats
from models.plan import MODELS, PlanParameters, Run, World, run_plan
from models.runtime.deadline import checkpoint
from models.what_happened.levels import as_plan
from models.what_happened.record import DAYS, by_week, recorded_deaths, recorded_levels
from models.what_happened.world import uk_of_2020

WORST_ERROR = 0.15
SPREAD_DAYS = range(93, DAYS, 28)

_SMOOTHING = 0.5
"""The weight on each step in the logarithm of spread, against the misses in weekly deaths."""
# Lowest, starting and highest values: log10 of first infections, R0, the effect of lockdown,
# and the logarithm of each multiple of spread.
_LOW, _GUESS, _HIGH = np.array(
    [(-4, 0, 3), (1.2, 3, 8), (0.1, 0.75, 0.95), *[(-1, 0, 1)] * len(SPREAD_DAYS)]
).T
_MOST_STEPS = 60
"""A virus that cannot match the record would otherwise keep a request busy for many seconds."""
_FIGURES = 6
"""Fitted values are rounded, so that a link to the planner is short and still exact."""


@dataclass(frozen=True, eq=False)
class Fit:
    world: World
    """The fitted virus."""
    replay: Run
    """Its run under the recorded restrictions."""
    error: float
    """The weekly misses, added up, as a share of all the deaths."""

    @property
    def failed(self) -> bool:
        return self.error > WORST_ERROR

    def as_settings(self) -> PlanParameters:
        """The planner on this virus, with no restrictions yet."""
        given = ("r0", "generation_time", "fatality", "first_infections", "lockdown_effect")
        changes = {name: getattr(self.world, name) for name in (*given, "spread")}
        return uk_of_2020().with_changes(**changes)


def _world(base: World, unknowns: Floats, figures: int = 17) -> World:
    def kept(value: float) -> float:
        return float(f"{value:.{figures}g}")

    first, r0, effect, *spread = unknowns
    return replace(
        base,
        first_infections=kept(10**first),
        r0=kept(r0),
        lockdown_effect=kept(effect),
        spread=tuple(zip(SPREAD_DAYS, map(kept, np.exp(spread)), strict=True)),
    )


def fit(base: World, model: str, weekly_deaths: Floats) -> Fit:
    started, plan = time.thread_time(), as_plan(recorded_levels())
    roots, scale = np.sqrt(weekly_deaths), np.sqrt(weekly_deaths.mean())

    def misses(unknowns: Floats) -> Floats:
        run = run_plan(_world(base, unknowns), plan, model, days=DAYS)
        weekly = (np.sqrt(np.maximum(by_week(run.daily.deaths), 0)) - roots) / scale
        return np.concatenate([weekly, _SMOOTHING * np.diff(unknowns[3:], prepend=0)])

    found = least_squares(misses, _GUESS, bounds=(_LOW, _HIGH), max_nfev=_MOST_STEPS)
    world = _world(base, found.x, _FIGURES)
    replay = run_plan(world, plan, model, days=DAYS)
    error = np.abs(by_week(replay.daily.deaths) - weekly_deaths).sum() / weekly_deaths.sum()
    checkpoint(time.thread_time() - started)
    return Fit(world, replay, float(error))


@lru_cache(maxsize=32)
def fits(fatality: float, generation_time: float) -> Mapping[str, Fit]:
    """Each model fitted to the UK's record."""
    base = replace(uk_of_2020().world, fatality=fatality, generation_time=generation_time)
    return {model: fit(base, model, recorded_deaths()) for model in MODELS}
