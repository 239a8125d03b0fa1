"""An author's words and choices, and briefings from several pages, read back from each medium."""

import io
import re
from html import unescape
from urllib.parse import quote, urlsplit

import pytest
from openpyxl import load_workbook
from pptx import Presentation

from callbacks.api import gathering
from callbacks.updates import Update, respond
from layouts.content.authors_words import BYLINE, STALE
from layouts.content.pins import PINS
from layouts.content.report import Heading
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of
from layouts.frame.tabs import tabs_of, tools_of
from layouts.pages import PAGES

WORDS = {"title": '=HYPERLINK("x") <b>{{ 7*7 }}', "note": "</p><script>alert(1)</script> & wait"}
PAGE = "controlled-infection"
PARTS = [PAGE, "two-cohort?distancing_kept=0.7"]
SEARCH = "with=best-schedule&searched_from=v%3D2%26preset%3Dextended"
each_medium = pytest.mark.parametrize("medium", ["print", "pptx", "xlsx"])


def parts_query(*parts):
    return "&".join(f"part={quote(part, safe='')}" for part in parts)


def fetched(client, address):
    response = client.get(address)
    assert response.status_code == 200, response.text
    return response


def slides_at(client, address):
    return list(Presentation(io.BytesIO(fetched(client, address).data)).slides)


def slide_text(slide):
    texts = [shape.text for shape in slide.shapes if shape.has_text_frame]
    return "\n".join([*texts, *(each.target_ref for each in slide.part.rels.values())])


def sheet_text(sheet):
    assert not [cell for row in sheet for cell in row if cell.data_type == "f"]
    return "\n".join(str(value) for row in sheet.values for value in row if value is not None)


def leaves(client, medium, path, query):
    """The text of each sheet of paper, slide or worksheet."""
    if medium == "pptx":
        return list(map(slide_text, slides_at(client, f"/api/{path}.pptx?full=false&{query}")))
    if medium == "xlsx":
        data = fetched(client, f"/api/{path}.xlsx?{query}").data
        return list(map(sheet_text, load_workbook(io.BytesIO(data))))
    html = fetched(client, f"{'' if path == 'briefing' else '/' + path}/briefing?{query}").text
    assert "<b>" not in html
    assert "<script>" not in html
    return list(map(unescape, re.findall("<article.*?</article>", html, re.S)))


def data_of(client, address):
    path, _, query = address.partition("?")
    return fetched(client, f"/api/{path}.json?{query}").json


@each_medium
def test_words_are_marked_text_and_displace_nothing(client, medium):
    pin = "name=Shorter&emergency_years=0.5&immunity_pass_years=0.2"
    query = query_of({**WORDS, "show": "", "pin": pin})
    data = data_of(client, f"{PAGE}?{query}")
    first, *rest = leaves(client, medium, PAGE, query)
    assert [words for words in [*WORDS.values(), BYLINE] if words not in first] == []
    assert data["warnings"]
    kept = [
        data["headline"],
        data["caveat"],
        data["notice"],
        PAGES[PAGE].about.source,
        *data["warnings"],
    ]
    assert [words for words in kept if words not in "".join([first, *rest])] == []
    assert STALE not in first


@each_medium
def test_words_written_for_other_figures_are_flagged(client, medium):
    written = data_of(client, f"{PAGE}?note=Wait")["query"]
    assert STALE in leaves(client, medium, PAGE, f"{written}&emergency_years=0.5")[0]


@pytest.mark.parametrize("address", [f"/api/{PAGE}.pptx?", f"/api/briefing.xlsx?part={PAGE}&"])
def test_words_stay_out_of_headers(client, address):
    name = fetched(client, address + query_of(WORDS)).headers["Content-Disposition"]
    assert re.fullmatch(r"attachment; filename=lockdown-lab-[a-z-]+[\d-]{10}\.\w{4}", name)


@each_medium
def test_only_the_chosen_blocks_are_given(client, medium):
    data = data_of(client, PAGE)
    blocks = [*data["charts"], *data["tables"]]
    wanted = [data["charts"][-1], data["tables"][-1]]
    found = leaves(client, medium, PAGE, f"show={','.join(each['name'] for each in wanted)}")
    text = found[1] if medium == "xlsx" else "".join(found)
    assert [block for block in blocks if block["title"] in text] == wanted


@each_medium
def test_a_chosen_finding_follows_the_author_to_other_tabs(client, medium):
    found = fetched(client, "/api/j-value/best-timing.json").json["finding"]
    chart = found["charts"][0]
    text = "".join(
        leaves(client, medium, "j-value", f"show=best-timing,best-timing-{chart['name']}")
    )
    assert found["headline"] in text
    assert chart["title"] in text
    assert "Click" not in text


def test_a_choice_that_is_not_there_is_named_and_stays_ticked(client):
    assert "no part of this scenario: pins." in fetched(client, f"/{PAGE}/briefing?show=pins").text
    preview = fetched(client, f"/{PAGE}/briefing/preview?show=pins").text
    assert re.findall(r'value="([^"]*)"[^>]* checked', preview) == ["pins"]


