"""Who can be infected: the vaccine, waning immunity, infections from abroad, and dying out."""

import math
from typing import NamedTuple

import numpy as np

from models.core.arrays import Floats
from models.places.ages import AGE_BANDS
from models.plan.engine.lanes import (
    Lanes,
    Rows,
    differ,
    empty_rows,
    every,
    if_below,
    load,
    store,
    zero_rows,
)
from models.plan.engine.record import Record
from models.plan.engine.steps import flushed, inlined, least, most, scale, sum_of
from models.plan.world import World

GROUPS = len(AGE_BANDS)
FORTNIGHT = 14
_NOBODY = 1e-100


class People(NamedTuple):
    """A row for each age group, unless it says otherwise."""

    susceptible: Rows
    """Each class of each group."""
    group_susceptible: Rows
    """The sum of a group's classes, before the day's spread."""
    repeat_share: Rows
    """The share of the susceptible who have been infected before."""
    immune: Rows
    """Through infection."""
    open_share: Floats
    """The share whom the vaccine does not protect, which is the same in every plan."""
    new: Rows
    """Today's infections."""
    arrivals: Rows
    """Those infected from abroad yesterday, whom the model has yet to take in."""
    waiting: Rows
    """One row: the shares from abroad that have added up while the virus is gone."""
    infected: Rows
    """Over the days counted."""
    at_risk: Rows
    """Each day's infections in turn, by the rows of a Record, with a repeat counting for less."""


class Immunity(NamedTuple):
    people: Floats
    vaccine_day: float
    doses: float
    """Each day."""
    uptake: float
    efficacy: float
    waning: float
    """The share of the immune who cease to be, each day."""
    repeat_risk: float


def immunity_of(world: World) -> Immunity:
    return Immunity(
        people=world.people,
        vaccine_day=math.inf if world.vaccine_day is None else float(world.vaccine_day),
        doses=float(world.vaccine_rate * world.population),
        uptake=float(world.vaccine_uptake),
        efficacy=float(world.vaccine_efficacy),
        waning=0.0 if world.immunity_days is None else 1 / world.immunity_days,
        repeat_risk=float(world.repeat_risk),
    )


def people_of(world: World, infected_before: Floats, classes: int, rows: int) -> People:
    """At the start of day 0."""
    left, repeat_share, immune, new, arrivals, infected = zero_rows(6, GROUPS)
    immune[:] = infected_before[:, None]
    left[:] = world.people[:, None] - immune
    susceptible = empty_rows(GROUPS * classes)
    susceptible[:] = np.repeat(left / classes, classes, axis=0)
    return People(
        susceptible=susceptible,
        group_susceptible=left,
        repeat_share=repeat_share,
        immune=immune,
        open_share=np.ones(GROUPS),
        new=new,
        arrivals=arrivals,
        waiting=zero_rows(1),
        infected=infected,
        at_risk=empty_rows(rows * GROUPS),
    )


@inlined
def vaccinate(immunity: Immunity, people: People, day: int) -> None:
    classes = len(people.susceptible) // GROUPS
    doses = (day - immunity.vaccine_day + 1) * immunity.doses
    for j in range(GROUPS - 1, -1, -1):
        willing = immunity.uptake * immunity.people[j]
        if 0 < doses < willing + immunity.doses:
            still_open = 1 - immunity.efficacy * min(doses, willing) / immunity.people[j]
            kept = every(still_open / people.open_share[j])
            people.open_share[j] = still_open
            scale(people.susceptible, j * classes, classes, kept)
            scale(people.group_susceptible, j, 1, kept)
        doses -= willing


@inlined
def wane(immunity: Immunity, people: People) -> None:
    """Boosters are taken to keep the vaccine's protection up."""
    classes = len(people.susceptible) // GROUPS
    for j in range(GROUPS):
        leaving = load(people.immune, j) * immunity.waning
        returning, before = leaving * people.open_share[j], load(people.group_susceptible, j)
        repeats = load(people.repeat_share, j) * before + returning
        store(people.immune, j, load(people.immune, j) - leaving)
        store(people.repeat_share, j, repeats / most(before + returning, _NOBODY))
        to_each = returning * (1 / classes)
        for cell in range(j * classes, (j + 1) * classes):
            store(people.susceptible, cell, load(people.susceptible, cell) + to_each)


@inlined
def die_out(people: People, record: Record, row: int) -> Lanes:
    """Return 0 where the virus goes today, so that nobody is infectious, and 1 elsewhere."""
    gone, lives = load(record.gone, row - 1), every(1)
    recent = sum_of(record.infections, row - FORTNIGHT, FORTNIGHT)
    if differ(most(least(recent, 1), gone), lives):
        earlier = sum_of(record.infections, row - 2 * FORTNIGHT, FORTNIGHT)
        lives = if_below(recent, least(earlier, 1), gone, 1)
        scale(people.arrivals, 0, GROUPS, lives)
    store(record.gone, row, most(gone, 1 - lives))
    return lives


@inlined
def infect_from_abroad(share: Lanes, people: People, record: Record, row: int) -> None:
    """While the virus is gone, the daily shares wait until they come to one whole person."""
    classes = len(people.susceptible) // GROUPS
    for j in range(GROUPS):
        store(people.group_susceptible, j, sum_of(people.susceptible, j * classes, classes))
    susceptible, due = sum_of(people.group_susceptible, 0, GROUPS), load(people.waiting, 0) + share
    gone = if_below(due * susceptible, 1, load(record.gone, row), 0)
    infected = due * (1 - gone)
    store(people.waiting, 0, due * gone)
    store(record.gone, row, gone)
    store(record.susceptible, row, susceptible * (1 - infected))
    for j in range(GROUPS):
        arrivals = load(people.group_susceptible, j) * infected
        store(people.arrivals, j, arrivals)
        store(people.new, j, load(people.new, j) + arrivals)
    scale(people.susceptible, 0, len(people.susceptible), 1 - infected)
    scale(people.group_susceptible, 0, GROUPS, 1 - infected)


@inlined
def recover(immunity: Immunity, people: People, row: int, is_counted: bool) -> None:
    """Today's infections become immune, and are put down as at risk of hospital and death."""
    for j in range(GROUPS):
        new, spared = load(people.new, j), load(people.repeat_share, j) * (1 - immunity.repeat_risk)
        store(people.immune, j, flushed(load(people.immune, j) + new))
        store(people.at_risk, row * GROUPS + j, new * (1 - spared))
        if is_counted:
            store(people.infected, j, load(people.infected, j) + new)
