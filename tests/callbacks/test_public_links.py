"""An author's words go only where they are shown, and a preview names no pin."""

import html
import re
import struct
from urllib.parse import urlsplit

import pytest

from callbacks.updates import Update, respond
from layouts.frame.links.writing import query_of
from layouts.pages import PAGES

WORDS = query_of({"title": "Secret title", "note": "Secret note", "show": "costs"})
PINS = "pin=name%3DPrivate%26preset%3Doption-2&pin=name%3DPrivate2%26r0%3D3&baseline=Private"
HEAVY = "stochastic-lockdown?runs=200&pin=name%3DPrivate"


def tag(document, name):
    return html.unescape(re.search(f'<meta property="{name}" content="(.*?)">', document)[1])


@pytest.mark.parametrize(
    "address", ["/j-value/embed?", "/j-value/embed?chart=none&", "/api/j-value.csv?"]
)
def test_an_embed_and_a_csv_link_to_the_scenario_without_the_words(client, address):
    text = html.unescape(client.get(f"{address}r0=2.5&{WORDS}").text)
    assert "/j-value?v=2&preset=option-1&r0=2.5" in text
    assert not re.search("Secret|written_for", text)


def test_the_page_is_given_a_link_for_its_pictures_that_keeps_all_but_the_words():
    plain = respond(PAGES, Update(id=1, path="j-value", query=PINS))
    written = respond(PAGES, Update(id=1, path="j-value", query=f"{PINS}&{WORDS}"))
    assert "Secret" in written["query"]
    assert written["public_query"] == plain["query"]


@pytest.mark.parametrize("address", [f"j-value?{PINS}", HEAVY, "?", "nowhere?"], ids=range(4))
def test_the_head_of_a_page_holds_no_words_and_names_no_pin(client, address):
    document = client.get(f"/{address}&{WORDS}", headers={"Accept": "text/html"}).text
    assert tag(document, "og:url").startswith("http://localhost/")
    assert not re.search("Secret|Private", document.partition("</head>")[0])


def test_a_previews_link_opens_the_same_comparison(client):
    document = client.get(f"/j-value?{PINS}").text
    own, previewed = (
        client.get(f"/api/j-value.json?{query}").json
        for query in (PINS, urlsplit(tag(document, "og:url")).query)
    )
    assert "Private" in own["basis"]
    assert tag(document, "og:title") == previewed["headline"]
    assert previewed["policy_effect"] == own["policy_effect"]


def test_a_preview_has_a_picture_of_the_size_that_it_states(client):
    document = client.get("/j-value").text
    png = client.get(tag(document, "og:image")).data
    assert struct.unpack(">II", png[16:24]) == tuple(
        int(tag(document, f"og:image:{x}")) for x in ("width", "height")
    )
