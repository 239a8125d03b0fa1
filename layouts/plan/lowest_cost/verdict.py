"""What a search found, in sentences. No cost is given without its deaths."""

import math

from layouts.plan import cautions
from layouts.plan.lowest_cost.found import Found
from layouts.plan.lowest_cost.objections import reasons
from layouts.plan.ranking import is_clearly_below
from layouts.plan.stress_test.wording import how_often
from layouts.words import formats
from layouts.words.ranges import rough, rough_span
from models.plan.search import FOUND, YOURS
from models.plan.search.goal import NINE_IN_TEN, Goal

_NEGLIGIBLE = 0.001
_FAR_MORE = 2
"""The multiple of its deaths as set at which those in other futures earn a warning."""


def _limits(goal: Goal) -> str:
    """Follows "a plan that"."""
    wanted = ["stays within the beds"] if goal.within_beds else []
    if goal.max_deaths < math.inf:
        wanted.append(f"keeps deaths to {formats.decimal(goal.max_deaths, 0)}")
    return " and ".join(wanted) or "waits until you can act"


def _deaths(found: Found, place: int) -> str:
    deaths = found.search.judged.deaths_in_all[place]
    text = rough(deaths.mean()) if found.search.goal.across_futures else rough_span(deaths)
    return f"{text} {formats.noun_for(text, 'death')}"


def _cost_and_deaths(found: Found) -> str:
    costs = found.search.judged.total_cost[FOUND]
    if found.search.goal.across_futures:
        return f"costs {found.money([costs.mean()])} on average, with {_deaths(found, FOUND)}"
    return f"costs {found.money(costs)} in all, with {_deaths(found, FOUND)}"


def headline(found: Found) -> str:
    goal = found.search.goal
    if found.search.goal_met:
        return f"The cheapest plan found {_cost_and_deaths(found)}. {_beside(found)}"
    often = " in nine futures of ten" if goal.across_futures else ""
    # A preset that acts sooner may well meet the limits, in the table just below.
    first_day = formats.day(found.parameters.date_of(goal.earliest_day))
    delay = f", if you cannot act before {first_day}" if goal.earliest_day else ""
    return (
        f"We found no plan that {_limits(goal)}{often}{delay}. The nearest "
        f"{', and '.join(reasons(found, FOUND))}"
    )


def _beside(found: Found) -> str:
    """Against the cheapest preset that does as it was asked or, failing that, the cheapest."""
    search, able = found.search, found.able_presets
    rival = (able or found.presets)[0]
    name = found.name(rival)
    if not able:
        return f"Every preset was set aside. The cheapest, {name}, {reasons(found, rival)[0]}"
    if search.plans[rival] == found.plan:
        return f"It is the preset {name}"
    ours, theirs = search.judged.total_cost[[FOUND, rival]].mean(axis=1)
    gap = abs(theirs / ours - 1) if ours else 0
    cost = f"{formats.significant_percent(gap, 2)} {'more' if ours < theirs else 'less'}"
    if gap < _NEGLIGIBLE:
        cost = "about the same"
    within = "" if rival == found.presets[0] else " within your limits"
    return f"The cheapest preset{within}, {name}, costs {cost}, with {_deaths(found, rival)}"


def warnings(found: Found) -> list[str]:
    return [*_deadlier(found), *_light_win(found), *_tuned(found)]


def _deadlier(found: Found) -> list[str]:
    """The headline need not name the reader's own plan."""
    theirs, yours = found.search.judged.deaths_in_all[[FOUND, YOURS]].mean(axis=1)
    tolls = _deaths(found, FOUND), _deaths(found, YOURS)
    if not is_clearly_below(yours, theirs) or tolls[0] == tolls[1]:
        return []
    return [f"More people die under this plan. It has {tolls[0]}, and yours has {tolls[1]}."]


def _light_win(found: Found) -> list[str]:
    if not (found.search.goal_met and (grounds := cautions.light_measures(found.result))):
        return []
    search = found.search
    deaths, money = (
        e.mean(axis=1) for e in (search.judged.deaths_in_all, search.judged.ledger.money)
    )
    others = [
        *zip(deaths, money, strict=True),
        *((e.deaths, e.money_cost) for e in search.frontier),
    ]
    stricter = any(toll + 1 < deaths[FOUND] and cost > money[FOUND] for toll, cost in others)
    return [f"{grounds} Stricter plans save more lives." if stricter else grounds]


def _tuned(found: Found) -> list[str]:
    """What a plan tuned to one virus does when the virus is otherwise."""
    search, unseen = found.search, found.unseen
    if search.goal.across_futures or not search.goal_met:
        return []
    faults = []
    kept = found.share_within_limits(search.unseen)
    if kept < NINE_IN_TEN:
        faults.append(f"It broke your limits {how_often(1 - kept)}.")
    elif unseen[FOUND].over_beds_share > 1 - NINE_IN_TEN:
        faults.append(f"Hospitals overflowed {how_often(unseen[FOUND].over_beds_share)}.")
    if (deaths := unseen[FOUND].mean_deaths_in_all) > _FAR_MORE * (
        search.as_set.deaths_in_all[FOUND].mean() + 1
    ):
        faults.append(f"Deaths averaged {rough(deaths)}.")
    rival = min([FOUND, *found.able_presets], key=lambda place: unseen[place].mean_cost)
    if is_clearly_below(unseen[rival].mean_cost, unseen[FOUND].mean_cost):
        faults.append(f"Over all the futures, {found.name(rival)} cost less.")
    if not faults:
        return []
    return [
        "This plan is tuned to your assumptions, so we also tried it in other futures. "
        f"{' '.join(faults)} A search across futures may find a sturdier one."
    ]
