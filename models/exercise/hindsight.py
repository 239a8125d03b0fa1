"""The best six decisions that can be found once the virus is known."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from threading import Lock
from typing import NamedTuple

from models.exercise.hidden import Hidden
from models.exercise.turns import (
    CHOICES,
    STANDING_ORDER,
    TURNS,
    Decisions,
    decision_in,
    plan_of,
)
from models.plan import MEASURES
from models.plan.measures import LOCKDOWN, with_included
from models.plan.presets import LIGHT
from models.plan.stress.cases import run_cases

_MOST_ROUNDS = 12
_LEAST_GAIN = 0.002
_ONE_AT_A_TIME = Lock()


def _throughout(*names: str) -> Decisions:
    return tuple(decision_in(turn, names) for turn in range(TURNS))


SIMPLE_STRATEGIES = {
    "nothing": _throughout(),
    "masks and testing": _throughout("masks", "testing"),
    "light": _throughout(*LIGHT),
    "light with the standing order": _throughout(*LIGHT, STANDING_ORDER),
    "lockdown, then light": _throughout(*LOCKDOWN)[:3] + _throughout(*LIGHT)[3:],
    "everything": _throughout(*MEASURES),
}


class _Outcome(NamedTuple):
    cost: float
    peak: float


@dataclass(frozen=True)
class Hindsight:
    decisions: Decisions
    beds_could_hold: bool
    """Whether any decisions that were tried kept within the beds."""


def hindsight(hidden: Hidden) -> Hindsight:
    """It owes nothing to a team's decisions, so teams that finish together wait for one search."""
    with _ONE_AT_A_TIME:
        return _searched(hidden)


@lru_cache(maxsize=64)
def _searched(hidden: Hidden) -> Hindsight:
    world, tried = hidden.parameters.world, dict[Decisions, _Outcome]()

    def run(plans: list[Decisions]) -> None:
        if new := [each for each in dict.fromkeys(plans) if each not in tried]:
            outcomes = run_cases([*map(plan_of, new)], [(world, hidden.model)], threads=1)
            figures = map(_Outcome, outcomes.total_cost[:, 0], outcomes.peak_inpatients[:, 0])
            tried.update(zip(new, figures, strict=True))

    def lowest(figure: Callable[[_Outcome], float], enough: float = 0) -> Decisions:
        def best() -> Decisions:
            return min(tried, key=lambda each: figure(tried[each]))

        for _ in range(_MOST_ROUNDS):
            if figure(tried[start := best()]) > enough:
                run([*_near(start)])
            if figure(tried[best()]) > (1 - _LEAST_GAIN) * figure(tried[start]):
                break
        return best()

    run([*SIMPLE_STRATEGIES.values()])
    cheapest = lowest(lambda outcome: outcome.cost)
    safest = lowest(lambda outcome: outcome.peak, enough=world.spare_beds)
    return Hindsight(cheapest, bool(tried[safest].peak <= world.spare_beds))


def _near(decisions: Decisions) -> Iterator[Decisions]:
    """One choice switched on or off: in one turn, up to a turn, or from a turn on."""
    stretches = [
        turns for turn in range(TURNS) for turns in ([turn], range(turn + 1), range(turn, TURNS))
    ]
    for name in CHOICES:
        for turns in stretches:
            is_on = all(name in decisions[turn] for turn in turns if decision_in(turn, [name]))
            yield tuple(
                decision_in(turn, _switched(now, name, not is_on)) if turn in turns else now
                for turn, now in enumerate(decisions)
            )


def _switched(decision: tuple[str, ...], name: str, on: bool) -> set[str]:
    """Switching a measure off leaves those that it included."""
    whole = {*decision, *with_included(MEASURES.keys() & decision)}
    return whole | {name} if on else whole - {name}
