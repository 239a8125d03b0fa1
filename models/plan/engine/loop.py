"""The one daily loop. A call runs eight plans on one world, a plan to a lane."""

import math
from typing import Any, NamedTuple

from models.core.arrays import Floats
from models.plan.engine.hospitals import Hospitals, sicken, treat
from models.plan.engine.lanes import every, load, store
from models.plan.engine.output import Economy, output_lost
from models.plan.engine.people import GROUPS, People, Vaccine, infect_from_abroad, vaccinate
from models.plan.engine.policy import HAS_VACCINE, Response, Rules, days_triggered, restrict
from models.plan.engine.record import Record
from models.plan.engine.spread import spread_a_day
from models.plan.engine.steps import OPTIONS, least, weighted
from models.runtime.compiling import kernel


class Conditions(NamedTuple):
    """A World, in the units of the loop. Each is a float, or each mix would be compiled afresh."""

    first: Floats
    """Infections on day 0, by age group."""
    growth: float
    past: int
    """The row of day 0 in a Record."""
    spread: Floats
    imported: float
    response: Response
    vaccine: Vaccine
    hospitals: Hospitals
    economy: Economy


@kernel(**OPTIONS)
def _lead_up(world: Conditions, people: People, record: Record) -> None:
    """Fill the days before day 0 from the exponential path."""
    hospitals = world.hospitals
    settled = len(hospitals.to_hospital)
    for row in range(world.past):
        for j in range(GROUPS):
            earlier = world.first[j] * math.exp(world.growth * (row - world.past))
            store(people.infections, row * GROUPS + j, earlier)
        sicken(hospitals, people, record, row)
    admissions = weighted(record.to_be_admitted, settled - 1, -1, hospitals.to_hospital)
    store(
        record.inpatients,
        settled - 1,
        admissions / (1 - hospitals.staying / math.exp(world.growth)),
    )
    for row in range(settled, world.past):
        treat(hospitals, record, row)


@kernel(**OPTIONS)
def run_days(model: Any, world: Conditions, rules: Rules, people: People, record: Record) -> None:
    _lead_up(world, people, record)
    days_on = every(0)
    for day in range(len(rules.levels)):
        row, shielding = world.past + day, load(rules.shielding, day)
        inpatients = load(record.inpatients, row - 1)
        days_on = days_triggered(world.response, rules, day, inpatients, days_on)
        store(record.triggered, row, least(days_on, 1))
        kept = world.spread[day] * restrict(world.response, rules, day, record, row)

        vaccinate(world.vaccine, people, day, load(rules.settings, HAS_VACCINE))
        spread_a_day(model, people, row, kept, shielding)
        store(record.susceptible, row, infect_from_abroad(world.imported, people, row))

        sicken(world.hospitals, people, record, row)
        treat(world.hospitals, record, row)

        lost = output_lost(world.economy, load(record.contacts_cut, row), shielding)
        store(record.output_lost, row, lost)
