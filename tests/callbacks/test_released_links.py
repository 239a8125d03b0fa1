"""Links that readers may have stored. Each must go on opening whole, with the same settings.

released_results.json has the figures that each gave. Change one only with the correction to a model
that moves it, and say so in the changelog.
"""

import json
from pathlib import Path

import pytest

from layouts.exports.json_data import parameters_json
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import pinned_query, query_of
from layouts.pages import PAGES
from models.analysis.sensitivity import usual_range
from models.core.settings import json_value

RELEASED = json.loads(Path(__file__).with_name("released_links.json").read_text("utf-8"))
RESULTS = json.loads(Path(__file__).with_name("released_results.json").read_text("utf-8"))
each_link = pytest.mark.parametrize("released", RELEASED, ids=lambda each: each["link"][:60])


def opened(link):
    path, _, query = link.removeprefix("/").partition("?")
    # The upgrade step for a link that was written by hand with no format.
    return read_link(PAGES[path], query if path != "plan" else f"v=1&{query}")


def view_of(scenario):
    return {
        "tab": scenario.tab,
        "figure": scenario.figure,
        "baseline": scenario.baseline,
        "pins": [[pin.name, pinned_query(scenario, pin)] for pin in scenario.pins],
        "ranges": {name: list(map(json_value, ends)) for name, ends in scenario.ranges.items()},
        **parameters_json(scenario.options),
    }


@each_link
def test_a_released_link_opens_what_it_always_did(released):
    scenario = opened(released["link"])
    # Later releases may add settings, so the old ones need only be among them.
    assert parameters_json(scenario.parameters).items() >= released.get("parameters", {}).items()
    assert view_of(scenario).items() >= released.get("view", {}).items()


@each_link
def test_a_released_link_gives_the_figures_that_it_always_did(released):
    scenario, stored = opened(released["link"]), RESULTS[released["link"]]
    summary = scenario.page.model.run(scenario.parameters).summary
    # Later releases may add figures too.
    assert {name: summary[name] for name in stored} == {
        name: None if value is None else pytest.approx(value, rel=1e-5, abs=1e-6)
        for name, value in stored.items()
    }


@pytest.mark.parametrize("released", [each for each in RELEASED if "parameters" in each])
def test_every_released_name_can_still_be_set(released):
    path = released["link"].partition("?")[0]
    scenario = opened(f"{path}?{query_of(released['parameters'])}")
    assert parameters_json(scenario.parameters).items() >= released["parameters"].items()


def test_the_daily_series_keep_their_first_heading(client):
    paths = ("age-group-exit", "two-cohort")
    rows = [client.get(f"/api/{path}.csv").data.decode("utf-8-sig") for path in paths]
    assert [row.partition(",")[0] for row in rows] == ["Day", "Date"]


def test_a_slider_that_is_shown_reversed_keeps_its_range_in_what_matters_most():
    assert usual_range(PAGES["age-group-exit"].model.defaults, "contacts_at_start") == (0.16, 0.24)
