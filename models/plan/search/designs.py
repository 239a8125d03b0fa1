"""The plans that a search may try, and the small changes that lead from one to another."""

import math
from dataclasses import dataclass, replace
from functools import cache
from random import Random
from typing import Any

from models.plan.measures import MEASURES, SHIELDING, TRIGGERABLE, with_included
from models.plan.plans import PLAN_DAYS, Plan, Spell
from models.plan.presets import USUAL_END

Names = frozenset[str]

_LOWEST_TRIGGER, _HIGHEST_TRIGGER = 0.01, 2.0
_SHORTEST_STEP, _LONGEST_STEP = 2, 150


@dataclass(frozen=True, kw_only=True)
class Design:
    """Two sets of measures in turn, either of which may hold shielding, and a trigger."""

    first: Names
    change: int
    """The day on which the second set takes over."""
    second: Names
    end: int
    """With the vaccine on the day that is expected."""
    follows_vaccine: bool
    triggered: Names
    """There is no trigger if this is empty."""
    trigger_on: float


# There are only 512 sets of measures, and a search asks about them thousands of times.
@cache
def _whole(names: Names) -> Names:
    return frozenset(with_included(names))


@cache
def _switched(names: Names, name: str, on: bool) -> Names:
    """Switching off a measure leaves those that it included."""
    including = {other for other in _whole(names) if name in with_included([other])}
    return _whole(names) | {name} if on else _whole(names) - including


@cache
def _unimplied(names: Names) -> Names:
    return names.difference(*(MEASURES[name].includes for name in names))


@dataclass(frozen=True)
class DesignSpace:
    earliest_day: int
    vaccine_day: int | None
    yours: Plan
    """Gives the settings that are not searched: when a trigger lifts, and its shortest spell."""

    def plan_of(self, design: Design) -> Plan:
        """In whole days and percentages, so that what is reported is what was run."""
        start, change = self.earliest_day, design.change
        first = _unimplied(design.first) if change > start else frozenset()
        second = _unimplied(design.second) if design.end > change else frozenset()
        end = (design.end, False)
        if (
            design.follows_vaccine
            and self.vaccine_day is not None
            and design.end >= self.vaccine_day
        ):
            end = (design.end - self.vaccine_day, True)
        spells = [Spell(name, start, change) for name in first - second]
        spells += [Spell(name, start if name in first else change, *end) for name in second]
        return Plan(
            measures=tuple(spells),
            trigger_on=design.trigger_on if design.triggered else None,
            trigger_measures=tuple(_unimplied(design.triggered)),
            trigger_off=self.yours.trigger_off,
            trigger_days=self.yours.trigger_days,
        )

    def design_near(self, plan: Plan) -> Design:
        """Exact for a plan of this form. Levels under 1 are left out."""
        plan = plan.as_measures()
        spans = [(spell, *spell.span(self.vaccine_day)) for spell in plan.measures]
        spans = [each for each in spans if each[2] > max(each[1], self.earliest_day)]
        end = max((until for *_, until in spans), default=self._usual_end)
        turns = [day for _, *days in spans for day in days if self.earliest_day < day < end]

        def in_force(day: int) -> Names:
            return frozenset(spell.measure for spell, since, until in spans if since <= day < until)

        design = Design(
            first=in_force(self.earliest_day),
            change=min(turns, default=(self.earliest_day + end) // 2),
            second=in_force(end - 1),
            end=end,
            follows_vaccine=any(spell.after_vaccine for spell, *_ in spans),
            triggered=frozenset(() if plan.trigger_on is None else plan.trigger_measures),
            trigger_on=plan.trigger_on or 0.25,
        )
        return self._held(design)

    def waits(self, plan: Plan) -> bool:
        """Whether its spells and phases start no earlier than they may."""
        span = plan.span(self.vaccine_day)
        return span is None or span[0] >= self.earliest_day

    def drawn_blind(self, random: Random) -> Design:
        def some(names: tuple[str, ...]) -> Names:
            chance = random.random()
            return frozenset(name for name in names if random.random() < chance)

        end = random.randint(self.earliest_day, PLAN_DAYS)
        design = Design(
            first=some((*TRIGGERABLE, SHIELDING)),
            change=random.randint(self.earliest_day, end),
            second=some((*TRIGGERABLE, SHIELDING)),
            end=end,
            follows_vaccine=random.random() < 0.5,
            triggered=some(TRIGGERABLE),
            trigger_on=_log_uniform(random, _LOWEST_TRIGGER, _HIGHEST_TRIGGER),
        )
        return self._held(design)

    def varied(self, design: Design, random: Random) -> Design:
        """One change, and then more with falling chances, as a swap of measures takes two."""
        design = self._held(self._changed(design, random))
        return self.varied(design, random) if random.random() < 0.5 else design

    def _changed(self, design: Design, random: Random) -> Design:
        name = random.choice([*MEASURES])
        days = random.choice((-1, 1)) * round(_log_uniform(random, _SHORTEST_STEP, _LONGEST_STEP))

        first, second = design.first, design.second
        in_second = name in _whole(second)
        scaled = design.trigger_on * math.exp(random.gauss(0, 0.6))
        changes: list[dict[str, Any]] = [
            {"first": _switched(first, name, name not in _whole(first))},
            {"second": _switched(second, name, not in_second)},
            {
                "first": _switched(first, name, not in_second),
                "second": _switched(second, name, not in_second),
            },
            {
                "triggered": _switched(design.triggered, name, name not in _whole(design.triggered))
                - {SHIELDING}
            },
            {"change": design.change + days},
            {"end": design.end + days},
            {"end": design.end + days, "follows_vaccine": not design.follows_vaccine},
            {"trigger_on": scaled},
        ]
        return Design(**vars(design) | random.choice(changes))

    @property
    def _usual_end(self) -> int:
        return PLAN_DAYS if self.vaccine_day is None else self.vaccine_day + USUAL_END

    def _held(self, design: Design) -> Design:
        end = min(max(design.end, self.earliest_day), PLAN_DAYS)
        return replace(
            design,
            end=end,
            change=min(max(design.change, self.earliest_day), end),
            trigger_on=round(min(max(design.trigger_on, _LOWEST_TRIGGER), _HIGHEST_TRIGGER), 2),
        )


def _log_uniform(random: Random, low: float, high: float) -> float:
    return low * math.pow(high / low, random.random())
