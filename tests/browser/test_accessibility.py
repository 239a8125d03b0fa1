from itertools import chain

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from layouts.pages import PAGES
from tests.browser import reader
from tests.browser.chromium import settle

RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]}
PINNED = "pin=name%3DOur%2520plan"
PHONE = {"width": 360, "height": 740}


def assert_no_violations(page, within=None):
    results = Axe().run(page, within, RULES)
    assert results.violations_count == 0, f"{page.url}\n{results.generate_report()}"


def each_tab(page):
    """Open each tab in turn. The overview has none, and counts as one."""
    yield
    for place in page.locator("#tab-row [role=tab]").all():
        for tab in chain([place], inner_tabs(page)):
            if tab.get_attribute("aria-selected") == "false":
                tab.click()
                settle(page)
                yield


def inner_tabs(page):
    """Lazily, since they appear only once their place in the row is open."""
    yield from page.locator("#inner-tabs [role=tab]").all()


@pytest.mark.parametrize("path", ["", *PAGES])
def test_axe_finds_nothing_on_any_tab(visit, path):
    page = visit(f"/{path}?{PINNED}")
    page.evaluate("document.querySelectorAll('.group').forEach((group) => (group.open = true))")
    for _ in each_tab(page):
        assert_no_violations(page)


def test_axe_finds_nothing_in_dialogs_and_messages(visit):
    page = visit("/two-cohort?unknown=1&distancing_kept=0.7")
    assert_no_violations(page)
    reader.type_value(page, "distancing_kept", "999")
    assert_no_violations(page)
    for menu in page.locator(":is(#menu, .toolbar, .lead) .menu > summary").all():
        menu.click()
        # A link that the menu half covers would count as too small.
        assert_no_violations(page, ".menu[open]")
        page.keyboard.press("Escape")
    reader.press(page, "Pin")
    assert_no_violations(page)


@pytest.mark.parametrize("path", ["", *PAGES])
def test_nothing_scrolls_sideways(visit, path):
    page = visit(f"/{path}?{PINNED}")
    for _ in each_tab(page):
        # 720 is a 1440-pixel window at 200% zoom.
        for width in (360, 720, 800, 1060, 1920):
            page.set_viewport_size({"width": width, "height": 740})
            settle(page)
            assert page.evaluate("document.documentElement.scrollWidth") <= width, page.url


def test_on_a_phone_the_key_result_stays_in_sight_of_any_slider(visit):
    page = visit("/two-cohort", viewport=PHONE, has_touch=True, is_mobile=True)
    before = page.locator("#glance").inner_text()
    reader.slider(page, "hospital_fatality").press("End")
    settle(page)
    expect(reader.slider(page, "hospital_fatality")).to_be_in_viewport()
    expect(page.locator("#glance")).to_be_in_viewport(ratio=1)
    assert page.locator("#glance").inner_text() != before


@pytest.mark.parametrize("path", PAGES)
def test_no_box_clips_its_value(visit, path):
    page = visit(f"/{path}")
    page.evaluate("document.querySelectorAll('.group').forEach((group) => (group.open = true))")
    clipped = page.locator("input.box").evaluate_all(
        "boxes => boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.value)"
    )
    assert clipped == []


def test_tabs_work_by_keyboard_and_the_headline_is_announced(visit):
    page = visit("/j-value")
    expect(page.locator("#headline")).to_have_attribute("aria-live", "polite")
    page.get_by_role("tab", name="Results").press("ArrowLeft")
    expect(page.get_by_role("tab", name="Method")).to_be_focused()
    expect(page.locator("#explanation")).to_be_visible()
