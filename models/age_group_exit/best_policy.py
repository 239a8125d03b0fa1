"""The best policy for a goal, how it fares if assumptions are wrong, and the cost frontier."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from models.age_group_exit.outcome import Outcome
from models.age_group_exit.parameters import AgeGroupParameters
from models.age_group_exit.policy import Policy
from models.age_group_exit.search import EVALUATIONS, Goal, Search
from models.age_group_exit.simulation import AgeGroupResult, simulate
from models.core.settings import Number

Watcher = Callable[[float, Outcome], None]
"""Told the share of the work done, and the best outcome so far. It raises to stop the work."""

FRONTIER_CAPS = 10
_EVALUATIONS_A_CAP = 1_280
_NOBODY = 1e-9
# The paper's own step from 2.4 to 2.8, and lockdown that is a fifth of normal life looser.
_EXTRA_INFECTIVITY = 0.4
_EXTRA_GOING_OUT = 0.2


def _unwatched(share_done: float, best: Outcome) -> None:
    """The Watcher for callers who are not watching."""


@dataclass(frozen=True)
class BestPolicy:
    result: AgeGroupResult
    outcome: Outcome
    """As the search judged it."""
    goal_met: bool
    counts_later: bool
    """Whether the search counted what follows the last day, as a policy won by delay without it."""
    evaluations: int


@dataclass(frozen=True)
class Frontier:
    points: list[tuple[Policy, Outcome]]
    """Cheapest first, each with fewer deaths than the last."""
    counts_later: bool


def _run_best(search: Search, goal: Goal) -> AgeGroupResult:
    return simulate(search.parameters.with_changes(**search.best(goal)[0].as_changes()))


def _puts_off_a_wave(result: AgeGroupResult) -> bool:
    return result.summary["deaths_uncounted"] > max(100, 0.25 * result.summary["deaths"])


def _searched(
    parameters: AgeGroupParameters, goal: Goal, evaluations: int, at_random: bool, watch: Watcher
) -> Search:
    """Search once and, if the winner only puts a wave off, again with that wave counted."""

    def carry_out(search: Search) -> Search:
        budget = search.affordable(evaluations)

        def report(best: Outcome) -> None:
            watch(min(search.evaluations / budget, 1), best)

        if at_random:
            search.try_at_random(goal, budget, report)
        else:
            search.try_grid(goal, report)
            search.evolve(goal, budget - search.evaluations, report)
        return search

    first = carry_out(Search(parameters))
    if _puts_off_a_wave(_run_best(first, goal)):
        return carry_out(Search(parameters, counts_later=True))
    return first


def find_best_policy(
    parameters: AgeGroupParameters,
    goal: Goal,
    *,
    at_random: bool = False,
    evaluations: int = EVALUATIONS,
    watch: Watcher = _unwatched,
) -> BestPolicy:
    """The cheapest policy found within the limits or, failing that, the nearest to them."""
    search = _searched(parameters, goal, evaluations, at_random, watch)
    _, outcome = search.best(goal)
    met = not goal.excess(outcome)
    return BestPolicy(
        _run_best(search, goal), outcome, met, search.counts_later, search.evaluations
    )


def setbacks(parameters: AgeGroupParameters) -> dict[str, AgeGroupParameters]:
    """The same policy with each of three assumptions changed, where there is room to change it."""
    infectivity = parameters.setting_as("infectivity", Number)
    higher = min(round(parameters.infectivity + _EXTRA_INFECTIVITY, 10), infectivity.maximum)
    looser = min(round(max(parameters.going_out) + _EXTRA_GOING_OUT, 10), 1.0)
    changed = {
        "infectivity": parameters.with_changes(infectivity=higher),
        "compliance": parameters.with_changes(
            lockdown_outside_working=looser, lockdown_outside_other=looser
        ),
        "banding": parameters.with_changes(
            banding="reciprocal" if parameters.banding == "paired" else "paired"
        ),
    }
    return {name: other for name, other in changed.items() if other != parameters}


def find_frontier(
    parameters: AgeGroupParameters,
    *,
    evaluations_a_cap: int = _EVALUATIONS_A_CAP,
    watch: Watcher = _unwatched,
) -> Frontier:
    """The cheapest restrictions found for each of a range of death tolls."""
    fewest_deaths, cheapest = Goal(max_deaths=_NOBODY), Goal(counts_deaths=False)
    rounds = FRONTIER_CAPS + 1
    search = _searched(
        parameters, fewest_deaths, evaluations_a_cap, False, lambda _, best: watch(0, best)
    )
    most, fewest = (max(search.best(goal)[1].deaths, _NOBODY) for goal in (cheapest, fewest_deaths))
    # The last few deaths cost out of all proportion, and would squash the rest of the curve.
    caps = np.geomspace(most, min(1.03 * fewest, most), rounds)[1:]
    goals = [Goal(max_deaths=float(cap), counts_deaths=False) for cap in caps]
    for done, goal in enumerate(goals, start=1):
        search.evolve(goal, search.affordable(evaluations_a_cap), partial(watch, done / rounds))

    found = [search.best(goal) for goal in (cheapest, *goals)]
    found.sort(key=lambda point: (point[1].restriction_cost, point[1].deaths))
    points = found[:1]
    for policy, outcome in found:
        if outcome.deaths < points[-1][1].deaths:
            points.append((policy, outcome))
    return Frontier(points, search.counts_later)
