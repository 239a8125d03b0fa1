import re

import pytest
from playwright.sync_api import expect

from layouts.pages import PAGES
from tests.browser import reader
from tests.browser.chromium import settle


def test_the_overview_leads_from_each_question_to_its_page(visit):
    page = visit("/")
    for shown in PAGES.values():
        page.locator("article", has_text=shown.about.question).get_by_role("link").click()
        expect(page.locator("#menu [aria-current]")).to_have_text(shown.title)
        expect(page.locator(".key-figure").first).to_be_visible()
        page.go_back()


def test_a_link_copied_at_once_holds_the_edit(visit):
    page = visit("/two-cohort")
    page.evaluate(
        """() => {
          const fire = (element, value, type) => {
            element.value = value;
            element.dispatchEvent(new Event(type, { bubbles: true }));
          };
          fire(document.getElementById("preset"), "table-2-i", "change");
          fire(document.querySelector("[name=distancing_kept][type=range]"), 60, "input");
          document.querySelector("[data-command=copy-link]").click();
        }"""
    )
    expect(page.locator("#status")).to_have_text("Link copied")
    copied = reader.link_values(page.evaluate("navigator.clipboard.readText()"))
    assert copied == {"v": "2", "preset": "table-2-i", "distancing_kept": "0.6"}
    expect(page.locator("#preset option:checked")).to_contain_text("(edited)")


def test_the_scenario_survives_reload_back_and_the_menu(visit):
    page = visit("/two-cohort")
    reader.type_value(page, "distancing_kept", "61%")
    edited = reader.box(page, "distancing_kept")
    page.reload()
    expect(edited).to_have_value("61%")
    reader.go_to(page, "j-value")
    page.go_back()
    expect(edited).to_have_value("61%")
    reader.go_to(page, "age-group-exit")
    reader.go_to(page, "two-cohort")
    expect(edited).to_have_value("61%")
    assert reader.link_values(page.url)["distancing_kept"] == "0.61"


def test_an_old_link_opens_and_says_what_it_set_aside(visit):
    page = visit("/two-cohort?retired_name=3&ramp_days=999&distancing_kept=0.7")
    for name in ("retired_name", "ramp_days"):
        expect(page.locator("#set-aside")).to_contain_text(name)
    expect(reader.box(page, "distancing_kept")).to_have_value("70%")


def test_an_unknown_page_offers_the_others(visit):
    page = visit("/no-such-page")
    expect(page.get_by_role("alert")).to_contain_text("no-such-page")
    for path in PAGES:
        expect(page.locator(f"article a[href$='{path}']")).to_have_count(1)


@pytest.mark.parametrize("zone", ["America/New_York", "Pacific/Auckland"])
def test_dates_are_the_same_in_every_time_zone(visit, zone):
    def dates_seen(timezone):
        page = visit("/j-value?lockdown_start=2020-03-28", timezone_id=timezone)
        reader.slider(page, "lockdown_start").press("ArrowRight")
        settle(page)
        expect(reader.box(page, "lockdown_start")).to_have_value("29 Mar 2020")
        plot = reader.main_plot(page)
        plot.hover()
        hovered = plot.locator(".hoverlayer .legendtitletext").text_content()
        page.get_by_label("Data and downloads for this chart").first.click()
        reader.press(page, "Show data as a table")
        return hovered, page.locator("#data-dialog table").inner_text()

    assert dates_seen(zone) == dates_seen("Europe/London")


def test_the_menu_works_while_the_browser_refuses_to_change_the_address(visit):
    page = visit("/two-cohort")
    page.evaluate(
        """() => {
          history.pushState = history.replaceState = () => {
            throw new DOMException("Too often", "SecurityError");
          };
        }"""
    )
    reader.box(page, "distancing_kept").fill("61%")
    page.keyboard.press("Enter")
    page.click("#menu summary")
    page.click("#menu a[href$='/j-value']")
    expect(page).to_have_title(re.compile("J-value options – Lockdown Lab$"), timeout=30_000)
    page.evaluate("delete history.pushState; delete history.replaceState")
    expect(page).to_have_url(re.compile("/j-value"))
    page.go_back()
    expect(reader.box(page, "distancing_kept")).to_have_value("61%")
