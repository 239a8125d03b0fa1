"""Actions in sequence: each changes only what it names."""

from urllib.parse import quote

import pytest

from callbacks.actions import Action, act
from callbacks.updates import Update, respond
from layouts.frame.findings import ask
from layouts.frame.links.reading import LONGEST_QUERY, read_link
from layouts.frame.links.writing import write_link
from layouts.frame.tabs import tools_of
from layouts.gathering import briefing_of
from layouts.pages import PAGES

INFECTION, TWO_COHORT = PAGES["controlled-infection"], PAGES["two-cohort"]


def play(scenario, *steps):
    return act(scenario, [Action(do=do, name=name, value=value) for do, name, value in steps])


def test_a_change_that_would_make_the_link_too_long_is_refused():
    scenario = read_link(INFECTION, "")
    steps = [("pin", "", letter * 80) for letter in "🦠😷🏥💉🧪"]
    outcome = play(scenario, *steps, ("write", "title", "🦠" * 120), ("write", "note", "🦠" * 600))
    assert "too long" in outcome.refusals[""]
    assert len(outcome.scenario.pins) == len(steps)
    assert len(write_link(outcome.scenario)) <= LONGEST_QUERY


def test_a_link_that_grows_too_long_when_tidied_stays_as_it_came():
    pins = "&".join(f"pin=name%3D{letter * 80}" for letter in "🦠😷🏥💉🧪")
    query = f"{pins}&title={'🦠' * 120}&note={'🦠' * 600}"
    assert respond(PAGES, Update(id=1, path=INFECTION.path, query=query))["query"] == query


def test_a_direction_mark_leaves_a_pins_name_and_its_link_still_opens_whole():
    name = quote("Plan \u202eB")
    scenario = read_link(INFECTION, f"pin=name%3D{quote(name)}&baseline={name}")
    assert scenario.pins[0].name == scenario.baseline == "Plan B"


def test_pins_named_after_the_readers_scenario_stay_apart_in_exports():
    names = ("Your scenario", "Your scenario (pin)")
    pins = [("type", "emergency_years", "2"), ("pin", "", names[0])]
    pins += [("type", "emergency_years", "3"), ("pin", "", names[1]), ("preset", "", "retired")]
    columns = briefing_of(play(read_link(INFECTION, ""), *pins).scenario, "").summary.columns
    assert len(set(columns)) == len(columns) >= 4


@pytest.mark.parametrize("preset", INFECTION.model.presets)
def test_no_preset_turns_an_edited_range_inside_out(preset):
    for edit in ("emergency_years_low=2.9", "emergency_years_high=0.3"):
        scenario = play(read_link(INFECTION, edit), ("preset", "", preset)).scenario
        drawn = ask(tools_of(INFECTION)["uncertainty"], scenario).data["ranges"]["emergency_years"]
        end, value = edit.removeprefix("emergency_years_").split("=")
        assert drawn[end] == float(value)


def test_a_range_that_new_settings_rule_out_gives_way_with_a_word():
    scenario = read_link(TWO_COHORT, "start_date=2021-01-30")
    late = scenario.parameters.setting("relaxation_date").maximum
    scenario = read_link(TWO_COHORT, f"start_date=2021-01-30&relaxation_date_high={late}")
    outcome = play(scenario, ("preset", "", "extended"))
    assert (outcome.refusals, outcome.scenario.ranges) == ({}, {})
    assert "no longer fits" in outcome.notice
