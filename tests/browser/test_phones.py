"""The pages under a finger, at 390 by 844, and on a small laptop."""

import pytest
from playwright.sync_api import expect

from layouts.pages import PAGES
from tests.browser.chromium import settle

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
MAIN_PLOT = "#blocks > .chart .plot >> nth=0"
CONTROL = "[data-parameter=distancing_kept2]"


@pytest.fixture
def phone(visit):
    page = visit("/two-cohort", **PHONE)
    page.locator(CONTROL).evaluate("control => control.scrollIntoView({block: 'center'})")
    # A touch straight after scrolling is taken as stopping the page.
    page.wait_for_timeout(400)
    return page


def swipe(page, share_along, right, down, steps=12):
    """Put a finger on the slider's track, move it and lift it."""
    box = page.locator(f"{CONTROL} [type=range]").bounding_box()
    x, y = box["x"] + share_along * box["width"], box["y"] + box["height"] / 2
    touch = page.context.new_cdp_session(page)

    def send(kind, *points):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": list(points)})

    send("touchStart", {"x": x, "y": y})
    for step in range(1, steps + 1):
        send("touchMove", {"x": x + right * step / steps, "y": y + down * step / steps})
    send("touchEnd")
    settle(page)


def kept(page):
    return page.locator(f"{CONTROL} .box").input_value()


@pytest.mark.parametrize(("share_along", "right"), [(0.87, 0), (0.47, 0), (0.2, 50)])
def test_scrolling_from_a_track_changes_nothing(phone, share_along, right):
    before, scrolled = phone.url, phone.evaluate("scrollY")
    swipe(phone, share_along, right, -160)
    assert phone.evaluate("scrollY") > scrolled + 50
    assert (kept(phone), phone.url) == ("47%", before)
    slider = phone.locator(f"{CONTROL} [type=range]")
    assert slider.evaluate("slider => slider.value === slider.defaultValue")
    assert phone.locator("[data-command=undo]").is_disabled()


def test_a_sideways_drag_moves_the_slider_with_the_chart_in_sight(phone):
    swipe(phone, 0.47, 70, 6)
    assert int(kept(phone).rstrip("%")) > 65
    expect(phone.locator(MAIN_PLOT)).to_be_in_viewport(ratio=0.99)
    expect(phone.locator(f"{CONTROL} [type=range]")).to_be_in_viewport(ratio=1)
    phone.locator("#blocks > .card").nth(2).evaluate("card => card.scrollIntoView()")
    expect(phone.locator(MAIN_PLOT)).not_to_be_in_viewport()


def test_a_tap_sets_the_slider_and_the_buttons_step_it(phone):
    swipe(phone, 0.87, 0, 0, steps=0)
    tapped = int(kept(phone).rstrip("%"))
    assert tapped > 80
    for direction in ("down", "down", "down", "up"):
        phone.locator(CONTROL).get_by_role("button", name=f"one step {direction}").tap()
    settle(phone)
    assert kept(phone) == f"{tapped - 2}%"


def test_the_menu_unfolds_and_the_toolbar_is_in_sight(visit):
    page = visit("/two-cohort", **PHONE)
    expect(page.locator("#menu")).to_be_hidden()
    expect(page.locator(".toolbar")).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Menu").tap()
    page.get_by_text("The five papers").tap()
    page.locator("#menu a[href$='j-value']").tap()
    settle(page)
    assert "/j-value" in page.url
    expect(page.locator("#menu")).to_be_hidden()


@pytest.mark.parametrize("path", PAGES)
def test_the_first_screen_holds_the_answer_and_fingers_have_room(visit, path):
    page = visit(f"/{path}", **PHONE)
    for part in ("#headline", "#caveat", MAIN_PLOT):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    small = page.locator(".sidebar :is(button, select, summary, input):visible").evaluate_all(
        """controls => controls.filter((each) => each.type !== "checkbox"
            && Math.min(each.offsetWidth, each.offsetHeight) < 44).map((each) => each.outerHTML)"""
    )
    assert small == []


@pytest.mark.parametrize("path", PAGES)
def test_a_small_laptop_shows_the_headline_key_figures_and_main_chart(visit, path):
    page = visit(f"/{path}", viewport={"width": 1366, "height": 768})
    expect(page.locator(MAIN_PLOT)).to_be_in_viewport(ratio=0.99)
    expect(page.locator("#key-figures")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize(
    ("query", "table"),
    [
        ("pin=name%3DEarly%26r0%3D3&pin=name%3DLong%26lockdown_days%3D300", "#table-pins"),
        ("tab=checks", "#table-checks-not-reproduced"),
    ],
)
def test_wide_tables_need_no_sideways_scrolling(visit, query, table):
    page = visit(f"/j-value?{query}", **PHONE)
    assert page.locator(f"{table} .scroller").evaluate("s => s.scrollWidth <= s.clientWidth")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
