"""The plans that a search may try, each as a point whose coordinates run from 0 to 1."""

import math
from dataclasses import dataclass, replace

import numpy as np

from models.core.arrays import Floats
from models.plan.plans import PLAN_DAYS, Plan

DIMENSIONS = 7

_LOWEST_TRIGGER, _HIGHEST_TRIGGER = 0.01, 2.0
_NO_TRIGGER_ABOVE = 0.9
_EARLY_TRIGGER = 0.3
# "None", "all" and "to the end" each own a strip along an edge, or they would never be tried.
_MARGIN = 0.05


def _stretched(coordinate: float) -> float:
    return min(max((coordinate - _MARGIN) / (1 - 2 * _MARGIN), 0), 1)


def _shrunk(share: float) -> float:
    return _MARGIN + min(max(share, 0), 1) * (1 - 2 * _MARGIN)


def _trigger_share(trigger_on: float | None) -> float:
    if trigger_on is None:
        return 1
    span = _HIGHEST_TRIGGER / _LOWEST_TRIGGER
    return _NO_TRIGGER_ABOVE * math.log(trigger_on / _LOWEST_TRIGGER, span)


def triggers_early(plan: Plan) -> bool:
    """Holding the virus down and letting it run each have their own lowest cost, far apart."""
    return plan.trigger_on is not None and plan.trigger_on <= _EARLY_TRIGGER


_ANY, _DIVIDE = (0.0, 1.0), _shrunk(_trigger_share(_EARLY_TRIGGER))
KINDS = [[*[_ANY] * 4, trigger, _ANY, _ANY] for trigger in ((0.0, _DIVIDE), (_DIVIDE, 1.0))]
"""The bounds of the plans that trigger early, and of the rest."""


@dataclass(frozen=True)
class PlanSpace:
    """A first level for some days, a second until an end day, a trigger, and some shielding."""

    earliest_day: int
    yours: Plan
    """Gives the settings that are not searched: when a trigger lifts, and its shortest spell."""

    @property
    def _days(self) -> int:
        return PLAN_DAYS - self.earliest_day

    def plan_at(self, point: Floats) -> Plan:
        """In whole days and percentages, so that what is reported is what was run."""
        first, first_length, second, length, trigger, level, shielding = map(
            _stretched, point.tolist()
        )
        start, end = self.earliest_day, self.earliest_day + round(length * self._days)
        change = min(start + round(first_length**2 * self._days), end)
        steps = {start: round(first, 2), change: round(second, 2)} | {end: 0.0}
        phases, before = [], 0.0
        for day, value in steps.items():
            if value != before and day < PLAN_DAYS:
                phases.append((day, before := value))
        plan = replace(self.yours, phases=tuple(phases), trigger_on=None, shield_days=0)
        if trigger <= _NO_TRIGGER_ABOVE and round(level, 2):
            on = _LOWEST_TRIGGER * (_HIGHEST_TRIGGER / _LOWEST_TRIGGER) ** (
                trigger / _NO_TRIGGER_ABOVE
            )
            plan = replace(plan, trigger_on=round(on, 2), trigger_level=round(level, 2))
        if shield_days := min(round(shielding * self._days), PLAN_DAYS - 1):
            plan = replace(plan, shield_from=start, shield_days=shield_days)
        return plan

    def point_near(self, plan: Plan) -> Floats:
        """Exact for a plan of this form that starts on the earliest day."""
        levels = plan.levels(PLAN_DAYS)[self.earliest_day :]
        length = len(np.trim_zeros(levels, "b"))
        first_length = int(np.argmax(np.append(levels[:length], -1) != levels[0]))
        second = levels[first_length:length].mean() if first_length < length else levels[0]
        shielding = plan.shield_until - self.earliest_day if plan.shield_days else 0
        shares = (
            *(levels[0], math.sqrt(first_length / self._days), second, length / self._days),
            *(_trigger_share(plan.trigger_on), plan.trigger_level, shielding / self._days),
        )
        return np.array([_shrunk(share) for share in shares])

    def waits(self, plan: Plan) -> bool:
        """Whether its phases and shielding start no earlier than they may."""
        shields_early = plan.shield_days and plan.shield_from < self.earliest_day
        return not (shields_early or plan.levels(self.earliest_day).any())
