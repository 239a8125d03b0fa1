"""The daily loop, and the three ways of spreading that plug into it.

One call runs eight plans on one world, a plan to a lane. All of it is in one file, because numba
recompiles a kernel only when the file that holds it changes.
"""

import math
from typing import Any, NamedTuple

from numba.extending import overload

from models.core.arrays import Floats
from models.plan.lanes import (
    Lanes,
    Rows,
    differ,
    every,
    floor,
    if_below,
    load,
    look_up,
    power,
    store,
)
from models.runtime.compiling import kernel

GROUPS = 9
FIRST_SHIELDED = 7
STAGES = 9
SLOPES = 4
CLASSES = 8
MIXED_STEPS = 4
CAUTION_DAYS = 7
UNROLLED = 4
"""The weights of a delay come in whole sets of this many."""

# Smaller numbers decay into subnormals, on which arithmetic is many times slower.
_NEGLIGIBLE = 1e-200
# No kernel here allocates, so none needs numba's counting of references, which costs a tenth.
_OPTIONS: Any = {"error_model": "numpy", "_nrt": False}
_INLINED: Any = {"forceinline": True, **_OPTIONS}
_step = kernel(**_INLINED)


class Conditions(NamedTuple):
    """A World, in the units of the loop. Arrays of nine are by age group."""

    people: Floats
    first: Floats
    """Infections on day 0."""
    growth: float
    past: int
    """The row of day 0 in a Record."""
    spread: Floats
    imported: float
    lockdown_effect: float
    caution: float
    caution_deaths: float
    """The deaths in a week at which caution is half its most."""
    vaccine_day: float
    vaccine_doses: float
    vaccine_uptake: float
    vaccine_efficacy: float
    admitted: Floats
    fatal: Floats
    to_hospital: Floats
    to_death: Floats
    staying: float
    beds: float
    overwhelmed_factor: float
    lockdown_output: float
    shielding_output: float
    cost_curve: float


class Rules(NamedTuple):
    """Eight plans, each with a row for every day."""

    levels: Rows
    trigger_levels: Rows
    """Negative on a day when no trigger may be on."""
    shielding: Rows
    settings: Rows


TRIGGER_ON, TRIGGER_OFF, TRIGGER_DAYS, HAS_VACCINE = range(4)


class Record(NamedTuple):
    """A row for each day, from before day 0 to after the last."""

    infections: Rows
    admissions: Rows
    inpatients: Rows
    deaths: Rows
    susceptible: Rows
    rules: Rows
    caution: Rows
    contacts_cut: Rows
    triggered: Rows
    output_lost: Rows
    to_be_admitted: Rows
    """By day of infection, as is `to_die`."""
    to_die: Rows
    overload: Rows
    """What full hospitals multiply deaths by."""
    dying: Rows
    """By day of admission."""
    counted: Rows


class People(NamedTuple):
    """A row for each age group, or for each class of each."""

    susceptible: Rows
    open_share: Rows
    arrivals: Rows
    """Those infected from abroad yesterday, whom the model has yet to take in."""
    infections: Rows
    """Each day's in turn, by the rows of a Record."""


class Mixed(NamedTuple):
    """Everyone mixes alike. Rates are for one step."""

    infectious: Rows
    """The under-70s, then the rest."""
    spreading: float
    recovering: float
    shielding_cut: float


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


@_step
def _least(a: Any, b: Any) -> Lanes:
    return if_below(a, b, a, b)


@_step
def _most(a: Any, b: Any) -> Lanes:
    return if_below(a, b, b, a)


@_step
def _flushed(lanes: Lanes) -> Lanes:
    """Rounding takes away what is far below negligible, and leaves all else as it is."""
    return (lanes + _NEGLIGIBLE) - _NEGLIGIBLE


@_step
def _sum(rows: Rows, first: int, count: int) -> Lanes:
    total = every(0)
    for row in range(first, first + count):
        total += load(rows, row)
    return total


@_step
def _weighted(rows: Rows, row: int, direction: int, weights: Floats) -> Lanes:
    """Rows on from `row`, times weights. Four sums, so that no addition waits for the last."""
    a = b = c = d = every(0)
    # The nearest row comes last, as it may still be being worked out.
    for lag in range(len(weights) - UNROLLED, -1, -UNROLLED):
        a = a + weights[lag] * load(rows, row + direction * lag)
        b = b + weights[lag + 1] * load(rows, row + direction * (lag + 1))
        c = c + weights[lag + 2] * load(rows, row + direction * (lag + 2))
        d = d + weights[lag + 3] * load(rows, row + direction * (lag + 3))
    return (a + b) + (c + d)


