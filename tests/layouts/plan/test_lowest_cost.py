from dataclasses import replace
from io import BytesIO

import pytest
from pptx import Presentation
from pptx.enum.shapes import PP_PLACEHOLDER

from layouts.exports.deck import slides
from layouts.exports.json_data import finding_json
from layouts.frame.findings import Standing, ask, standing_of
from layouts.frame.gathering import changed_sentence
from layouts.frame.links.reading import read_link
from layouts.frame.tabs import as_section
from layouts.gathering import briefing_of
from layouts.plan import PAGE
from layouts.plan.lowest_cost import LOWEST_COST_TAB
from layouts.screen.tools import tool_section
from layouts.words import formats
from layouts.words.ranges import money_span, rough_span
from models.plan import PLANS, search, simulate
from tests.layouts.reports import block

(TOOL,) = LOWEST_COST_TAB.tools
GERMANY = "country=DEU&max_deaths=150000&count_days=400&trigger_days=14"


@pytest.fixture
def brief_search(monkeypatch):
    """For what is said of a plan, however good it is."""
    brief = replace(search._AS_SET[0], spreading_rounds=4, closing_rounds=6)
    monkeypatch.setattr(search, "_AS_SET", (brief,))
    monkeypatch.setattr(search, "FUTURES", 8)


@pytest.fixture(scope="module")
def germany():
    scenario, told = read_link(PAGE, GERMANY), []
    return scenario, ask(TOOL, scenario, lambda *progress: told.append(progress)), told


def test_the_headline_gives_the_cost_and_deaths_of_the_plan_that_it_applies(germany):
    scenario, finding, _ = germany
    applied = scenario.parameters.with_changes(**finding.proposes)
    result = simulate(applied.with_changes(count_days=1095))
    assert applied.world == scenario.parameters.world
    assert applied.count_days == 400
    assert result.span("deaths_in_all")[1] <= 150_000
    assert result.span("days_over_beds")[1] == 0
    assert finding_json(scenario, finding)["goal_met"] is True
    cost = money_span(result.span("total_cost"), "$")
    deaths = rough_span(result.span("deaths_in_all"))
    assert f"costs {cost} in all, with {deaths} deaths" in finding.headline
    used = replace(scenario, parameters=applied)
    assert standing_of(finding, TOOL, scenario, used) is Standing.APPLIED
    assert "£" not in str(finding_json(scenario, finding)["finding"])


def test_the_route_finds_the_same_plan_as_the_page(germany, client):
    served = client.get(f"/api/plan/best-plan.json?{GERMANY}").json
    assert served["finding"]["headline"] == germany[1].headline


def test_each_slide_has_the_settings_and_link_of_what_it_shows(germany):
    scenario, finding, _ = germany
    briefing = briefing_of(
        scenario, f"https://example.org/plan?{GERMANY}", as_section(TOOL, finding)
    )
    feet = {}
    for slide in Presentation(BytesIO(slides(briefing))).slides:
        frames = {each.placeholder_format.type: each.text_frame for each in slide.placeholders}
        if PP_PLACEHOLDER.DATE in frames:
            link = frames[PP_PLACEHOLDER.DATE].paragraphs[0].runs[0].hyperlink.address
            linked = read_link(PAGE, link.partition("?")[2])
            assert changed_sentence(linked)[:150] in frames[PP_PLACEHOLDER.FOOTER].text
            feet[slide.shapes.title.text] = linked
    drawn, frontier = (feet[block(finding, name).title] for name in ("plan-found", "frontier"))
    assert drawn.parameters == finding.found.with_changes(count_days=1095)
    assert (frontier.parameters, frontier.tab) == (scenario.parameters, "best-plan")
    assert frontier.options.max_deaths == 150_000
    last = feet["Where these figures come from"]
    assert (last.parameters, last.tab) == (scenario.parameters, "results")


def test_progress_rises_and_puts_deaths_beside_the_cost(germany):
    shares, messages = zip(*germany[2], strict=True)
    assert list(shares) == sorted(shares)
    assert shares[-1] == pytest.approx(1)
    assert all("$" in message and "deaths" in message for message in messages)


