"""What a search found, in sentences. No cost is given without its deaths."""

import math

from layouts.plan.lowest_cost.found import Found
from layouts.plan.naming import preset_label
from layouts.plan.ranking import is_clearly_below
from layouts.plan.stress_test.wording import in_100, vaccine_proviso
from layouts.words import formats
from layouts.words.ranges import money_span, rough, rough_span
from models.plan.search import FOUND, YOURS
from models.plan.search.goal import NINE_IN_TEN, Goal

_NEGLIGIBLE = 0.001


def limits(goal: Goal) -> str:
    """Follows "a plan that"."""
    wanted = ["stays within the beds"] if goal.within_beds else []
    if goal.max_deaths < math.inf:
        wanted.append(f"keeps deaths to {formats.decimal(goal.max_deaths, 0)}")
    return " and ".join(wanted)


def _deaths(found: Found, place: int) -> str:
    deaths = found.search.judged.deaths[place]
    text = rough(deaths.mean()) if found.search.goal.across_futures else rough_span(deaths)
    return f"{text} {formats.noun_for(text, 'death')}"


def _cost_and_deaths(found: Found) -> str:
    costs, parameters = found.search.judged.total_cost[FOUND], found.parameters
    if found.search.goal.across_futures:
        return (
            f"costs {found.money.show(costs.mean())} with {_deaths(found, FOUND)}, on average "
            f"over futures that the search never saw, {vaccine_proviso(parameters, found.ranges)}"
        )
    day = parameters.vaccine_day
    proviso = vaccine_proviso(parameters, {} if day is None else {"vaccine_day": (day, day)})
    return f"costs {money_span(costs, found.symbol)} with {_deaths(found, FOUND)}, {proviso}"


def headline(found: Found) -> str:
    search, goal = found.search, found.search.goal
    if search.goal_met:
        within = f" that {limits(goal)}" if goal.has_limits else ""
        return f"The lowest-cost plan found{within} {_cost_and_deaths(found)}. {_beside(found)}"
    share = found.share_within_limits(search.judged)
    if share >= goal.share_needed:
        return (
            f"The plan found {_cost_and_deaths(found)}. But in over a tenth of them its trigger "
            "fires before you can act"
        )
    # A preset that acts sooner may well meet the limits, in the table just below.
    first_day = formats.day(found.parameters.date_of(goal.earliest_day))
    delay = f", if nothing can be done before {first_day}" if goal.earliest_day else ""
    if goal.across_futures:
        # Rounded down, or 89.6 would read as the 90 that it missed.
        nearest = in_100(math.floor(share * 100) / 100 or share)
        return (
            f"The search found no plan that {limits(goal)} in nine cases of ten{delay}. The "
            f"nearest does so in {nearest} of 100, and {_cost_and_deaths(found)}"
        )
    peak = rough(search.judged.peak_inpatients[FOUND].max())
    beds = f"needs up to {peak} beds, and " if goal.within_beds else ""
    return (
        f"The search found no plan that {limits(goal)} in all three models{delay}. The nearest "
        f"{beds}{_cost_and_deaths(found)}"
    )


def _beside(found: Found) -> str:
    """Against the cheapest preset that does as it was asked or, failing that, the cheapest."""
    search = found.search
    able = [place for place in found.presets if search.meets_goal[place]]
    rival = (able or found.presets)[0]
    name = f"“{preset_label(search.plans[rival])}”"
    if search.plans[rival] == found.plan:
        return f"It is the preset {name}"
    ours, theirs = search.judged.total_cost[[FOUND, rival]].mean(axis=1)
    gap = abs(theirs / ours - 1) if ours else 0
    cost = f"{formats.significant_percent(gap, 2)} {'more' if ours < theirs else 'less'} on average"
    if gap < _NEGLIGIBLE:
        cost = "about the same"
    elif not (is_clearly_below(ours, theirs) or is_clearly_below(theirs, ours)):
        cost = f"{cost}, which is too close to call"
    figures = f"has {_deaths(found, rival)} and costs {cost}"
    if not able:
        return f"No preset is within your limits; the cheapest, {name}, {figures}"
    if rival != found.presets[0]:
        return f"The cheapest preset within your limits, {name}, {figures}"
    return f"The cheapest preset, {name}, {figures}"


def warnings(found: Found) -> list[str]:
    return [*_deadlier(found), *_tuned(found)]


def _deadlier(found: Found) -> list[str]:
    """The headline need not name the reader's own plan."""
    theirs, yours = found.search.judged.deaths[[FOUND, YOURS]].mean(axis=1)
    tolls = _deaths(found, FOUND), _deaths(found, YOURS)
    if not is_clearly_below(yours, theirs) or tolls[0] == tolls[1]:
        return []
    return [f"More people die under this plan: it has {tolls[0]}, where yours has {tolls[1]}."]


def _tuned(found: Found) -> list[str]:
    """What a plan tuned to one virus does when the virus is otherwise."""
    search, unseen = found.search, found.unseen
    if search.goal.across_futures or not search.goal_met:
        return []
    faults = []
    kept = found.share_within_limits(search.unseen)
    if kept < NINE_IN_TEN:
        faults.append(f"breaks your limits in {in_100(1 - kept)} of 100 cases")
    elif unseen[FOUND].over_beds_share > 1 - NINE_IN_TEN:
        faults.append(f"overruns the beds in {in_100(unseen[FOUND].over_beds_share)} of 100 cases")
    able = [place for place in found.presets if search.meets_goal[place]]
    rival = min([FOUND, *able], key=lambda place: unseen[place].mean_cost)
    if is_clearly_below(unseen[rival].mean_cost, unseen[FOUND].mean_cost):
        faults.append(f"costs more on average than “{preset_label(search.plans[rival])}”")
    if not faults:
        return []
    return [
        "This plan is tuned to the virus as you set it. In futures that the search never saw, it "
        f"{formats.listed(faults)}. Search across futures for a sturdier one."
    ]
