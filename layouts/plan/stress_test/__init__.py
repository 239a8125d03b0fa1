"""The tab "Does it hold up?": every plan through many futures and all three models."""

from dataclasses import asdict
from typing import Any

from layouts.content.folds import Fold
from layouts.content.report import Finding
from layouts.frame.page import HOW_SURE, Question, Tab, Tool
from layouts.plan import cautions
from layouts.plan.stress_test import charts, failures, tables
from layouts.plan.stress_test.field import Field, cheapest, entries
from layouts.plan.stress_test.wording import hospitals_in, how_often, opening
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
            charts.cost_chart(field),
            charts.deaths_chart(field),
            tables.plans_table(field),
            failures.where_it_fails(field),
            charts.worth_of_knowing(field),
            Fold("More from the stress test", "Hospitals, no vaccine, and the value of life."),
            charts.fan_chart(field),
            charts.trade_off_chart(field),
            *tables.no_vaccine_tables(field),
            tables.life_value_table(field),
            tables.ranges_table(field),
        ],
        warnings=_light_win(field),
        data=_data(field),
    )


def _headline(field: Field) -> str:
    own = field.test.standings[0]
    cost = (
        f"was cheapest {how_often(own.lowest_share)}" if own.lowest_share else "was never cheapest"
    )
    return f"{opening(field.names[0])} {cost}. {hospitals_in(own.over_beds_share)}"


def _light_win(field: Field) -> list[str]:
    among, plans = field.test.standings, field.test.plans
    winner = cheapest(among)[0]
    grounds = cautions.light_measures(MODEL.run(field.parameters.with_plan(plans[winner])))
    if not grounds:
        return []
    stricter = any(
        each.mean_deaths_in_all + 1 < among[winner].mean_deaths_in_all
        and not cautions.is_light(plan)
        for plan, each in zip(plans, among, strict=True)
    )
    wins = f"{opening(field.names[winner])} cost least on average. {grounds}"
    return [f"{wins} Stricter plans save more lives." if stricter else wins]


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
            intro="At the start, nobody knows how deadly a virus is, how well each measure works "
            f"or when a vaccine will come. This tries your plan in {FUTURES} possible futures, "
            "beside your pins and the presets.",
            answer=_answer,
            button="Run the stress test",
            ranges=lambda question: ranges_for(question.parameters, question.ranges),
            uses_pins=True,
            ignores=("count_days",),
        )
    ],
    under=HOW_SURE,
)
