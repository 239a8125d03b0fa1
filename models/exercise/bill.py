"""What measures cost at their usual prices, which tells nothing of the hidden world."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from models.core.arrays import Floats
from models.exercise.known import known_world
from models.exercise.turns import REPORT_DAYS, TURN_SPANS, Decisions, as_it_happened
from models.plan import MEASURES, Plan, Spell, World, run_plan, run_plans
from models.plan.measures import Lever, terms_of
from models.plan.plans import Span


@dataclass(frozen=True, kw_only=True)
class Bill:
    """It leaves out sick days and caution, which would give away the true infections."""

    output_lost: float
    school_days_lost: float
    days_under: Mapping[str, int]
    """For each measure that has been in force, whether chosen or by the standing order."""
    order_spells: tuple[Span, ...]
    cuts: tuple[float, ...]
    """For each turn, the mean cut in spread that its measures would usually make."""


def bill_for(country: str, decisions: Decisions, order_spells: tuple[Span, ...]) -> Bill:
    if not decisions:
        return Bill(output_lost=0, school_days_lost=0, days_under={}, order_spells=(), cuts=())
    world, day = _prices(country), REPORT_DAYS[len(decisions)]
    run = run_plan(world, as_it_happened(decisions, order_spells), "mixed", day)
    left: Floats = np.power(1 - world.lockdown_effect, run.daily.rules)
    for name, terms in terms_of(world).items():
        if MEASURES[name].lever in (Lever.SPREAD, Lever.TRACING):
            left = left * (1 - terms.cut * run.in_force(name))
    return Bill(
        output_lost=run.output_lost,
        school_days_lost=run.school_days_lost,
        days_under={name: int(run.in_force(name).sum()) for name in run.measure_spells},
        order_spells=order_spells,
        cuts=tuple(1 - float(left[slice(*days)].mean()) for days in TURN_SPANS[: len(decisions)]),
    )


@lru_cache(maxsize=32)
def weekly_costs(country: str) -> Mapping[str, float]:
    """The output and schooling that each measure loses in its first week."""
    plans = [Plan(measures=(Spell(name, 0, 7),)) for name in MEASURES]
    runs = run_plans(_prices(country), plans, "mixed", 7)
    return {name: run.money_cost for name, run in zip(MEASURES, runs, strict=True)}


def _prices(country: str) -> World:
    """A world in which only the measures cost anything, so that its virus does not matter."""
    return replace(known_world(country).world, caution=0, sick_days=0)
