"""The policy as a timetable: how much of full lockdown is in force at each moment."""

from dataclasses import dataclass
from datetime import date
from typing import Self

import numpy as np

from models.core.arrays import Floats
from models.two_cohort.parameters import TwoCohortParameters

STEPS_A_DAY = 4


@dataclass(frozen=True)
class Change:
    day: int
    kept: float
    ramp_days: int = 0


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """Days count from the start date, so an earlier one is negative. None is never."""

    lockdown: int
    ramp_days: int
    easing: int | None
    kept: float
    second_easing: int | None
    kept_then: float
    end: int | None
    vaccine: int | None

    @classmethod
    def of(cls, parameters: TwoCohortParameters) -> Self:
        def day(when: date | None) -> int | None:
            return None if when is None else (when - parameters.start_date).days

        return cls(
            lockdown=(parameters.lockdown_date - parameters.start_date).days,
            ramp_days=parameters.ramp_days,
            easing=day(parameters.relaxation_date),
            kept=parameters.distancing_kept,
            second_easing=day(parameters.second_relaxation_date),
            kept_then=parameters.distancing_kept2,
            end=day(parameters.restrictions_end),
            vaccine=day(parameters.vaccine_date),
        )

    def changes(self, sudden_lockdown: bool = False) -> list[Change]:
        """What takes effect, in date order. On one day the later-listed change wins."""
        listed = (
            (self.lockdown, 1.0, 0 if sudden_lockdown else self.ramp_days),
            (self.easing, self.kept, self.ramp_days),
            (self.second_easing, self.kept_then, 0),
        )
        by_day = {day: Change(day, kept, ramp) for day, kept, ramp in listed if day is not None}
        changes = [by_day[day] for day in sorted(by_day)]
        freedom = min((day for day in (self.end, self.vaccine) if day is not None), default=None)
        if freedom is None:
            return changes
        return [*(change for change in changes if change.day < freedom), Change(freedom, 0.0)]

    def distancing(self, days: int) -> Floats:
        """The share of lockdown in force at the start of each time step."""
        return _levels(self.changes(), days, STEPS_A_DAY, sampled_at=0.0)

    def burden(self, days: int) -> Floats:
        """Each day's average, as the economy feels it: lockdown is full from its first day."""
        return _levels(self.changes(sudden_lockdown=True), days, 1, sampled_at=0.5)


def _levels(changes: list[Change], days: int, steps_a_day: int, sampled_at: float) -> Floats:
    levels = np.zeros(days * steps_a_day)
    level, previous = 0.0, Change(-1, 0.0)
    for change in changes:
        # A change starts from wherever the one before it had reached.
        reached = min(1.0, (change.day - previous.day) / max(previous.ramp_days, 1))
        level += (previous.kept - level) * reached
        first, length = change.day * steps_a_day, change.ramp_days * steps_a_day
        # A change before the first day may be part of the way through, or over.
        seen = max(first, 0)
        levels[seen:] = change.kept
        if length:
            ramp = levels[seen : max(first + length, 0)]
            steps = np.arange(len(ramp)) + seen - first + sampled_at
            ramp[:] = level + (change.kept - level) * steps / length
        previous = change
    return levels
