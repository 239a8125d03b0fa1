"""Everyone mixes alike, after Thomas: one pool of contacts, and an exponential illness."""

import math

from models.core.arrays import Floats
from models.plan.kernels import FIRST_SHIELDED, MIXED_STEPS, Mixed
from models.plan.lanes import empty_rows
from models.plan.world import World


def infectious_days(world: World) -> float:
    return (world.r0 - 1) / (MIXED_STEPS * math.expm1(world.growth_rate / MIXED_STEPS))


def start(world: World, first: Floats, past: int, days: int) -> Mixed:
    recovering = 1 / (MIXED_STEPS * infectious_days(world))
    # The infectious grow by (R0 - 1) / R0 of each day's infections.
    per_infection = (1 - 1 / world.r0) / math.expm1(world.growth_rate)
    infectious = empty_rows(2)
    infectious[0] = per_infection * first[:FIRST_SHIELDED].sum()
    infectious[1] = per_infection * first[FIRST_SHIELDED:].sum()
    return Mixed(
        infectious=infectious,
        spreading=world.r0 * recovering / world.population,
        recovering=recovering,
        shielding_cut=world.shielding_effect * world.country.shielded_outside_share,
    )