def test_a_point_of_the_frontier_loads_its_plan_and_leaves_the_result_standing(germany):
    scenario, finding, _ = germany
    line = block(finding, "frontier").lines[0]
    loaded = scenario.parameters.with_changes(**line.loads[3])
    summary = simulate(loaded.with_changes(count_days=1095)).summary
    deaths = summary["deaths"] + summary["deaths_put_off"]
    assert (summary["money_cost"], deaths) == pytest.approx((line.x[3], line.y[3]))
    later = read_link(PAGE, f"{GERMANY}&phases=30:1")
    assert standing_of(finding, TOOL, scenario, later) is Standing.MOVED_ON


def test_each_preset_that_is_set_aside_is_given_its_true_reason(germany):
    scenario, finding, _ = germany
    said = " ".join(point.text for point in block(finding, "set-aside").points)
    marks = {row[0].removesuffix(" (yours)"): row[-1] for row in block(finding, "as-set").rows}
    parameters = scenario.parameters.with_changes(count_days=1095)
    for name, plan in PLANS.items():
        result, label = simulate(parameters.with_plan(plan)), PAGE.model.presets[name].label
        deaths, peak = result.span("deaths_in_all")[1], result.span("peak_inpatients")[1]
        faults = {
            f"has up to {formats.count(deaths)} deaths": deaths > 150_000,
            f"“{label}” needs up to {formats.count(peak)} beds": peak > parameters.spare_beds,
            f"“{label}” starts on 8 March 2027, 14 days before": name == "keep-it-out",
        }
        assert {words: words in said for words in faults} == faults
        assert (
            (name in finding.data["set_aside"]) == (marks[label] != "Yes") == any(faults.values())
        )


def test_the_plan_found_is_drawn_beside_the_readers_and_set_against_it(germany):
    scenario, finding, _ = germany
    found, yours = (
        simulate(each.with_changes(count_days=1095))
        for each in (finding.found, scenario.parameters)
    )
    chart = block(finding, "plan-found")
    assert [line.label for line in chart.lines] == ["Plan found", "Your plan"]
    assert chart.lines[0].band[1].max() == pytest.approx(found.span("peak_inpatients")[1])
    assert f"saves {rough_span(found.saved(yours))} more lives" in block(finding, "as-set").title
    assert any("observational studies" in each and "Stricter" in each for each in finding.warnings)


def test_an_unreachable_limit_is_reported_as_such(brief_search):
    scenario = read_link(PAGE, "max_deaths=5&vaccine_day=never")
    finding = ask(TOOL, scenario)
    assert finding.data["goal_met"] is False
    assert finding.headline.startswith("We found no plan that stays within the beds and")
    assert "if you cannot act before 22 March 2027." in finding.headline
    assert formats.count(simulate(finding.found).span("deaths_in_all")[1]) in finding.headline
    assert block(finding, "as-set").rows[0][0] == "Nearest found"


@pytest.mark.parametrize(
    ("preset", "warns"), [("lockdown-then-hold", True), ("short-lockdown", False)]
)
def test_it_warns_only_when_the_plan_found_kills_more_than_the_readers(brief_search, preset, warns):
    scenario = read_link(PAGE, f"country=KEN&preset={preset}&within_beds=false")
    finding = ask(TOOL, scenario)
    before, after = (
        rough_span(simulate(each).span("deaths_in_all"))
        for each in (scenario.parameters, finding.found)
    )
    assert any(f"{after} deaths, and yours has {before}" in w for w in finding.warnings) == warns


def test_an_outbreak_under_way_may_be_acted_on_at_once_unless_the_reader_says(brief_search):
    scenario, waiting = (
        read_link(PAGE, f"last_week=3000{more}") for more in ("", "&earliest_day=21")
    )
    assert 'value="0 days"' in tool_section(scenario, TOOL, {}, {})
    finding = ask(TOOL, scenario)
    assert finding.found.plan.span(365)[0] == 0
    assert not any("starts_early" in each for each in finding.data["set_aside"].values())
    assert standing_of(finding, TOOL, scenario, waiting) is Standing.STALE
    assert "earliest_day" not in block(finding, "frontier").caption.query
