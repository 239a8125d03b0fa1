"""What a government chooses: spells of measures, levels of restriction, and a trigger."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from models.core.arrays import Floats
from models.core.settings import Schedule, Value
from models.plan.measures import BITS, LOCKDOWN, MEASURES, SHIELDING

PLAN_DAYS = 730
"""A plan acts on no later day."""
FULL_DAYS = 1095

Span = tuple[int, int]
"""A first day, and the day after the last."""
_ALWAYS = ((0, PLAN_DAYS),)


class Spell(NamedTuple):
    """One measure, from its first day up to the day before its end."""

    measure: str
    first: int
    end: int
    after_vaccine: bool = False
    """Whether `end` counts from the vaccine's day."""

    def __str__(self) -> str:
        return f"{self.measure}:{self.first}-{'v' if self.after_vaccine else ''}{self.end}"

    def span(self, vaccine_day: int | None) -> Span:
        """It is empty if an early vaccine ends it before it begins."""
        end = self.end
        if self.after_vaccine:
            end = PLAN_DAYS if vaccine_day is None else vaccine_day + end
        return self.first, max(self.first, min(end, PLAN_DAYS))


def spells(
    names: Iterable[str], first: int, end: int, after_vaccine: bool = False
) -> tuple[Spell, ...]:
    """Several measures over the same days."""
    return tuple(Spell(name, first, end, after_vaccine) for name in names)


def spells_in_order(given: Iterable[Spell]) -> tuple[Spell, ...]:
    return tuple(sorted(set(given), key=lambda spell: (BITS[spell.measure], spell)))


def names_in_order(given: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(set(given), key=BITS.__getitem__))


def by_day(steps: Schedule, before: float, days: int) -> Floats:
    values = np.full(days, float(before))
    for day, value in steps:
        values[day:] = value
    return values


def spans_of(flags: Floats | NDArray[np.bool_]) -> tuple[Span, ...]:
    """Each unbroken run of days that are flagged."""
    edged = np.concatenate([[0], flags, [0]])
    turns = np.flatnonzero(edged[1:] != edged[:-1]).tolist()
    return tuple(zip(turns[::2], turns[1::2], strict=True))


def as_bits(names: Iterable[str]) -> int:
    """These measures and all that they switch on, as one number."""
    return sum({BITS[each] for name in names for each in (name, *MEASURES[name].includes)})


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Days count from the start date. A level of 1 is a full lockdown, and 0 is normal life."""

    measures: tuple[Spell, ...] = ()
    phases: Schedule = ()
    trigger_on: float | None = None
    """The share of the usual spare beds at which the trigger goes on, if there is one."""
    trigger_off: float = 0.5
    """The share of that threshold below which it may go off."""
    trigger_measures: tuple[str, ...] = ()
    """What it switches on. If there are none, it sets `trigger_level`."""
    trigger_level: float = 1.0
    trigger_days: int = 21
    shield_from: int = 21
    shield_days: int = 0
    trigger_acts: tuple[Span, ...] = _ALWAYS
    """The days on which the trigger may be on. It is no setting, so a link cannot hold it."""

    def __post_init__(self) -> None:
        vars(self).update(
            measures=spells_in_order(self.measures),
            trigger_measures=names_in_order(self.trigger_measures),
        )

    def changes(self) -> dict[str, Value]:
        """The plan as settings, for `with_changes`."""
        if self.trigger_acts != _ALWAYS:
            raise ValueError("No setting holds a trigger that acts only on some days.")
        return {name: getattr(self, name) for name in PLAN_SETTINGS}

    def levels(self, days: int = FULL_DAYS) -> Floats:
        """The level of the phase in force on each day."""
        levels = by_day(self.phases, 0, days)
        levels[PLAN_DAYS:] = 0
        return levels

    @property
    def shield_until(self) -> int:
        """The day after the last of `shield_days`."""
        return min(self.shield_from + self.shield_days, PLAN_DAYS)

    @property
    def all_spells(self) -> tuple[Spell, ...]:
        """With `shield_days` as one more."""
        shielded = [SHIELDING] if self.shield_days else []
        return self.measures + spells(shielded, self.shield_from, self.shield_until)

    def measures_by_day(self, vaccine_day: int | None, days: int = FULL_DAYS) -> NDArray[np.int64]:
        """Each day's set of measures, as `as_bits` gives it, before the trigger adds any."""
        sets = np.zeros(days, np.int64)
        for spell in self.all_spells:
            sets[slice(*spell.span(vaccine_day))] |= as_bits([spell.measure])
        return sets

    def span(self, vaccine_day: int | None) -> Span | None:
        """From its first spell or phase to the end of its last. The trigger does not count."""
        acting = spans_of((self.measures_by_day(vaccine_day) > 0) | (self.levels() > 0))
        return (acting[0][0], acting[-1][1]) if acting else None

    def as_measures(self) -> Self:
        """The same plan, with shielding and every level of 1 given as measures."""
        stretches = pairwise([*self.phases, (PLAN_DAYS, 0.0)])
        lockdowns = [(first, end) for (first, level), (end, _) in stretches if level == 1]
        lesser = tuple((day, 0.0 if level == 1 else level) for day, level in self.phases)
        locks_down = self.trigger_on is not None and self.trigger_level == 1
        return replace(
            self,
            measures=sum((spells(LOCKDOWN, *span) for span in lockdowns), self.all_spells),
            phases=lesser if any(level for _, level in lesser) else (),
            shield_days=0,
            trigger_measures=self.trigger_measures or (LOCKDOWN if locks_down else ()),
        )

    def starting_now(self) -> Self:
        """Its spells moved earlier by its first day. Ends that follow the vaccine stay."""
        wait = min((spell.first for spell in self.measures), default=0)
        moved = (
            Spell(name, first - wait, end if after_vaccine else end - wait, after_vaccine)
            for name, first, end, after_vaccine in self.measures
        )
        return replace(self, measures=tuple(moved))


PLAN_SETTINGS = tuple(name for name in Plan.__dataclass_fields__ if name != "trigger_acts")
NO_RESTRICTIONS = Plan()
