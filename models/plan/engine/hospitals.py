"""From infection to admission and death, with more deaths when the beds run out."""

from typing import NamedTuple

from models.core.arrays import Floats
from models.plan.engine.delays import gamma_delay
from models.plan.engine.lanes import every, load, store
from models.plan.engine.people import GROUPS, People
from models.plan.engine.record import Record
from models.plan.engine.steps import flushed, inlined, most, weighted
from models.plan.world import World


class Hospitals(NamedTuple):
    admitted: Floats
    """For each infection, by age group, as are the next two."""
    fatal: Floats
    years_left: Floats
    to_hospital: Floats
    to_death: Floats
    staying: float
    beds: float
    overwhelmed_factor: float


def hospitals_of(world: World) -> Hospitals:
    return Hospitals(
        admitted=world.admitted_by_age,
        fatal=world.fatality_by_age,
        years_left=world.country.years_left,
        to_hospital=gamma_delay(world.days_to_hospital),
        to_death=gamma_delay(world.days_to_death),
        staying=1 - 1 / world.hospital_stay,
        beds=float(world.spare_beds),
        overwhelmed_factor=float(world.overwhelmed_factor),
    )


@inlined
def sicken(hospitals: Hospitals, people: People, record: Record, row: int) -> None:
    infections = admitted = fatal = every(0)
    for j in range(GROUPS):
        infections += load(people.new, j)
        at_risk = load(people.at_risk, row * GROUPS + j)
        admitted, fatal = (
            admitted + hospitals.admitted[j] * at_risk,
            fatal + hospitals.fatal[j] * at_risk,
        )
    store(record.infections, row, infections)
    store(record.to_be_admitted, row, admitted)
    store(record.to_die, row, fatal)


@inlined
def treat(hospitals: Hospitals, record: Record, row: int) -> None:
    admissions = weighted(record.to_be_admitted, row, -1, hospitals.to_hospital)
    inpatients = flushed(load(record.inpatients, row - 1) * hospitals.staying + admissions)
    overload = 1 + (hospitals.overwhelmed_factor - 1) * (
        1 - hospitals.beds / most(inpatients, hospitals.beds)
    )
    store(record.admissions, row, admissions)
    store(record.inpatients, row, inpatients)
    store(record.overload, row, overload)
    store(record.dying, row, overload * weighted(record.to_die, row, -1, hospitals.to_hospital))
    if row >= len(hospitals.to_hospital) + len(hospitals.to_death):
        store(record.deaths, row, weighted(record.dying, row, -1, hospitals.to_death))
