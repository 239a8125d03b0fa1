"""What a search is asked for, and how plans are ranked against it."""

import math
from dataclasses import dataclass

import numpy as np

from models.core.arrays import Floats
from models.plan.stress.cases import Outcomes
from models.plan.world import World

NINE_IN_TEN = 0.9


@dataclass(frozen=True, kw_only=True)
class Goal:
    across_futures: bool = False
    within_beds: bool = False
    max_deaths: float = math.inf
    earliest_day: int = 21

    @property
    def share_needed(self) -> float:
        """Of the cases, in which the limits must hold together."""
        return NINE_IN_TEN if self.across_futures else 1.0

    @property
    def has_limits(self) -> bool:
        return self.within_beds or self.max_deaths < math.inf

    def load(self, outcomes: Outcomes, world: World) -> Floats:
        """For each plan and case, how far towards the tighter limit it goes. Over 1 breaks it."""
        beds = world.spare_beds if self.within_beds else math.inf
        return np.maximum(outcomes.peak_inpatients / beds, outcomes.deaths / self.max_deaths)

    def ranks(self, outcomes: Outcomes, world: World, share_needed: float) -> Floats:
        """Lowest first: under 1 by cost, under 2 by excess over the limits, then acting early."""
        cost = outcomes.total_cost.mean(axis=1)
        by_cost = cost / (cost + world.annual_output)
        load = np.quantile(self.load(outcomes, world), share_needed, axis=1, method="inverted_cdf")
        # Cost settles near ties, or a plan could pay anything for one patient fewer.
        over = np.ceil(100 * np.log(np.maximum(load, 1))) + by_cost
        days_early = np.maximum(self.earliest_day - outcomes.first_triggered, 0)
        early = np.quantile(days_early, share_needed, axis=1, method="inverted_cdf")
        allowed = np.where(load > 1, 1 + over / (1 + over), by_cost)
        return np.asarray(np.where(early > 0, 2 + early, allowed))
