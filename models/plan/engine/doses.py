"""Doses add up, after Lander: his rules, as they work out in a very large population."""

from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import gammaln, ndtr, ndtri, xlogy

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.places.ages import FROM_SEVENTY
from models.plan.engine.delays import in_whole_sets
from models.plan.engine.lanes import (
    Lanes,
    Rows,
    differ,
    empty_rows,
    every,
    floor,
    load,
    look_up,
    store,
)
from models.plan.engine.people import GROUPS, People
from models.plan.engine.steps import (
    flushed,
    inlined,
    least,
    scale,
    sum_of,
    weighted,
)
from models.plan.world import World

CLASSES = 8
USUAL_DISTANCING = 0.1
CONTACT_RADIUS = 5.0
MOST_MEETINGS = 80.0
PLACES_A_MEETING = 20.0
SUSCEPTIBILITY = 1 + 0.2 * ndtri((np.arange(CLASSES) + 0.5) / CLASSES)

_SAFE_DISTANCE = 2.0
_DOSE_STEP = 0.001
_ILLNESSES = ((0.93, 2.639, 0.2), (0.07, 2.99, 0.223))
"""Mild and severe: the share of cases, and the mean and deviation of the log of the length."""
_FIRST_CONTAGIOUS_DAY = 3
_LONGEST_ILLNESS = 56


def _escapes(distancing: float) -> Floats:
    """The chance of escaping no, one, two, ... contacts in a day, for each class."""
    edges = np.arange(_DOSE_STEP / 2, 1 / SUSCEPTIBILITY[0] + _DOSE_STEP, _DOSE_STEP)
    exceeded = np.minimum(1, 1 / (CONTACT_RADIUS**2 * edges))
    # On the grid, a capped dose is exactly one of the steps.
    exceeded[edges > 1 / _SAFE_DISTANCE**2] *= 1 - distancing
    one_dose = -np.diff(exceeded, prepend=1)
    total, escapes = one_dose, [np.ones(CLASSES)]
    while total.any():
        escapes.append(np.interp(1 / SUSCEPTIBILITY, edges, total.cumsum()))
        total = np.convolve(total, one_dose)[: len(edges)]
    return np.array(escapes)


@cache
def chances_a_meeting(distancing: float = USUAL_DISTANCING) -> Floats:
    """The chance of infection over the mean number met: a row for each mean, a column a class."""
    escapes = _escapes(distancing)
    # One row lies past the last mean, so that interpolation there stays inside the table.
    means = np.arange(1, MOST_MEETINGS * PLACES_A_MEETING + 2)[:, None] / PLACES_A_MEETING
    met = np.arange(len(escapes))
    poisson = np.exp(xlogy(met, means) - means - gammaln(met + 1))
    return sealed(np.vstack([1 - escapes[1], (1 - poisson @ escapes) / means]))


def chances(met: float, distancing: float) -> Floats:
    """Each class's chance of infection in a day, for a mean number of contagious people met."""
    table = chances_a_meeting(distancing)
    below, part = divmod(min(met, MOST_MEETINGS) * PLACES_A_MEETING, 1)
    lower, upper = table[int(below) : int(below) + 2]
    return np.asarray(np.minimum(met * (lower + part * (upper - lower)), 1))


def lone_chance() -> float:
    """The mean chance that one contact alone infects."""
    return float(chances_a_meeting()[0].mean())


@cache
def still_contagious() -> Floats:
    """The share who are, on each day from that of infection."""
    days = np.arange(_FIRST_CONTAGIOUS_DAY, _LONGEST_ILLNESS)
    ill = sum(share * ndtr((mean - np.log(days - 1.5)) / sd) for share, mean, sd in _ILLNESSES)
    return sealed(np.pad(ill, (_FIRST_CONTAGIOUS_DAY, 0)))


@lru_cache(maxsize=1024)
def profile(r0: float, growth: float) -> Floats:
    """`still_contagious` from day 1, stretched in time until R0 gives that rate of growth."""
    running_total = still_contagious().cumsum()
    half_days = np.arange(len(running_total)) + 0.5

    def stretched(by: float) -> Floats:
        ends = np.arange(1.5, _LONGEST_ILLNESS * by + 2) / by
        return np.asarray(by * np.diff(np.interp(ends, half_days, running_total), prepend=0))

    def excess(by: float) -> float:
        shares = stretched(by)
        return float(
            r0 * shares @ np.exp(-growth * np.arange(1, len(shares) + 1)) / shares.sum() - 1
        )

    return sealed(in_whole_sets(stretched(brentq(excess, 0.01, 4, rtol=1e-10))))


def history_needed(world: World) -> int:
    return len(profile(world.r0, world.growth_rate))


class Doses(NamedTuple):
    """Doses add up."""

    younger: Rows
    older: Rows
    """Each day's infections, by the rows of a Record."""
    contagious: Floats
    """The contagious people met for each infection of one, two, ... days ago."""
    chances: Floats
    """The chance of infection for each person met, by the mean number met and then by class."""
    places_a_meeting: float
    most_meetings: float
    shielding_cut: float


def start(world: World, first: Floats, past: int, days: int) -> Doses:
    contagious = profile(world.r0, world.growth_rate)
    younger, older = empty_rows(2, past + days)
    path = np.exp(world.growth_rate * np.arange(-past, 0))[:, None]
    younger[:past] = path * first[:FROM_SEVENTY].sum()
    older[:past] = path * first[FROM_SEVENTY:].sum()
    return Doses(
        younger=younger,
        older=older,
        contagious=contagious * world.r0 / (lone_chance() * contagious.sum() * world.population),
        chances=chances_a_meeting().ravel(),
        places_a_meeting=PLACES_A_MEETING,
        most_meetings=MOST_MEETINGS,
        shielding_cut=world.shielding_effect * world.country.shielded_outside_share,
    )


@inlined
def _expose(model: Doses, people: People, met: Lanes, first: int, end: int) -> None:
    """Infect the age groups from `first` up to `end`, who meet so many contagious people."""
    place = least(met, model.most_meetings) * model.places_a_meeting
    below = floor(place)
    for j in range(first, end):
        store(people.new, j, 0)
    for level in range(CLASSES):
        lower = look_up(model.chances[level:], below * CLASSES)
        upper = look_up(model.chances[level + CLASSES :], below * CLASSES)
        chance = least(met * (lower + (place - below) * (upper - lower)), 1)
        for j in range(first, end):
            left = load(people.susceptible, j * CLASSES + level)
            store(people.new, j, load(people.new, j) + left * chance)
            store(people.susceptible, j * CLASSES + level, left - left * chance)


def spread_a_day(
    model: Any, people: People, row: int, kept: Lanes, shielding: Lanes, lives: Lanes
) -> None:
    olds, lags = GROUPS - FROM_SEVENTY, len(model.contagious)
    store(model.younger, row - 1, sum_of(people.new, 0, FROM_SEVENTY))
    store(model.older, row - 1, sum_of(people.new, FROM_SEVENTY, olds))
    if differ(lives, every(1)):
        scale(model.younger, row - lags, lags, lives)
        scale(model.older, row - lags, lags, lives)
    activity = 1 - model.shielding_cut * shielding
    younger = weighted(model.younger, row - 1, -1, model.contagious)
    older = weighted(model.older, row - 1, -1, model.contagious)
    met = flushed(kept * (younger + activity * older))
    apart = differ(activity, every(1))
    _expose(model, people, met, 0, FROM_SEVENTY if apart else GROUPS)
    if apart:
        _expose(model, people, met * activity, FROM_SEVENTY, GROUPS)
