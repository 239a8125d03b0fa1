"""Plans and measures, laid out as arrays for the daily loop."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.core.arrays import Floats
from models.plan.engine.lanes import LANES, Rows, zero_rows
from models.plan.measures import MEASURES, Lever, cost_shares, lockdown_shares, running_cost
from models.plan.plans import PLAN_DAYS, Plan, as_bits
from models.plan.world import World


class Rules(NamedTuple):
    """Eight plans. A row for each day on which they may act, then one for all the days after."""

    levels: Rows
    measures: Rows
    trigger_levels: Rows
    """Negative on a day when no trigger may be on."""
    trigger_measures: Rows
    """All that are in force if the trigger is on."""
    trigger: Rows
    """The three rows below."""


TRIGGER_ON, TRIGGER_OFF, TRIGGER_DAYS = range(3)


@lru_cache(maxsize=4)
def rules_for(plans: tuple[Plan, ...], vaccine_day: int | None) -> list[Rules]:
    """In batches of eight. They are cached, as the same plans go through each model in turn."""
    batches, days = [], PLAN_DAYS + 1
    for place, plan in enumerate(plans):
        if (lane := place % LANES) == 0:
            levels, measures, trigger_levels, trigger_measures = zero_rows(4, days)
            trigger_levels.fill(-1)
            batches.append(Rules(levels, measures, trigger_levels, trigger_measures, zero_rows(3)))
        levels[:, lane] = plan.levels(days)
        measures[:, lane] = planned = plan.measures_by_day(vaccine_day, days)
        if plan.trigger_on is not None:
            batches[-1].trigger[:, lane] = plan.trigger_on, plan.trigger_off, plan.trigger_days
            trigger_measures[:, lane] = planned | as_bits(plan.trigger_measures)
            level = 0 if plan.trigger_measures else plan.trigger_level
            for first, end in plan.trigger_acts:
                trigger_levels[first : min(end, PLAN_DAYS), lane] = level
    return batches


EFFECTS = 8
SHARE, COST_SHARE, SCHOOLS, LOG_SPREAD, TRACED, KEPT_OUT, SHIELDED, RUNNING_COST = range(EFFECTS)
"""What a measure does. Each of these adds up over the measures in force."""


def effects_of(world: World) -> Floats:
    """A row for each measure, and a column for each effect."""
    shares, costs = lockdown_shares(world), cost_shares(world)
    effects = np.zeros((len(MEASURES), EFFECTS))
    for row, measure in zip(effects, MEASURES.values(), strict=True):
        row[SCHOOLS] = measure.closes_schools
        if measure.lever is Lever.CONTACTS:
            row[SHARE], row[COST_SHARE] = shares[measure.name], costs[measure.name]
            continue
        row[RUNNING_COST], effect = (
            running_cost(world, measure),
            getattr(world, measure.effect_setting),
        )
        match measure.lever:
            case Lever.SPREAD:
                row[LOG_SPREAD] = math.log(1 - effect)
            case Lever.TRACING:
                row[TRACED] = effect
            case Lever.IMPORTS:
                row[KEPT_OUT] = effect
            case Lever.SHIELDING:
                row[SHIELDED] = 1
    return effects
