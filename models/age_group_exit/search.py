"""Searches release days and distancing stages for the cheapest policy within given limits."""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, differential_evolution

from models.age_group_exit.epidemic import AFTERMATH_DAYS, Epidemic
from models.age_group_exit.kernels import GROUPS
from models.age_group_exit.outcome import Outcome, assess
from models.age_group_exit.parameters import LAST_KNOT, LAST_RELEASES, AgeGroupParameters
from models.age_group_exit.policy import Policy
from models.core.arrays import Floats

GUARDS = {"contacts_at_end": 1.0, "imported_cases": 1.0, "run_out_days": 365}
"""Without these, the cheapest policy holds the virus down until the count of deaths stops."""

EVALUATIONS = 5_000
# 900 days and the guards' run-out, at one step a day.
_FULL_BUDGET_STEPS = 1_265
_POPULATION = 32
_JITTER = 0.03
_SEED = 2020
_REPORT_EVERY = 128
# Above any cost that the sliders allow, so that a policy within the limits always wins.
_OVER_LIMITS = 1e18


@dataclass(frozen=True)
class Goal:
    max_deaths: float = math.inf
    max_beds: float = math.inf
    counts_deaths: bool = True
    """Whether the cost to be lowered includes that of deaths, or is of restrictions alone."""

    def excess(self, outcome: Outcome) -> float:
        """Zero within the limits, and larger the further outside them."""
        ratios = (outcome.deaths / self.max_deaths, outcome.peak_beds_needed / self.max_beds)
        return sum(math.log(ratio) for ratio in ratios if ratio > 1)

    def score(self, outcome: Outcome) -> float:
        if excess := self.excess(outcome):
            return _OVER_LIMITS * (1 + excess)
        return outcome.total_cost if self.counts_deaths else outcome.restriction_cost


def guarded(parameters: AgeGroupParameters, stated: Collection[str]) -> AgeGroupParameters:
    return parameters.with_changes(**{k: v for k, v in GUARDS.items() if k not in stated})


class Search:
    """Every policy tried under one set of assumptions, so that none is run twice.

    A policy is tried as whole days, so the limits hold for exactly the dates that are reported.
    """

    def __init__(self, parameters: AgeGroupParameters, counts_later: bool = False) -> None:
        self.parameters = parameters
        self.counts_later = counts_later
        """Whether deaths and beds after the last counted day are held against a policy."""
        self._epidemic = Epidemic(parameters)
        last_days = np.array([*LAST_RELEASES, *[LAST_KNOT] * 2 * parameters.distancing_stages])
        self._last_days = np.minimum(last_days, parameters.horizon_days)
        self._tried: dict[tuple[int, ...], Outcome] = {}
        self.evaluations = 0

    def affordable(self, evaluations: int) -> int:
        """Fewer evaluations where each takes more steps, so that no setting makes a search long."""
        days = self.parameters.counted_days + (AFTERMATH_DAYS if self.counts_later else 0)
        steps = days * self._epidemic.steps_a_day
        return min(evaluations, evaluations * _FULL_BUDGET_STEPS // steps)

    def best(self, goal: Goal) -> tuple[Policy, Outcome]:
        days = min(self._tried, key=lambda days: goal.score(self._tried[days]))
        return _as_policy(days), self._tried[days]

    def try_days(self, days: Floats) -> Outcome:
        """Run nine release days followed by the knots, in any order."""
        whole = np.minimum(np.rint(days), self._last_days).astype(int).tolist()
        key = (*whole[:GROUPS], *sorted(whole[GROUPS:]))
        self.evaluations += 1
        if key not in self._tried:
            self._tried[key] = assess(self._epidemic, _as_policy(key), self.counts_later)
        return self._tried[key]

    def try_grid(self, goal: Goal, watch: Callable[[Outcome], None]) -> None:
        for days in self._grid():
            self._try_watched(days, goal, watch)

    def try_at_random(self, goal: Goal, evaluations: int, watch: Callable[[Outcome], None]) -> None:
        shares = np.random.default_rng(_SEED).random((evaluations, len(self._last_days)))
        for days in shares * self._last_days:
            self._try_watched(days, goal, watch)

    def evolve(self, goal: Goal, evaluations: int, watch: Callable[[Outcome], None]) -> None:
        """Improve on the best policies so far by differential evolution.

        It works on the square roots of the days, because good policies have many days near zero.
        """
        random = np.random.default_rng(_SEED)
        ranked = sorted(self._tried, key=lambda days: goal.score(self._tried[days]))
        start = np.sqrt(np.array(ranked[:_POPULATION]) / self._last_days)
        start[1:] += random.normal(0, _JITTER, start[1:].shape)

        def score(roots: Floats) -> float:
            # Bounds reach below zero, so that day 0 is a region to land in and not an edge.
            days = self._last_days * np.maximum(roots, 0) ** 2
            return goal.score(self._try_watched(days, goal, watch))

        differential_evolution(
            score,
            Bounds(np.full(start.shape[1], -0.1), np.ones(start.shape[1])),
            init=start,
            maxiter=max(evaluations // _POPULATION - 1, 0),
            tol=0,
            polish=False,
            rng=random,
        )

    def _try_watched(self, days: Floats, goal: Goal, watch: Callable[[Outcome], None]) -> Outcome:
        outcome = self.try_days(days)
        if self.evaluations % _REPORT_EVERY == 0:
            watch(min(self._tried.values(), key=goal.score))
        return outcome

    def _grid(self) -> Iterator[Floats]:
        """Simple policies: shield the old for a while, or have everyone distance for a while."""
        for first_shielded in range(3, GROUPS):
            for release in range(20, 400, 20):
                for distancing_ends in (0, release, 1.5 * release):
                    days = np.zeros(len(self._last_days))
                    days[first_shielded:GROUPS] = release
                    days[-2:] = distancing_ends
                    yield days
                # Keeping one sociable group in for longer can stand in for distancing.
                days = np.zeros(len(self._last_days))
                days[first_shielded:GROUPS] = release
                days[[first_shielded, GROUPS - 1]] = 1.5 * release
                yield days
        for distancing_ends in range(0, LAST_KNOT + 1, 30):
            days = np.zeros(len(self._last_days))
            days[GROUPS:] = distancing_ends
            yield days


def _as_policy(days: tuple[int, ...]) -> Policy:
    return Policy(np.array(days[:GROUPS], dtype=float), np.array(days[GROUPS:], dtype=float))
