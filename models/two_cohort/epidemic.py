"""The paper's multicohort epidemic (its Appendix A), stepped forward a quarter-day at a time."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from models.analysis.final_size import share_yet_to_catch
from models.core.arrays import Floats
from models.runtime.compiling import kernel
from models.two_cohort.parameters import TwoCohortParameters
from models.two_cohort.schedule import STEPS_A_DAY, Schedule


@dataclass(frozen=True, kw_only=True)
class Cohorts:
    """One entry a cohort. The first cohort is the one whose cases are recorded."""

    sizes: Floats
    r0: Floats
    generation_times: Floats
    first_cases: Floats

    @classmethod
    def of(cls, parameters: TwoCohortParameters) -> Self:
        p = parameters
        return cls(
            sizes=p.population * np.array([p.cohort1_share, 1 - p.cohort1_share]),
            r0=np.array([p.r0_cohort1, p.r0_cohort2]),
            generation_times=np.array([p.generation_time1, p.generation_time2]),
            first_cases=np.array([p.initial_cohort1, p.initial_cohort2]),
        )

    @property
    def mean_r0(self) -> float:
        return float(self.r0 @ self.sizes / self.sizes.sum())


@dataclass(frozen=True)
class Course:
    """People by cohort, then by midnight: column 0 is the start and column 1 ends the first day."""

    susceptible: Floats
    infectious: Floats
    removed: Floats

    @property
    def recorded_cases(self) -> Floats:
        """Cumulative positive tests at each midnight."""
        recorded: Floats = self.infectious[0] + self.removed[0]
        return recorded


@kernel()
def _step_through(
    susceptible: Floats,
    infectious: Floats,
    spread: Floats,
    recovery: Floats,
    transmission: Floats,
    steps_a_day: int,
) -> Floats:
    cohorts, days = len(spread), len(transmission) // steps_a_day
    now = np.zeros((3, cohorts))
    history = np.empty((3, cohorts, days + 1))
    for i in range(cohorts):
        now[0, i], now[1, i] = susceptible[i], infectious[i]
    for day in range(days + 1):
        for state in range(3):
            for i in range(cohorts):
                history[state, i, day] = now[state, i]
        for step in range(day * steps_a_day, min(day + 1, days) * steps_a_day):
            force = 0.0
            for i in range(cohorts):
                force += spread[i] * now[1, i]
            force *= transmission[step]
            for i in range(cohorts):
                infected, recovered = force * now[0, i], recovery[i] * now[1, i]
                now[0, i] -= infected
                now[1, i] += infected - recovered
                now[2, i] += recovered
    return history


def _advance(cohorts: Cohorts, susceptible: Floats, infectious: Floats, rate: Floats) -> Course:
    recovery = 1 / (cohorts.generation_times * STEPS_A_DAY)
    spread = cohorts.r0 * recovery / cohorts.sizes.sum()
    return Course(*_step_through(susceptible, infectious, spread, recovery, rate, STEPS_A_DAY))


def transmission(schedule: Schedule, lockdown_reduction: float, days: int) -> Floats:
    """The share of normal transmission left at each time step."""
    left = 1 - lockdown_reduction * schedule.distancing(days)
    if schedule.vaccine is not None:
        left[schedule.vaccine * STEPS_A_DAY :] = 0
    return left


def run_epidemic(cohorts: Cohorts, transmission: Floats) -> Course:
    infectious = np.minimum(cohorts.first_cases, cohorts.sizes)
    return _advance(cohorts, cohorts.sizes - infectious, infectious, transmission)


def run_scenario(parameters: TwoCohortParameters, days: int) -> Course:
    left = transmission(Schedule.of(parameters), parameters.lockdown_reduction, days)
    return run_epidemic(Cohorts.of(parameters), left)


def run_on(cohorts: Cohorts, course: Course, days: int) -> Course:
    """What follows a course with no restrictions, if at least one case a cohort is brought in."""
    infectious = np.maximum(course.infectious[:, -1], 1.0)
    return _advance(
        cohorts, course.susceptible[:, -1].copy(), infectious, np.ones(days * STEPS_A_DAY)
    )


def cases_to_come(cohorts: Cohorts, course: Course) -> float:
    """Recorded cases that would follow a course with no restrictions, by the final-size law."""
    population = cohorts.sizes.sum()
    sparks = float(cohorts.r0 @ course.infectious[:, -1] / population)
    fuel = float(cohorts.r0 @ course.susceptible[:, -1] / population)
    if sparks == 0:
        return 0.0
    return float(course.susceptible[0, -1]) * share_yet_to_catch(fuel, sparks)
