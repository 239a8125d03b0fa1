"""The "Best policy" tab: the search for one policy, and the frontier of cost against deaths."""

import math
from typing import Annotated

import numpy as np

from layouts.age_group_exit.findings import (
    beds_chart,
    nothing_to_search,
    policy_table,
    search_assumptions,
    search_settings,
    setbacks_table,
)
from layouts.age_group_exit.headline import period, uncounted_warning
from layouts.content.charts import GREY, Line, LineChart, Marker
from layouts.content.report import Block, Finding
from layouts.frame.page import Question, Tab, Tool
from layouts.words.formats import MONEY, count, exactly, listed, money, plural
from models.age_group_exit import MODEL, AgeGroupParameters, AgeGroupResult, doing_nothing
from models.age_group_exit.best_policy import BestPolicy, find_best_policy, find_frontier
from models.age_group_exit.outcome import Outcome
from models.age_group_exit.parameters import KNOTS, RELEASES
from models.age_group_exit.search import GUARDS, Goal, guarded
from models.core.settings import Choice, Number, Switch
from models.parameters import Parameters

_GROUP = "The search"
_POLICY = (*RELEASES, *KNOTS, "release_shift_days")


class SearchOptions(Parameters):
    # fmt: off
    max_deaths: Annotated[int, Number(
        label="At most this many deaths",
        help="Type a limit on UK deaths, or 0 for none. If no policy meets it, the search says so.",
        group=_GROUP, source="An addition", zero_means="no cap",
        minimum=0, maximum=10_000_000, step=1_000, whole=True, log=True,
    )] = 0
    within_beds: Annotated[bool, Switch(
        label="Never exceed critical-care beds",
        help="Accept only a policy under which nobody is turned away from critical care.",
        group=_GROUP, source="An addition",
    )] = False
    search_method: Annotated[str, Choice(
        label="Method",
        help="The guided search improves on its best policies so far. The paper tries policies at "
        "random, which finds much dearer ones for the same work.",
        group=_GROUP, source="Section 5",
        choices={"best": "Guided search", "random": "The paper’s random search"},
    )] = "best"
    # fmt: on


def _guarded(question: Question[AgeGroupParameters]) -> AgeGroupParameters:
    return guarded(question.parameters, question.stated)


def _best_policy(question: Question[AgeGroupParameters]) -> Finding:
    options: SearchOptions = question.options
    parameters = _guarded(question)
    beds = parameters.critical_beds if options.within_beds else math.inf
    goal = Goal(options.max_deaths or math.inf, beds)
    at_random = options.search_method == "random"

    def watch(share_done: float, best: Outcome) -> None:
        standing = "Nearest to your limits so far" if goal.excess(best) else "Best so far"
        figures = f"{money(best.total_cost)} in all, with {plural(best.deaths, 'death')}"
        question.progress(share_done, f"{standing}: {figures}")

    best = find_best_policy(parameters, goal, at_random=at_random, watch=watch)
    method = "drawn at random" if at_random else "in a guided search"
    effort = f"This is the best of {best.evaluations:,} tries {method}. A better policy may exist."
    yours = MODEL.run(parameters)
    drawn: list[Block] = [
        beds_chart(best.result, yours),
        policy_table(best.result, yours),
        setbacks_table(best.result),
    ]
    return Finding(
        headline=_verdict(best, goal, "random search" if at_random else "search"),
        blocks=[
            *drawn,
            search_settings(question.parameters, parameters, best.counts_later, effort),
        ],
        warnings=[*nothing_to_search(parameters), *uncounted_warning(best.result)],
        found=best.result.parameters,
        shows={block.name: best.result.parameters for block in drawn},
        data={"goal_met": best.goal_met, "evaluations": best.evaluations},
    )


