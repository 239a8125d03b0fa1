"""Lays out a world and up to eight plans for the daily loop, and runs it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from models.core.arrays import Floats
from models.plan import kernels
from models.plan.delays import gamma_delay
from models.plan.kernels import (
    CAUTION_DAYS,
    FIRST_SHIELDED,
    GROUPS,
    Conditions,
    People,
    Record,
    Rules,
)
from models.plan.lanes import LANES, empty_rows, zero_rows
from models.plan.plans import FULL_DAYS, PLAN_DAYS, Plan, by_day
from models.plan.structures import MODELS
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


def rules_for(plans: Sequence[Plan], days: int = FULL_DAYS, unvaccinated: int = 0) -> list[Rules]:
    """Plans in batches of eight. No vaccine ever comes for the last `unvaccinated` of them."""
    batches = []
    for place, plan in enumerate(plans):
        lane = place % LANES
        if lane == 0:
            levels, trigger_levels, shielding = zero_rows(3, days)
            trigger_levels.fill(-1)
            settings = zero_rows(kernels.HAS_VACCINE + 1)
            batches.append(Rules(levels, trigger_levels, shielding, settings))
        levels[:, lane] = plan.levels(days)
        shielding[plan.shield_from : plan.shield_until, lane] = 1
        settings[kernels.HAS_VACCINE, lane] = place < len(plans) - unvaccinated
        if plan.trigger_on is not None:
            trigger_levels[:PLAN_DAYS, lane] = plan.trigger_level
            settings[kernels.TRIGGER_ON, lane] = plan.trigger_on
            settings[kernels.TRIGGER_OFF, lane] = plan.trigger_off
            settings[kernels.TRIGGER_DAYS, lane] = plan.trigger_days
    return batches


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
        rows = empty_rows(kernels.TOTALS)
        kernels.add_up(self.conditions, self.people, self.record, days, rows)
        by_age = rows[kernels.DEATHS_BY_AGE :].T
        life_years = (by_age * self.world.country.years_left).sum(axis=1)
        return Totals(
            infections=rows[kernels.INFECTIONS],
            peak_inpatients=rows[kernels.PEAK],
            days_over_beds=rows[kernels.DAYS_OVER_BEDS],
            lockdown_days=rows[kernels.LOCKDOWN_DAYS],
            output_lost=rows[kernels.OUTPUT_LOST],
            overwhelmed_deaths=rows[kernels.OVERWHELMED],
            first_triggered=rows[kernels.FIRST_TRIGGERED],
            deaths=by_age.sum(axis=1),
            life_years_lost=life_years,
            total_cost=rows[kernels.OUTPUT_LOST] + self.world.life_year_value * life_years,
            deaths_by_age=by_age,
        )


def run_batch(world: World, rules: Rules, model: str) -> Course:
    structure, days = MODELS[model], len(rules.levels)
    first = world.first_infections * world.population / 1e6 * structure.early_shares(world)
    conditions = _conditions(world, first, structure.history_needed(world), days)
    rows = conditions.past + days + len(conditions.to_hospital)
    series = empty_rows(len(Record._fields) + GROUPS, rows)

    left = np.maximum(conditions.people - first / math.expm1(world.growth_rate), 0)
    susceptible = empty_rows(GROUPS * structure.classes)
    susceptible[:] = np.repeat(left / structure.classes, structure.classes)[:, None]
    open_share, arrivals = zero_rows(2, GROUPS)
    open_share.fill(1)
    people = People(susceptible, open_share, arrivals, series[:GROUPS].reshape(-1, LANES))
    record = Record(*series[GROUPS:])
    state = structure.start(world, first, conditions.past, days)
    kernels.run_days(state, conditions, rules, people, record)
    return Course(world, conditions, people, record)


def _conditions(world: World, first: Floats, history: int, days: int) -> Conditions:
    """Whole numbers become floats, or each mix of the two would be compiled afresh."""
    to_hospital, to_death = gamma_delay(world.days_to_hospital), gamma_delay(world.days_to_death)
    people, output_a_day = world.people, world.gdp_per_head / 365
    return Conditions(
        people=people,
        first=first,
        growth=world.growth_rate,
        past=max(history, len(to_hospital) + len(to_death) + CAUTION_DAYS),
        spread=by_day(world.spread, 1, days),
        imported=world.imported_infections / 1e6,
        lockdown_effect=float(world.lockdown_effect),
        caution=float(world.caution),
        caution_deaths=world.caution_deaths * CAUTION_DAYS * world.population / 1e6,
        vaccine_day=float(days if world.vaccine_day is None else world.vaccine_day),
        vaccine_doses=float(world.vaccine_rate * world.population),
        vaccine_uptake=float(world.vaccine_uptake),
        vaccine_efficacy=float(world.vaccine_efficacy),
        admitted=world.admitted_by_age,
        fatal=world.fatality_by_age,
        to_hospital=to_hospital,
        to_death=to_death,
        staying=1 - 1 / world.hospital_stay,
        beds=float(world.spare_beds),
        overwhelmed_factor=float(world.overwhelmed_factor),
        lockdown_output=output_a_day * world.population * world.output_loss,
        shielding_output=output_a_day * float(people[FIRST_SHIELDED:].sum()) * world.shielding_cost,
        cost_curve=float(world.cost_curve),
    )
