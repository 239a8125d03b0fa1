from dataclasses import replace
from datetime import date
from urllib.parse import urlencode

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from callbacks.actions import Action, act
from layouts.frame.comparing import change_between, compare
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link, read_link_leniently
from layouts.frame.links.writing import write_link
from layouts.pages import PAGES
from models.parameters import ParameterError

PAGE = PAGES["two-cohort"]
seeded = settings(derandomize=True, deadline=None, database=None)


def pin(name, **changes):
    return urlencode({"pin": urlencode({"name": name, **changes})})


def after(query, *actions):
    steps = [Action(**dict(zip(("do", "name", "value"), each, strict=True))) for each in actions]
    return act(read_link(PAGE, query), steps)


def test_a_link_is_written_back_as_it_was_read():
    query = "v=2&preset=table-2-i&distancing_kept=0.75&r0_cohort1_low=2.5&tab=sensitivity"
    assert write_link(read_link(PAGE, query)) == query


def test_a_bad_value_is_set_aside_and_the_rest_kept():
    query = "distancing_kept=7&old_name=1&vaccine_date=2021-07-01&tab=gone&preset=lost"
    scenario, problems = read_link_leniently(PAGE, query)
    assert {each.parameter for each in problems} == {"distancing_kept", "old_name", "tab", "preset"}
    assert scenario.parameters.changes_from(PAGE.model.defaults) == {
        "vaccine_date": date(2021, 7, 1)
    }


@pytest.mark.parametrize(
    ("query", "parameter"),
    [
        ("v=3", "v"),
        ("distancing_kept=", "distancing_kept"),
        ("distancing_kept=nan", "distancing_kept"),
        ("distancing_kept=1e999", "distancing_kept"),
        ("distancing_kept=0.7&distancing_kept=0.6", "distancing_kept"),
        ("vaccine_date=2021-02-30", "vaccine_date"),
        ("lockdown_date=never", "lockdown_date"),
        ("r0_cohort1_low=4&r0_cohort1_high=2", "r0_cohort1_high"),
        ("r0_cohort1_low=99", "r0_cohort1_low"),
        ("figure=joy", "figure"),
        ("baseline=nobody", "baseline"),
        (pin("A", distancing_kept=9), "pin"),
        (pin("A" * 81), "pin"),
        ("&".join(pin(name) for name in "ABCDEF"), "pin"),
    ],
)
def test_a_strict_reading_names_the_fault(query, parameter):
    with pytest.raises(ParameterError) as refusal:
        read_link(PAGE, query)
    assert refusal.value.parameter == parameter


@seeded
@given(st.dictionaries(st.sampled_from([*PAGE.model.defaults.declared(), "pin", "v"]), st.text()))
def test_any_link_opens_and_its_tidied_form_is_sound(texts):
    scenario, _ = read_link_leniently(PAGE, urlencode(texts))
    assert replace(read_link(PAGE, write_link(scenario)), stated=scenario.stated) == scenario


@seeded
@given(st.text(st.characters(codec="utf-8", categories="LNPS"), min_size=1, max_size=80))
def test_a_pins_name_survives_the_link(name):
    scenario = after("", ("pin", "", name), ("view", "baseline", name)).scenario
    assert [each.name for each in scenario.pins] == [scenario.baseline] == [name]


def test_pins_with_one_name_are_told_apart():
    scenario = after("", ("pin", "", "Plan"), ("pin", "", "Plan"), ("pin", "", " ")).scenario
    assert [each.name for each in scenario.pins] == ["Plan", "Plan (2)", "Pin 3"]


def test_a_pin_can_be_the_baseline_until_it_is_removed():
    query = f"{pin('Our plan', distancing_kept=0.7)}&baseline=Our+plan"
    scenario = read_link(PAGE, query)
    assert compare(scenario).baseline.result.parameters.distancing_kept == 0.7
    assert "“Our plan”" in report_of(scenario).basis
    assert write_link(after(query, ("unpin", "", "Our plan")).scenario) == "v=2&preset=extended"


def test_the_pins_table_gives_differences_and_the_settings_behind_them():
    scenario = read_link(PAGE, pin("Looser", distancing_kept=0.7))
    deaths, gap, share, *_, differing = report_of(scenario).tables[-1].rows
    base, looser = deaths[1].value, deaths[3].value
    assert looser == PAGE.model.run(scenario.pins[0].parameters).summary["deaths"]
    assert (gap[3].value, share[3].value) == pytest.approx((looser - base, looser / base - 1))
    assert differing[2:] == ["None", "Distancing after easing: 70%"]


def test_a_refused_edit_changes_nothing_and_is_explained_beside_its_control():
    outcome = after("distancing_kept=0.7", ("type", "distancing_kept", "999"))
    assert outcome.scenario.parameters.distancing_kept == 0.7
    assert "0% to 100%" in outcome.refusals["distancing_kept"]


@pytest.mark.parametrize("position", ["-1", "100000", "x"])
def test_a_position_off_the_slider_is_refused(position):
    assert "distancing_kept" in after("", ("slide", "distancing_kept", position)).refusals


def test_reset_returns_one_control_to_its_preset():
    query = "preset=table-2-i&distancing_kept=0.5&ramp_days=7"
    scenario = after(query, ("reset", "distancing_kept", "")).scenario
    assert write_link(scenario) == "v=2&preset=table-2-i&ramp_days=7"


def test_choosing_a_preset_keeps_the_pins_and_the_tab():
    scenario = after(f"ramp_days=7&tab=checks&{pin('A')}", ("preset", "", "table-2-i")).scenario
    assert scenario.parameters == PAGE.model.presets["table-2-i"].parameters
    assert (scenario.tab, len(scenario.pins)) == ("checks", 1)


def test_the_last_change_is_told_in_deaths():
    before, looser = read_link(PAGE, ""), read_link(PAGE, "distancing_kept=0.75")
    assert change_between(before, looser).endswith("from 80% to 75%: +39,800 deaths")
    assert change_between(before, before) == ""


@pytest.mark.parametrize("query", ["vaccine_day_high=never", "r0_low=auto"])
def test_the_end_of_a_range_must_be_a_number_and_its_refusal_offers_nothing_else(query):
    with pytest.raises(ParameterError, match=r"number from \S+ to [0-9]+, not"):
        read_link(PAGES["plan"], query)
