"""The one rule for comparisons, checked by running the models."""

import random

import pytest

from layouts.exports.json_data import declarations_json, scenario_json
from layouts.frame.comparing import change_between, compare
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of
from layouts.pages import PAGES
from layouts.words.formats import count
from models.analysis.contrast import Contrast, with_policy_of
from models.core.settings import Number
from models.parameters import ParameterError

SHIELDING = "lockdown_outside_other=0.05&release_70s=300&release_80s=300"
ITALY = "population=60000000&start_date=2020-01-15"


def opened(address):
    path, _, query = address.partition("?")
    return read_link(PAGES[path], query)


def deaths(address):
    scenario = opened(address)
    return scenario.page.model.run(scenario.parameters).summary["deaths"]


def pin(name, query):
    return query_of({"pin": f"name={name}&{query}"})


def test_a_policy_is_judged_on_the_readers_own_virus():
    nothing = "age-group-exit?preset=do-nothing"
    worse = f"{nothing}&infectivity=4"
    saved = deaths(worse) - deaths(f"{worse}&{SHIELDING}")
    added = deaths(worse) - deaths(nothing)
    data = scenario_json(opened(f"{worse}&{SHIELDING}"))
    assert saved == pytest.approx(122_000, rel=0.01)
    assert data["policy_effect"]["deaths"] == pytest.approx(-saved)
    assert data["assumption_effect"]["deaths"] == pytest.approx(added)
    assert data["baseline"]["summary"]["deaths"] == deaths(nothing)
    assert f"saves {count(saved)} lives" in data["headline"]
    assert f"alone raise UK deaths by {count(added)}" in data["headline"]
    note = next(key.note for key in data["key_figures"] if key.name == "deaths")
    assert note.startswith(f"−{count(saved)}")


def test_the_faint_line_is_the_baselines_policy_on_the_readers_virus():
    worse = "age-group-exit?preset=do-nothing&infectivity=4"
    [(line, _)] = compare(opened(f"{worse}&{SHIELDING}")).others()
    assert line.result.summary["deaths"] == deaths(worse)


def test_assumptions_alone_are_not_credited_to_a_policy():
    data = scenario_json(opened("j-value?r0=3"))
    assert "Your assumptions raise UK deaths" in data["headline"]
    assert not any(data["policy_effect"].values())
    assert data["assumption_effect"]["deaths"] == deaths("j-value?r0=3") - deaths("j-value")
    assert any("from your assumptions" in key.note for key in data["key_figures"])


@pytest.mark.parametrize(
    ("address", "reason"),
    [
        ("j-value?count_until=2020-12-01", "another period"),
        ("two-cohort?start_date=2020-02-10", "another period"),
        ("two-cohort?population=60000000", "another population"),
        ("age-group-exit?horizon_days=400", "another period"),
    ],
)
def test_unlike_totals_are_never_subtracted_and_the_page_says_why(address, reason):
    path, _, query = address.partition("?")
    data = scenario_json(opened(address))
    assert data["assumption_effect"]["deaths"] is None
    assert reason in data["headline"]
    assert not any("assumptions" in key.note for key in data["key_figures"])
    step = change_between(opened(path), opened(address))
    assert reason in step
    assert "deaths" not in step
    pins = report_of(opened(f"{path}?{pin('Other', query)}")).pins
    assert {figure.difference.value for figure in pins.scenarios[-1].figures} == {None}
    assert reason in pins.footnote


def test_a_figure_that_is_no_total_is_still_compared_across_periods():
    data = scenario_json(opened("age-group-exit?horizon_days=400&infectivity=3"))
    assert data["assumption_effect"]["true_r0"] > 0


def test_a_policy_is_compared_within_another_place():
    address = f"two-cohort?{ITALY}"
    data = scenario_json(opened(f"{address}&distancing_kept=0.6"))
    expected = deaths(f"{address}&distancing_kept=0.6") - deaths(address)
    assert data["policy_effect"]["deaths"] == pytest.approx(expected)


def test_a_baseline_whose_policy_does_not_fit_says_so(monkeypatch):
    def refuse(parameters, other):
        raise ParameterError("lockdown_start", "Lockdown would start too late.")

    monkeypatch.setattr("models.analysis.contrast.with_policy_of", refuse)
    data = scenario_json(opened("j-value?r0=3&lockdown_days=30"))
    assert "Lockdown would start too late." in data["headline"]
    assert set(data["policy_effect"].values()) == {None}


