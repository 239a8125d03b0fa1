import html
import re

import pytest

from callbacks.updates import Update, respond
from layouts.frame.links.tracking import is_tracking
from layouts.frame.links.writing import query_of
from layouts.pages import PAGES

TRACKED = "utm_source=mail&UTM_Medium=x&fbclid=IwA&gclid=1&mc_eid=2&_hsenc=3&amp;utm_term=4"
BROWSER = {"Accept": "text/html,application/xhtml+xml,*/*;q=0.8"}


def test_a_route_answers_as_if_nothing_had_been_added(client):
    plain = client.get("/api/j-value.json?r0=3")
    assert client.get(f"/api/j-value.json?{TRACKED}&r0=3").data == plain.data


@pytest.mark.parametrize(
    "address",
    [
        "/j-value?",
        "/j-value/briefing?",
        "/j-value/embed?",
        "/api/j-value.csv?",
        "/api/j-value/parameters.json?",
        "/briefing?part=j-value&",
    ],
)
def test_every_kind_of_address_opens(client, address):
    response = client.get(address + TRACKED)
    assert response.status_code == 200
    assert "fbclid" not in response.text


def test_a_part_of_a_briefing_may_have_them_too(client):
    query = query_of({"part": f"j-value?r0=3&{TRACKED}"})
    assert client.get(f"/api/briefing.xlsx?{query}").status_code == 200


def test_the_live_page_drops_them_in_silence():
    answer = respond(PAGES, Update(id=1, path="j-value", query=f"r0=3&{TRACKED}"))
    assert answer["query"] == "v=2&preset=option-1&r0=3"
    assert "set aside" not in answer["parts"]["answer"]


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_no_setting_is_mistaken_for_one(page):
    assert not any(map(is_tracking, [*page.model.defaults.declared(), *page.options.declared()]))


@pytest.mark.parametrize(
    ("address", "headers", "status"),
    [
        ("/j-value/briefing?r0=99", {"Accept": "application/json"}, 400),
        ("/j-value/briefing/preview?r0=99", {}, 400),
        ("/briefing?full=maybe", {}, 400),
        ("/j-value/embed?chart=none", {}, 400),
        ("/nowhere/briefing", BROWSER, 404),
        ("/api/j-value.pptx?r0=99", BROWSER, 400),
        ("/j-value/briefing?note=" + "x" * 40_000, BROWSER, 413),
    ],
    ids=range(7),
)
def test_a_fault_in_an_address_for_a_browser_is_a_page(client, address, headers, status):
    response = client.get(address, headers=headers)
    assert (response.status_code, response.mimetype) == (status, "text/html")


def test_that_page_names_the_fault_as_text_and_opens_the_rest(client):
    text = client.get("/j-value/briefing?full=true&gdp_fall=0.05&r0=<b>", headers=BROWSER).text
    assert "not “&lt;b&gt;”" in text
    onward = html.unescape(re.search(r'href="/j-value\?([^"]*)"', text)[1])
    answer = respond(PAGES, Update(id=1, path="j-value", query=onward))
    assert answer["query"] == "v=2&preset=option-1&gdp_fall=0.05"


@pytest.mark.parametrize(
    ("address", "headers"),
    [
        ("/api/j-value.json?r0=99", BROWSER),
        ("/api/j-value.pptx?r0=99", {}),
    ],
)
def test_a_program_still_gets_json(client, address, headers):
    assert client.get(address, headers=headers).json["parameter"] == "r0"