def _verdict(best: BestPolicy, goal: Goal, search: str) -> str:
    summary, outcome = best.result.summary, best.outcome
    limits = []
    if goal.max_deaths < math.inf:
        limits.append(f"keeps deaths to {goal.max_deaths:,.0f}")
    if goal.max_beds < math.inf:
        limits.append(f"stays within {exactly(goal.max_beds, 'bed')}")
    wanted = " and ".join(limits)
    if best.goal_met:
        return (
            f"The cheapest policy found{f' that {wanted}' if wanted else ''} costs "
            f"{money(summary['total_cost'])} in all, with {plural(summary['deaths'], 'UK death')} "
            f"in {period(best.result)}"
        )
    beds = f", needs {plural(outcome.peak_beds_needed, 'bed')}" if goal.max_beds < math.inf else ""
    return (
        f"The {search} found no policy that {wanted}. The nearest has "
        f"{plural(outcome.deaths, 'UK death')}{' counting later ones' if best.counts_later else ''}"
        f"{beds} and costs {money(outcome.total_cost)} in all"
    )


def _frontier(question: Question[AgeGroupParameters]) -> Finding:
    parameters = _guarded(question)

    def watch(share_done: float, best: Outcome) -> None:
        figures = f"{plural(best.deaths, 'death')} for {money(best.restriction_cost)}"
        question.progress(share_done, f"Latest point: {figures} in restrictions")

    frontier = find_frontier(parameters, watch=watch)
    costs = np.array([outcome.restriction_cost for _, outcome in frontier.points])
    deaths = np.array([outcome.deaths for _, outcome in frontier.points])
    guards = {name: value for name, value in GUARDS.items() if getattr(parameters, name) == value}
    yours = MODEL.run(parameters)

    def place(result: AgeGroupResult) -> tuple[float, float]:
        toll = result.eventual_deaths if frontier.counts_later else result.summary["deaths"]
        return result.summary["restriction_cost"], toll

    title = "No restriction was found that cuts deaths"
    if len(costs) > 1:
        title = f"Deaths fall from {count(deaths[0])} to {count(deaths[-1])} as restrictions grow"
    later = " and the two years after" if frontier.counts_later else ""
    loads = [guards | policy.as_changes() for policy, _ in frontier.points]
    chart = LineChart(
        name="frontier",
        title=title,
        subtitle=f"UK deaths in {period(yours)}{later}",
        hint="Click a point to load its policy",
        width="wide",
        lines=[Line("Best policies found", costs, deaths, loads=loads)],
        markers=[
            Marker("Your policy", *place(yours)),
            Marker("Doing nothing", *place(doing_nothing(parameters)), GREY),
        ],
        x_label="Cost of restrictions",
        x_format=MONEY,
    )
    effort = "Each point is the best found for its toll. A better policy may exist."
    settings = search_settings(
        question.parameters,
        parameters,
        frontier.counts_later,
        effort,
        "frontier-settings",
        "narrow",
    )
    your_cost, your_deaths = place(yours)
    assumed = search_assumptions(question.parameters, parameters, frontier.counts_later)
    yours_has = f"With {listed(assumed)}, your policy has" if assumed else "Your policy has"
    standing = f"{yours_has} {plural(your_deaths, 'UK death')} for {money(your_cost)}"
    better = np.flatnonzero((deaths <= your_deaths) & (costs < 0.99 * your_cost))
    rival = "None of the points found has as few deaths for clearly less"
    if len(better):
        rival = (
            f"The search found one with {count(deaths[better[0]])} for {money(costs[better[0]])}"
        )
    return Finding(
        headline=f"{standing} in restrictions. {rival}",
        blocks=[chart, settings],
        warnings=nothing_to_search(parameters),
    )


BEST_POLICY_TAB: Tab[AgeGroupParameters] = Tab(
    "best-policy",
    "Best policy",
    [
        Tool(
            name="best-policy",
            title="The best exit by age",
            intro="We search release days and stages of distancing for the lowest total cost. No "
            "policy should win by putting deaths off. So unless you have set them, we assume a "
            "full reopening, one case a day from abroad and an extra year of counting.",
            answer=_best_policy,
            button="Find the best policy",
            apply_text="Use this policy",
            varies=_POLICY,
            assumes=_guarded,
            options=("max_deaths", "within_beds", "search_method"),
        ),
        Tool(
            name="frontier",
            title="What fewer deaths would cost",
            intro="We look for the cheapest restrictions at each death toll, and set your policy "
            "beside them. This puts no price on a life.",
            answer=_frontier,
            button="Draw the frontier",
            varies=_POLICY,
            assumes=_guarded,
        ),
    ],
)
