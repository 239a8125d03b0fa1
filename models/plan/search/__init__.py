"""Searches for the plan with the lowest mean total cost, and maps deaths against money.

It first spreads its tries along that frontier, which also gives it varied plans to start from. It
then closes in on the goal, varying the best plans of fewer and fewer kinds.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import cycle
from random import Random

from models.plan.engine.spread import MODELS
from models.plan.parameters import PlanParameters
from models.plan.plans import Plan
from models.plan.presets import plans_for
from models.plan.search.designs import DesignSpace
from models.plan.search.goal import Goal, Objection
from models.plan.search.trials import Trials
from models.plan.search.tries import Try, tries_of, unbeaten
from models.plan.stress import FUTURES
from models.plan.stress.cases import Case, Outcomes, in_every_model, run_cases
from models.plan.stress.futures import JUDGING_SEED, Ranges, draw_futures, ranges_for
from models.plan.world import World

FOUND, YOURS, FIRST_PRESET = range(3)
"""Places among a Search's plans."""

_FRONTIER_POINTS = 15
_KNOWN_KEPT = 2
"""How many of the reader's plan and the presets go on to compete in each later stage."""
_SHARE_FOR_JUDGING = 0.3
_NEXT_TO_NOTHING = 0.005
"""As a share of a plan's total cost."""

Watch = Callable[[float, Try], None]
"""Told the share done and the best so far. It raises to stop the search."""


@dataclass(frozen=True, kw_only=True)
class _Stage:
    """Few cases find the kind of plan, but flatter it, so later stages have more."""

    cases: int
    population: int
    """One short of whole batches, which leaves a lane for no restrictions."""
    spreading_rounds: int = 0
    closing_rounds: int
    kinds: int
    """How many are varied in the first closing round. The last varies one."""

    @property
    def runs(self) -> int:
        return self.cases * self.population * (1 + self.spreading_rounds + self.closing_rounds)


_AS_SET = (
    _Stage(cases=3, population=31, spreading_rounds=20, closing_rounds=55, kinds=24),
    _Stage(cases=3, population=15, closing_rounds=8, kinds=4),
)
_ACROSS_FUTURES = (
    _Stage(cases=18, population=23, spreading_rounds=8, closing_rounds=22, kinds=12),
    _Stage(cases=96, population=15, closing_rounds=6, kinds=4),
    _Stage(cases=384, population=7, closing_rounds=2, kinds=2),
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
    objections: tuple[tuple[Objection, ...], ...]
    """Why each plan was set aside, if it was, on the cases of `judged`."""
    frontier: tuple[Try, ...]
    """From the least money to fewest deaths, on the cases of `judged`."""

    @property
    def meets_goal(self) -> tuple[bool, ...]:
        """For each plan: in every model or, across futures, in nine in ten of the unseen cases."""
        return tuple(not each for each in self.objections)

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
    stages = _ACROSS_FUTURES if goal.across_futures else _AS_SET
    space, random = DesignSpace(goal.earliest_day, world.vaccine_day, parameters.plan), Random(seed)
    known = (parameters.plan, *plans_for(parameters).values())
    near = [space.design_near(plan) for plan in known]
    designs = dict(zip([*known, *map(space.plan_of, near)], near * 2, strict=True))
    starts, done = [plan for plan in designs if space.waits(plan)], list[Trials]()
    runs_made, runs = 0, sum(stage.runs for stage in stages)
    puts_off = goal.max_deaths < math.inf or _puts_off(known, world)

    def after_round(best: Try) -> None:
        nonlocal runs_made
        runs_made += stages[len(done)].cases * stages[len(done)].population
        watch(runs_made / runs * (1 - _SHARE_FOR_JUDGING), best)

    for place, stage in enumerate(stages):
        own_seed = JUDGING_SEED + 1 + seed * len(stages) + place
        cases = (
            _by_turns(world, ranges, stage.cases, own_seed)
            if goal.across_futures
            else _as_set(world)
        )
        later_years = puts_off or stage is stages[-1]
        trials = Trials(space, goal, cases, random, after_round, designs, later_years)
        trials.run(_carried_on(done[-1], known, stage.population) if done else starts)
        _improve(trials, stage, at_random)
        done.append(trials)

    best = done[-1].best
    return _judged(
        world,
        ranges,
        goal,
        plans=(best.plan, *known),
        frontier=done[0].frontier(_FRONTIER_POINTS),
        tries=len({plan for trials in done for plan in trials.tried}),
        on_progress=lambda share: watch(1 - _SHARE_FOR_JUDGING * (1 - share), best),
    )


def _puts_off(plans: Sequence[Plan], world: World) -> bool:
    """If not even plans that wait for a vaccine do, only the last stage need count that."""
    ledger = run_cases(plans, _as_set(world)).ledger
    return bool((ledger.rows["put_off"] > _NEXT_TO_NOTHING * ledger.total).any())


def _carried_on(trials: Trials, known: Sequence[Plan], count: int) -> list[Plan]:
    rivals = sorted(filter(trials.tried.__contains__, known), key=lambda p: trials.tried[p].rank)
    return [*trials.best_of_each_kind(count - _KNOWN_KEPT), *rivals[:_KNOWN_KEPT]]


def _improve(trials: Trials, stage: _Stage, at_random: bool) -> None:
    for turn in range(-stage.spreading_rounds, stage.closing_rounds):
        if at_random or turn < -0.75 * stage.spreading_rounds:
            trials.draw_blind(stage.population)
        elif turn < 0:
            trials.vary(stage.population, trials.frontier(stage.population))
        else:
            kinds = round(stage.kinds ** (1 - turn / (stage.closing_rounds - 1)))
            trials.vary(stage.population, trials.best_of_each_kind(kinds))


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
    waits = DesignSpace(goal.earliest_day, world.vaccine_day, plans[YOURS]).waits
    return Search(
        goal=goal,
        tries=tries,
        plans=plans,
        as_set=as_set.of(slice(len(plans))),
        unseen=unseen.of(slice(len(plans))),
        objections=tuple(
            goal.objections(plan, outcomes.of([place]), world) for place, plan in enumerate(plans)
        ),
        frontier=tuple(unbeaten([each for each in judged if waits(each.plan)])),
    )
