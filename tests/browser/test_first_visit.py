"""A page on a slow network: its answer before its scripts, and nothing lost when they come."""

import re

import pytest
from playwright.sync_api import expect

from layouts.pages import PAGES
from tests.browser.chromium import settle
from tests.browser.reader import box, figures, link_values, main_plot, slider
from tests.serving import eventually

PLACES = """() => [...document.querySelectorAll("#headline, [data-figure], .card, .plot, .control")]
  .map((each) => each.getBoundingClientRect())
  .filter(({ top, height }) => height && top < innerHeight)
  .map(({ x, y, width, height }) => [x, y, width, height].map(Math.round))"""


class SlowVisit:
    """Scripts arrive only when they are let through."""

    def __init__(self, page, address):
        self.page, self._held, self._allowed = page, [], re.compile("^$")
        page.route(re.compile(r"\.js\b"), self._hold)
        page.goto(address, wait_until="commit")
        page.wait_for_selector("#react-entry-point", state="attached")

    def _hold(self, route):
        if self._allowed.search(route.request.url):
            route.continue_()
        else:
            self._held.append(route)

    def let_through(self, pattern="."):
        self._allowed, waiting, self._held = re.compile(pattern), self._held, []
        for route in waiting:
            self._hold(route)


@pytest.fixture
def slowly(browser, address):
    pages, faults = [], []

    def visit(path, **options):
        pages.append(browser.new_page(**{"viewport": {"width": 1440, "height": 900}, **options}))
        pages[-1].on("pageerror", lambda error: faults.append(error.stack))
        return SlowVisit(pages[-1], address + path)

    yield visit
    for page in pages:
        page.close()
    assert faults == []


@pytest.mark.parametrize("path", PAGES)
def test_the_live_page_takes_over_without_a_jump(slowly, path):
    visit = slowly(f"/{path}")
    page = visit.page
    expect(main_plot(page).locator(".still")).to_be_in_viewport()
    headline, before = page.query_selector("#headline"), page.evaluate(PLACES)
    visit.let_through()
    settle(page)
    assert page.evaluate(PLACES) == before
    assert headline.evaluate("each => each.isConnected")
    assert main_plot(page).locator(".still").count() == 0


def test_input_made_before_the_scripts_arrive_is_kept(slowly):
    visit = slowly("/two-cohort")
    page = visit.page
    for _ in range(3):
        slider(page, "distancing_kept").press("ArrowLeft")
    position = slider(page, "distancing_kept").input_value()
    page.get_by_label("Log scale").first.check()
    page.get_by_role("button", name="Pin").click()
    visit.let_through()
    expect(page.locator("#pin-dialog")).to_be_visible(timeout=30_000)
    settle(page)
    assert "distancing_kept" in link_values(page.url)
    assert slider(page, "distancing_kept").input_value() == position
    assert main_plot(page).evaluate("plot => plot.layout.yaxis.type") == "log"


def test_typing_carries_on_across_the_takeover(slowly):
    visit = slowly("/two-cohort")
    page = visit.page
    box(page, "distancing_kept").fill("3")
    visit.let_through()
    settle(page)
    page.keyboard.type("5\n")
    settle(page)
    assert link_values(page.url)["distancing_kept"] == "0.35"


def scroll_from_a_slider(page):
    slider(page, "distancing_kept").evaluate("each => each.scrollIntoView({ block: 'end' })")
    page.wait_for_timeout(400)
    track, screen = (
        slider(page, "distancing_kept").bounding_box(),
        page.context.new_cdp_session(page),
    )
    x, y = track["x"] + 0.9 * track["width"], track["y"] + track["height"] / 2
    for kind, up in [("touchStart", 0), ("touchMove", 30), ("touchMove", 60), ("touchEnd", None)]:
        points = [] if up is None else [{"x": x, "y": y - up}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


@pytest.mark.parametrize("arrived", ["nothing", "assets/"])
def test_scrolling_on_a_phone_that_is_still_loading_changes_nothing(slowly, arrived):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    visit = slowly("/two-cohort", **phone)
    visit.let_through(arrived)
    eventually(lambda: arrived == "nothing" or not visit.page.locator(".awaiting-scripts").count())
    scroll_from_a_slider(visit.page)
    visit.let_through()
    settle(visit.page)
    assert "distancing_kept" not in link_values(visit.page.url)


def test_the_picture_follows_a_slider_before_plotly_and_dash_have_come(slowly):
    visit = slowly("/two-cohort")
    page, before = visit.page, figures(visit.page)
    visit.let_through("assets/")
    slider(page, "distancing_kept").press("Home")
    expect(page).to_have_url(re.compile("distancing_kept"), timeout=30_000)
    assert figures(page) != before
    opened_afresh = slowly("/two-cohort?" + page.url.partition("?")[2]).page
    assert main_plot(page).locator(".still").is_visible()
    assert main_plot(page).inner_html() == main_plot(opened_afresh).inner_html()
    visit.let_through()
    settle(page)
    assert main_plot(page).evaluate("plot => plot.data.length") > 0


def test_a_heavy_link_goes_from_working_to_its_answer(slowly):
    visit = slowly("/stochastic-lockdown?runs=90")
    expect(visit.page.locator("#opening")).to_contain_text("Working out")
    visit.let_through()
    settle(visit.page)
    assert visit.page.locator("#opening").count() == 0
    assert figures(visit.page)
