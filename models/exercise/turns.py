"""The six turns, and the plan that a team's decisions make."""

from collections.abc import Iterable
from itertools import accumulate, pairwise

import numpy as np

from models.plan import MEASURES, Plan, Spell
from models.plan.plans import Span, spans_of

TURN_WEEKS = (2, 3, 5, 12, 24, 32)
TURNS = len(TURN_WEEKS)
REPORT_DAYS = tuple(accumulate((7 * weeks for weeks in TURN_WEEKS), initial=0))
"""The day on which each turn starts, and then the day on which the last ends."""
TURN_SPANS = tuple(pairwise(REPORT_DAYS))
LAST_DAY = REPORT_DAYS[-1]

STANDING_ORDER = "trigger"
ORDERED = "stay-home"
ORDER_AT = 0.25
"""The share of the spare beds at which the standing order adds its measure."""
_TURNS_WITHOUT_ORDER = 2

CHOICES = (*MEASURES, STANDING_ORDER)

Decision = tuple[str, ...]
"""Some of `CHOICES`, in their order."""
Decisions = tuple[Decision, ...]


def choices_in(turn: int) -> Decision:
    """Turns count from 0."""
    return CHOICES if turn >= _TURNS_WITHOUT_ORDER else tuple(MEASURES)


def decision_in(turn: int, names: Iterable[str]) -> Decision:
    """Those of the names that this turn allows."""
    return tuple(filter(set(names).__contains__, choices_in(turn)))


def with_decision(decisions: Decisions, turn: int, names: Iterable[str]) -> Decisions:
    return (*decisions[:turn], decision_in(turn, names), *decisions[turn + 1 :])


def held_to_the_end(decisions: Decisions) -> Decisions:
    return decisions + (decisions[-1:] or ((),)) * (TURNS - len(decisions))


def days_holding(decisions: Decisions, name: str) -> tuple[Span, ...]:
    holds = np.array([name in decision for decision in decisions], bool)
    return tuple((REPORT_DAYS[first], REPORT_DAYS[end]) for first, end in spans_of(holds))


def plan_of(decisions: Decisions) -> Plan:
    chosen = {name for decision in decisions for name in decision}
    measures = tuple(
        Spell(name, *days)
        for name in chosen - {STANDING_ORDER}
        for days in days_holding(decisions, name)
    )
    if STANDING_ORDER not in chosen:
        return Plan(measures=measures)
    return Plan(
        measures=measures,
        trigger_on=ORDER_AT,
        trigger_measures=(ORDERED,),
        trigger_acts=days_holding(decisions, STANDING_ORDER),
    )


def as_it_happened(decisions: Decisions, order_spells: Iterable[Span]) -> Plan:
    """With the days on which the standing order was on as spells, which a link can hold."""
    ordered = tuple(Spell(ORDERED, *days) for days in order_spells)
    return Plan(measures=plan_of(decisions).measures + ordered)
