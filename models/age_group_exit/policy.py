"""A policy's dates, the restrictions that follow from them, and what those cost."""

from typing import NamedTuple, Self

import numpy as np

from models.age_group_exit import population
from models.age_group_exit.parameters import (
    KNOTS,
    LAST_RELEASES,
    LOCKDOWN_WEIGHTS,
    RELEASES,
    AgeGroupParameters,
)
from models.core.arrays import Floats
from models.runtime.compiling import kernel

YEAR = 365


class Policy(NamedTuple):
    """Whole days, so that restrictions change in a straight line within any one day."""

    releases: Floats
    knots: Floats
    """Sorted. Each pair starts and ends one stage of easing."""

    @classmethod
    def of(cls, parameters: AgeGroupParameters) -> Self:
        releases = np.clip(asked_releases(parameters), 0, LAST_RELEASES)
        return cls(releases, np.sort(asked_knots(parameters)))

    def as_changes(self) -> dict[str, int]:
        """The parameter values that set this policy."""
        days = [*zip(RELEASES, self.releases, strict=True), *zip(KNOTS, self.knots, strict=False)]
        return {name: int(day) for name, day in days} | {"release_shift_days": 0}


def asked_releases(parameters: AgeGroupParameters) -> Floats:
    """Release days after the shift, before they are held within their limits."""
    days = np.array([getattr(parameters, name) for name in RELEASES], dtype=float)
    return np.asarray(days + parameters.release_shift_days)


def asked_knots(parameters: AgeGroupParameters) -> Floats:
    """The days of the stages in use, before they are sorted."""
    names = KNOTS[: 2 * parameters.distancing_stages]
    return np.array([getattr(parameters, name) for name in names], dtype=float)


def contacts_kept(parameters: AgeGroupParameters, policy: Policy) -> Floats:
    """The share of outside contacts kept as each day opens (row 0) and closes (row 1).

    One day's close differs from the next one's opening where a stage takes no time.
    """
    first, last = parameters.contacts_at_start, parameters.contacts_at_end
    return first + (last - first) * _share_eased(policy.knots, parameters.horizon_days)


@kernel()
def _share_eased(knots: Floats, days: int) -> Floats:
    eased = np.empty((2, days))
    stages, finished = len(knots) // 2, 0
    for day in range(days):
        while finished < stages and knots[2 * finished + 1] <= day:
            finished += 1
        opening = closing = float(finished)
        if finished < stages and knots[2 * finished] <= day:
            start, end = knots[2 * finished], knots[2 * finished + 1]
            opening += (day - start) / (end - start)
            closing += (day + 1 - start) / (end - start)
        eased[0, day], eased[1, day] = opening / stages, closing / stages
    return eased


def lockdown_costs(parameters: AgeGroupParameters, policy: Policy) -> Floats:
    """By age group. Each day of lockdown costs in proportion to how long it has lasted."""
    days, ramp = policy.releases, parameters.release_ramp_days
    easing = np.minimum(np.maximum(parameters.horizon_days - days, 0), ramp)
    in_full = np.minimum(days, parameters.horizon_days) ** 2
    while_easing = easing * (2 * days + easing - easing * (days + 2 * easing / 3) / ramp)
    weights = LOCKDOWN_WEIGHTS[parameters.lockdown_cost_weights]
    kept_in = population.people() * weights * (1 - np.array(parameters.going_out))
    return np.asarray(parameters.lockdown_year_cost / YEAR**2 * kept_in * (in_full + while_easing))


def distancing_costs(parameters: AgeGroupParameters, kept: Floats) -> Floats:
    """By age group, from the result of `contacts_kept`."""
    years = max(0.0, float(kept.size - kept.sum())) / 2 / YEAR
    per_person = parameters.lockdown_year_cost * parameters.distancing_cost_ratio * years
    return per_person * population.people()
