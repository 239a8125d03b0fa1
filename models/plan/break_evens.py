"""Where another plan takes over as the one of lowest cost, on the mean of the three models."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from models.core.settings import Number
from models.plan.engine.spread import MODELS
from models.plan.measures import MEASURES
from models.plan.parameters import PlanParameters
from models.plan.plans import Plan
from models.plan.runs import run_plans
from models.plan.simulation import PlanResult
from models.plan.world import World

OUR_PRICES: dict[str, Any] = {
    "life_quality": 1.0,
    "wellbeing_loss": 0.0,
    **{measure.cost_setting: 0.0 for measure in MEASURES.values() if measure.cost_is_ours},
}
"""The prices that are our own, each with the value that leaves it out."""

FATALITY_STRIDE = 1.2
VACCINE_STRIDE = 14
_LIFE_YEAR_STRIDE = 0.1
_HALVINGS = 5


@dataclass(frozen=True)
class Turn:
    value: float
    """The nearest value at which another plan was seen to lead."""
    rising: bool
    winner: int
    """That plan's place among those compared."""
    beyond: float
    """A round value, at or past `value`, at which it leads too."""


def life_year_turns(results: Sequence[PlanResult]) -> list[Turn]:
    """The value of a life year changes no epidemic, so nothing is run again."""
    parameters = results[0].parameters
    ledgers = [[run.ledger for run in each.runs.values()] for each in results]

    def leader(multiple: float) -> int:
        price = multiple * parameters.gdp_per_head
        costs = [sum(replace(one, life_year_value=price).total for one in each) for each in ledgers]
        return costs.index(min(costs))

    low, high = _limits(parameters, "life_year_multiple")
    stops = np.arange(low, high + _LIFE_YEAR_STRIDE / 2, _LIFE_YEAR_STRIDE).round(6).tolist()
    return _turns(leader, parameters.life_year_multiple, stops)


def fatality_turns(parameters: PlanParameters, plans: Sequence[Plan]) -> list[Turn]:
    def leader(fatality: float) -> int:
        return _leader(replace(parameters.world, fatality=fatality), plans, parameters.count_days)

    low, high = _limits(parameters, "fatality")
    spaced = np.geomspace(low, high, 1 + math.ceil(math.log(high / low, FATALITY_STRIDE)))
    return _turns(leader, parameters.fatality, [float(f"{each:.1e}") for each in spaced])


def vaccine_turns(parameters: PlanParameters, plans: Sequence[Plan]) -> list[Turn]:
    low, high = map(int, _limits(parameters, "vaccine_day"))

    def leader(day: float) -> int:
        world = replace(parameters.world, vaccine_day=None if day > high else int(day))
        return _leader(world, plans, parameters.count_days)

    now = high + 1 if parameters.vaccine_day is None else parameters.vaccine_day
    return _turns(leader, now, [*range(low, high, VACCINE_STRIDE), high], whole=True)


def _limits(parameters: PlanParameters, name: str) -> tuple[float, float]:
    setting = parameters.setting(name)
    assert isinstance(setting, Number)
    return setting.minimum, setting.maximum


def price_turns(parameters: PlanParameters, plans: Sequence[Plan]) -> dict[str, int]:
    """Each of our own prices whose leaving out would change the leader, and who would then lead."""
    world, counted = parameters.world, parameters.count_days
    now = _leader(world, plans, counted)
    leaders = {
        name: _leader(replace(world, **{name: left_out}), plans, counted)
        for name, left_out in OUR_PRICES.items()
        if getattr(world, name) != left_out
    }
    return {name: leader for name, leader in leaders.items() if leader != now}


def _leader(world: World, plans: Sequence[Plan], counted: int) -> int:
    runs = [run_plans(world, plans, model, counted=counted) for model in MODELS]
    return int(np.argmin(np.sum([[run.total_cost for run in each] for each in runs], axis=0)))


def _turns(
    leader_at: Callable[[float], int], now: float, stops: Sequence[float], whole: bool = False
) -> list[Turn]:
    """The first change of leader below `now`, then the first above it."""
    leader = cache(leader_at)

    def first_along(path: Iterable[float]) -> Turn | None:
        near = now
        for stop in path:
            if leader(stop) != leader(now):
                break
            near = stop
        else:
            return None
        far = stop
        for _ in range(_HALVINGS):
            middle = (near + far) // 2 if whole else (near + far) / 2
            near, far = (middle, far) if leader(middle) == leader(now) else (near, middle)
        return Turn(far, stop > now, leader(far), stop if leader(stop) == leader(far) else far)

    paths = ([s for s in reversed(stops) if s < now], [s for s in stops if s > now])
    return [turn for turn in map(first_along, paths) if turn]
