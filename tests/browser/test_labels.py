"""Labels and legends, measured as drawn: on screen, in print and in images."""

import pytest

from layouts.pages import PAGES
from tests.browser import reader
from tests.browser.chromium import settle
from tests.browser.geometry import clipped_text, label_faults
from tests.browser.modules import module
from tests.seeded_links import PIN_NAMES, seeded_query

TALL = {"width": 1440, "height": 5000}
AXIS_ROOM = 56


def show_images(page):
    """Put each chart's image in place of the page."""
    module(page, "charts/snapshot.js").evaluate(
        """async ({ snapshot }) => {
          const plots = [...document.querySelectorAll("[data-chart]")];
          const images = await Promise.all(plots.map((plot) => snapshot(plot, 928, 440, 15)));
          document.body.replaceChildren(...images);
        }"""
    )


@pytest.mark.parametrize("path", PAGES)
def test_no_label_crosses_a_line_or_another_label(visit, address, path):
    page = visit(f"/{path}?{seeded_query(PAGES[path], 1, pins=2)}", viewport=TALL)
    assert page.locator(".textpoint, .bartext").count()
    assert label_faults(page, ".plot") == []
    query = seeded_query(PAGES[path], 2, pins=5)
    page.goto(f"{address}/{path}?{query}")
    settle(page)
    assert label_faults(page, ".plot") == []
    show_images(page)
    assert label_faults(page, "body > svg") == clipped_text(page, "body > svg") == []
    page.goto(f"{address}/{path}/briefing?{query}")
    page.wait_for_selector("[data-command=print]:enabled")
    assert label_faults(page, ".plot") == clipped_text(page, ".plot > svg") == []


def test_labels_keep_clear_on_a_log_scale_and_on_a_phone(visit):
    page = visit(f"/two-cohort?{seeded_query(PAGES['two-cohort'], 3, pins=3)}", viewport=TALL)
    page.get_by_label("Log scale").first.check()
    for width in 1440, 360:
        page.set_viewport_size({**TALL, "width": width})
        settle(page)
        assert label_faults(page, ".plot") == []


@pytest.mark.parametrize("presenting", [False, True])
def test_five_pins_take_no_height_from_a_chart_and_are_named_whole(visit, presenting):
    query = seeded_query(PAGES["two-cohort"], 2, pins=5)
    page = visit(f"/two-cohort?{query}", viewport={"width": 1280, "height": 800})
    if presenting:
        reader.press(page, "Present")
    reader.main_plot(page).scroll_into_view_if_needed()
    settle(page)
    assert label_faults(page, ".js-plotly-plot") == []
    card, plot = page.locator(".chart").first, reader.main_plot(page)
    inside_axes = plot.evaluate("plot => plot._fullLayout._size.h")
    assert inside_axes >= plot.bounding_box()["height"] - AXIS_ROOM >= 160
    edge, legend = card.bounding_box(), card.locator(".legend").bounding_box()
    assert legend["y"] + legend["height"] <= edge["y"] + edge["height"]
    chips = page.locator(".pin > :first-child")
    assert chips.all_inner_texts() == PIN_NAMES
    assert chips.evaluate_all("all => all.every((chip) => chip.scrollWidth <= chip.clientWidth)")
