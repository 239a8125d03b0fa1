"""A link of format 1 keeps its plan, wherever it is read. The deaths are release 6b9f2f3's."""

import json
import re
from html import unescape
from pathlib import Path
from urllib.parse import parse_qs, quote, urlencode

import pytest

from callbacks.actions import Action
from callbacks.updates import Update, respond
from layouts.batch.conventions import BatchOptions
from layouts.batch.rows import read_batch
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import write_link
from layouts.pages import PAGES
from models.plan import PLANS
from models.what_happened import MODEL as REPLAY
from models.what_happened.world import uk_of_2020

PAGE = PAGES["plan"]
MOVED = "its figures have moved"
RELEASED_DEATHS = {
    "preset=no-restrictions": (1055541.28, 1220665.24),
    "preset=short-lockdown": (1054495.78, 1219079.93),
    "preset=lockdown-then-hold": (53314.4712, 65019.1489),
    "preset=rolling-lockdowns": (111562.767, 112332.493),
    "preset=shield-the-old": (870454.568, 1026100.18),
    "spare_beds=103400": (192360.152, 181448.717),
    "country=KEN&virus=flu-1918&spare_beds=900&trigger_on=1.5": (12643.9301, 12225.6557),
    "preset=lockdown-then-hold&country=IND&vaccine_rate=0.01&population=5000000&spare_beds=20000"
    "&trigger_on=0.2&trigger_level=0.9": (1396.36071, 2221.60182),
    "preset=shield-the-old&country=YEM&shield_from=40&phases=30:0.3,200:0": (88902.8059, 103373.22),
    "preset=short-lockdown&shield_days=200&vaccine_uptake=0.5&country=BRA": (
        1774987.41,
        2090480.95,
    ),
}
# As "Open in the planner" wrote it for the age model, without its later steps.
OLD_FIT = (
    "preset=no-restrictions&start_date=2020-02-15&r0=3.24893&generation_time=6.5&fatality=0.034435"
    "&first_infections=4.46239&imported_infections=0&spread=93:0.755568&lockdown_effect=0.777048"
    "&caution=0&vaccine_day=never&overwhelmed_factor=1&count_days=317&phases=38:1"
)
KENYA = "country=KEN&spare_beds=900"


def settings(query):
    return read_link(PAGE, query).parameters


def reply(path, query, *actions):
    sent = [Action(do=do, name=name, value=value) for do, name, value in actions]
    return respond(PAGES, Update(id=1, path=path, query=query, actions=sent))


def says_moved(answer):
    return "".join(answer["parts"].values()).count(MOVED)


@pytest.mark.parametrize("query", RELEASED_DEATHS)
def test_without_waning_or_fatigue_two_models_give_the_released_deaths(query):
    scenario = read_link(PAGE, f"v=1&{query}&immunity_days=never&fatigue=0")
    summary = PAGE.model.run(scenario.parameters).summary
    deaths = summary["deaths_mixed"], summary["deaths_doses"]
    assert deaths == pytest.approx(RELEASED_DEATHS[query], rel=1e-6)
    rewritten = write_link(scenario)
    assert rewritten.startswith("v=2&")
    assert settings(rewritten) == scenario.parameters


def test_a_link_with_no_format_has_todays_presets():
    assert settings("").plan == settings("v=2").plan == PLANS["rolling-lockdowns"]
    assert settings("country=KEN").vaccine_rate == 0.002


def test_a_pin_and_a_search_have_their_links_format_unless_they_say():
    old, new = settings(f"v=1&{KENYA}"), settings(KENYA)
    pins = urlencode([("pin", f"name=A&{KENYA}"), ("pin", f"name=B&v=2&{KENYA}")])
    scenario = read_link(PAGE, f"v=1&{pins}&with=best-plan&searched_from={quote(KENYA)}")
    for each in (scenario, read_link(PAGE, write_link(scenario))):
        assert [pin.parameters for pin in each.pins] == [old, new]
        ((_, started),) = each.authored.searches
        assert started.startswith("v=2&")
        assert settings(started) == old
    assert read_link(PAGE, urlencode({"pin": f"v=1&{KENYA}"})).pins[0].parameters == old


