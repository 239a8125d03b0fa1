"""A search's result, used together with edits, pins, tabs, reloads and exports."""

import re

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser import reader
from tests.browser.chromium import settle

SEARCH = {"timeout": 90_000}
SMALL_MAP = "/stochastic-lockdown?tab=release-map&runs=8&agents=500"
GO_BACK = "Go back to my settings"


def export(page, kind):
    page.click(".toolbar .menu summary:text('Briefing')")
    page.locator(f"[data-export*='.{kind}']").first.click()


def test_two_searches_a_pin_a_tab_and_a_reload_all_lead_back_to_the_readers_own(visit, tmp_path):
    page = visit("/age-group-exit?tab=best-policy&contacts_at_start=0.3&search_method=random")
    own = reader.link_values(page.url)
    reader.search(page, "best-policy")
    expect(page.locator("#job-best-policy .job-message")).to_contain_text("sliders now show")
    on_screen = page.locator("#table-best-policy-policy-found tbody tr", has_text="UK deaths")
    found, before = on_screen.locator("td").all_inner_texts()
    assert found != before
    with page.expect_download(**SEARCH) as download:
        export(page, "xlsx")
    download.value.save_as(tmp_path / "book.xlsx")
    rows = [row for sheet in load_workbook(tmp_path / "book.xlsx") for row in sheet.values]
    heading = next(i for i, row in enumerate(rows) if "Found" in row)
    deaths = next(row for row in rows[heading:] if row[0] == "UK deaths")
    assert [f"{float(f'{each:.3g}'):,.0f}" for each in deaths[1:3]] == [found, before]

    reader.pin(page, "First")
    first = reader.link_values(page.url)
    reader.type_value(page, "max_deaths", "20,000")
    reader.search(page, "best-policy")
    assert reader.link_values(page.url) != first | {"max_deaths": "20000"}
    reader.open_tab(page, "Results")
    page.reload()
    settle(page)
    reader.open_tab(page, "Best policy")
    expect(page.locator("#answer-best-policy .finding")).to_contain_text("20,000")
    reader.press(page, GO_BACK)
    assert reader.link_values(page.url) == own | {"pin": first["pin"], "max_deaths": "20000"}
    expect(page.locator("#status")).to_have_text("Your own settings are back.")
    expect(page.locator("#answer-best-policy .finding-head button")).to_be_focused()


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


def test_the_focus_passes_between_applying_and_going_back(visit):
    page = visit("/two-cohort?tab=easing")
    opened = page.url
    page.get_by_role("button", name="Use this level").press("Enter")
    expect(page.get_by_role("button", name=GO_BACK)).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Use this level")).to_be_focused()
    assert page.url == opened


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
        expect(page.get_by_role("button", name=GO_BACK)).to_be_visible()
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
