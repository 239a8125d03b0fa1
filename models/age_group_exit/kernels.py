"""The compiled time loops: infection by fourth-order Runge-Kutta, and the queue for beds.

The state is one flat array of rows, each with a column for every age group, so that a step is a
few long loops that the compiler can vectorise. Cases with and without symptoms pass through the
same stages at the same rate, so one chain holds both. The first cases and those from abroad never
have symptoms and are alike in every group, so they share one extra column.
"""

import math
from typing import NamedTuple

import numpy as np

from models.core.arrays import Floats
from models.runtime.compiling import kernel

GROUPS = 9
STAGES = 9
SEEDED = GROUPS
WIDTH = GROUPS + 1

# Where each row after the stages of infection starts.
SUSCEPTIBLE = STAGES * WIDTH
NEVER_INFECTED = SUSCEPTIBLE + WIDTH
PEOPLE = NEVER_INFECTED + WIDTH
ENDED_TODAY = PEOPLE + WIDTH
STATE_SIZE = ENDED_TODAY + WIDTH
_LAST_STAGE = SUSCEPTIBLE - WIDTH

# Smaller numbers decay into subnormals, on which arithmetic is many times slower.
_NEGLIGIBLE = 1e-200
_FAST = {"fastmath": {"contract", "reassoc"}, "error_model": "numpy"}


class Mixing(NamedTuple):
    outside: Floats
    """Infections a day from a case in one group towards another, if both were always out."""
    home: Floats
    """The same, if both were always at home and households had no limit."""
    housemates: Floats
    infectious_days: float
    normal_time_outside: float


class Flows(NamedTuple):
    stage_rate: float
    spreading: float
    """How much the average case spreads, relative to one with no symptoms."""
    not_immune: float
    imported: float
    """Into each group, each day, as is `newcomers`."""
    newcomers: float


@kernel(**_FAST)
def fill_transmission(mixing: Mixing, time_out: Floats, outside: Floats, home: Floats) -> None:
    """Daily infections from one case towards each group, before distancing and immunity."""
    for i in range(GROUPS):
        at_home = 0.0
        for j in range(GROUPS):
            at_home += mixing.home[i, j] * (1 - time_out[j])
        attempts = mixing.infectious_days * (1 - time_out[i]) * at_home
        exactly, at_least, reached = math.exp(-attempts), 1.0, 0.0
        for k in range(len(mixing.housemates)):
            at_least -= exactly
            reached += at_least * mixing.housemates[k]
            exactly *= attempts / (k + 1)
        scale = reached / mixing.infectious_days / at_home
        for j in range(GROUPS):
            outside[i, j] = time_out[i] * mixing.outside[i, j] * time_out[j]
            home[i, j] = scale * mixing.home[i, j] * (1 - time_out[j])


@kernel(inline="always", **_FAST)
def _infected(state: Floats, column: int) -> float:
    total = 0.0
    for stage in range(STAGES):
        total += state[stage * WIDTH + column]
    return total


@kernel(inline="always", **_FAST)
def _fill_rates(
    state: Floats, transmission: Floats, moment: int, flows: Flows, sources: Floats, rates: Floats
) -> None:
    seeded = _infected(state, SEEDED)
    for i in range(GROUPS):
        sources[i] = flows.spreading * _infected(state, i) + seeded
    for cell in range(_LAST_STAGE):
        rates[cell + WIDTH] = flows.stage_rate * (state[cell] - state[cell + WIDTH])
    seeded_ending = flows.stage_rate * state[_LAST_STAGE + SEEDED]
    rates[SEEDED] = flows.imported - flows.stage_rate * state[SEEDED]
    rates[ENDED_TODAY + SEEDED] = seeded_ending
    for j in range(GROUPS):
        exposure = 0.0
        for i in range(GROUPS):
            exposure += sources[i] * transmission[moment, j, i]
        risk = exposure / state[PEOPLE + j]
        new = risk * state[SUSCEPTIBLE + j]
        ending = flows.stage_rate * state[_LAST_STAGE + j]
        rates[j] = new - flows.stage_rate * state[j]
        rates[SUSCEPTIBLE + j] = flows.newcomers - new + flows.not_immune * (ending + seeded_ending)
        rates[NEVER_INFECTED + j] = flows.newcomers - risk * state[NEVER_INFECTED + j]
        rates[PEOPLE + j] = flows.newcomers + flows.imported
        rates[ENDED_TODAY + j] = ending


