"""What a government chooses: phases of restriction, a trigger and shielding."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Floats
from models.core.settings import Schedule, Value

PLAN_DAYS = 730
"""A plan acts on no later day, so that it gains nothing by putting deaths off."""
FULL_DAYS = 1095


def by_day(steps: Schedule, before: float, days: int) -> Floats:
    values = np.full(days, float(before))
    for day, value in steps:
        values[day:] = value
    return values


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Days count from the start date. A level of 1 is a full lockdown, and 0 is normal life."""

    phases: Schedule = ()
    trigger_on: float | None = None
    """The share of the spare beds at which the trigger goes on, if there is one."""
    trigger_off: float = 0.5
    """The share of that threshold below which it may go off."""
    trigger_level: float = 1.0
    trigger_days: int = 21
    shield_from: int = 21
    shield_days: int = 0

    def levels(self, days: int = FULL_DAYS) -> Floats:
        """The level of the phase in force on each day."""
        levels = by_day(self.phases, 0, days)
        levels[PLAN_DAYS:] = 0
        return levels

    @property
    def shield_until(self) -> int:
        """The day after the last of shielding."""
        return min(self.shield_from + self.shield_days, PLAN_DAYS)

    def changes(self) -> dict[str, Value]:
        """The plan as settings, for `with_changes`."""
        return {name: getattr(self, name) for name in self.__dataclass_fields__}
