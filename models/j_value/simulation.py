"""Runs the reader's policy and the paper's five options on the same virus and economy."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
import pandas as pd

from models.core.arrays import Days, Floats
from models.core.frames import daily_frame
from models.core.model import Summary
from models.core.read_only import sealed
from models.j_value import epidemic, valuation
from models.j_value.mortality import severity
from models.j_value.parameters import JValueParameters
from models.j_value.policy import OPTIONS, Policy
from models.runtime.caching import cached_property

CRISIS_SHARE = 0.001
"""The crisis lasts while there is a lockdown or at least this share of people is infectious."""


@dataclass(frozen=True)
class Toll:
    """A policy's totals up to one day. Savings are against Option 0 up to the same day."""

    infected: float
    deaths: float
    life_years_lost: float
    life_years_saved: float
    justified_spend: float
    gdp_limit: float | None


@dataclass(frozen=True)
class Outcome:
    """One policy's epidemic. The arrays hold the end of each of `epidemic.DATES`."""

    policy: Policy
    infectious: Floats
    cumulative_infected: Floats
    peak_infectious: float
    """The highest up to `count_until`."""
    peak_date: date
    infected_at_peak: float
    counted: Toll
    """Up to `count_until`."""
    run_out: Toll
    """Over ten years."""
    infections_to_come: float
    """After the ten years."""
    crisis_ends: date | None
    """None if there is no crisis, or it outlasts the ten years."""


@dataclass(frozen=True)
class JValueResult:
    """The reader's policy, for the UK. Daily arrays and totals stop at `count_until`."""

    parameters: JValueParameters
    dates: Days
    cumulative_deaths: Floats
    """Dated by infection, since the model has no delay before death."""
    infected: float
    deaths: float
    life_years_lost: float
    life_years_saved: float
    recession_life_years_lost: float
    life_year_value: float
    own: Outcome

    @cached_property
    def options(self) -> tuple[Outcome, ...]:
        """Run only when asked for, as a search needs only the reader's own policy."""
        p, policies = self.parameters, (_doing_nothing(self.parameters), *OPTIONS[1:])
        courses = [epidemic.run_epidemic(p, policy) for policy in policies]
        outcomes = tuple(
            _outcome(p, policy, course, courses[0].infected)
            for policy, course in zip(policies, courses, strict=True)
        )
        return sealed(outcomes)

    @property
    def net_life_years(self) -> float:
        return self.life_years_saved - self.recession_life_years_lost

    @property
    def j_value(self) -> float | None:
        """None until a cost is given, and for a policy that saves less than a year of life."""
        spend = self.parameters.actual_spend
        if not spend or self.life_years_saved < 1:
            return None
        return spend / self.own.counted.justified_spend

    @property
    def summary(self) -> Summary:
        return {
            "deaths": self.deaths,
            "infected": self.infected,
            "peak_infectious": self.own.peak_infectious,
            "life_years_lost": self.life_years_lost,
            "life_years_saved": self.life_years_saved,
            "life_year_value": self.life_year_value,
            "justified_spend": self.own.counted.justified_spend,
            "gdp_limit": self.own.counted.gdp_limit,
            "j_value": self.j_value,
            "recession_life_years_lost": self.recession_life_years_lost,
            "net_life_years": self.net_life_years,
            "days_in_lockdown": float(self.own.policy.days_in_lockdown),
            "run_out_infected": self.own.run_out.infected,
            "run_out_deaths": self.own.run_out.deaths,
        }

    def to_frame(self) -> pd.DataFrame:
        days = len(self.dates)
        return daily_frame(self, self.dates).assign(
            infectious=self.own.infectious[:days].copy(),
            cumulative_infected=self.own.cumulative_infected[:days].copy(),
        )


def _toll(
    parameters: JValueParameters, policy: Policy, infected: float, infected_unchecked: float
) -> Toll:
    own, unchecked = severity(policy.fatality_table), severity(parameters.baseline_fatality_table)
    deaths, years = infected * own.deaths, infected * own.years
    saved = infected_unchecked * unchecked.years - years
    return Toll(
        infected=infected,
        deaths=deaths,
        life_years_lost=years,
        life_years_saved=saved,
        justified_spend=saved * valuation.life_year_value(parameters),
        gdp_limit=valuation.gdp_limit(parameters, saved),
    )


def _crisis_end(policy: Policy, infectious: Floats, population: int) -> date | None:
    busy_days = np.flatnonzero(infectious >= CRISIS_SHARE * population)
    ends = [end for _, end in policy.lockdowns]
    if busy_days.size:
        if busy_days[-1] == epidemic.RUN_OUT_DAYS - 1:
            return None
        ends.append(epidemic.START + timedelta(int(busy_days[-1]) + 1))
    return max(ends, default=None)


def _doing_nothing(parameters: JValueParameters) -> Policy:
    return OPTIONS[0]._replace(fatality_table=parameters.baseline_fatality_table)


def _outcome(
    parameters: JValueParameters, policy: Policy, course: epidemic.Course, unchecked: Floats
) -> Outcome:
    last = epidemic.step_ending(parameters.count_until)
    peak = int(course.infectious[: last + 1].argmax())
    infectious = epidemic.daily(course.infectious)
    return Outcome(
        policy=policy,
        infectious=infectious,
        cumulative_infected=epidemic.daily(course.infected),
        peak_infectious=float(course.infectious[peak]),
        peak_date=min(epidemic.date_of(peak), parameters.count_until),
        infected_at_peak=float(course.infected[peak]),
        counted=_toll(parameters, policy, float(course.infected[last]), float(unchecked[last])),
        run_out=_toll(parameters, policy, float(course.infected[-1]), float(unchecked[-1])),
        infections_to_come=epidemic.infections_to_come(parameters, course),
        crisis_ends=_crisis_end(policy, infectious, parameters.population),
    )


def simulate(parameters: JValueParameters) -> JValueResult:
    unchecked = epidemic.run_epidemic(parameters, _doing_nothing(parameters)).infected
    policy = parameters.policy
    own = _outcome(parameters, policy, epidemic.run_epidemic(parameters, policy), unchecked)
    days = epidemic.day_number(parameters.count_until) + 1
    return JValueResult(
        parameters=parameters,
        dates=epidemic.DATES[:days],
        cumulative_deaths=own.cumulative_infected[:days]
        * severity(parameters.fatality_table).deaths,
        infected=own.counted.infected,
        deaths=own.counted.deaths,
        life_years_lost=own.counted.life_years_lost,
        life_years_saved=own.counted.life_years_saved,
        recession_life_years_lost=valuation.own_recession_cost(parameters),
        life_year_value=valuation.life_year_value(parameters),
        own=own,
    )


def option_parameters(number: int) -> JValueParameters:
    return JValueParameters(**OPTIONS[number]._asdict())
