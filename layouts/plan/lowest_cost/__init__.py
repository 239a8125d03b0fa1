"""The tab "Lowest-cost plan": a search, what it found, and the frontier of deaths and output."""

from dataclasses import asdict

from layouts.content.report import Finding
from layouts.frame.page import Question, Tab, Tool
from layouts.plan import cautions
from layouts.plan.lowest_cost import blocks, verdict
from layouts.plan.lowest_cost.found import Found
from layouts.plan.lowest_cost.options import SearchOptions
from layouts.words import formats
from layouts.words.formats import money_format
from models.plan import FULL_DAYS, MODEL, PlanParameters
from models.plan.search import lowest_cost_plan
from models.plan.search.tries import Try
from models.plan.stress.futures import ranges_for


def _answer(question: Question[PlanParameters]) -> Finding:
    options: SearchOptions = question.options
    parameters = question.parameters.with_changes(count_days=FULL_DAYS)
    ranges = ranges_for(parameters, question.ranges)
    money = money_format(parameters.world.country.symbol)

    def watch(share_done: float, best: Try) -> None:
        standing = "Lowest so far" if best.within_limits else "Nearest to your limits so far"
        figures = f"{money.show(best.cost)} with {formats.plural(best.deaths, 'death')}"
        question.progress(share_done, f"{standing}: {figures}, on average")

    search = lowest_cost_plan(parameters, options.goal, ranges, watch)
    found = Found(parameters, ranges, search)
    result = MODEL.run(parameters.with_plan(found.plan))
    tables = [blocks.as_set_table(found), blocks.unseen_table(found)]
    drawn, steps = blocks.hospitals_chart(found, result), blocks.plan_note(found, result)
    return Finding(
        headline=verdict.headline(found),
        blocks=[
            drawn,
            steps,
            blocks.frontier_chart(found),
            *(tables[::-1] if options.across_futures else tables),
        ],
        warnings=[*verdict.warnings(found), *cautions.warnings(result)],
        found=question.parameters.with_plan(found.plan),
        shows=dict.fromkeys([drawn.name, steps.name], result.parameters),
        data={
            "goal_met": search.goal_met,
            "evaluations": search.tries,
            "unseen": asdict(found.unseen[0]),
        },
    )


LOWEST_COST_TAB: Tab[PlanParameters] = Tab(
    "best-plan",
    "Lowest-cost plan",
    [
        Tool(
            name="best-plan",
            title="Lowest-cost plan",
            intro="Searches plans of two phases, a trigger and shielding for the lowest total "
            "cost over three years, and draws what it finds beside your own. Cheaper plans often "
            "cost more lives, so set your limits first.",
            answer=_answer,
            button="Search for a plan",
            apply_text="Use this plan",
            options=tuple(SearchOptions.declared()),
            ranges=lambda question: ranges_for(question.parameters, question.ranges),
            varies=("phases", "trigger_on", "trigger_level", "shield_from", "shield_days"),
            ignores=("count_days",),
        )
    ],
)
