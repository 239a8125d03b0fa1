"""Ages mix differently, after Rogers: contacts by age, a limit at home, and nine stages."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import pdtrc

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.places.ages import FROM_SEVENTY
from models.places.contacts import housemate_chances
from models.places.countries import Country
from models.plan.engine.lanes import (
    LANES,
    Lanes,
    Rows,
    differ,
    empty_rows,
    every,
    if_below,
    load,
    store,
)
from models.plan.engine.people import GROUPS, People
from models.plan.engine.steps import (
    flushed,
    inlined,
    scale,
    sum_of,
)
from models.plan.world import World

STAGES = 9
SLOPES = 4
# The most stages of infection that may pass in one step. Runge-Kutta is unstable not far above.
_STAGES_A_STEP = 1.3


class Mixing(NamedTuple):
    """How many in a column's group one case in a row's group infects, over a whole illness."""

    outside: Floats
    home: Floats
    early_shares: Floats
    """How infections are shared among the ages while they grow exponentially."""


def as_surveyed(country: Country, r0: float) -> Mixing:
    """From the contact surveys alone."""
    at_home, housemates = country.home.sum(axis=1, keepdims=True), housemate_chances()

    def places(chance: float) -> tuple[Floats, Floats]:
        reached = pdtrc(np.arange(len(housemates)), chance * at_home) @ housemates
        return chance * country.outside, reached[:, None] * country.home / at_home

    def excess(chance: float) -> float:
        return float(np.linalg.eigvals(np.add(*places(chance))).real.max()) - r0

    outside, home = places(brentq(excess, 0, r0 / country.outside.diagonal().max(), rtol=1e-10))
    return Mixing(outside, home, _leading(outside + home)[1])


def _leading(matrix: Floats) -> tuple[float, Floats]:
    """The largest eigenvalue, and its left eigenvector as shares."""
    values, vectors = np.linalg.eig(matrix.T)
    shares = vectors[:, values.real.argmax()].real
    return float(values.real.max()), shares / shares.sum()


@lru_cache(maxsize=1024)
def mixing(country: Country, r0: float) -> Mixing:
    """Surveys miss care homes and hospitals, so the old are given their share of early infections.

    With their shares fixed, those of the young are an eigenvector of their own, and the factors
    for the old follow from it.
    """
    outside, home, _ = as_surveyed(country, r0)
    young, old, both = slice(FROM_SEVENTY), slice(FROM_SEVENTY, None), outside + home
    old_for_each_young = country.people[old] / country.people[young].sum()
    _, young_shares = _leading(both[young, young] + old_for_each_young @ both[old, young])
    shares = np.append(young_shares, old_for_each_young) / (1 + old_for_each_young.sum())
    factors = r0 * shares / (shares @ both)
    return sealed(Mixing(outside * factors, home * factors, shares))


@lru_cache(maxsize=1024)
def _growth_an_illness(r0: float) -> float:
    def excess(growth: float) -> float:
        return r0 * (1 - math.pow(1 + growth / STAGES, -STAGES)) / growth - 1

    return float(brentq(excess, 1e-6, r0))


def infectious_days(world: World) -> float:
    return _growth_an_illness(world.r0) / world.growth_rate


def early_shares(world: World) -> Floats:
    return mixing(world.country, world.r0).early_shares


class Ages(NamedTuple):
    """Ages mix differently. The matrices hold the daily risk to a row from one case in a column."""

    stages: Rows
    """Each group's in turn."""
    ill: Rows
    """By group: at the start of a step, and then at the slope in hand."""
    ending: Rows
    """The last stage, by slope and then by group, as is `entering`."""
    entering: Rows
    risks: Rows
    risks_are_for: Rows
    """One row: whether each plan was shielding when `risks` was filled."""
    normal: Floats
    shielded: Floats
    stage_rate: float
    steps: int


def start(world: World, first: Floats, past: int, days: int) -> Ages:
    illness, growth = infectious_days(world), world.growth_rate
    outside, home, _ = mixing(world.country, world.r0)
    going_out = np.ones(GROUPS)
    going_out[FROM_SEVENTY:] -= world.shielding_effect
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


