"""What a search is asked for, and how plans are ranked against it."""

import math
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from models.core.arrays import Floats
from models.plan.plans import Plan
from models.plan.stress.cases import Outcomes
from models.plan.world import World

NINE_IN_TEN = 0.9


class Fault(Enum):
    """Why a plan was set aside, and what an Objection's amount then is."""

    STARTS_EARLY = auto()
    """Its first day."""
    TRIGGERS_EARLY = auto()
    """The day on which its trigger goes on."""
    OVER_BEDS = auto()
    """Its peak of patients."""
    TOO_MANY_DEATHS = auto()
    """Its deaths, with those put off."""
    LIMITS_TOGETHER = auto()
    """Each limit holds often enough alone. This is the share of cases in which both do."""


@dataclass(frozen=True)
class Objection:
    fault: Fault
    amount: float
    """In the worst model or, across futures, at the edge of the worst tenth of the cases."""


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
        return np.maximum(outcomes.peak_inpatients / beds, outcomes.deaths_in_all / self.max_deaths)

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

    def objections(self, plan: Plan, outcomes: Outcomes, world: World) -> tuple[Objection, ...]:
        """Every reason to set a plan aside, given its outcomes alone."""

        def worst(values: Floats) -> float:
            return float(np.quantile(values, self.share_needed, method="inverted_cdf"))

        starts, _ = plan.span(world.vaccine_day) or (math.inf, None)
        triggers = -worst(-outcomes.first_triggered)
        peak, deaths = worst(outcomes.peak_inpatients), worst(outcomes.deaths_in_all)
        over_beds, too_many = self.within_beds and peak > world.spare_beds, deaths > self.max_deaths
        load = self.load(outcomes, world)
        faults = (
            (starts < self.earliest_day, Fault.STARTS_EARLY, starts),
            (triggers < self.earliest_day, Fault.TRIGGERS_EARLY, triggers),
            (over_beds, Fault.OVER_BEDS, peak),
            (too_many, Fault.TOO_MANY_DEATHS, deaths),
            (
                worst(load) > 1 and not (over_beds or too_many),
                Fault.LIMITS_TOGETHER,
                (load <= 1).mean(),
            ),
        )
        return tuple(Objection(fault, float(amount)) for holds, fault, amount in faults if holds)
