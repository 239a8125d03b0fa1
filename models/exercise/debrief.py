"""The truth, and what else the team could have done. It exists only once the exercise is over."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from models.exercise.hidden import Hidden
from models.exercise.hindsight import hindsight
from models.exercise.turns import (
    LAST_DAY,
    TURNS,
    Decision,
    Decisions,
    as_it_happened,
    plan_of,
    with_decision,
)
from models.plan import Plan, PlanParameters, Run, run_plans
from models.plan.presets import plans_for


@dataclass(frozen=True, kw_only=True)
class Swap:
    """One turn played with a neighbour's decision, and what that changes."""

    turn: int
    taken_from: int
    """It is -1 or `TURNS` for the absence of measures before the first turn or after the last."""
    decision: Decision
    deaths: float
    cost: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Debrief:
    world: PlanParameters
    model: str
    decisions: Decisions
    run: Run
    presets: Mapping[str, Run]
    best: Run
    """The cheapest of the search's, the presets, the swaps and the team's own."""
    best_plan: Plan
    beds_could_hold: bool
    swaps: tuple[Swap, ...]

    @property
    def plan(self) -> Plan:
        """For the planner."""
        return as_it_happened(self.decisions, self.run.trigger_spells)


def deaths_after_the_end(run: Run) -> float:
    return float(run.daily.deaths[LAST_DAY:].sum())


@lru_cache(maxsize=16)
def debrief_of(hidden: Hidden, decisions: Decisions) -> Debrief:
    truth, found = hidden.parameters, hindsight(hidden)
    presets, swapped = plans_for(truth), _swapped(decisions)
    played = [decisions, found.decisions, *swapped.values()]
    plans = [*map(plan_of, played), *presets.values()]
    runs = run_plans(truth.world, plans, hidden.model)
    own, best = runs[0], min(range(len(runs)), key=lambda place: runs[place].total_cost)
    if best < len(played):
        plans[best] = as_it_happened(played[best], runs[best].trigger_spells)
    return Debrief(
        world=truth,
        model=hidden.model,
        decisions=decisions,
        run=own,
        presets=dict(zip(presets, runs[len(played) :], strict=True)),
        best=runs[best],
        best_plan=plans[best],
        beds_could_hold=found.beds_could_hold or not all(run.days_over_beds for run in runs),
        swaps=tuple(
            Swap(
                turn=turn,
                taken_from=other,
                decision=changed[turn],
                deaths=run.deaths_in_all - own.deaths_in_all,
                cost=run.total_cost - own.total_cost,
            )
            for ((turn, other), changed), run in zip(swapped.items(), runs[2:], strict=False)
        ),
    )


def _swapped(decisions: Decisions) -> dict[tuple[int, int], Decisions]:
    """A team that never changed course is shown a later start and an earlier end."""
    between = {
        (turn, other): with_decision(decisions, turn, decisions[other])
        for turn in range(TURNS)
        for other in (turn + 1, turn - 1)
        if 0 <= other < TURNS
    }
    ends = {
        (turn, other): with_decision(decisions, turn, ())
        for turn, other in ((0, -1), (TURNS - 1, TURNS))
    }
    real = [
        {key: each for key, each in tries.items() if each != decisions} for tries in (between, ends)
    ]
    return real[0] or real[1]
