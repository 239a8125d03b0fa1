"""Runs one scenario, and gathers its trajectories, deaths and costs."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from models.age_group_exit import kernels, population
from models.age_group_exit.epidemic import Epidemic, row
from models.age_group_exit.kernels import GROUPS, SEEDED
from models.age_group_exit.parameters import LIFE_YEARS, AgeGroupParameters
from models.age_group_exit.policy import Policy, contacts_kept, distancing_costs, lockdown_costs
from models.core.arrays import Floats
from models.core.frames import daily_frame


@dataclass(frozen=True, kw_only=True, eq=False)
class AgeGroupResult:
    """Daily arrays run from day 0 to the last counted day. Flows are those of the day just over."""

    parameters: AgeGroupParameters
    policy: Policy
    days: Floats
    contacts_kept: Floats
    symptomatic_by_age: Floats
    """By day, then age group. Every other array by age holds one final figure a group."""
    symptomatic: Floats
    asymptomatic: Floats
    hospital_admissions: Floats
    critical_cases: Floats
    """New patients who need critical care, whether or not they get it."""
    beds_in_use: Floats
    beds_needed: Floats
    turned_away: Floats
    cumulative_deaths: Floats
    deaths_by_age: Floats
    immune_by_age: Floats
    lockdown_cost_by_age: Floats
    distancing_cost_by_age: Floats
    death_cost_by_age: Floats
    population: float
    """On the last day, so with any arrivals."""
    ever_infected: float
    """People infected at least once."""
    infections: float
    """Counts a person again each time that they are reinfected."""
    life_years_lost: float
    true_r0: float
    summary: dict[str, float]

    @property
    def eventual_deaths(self) -> float:
        return self.summary["deaths"] + self.summary["deaths_uncounted"]

    @property
    def leaves_deaths_uncounted(self) -> bool:
        """Whether more would follow the last day than the trickle that imported cases cause."""
        return self.summary["deaths_uncounted"] >= max(100, 0.02 * self.summary["deaths"])

    def to_frame(self) -> pd.DataFrame:
        return daily_frame(self, self.days, "day")


def _from_day_zero(daily: Floats) -> Floats:
    return np.concatenate([np.zeros_like(daily[:1]), daily])


def simulate(parameters: AgeGroupParameters) -> AgeGroupResult:
    policy, epidemic = Policy.of(parameters), Epidemic(parameters)
    days, share = parameters.counted_days, parameters.symptomatic_share
    kept = contacts_kept(parameters, policy)
    course = epidemic.run(policy.releases, kept)
    care = epidemic.care(epidemic.with_aftermath(course))

    caught = _from_day_zero(course.infected[:, :GROUPS])
    seeded = np.append(parameters.seed_cases, course.infected[:, SEEDED])
    all_caught = caught @ np.ones(GROUPS)
    symptomatic_ended = share * _from_day_zero(course.ended[:, :GROUPS])
    people = row(course.state, kernels.PEOPLE)
    infected = caught[-1] + seeded[-1]
    immune = np.maximum(people - row(course.state, kernels.SUSCEPTIBLE) - infected, 0)
    ever_infected = float((people - row(course.state, kernels.NEVER_INFECTED)).sum())
    ended = course.ended[:, :GROUPS].sum() + GROUPS * course.ended[:, SEEDED].sum()

    deaths = np.ones(days) @ care.deaths[:days]
    years_lost = deaths * LIFE_YEARS[parameters.life_years]
    lockdown, distancing = lockdown_costs(parameters, policy), distancing_costs(parameters, kept)
    death_cost = years_lost * parameters.life_year_value
    true_r0 = parameters.infectivity * epidemic.flows.spreading
    summary = {
        "deaths": deaths.sum(),
        "life_years_lost": years_lost.sum(),
        "turned_away": care.turned_away[:days].sum(),
        "peak_beds_needed": care.beds_needed[:days].max(),
        "deaths_uncounted": care.deaths[days:].sum(),
        "immune_share": immune.sum() / people.sum(),
        "lockdown_cost": lockdown.sum(),
        "distancing_cost": distancing.sum(),
        "restriction_cost": lockdown.sum() + distancing.sum(),
        "death_cost": death_cost.sum(),
        "total_cost": lockdown.sum() + distancing.sum() + death_cost.sum(),
        "true_r0": true_r0,
    }
    return AgeGroupResult(
        parameters=parameters,
        policy=policy,
        days=np.arange(days + 1.0),
        contacts_kept=np.concatenate([kept[0], kept[1, -1:], np.ones(parameters.run_out_days)]),
        symptomatic_by_age=share * caught,
        symptomatic=share * all_caught,
        asymptomatic=(1 - share) * all_caught + GROUPS * seeded,
        hospital_admissions=symptomatic_ended @ population.hospital_share(),
        critical_cases=symptomatic_ended @ population.critical_share(),
        beds_in_use=_from_day_zero(care.beds_in_use[:days]),
        beds_needed=_from_day_zero(care.beds_needed[:days]),
        turned_away=_from_day_zero(care.turned_away[:days]),
        cumulative_deaths=_from_day_zero(np.cumsum(care.deaths[:days] @ np.ones(GROUPS))),
        deaths_by_age=deaths,
        immune_by_age=immune / people,
        lockdown_cost_by_age=lockdown,
        distancing_cost_by_age=distancing,
        death_cost_by_age=death_cost,
        population=float(people.sum()),
        ever_infected=ever_infected,
        infections=float(ended + infected.sum()),
        life_years_lost=float(years_lost.sum()),
        true_r0=true_r0,
        summary={name: float(value) for name, value in summary.items()},
    )