def _mixed_day(model: Any, people: People, row: int, kept: Lanes, shielding: Lanes) -> None:
    olds = GROUPS - FIRST_SHIELDED
    activity = 1 - model.shielding_cut * shielding
    young_ill = load(model.infectious, 0) + _sum(people.arrivals, 0, FIRST_SHIELDED)
    old_ill = load(model.infectious, 1) + _sum(people.arrivals, FIRST_SHIELDED, olds)
    young = _sum(people.susceptible, 0, FIRST_SHIELDED)
    old = _sum(people.susceptible, FIRST_SHIELDED, olds)
    young_caught = old_caught = every(0)
    for _ in range(MIXED_STEPS):
        risk = _least(kept * model.spreading * (young_ill + activity * old_ill), 1)
        young_new, old_new = risk * (1 - young_caught), risk * activity * (1 - old_caught)
        young_ill = young_ill * (1 - model.recovering) + young_new * young
        old_ill = old_ill * (1 - model.recovering) + old_new * old
        young_caught, old_caught = young_caught + young_new, old_caught + old_new
    store(model.infectious, 0, _flushed(young_ill))
    store(model.infectious, 1, _flushed(old_ill))
    for j in range(GROUPS):
        left = load(people.susceptible, j)
        new = left * (young_caught if j < FIRST_SHIELDED else old_caught)
        store(people.infections, row * GROUPS + j, new)
        store(people.susceptible, j, left - new)


@_step
def _ages_infections(model: Ages, susceptible: Rows, kept: Lanes) -> None:
    """Fill `entering` with the rate of infection at each of a Runge-Kutta step's four slopes.

    Each depends only on how many are ill in all, and that on the last three stages alone.
    """
    step = 1 / model.steps
    half = model.stage_rate * step / 2
    for j in range(GROUPS):
        ill, last = _sum(model.stages, j * STAGES, STAGES), (j + 1) * STAGES - 1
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


@_step
def _ages_chain(model: Ages, j: int) -> Lanes:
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
        store(model.stages, cell, _flushed(now + entered - passed_on))
        entered = passed_on
    return new


def _ages_day(model: Any, people: People, row: int, kept: Lanes, shielding: Lanes) -> None:
    if differ(shielding, load(model.risks_are_for, 0)):
        store(model.risks_are_for, 0, shielding)
        for cell in range(GROUPS * GROUPS):
            store(
                model.risks, cell, if_below(shielding, 1, model.normal[cell], model.shielded[cell])
            )
    for j in range(GROUPS):
        store(model.stages, j * STAGES, load(model.stages, j * STAGES) + load(people.arrivals, j))
        store(people.infections, row * GROUPS + j, 0)
    for _ in range(model.steps):
        _ages_infections(model, people.susceptible, kept)
        for j in range(GROUPS):
            new, today = _ages_chain(model, j), row * GROUPS + j
            store(people.infections, today, load(people.infections, today) + new)
            store(people.susceptible, j, load(people.susceptible, j) - new)


@_step
def _expose(model: Doses, people: People, row: int, met: Lanes, first: int, end: int) -> None:
    """Infect the age groups from `first` up to `end`, who meet so many contagious people."""
    place = _least(met, model.most_meetings) * model.places_a_meeting
    below = floor(place)
    for j in range(first, end):
        store(people.infections, row * GROUPS + j, 0)
    for level in range(CLASSES):
        lower = look_up(model.chances[level:], below * CLASSES)
        upper = look_up(model.chances[level + CLASSES :], below * CLASSES)
        chance = _least(met * (lower + (place - below) * (upper - lower)), 1)
        for j in range(first, end):
            left = load(people.susceptible, j * CLASSES + level)
            today = row * GROUPS + j
            store(people.infections, today, load(people.infections, today) + left * chance)
            store(people.susceptible, j * CLASSES + level, left - left * chance)


