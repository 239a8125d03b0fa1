"""The rules in force each day, people's own caution, and what the two leave of transmission."""

import math
from typing import NamedTuple

from models.core.arrays import Floats
from models.plan.engine.lanes import (
    Lanes,
    Rows,
    differ,
    exp,
    floor,
    if_below,
    load,
    log,
    store,
    zero_rows,
)
from models.plan.engine.record import Record
from models.plan.engine.rules import (
    EFFECTS,
    LOG_SPREAD,
    SHARE,
    TRACED,
    TRIGGER_DAYS,
    TRIGGER_OFF,
    TRIGGER_ON,
    Rules,
    effects_of,
)
from models.plan.engine.steps import inlined, least, most, sum_of
from models.plan.world import World

CAUTION_DAYS = 7
_WEARING_DAYS = 120


class Policy(NamedTuple):
    """How measures act in one world, and how its people answer them."""

    effects: Floats
    in_force: Rows
    """Each effect, added up over today's measures."""
    usual_beds: float
    lockdown_effect: float
    log_lockdown: float
    """The logarithm of the share of spread that a full lockdown leaves."""
    testing_capacity: float
    """Infections a day."""
    fatigue: float
    caution: float
    caution_deaths: float
    """The deaths in a week at which caution is half its most."""


def policy_of(world: World) -> Policy:
    millions = world.population / 1e6
    return Policy(
        effects=effects_of(world),
        in_force=zero_rows(EFFECTS),
        usual_beds=float(world.usual_beds),
        lockdown_effect=float(world.lockdown_effect),
        log_lockdown=math.log(1 - world.lockdown_effect),
        testing_capacity=world.testing_capacity * millions,
        fatigue=float(world.fatigue),
        caution=float(world.caution),
        caution_deaths=world.caution_deaths * CAUTION_DAYS * millions,
    )


@inlined
def days_triggered(
    policy: Policy, rules: Rules, day: int, inpatients: Lanes, so_far: Lanes
) -> Lanes:
    """For how many days on end the trigger has been on, with today."""
    threshold = load(rules.trigger, TRIGGER_ON) * policy.usual_beds
    still_high = if_below(inpatients, load(rules.trigger, TRIGGER_OFF) * threshold, 0, 1)
    stays_on = if_below(so_far, load(rules.trigger, TRIGGER_DAYS), 1, still_high)
    is_on = if_below(0, so_far, stays_on, if_below(inpatients, threshold, 0, 1))
    return if_below(load(rules.trigger_levels, day), 0, 0, (so_far + 1) * is_on)


@inlined
def enforce(policy: Policy, rules: Rules, day: int, record: Record, row: int) -> Lanes:
    """Put today's measures in force, and return today's level."""
    triggered = load(record.triggered, row)
    measures = if_below(0, triggered, load(rules.trigger_measures, day), load(rules.measures, day))
    store(record.measures, row, measures)
    if differ(measures, load(record.measures, row - 1)):
        for effect in range(EFFECTS):
            store(policy.in_force, effect, 0)
        for measure in range(len(policy.effects)):
            others = floor(measures / 2)
            for effect in range(EFFECTS):
                more = (measures - 2 * others) * policy.effects[measure, effect]
                store(policy.in_force, effect, least(load(policy.in_force, effect) + more, 1))
            measures = others
    return most(load(rules.levels, day), triggered * load(rules.trigger_levels, day))


@inlined
def hold_back(policy: Policy, level: Lanes, record: Record, row: int) -> Lanes:
    """Return the cut, by level and by caution, in the contacts that today's measures leave."""
    recent_deaths = sum_of(record.deaths, row - CAUTION_DAYS, CAUTION_DAYS)
    caution = policy.caution * recent_deaths / (recent_deaths + policy.caution_deaths)
    cut, share = 1 - (1 - level) * (1 - caution), load(policy.in_force, SHARE)
    store(record.caution, row, caution)
    store(record.rules, row, share + (1 - share) * level)
    store(record.contacts_cut, row, share + (1 - share) * cut)
    return cut


@inlined
def transmission(policy: Policy, cut: Lanes, days_apart: Lanes, infected_yesterday: Lanes) -> Lanes:
    """The share of normal spread that is left. Every cut wears thin as the days apart add up."""
    share, capacity = load(policy.in_force, SHARE), policy.testing_capacity
    traced = load(policy.in_force, TRACED) * capacity / most(infected_yesterday, capacity)
    fresh = (
        share * policy.log_lockdown
        + (1 - share) * log(1 - policy.lockdown_effect * cut)
        + load(policy.in_force, LOG_SPREAD)
        + log(1 - traced)
    )
    return exp(fresh * (1 - policy.fatigue * (1 - exp(days_apart / -_WEARING_DAYS))))
