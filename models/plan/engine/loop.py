"""The one daily loop. A call runs eight plans on one world, a plan to a lane."""

import math
from typing import Any, NamedTuple

from models.core.arrays import Floats
from models.plan.engine.hospitals import Hospitals, sicken, treat
from models.plan.engine.lanes import every, load, store
from models.plan.engine.output import Economy, lose_output, shut_schools
from models.plan.engine.people import (
    GROUPS,
    Immunity,
    People,
    die_out,
    infect_from_abroad,
    recover,
    vaccinate,
    wane,
)
from models.plan.engine.policy import Policy, days_triggered, enforce, hold_back, transmission
from models.plan.engine.record import Record
from models.plan.engine.rules import KEPT_OUT, SHIELDED, Rules
from models.plan.engine.spread import spread_a_day
from models.plan.engine.steps import OPTIONS, least, weighted
from models.runtime.compiling import kernel


class Conditions(NamedTuple):
    """A World, in the loop's units. A whole number in place of a float would compile it afresh."""

    first: Floats
    """Infections on day 0, by age group."""
    growth: float
    past: int
    """The row of day 0 in a Record."""
    counted: int
    spread: Floats
    """Its multiple on each day that is run."""
    imported: float
    policy: Policy
    immunity: Immunity
    hospitals: Hospitals
    economy: Economy


@kernel(**OPTIONS)
def _lead_up(world: Conditions, people: People, record: Record) -> None:
    """Fill the days before day 0 from the exponential path."""
    hospitals = world.hospitals
    settled = len(hospitals.to_hospital)
    for row in range(world.past):
        size = math.exp(world.growth * (row - world.past))
        for j in range(GROUPS):
            store(people.new, j, world.first[j] * size)
            store(people.at_risk, row * GROUPS + j, world.first[j] * size)
        sicken(hospitals, people, record, row)
    admissions = weighted(record.to_be_admitted, settled - 1, -1, hospitals.to_hospital)
    still_in = hospitals.staying / math.exp(world.growth)
    store(record.inpatients, settled - 1, admissions / (1 - still_in))
    for row in range(settled, world.past):
        treat(hospitals, record, row)
    # No set of measures is negative, so day 0 puts its own in force.
    store(record.measures, world.past - 1, -1)
    store(record.gone, world.past - 1, 0)


@kernel(**OPTIONS)
def run_days(model: Any, world: Conditions, rules: Rules, people: People, record: Record) -> None:
    _lead_up(world, people, record)
    policy, in_force = world.policy, world.policy.in_force
    days_on = days_apart = burden = every(0)
    for day in range(len(world.spread)):
        row, rule = world.past + day, min(day, len(rules.levels) - 1)

        days_on = days_triggered(policy, rules, rule, load(record.inpatients, row - 1), days_on)
        store(record.triggered, row, least(days_on, 1))
        level = enforce(policy, rules, rule, record, row)
        cut = hold_back(policy, level, record, row)
        kept = transmission(policy, cut, days_apart, load(record.infections, row - 1))
        days_apart += load(record.contacts_cut, row)

        vaccinate(world.immunity, people, day)
        wane(world.immunity, people)
        lives = die_out(people, record, row)
        spread_a_day(model, people, row, world.spread[day] * kept, load(in_force, SHIELDED), lives)
        infect_from_abroad(world.imported * (1 - load(in_force, KEPT_OUT)), people, record, row)
        recover(world.immunity, people, row, day < world.counted)

        sicken(world.hospitals, people, record, row)
        treat(world.hospitals, record, row)

        shut_schools(world.economy, in_force, level, record, row)
        burden += lose_output(world.economy, in_force, cut, burden, record, row)
