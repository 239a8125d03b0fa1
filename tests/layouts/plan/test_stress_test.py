import re
from datetime import datetime

import numpy as np
import pytest

from callbacks.actions import Action, act
from layouts.content.colours import PIN_COLOURS
from layouts.exports.json_data import finding_json
from layouts.frame.findings import Standing, ask, standing_of
from layouts.frame.links.reading import read_link
from layouts.plan import PAGE
from layouts.plan.stress_test import STRESS_TEST_TAB, charts, failures, tables
from layouts.plan.stress_test.field import Field, entries
from layouts.plan.stress_test.unknowns import condition
from layouts.plan.stress_test.wording import hospitals_in, how_often, in_100
from layouts.screen.tools import tool_section
from layouts.words.ranges import rough
from models.plan import PLANS, simulate, simulate_plans
from models.plan.stress import stress_test
from models.plan.stress.futures import UNKNOWNS, ranges_for
from models.plan.stress.regret import Split
from tests.layouts.reports import block

(TOOL,) = STRESS_TEST_TAB.tools
KENYA = (
    "country=KEN&phases=30:0.6,300:0&r0_low=2&r0_high=2.5"
    "&pin=name%3DLate%26phases%3D60:1,120:0%26country%3DDEU&pin=name%3DHold%26preset%3Dlockdown-then-hold"
)
PHRASES = {
    "R0 is": "r0",
    "the virus kills": "fatality",
    "the first day": "first_infections",
    "the true count": "last_week",
    "a lockdown cuts": "lockdown_effect",
    "people’s own caution": "caution",
    "the vaccine": "vaccine_day",
    "the second wave": "second_wave_weight",
    "masks": "masks_effect",
    "testing": "testing_effect",
    "a patient without": "overwhelmed_factor",
    "limiting gatherings": "gatherings_cost",
}


@pytest.fixture(scope="module")
def kenya():
    scenario = read_link(PAGE, KENYA)
    return scenario, ask(TOOL, scenario)


def test_its_route_lists_every_plan_and_the_screen_lists_each_once(kenya):
    data = finding_json(*kenya)
    plans = {plan["name"]: plan for plan in data["plans"]}
    assert list(plans) == ["yours", "Late", "Hold", *PLANS]
    assert plans["Hold"]["mean_regret"] == plans["lockdown-then-hold"]["mean_regret"]
    assert sum(plans[name]["lowest_share"] for name in plans if name != "Hold") == pytest.approx(1)
    assert (data["currency"], data["cases"], data["ranges"]["r0"]) == ("USD", 768, [2, 2.5])

    rows = block(kenya[1], "plans").rows
    assert len(rows) == 9
    assert (rows[0][0], rows[0][1].value) == ("Your plan", plans["yours"]["mean_cost"])
    assert hospitals_in(plans["yours"]["over_beds_share"]) in data["headline"]
    assert ("never cheapest" in data["headline"]) == (plans["yours"]["lowest_share"] == 0)
    assert plans["yours"]["without_vaccine"]["mean_deaths"] > plans["yours"]["mean_deaths"]


def test_a_pin_has_a_colour_that_no_preset_has(kenya):
    colours = {marker.label: marker.colour for marker in block(kenya[1], "trade-off").markers}
    pinned = [colours.pop(name) for name in ("Late", "Hold")]
    assert pinned == list(PIN_COLOURS[:2])
    assert not set(pinned) & set(colours.values())


def test_nothing_of_the_uk_is_left_in_another_countrys_test(kenya):
    data = finding_json(*kenya)
    words = str([data["headline"], data["tables"], data["charts"], data["notes"]])
    assert "£" not in words
    assert "in the UK" not in words


def test_it_goes_stale_with_the_plan_the_pins_or_a_range_but_not_the_days_counted(kenya):
    scenario, finding = kenya

    def standing(query):
        return standing_of(finding, TOOL, scenario, read_link(PAGE, query))

    assert standing(f"{KENYA}&count_days=200") is Standing.AS_ASKED
    for more in ("shield_days=9", "caution_low=0", "pin=name%3DThird"):
        assert standing(f"{KENYA}&{more}") is Standing.STALE


def field_of(parameters, ranges, futures):
    listed = entries(parameters, {})
    plans = tuple(dict.fromkeys(entry.plan for entry in listed))
    return Field(parameters, ranges, listed, stress_test(parameters, plans, ranges, futures))


def split_described(words, parameters):
    """Read a condition back, as a reader would: its unknown, side and threshold."""
    name = next(name for phrase, name in PHRASES.items() if words.startswith(phrase))
    word, figure = re.search(
        r"(above|below|after|before|more than|less than|fewer than) ([0-9].*)", words
    ).groups()
    if name == "vaccine_day":
        threshold = (datetime.strptime(figure, "%d %B %Y").date() - parameters.start_date).days
    else:
        number, percent = re.match(r"([0-9.]+)(%?)", figure).groups()
        threshold = round(float(number) / (100 if percent else 1), 12)
    return name, word in ("above", "after", "more than"), threshold