@pytest.mark.parametrize(
    "query", [f"part={quote(f'plan?v=1&{KENYA}')}", f"v=1&part={quote(f'plan?{KENYA}')}"]
)
def test_a_briefings_part_is_carried_over(client, query):
    text = client.get(f"/briefing?{query}").text
    written = parse_qs(unescape(re.search('data-query="(.*?)"', text)[1]))
    assert written["v"] == ["2"]
    assert written["part"] == [f"plan?{write_link(read_link(PAGE, f'v=1&{KENYA}'))}"]
    assert MOVED in text


def test_a_batchs_rows_have_its_format():
    table = b"preset,country,spare_beds\nshort-lockdown,KEN,\n,,103400\n,BRA,"
    rows = read_batch(read_link(PAGE, "v=1&spare_beds=900"), table, BatchOptions()).rows
    alike = (f"preset=short-lockdown&{KENYA}", "spare_beds=103400", "spare_beds=900&country=BRA")
    assert [settings(row.query) for row in rows] == [settings(f"v=1&{each}") for each in alike]
    assert all(row.query.startswith("v=2&") for row in rows)


@pytest.mark.parametrize("path", PAGES)
def test_only_the_corrected_pages_say_that_figures_have_moved_and_only_once(path):
    opened = reply(path, "v=1")
    assert says_moved(opened) == (path in ("plan", "what-happened"))
    assert opened["query"].startswith("v=2")
    assert not says_moved(reply(path, opened["query"]))


def test_it_is_said_of_a_link_that_is_visited_and_not_after_a_change():
    assert says_moved(reply("plan", "r0=2", ("visit", "", "v=1")))
    assert not says_moved(reply("plan", "v=1", ("set", "country", "KEN")))


def test_a_fit_keeps_lasting_immunity_and_its_own_fatality():
    fitted = settings(f"v=1&{OLD_FIT}&fitted_to=mixed")
    assert (fitted.immunity_days, fitted.fatigue, fitted.fatality) == (None, 0, 0.034435)
    assert settings(f"v=1&{OLD_FIT}&fitted_to=mixed&fatigue=0.2").fatigue == 0.2
    assert settings(f"v=1&{OLD_FIT}").fatigue == 0.15


def test_the_age_models_old_fit_loses_its_rescaling_and_is_offered_the_new_one():
    inner = urlencode({"pin": OLD_FIT, "with": "stress-test", "searched_from": f"v=1&{OLD_FIT}"})
    query = f"v=1&{OLD_FIT}&fitted_to=ages"
    scenario = read_link(PAGE, f"{query}&{inner}")
    assert scenario.parameters.fatality == uk_of_2020().fatality
    assert scenario.pins[0].parameters == scenario.parameters
    assert settings(scenario.authored.searches[0][1]) == scenario.parameters

    offer = re.search('id="new-fit"[^>]* value="(.*?)"', reply("plan", query)["parts"]["answer"])
    taken = reply("plan", query, ("load", "", unescape(offer[1])))
    fit = REPLAY.run(REPLAY.defaults).fits["ages"]
    assert settings(taken["query"]) == fit.as_settings().with_changes(phases="38:1")
    assert "new-fit" not in taken["parts"]["answer"]


def test_every_released_save_opens_whole(client):
    file = Path(__file__).parents[1] / "browser" / "released_saves_1.json"
    for save in json.loads(file.read_text("utf-8"))["saves"]:
        path, query = save["address"].split("?")
        assert client.get(f"/api/{path}.xlsx?{query}").status_code == 200


def test_a_stated_half_of_a_pair_drops_the_other_in_links_and_rows_alike():
    table = b"phases,trigger_level\n30:0.5,0.8"
    base = read_link(PAGE, "preset=schools-stay-open")
    (row,) = read_batch(base, table, BatchOptions()).rows
    linked = settings("preset=schools-stay-open&phases=30:0.5&trigger_level=0.8")
    assert row.scenario.parameters == linked == settings(row.query)
    assert (linked.measures, linked.trigger_measures) == ((), ())
    both = reply("plan", "preset=schools-stay-open", ("type", "trigger_level", "80%"))["query"]
    assert settings(both).trigger_measures == ("stay-home",)