@kernel(**_FAST)
def advance(
    start: Floats,
    mixing: Mixing,
    flows: Flows,
    going_out: Floats,
    releases: Floats,
    ramp_days: float,
    kept: Floats,
    steps_a_day: int,
) -> tuple[Floats, Floats, Floats]:
    """Run for as many days as `kept` has columns.

    Returns the last state and, for each day and column, those infected as it closes and the
    infections that ended during it.
    """
    days, step = kept.shape[1], 1.0 / steps_a_day
    infected, ended = np.empty((days, WIDTH)), np.empty((days, WIDTH))
    state, trial = start.copy(), np.empty(STATE_SIZE)
    rates, change = np.zeros(STATE_SIZE), np.empty(STATE_SIZE)
    time_out, sources = np.empty(GROUPS), np.empty(GROUPS)
    outside, home = np.empty((GROUPS, GROUPS)), np.empty((GROUPS, GROUPS))
    # At a step's start, middle and end, with the infected group as the row.
    transmission, built_for = np.empty((3, GROUPS, GROUPS)), np.full(3, -1.0)
    was_releasing = True

    for day in range(days):
        releasing = False
        for j in range(GROUPS):
            releasing |= releases[j] <= day < releases[j] + ramp_days
        moving, was_releasing = releasing or was_releasing, releasing
        for column in range(WIDTH):
            state[ENDED_TODAY + column] = 0.0

        for part in range(steps_a_day):
            for moment in range(3):
                elapsed = (part + moment / 2) * step
                share = kept[0, day] + (kept[1, day] - kept[0, day]) * elapsed
                if moving:
                    for j in range(GROUPS):
                        freed = min(max((day + elapsed - releases[j]) / ramp_days, 0.0), 1.0)
                        relative = going_out[j] + (1 - going_out[j]) * freed
                        time_out[j] = mixing.normal_time_outside * relative
                    fill_transmission(mixing, time_out, outside, home)
                if moving or share != built_for[moment]:
                    built_for[moment] = share
                    for j in range(GROUPS):
                        for i in range(GROUPS):
                            transmission[moment, j, i] = share * outside[i, j] + home[i, j]

            for cell in range(STATE_SIZE):
                trial[cell], change[cell] = state[cell], 0.0
            for slope in range(4):
                _fill_rates(trial, transmission, (slope + 1) // 2, flows, sources, rates)
                weight = step / 3 if slope in (1, 2) else step / 6
                reach = step / 2 if slope < 2 else step
                for cell in range(STATE_SIZE):
                    change[cell] += weight * rates[cell]
                    trial[cell] = state[cell] + reach * rates[cell]
            for cell in range(STATE_SIZE):
                value = state[cell] + change[cell]
                state[cell] = value if abs(value) > _NEGLIGIBLE else 0.0

        # A whole-day step can overshoot zero by a hair as a chain fills or empties.
        for column in range(WIDTH):
            infected[day, column] = max(_infected(state, column), 0.0)
            ended[day, column] = max(state[ENDED_TODAY + column], 0.0)
        # Seeded cases are only ever totalled, and overshoots cancel in a total.
        ended[day, SEEDED] = state[ENDED_TODAY + SEEDED]
    return state, infected, ended


@kernel(**_FAST)
def ration_beds(
    ended: Floats, critical: Floats, beds: float, stay: int, survival: float
) -> tuple[Floats, Floats, Floats, Floats]:
    """Admit the youngest first, given the share of each group's infections that turn critical.

    Returns each day's deaths by group, patients turned away, beds in use and beds needed.
    """
    days = len(ended)
    deaths, turned_away = np.empty((days, GROUPS)), np.empty(days)
    in_use, needed = np.empty(days), np.empty(days)
    admitted, arrived = np.empty(days), np.empty(days)
    occupied = wanted = 0.0
    for day in range(days):
        if day >= stay:
            occupied -= admitted[day - stay]
            wanted -= arrived[day - stay]
        free, taken, refused = max(beds - occupied, 0.0), 0.0, 0.0
        for j in range(GROUPS):
            patients = ended[day, j] * critical[j]
            given = min(patients, free)
            free -= given
            taken += given
            refused += patients - given
            deaths[day, j] = patients - survival * given
        admitted[day], arrived[day], turned_away[day] = taken, taken + refused, max(refused, 0.0)
        occupied += taken
        wanted += taken + refused
        in_use[day], needed[day] = min(max(occupied, 0.0), beds), max(wanted, 0.0)
    return deaths, turned_away, in_use, needed
