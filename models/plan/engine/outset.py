"""How far an outbreak has got by day 0, on each model's own exponential path."""

import math
from typing import Any

import numpy as np

from models.core.arrays import Floats
from models.plan.engine.delays import CASE_DELAY, gamma_delay
from models.plan.engine.spread import MODELS
from models.plan.world import World


def first_infections(world: World, model: str) -> Floats:
    """On day 0, by age group."""
    shares = MODELS[model].early_shares(world)
    if world.last_week is None:
        return world.first_infections * world.population / 1e6 * shares
    return world.last_week / _last_week_for_each(world, shares) * shares


def infected_before(world: World, first: Floats) -> Floats:
    """By age group, on all the days before day 0."""
    return np.minimum(first / math.expm1(world.growth_rate), world.people)


def _last_week_for_each(world: World, shares: Floats) -> float:
    """What days -7 to -1 hold for each infection on day 0, if hospitals cope."""
    counts: dict[str, tuple[Any, list[float]]] = {
        "cases": (world.cases_found, [CASE_DELAY]),
        "admissions": (shares @ world.admitted_by_age, [world.days_to_hospital]),
        "deaths": (shares @ world.fatality_by_age, [world.days_to_hospital, world.days_to_death]),
    }
    chance, delays = counts[world.last_week_of]

    def smaller_by(days: Floats) -> Floats:
        return np.exp(-world.growth_rate * days)

    lagging = (each @ smaller_by(np.arange(float(len(each)))) for each in map(gamma_delay, delays))
    return float(chance * math.prod(lagging) * smaller_by(np.arange(1.0, 8)).sum())
