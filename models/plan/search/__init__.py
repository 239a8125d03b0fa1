"""Searches for the plan with the lowest mean total cost, and maps deaths against output lost.

It first spreads its tries along that frontier, which also gives it varied plans to start from. It
then closes in on the goal, and lastly polishes the best plan.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import cycle

import numpy as np

from models.plan.engine.spread import MODELS
from models.plan.parameters import PlanParameters
from models.plan.plans import Plan
from models.plan.presets import PLANS
from models.plan.search.goal import Goal
from models.plan.search.plan_space import KINDS, PlanSpace
from models.plan.search.trials import Trials
from models.plan.search.tries import Try, tries_of, unbeaten
from models.plan.stress import FUTURES
from models.plan.stress.cases import Case, Outcomes, in_every_model, run_cases
from models.plan.stress.futures import JUDGING_SEED, Ranges, draw_futures, ranges_for
from models.plan.world import World

FOUND, YOURS, FIRST_PRESET = range(3)
"""Places among a Search's plans."""

_FRONTIER_POINTS = 17
_POLISHED = 16
_SHARE_FOR_JUDGING = 0.2

Watch = Callable[[float, Try], None]
"""Told the share done and the best so far. It raises to stop the search."""


@dataclass(frozen=True, kw_only=True)
class _Effort:
    population: int
    spreading_rounds: int
    closing_rounds: int
    rough_cases: int
    polishing: tuple[tuple[int, int], ...]
    """Stages of so many cases and rounds. Few cases find the kind of plan, but flatter it."""

    @property
    def rough_rounds(self) -> int:
        return 1 + self.spreading_rounds + len(KINDS) * self.closing_rounds

    @property
    def runs(self) -> int:
        rough = self.rough_rounds * self.population * self.rough_cases
        return rough + sum(cases * (1 + rounds) * _POLISHED for cases, rounds in self.polishing)


_AS_SET = _Effort(
    population=48, spreading_rounds=25, closing_rounds=20, rough_cases=3, polishing=((3, 40),)
)
_ACROSS_FUTURES = _Effort(
    population=24,
    spreading_rounds=12,
    closing_rounds=14,
    rough_cases=24,
    polishing=((96, 20), (384, 4)),
)


@dataclass(frozen=True, kw_only=True)
class Search:
    goal: Goal
    tries: int
    plans: tuple[Plan, ...]
    """The plan found, the reader's own, and then the presets."""
    as_set: Outcomes
    """Those plans in the three models, for the virus as set."""
    unseen: Outcomes
    """The same in the stress test's cases, which the search never saw."""
    meets_goal: tuple[bool, ...]
    """For each plan: in every model or, across futures, in nine in ten of the unseen cases."""
    frontier: tuple[Try, ...]
    """From least output lost to fewest deaths, on the cases of `judged`."""

    @property
    def goal_met(self) -> bool:
        return self.meets_goal[FOUND]

    @property
    def judged(self) -> Outcomes:
        return self.unseen if self.goal.across_futures else self.as_set


def lowest_cost_plan(
    parameters: PlanParameters,
    goal: Goal,
    ranges: Ranges | None = None,
    watch: Watch = lambda share_done, best: None,
    *,
    seed: int = 0,
    at_random: bool = False,
) -> Search:
    """The lowest that it finds, which need not be the lowest that there is. All three years count.

    `at_random` spends the same number of tries on plans drawn blind, as a yardstick.
    """
    world, ranges = parameters.world, ranges or ranges_for(parameters)
    effort = _ACROSS_FUTURES if goal.across_futures else _AS_SET
    space, random = PlanSpace(goal.earliest_day, parameters.plan), np.random.default_rng(seed)
    known = (parameters.plan, *PLANS.values())
    waiting = [plan for plan in known if space.waits(plan)]
    runs_made = 0

    def after_round(runs: int, best: Try) -> None:
        nonlocal runs_made
        runs_made += runs
        watch(min(runs_made / effort.runs, 1) * (1 - _SHARE_FOR_JUDGING), best)

    def trials(count: int, stage: int) -> Trials:
        own_seed = JUDGING_SEED + 1 + seed * (1 + len(effort.polishing)) + stage
        cases = _by_turns(world, ranges, count, own_seed) if goal.across_futures else _as_set(world)
        return Trials(space, goal, cases, random, after_round)

    rough = trials(effort.rough_cases, 0)
    rough.ranks([*waiting, *(space.plan_at(space.point_near(plan)) for plan in known)])
    rough.draw_blind(effort.population, effort.rough_rounds if at_random else 1)
    if not at_random:
        rough.spread_out(effort.population, effort.spreading_rounds)
        rough.close_in(effort.population, effort.closing_rounds)

    fine, tried, polish = rough, set(rough.tried), None
    for stage, (cases, rounds) in enumerate(effort.polishing, 1):
        early, late = fine.best_of_each_kind(_POLISHED)
        varied = [*waiting, *early[::4], *late[::4]]
        fine = trials(cases, stage)
        fine.ranks(varied)
        if at_random:
            fine.draw_blind(_POLISHED, rounds)
        else:
            polish = polish or fine.polisher(_POLISHED)
            for _ in range(rounds):
                polish(fine)
        tried |= fine.tried.keys()

    best = fine.tried[fine.best(1)[0]]
    return _judged(
        world,
        ranges,
        goal,
        plans=(best.plan, *known),
        frontier=rough.frontier(_FRONTIER_POINTS),
        tries=len(tried),
        on_progress=lambda share: watch(1 - _SHARE_FOR_JUDGING * (1 - share), best),
    )


def _as_set(world: World) -> list[Case]:
    return in_every_model([world])


def _by_turns(world: World, ranges: Ranges, count: int, seed: int) -> list[Case]:
    """One model to a future, which sees three times the futures for the same work."""
    return list(zip(draw_futures(world, ranges, count, seed).worlds(), cycle(MODELS)))


def _judged(
    world: World,
    ranges: Ranges,
    goal: Goal,
    *,
    plans: tuple[Plan, ...],
    frontier: Sequence[Plan],
    tries: int,
    on_progress: Callable[[float], None],
) -> Search:
    everything = [*plans, *frontier]
    as_set = run_cases(everything, _as_set(world))
    unseen = run_cases(
        everything if goal.across_futures else plans,
        in_every_model(draw_futures(world, ranges, FUTURES).worlds()),
        on_progress=on_progress,
    )
    outcomes = unseen if goal.across_futures else as_set
    judged = tries_of(everything, outcomes, goal.ranks(outcomes, world, goal.share_needed))
    waits = PlanSpace(goal.earliest_day, plans[YOURS]).waits
    return Search(
        goal=goal,
        tries=tries,
        plans=plans,
        as_set=as_set.of(slice(len(plans))),
        unseen=unseen.of(slice(len(plans))),
        meets_goal=tuple(each.within_limits and waits(each.plan) for each in judged[: len(plans)]),
        frontier=tuple(unbeaten([each for each in judged if waits(each.plan)])),
    )
