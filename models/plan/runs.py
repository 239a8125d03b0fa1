"""One plan through one model: its daily series and its figures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.plan.engine.batches import Course, run_batch
from models.plan.engine.lanes import LANES
from models.plan.engine.policy import rules_for
from models.plan.ledger import Ledger
from models.plan.plans import FULL_DAYS, Plan
from models.plan.world import World

LAST_DAYS = 30


@dataclass(frozen=True, kw_only=True, eq=False)
class Daily:
    """A value for each day counted, from day 0."""

    infections: Floats
    admissions: Floats
    inpatients: Floats
    """The demand for beds, which may be more than there are."""
    deaths: Floats
    immune: Floats
    """The share no longer susceptible, through infection or the vaccine."""
    rules: Floats
    """The level in force, from the phases or the trigger."""
    caution: Floats
    """How much people hold back by themselves."""
    contacts_cut: Floats
    """Rules and caution together, where 1 is a full lockdown."""
    triggered: Floats
    output_lost: Floats


@dataclass(frozen=True, kw_only=True, eq=False)
class Run:
    daily: Daily
    deaths: float
    deaths_by_age: Floats
    life_years_lost: float
    infections: float
    infected_share: float
    infected_before_share: float
    """Before day 0, and so in no total."""
    peak_inpatients: float
    days_over_beds: float
    overwhelmed_deaths: float
    """Those who would have lived had there been a bed."""
    deaths_left_out: float
    """After the days counted, up to the last day run."""
    lockdown_days: float
    """The sum of each day's level: two days at half count as one."""
    shielding_days: float
    output_lost: float
    ledger: Ledger[float]

    @property
    def total_cost(self) -> float:
        return self.ledger.total

    @property
    def life_cost(self) -> float:
        return self.ledger.rows["life"]

    @property
    def deaths_per_infection(self) -> float:
        return self.deaths / self.infections if self.infections else 0.0

    @property
    def peak_day(self) -> int:
        return int(self.daily.inpatients.argmax())

    @property
    def restricted_days(self) -> int:
        return int(np.count_nonzero(self.daily.rules))

    @property
    def full_lockdown_days(self) -> int:
        return int(np.count_nonzero(self.daily.rules == 1))

    @property
    def late_death_share(self) -> float:
        """The share of the deaths that fall in the last 30 days counted."""
        return float(self.daily.deaths[-LAST_DAYS:].sum() / self.deaths) if self.deaths else 0.0

    @property
    def trigger_spells(self) -> tuple[tuple[int, int], ...]:
        """The first day of each, and the day after its last."""
        turns = np.flatnonzero(np.diff(self.daily.triggered, prepend=0, append=0))
        return tuple((int(on), int(off)) for on, off in turns.reshape(-1, 2))


_rules = lru_cache(maxsize=2)(rules_for)
"""The same plans go through each model in turn."""


def run_plans(
    world: World, plans: Sequence[Plan], model: str, days: int = FULL_DAYS, counted: int = 0
) -> list[Run]:
    """Run for `days`, and count all of them or the first `counted`. Eight cost as much as one."""
    runs: list[Run] = []
    for rules in _rules(tuple(plans), days):
        batch = plans[len(runs) : len(runs) + LANES]
        runs += _runs(run_batch(world, rules, model), batch, days, counted or days)
    return runs


def run_plan(world: World, plan: Plan, model: str, days: int = FULL_DAYS) -> Run:
    return run_plans(world, [plan], model, days)[0]


def _runs(course: Course, plans: Sequence[Plan], days: int, counted: int) -> Iterator[Run]:
    totals, world = course.totals(counted), course.world
    recorded = [name for name in Daily.__dataclass_fields__ if name != "immune"]
    series = {name: course.daily(name, counted) for name in recorded}
    susceptible, deaths = course.daily("susceptible", counted), course.daily("deaths", days)
    for lane, plan in enumerate(plans):
        yield Run(
            daily=Daily(
                immune=sealed(1 - susceptible[lane] / world.population),
                **{name: sealed(values[lane].copy()) for name, values in series.items()},
            ),
            deaths=float(totals.deaths[lane]),
            deaths_by_age=sealed(totals.deaths_by_age[lane].copy()),
            life_years_lost=float(totals.life_years_lost[lane]),
            infections=float(totals.infections[lane]),
            infected_share=float(totals.infections[lane]) / world.population,
            infected_before_share=world.infected_before_share,
            peak_inpatients=float(totals.peak_inpatients[lane]),
            days_over_beds=float(totals.days_over_beds[lane]),
            overwhelmed_deaths=float(totals.overwhelmed_deaths[lane]),
            deaths_left_out=float(deaths[lane, counted:].sum()),
            lockdown_days=float(totals.lockdown_days[lane]),
            shielding_days=max(0, min(plan.shield_until, counted) - plan.shield_from),
            output_lost=float(totals.output_lost[lane]),
            ledger=Ledger(
                float(totals.output_lost[lane]),
                float(totals.life_years_lost[lane]),
                world.life_year_value,
            ),
        )
