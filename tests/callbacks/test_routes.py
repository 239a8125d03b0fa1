import json
from urllib.parse import urlencode

import pytest

from layouts.pages import PAGES
from models.core.settings import link_text

SUMMARIES = {
    "j-value": "infected peak_infectious deaths life_years_lost life_years_saved life_year_value "
    "justified_spend gdp_limit",
    "two-cohort": "deaths peak_inpatients infected_share gdp_shortfall net_lifetimes_lost",
    "stochastic-lockdown": "infected_agents deaths deaths_low deaths_high second_wave_chance",
    "age-group-exit": "deaths turned_away lockdown_cost distancing_cost death_cost total_cost",
    "controlled-infection": "loss_controlled loss_distancing net_benefit",
}


def get(client, address, status=200):
    response = client.get(address)
    assert (response.status_code, response.mimetype) == (status, "application/json")
    return json.loads(response.data, parse_constant=pytest.fail)


def as_query(parameters):
    return urlencode({name: link_text(value) for name, value in parameters.items()})


def test_health(client):
    assert client.get("/healthz").status_code == 200


@pytest.mark.parametrize("path", SUMMARIES)
def test_results_hold_the_promised_figures(client, path):
    results = get(client, f"/api/{path}.json")
    assert set(SUMMARIES[path].split()) <= results["summary"].keys()
    assert all(results[key] for key in ("headline", "charts", "tables"))
    for series in (series for chart in results["charts"] for series in chart["series"]):
        assert len(series["x"]) == len(series["y"])


@pytest.mark.parametrize("path", PAGES)
def test_declared_defaults_are_the_opening_scenario_and_can_be_sent_back(client, path):
    declared = get(client, f"/api/{path}/parameters.json")
    defaults = {each["name"]: each["default"] for each in declared["parameters"]}
    opening = get(client, f"/api/{path}.json")
    following = dict.fromkeys(PAGES[path].model.defaults.following, "auto")
    assert defaults == opening["parameters"] | following
    assert get(client, f"/api/{path}.json?{as_query(defaults)}") == opening
    assert opening["preset"] in declared["presets"]
    for each in declared["parameters"]:
        assert each.keys() & {"choices", "format", "names"} or each["minimum"] <= each["maximum"]


@pytest.mark.parametrize("path", SUMMARIES)
def test_every_check_that_fails_says_why(client, path):
    checks = get(client, f"/api/{path}/checks.json")["checks"]
    assert len(checks) == len(PAGES[path].model.published)
    assert all(each["within_tolerance"] or each["note"] for each in checks)


@pytest.mark.parametrize("path", SUMMARIES)
def test_influences_are_ranked_and_match_the_model(client, path):
    quick = "runs=8&agents=500" if path == "stochastic-lockdown" else ""
    answer = get(client, f"/api/{path}/sensitivity.json?{quick}")
    swings = [abs(each["high"] - each["low"]) for each in answer["influences"]]
    assert swings == sorted(swings, reverse=True)
    top = answer["influences"][0]
    moved = as_query({top["parameter"]: top["parameter_high"]})
    summary = get(client, f"/api/{path}.json?{quick}&{moved}")["summary"]
    assert summary[answer["figure"]] == pytest.approx(top["high"])


def test_a_proposed_scenario_comes_with_its_own_results(client):
    best = get(client, "/api/j-value/best-timing.json")
    assert best["goal_met"] is True
    again = get(client, f"/api/j-value.json?{as_query(best['parameters'])}")
    assert again["summary"] == best["summary"]


@pytest.mark.parametrize("route", [".json", "/checks.json", "/sensitivity.json"])
def test_a_bad_value_is_refused_with_its_range(client, route):
    refusal = get(client, f"/api/j-value{route}?r0=99", 400)
    assert refusal["parameter"] == "r0"
    assert "from 1.5 to 4" in refusal["error"]


def test_an_unknown_name_is_refused(client):
    assert get(client, "/api/j-value.json?rO=2", 400)["parameter"] == "rO"


@pytest.mark.parametrize("address", ["/api/nothing.json", "/api/j-value/nothing.json"])
def test_an_unknown_route_lists_those_that_exist(client, address):
    assert "j-value" in get(client, address, 404)["error"]


def test_an_overlong_query_is_too_large(client):
    assert "at most" in get(client, f"/api/j-value.json?pin={'a' * 20_000}", 413)["error"]
