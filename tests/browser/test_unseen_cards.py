"""A move sends only the cards in view, and the others never pass for current."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser import reader
from tests.browser.chromium import settle
from tests.browser.modules import call

CALLBACK = re.compile("_dash-update-component")
LAST = "#chart-immunity"


def move(page, name="distancing_kept", key="Home"):
    """Unlike `settle`, this does not fetch the cards that the move left."""
    with page.expect_response(CALLBACK) as answered:
        reader.slider(page, name).press(key)
    call(page, "scenario/scenario.js", "settled")
    return answered.value.json()["response"]["response"]["data"]


def hold_later_cards(page):
    held = []

    def sort(route):
        held.append(route) if "only_blocks" in route.request.post_data else route.continue_()

    page.route(CALLBACK, sort)
    return held


def first_of(page, held):
    for _ in range(300):
        if held:
            return held.pop(0)
        page.wait_for_timeout(50)
    raise AssertionError("The cards were never asked for")


def series(page):
    """Without the labels, whose places depend on the chart's size when it was drawn."""
    return page.locator(".js-plotly-plot").evaluate_all(
        "plots => plots.flatMap(({ data }) => data.filter((t) => t.name).map((t) => String(t.y)))"
    )


def everything(page):
    """Each card's words and each chart's numbers, met by scrolling."""
    for fold in page.locator(".fold > summary").all():
        fold.click()
    for plot in page.locator("[data-chart]").all():
        plot.scroll_into_view_if_needed()
        expect(plot.locator(".main-svg").first).to_be_visible()
    words = page.locator("#blocks :is(h2, table, .points p, .unseen)").all_text_contents()
    return words, series(page)


def test_a_card_out_of_sight_is_not_sent_and_is_blank_until_it_is_fetched(visit):
    page = visit("/two-cohort")
    before = everything(page)
    page.evaluate("scrollTo(0, 0)")
    settle(page)
    held, height = hold_later_cards(page), page.locator(LAST).bounding_box()["height"]
    reply = move(page)
    assert "inpatients" in reply["figures"]
    assert "immunity" not in reply["figures"]
    page.locator(LAST).scroll_into_view_if_needed()
    asked = first_of(page, held)
    assert page.locator(LAST).inner_text().strip() == ""
    expect(page.locator(f"{LAST} .main-svg").first).to_be_hidden()
    assert page.locator(LAST).bounding_box()["height"] == height
    asked.continue_()
    expect(page.locator(f"{LAST} .main-svg").first).to_be_visible()
    assert everything(page) != before


@pytest.mark.parametrize(
    ("link", "name"),
    [
        ("/plan?pin=name%3DOurs", "vaccine_day"),
        ("/stochastic-lockdown?runs=8&agents=500", "release_date"),
    ],
)
def test_what_is_left_after_moves_equals_a_fresh_load(visit, address, link, name):
    page = visit(link)
    move(page, name, "End")
    page.evaluate("scrollTo(0, document.body.scrollHeight)")
    move(page, name, "ArrowLeft")
    expect(page.locator("body")).not_to_contain_class("provisional")
    left = everything(page)
    settle(page)
    assert left == everything(visit(page.url.removeprefix(address)))


def test_cards_that_arrive_after_a_later_move_are_dropped(visit, address):
    page = visit("/two-cohort")
    held = hold_later_cards(page)
    move(page)
    overtaken = first_of(page, held)
    move(page, key="End")
    with page.expect_response(CALLBACK):
        overtaken.continue_()
    asked = first_of(page, held)
    expect(page.locator(LAST)).to_contain_class("outdated")
    asked.continue_()
    assert everything(page) == everything(visit(page.url.removeprefix(address)))


def test_a_rest_fetches_the_cards_again_after_a_failure_and_keeps_a_refusal(visit):
    page = visit("/two-cohort")
    held = hold_later_cards(page)
    move(page)
    reader.box(page, "distancing_kept").fill("lots")
    reader.box(page, "distancing_kept").press("Enter")
    refusal = reader.control(page, "distancing_kept").locator(".refusal")
    expect(refusal).to_be_visible()
    first_of(page, held).abort()
    first_of(page, held).continue_()
    expect(page.locator(".outdated")).to_have_count(0)
    expect(refusal).to_be_visible()


def test_printing_straight_after_a_move_has_every_card_and_chart(visit, address):
    page = visit("/two-cohort")
    page.evaluate("document.querySelectorAll('.fold').forEach((fold) => (fold.open = true))")
    # The cards that the page would fetch for itself at rest never arrive.
    page.route(CALLBACK, lambda route: None if is_resting(route.request) else route.continue_())
    move(page)
    assert page.locator(".outdated").count() > 0
    page.pdf()
    assert page.locator(".undrawn, .outdated").count() == 0
    fresh = visit(page.url.removeprefix(address))
    assert series(page) == everything(fresh)[1]


def is_resting(request):
    return request.resource_type == "fetch" and "only_blocks" in request.post_data


def test_print_cuts_off_no_chart(visit):
    page = visit("/two-cohort")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    drawn = reader.main_plot(page).evaluate("plot => plot.layout.width")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 700, "height": 1000})
    assert reader.main_plot(page).evaluate("plot => plot.offsetWidth") == pytest.approx(drawn, 0.01)
    assert page.evaluate("document.documentElement.scrollWidth") <= 700