@pytest.mark.parametrize("above", [True, False])
@pytest.mark.parametrize("name", UNKNOWNS)
def test_every_unknown_has_words_that_read_back_to_its_threshold(name, above):
    parameters, threshold = PAGE.model.defaults, 400 if name == "vaccine_day" else 0.137
    words = condition(parameters, Split(name, threshold, above, 0, 0, 0))
    assert split_described(words, parameters) == (name, above, threshold)


@pytest.mark.parametrize(
    "query", ["", "preset=short-lockdown", "preset=schools-stay-open", "last_week=3000"]
)
def test_each_sentence_on_failure_is_true_of_its_cases_and_of_the_one_that_it_shows(query):
    parameters = read_link(PAGE, query).parameters
    field = field_of(parameters, ranges_for(parameters), 32)
    costs = field.test.outcomes.total_cost
    points = [point for point in failures.where_it_fails(field).points if point.case]
    assert points
    for point in points:
        if point.text.startswith("Hospitals"):
            failed = field.test.outcomes.peak_inpatients[0] > parameters.spare_beds
            assert simulate(point.case).span("days_over_beds")[1] > 0
        else:
            saved = re.search(r"saved over £([0-9.]+) billion", point.text)
            margin = float(saved[1]) * 1e9 if saved else 0
            failed = costs[0] - costs.min(axis=0) > margin
            yours, *others = simulate_plans(point.case, field.test.plans)
            assert any(
                run.total_cost - other.runs[model].total_cost > margin
                for other in others
                for model, run in yours.runs.items()
            )
        words = re.search(r" of 100 if (.*)\. Otherwise", point.text)[1]
        name, above, threshold = split_described(words, parameters)
        values = np.repeat(field.test.futures.draws[name], 3)
        inside = values > threshold if above else values < threshold
        said = re.findall(r"(none|under 1|over 99|[0-9]+) of 100", point.text)
        assert said == [in_100(cases.mean()) for cases in (failed, failed[inside], failed[~inside])]


def test_with_no_unknown_left_it_names_the_model_in_which_the_plan_fails():
    parameters = read_link(PAGE, "preset=no-restrictions&spare_beds=300000").parameters
    fixed = {name: (getattr(parameters, name),) * 2 for name in ranges_for(parameters)}
    runs = simulate(parameters).runs
    assert [model for model, run in runs.items() if run.days_over_beds] == ["doses"]
    sentence = failures.where_it_fails(field_of(parameters, fixed, 1)).points[1].text
    assert "in 33 of 100 futures. That rises to 100 of 100 in the exposure model" in sentence


def test_an_outbreak_under_way_has_its_count_varied_and_presets_that_start_at_once():
    parameters = read_link(PAGE, "last_week=3000").parameters
    field = field_of(parameters, ranges_for(parameters), 4)
    varied = [row[0] for row in tables.ranges_table(field).rows]
    assert "Count in the week before" in varied
    assert "Infections on the first day" not in varied
    assert {plan.span(365)[0] for plan in field.test.plans[2:]} == {0}


def test_every_range_can_be_edited():
    scenario = read_link(PAGE, "tab=stress-test")
    boxes = re.findall(r'name="(\w+)_high"', tool_section(scenario, TOOL, {}, {}))
    assert set(boxes) == set(UNKNOWNS) - {"last_week"}
    typed = {
        "masks_effect_high": "40%",
        "gatherings_cost_low": "15%",
        "overwhelmed_factor_high": "3",
    }
    edited = act(scenario, [Action(do="type", name=n, value=v) for n, v in typed.items()]).scenario
    ranges = TOOL.ranges(edited.question())
    assert ranges["masks_effect"] == (0, 0.4)
    assert ranges["gatherings_cost"] == (0.15, 0.4)
    assert ranges["overwhelmed_factor"] == (1, 3)


def test_with_no_known_income_money_is_a_share_of_gdp():
    parameters = read_link(PAGE, "country=PRK").parameters
    field = field_of(parameters, ranges_for(parameters), 4)
    titles = charts.cost_chart(field).title, tables.life_value_table(field).title
    assert "of a year’s GDP" in titles[0]
    assert "$" not in str([titles, [cell.text for cell in tables.plans_table(field).rows[0][1:]]])


@pytest.mark.parametrize(
    ("share", "words"),
    [(0, "none"), (0.001, "under 1"), (0.534, "53"), (0.999, "over 99"), (1, "100")],
)
def test_a_share_of_cases_never_rounds_to_all_or_none(share, words):
    assert in_100(share) == words


def test_light_measures_win_with_their_grounds_and_fail_without_a_vaccine():
    finding = ask(TOOL, read_link(PAGE, "preset=schools-stay-open"))
    plans = {plan["name"]: plan for plan in finding.data["plans"]}
    yours = plans["yours"]
    assert yours["mean_cost"] == min(plan["mean_cost"] for plan in plans.values())
    assert f"was cheapest {how_often(yours['lowest_share'])}" in finding.headline
    assert plans["keep-it-out"]["mean_deaths_in_all"] < yours["mean_deaths_in_all"]
    (grounds,) = finding.warnings
    assert "observational studies" in grounds
    assert "Stricter plans save more lives" in grounds
    said = block(finding, "where-it-fails").points[-1].text
    assert said.startswith("If no vaccine comes")
    assert f"to {rough(yours['without_vaccine']['mean_deaths_in_all'])} on average" in said
