"""Ages mix differently, after Rogers: contacts by age, a limit at home, and nine stages."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import pdtrc

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.places.contacts import housemate_chances
from models.places.countries import Country
from models.plan.kernels import FIRST_SHIELDED, GROUPS, SLOPES, STAGES, Ages
from models.plan.lanes import LANES, empty_rows
from models.plan.world import World

# The most stages of infection that may pass in one step. Runge-Kutta is unstable not far above.
_STAGES_A_STEP = 1.3


class Mixing(NamedTuple):
    """How many in a column's group one case in a row's group infects, over a whole illness."""

    outside: Floats
    home: Floats
    early_shares: Floats
    """How infections are shared among the ages while they grow exponentially."""


@lru_cache(maxsize=1024)
def mixing(country: Country, r0: float) -> Mixing:
    at_home, housemates = country.home.sum(axis=1, keepdims=True), housemate_chances()

    def places(chance: float) -> tuple[Floats, Floats]:
        reached = pdtrc(np.arange(len(housemates)), chance * at_home) @ housemates
        return chance * country.outside, reached[:, None] * country.home / at_home

    def excess(chance: float) -> float:
        return float(np.linalg.eigvals(np.add(*places(chance))).real.max()) - r0

    outside, home = places(brentq(excess, 0, r0 / country.outside.diagonal().max(), rtol=1e-10))
    values, vectors = np.linalg.eig((outside + home).T)
    leading = vectors[:, values.real.argmax()].real
    return Mixing(sealed(outside), sealed(home), sealed(leading / leading.sum()))


@lru_cache(maxsize=1024)
def _growth_an_illness(r0: float) -> float:
    def excess(growth: float) -> float:
        return r0 * (1 - math.pow(1 + growth / STAGES, -STAGES)) / growth - 1

    return float(brentq(excess, 1e-6, r0))


def infectious_days(world: World) -> float:
    return _growth_an_illness(world.r0) / world.growth_rate


def early_shares(world: World) -> Floats:
    return mixing(world.country, world.r0).early_shares


def early_risk_factor(world: World) -> float:
    """What to multiply `fatality` by for an early infection to be as deadly as in the others."""
    risks = world.virus.fatality
    return float(world.people @ risks / world.population / (early_shares(world) @ risks))


def start(world: World, first: Floats, past: int, days: int) -> Ages:
    illness, growth = infectious_days(world), world.growth_rate
    outside, home, _ = mixing(world.country, world.r0)
    going_out = np.ones(GROUPS)
    going_out[FIRST_SHIELDED:] -= world.shielding_effect
    each_day = illness * world.people
    stage_rate = STAGES / illness
    passing_on = stage_rate / (stage_rate + growth)
    in_stages = growth / math.expm1(growth) / stage_rate * passing_on ** np.arange(1, STAGES + 1)

    stages, risks = empty_rows(GROUPS * STAGES), empty_rows(GROUPS * GROUPS)
    stages[:] = np.outer(first, in_stages).reshape(-1, 1)
    ill, ending, entering = empty_rows(3, SLOPES * GROUPS)
    fastest = world.r0 * max([1, *(multiple for _, multiple in world.spread)])
    return Ages(
        stages=stages,
        ill=ill,
        ending=ending,
        entering=entering,
        risks=risks,
        risks_are_for=np.full((1, LANES), -1.0),
        normal=((outside + home) / each_day).T.ravel(),
        shielded=((going_out[:, None] * outside * going_out + home) / each_day).T.ravel(),
        stage_rate=stage_rate,
        steps=math.ceil(max(STAGES / _STAGES_A_STEP, fastest) / illness),
    )
