"""The epidemic: one well-mixed population, stepped through ten years."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
from numpy.typing import NDArray

from models.analysis.final_size import share_yet_to_catch
from models.core.arrays import Floats, days_from
from models.j_value.parameters import JValueParameters
from models.j_value.policy import Policy
from models.runtime.compiling import kernel

START = date(2020, 1, 30)
RUN_OUT_DAYS = 3653
DATES = days_from(START, RUN_OUT_DAYS)

STEPS_A_DAY = 4
"""The author's own Euler step. Finer steps move the peak, and the best dates, by two days."""

_NEGLIGIBLE = 1e-250
"""Below anything that can grow back, and above the numbers on which arithmetic turns slow."""


@kernel()
def _integrate(
    population: float,
    first_cases: float,
    r0: float,
    r_lockdown: float,
    generation_steps: float,
    locked_down: NDArray[np.bool_],
    vaccine_day: int,
    vaccinated: float,
) -> Floats:
    states = np.empty((3, len(locked_down) * STEPS_A_DAY + 1))
    susceptible, infectious, infected = population - first_cases, first_cases, first_cases
    states[0, 0], states[1, 0], states[2, 0] = susceptible, infectious, infected
    staying = 1 - 1 / generation_steps
    for day in range(len(locked_down)):
        contact = (r_lockdown if locked_down[day] else r0) / (population * generation_steps)
        if day == vaccine_day:
            susceptible = max(0.0, susceptible - vaccinated)
        if infectious < _NEGLIGIBLE:
            infectious = 0.0
        for step in range(day * STEPS_A_DAY + 1, (day + 1) * STEPS_A_DAY + 1):
            caught = contact * susceptible * infectious
            susceptible -= caught
            infectious = infectious * staying + caught
            infected += caught
            states[0, step], states[1, step], states[2, step] = susceptible, infectious, infected
    return states


@dataclass(frozen=True)
class Course:
    """People in each state at every step, from 00:00 on `START`. `infected` is cumulative."""

    susceptible: Floats
    infectious: Floats
    infected: Floats


def day_number(day: date) -> int:
    return (day - START).days


def step_ending(day: date) -> int:
    return (day_number(day) + 1) * STEPS_A_DAY


def date_of(step: int) -> date:
    return START + timedelta(step // STEPS_A_DAY)


def daily(steps: Floats) -> Floats:
    """The value at the end of each of `DATES`."""
    return steps[STEPS_A_DAY::STEPS_A_DAY].copy()


def run_epidemic(parameters: JValueParameters, policy: Policy) -> Course:
    """The course of the parameters' virus under `policy`, which need not be their own."""
    locked_down = np.zeros(RUN_OUT_DAYS, dtype=np.bool_)
    for start, end in policy.lockdowns:
        locked_down[day_number(start) : day_number(end)] = True
    states = _integrate(
        float(parameters.population),
        float(parameters.initial_infectious),
        float(parameters.r0),
        float(parameters.r_lockdown),
        float(parameters.generation_time * STEPS_A_DAY),
        locked_down,
        -1 if policy.vaccine_date is None else day_number(policy.vaccine_date),
        float(policy.vaccinated),
    )
    return Course(*states)


def infections_to_come(parameters: JValueParameters, course: Course) -> float:
    """Infections after the ten years, from the final-size equation of an unrestricted epidemic."""
    contact = parameters.r0 / parameters.population
    susceptible, infectious = float(course.susceptible[-1]), float(course.infectious[-1])
    return susceptible * share_yet_to_catch(contact * susceptible, contact * infectious)