def _doses_day(model: Any, people: People, row: int, kept: Lanes, shielding: Lanes) -> None:
    yesterday, olds = (row - 1) * GROUPS, GROUPS - FIRST_SHIELDED
    store(model.younger, row - 1, _sum(people.infections, yesterday, FIRST_SHIELDED))
    store(model.older, row - 1, _sum(people.infections, yesterday + FIRST_SHIELDED, olds))
    activity = 1 - model.shielding_cut * shielding
    younger = _weighted(model.younger, row - 1, -1, model.contagious)
    older = _weighted(model.older, row - 1, -1, model.contagious)
    met = _flushed(kept * (younger + activity * older))
    apart = differ(activity, every(1))
    _expose(model, people, row, met, 0, FIRST_SHIELDED if apart else GROUPS)
    if apart:
        _expose(model, people, row, met * activity, FIRST_SHIELDED, GROUPS)


_DAYS = {Mixed: _mixed_day, Ages: _ages_day, Doses: _doses_day}


def _spread(model: Any, people: People, row: int, kept: Lanes, shielding: Lanes) -> None:
    """Move a day's infections from the susceptible into `row`, with transmission times `kept`."""
    _DAYS[type(model)](model, people, row, kept, shielding)


overload(_spread, strict=False, jit_options=_INLINED)(
    lambda model, people, row, kept, shielding: _DAYS[model.instance_class]
)


@_step
def _vaccinate(world: Conditions, people: People, day: int, has_vaccine: Lanes) -> None:
    classes = len(people.susceptible) // GROUPS
    doses = (day - world.vaccine_day + 1) * world.vaccine_doses
    for j in range(GROUPS - 1, -1, -1):
        willing = world.vaccine_uptake * world.people[j]
        if 0 < doses < willing + world.vaccine_doses:
            still_open = 1 - world.vaccine_efficacy * min(doses, willing) / world.people[j]
            kept = if_below(has_vaccine, 1, 1, still_open / load(people.open_share, j))
            store(people.open_share, j, still_open)
            for cell in range(j * classes, (j + 1) * classes):
                store(people.susceptible, cell, load(people.susceptible, cell) * kept)
        doses -= willing


@_step
def _import(world: Conditions, people: People, row: int) -> Lanes:
    """Infect some from abroad, and return how many are still susceptible."""
    classes, susceptible = len(people.susceptible) // GROUPS, every(0)
    for j in range(GROUPS):
        in_group = every(0)
        for cell in range(j * classes, (j + 1) * classes):
            left = load(people.susceptible, cell)
            in_group += left
            store(people.susceptible, cell, left * (1 - world.imported))
        arrivals, today = in_group * world.imported, row * GROUPS + j
        store(people.arrivals, j, arrivals)
        store(people.infections, today, load(people.infections, today) + arrivals)
        susceptible += in_group - arrivals
    return susceptible


@_step
def _sicken(world: Conditions, people: People, record: Record, row: int) -> None:
    infections = admitted = fatal = every(0)
    for j in range(GROUPS):
        new = load(people.infections, row * GROUPS + j)
        infections = infections + new
        admitted, fatal = admitted + world.admitted[j] * new, fatal + world.fatal[j] * new
    store(record.infections, row, infections)
    store(record.to_be_admitted, row, admitted)
    store(record.to_die, row, fatal)


@_step
def _treat(world: Conditions, record: Record, row: int) -> None:
    admissions = _weighted(record.to_be_admitted, row, -1, world.to_hospital)
    inpatients = _flushed(load(record.inpatients, row - 1) * world.staying + admissions)
    overload = 1 + (world.overwhelmed_factor - 1) * (1 - world.beds / _most(inpatients, world.beds))
    store(record.admissions, row, admissions)
    store(record.inpatients, row, inpatients)
    store(record.overload, row, overload)
    store(record.dying, row, overload * _weighted(record.to_die, row, -1, world.to_hospital))
    if row >= world.past - CAUTION_DAYS:
        store(record.deaths, row, _weighted(record.dying, row, -1, world.to_death))


@kernel(**_OPTIONS)
def _lead_up(world: Conditions, people: People, record: Record) -> None:
    """Fill the days before day 0 from the exponential path."""
    settled = len(world.to_hospital)
    for row in range(world.past):
        for j in range(GROUPS):
            earlier = world.first[j] * math.exp(world.growth * (row - world.past))
            store(people.infections, row * GROUPS + j, earlier)
        _sicken(world, people, record, row)
    admissions = _weighted(record.to_be_admitted, settled - 1, -1, world.to_hospital)
    store(record.inpatients, settled - 1, admissions / (1 - world.staying / math.exp(world.growth)))
    for row in range(settled, world.past):
        _treat(world, record, row)