def test_a_pin_on_another_virus_is_split_and_flagged():
    scenario = opened(f"j-value?{pin('Worse', 'r0=3&lockdown_days=200')}")
    report = report_of(scenario)
    index = report.pins.labels.index("UK deaths")
    figure = report.pins.scenarios[-1].figures[index]
    assert figure.of_policy.value == pytest.approx(
        deaths("j-value?r0=3&lockdown_days=200") - deaths("j-value?r0=3")
    )
    assert figure.of_policy.value + figure.of_assumptions.value == pytest.approx(
        figure.difference.value
    )
    assert any("“Worse” on other assumptions" in warning for warning in report.warnings)


def test_a_scenario_that_is_a_pin_appears_once_under_the_pins_name():
    scenario = opened(f"j-value?lockdown_days=200&{pin('Long', 'lockdown_days=200')}")
    assert [each.name for each in report_of(scenario).pins.scenarios] == ["Long"]
    lines = compare(scenario).lines(lambda result: ([0], [0]))
    assert [line.label for line in lines] == ["Long", scenario.preset_label]


def test_the_last_change_names_the_setting_and_the_figure_that_moved():
    before, after = opened("j-value"), opened("j-value?gdp_fall=0.01")
    lost = compare(after).effects.whole("recession_life_years_lost")
    step = change_between(before, after)
    assert "from 13% to 1%" in step
    assert f"−{count(-lost)} years of life lost to recession" in step
    assert change_between(after, after) == ""


def test_a_setting_that_brings_a_figure_into_being_says_so():
    before, after = opened("j-value"), opened("j-value?actual_spend=1e12")
    shown = after.page.metrics["j_value"].format.show(compare(after).result.summary["j_value"])
    assert change_between(before, after).endswith(f"as {shown}")
    assert report_of(after).aside.endswith(f"as {shown}.")


def test_the_last_change_counts_deaths_that_are_put_off():
    before, after = opened("age-group-exit"), opened("age-group-exit?infectivity=1.92")
    old, new = (each.page.model.run(each.parameters) for each in (before, after))
    later = count(abs(new.eventual_deaths - old.eventual_deaths))
    assert f"{later} once later deaths are counted" in change_between(before, after)


def test_several_changes_that_make_a_pin_go_by_its_name():
    changes = "lockdown_days=200&lockdown_start=2020-04-01"
    assert compare(opened(f"j-value?{changes}&{pin('Ours', changes)}")).subject == "“Ours”"


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_every_setting_declares_its_kind(page):
    kinds = {entry["kind"] for entry in declarations_json(page)["parameters"]}
    assert kinds == {"policy", "assumption"}


def test_the_j_values_options_differ_in_policy_alone():
    model = PAGES["j-value"].model
    for preset in model.presets.values():
        assert Contrast(preset.parameters, model.defaults).assumptions == []


def nudged(parameters, kind, dice):
    """One setting of a kind, moved by up to a fifth of its range."""
    names = [
        name
        for name, setting in parameters.declared().items()
        if setting.kind == kind and isinstance(setting, Number)
        if setting.analysed or kind == "policy"
        if isinstance(getattr(parameters, name), int | float) and name not in parameters.inactive()
    ]
    for name in dice.sample(names, len(names)):
        setting, old = parameters.setting(name), getattr(parameters, name)
        reach = min(setting.maximum - setting.minimum, abs(4 * old) or 40)
        value = old + dice.uniform(-0.2, 0.2) * reach
        value = round(value) if setting.whole else value
        if setting.allows(value) and value != old:
            return parameters.with_changes(**{name: value})
    return parameters


def random_scenario(page, seed):
    dice = random.Random(seed)
    parameters = nudged(nudged(page.model.defaults, "policy", dice), "assumption", dice)
    return read_link(page, query_of(parameters.changes_from(page.model.defaults)))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_the_two_effects_add_up_to_the_whole_difference(page, seed):
    scenario = random_scenario(page, seed)
    data = scenario_json(scenario)
    start = page.model.presets[page.policies.comparator or scenario.preset].parameters
    rerun = page.model.run(with_policy_of(scenario.parameters, start)).summary
    split = [name for name, value in data["assumption_effect"].items() if value is not None]
    assert split
    for name, effect in data["policy_effect"].items():
        if effect is not None:
            assert effect == pytest.approx(data["summary"][name] - rerun[name])
        if effect is not None and name in split:
            whole = data["summary"][name] - data["baseline"]["summary"][name]
            assert effect + data["assumption_effect"][name] == pytest.approx(whole, abs=1e-3)
