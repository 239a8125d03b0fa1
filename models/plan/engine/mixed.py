"""Everyone mixes alike, after Thomas: one pool of contacts, and an exponential illness."""

import math
from typing import Any, NamedTuple

from models.core.arrays import Floats
from models.places.ages import FROM_SEVENTY
from models.plan.engine.lanes import (
    Lanes,
    Rows,
    empty_rows,
    every,
    load,
    store,
)
from models.plan.engine.people import GROUPS, People
from models.plan.engine.steps import (
    flushed,
    least,
    sum_of,
)
from models.plan.world import World

MIXED_STEPS = 4


def infectious_days(world: World) -> float:
    return (world.r0 - 1) / (MIXED_STEPS * math.expm1(world.growth_rate / MIXED_STEPS))


class Mixed(NamedTuple):
    """Everyone mixes alike. Rates are for one step."""

    infectious: Rows
    """The under-70s, then the rest."""
    spreading: float
    recovering: float
    shielding_cut: float


def start(world: World, first: Floats, past: int, days: int) -> Mixed:
    recovering = 1 / (MIXED_STEPS * infectious_days(world))
    # The infectious grow by (R0 - 1) / R0 of each day's infections.
    per_infection = (1 - 1 / world.r0) / math.expm1(world.growth_rate)
    infectious = empty_rows(2)
    infectious[0] = per_infection * first[:FROM_SEVENTY].sum()
    infectious[1] = per_infection * first[FROM_SEVENTY:].sum()
    return Mixed(
        infectious=infectious,
        spreading=world.r0 * recovering / world.population,
        recovering=recovering,
        shielding_cut=world.shielding_effect * world.country.shielded_outside_share,
    )


def spread_a_day(
    model: Any, people: People, row: int, kept: Lanes, shielding: Lanes, lives: Lanes
) -> None:
    olds = GROUPS - FROM_SEVENTY
    activity = 1 - model.shielding_cut * shielding
    young_ill = lives * load(model.infectious, 0) + sum_of(people.arrivals, 0, FROM_SEVENTY)
    old_ill = lives * load(model.infectious, 1) + sum_of(people.arrivals, FROM_SEVENTY, olds)
    young = sum_of(people.susceptible, 0, FROM_SEVENTY)
    old = sum_of(people.susceptible, FROM_SEVENTY, olds)
    young_caught = old_caught = every(0)
    for _ in range(MIXED_STEPS):
        risk = least(kept * model.spreading * (young_ill + activity * old_ill), 1)
        young_new, old_new = risk * (1 - young_caught), risk * activity * (1 - old_caught)
        young_ill = young_ill * (1 - model.recovering) + young_new * young
        old_ill = old_ill * (1 - model.recovering) + old_new * old
        young_caught, old_caught = young_caught + young_new, old_caught + old_new
    store(model.infectious, 0, flushed(young_ill))
    store(model.infectious, 1, flushed(old_ill))
    for j in range(GROUPS):
        left = load(people.susceptible, j)
        new = left * (young_caught if j < FROM_SEVENTY else old_caught)
        store(people.new, j, new)
        store(people.susceptible, j, left - new)
