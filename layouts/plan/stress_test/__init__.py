"""The tab "Does it hold up?": every plan through many futures and all three models."""

from dataclasses import asdict
from typing import Any

from layouts.content.report import Finding
from layouts.frame.page import Question, Tab, Tool
from layouts.plan import cautions
from layouts.plan.stress_test import charts, failures, tables
from layouts.plan.stress_test.field import Field, entries
from layouts.plan.stress_test.wording import in_100, opening, vaccine_proviso
from layouts.words import formats
from layouts.words.ranges import rough
from models.plan import FULL_DAYS, MODEL, PlanParameters
from models.plan.stress import FUTURES, standings, stress_test
from models.plan.stress.futures import ranges_for


def _answer(question: Question[PlanParameters]) -> Finding:
    parameters = question.parameters.with_changes(count_days=FULL_DAYS)
    ranges, listed = ranges_for(parameters, question.ranges), entries(parameters, question.pins)
    plans = list(dict.fromkeys(entry.plan for entry in listed))
    test = stress_test(parameters, plans, ranges, progress=question.progress)
    field = Field(parameters, ranges, listed, test)
    return Finding(
        headline=_headline(field),
        blocks=[
            tables.plans_table(field),
            failures.where_it_fails(field),
            charts.worth_chart(field),
            charts.deaths_chart(field),
            charts.cost_chart(field),
            charts.fan_chart(field),
            charts.trade_off_chart(field),
            *tables.no_vaccine_tables(field),
            tables.life_value_table(field),
            tables.ranges_table(field),
        ],
        warnings=cautions.warnings(MODEL.run(parameters)),
        data=_data(field),
    )


def _headline(field: Field) -> str:
    own, name = field.test.standings[0], field.names[0]
    beds = f"overruns the beds in {in_100(own.over_beds_share)}"
    verdict = (
        f"{opening(name)} has the lowest cost of {len(field.names)} plans in "
        f"{in_100(own.lowest_share)} of 100 cases tried and {beds}, "
        f"{vaccine_proviso(field.parameters, field.ranges)}"
    )
    deaths = rough(own.high_deaths)
    toll = f"One case in ten has about {deaths} {formats.noun_for(deaths, 'death')} or more"
    if not round(own.high_deaths):
        toll = "Nine cases in ten have no deaths"
    if not round(own.high_regret):
        return f"{verdict}. {toll}"
    return (
        f"{verdict}. {toll}, and in one in ten another plan would have cost less by about "
        f"{field.symbol}{rough(own.high_regret)} or more"
    )


def _data(field: Field) -> dict[str, Any]:
    test = field.test
    unvaccinated = test.without_vaccine or test.outcomes
    without = standings(unvaccinated, field.parameters.spare_beds)
    places = {entry: test.plans.index(entry.plan) for entry in field.entries}
    return {
        "currency": field.parameters.world.country.currency,
        "futures": test.futures.count,
        "cases": len(test.models),
        "ranges": {name: list(ends) for name, ends in field.ranges.items()},
        "plans": [
            {
                "name": entry.link_name,
                "kind": entry.kind,
                **asdict(test.standings[place]),
                "without_vaccine": asdict(without[place]),
            }
            for entry, place in places.items()
        ],
        "worth_of_knowing": test.worth_of_knowing(),
    }


STRESS_TEST_TAB: Tab[PlanParameters] = Tab(
    "stress-test",
    "Does it hold up?",
    [
        Tool(
            name="stress-test",
            title="Does it hold up?",
            intro="On day 0 nobody knows how fast a virus spreads, how deadly it is or when a "
            "vaccine will come. This runs your plan, your pins’ plans and the presets through "
            f"{FUTURES} futures drawn around your assumptions, in all three models, for "
            "three years.",
            answer=_answer,
            button="Run the stress test",
            ranges=lambda question: ranges_for(question.parameters, question.ranges),
            uses_pins=True,
            ignores=("count_days",),
        )
    ],
)
