"""One set of assumptions, prepared so that many policies can be run against it."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from models.age_group_exit import kernels, population
from models.age_group_exit.kernels import GROUPS, STAGES, Flows, Mixing
from models.age_group_exit.parameters import AgeGroupParameters
from models.core.arrays import Floats
from models.places.contacts import housemate_chances

AFTERMATH_DAYS = 730
"""How far past the last counted day to look for deaths that a policy has only put off."""

# The most stages of infection that may pass in one step. Runge-Kutta is unstable not far above.
_STAGES_A_STEP = 1.3
_LONG_AGO = np.full(GROUPS, -1e6)


class Course(NamedTuple):
    """The last state, and each day's infected and ended infections by the kernel's columns."""

    state: Floats
    infected: Floats
    ended: Floats


class Care(NamedTuple):
    deaths: Floats
    """By day, then age group."""
    turned_away: Floats
    beds_in_use: Floats
    beds_needed: Floats


def _mixing(chance: float, infectious_days: float, banding: str, time_outside: float) -> Mixing:
    return Mixing(
        chance * population.contacts("outside", banding) / time_outside**2,
        chance * population.contacts("home", banding) / (1 - time_outside) ** 2,
        housemate_chances(),
        float(infectious_days),
        time_outside,
    )


@lru_cache(maxsize=256)
def _chance_times_days(infectivity: float, banding: str, time_outside: float) -> float:
    """Only the product of the chance of infection and the days infectious sets infectivity."""
    outside, home = np.empty((2, GROUPS, GROUPS))

    def excess(product: float) -> float:
        mixing = _mixing(product, 1, banding, time_outside)
        kernels.fill_transmission(mixing, np.full(GROUPS, time_outside), outside, home)
        return float(np.abs(np.linalg.eigvals(outside + home)).max()) - infectivity

    return float(brentq(excess, 0.01, 1.0))


class Epidemic:
    def __init__(self, parameters: AgeGroupParameters) -> None:
        self.parameters = p = parameters
        product = _chance_times_days(p.infectivity, p.banding, p.normal_time_outside)
        self.infection_chance = product / p.infectious_days
        self.steps_a_day = math.ceil(STAGES / (_STAGES_A_STEP * p.infectious_days))
        self.flows = Flows(
            stage_rate=STAGES / p.infectious_days,
            spreading=1 - p.symptomatic_share * (1 - p.symptomatic_mixing),
            not_immune=p.not_immune_share,
            imported=p.imported_cases / GROUPS,
            newcomers=p.susceptible_arrivals / GROUPS,
        )
        self._mixing = _mixing(
            self.infection_chance, p.infectious_days, p.banding, p.normal_time_outside
        )
        self._going_out = np.array(p.going_out)
        self._critical = p.symptomatic_share * population.critical_share()
        self._start = np.zeros(kernels.STATE_SIZE)
        self._start[kernels.SEEDED] = p.seed_cases
        row(self._start, kernels.PEOPLE)[:] = population.people()
        for first in (kernels.SUSCEPTIBLE, kernels.NEVER_INFECTED):
            row(self._start, first)[:] = population.people() - p.seed_cases

    def run(self, releases: Floats, kept: Floats) -> Course:
        """The policy period, then the run-out."""
        policy = self._advance(self._start, self.flows, releases, kept)
        if not self.parameters.run_out_days:
            return policy
        return self._unrestricted(policy, self.parameters.run_out_days, self.flows)

    def lockdown_effect(self) -> float:
        """The fall in transmission on day 0, with every age locked down."""
        p, (outside, home) = self.parameters, np.empty((2, GROUPS, GROUPS))

        def transmission(going_out: Floats, kept: float) -> float:
            time_out = p.normal_time_outside * going_out
            kernels.fill_transmission(self._mixing, time_out, outside, home)
            return float(np.abs(np.linalg.eigvals(kept * outside + home)).max())

        normal = transmission(np.ones(GROUPS), 1)
        return 1 - transmission(self._going_out, p.contacts_at_start) / normal

    def with_aftermath(self, course: Course) -> Course:
        """Lengthened by normal life, in which a case a day from abroad starts any wave to come."""
        imported = max(self.parameters.imported_cases, 1) / GROUPS
        return self._unrestricted(course, AFTERMATH_DAYS, self.flows._replace(imported=imported))

    def _unrestricted(self, so_far: Course, days: int, flows: Flows) -> Course:
        more = self._advance(so_far.state, flows, _LONG_AGO, np.ones((2, days)))
        infected = np.concatenate([so_far.infected, more.infected])
        return Course(more.state, infected, np.concatenate([so_far.ended, more.ended]))

    def care(self, course: Course) -> Care:
        p = self.parameters
        beds, stay = float(p.critical_beds), p.critical_stay_days
        return Care(
            *kernels.ration_beds(course.ended, self._critical, beds, stay, p.critical_survival)
        )

    def _advance(self, state: Floats, flows: Flows, releases: Floats, kept: Floats) -> Course:
        ramp = float(self.parameters.release_ramp_days)
        return Course(
            *kernels.advance(
                state, self._mixing, flows, self._going_out, releases, ramp, kept, self.steps_a_day
            )
        )


def row(state: Floats, first: int) -> Floats:
    """The age groups' part of one row of a state."""
    return state[first : first + GROUPS]
