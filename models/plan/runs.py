"""One plan through one model: its daily series and its figures."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.plan.engine.batches import LEAD_UP_DAYS, Course, run_batches
from models.plan.engine.delays import CASE_DELAY, gamma_delay
from models.plan.engine.lanes import LANES
from models.plan.ledger import SCHOOL_DAYS_A_YEAR, Ledger, ledger_of
from models.plan.measures import BITS, MEASURES, SHIELDING
from models.plan.plans import FULL_DAYS, Plan, Span, spans_of
from models.plan.world import World

LAST_DAYS = 30


@dataclass(frozen=True, kw_only=True, eq=False)
class Counts:
    """A value for each day."""

    infections: Floats
    cases: Floats
    """The infections that are found, on the day that they are."""
    admissions: Floats
    inpatients: Floats
    """The demand for beds, which may be more than there are."""
    deaths: Floats


@dataclass(frozen=True, kw_only=True, eq=False)
class Daily(Counts):
    """A value for each day counted, from day 0."""

    immune: Floats
    """The share not susceptible, through infection or the vaccine."""
    rules: Floats
    """The measures and levels in force, as their equivalent share of a full lockdown."""
    caution: Floats
    """How much people hold back by themselves."""
    contacts_cut: Floats
    """Rules and caution together, where 1 is a full lockdown."""
    triggered: Floats
    gone: Floats
    """1 while the virus has died out."""
    output_lost: Floats


@dataclass(frozen=True, kw_only=True, eq=False)
class Run:
    daily: Daily
    lead_up: Counts
    """The four weeks before day 0."""
    measure_sets: NDArray[np.int64]
    """Each day's measures, those of the trigger included. `in_force` reads it."""
    ledger: Ledger[float]
    deaths: float
    deaths_by_age: Floats
    deaths_put_off: float
    """In the three years after a full count, less those of no restrictions, and never negative."""
    life_years_lost: float
    infections: float
    infections_by_age: Floats
    infected_share: float
    """Infections per person, which can pass 1 as immunity wanes."""
    infected_before_share: float
    """Before day 0, and so in no total."""
    peak_inpatients: float
    days_over_beds: float
    overwhelmed_deaths: float
    """Those who would have lived had there been a bed."""
    deaths_left_out: float
    """After the days counted, up to the last day asked for."""
    lockdown_days: float
    """An equivalent, not a count: two days at half a lockdown are one."""
    school_days_lost: float
    """For each pupil."""

    @property
    def deaths_in_all(self) -> float:
        """What any claim of lives saved counts."""
        return self.deaths + self.deaths_put_off

    @property
    def output_lost(self) -> float:
        return self.ledger.output_lost

    @property
    def schooling_cost(self) -> float:
        return self.ledger.schooling_cost

    @property
    def money_cost(self) -> float:
        return self.ledger.money

    @property
    def illness_years(self) -> float:
        return self.ledger.illness_years

    @property
    def wellbeing_years(self) -> float:
        return self.ledger.wellbeing_years

    @property
    def life_cost(self) -> float:
        return self.ledger.rows["life"]

    @property
    def cost_put_off(self) -> float:
        return self.ledger.rows["put_off"]

    @property
    def total_cost(self) -> float:
        return self.ledger.total

    @property
    def deaths_per_infection(self) -> float:
        return self.deaths / self.infections if self.infections else 0.0

    @property
    def peak_day(self) -> int:
        return int(self.daily.inpatients.argmax())

    @property
    def restricted_days(self) -> int:
        """With any level, or any measure but shielding."""
        measured = self.measure_sets & ~BITS[SHIELDING]
        return int(np.count_nonzero((self.daily.rules > 0) | (measured > 0)))

    @property
    def full_lockdown_days(self) -> int:
        return int(np.count_nonzero(self.daily.rules.round(9) == 1))

    @property
    def shielding_days(self) -> int:
        return int(np.count_nonzero(self.in_force(SHIELDING)))

    @property
    def late_death_share(self) -> float:
        """The share of the deaths that fall in the last 30 days counted."""
        return self.death_share_from(len(self.daily.deaths) - LAST_DAYS)

    def death_share_from(self, day: int) -> float:
        return float(self.daily.deaths[day:].sum() / self.deaths) if self.deaths else 0.0

    def in_force(self, measure: str) -> NDArray[np.bool_]:
        """On each day, whether by a spell, by the trigger or as part of another measure."""
        return np.asarray(self.measure_sets & BITS[measure] > 0)

    @property
    def measure_spells(self) -> dict[str, tuple[Span, ...]]:
        """For each measure that was ever in force."""
        return {name: spans for name in MEASURES if (spans := spans_of(self.in_force(name)))}

    @property
    def trigger_spells(self) -> tuple[Span, ...]:
        return spans_of(self.daily.triggered)

    @property
    def gone_spells(self) -> tuple[Span, ...]:
        return spans_of(self.daily.gone)


