"""A search's result, used together with edits, pins, tabs, reloads and exports."""

import re

import pytest
from playwright.sync_api import expect
from pptx import Presentation

from tests.browser import reader
from tests.browser.chromium import settle

SEARCH = {"timeout": 90_000}
SMALL_MAP = "/stochastic-lockdown?tab=release-map&runs=8&agents=500"


def export(page, kind):
    page.click(".toolbar .menu summary:text('Briefing')")
    page.locator(f"[data-export*='.{kind}']").first.click()


def test_after_two_searches_yours_in_the_slides_is_still_the_readers_own(visit):
    page = visit("/age-group-exit?tab=best-policy&contacts_at_start=0.3&search_method=random")
    own = reader.link_values(page.url)
    deaths = page.locator("#table-best-policy-policy-found tbody tr", has_text="UK deaths")
    reader.search(page, "best-policy")
    first, yours = deaths.locator("td").all_inner_texts()
    reader.type_value(page, "max_deaths", "20,000")
    reader.search(page, "best-policy")
    second = deaths.locator("td").first.inner_text()
    assert len({first, second, yours}) == 3

    with page.expect_download(**SEARCH) as download:
        export(page, "pptx")
    shapes = [
        shape for slide in Presentation(download.value.path()).slides for shape in slide.shapes
    ]
    tables = [shape.table for shape in shapes if shape.has_table]
    rows = [[cell.text for cell in row.cells] for table in tables for row in table.rows]
    assert ["UK deaths", second, yours] in rows
    assert reader.link_values(page.url) == own | {"max_deaths": "20000"}


def test_applying_changes_only_what_the_tool_proposes(visit):
    page = visit("/two-cohort?tab=easing")
    page.dblclick("#job-best-schedule [data-command=start-job]", delay=80)
    expect(page.locator("#job-best-schedule .job-message")).to_have_text("Done.", **SEARCH)
    reader.type_value(page, "distancing_kept", "61%")
    expect(page.locator("#answer-best-schedule .stale-note")).to_be_empty()
    expect(page.locator("#answer-best-schedule .moved-on")).to_be_visible()
    reader.type_value(page, "spare_beds", "31,000")
    expect(page.locator("#answer-best-schedule .stale-note")).to_contain_text("Stale")
    reader.press(page, "Use this schedule")
    values = reader.link_values(page.url)
    assert values["spare_beds"] == "31000"
    assert values["distancing_kept"] != "0.61"


def test_using_a_proposal_keeps_the_focus_and_undo_is_the_way_back(visit):
    page = visit("/two-cohort?tab=easing")
    opened = page.url
    page.get_by_role("button", name="Use this level").press("Enter")
    expect(page.get_by_role("button", name="Use this level")).to_have_count(0)
    expect(page.locator("#answer-least-distancing .finding")).to_be_focused()
    page.keyboard.press("Control+z")
    expect(page.get_by_role("button", name="Use this level")).to_be_visible()
    expect(page).to_have_url(opened)


class TestTheReleaseMap:
    @pytest.fixture
    def page(self, visit):
        page = visit(SMALL_MAP)
        reader.search(page, "release-map")
        return page

    def test_a_cell_leaves_it_fresh_and_in_the_briefing(self, page):
        card = page.locator("#chart-release-map-map-deaths")
        title = card.locator(".chart-title").inner_text()
        card.scroll_into_view_if_needed()
        settle(page)
        card.locator(".plot").hover()
        card.locator(".plot").click()
        expect(page).to_have_url(re.compile("release_date="))
        expect(page.locator("#answer-release-map .stale-note")).to_be_empty()
        full = page.locator("[data-export*='briefing?full=true']")
        assert title in page.request.get(full.evaluate("link => link.href")).text()

        reader.type_value(page, "moves_release", "12")
        expect(page.locator("#answer-release-map .stale-note")).to_contain_text("Stale")
        assert "with=" not in full.get_attribute("href")


def test_a_download_shows_progress_and_a_failed_one_is_a_message(visit):
    page = visit("/controlled-infection")
    opened, held = page.url, []
    page.route(re.compile(r"\.xlsx"), lambda route: held.append(route))
    export(page, "xlsx")
    expect(page.locator("#status progress")).to_be_visible()
    while not held:
        page.wait_for_timeout(20)
    held[0].fulfill(status=429, json={"error": "The server is busy."})
    expect(page.locator("#status")).to_have_text("The download failed. The server is busy.")
    assert page.url == opened
