"""Who can still be infected: the vaccine, and infections from abroad."""

import math
from typing import NamedTuple

import numpy as np

from models.core.arrays import Floats
from models.places.ages import AGE_BANDS
from models.plan.engine.lanes import (
    Lanes,
    Rows,
    empty_rows,
    every,
    if_below,
    load,
    store,
    zero_rows,
)
from models.plan.engine.steps import inlined
from models.plan.world import World

GROUPS = len(AGE_BANDS)


class People(NamedTuple):
    """A row for each age group, or for each class of each."""

    susceptible: Rows
    open_share: Rows
    arrivals: Rows
    """Those infected from abroad yesterday, whom the model has yet to take in."""
    infections: Rows
    """Each day's in turn, by the rows of a Record."""


class Vaccine(NamedTuple):
    people: Floats
    day: float
    doses: float
    """Each day."""
    uptake: float
    efficacy: float


def vaccine_of(world: World) -> Vaccine:
    return Vaccine(
        people=world.people,
        day=math.inf if world.vaccine_day is None else float(world.vaccine_day),
        doses=float(world.vaccine_rate * world.population),
        uptake=float(world.vaccine_uptake),
        efficacy=float(world.vaccine_efficacy),
    )


def people_of(world: World, first: Floats, classes: int, rows: int) -> People:
    """On day 0, given that day's infections by age."""
    left = np.maximum(world.people - first / math.expm1(world.growth_rate), 0)
    susceptible = empty_rows(GROUPS * classes)
    susceptible[:] = np.repeat(left / classes, classes)[:, None]
    open_share, arrivals = zero_rows(2, GROUPS)
    open_share.fill(1)
    return People(susceptible, open_share, arrivals, empty_rows(rows * GROUPS))


@inlined
def vaccinate(vaccine: Vaccine, people: People, day: int, has_vaccine: Lanes) -> None:
    classes = len(people.susceptible) // GROUPS
    doses = (day - vaccine.day + 1) * vaccine.doses
    for j in range(GROUPS - 1, -1, -1):
        willing = vaccine.uptake * vaccine.people[j]
        if 0 < doses < willing + vaccine.doses:
            still_open = 1 - vaccine.efficacy * min(doses, willing) / vaccine.people[j]
            kept = if_below(has_vaccine, 1, 1, still_open / load(people.open_share, j))
            store(people.open_share, j, still_open)
            for cell in range(j * classes, (j + 1) * classes):
                store(people.susceptible, cell, load(people.susceptible, cell) * kept)
        doses -= willing


@inlined
def infect_from_abroad(share: float, people: People, row: int) -> Lanes:
    """Infect some from abroad, and return how many are still susceptible."""
    classes, susceptible = len(people.susceptible) // GROUPS, every(0)
    for j in range(GROUPS):
        in_group = every(0)
        for cell in range(j * classes, (j + 1) * classes):
            left = load(people.susceptible, cell)
            in_group += left
            store(people.susceptible, cell, left * (1 - share))
        arrivals, today = in_group * share, row * GROUPS + j
        store(people.arrivals, j, arrivals)
        store(people.infections, today, load(people.infections, today) + arrivals)
        susceptible += in_group - arrivals
    return susceptible
