"""The tab "Lowest-cost plan": a search, what it found, and the frontier of deaths and money."""

from dataclasses import asdict

from layouts.content.report import Finding
from layouts.frame.page import Question, Tab, Tool
from layouts.plan import cautions
from layouts.plan.lowest_cost import blocks, verdict
from layouts.plan.lowest_cost.found import Found
from layouts.plan.lowest_cost.objections import set_aside_notes
from layouts.plan.lowest_cost.options import SearchOptions, options_in_use
from layouts.plan.wording import sums_format
from layouts.words import formats
from models.plan import FULL_DAYS, PRESETS, PlanParameters
from models.plan.plans import PLAN_SETTINGS
from models.plan.search import FIRST_PRESET, lowest_cost_plan
from models.plan.search.tries import Try
from models.plan.stress.futures import ranges_for

COMPARE = "Compare plans"


def _answer(question: Question[PlanParameters]) -> Finding:
    goal = options_in_use(question).goal
    parameters = question.parameters.with_changes(count_days=FULL_DAYS)
    ranges, sums = ranges_for(parameters, question.ranges), sums_format(parameters)

    def watch(share_done: float, best: Try) -> None:
        standing = "Cheapest so far" if best.within_limits else "Nearest to your limits so far"
        figures = f"{sums.show(best.cost)}, with {formats.plural(best.deaths, 'death')}"
        question.progress(share_done, f"{standing}: {figures}")

    search = lowest_cost_plan(parameters, goal, ranges, watch)
    found = Found(parameters, ranges, search)
    tables = [blocks.as_set_table(found), blocks.unseen_table(found)]
    judged, other = tables[::-1] if goal.across_futures else tables
    drawn, steps = blocks.hospitals_chart(found), blocks.plan_note(found)
    return Finding(
        headline=verdict.headline(found),
        blocks=[drawn, steps, *set_aside_notes(found), judged, blocks.frontier_chart(found), other],
        warnings=[*verdict.warnings(found), *cautions.warnings(found.result)],
        found=question.parameters.with_plan(found.plan),
        shows=dict.fromkeys([drawn.name, steps.name], found.result.parameters),
        data={
            "goal_met": search.goal_met,
            "evaluations": search.tries,
            "unseen": asdict(found.unseen[0]),
            "set_aside": {
                name: {each.fault.name.lower(): each.amount for each in objections}
                for name, objections in zip(PRESETS, search.objections[FIRST_PRESET:], strict=True)
                if objections
            },
        },
    )


LOWEST_COST_TAB: Tab[PlanParameters] = Tab(
    "best-plan",
    "Lowest-cost plan",
    [
        Tool(
            name="best-plan",
            title="Lowest-cost plan",
            intro="This tries thousands of mixes of measures, and draws the cheapest beside your "
            "own plan. A cheaper plan can cost more lives, so set your limits first.",
            answer=_answer,
            button="Search for a plan",
            apply_text="Use this plan",
            options=tuple(SearchOptions.declared()),
            options_in_use=options_in_use,
            ranges=lambda question: ranges_for(question.parameters, question.ranges),
            varies=PLAN_SETTINGS,
            ignores=("count_days",),
        )
    ],
    under=COMPARE,
)
