"""The document alone, before any script runs, answers its link."""

import html
import re

import pytest

from callbacks import updates
from layouts.pages import PAGES
from tests.busy_links import busy_query
from tests.visitor import CALLBACK, update_body

HEAVY = "/stochastic-lockdown?runs=200"


def meta(document, name):
    return html.unescape(re.search(f'<meta \\w+="{name}" content="(.*?)">', document)[1])


def title(document):
    return html.unescape(re.search("<title>(.*?)</title>", document)[1])


@pytest.mark.parametrize("path", PAGES)
def test_it_holds_every_part_a_still_chart_and_a_preview(client, path):
    document = client.get(f"/{path}").text
    live = client.post(CALLBACK, json=update_body(path)).json["response"]["response"]["data"]
    for part in ("headline", "answer", "tabs", "changed"):
        assert live["parts"][part] in document
    assert "<table" in document
    assert re.search(r'data-chart=[^>]*><div class="still"', document)
    assert not re.search(r"\b(nan|inf)\b", document)
    headline = client.get(f"/api/{path}.json").json["headline"]
    assert meta(document, "og:title") == headline
    assert title(document) == live["title"]
    assert title(document).startswith(headline)
    assert meta(document, "og:description").startswith(PAGES[path].about.caveat)


def test_the_preview_is_the_links_own(client):
    usual, edited = (
        client.get(f"/two-cohort?{query}").text for query in ("", "distancing_kept=0.3")
    )
    assert meta(usual, "og:title") != meta(edited, "og:title")
    assert (
        meta(edited, "og:url")
        == "http://localhost/two-cohort?v=2&preset=extended&distancing_kept=0.3"
    )


def test_a_readers_words_stay_text(client):
    document = client.get(f'/j-value?{busy_query(PAGES["j-value"])}&"><b>=1').text
    assert "&lt;b&gt;Late" in document
    assert "<b>" not in document


def test_a_heavy_link_says_that_it_is_working_and_runs_nothing(client, monkeypatch):
    asked = []
    monkeypatch.setattr(updates, "respond", lambda *arguments: asked.append(arguments))
    document = client.get(HEAVY).text
    assert "Working out this scenario" in document
    assert meta(document, "og:description").startswith(PAGES["stochastic-lockdown"].about.caveat)
    assert asked == []


def test_a_fault_still_leaves_a_page_that_can_try_again(client, monkeypatch):
    monkeypatch.setattr(updates, "respond", lambda *_: 1 / 0)
    response = client.get("/j-value")
    assert response.status_code == 200
    assert "Working out this scenario" in response.text


def test_it_asks_for_no_script_that_it_does_not_use(client):
    assert not re.search("dash_table/|polyfill", client.get("/j-value").text)
