"""Adds up what the daily loop wrote down, over any stretch of days."""

from typing import NamedTuple

from models.core.arrays import Floats
from models.plan.engine.hospitals import Hospitals
from models.plan.engine.lanes import Rows, every, if_below, load, store
from models.plan.engine.people import GROUPS, People
from models.plan.engine.record import Record
from models.plan.engine.steps import OPTIONS, least, most, sum_of, weighted
from models.runtime.compiling import kernel


class Tally(NamedTuple):
    """Each has an entry for every plan."""

    infections: Floats
    lockdown_days: Floats
    days_apart: Floats
    days_schools_shut: Floats
    output_lost: Floats
    peak_inpatients: Floats
    days_over_beds: Floats
    first_triggered: Floats
    """The day on which the trigger first went on, or the number of days if it never did."""
    overwhelmed_deaths: Floats
    deaths: Floats
    life_years_lost: Floats
    deaths_by_age: Floats
    """By plan, then age group."""


_BY_AGE = len(Tally._fields) - 1
TALLY_ROWS = _BY_AGE + GROUPS
_INFECTIONS, _LOCKDOWN, _APART, _SCHOOLS, _OUTPUT, _PEAK, _OVER_BEDS, _TRIGGERED = range(8)
_OVERWHELMED, _DEATHS, _LIFE_YEARS = range(8, _BY_AGE)


def tally_of(rows: Floats) -> Tally:
    """From the rows that `add_up` filled."""
    return Tally._make([*rows[:_BY_AGE], rows[_BY_AGE:].T])


@kernel(**OPTIONS)
def add_up(
    hospitals: Hospitals, people: People, record: Record, start: int, end: int, totals: Rows
) -> None:
    """Fill `totals` for the record's rows from `start` up to `end`."""
    days = end - start
    store(totals, _INFECTIONS, sum_of(record.infections, start, days))
    store(totals, _LOCKDOWN, sum_of(record.rules, start, days))
    store(totals, _APART, sum_of(record.contacts_cut, start, days))
    store(totals, _SCHOOLS, sum_of(record.schools_shut, start, days))
    store(totals, _OUTPUT, sum_of(record.output_lost, start, days))
    peak, over_beds, first_triggered = every(0), every(0), every(days)
    for row in range(start, end):
        triggered = if_below(0, load(record.triggered, row), row - start, days)
        first_triggered = least(first_triggered, triggered)
        peak = most(peak, load(record.inpatients, row))
        over_beds += if_below(hospitals.beds, load(record.inpatients, row), 1, 0)
    store(totals, _PEAK, peak)
    store(totals, _OVER_BEDS, over_beds)
    store(totals, _TRIGGERED, first_triggered)
    _trace_deaths(hospitals, people, record, start, end, totals)


@kernel(**OPTIONS)
def _trace_deaths(
    hospitals: Hospitals, people: People, record: Record, start: int, end: int, totals: Rows
) -> None:
    """The loop keeps no ages after infection, so deaths are traced back to it."""
    lags, waits = len(hospitals.to_death), len(hospitals.to_hospital)
    earliest = start - lags - waits
    # Of those who are dying on a day, `share` die within the stretch.
    share, overwhelmed = 0.0, every(0)
    for row in range(end + waits - 1, earliest - 1, -1):
        share += hospitals.to_death[end - 1 - row] if 0 < end - row <= lags else 0.0
        share -= hospitals.to_death[start - 1 - row] if 0 < start - row <= lags else 0.0
        if start - lags < row < end:
            overload = load(record.overload, row)
            store(record.counted, row, share * overload)
            overwhelmed += share * load(record.dying, row) * (1 - 1 / overload)
        else:
            store(record.counted, row, 0)
    for j in range(GROUPS):
        store(totals, _BY_AGE + j, 0)
    for row in range(earliest, end):
        counted = weighted(record.counted, row, 1, hospitals.to_hospital)
        for j in range(GROUPS):
            deaths = counted * hospitals.fatal[j] * load(people.at_risk, row * GROUPS + j)
            store(totals, _BY_AGE + j, load(totals, _BY_AGE + j) + deaths)
    life_years = every(0)
    for j in range(GROUPS):
        life_years += hospitals.years_left[j] * load(totals, _BY_AGE + j)
    store(totals, _OVERWHELMED, overwhelmed)
    store(totals, _DEATHS, sum_of(totals, _BY_AGE, GROUPS))
    store(totals, _LIFE_YEARS, life_years)
