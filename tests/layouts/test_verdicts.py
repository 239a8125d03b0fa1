"""Each headline's verdict is the one that running the model gives."""

import pytest

from layouts.age_group_exit.headline import BEDS_RUN_OUT
from layouts.age_group_exit.headline import OVERALL as CHEAPER
from layouts.controlled_infection.report import HEALTH
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of
from layouts.frame.tabs import tools_of
from layouts.j_value.headline import COST, NO_BETTER
from layouts.pages import PAGES
from layouts.words.formats import count
from layouts.words.recession import OVERALL, WEIGHED
from models.age_group_exit import doing_nothing
from tests.layouts.claims import claim_in


def opened(path, query=""):
    return read_link(PAGES[path], query)


def j_value_verdicts(result, report):
    saves = result.net_life_years > 0
    if NO_BETTER in report.headline:
        return [({False: NO_BETTER}, saves)]
    if report.headline.startswith("In Thomas’s model"):
        return [(OVERALL, saves)]
    if result.life_years_saved < 1 or result.recession_life_years_lost < 1:
        return []
    return [(WEIGHED, saves), *([(COST, result.j_value <= 1)] if result.j_value else [])]


def age_group_verdicts(result, report):
    assert (BEDS_RUN_OUT in report.headline) == (result.summary["turned_away"] >= 0.5)
    cheaper = result.summary["total_cost"] < doing_nothing(result.parameters).summary["total_cost"]
    return [(CHEAPER, cheaper)]


def controlled_verdicts(result, report):
    return [
        ({ahead: f"infection {verb}" for ahead, verb in HEALTH.items()}, result.net_benefit > 0)
    ]


@pytest.mark.parametrize(
    ("path", "query", "verdicts"),
    [
        ("j-value", "", j_value_verdicts),
        ("j-value", "gdp_fall=0.015&lockdown_start=2020-03-23", j_value_verdicts),
        ("age-group-exit", "", age_group_verdicts),
        ("controlled-infection", "preset=retired", controlled_verdicts),
    ],
)
def test_every_try_it_lands_on_an_answer_that_gives_the_new_verdict(path, query, verdicts):
    start = opened(path, query)
    offers = [
        point.loads for point in start.page.offers.break_evens(start.parameters) if point.loads
    ]
    assert len(offers) >= 4
    checked = 0
    for loads in offers:
        changes = start.parameters.with_changes(**loads).changes_from(start.preset_parameters)
        tried = opened(path, query_of({"preset": start.preset, **changes}))
        report = report_of(tried)
        said = " ".join([report.headline, report.caveat, *report.limits[:1]])
        for phrases, truth in verdicts(tried.page.model.run(tried.parameters), report):
            assert claim_in(said, phrases) == truth, (loads, said)
            checked += 1
    assert checked >= 4


@pytest.mark.parametrize(
    "path", ["j-value", "stochastic-lockdown", "age-group-exit", "controlled-infection"]
)
def test_every_setting_of_policy_has_words_for_a_headline(path):
    declared = PAGES[path].model.defaults.declared()
    assert PAGES[path].policies.phrases.keys() == {
        n for n, s in declared.items() if s.kind == "policy"
    }


def sensitivity(scenario):
    return tools_of(scenario.page)["sensitivity"].answer(scenario.question())


def test_what_matters_most_owns_up_to_deaths_that_are_only_put_off():
    scenario = opened("age-group-exit")
    milder = scenario.page.model.run(scenario.parameters.with_changes(infectivity=1.92)).summary
    finding = sensitivity(scenario)
    assert f"{count(milder['deaths'])} at 1.92" in finding.headline
    assert f"{count(milder['deaths_uncounted'])} deaths are only put off" in finding.warnings[0]
    chart, table = finding.blocks
    assert [bars.texts[0] for bars in chart.bars] == ["1.92*", "2.88"]
    assert table.rows[0][-1] == f"{count(milder['deaths_uncounted'])} at 1.92"
    assert (
        "put deaths off" in sensitivity(opened("age-group-exit", "figure=total_cost")).warnings[0]
    )


def test_a_setting_shown_backwards_is_ranked_in_the_order_of_its_slider():
    scenario = opened("age-group-exit", "figure=distancing_cost")
    rows = {row[0]: row for row in sensitivity(scenario).blocks[1].rows}
    _, span, low, high = rows["Distancing at first"]
    assert span == "76% to 84%"
    assert low.value < high.value
