"""Lays out a world and up to eight plans for the daily loop, and runs it."""

from dataclasses import dataclass
from typing import NamedTuple

from models.core.arrays import Floats
from models.plan.engine import tally
from models.plan.engine.hospitals import hospitals_of
from models.plan.engine.lanes import empty_rows
from models.plan.engine.loop import Conditions, run_days
from models.plan.engine.output import economy_of
from models.plan.engine.people import People, people_of, vaccine_of
from models.plan.engine.policy import CAUTION_DAYS, Rules, response_of
from models.plan.engine.record import Record
from models.plan.engine.spread import MODELS
from models.plan.ledger import Ledger
from models.plan.plans import by_day
from models.plan.world import World


class Totals(NamedTuple):
    """Each has an entry for every plan."""

    infections: Floats
    peak_inpatients: Floats
    days_over_beds: Floats
    lockdown_days: Floats
    output_lost: Floats
    overwhelmed_deaths: Floats
    first_triggered: Floats
    """The day on which the trigger first went on, or the number of days if it never did."""
    deaths: Floats
    life_years_lost: Floats
    total_cost: Floats
    deaths_by_age: Floats
    """By plan, then age group."""


@dataclass(frozen=True)
class Course:
    """What the loop recorded for one batch."""

    world: World
    conditions: Conditions
    people: People
    record: Record

    def daily(self, name: str, days: int) -> Floats:
        """A view of one series of the Record, by plan and then by day from day 0."""
        rows: Floats = getattr(self.record, name)
        return rows[self.conditions.past : self.conditions.past + days].T

    def totals(self, days: int) -> Totals:
        rows = empty_rows(tally.TOTALS)
        hospitals, past = self.conditions.hospitals, self.conditions.past
        tally.add_up(hospitals, self.people, self.record, past, days, rows)
        by_age = rows[tally.DEATHS_BY_AGE :].T
        life_years = (by_age * self.world.country.years_left).sum(axis=1)
        return Totals(
            infections=rows[tally.INFECTIONS],
            peak_inpatients=rows[tally.PEAK],
            days_over_beds=rows[tally.DAYS_OVER_BEDS],
            lockdown_days=rows[tally.LOCKDOWN_DAYS],
            output_lost=rows[tally.OUTPUT_LOST],
            overwhelmed_deaths=rows[tally.OVERWHELMED],
            first_triggered=rows[tally.FIRST_TRIGGERED],
            deaths=by_age.sum(axis=1),
            life_years_lost=life_years,
            total_cost=Ledger(
                rows[tally.OUTPUT_LOST], life_years, self.world.life_year_value
            ).total,
            deaths_by_age=by_age,
        )


def run_batch(world: World, rules: Rules, model: str) -> Course:
    structure, days = MODELS[model], len(rules.levels)
    first = world.first_infections * world.population / 1e6 * structure.early_shares(world)
    hospitals = hospitals_of(world)
    delays = len(hospitals.to_hospital) + len(hospitals.to_death)
    past = max(structure.history_needed(world), delays + CAUTION_DAYS)
    conditions = Conditions(
        first=first,
        growth=world.growth_rate,
        past=past,
        spread=by_day(world.spread, 1, days),
        imported=world.imported_infections / 1e6,
        response=response_of(world),
        vaccine=vaccine_of(world),
        hospitals=hospitals,
        economy=economy_of(world),
    )
    rows = past + days + len(hospitals.to_hospital)
    people = people_of(world, first, structure.classes, rows)
    record = Record(*empty_rows(len(Record._fields), rows))
    run_days(structure.start(world, first, past, days), conditions, rules, people, record)
    return Course(world, conditions, people, record)
