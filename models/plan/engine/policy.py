"""The rules in force each day, people's own caution, and what the two leave of transmission."""

from collections.abc import Sequence
from typing import NamedTuple

from models.plan.engine.lanes import LANES, Lanes, Rows, if_below, load, store, zero_rows
from models.plan.engine.record import Record
from models.plan.engine.steps import inlined, most, sum_of
from models.plan.plans import FULL_DAYS, PLAN_DAYS, Plan
from models.plan.world import World

CAUTION_DAYS = 7


class Rules(NamedTuple):
    """Eight plans, each with a row for every day."""

    levels: Rows
    trigger_levels: Rows
    """Negative on a day when no trigger may be on."""
    shielding: Rows
    settings: Rows


TRIGGER_ON, TRIGGER_OFF, TRIGGER_DAYS, HAS_VACCINE = range(4)


def rules_for(plans: Sequence[Plan], days: int = FULL_DAYS, unvaccinated: int = 0) -> list[Rules]:
    """Plans in batches of eight. No vaccine ever comes for the last `unvaccinated` of them."""
    batches = []
    for place, plan in enumerate(plans):
        lane = place % LANES
        if lane == 0:
            levels, trigger_levels, shielding = zero_rows(3, days)
            trigger_levels.fill(-1)
            settings = zero_rows(HAS_VACCINE + 1)
            batches.append(Rules(levels, trigger_levels, shielding, settings))
        levels[:, lane] = plan.levels(days)
        shielding[plan.shield_from : plan.shield_until, lane] = 1
        settings[HAS_VACCINE, lane] = place < len(plans) - unvaccinated
        if plan.trigger_on is not None:
            trigger_levels[:PLAN_DAYS, lane] = plan.trigger_level
            settings[TRIGGER_ON, lane] = plan.trigger_on
            settings[TRIGGER_OFF, lane] = plan.trigger_off
            settings[TRIGGER_DAYS, lane] = plan.trigger_days
    return batches


class Response(NamedTuple):
    """How a country answers rules and deaths."""

    beds: float
    """What a trigger's threshold is a share of."""
    lockdown_effect: float
    caution: float
    caution_deaths: float
    """The deaths in a week at which caution is half its most."""


def response_of(world: World) -> Response:
    return Response(
        beds=float(world.spare_beds),
        lockdown_effect=float(world.lockdown_effect),
        caution=float(world.caution),
        caution_deaths=world.caution_deaths * CAUTION_DAYS * world.population / 1e6,
    )


@inlined
def days_triggered(
    response: Response, rules: Rules, day: int, inpatients: Lanes, so_far: Lanes
) -> Lanes:
    """For how many days on end the trigger has been on, with today."""
    threshold = load(rules.settings, TRIGGER_ON) * response.beds
    release = load(rules.settings, TRIGGER_OFF) * threshold
    stays_on = if_below(
        so_far, load(rules.settings, TRIGGER_DAYS), 1, if_below(inpatients, release, 0, 1)
    )
    is_on = if_below(0, so_far, stays_on, if_below(inpatients, threshold, 0, 1))
    return if_below(load(rules.trigger_levels, day), 0, 0, (so_far + 1) * is_on)


@inlined
def restrict(response: Response, rules: Rules, day: int, record: Record, row: int) -> Lanes:
    """Record today's rules and caution, and return the share of transmission that is left."""
    triggered = load(record.triggered, row)
    level = most(load(rules.levels, day), triggered * load(rules.trigger_levels, day))
    recent_deaths = sum_of(record.deaths, row - CAUTION_DAYS, CAUTION_DAYS)
    caution = response.caution * recent_deaths / (recent_deaths + response.caution_deaths)
    cut = 1 - (1 - level) * (1 - caution)
    store(record.rules, row, level)
    store(record.caution, row, caution)
    store(record.contacts_cut, row, cut)
    return 1 - response.lockdown_effect * cut
