"""One set of cases, and the ways of choosing which plans to run through it next."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any

import numpy as np
from scipy.optimize import Bounds, differential_evolution

from models.core.arrays import Floats
from models.plan.plans import Plan
from models.plan.search.goal import Goal
from models.plan.search.plan_space import DIMENSIONS, KINDS, PlanSpace, triggers_early
from models.plan.search.tries import Try, evenly_spaced, tries_of, unbeaten
from models.plan.stress.cases import Case, run_cases

_SHARE_AIMED_AT = 0.925
"""Above nine in ten, so that limits met in the search still hold on other futures."""
_WEIGHT, _NOISE = 0.6, 0.1
_POLISHING_REACH = 0.1
_RANK = attrgetter("rank")


@dataclass
class Trials:
    """Every plan that is run is remembered, and never run twice."""

    space: PlanSpace
    goal: Goal
    cases: Sequence[Case]
    random: np.random.Generator
    after_round: Callable[[int, Try], None]
    """Told how many runs were asked for, and the best so far."""
    tried: dict[Plan, Try] = field(default_factory=dict)

    def ranks(self, plans: Sequence[Plan]) -> Floats:
        if new := [plan for plan in dict.fromkeys(plans) if plan not in self.tried]:
            outcomes = run_cases(new, self.cases)
            share = _SHARE_AIMED_AT if self.goal.across_futures else 1
            ranks = self.goal.ranks(outcomes, self.cases[0][0], share)
            self.tried |= zip(new, tries_of(new, outcomes, ranks), strict=True)
        self.after_round(len(plans) * len(self.cases), min(self.tried.values(), key=_RANK))
        return np.array([self.tried[plan].rank for plan in plans])

    def ranks_at(self, points: Floats) -> Floats:
        return self.ranks([self.space.plan_at(point) for point in points])

    def best(self, count: int) -> list[Plan]:
        return [each.plan for each in sorted(self.tried.values(), key=_RANK)[:count]]

    def frontier(self, count: int) -> list[Plan]:
        return [each.plan for each in evenly_spaced(unbeaten(list(self.tried.values())), count)]

    def _points(self, plans: Sequence[Plan]) -> Floats:
        return np.array([self.space.point_near(plan) for plan in plans])

    def draw_blind(self, population: int, rounds: int) -> None:
        for _ in range(rounds):
            self.ranks_at(self.random.random((population, DIMENSIONS)))

    def spread_out(self, population: int, rounds: int) -> None:
        """Nudge points all along the frontier by the differences between others on it."""
        for _ in range(rounds):
            parents = self._points(self.frontier(population))
            base, towards, away = parents[self.random.integers(len(parents), size=(3, population))]
            nudges = _WEIGHT * (towards - away) + self.random.normal(0, _NOISE, base.shape)
            self.ranks_at(np.clip(base + nudges * (self.random.random(base.shape) < 0.5), 0, 1))

    def best_of_each_kind(self, count: int) -> list[list[Plan]]:
        """With an early trigger, and with a late one or none."""
        ordered = self.best(len(self.tried))
        return [
            [plan for plan in ordered if triggers_early(plan) == early][:count]
            for early in (True, False)
        ]

    def close_in(self, population: int, rounds: int) -> None:
        """Differential evolution within each kind of plan, as it never crosses between them."""

        def ranks_of_columns(points: Floats, /) -> Any:
            return self.ranks_at(points.T)

        for best, bounds in zip(self.best_of_each_kind(population * 2), KINDS, strict=True):
            low, high = np.transpose(bounds)
            first = self.random.uniform(low, high, (population, DIMENSIONS))
            for place, plan in enumerate(best[::3]):
                first[place] = self.space.point_near(plan)
            differential_evolution(
                ranks_of_columns,
                Bounds(low, high),
                strategy="randtobest1bin",
                maxiter=rounds - 1,
                init=first,
                tol=0,
                polish=False,
                vectorized=True,
                updating="deferred",
                rng=self.random,
            )

    def polisher(self, population: int) -> Callable[["Trials"], None]:
        """Each call is a round of CMA-ES, which starts here at the best so far.

        Near a minimum it needs far fewer tries than `close_in`. It compares plans only within a
        round, so later rounds can use other cases.
        """
        # It brings in scipy.stats, which is too slow to import before the first page is served.
        from cmaes import CMA

        strategy = CMA(
            self._points(self.best(1))[0],
            _POLISHING_REACH,
            bounds=np.tile([0.0, 1.0], (DIMENSIONS, 1)),
            seed=int(self.random.integers(2**31)),
            population_size=population,
        )

        def polish(trials: Trials) -> None:
            points = np.array([strategy.ask() for _ in range(population)])
            strategy.tell(list(zip(points, trials.ranks_at(points), strict=True)))

        return polish
