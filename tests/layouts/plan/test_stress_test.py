import re
from datetime import datetime

import numpy as np
import pytest

from layouts.exports.json_data import finding_json
from layouts.frame.findings import Standing, ask, standing_of
from layouts.frame.links.reading import read_link
from layouts.plan import PAGE
from layouts.plan.stress_test import STRESS_TEST_TAB, failures
from layouts.plan.stress_test.field import Field, entries
from layouts.plan.stress_test.wording import in_100
from models.plan import PLANS, PRESETS, simulate, simulate_plans
from models.plan.stress import stress_test
from models.plan.stress.futures import UNKNOWNS, ranges_for
from tests.layouts.reports import block

(TOOL,) = STRESS_TEST_TAB.tools
KENYA = (
    "country=KEN&phases=30:0.6,300:0&r0_low=2&r0_high=2.5"
    "&pin=name%3DLate%26phases%3D60:1,120:0%26country%3DDEU&pin=name%3DHold%26preset%3Dlockdown-then-hold"
)
PHRASES = {
    "R0 is": "r0",
    "the fatality": "fatality",
    "the first day": "first_infections",
    "a lockdown cuts": "lockdown_effect",
    "the most that": "caution",
    "the vaccine": "vaccine_day",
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
    assert len(rows) == 7
    assert (rows[0][0], rows[0][1].value) == ("Your plan", plans["yours"]["mean_cost"])
    assert f"in {in_100(plans['yours']['lowest_share'])} of 100 cases" in data["headline"]
    assert plans["yours"]["without_vaccine"]["mean_deaths"] > plans["yours"]["mean_deaths"]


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


def cases_described(sentence, field):
    """Read a sentence's condition back, as a reader would, and pick out those cases."""
    condition = re.search(r" when (.*?)\. That happens", sentence)[1]
    name = next(name for phrase, name in PHRASES.items() if condition.startswith(phrase))
    word, figure = re.search(
        r"(above|below|after|before|over|under|more than|less than|fewer than) (.*)", condition
    ).groups()
    if name == "vaccine_day":
        day = datetime.strptime(figure, "%d %B %Y").date()
        threshold = (day - field.parameters.start_date).days
    else:
        number, percent = re.match(r"([0-9.]+)(%?)", figure).groups()
        threshold = round(float(number) / (100 if percent else 1), 12)
    values = np.repeat(field.test.futures.draws[name], 3)
    return (
        values > threshold
        if word in ("above", "after", "over", "more than")
        else values < threshold
    )


@pytest.mark.parametrize(
    ("preset", "only"),
    [
        ("rolling-lockdowns", None),
        ("short-lockdown", None),
        *(("lockdown-then-hold", name) for name in UNKNOWNS),
    ],
)
def test_each_sentence_on_failure_is_true_of_its_cases_and_of_the_one_that_it_shows(preset, only):
    parameters = PRESETS[preset].parameters
    fixed = {
        name: (getattr(parameters, name),) * 2 for name in UNKNOWNS if only not in (None, name)
    }
    if only == "first_infections":
        fixed[only] = (0.001, 1000)
    ranges, listed = ranges_for(parameters, fixed), entries(parameters, {})
    plans = tuple(dict.fromkeys(entry.plan for entry in listed))
    field = Field(parameters, ranges, listed, stress_test(parameters, plans, ranges, futures=32))
    costs = field.test.outcomes.total_cost

    checked = 0
    for point in failures.where_it_fails(field).points:
        if point.case is None:
            continue
        loaded = point.case
        if point.text.startswith("Demand"):
            failed = field.test.outcomes.peak_inpatients[0] > parameters.spare_beds
            assert simulate(loaded).span("days_over_beds")[1] > 0
        else:
            saved = re.search(r"saves over £([0-9.]+) billion", point.text)
            margin = float(saved[1]) * 1e9 if saved else 0
            failed = costs[0] - costs.min(axis=0) > margin
            yours, *others = simulate_plans(loaded, plans)
            assert any(
                run.total_cost - other.runs[model].total_cost > margin
                for other in others
                for model, run in yours.runs.items()
            )
        inside = cases_described(point.text, field)
        said = re.findall(r"(none|under 1|over 99|[0-9]+) of 100", point.text)
        assert said == [in_100(cases.mean()) for cases in (failed, failed[inside], failed[~inside])]
        assert (" mostly when" in point.text) == (inside[failed].mean() > 0.5)
        checked += 1
    assert checked


def test_with_no_unknown_left_it_names_the_model_in_which_the_plan_loses():
    parameters = PRESETS["lockdown-then-hold"].parameters
    fixed = {name: (getattr(parameters, name),) * 2 for name in UNKNOWNS}
    listed = entries(parameters, {})
    plans = tuple(dict.fromkeys(entry.plan for entry in listed))
    field = Field(parameters, fixed, listed, stress_test(parameters, plans, fixed, futures=1))
    yours, *others = simulate_plans(parameters, plans)
    beaten = [
        model
        for model, run in yours.runs.items()
        if any(other.runs[model].total_cost < run.total_cost for other in others)
    ]
    assert beaten == ["ages"]
    sentence = failures.where_it_fails(field).points[0].text
    assert "33 of 100 cases, mostly where ages mix differently" in sentence


@pytest.mark.parametrize(
    ("share", "words"),
    [(0, "none"), (0.001, "under 1"), (0.534, "53"), (0.999, "over 99"), (1, "100")],
)
def test_a_share_of_cases_never_rounds_to_all_or_none(share, words):
    assert in_100(share) == words


def test_a_plan_that_leans_on_the_vaccine_is_said_to_fail_without_one():
    scenario = read_link(PAGE, "")
    finding = ask(TOOL, scenario)
    yours = finding.data["plans"][0]
    assert yours["lowest_share"] > 0.5
    assert yours["without_vaccine"]["lowest_share"] == 0
    said = block(finding, "where-it-fails").points[-1].text
    assert said.startswith("If no vaccine comes, “Rolling lockdowns” costs least in none of 100")
    assert "A vaccine comes in every case" in block(finding, "worth-of-knowing").subtitle