@inlined
def _infections(model: Ages, susceptible: Rows, kept: Lanes) -> None:
    """Fill `entering` with the rate of infection at each of a Runge-Kutta step's four slopes.

    Each depends only on how many are ill in all, and that on the last three stages alone.
    """
    step = 1 / model.steps
    half = model.stage_rate * step / 2
    for j in range(GROUPS):
        ill, last = sum_of(model.stages, j * STAGES, STAGES), (j + 1) * STAGES - 1
        store(model.ill, j, ill)
        store(model.ill, GROUPS + j, ill)
        seventh, eighth = load(model.stages, last - 2), load(model.stages, last - 1)
        ninth = load(model.stages, last)
        next_eighth, next_ninth = (
            eighth + half * (seventh - eighth),
            ninth + half * (eighth - ninth),
        )
        store(model.ending, j, ninth)
        store(model.ending, GROUPS + j, next_ninth)
        store(model.ending, 2 * GROUPS + j, ninth + half * (next_eighth - next_ninth))
    for slope in range(SLOPES):
        reach, before = step if slope == SLOPES - 1 else step / 2, (slope - 1) * GROUPS
        for j in range(GROUPS if slope else 0):
            ending = model.stage_rate * load(model.ending, before + j)
            change = load(model.entering, before + j) - ending
            store(model.ill, GROUPS + j, load(model.ill, j) + reach * change)
        # Three groups at once share each load, and no addition waits for the last.
        for j in range(0, GROUPS, 3):
            a = b = c = every(0)
            for i in range(GROUPS):
                ill, cell = load(model.ill, GROUPS + i), j * GROUPS + i
                a = a + ill * load(model.risks, cell)
                b = b + ill * load(model.risks, cell + GROUPS)
                c = c + ill * load(model.risks, cell + 2 * GROUPS)
            for group, risk in ((j, a), (j + 1, b), (j + 2, c)):
                left = load(susceptible, group)
                if slope:
                    left = left - reach * load(model.entering, before + group)
                store(model.entering, slope * GROUPS + group, kept * risk * left)


@inlined
def _chain(model: Ages, j: int) -> Lanes:
    """Take one group's stages through that step in one pass, and return its new infections."""
    step, rate = 1 / model.steps, model.stage_rate
    a, b = load(model.entering, j), load(model.entering, GROUPS + j)
    c, d = load(model.entering, 2 * GROUPS + j), load(model.entering, 3 * GROUPS + j)
    new = entered = step / 6 * (a + d) + step / 3 * (b + c)
    for cell in range(j * STAGES, (j + 1) * STAGES):
        # What leaves this stage at each slope is what enters the next.
        now = load(model.stages, cell)
        first = rate * now
        second = first + rate * step / 2 * (a - first)
        third = first + rate * step / 2 * (b - second)
        a, b, c, d = first, second, third, first + rate * step * (c - third)
        passed_on = step / 6 * (a + d) + step / 3 * (b + c)
        store(model.stages, cell, flushed(now + entered - passed_on))
        entered = passed_on
    return new


def spread_a_day(
    model: Any, people: People, row: int, kept: Lanes, shielding: Lanes, lives: Lanes
) -> None:
    if differ(lives, every(1)):
        scale(model.stages, 0, GROUPS * STAGES, lives)
    if differ(shielding, load(model.risks_are_for, 0)):
        store(model.risks_are_for, 0, shielding)
        for cell in range(GROUPS * GROUPS):
            store(
                model.risks, cell, if_below(shielding, 1, model.normal[cell], model.shielded[cell])
            )
    for j in range(GROUPS):
        store(model.stages, j * STAGES, load(model.stages, j * STAGES) + load(people.arrivals, j))
        store(people.new, j, 0)
    for _ in range(model.steps):
        _infections(model, people.susceptible, kept)
        for j in range(GROUPS):
            new = _chain(model, j)
            store(people.new, j, load(people.new, j) + new)
            store(people.susceptible, j, load(people.susceptible, j) - new)
