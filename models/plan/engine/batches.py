"""Lays out a world for the daily loop, and runs plans through it eight at a time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from models.core.arrays import Floats
from models.plan.engine.delays import CASE_DELAY, gamma_delay
from models.plan.engine.hospitals import hospitals_of
from models.plan.engine.lanes import empty_rows, zero_rows
from models.plan.engine.loop import Conditions, run_days
from models.plan.engine.output import economy_of
from models.plan.engine.outset import first_infections, infected_before
from models.plan.engine.people import FORTNIGHT, People, immunity_of, people_of
from models.plan.engine.policy import policy_of
from models.plan.engine.record import Record
from models.plan.engine.rules import rules_for
from models.plan.engine.spread import MODELS
from models.plan.engine.tally import TALLY_ROWS, Tally, add_up, tally_of
from models.plan.plans import FULL_DAYS, NO_RESTRICTIONS, Plan, by_day
from models.plan.world import World

LEAD_UP_DAYS = 2 * FORTNIGHT
"""Every series of counts is whole for this long before day 0."""
LATER_DAYS = 1095
"""Run after a full count, to find what a plan has only put off."""


@dataclass(frozen=True)
class Course:
    """What the loop recorded for one batch."""

    past: int
    infected_before: float
    people: People
    record: Record

    def daily(self, name: str, first: int, end: int) -> Floats:
        """A view of one series of the Record, by plan and then by day."""
        rows: Floats = getattr(self.record, name)
        return rows[self.past + first : self.past + end].T


def run_batches(
    world: World,
    plans: Sequence[Plan],
    model: str,
    days: int = FULL_DAYS,
    counted: int = FULL_DAYS,
    on_course: Callable[[Course], object] = lambda course: None,
    later_years: bool = True,
) -> tuple[Tally, Tally]:
    """The days counted, and what follows a full count less what follows no restrictions.

    A full count needs a lane for no restrictions, if that is not among the plans.
    """
    is_full = later_years and counted == FULL_DAYS
    lanes = (*plans, NO_RESTRICTIONS) if is_full and NO_RESTRICTIONS not in plans else tuple(plans)
    days = FULL_DAYS + LATER_DAYS if is_full else days
    structure, conditions = MODELS[model], _conditions(world, model, days, counted)
    past, hospitals = conditions.past, conditions.hospitals
    rows, before = (
        past + days + len(hospitals.to_hospital),
        infected_before(world, conditions.first),
    )

    batches = rules_for(lanes, world.vaccine_day)
    totals, later = zero_rows(2, len(batches), TALLY_ROWS)
    for batch, rules in enumerate(batches):
        people = people_of(world, before, structure.classes, rows)
        record = Record(*empty_rows(len(Record._fields), rows))
        run_days(
            structure.start(world, conditions.first, past, days), conditions, rules, people, record
        )
        add_up(hospitals, people, record, past, past + counted, totals[batch])
        if is_full:
            add_up(hospitals, people, record, past + counted, past + days, later[batch])
        on_course(Course(past, float(before.sum()), people, record))

    totals, later = np.hstack(list(totals)), np.hstack(list(later))
    if is_full:
        later = later - later[:, [lanes.index(NO_RESTRICTIONS)]]
    return tally_of(totals[:, : len(plans)]), tally_of(later[:, : len(plans)])


def _conditions(world: World, model: str, days: int, counted: int) -> Conditions:
    hospitals = hospitals_of(world)
    longest_delay = max(
        len(hospitals.to_hospital) + len(hospitals.to_death), len(gamma_delay(CASE_DELAY))
    )
    return Conditions(
        first=first_infections(world, model),
        growth=world.growth_rate,
        past=max(MODELS[model].history_needed(world), longest_delay + LEAD_UP_DAYS),
        counted=counted,
        spread=by_day(world.spread, 1, days),
        imported=world.imported_infections / 1e6,
        policy=policy_of(world),
        immunity=immunity_of(world),
        hospitals=hospitals,
        economy=economy_of(world),
    )