@pytest.mark.parametrize("path", PAGES)
def test_each_name_that_can_be_chosen_means_one_thing(path):
    page = PAGES[path]
    for tab in tabs_of(page).values():
        if tab.report or tab.name == "results":
            blocks = report_of(read_link(page, f"tab={tab.name}")).blocks
            names = [block.name for block in blocks if not isinstance(block, Heading)]
            names += [PINS, *tools_of(page)]
            assert read_link(page, f"show={','.join(names)}").authored.show == tuple(names)


@pytest.mark.parametrize("path", PAGES)
def test_the_short_deck_is_about_five_slides_that_each_stand_alone(client, path):
    slides, data = slides_at(client, f"/api/{path}.pptx?full=false"), data_of(client, path)
    assert 2 <= len(slides) <= 6
    assert data["headline"].startswith(slides[0].shapes.title.text)
    assert data["charts"][0]["title"] in slide_text(slides[0])
    assert any(shape.has_chart for shape in slides[0].shapes)
    for text in map(slide_text, slides):
        assert data["caveat"] in text
        assert f"/{path}?{data['query']}" in text


def test_released_addresses_give_the_full_deck(client):
    def has_assumptions(query):
        slides = slides_at(client, f"/api/{PAGE}.pptx?{query}")
        return any(slide.shapes.title.text.startswith("Assumptions") for slide in slides)

    assert list(map(has_assumptions, ["", "show=", "show=&full=true"])) == [True, False, True]


def test_the_short_deck_has_the_finding_on_screen(client):
    found = fetched(client, "/api/j-value/best-timing.json").json["finding"]
    assert found["headline"] in "".join(leaves(client, "pptx", "j-value", "tab=best-timing"))


@each_medium
def test_several_pages_open_with_a_summary_and_each_keeps_its_own(client, medium):
    found = leaves(client, medium, "briefing", f"{parts_query(*PARTS)}&{query_of(WORDS)}")
    assert [words for words in [*WORDS.values(), BYLINE] if words not in found[0]] == []
    summary, *rest = found[1:] if medium == "pptx" else found
    first, second = (data_of(client, part) for part in PARTS)
    assert 0 < summary.index(first["headline"]) < summary.index(second["headline"])
    for part, data, other in zip(PARTS, (first, second), (second, first), strict=True):
        page = PAGES[part.partition("?")[0]]
        (own,) = (text for text in rest if data["headline"] in text)
        cautions = [data["caveat"], data["notice"], page.about.source]
        assert [words for words in cautions if words not in summary] == []
        assert [w for w in [*cautions, f"/{page.path}?{data['query']}"] if w not in own] == []
        assert other["caveat"] not in own


def test_the_wholes_link_recreates_it(client):
    (summary, *parts) = leaves(client, "print", "briefing", f"{parts_query(*PARTS)}&note=Wait")
    link = urlsplit(re.search(r'href="(http[^"]*)"', summary)[1])
    assert link.path == "/briefing"
    assert leaves(client, "print", "briefing", link.query) == [summary, *parts]


def test_a_briefings_link_keeps_its_search_until_the_search_is_stale(client):
    def tidied(query):
        return respond(PAGES, Update(id=1, path="two-cohort", query=query))["query"]

    search = "with=best-schedule"
    (sheet,) = leaves(client, "print", "two-cohort", f"show=best-schedule&{SEARCH}")
    query = tidied(urlsplit(re.search(r'<footer>.*href="([^"]*)"', sheet, re.S)[1]).query)
    assert search in query
    assert leaves(client, "print", "two-cohort", query) == [sheet]
    assert search not in tidied(f"{query}&population=30000000")


@each_medium
def test_a_search_that_has_no_room_in_the_link_is_owned_up_to(client, medium, monkeypatch):
    query = f"show=best-schedule&{SEARCH}"
    assert "no room for the search" not in "".join(leaves(client, medium, "two-cohort", query))
    monkeypatch.setattr(gathering, "LONGEST_QUERY", 60)
    text = "".join(leaves(client, medium, "two-cohort", query))
    assert "no room for the search" in text
    assert "searched_from" not in text


def test_a_bad_part_is_named_on_the_page_and_spoils_no_other(client):
    html = fetched(client, f"/briefing?{parts_query('j-value?r0=lots', 'nowhere', PAGE)}").text
    assert html.count("Left out.") == 2
    assert data_of(client, PAGE)["headline"] in unescape(html)


@pytest.mark.parametrize("extension", ["pptx", "xlsx"])
@pytest.mark.parametrize(
    ("parts", "says"),
    [([], "at least one"), ([PAGE] * 9, "at most 8"), ([PAGE, "j-value?r0=lots"], "In part 2")],
)
def test_a_file_is_never_given_with_a_part_missing(client, extension, parts, says):
    refused = client.get(f"/api/briefing.{extension}?{parts_query(*parts)}")
    assert (refused.status_code, refused.json["parameter"]) == (400, "part")
    assert says in refused.json["error"]
