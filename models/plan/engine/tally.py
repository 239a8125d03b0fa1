"""Adds up what the daily loop wrote down."""

from models.plan.engine.hospitals import Hospitals
from models.plan.engine.lanes import Rows, every, if_below, load, store
from models.plan.engine.people import GROUPS, People
from models.plan.engine.record import Record
from models.plan.engine.steps import OPTIONS, least, most, weighted
from models.runtime.compiling import kernel

INFECTIONS, PEAK, DAYS_OVER_BEDS, LOCKDOWN_DAYS, OUTPUT_LOST, OVERWHELMED = range(6)
FIRST_TRIGGERED, DEATHS_BY_AGE = 6, 7
TOTALS = DEATHS_BY_AGE + GROUPS


@kernel(**OPTIONS)
def add_up(
    hospitals: Hospitals, people: People, record: Record, start: int, days: int, totals: Rows
) -> None:
    """Fill `totals` for `days` from row `start`. Deaths are traced back to their infections."""
    end = start + days
    infections = peak = over_beds = lockdown = output_lost = overwhelmed = every(0)
    first_triggered = every(days)
    for row in range(start, end):
        triggered = if_below(0, load(record.triggered, row), row - start, days)
        first_triggered = least(first_triggered, triggered)
        inpatients = load(record.inpatients, row)
        peak = most(peak, inpatients)
        over_beds = over_beds + if_below(hospitals.beds, inpatients, 1, 0)
        infections = infections + load(record.infections, row)
        lockdown = lockdown + load(record.rules, row)
        output_lost = output_lost + load(record.output_lost, row)

    # Of those who are dying on a day, `share` die within the days counted.
    share, lags = 0.0, len(hospitals.to_death)
    for row in range(len(record.counted) - 1, -1, -1):
        share += hospitals.to_death[end - 1 - row] if 0 < end - row <= lags else 0.0
        share -= hospitals.to_death[start - 1 - row] if 0 < start - row <= lags else 0.0
        if start - lags < row < end:
            overload = load(record.overload, row)
            store(record.counted, row, share * overload)
            overwhelmed = overwhelmed + share * load(record.dying, row) * (1 - 1 / overload)
        else:
            store(record.counted, row, 0)
    for j in range(GROUPS):
        store(totals, DEATHS_BY_AGE + j, 0)
    for row in range(end):
        counted = weighted(record.counted, row, 1, hospitals.to_hospital)
        for j in range(GROUPS):
            deaths = counted * hospitals.fatal[j] * load(people.infections, row * GROUPS + j)
            store(totals, DEATHS_BY_AGE + j, load(totals, DEATHS_BY_AGE + j) + deaths)

    store(totals, INFECTIONS, infections)
    store(totals, PEAK, peak)
    store(totals, DAYS_OVER_BEDS, over_beds)
    store(totals, LOCKDOWN_DAYS, lockdown)
    store(totals, OUTPUT_LOST, output_lost)
    store(totals, OVERWHELMED, overwhelmed)
    store(totals, FIRST_TRIGGERED, first_triggered)