@kernel(**_OPTIONS)
def run_days(model: Any, world: Conditions, rules: Rules, people: People, record: Record) -> None:
    _lead_up(world, people, record)
    threshold = load(rules.settings, TRIGGER_ON) * world.beds
    release = load(rules.settings, TRIGGER_OFF) * threshold
    shortest = load(rules.settings, TRIGGER_DAYS)
    days_on = every(0)
    for day in range(len(rules.levels)):
        row = world.past + day
        inpatients, trigger_level = (
            load(record.inpatients, row - 1),
            load(rules.trigger_levels, day),
        )
        stays_on = if_below(days_on, shortest, 1, if_below(inpatients, release, 0, 1))
        triggered = if_below(0, days_on, stays_on, if_below(inpatients, threshold, 0, 1))
        triggered = if_below(trigger_level, 0, 0, triggered)
        days_on = (days_on + 1) * triggered
        level = _most(load(rules.levels, day), triggered * trigger_level)

        recent_deaths = _sum(record.deaths, row - CAUTION_DAYS, CAUTION_DAYS)
        caution = world.caution * recent_deaths / (recent_deaths + world.caution_deaths)
        cut = 1 - (1 - level) * (1 - caution)
        shielding = load(rules.shielding, day)

        _vaccinate(world, people, day, load(rules.settings, HAS_VACCINE))
        kept = world.spread[day] * (1 - world.lockdown_effect * cut)
        _spread(model, people, row, kept, shielding)
        store(record.susceptible, row, _import(world, people, row))
        _sicken(world, people, record, row)
        _treat(world, record, row)

        burden = cut * cut if world.cost_curve == 2 else power(_most(cut, 0), world.cost_curve)
        output_lost = world.lockdown_output * burden + world.shielding_output * shielding
        store(record.output_lost, row, output_lost)
        store(record.rules, row, level)
        store(record.caution, row, caution)
        store(record.contacts_cut, row, cut)
        store(record.triggered, row, triggered)


INFECTIONS, PEAK, DAYS_OVER_BEDS, LOCKDOWN_DAYS, OUTPUT_LOST, OVERWHELMED = range(6)
FIRST_TRIGGERED, DEATHS_BY_AGE = 6, 7
TOTALS = DEATHS_BY_AGE + GROUPS


@kernel(**_OPTIONS)
def add_up(world: Conditions, people: People, record: Record, days: int, totals: Rows) -> None:
    """Fill `totals` for the first `days`. Deaths by age are traced back to their infections."""
    start, end = world.past, world.past + days
    infections = peak = over_beds = lockdown = output_lost = overwhelmed = every(0)
    first_triggered = every(days)
    for row in range(start, end):
        triggered = if_below(0, load(record.triggered, row), row - start, days)
        first_triggered = _least(first_triggered, triggered)
        inpatients = load(record.inpatients, row)
        peak = _most(peak, inpatients)
        over_beds = over_beds + if_below(world.beds, inpatients, 1, 0)
        infections = infections + load(record.infections, row)
        lockdown = lockdown + load(record.rules, row)
        output_lost = output_lost + load(record.output_lost, row)

    # Of those who are dying on a day, `share` die within the days counted.
    share, lags = 0.0, len(world.to_death)
    for row in range(len(record.counted) - 1, -1, -1):
        share += world.to_death[end - 1 - row] if 0 < end - row <= lags else 0.0
        share -= world.to_death[start - 1 - row] if 0 < start - row <= lags else 0.0
        if start - lags < row < end:
            overload = load(record.overload, row)
            store(record.counted, row, share * overload)
            overwhelmed = overwhelmed + share * load(record.dying, row) * (1 - 1 / overload)
        else:
            store(record.counted, row, 0)
    for j in range(GROUPS):
        store(totals, DEATHS_BY_AGE + j, 0)
    for row in range(end):
        counted = _weighted(record.counted, row, 1, world.to_hospital)
        for j in range(GROUPS):
            deaths = counted * world.fatal[j] * load(people.infections, row * GROUPS + j)
            store(totals, DEATHS_BY_AGE + j, load(totals, DEATHS_BY_AGE + j) + deaths)

    store(totals, INFECTIONS, infections)
    store(totals, PEAK, peak)
    store(totals, DAYS_OVER_BEDS, over_beds)
    store(totals, LOCKDOWN_DAYS, lockdown)
    store(totals, OUTPUT_LOST, output_lost)
    store(totals, OVERWHELMED, overwhelmed)
    store(totals, FIRST_TRIGGERED, first_triggered)