def run_plans(
    world: World, plans: Sequence[Plan], model: str, days: int = FULL_DAYS, counted: int = 0
) -> list[Run]:
    """Run for `days`, and count all of them or the first `counted`. Seven cost as much as one."""
    counted, courses = counted or days, list[Course]()
    totals, put_off = run_batches(world, plans, model, days, counted, courses.append)
    ledger = ledger_of(world, totals, put_off)

    def run(place: int) -> Run:
        course, lane = courses[place // LANES], place % LANES
        counts = _counts(world, course, lane, counted)

        def recorded(name: str) -> Floats:
            return sealed(np.array(course.daily(name, 0, counted)[lane]))

        return Run(
            daily=Daily(
                **{name: series[LEAD_UP_DAYS:] for name, series in counts.items()},
                **{name: recorded(name) for name in Daily.__annotations__ if name != "immune"},
                immune=sealed(1 - recorded("susceptible") / world.population),
            ),
            lead_up=Counts(**{name: series[:LEAD_UP_DAYS] for name, series in counts.items()}),
            measure_sets=sealed(recorded("measures").astype(np.int64)),
            ledger=ledger.each(lambda amounts: float(amounts[place])),
            deaths=float(totals.deaths[place]),
            deaths_by_age=sealed(totals.deaths_by_age[place].copy()),
            deaths_put_off=max(0.0, float(put_off.deaths[place])),
            life_years_lost=float(totals.life_years_lost[place]),
            infections=float(totals.infections[place]),
            infections_by_age=sealed(course.people.infected[:, lane].copy()),
            infected_share=float(totals.infections[place]) / world.population,
            infected_before_share=course.infected_before / world.population,
            peak_inpatients=float(totals.peak_inpatients[place]),
            days_over_beds=float(totals.days_over_beds[place]),
            overwhelmed_deaths=float(totals.overwhelmed_deaths[place]),
            deaths_left_out=float(course.daily("deaths", counted, days)[lane].sum()),
            lockdown_days=float(totals.lockdown_days[place]),
            school_days_lost=SCHOOL_DAYS_A_YEAR * float(totals.days_schools_shut[place]) / 365,
        )

    return [run(place) for place in range(len(plans))]


def run_plan(world: World, plan: Plan, model: str, days: int = FULL_DAYS) -> Run:
    return run_plans(world, [plan], model, days)[0]


def _counts(world: World, course: Course, lane: int, days: int) -> dict[str, Floats]:
    """From the first day of the lead-up."""
    to_be_found = world.cases_found * gamma_delay(CASE_DELAY)
    infections = course.daily("infections", 1 - len(to_be_found) - LEAD_UP_DAYS, days)[lane]
    recorded = (name for name in Counts.__annotations__ if name != "cases")
    counts = {name: course.daily(name, -LEAD_UP_DAYS, days)[lane].copy() for name in recorded}
    return sealed(counts | {"cases": np.convolve(infections, to_be_found, "valid")})
