"""An author's words are flagged when their figures move, by a setting or by a correction."""

import re
from dataclasses import replace
from html import unescape

import pytest

from callbacks.actions import Action
from callbacks.application import create_app
from callbacks.updates import Update, respond
from layouts.content.authors_words import STALE
from layouts.frame.authoring import mark_of
from layouts.pages import PAGES

# As release 0.1.0 marked the note “Wait”.
RELEASED = {
    "j-value?v=1&preset=option-1": ("c8a3220e", False),
    "j-value?v=1&preset=option-1&r0=3": ("c8a3220e", True),
    "two-cohort?v=1&preset=extended": ("6af8e162", False),
    "side-by-side?v=1&preset=papers": ("51ac8749", False),
    "plan?v=1&preset=rolling-lockdowns": ("7b88a2a0", True),
    "what-happened?v=1&preset=a-week-earlier": ("76e6bf83", True),
}


def shown(path, query, *actions, pages=PAGES):
    """The link that the page gives back, and whether it flags the words."""
    sent = [Action(do=do, name=name, value=value) for do, name, value in actions]
    reply = respond(pages, Update(id=1, path=path, query=query, actions=sent))
    return reply["query"], STALE in reply["parts"]["answer"]


def compiled(client, query):
    text = client.get(f"/briefing?{query}").text
    return unescape(re.search('data-query="(.*?)"', text)[1]), STALE in text


@pytest.fixture(scope="module")
def corrected():
    """The pages of a later release, in which the same settings give other figures."""
    page = PAGES["j-value"]
    model = replace(
        page.model, simulate=lambda given: page.model.simulate(given.with_changes(r0=2.9))
    )
    return {"j-value": replace(page, model=model)}


def test_a_correction_flags_words_from_the_page_and_from_a_route(client, corrected):
    from_page, is_flagged = shown("j-value", "", ("write", "note", "Wait"))
    assert not is_flagged
    assert client.get("/api/j-value.json?note=Wait").json["query"] == from_page
    flagged, is_flagged = shown("j-value", from_page, pages=corrected)
    assert is_flagged
    assert not shown("j-value", flagged, ("write", "written_for", ""), pages=corrected)[1]


def test_a_correction_flags_the_words_on_several_parts(client, corrected):
    written, is_flagged = compiled(client, "part=j-value&note=Wait")
    assert not is_flagged
    assert compiled(create_app(corrected).server.test_client(), written)[1]


def test_words_on_several_parts_are_flagged_once_one_of_those_parts_has_gone(client):
    written = compiled(client, "part=j-value&part=two-cohort&note=Wait")[0]
    words = written.removeprefix("v=2&part=j-value&part=two-cohort")
    assert not compiled(client, f"part=two-cohort&part=j-value%3Fr0%3D3&part=j-value{words}")[1]
    assert compiled(client, f"part=j-value%3Fr0%3D3&part=two-cohort{words}")[1]


def test_a_setting_that_moves_only_one_tabs_figures_flags_them():
    written = shown("side-by-side", "note=Wait")[0]
    assert shown("side-by-side", f"{written}&common_life_year_value=100000")[1]


def test_a_change_sent_along_with_the_words_flags_them():
    assert shown("j-value", "", ("write", "note", "Wait"), ("set", "r0", "3"))[1]


@pytest.mark.parametrize("address", RELEASED)
def test_released_words_are_flagged_if_a_setting_or_the_model_has_changed(address):
    (path, query), (mark, is_flagged) = address.split("?"), RELEASED[address]
    tidied, first_verdict = shown(path, f"{query}&note=Wait&written_for={mark}")
    assert first_verdict == shown(path, tidied)[1] == is_flagged


def test_released_words_on_several_parts_are_judged_in_the_same_way(client):
    assert not compiled(client, "part=j-value%3Fr0%3D3&note=Wait&written_for=d1d79dea")[1]
    rewritten, is_flagged = compiled(
        client, f"part=j-value%3Fv%3D1&note=Wait&written_for={mark_of('j-value?v=1')}"
    )
    assert "v%3D1" not in rewritten
    assert not is_flagged
    assert not compiled(client, rewritten)[1]
    assert compiled(client, "part=j-value&part=plan&note=Wait&written_for=ca99016b%2C593b37ae")[1]
