"""Finds the best day to start a lockdown, by trying every day that the slider allows."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from models.core.arrays import Days, Floats, days_from
from models.j_value.epidemic import infections_to_come, run_epidemic
from models.j_value.mortality import severity
from models.j_value.parameters import EARLIEST_START, LATEST_START, JValueParameters
from models.j_value.policy import Policy

_STARTS = (LATEST_START - EARLIEST_START).days + 1
_TIE = 0.5
"""Dates that differ by fewer deaths than this are equally good."""


@dataclass(frozen=True)
class Timing:
    parameter: str
    """The start date that was varied."""
    starts: Days
    deaths: Floats
    """For each start, once the epidemic has run out."""
    deaths_without: float
    """The same with this lockdown left out."""
    best: date

    def deaths_from(self, start: date) -> float | None:
        """None for a start that the slider does not allow."""
        if not EARLIEST_START <= start <= LATEST_START:
            return None
        return float(self.deaths[(start - EARLIEST_START).days])

    @property
    def fewest_deaths(self) -> float:
        return float(self.deaths[(self.best - EARLIEST_START).days])


def _eventual_deaths(parameters: JValueParameters, policy: Policy) -> float:
    # What is still to come after ten years counts too, so that no date wins by delay alone.
    course = run_epidemic(parameters, policy)
    infected = float(course.infected[-1]) + infections_to_come(parameters, course)
    return infected * severity(policy.fatality_table).deaths


def best_timing(parameters: JValueParameters) -> Timing | None:
    """Time the second lockdown if there is one, or else the first. None if there is neither.

    Among equally good dates, the one nearest to the present start wins.
    """
    policy = parameters.policy
    if policy.second_lockdown_days:
        name, without = "second_lockdown_start", policy._replace(second_lockdown_days=0)
    elif policy.lockdown_days:
        name, without = "lockdown_start", policy._replace(lockdown_days=0)
    else:
        return None

    def starting(day: date) -> Policy:
        if policy.second_lockdown_days:
            return policy._replace(second_lockdown_start=day)
        return policy._replace(lockdown_start=day)

    days = [EARLIEST_START + timedelta(offset) for offset in range(_STARTS)]
    deaths = np.array([_eventual_deaths(parameters, starting(day)) for day in days])
    present: date = getattr(policy, name)
    equals = [days[index] for index in np.flatnonzero(deaths < deaths.min() + _TIE)]
    return Timing(
        parameter=name,
        starts=days_from(EARLIEST_START, _STARTS),
        deaths=deaths,
        deaths_without=_eventual_deaths(parameters, without),
        best=min(equals, key=lambda day: abs(day - present)),
    )
