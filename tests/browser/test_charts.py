from datetime import date

import numpy as np
import pytest
from playwright.sync_api import expect

from layouts.content.charts import Line, LineChart
from layouts.pages import PAGES
from layouts.screen.figures.lines import line_figure
from tests.browser import reader
from tests.browser.chromium import settle
from tests.browser.modules import call


def axis_range(page, axis):
    return reader.main_plot(page).evaluate(f"plot => plot.layout.{axis}.range")


def click_at(plot, x, y):
    """Click where a value on each axis is drawn. A category's value is its index."""
    plot.hover()
    position = plot.evaluate(
        """({ _fullLayout: { xaxis, yaxis } }, [x, y]) =>
          ({ x: xaxis._offset + xaxis.l2p(x), y: yaxis._offset + yaxis.l2p(y) })""",
        [x, y],
    )
    plot.hover(position=position)
    expect(plot).to_contain_class("clickable")
    plot.click(position=position)
    settle(plot.page)


def click_point(plot, index):
    """Click a point of the line that loads scenarios, and give its two values."""
    point = plot.evaluate(
        """({ data, calcdata }, index) => {
          const trace = data.findIndex(({ meta }) => meta?.loads?.length > index);
          const { x, y } = calcdata[trace][index];
          return [x, y];
        }""",
        index,
    )
    click_at(plot, *point)
    return point


def plot_from_job(page, tool):
    page.click(f"#job-{tool} [data-command=start-job]")
    plot = page.locator(f"#answer-{tool} [data-chart]").first
    plot.scroll_into_view_if_needed(timeout=90_000)
    settle(page)
    return plot


def test_zoom_survives_a_slider_move_and_can_be_reset(visit):
    page = visit("/two-cohort")
    whole, area = axis_range(page, "xaxis"), reader.main_plot(page).bounding_box()
    page.mouse.move(area["x"] + 150, area["y"] + 60)
    page.mouse.down()
    page.mouse.move(area["x"] + 350, area["y"] + 160, steps=5)
    page.mouse.up()
    expect(page.get_by_role("button", name="Reset zoom")).to_be_visible()
    zoomed = axis_range(page, "xaxis")
    reader.type_value(page, "distancing_kept", "50%")
    assert axis_range(page, "xaxis") == zoomed != whole
    reader.press(page, "Reset zoom")
    assert axis_range(page, "xaxis") == whole


@pytest.mark.parametrize(
    "link", ["/two-cohort?distancing_kept=1", "/stochastic-lockdown?seed_cases=1&density=1000"]
)
def test_a_log_scale_draws_despite_zeros(visit, link):
    page = visit(link)
    page.get_by_label("Log scale").first.check()
    settle(page)
    plot = reader.main_plot(page)
    assert plot.evaluate("plot => plot.layout.yaxis.type") == "log"
    assert plot.locator(".ytick").count() >= 2
    assert "NaN" not in plot.inner_html()


def test_a_chart_is_drawn_only_once_it_is_scrolled_to(visit):
    page = visit("/two-cohort")
    last = page.locator("[data-chart]").last
    expect(last).to_be_empty()
    last.scroll_into_view_if_needed()
    expect(last.locator(".trace").first).to_be_attached()


@pytest.mark.parametrize("path", PAGES)
def test_every_chart_draws_and_gives_its_data_as_a_table(visit, path):
    page = visit(f"/{path}")
    for fold in page.locator(".fold > summary").all():
        fold.click()
    for card in page.locator(".chart").all():
        card.get_by_label("Data and downloads for this chart").click()
        card.get_by_role("button", name="Show data as a table").click()
        assert page.locator("#data-dialog tbody td").count() > 0
        assert "NaN" not in page.locator("#data-dialog table").text_content()
        page.keyboard.press("Escape")
        card.locator(".plot").scroll_into_view_if_needed()
        expect(card.locator(".trace").first).to_be_attached()


def test_the_map_plays_and_single_runs_show_on_request(visit):
    page = visit("/stochastic-lockdown")
    before = len(reader.drawn(page))
    page.locator("[data-optional]").first.check()
    settle(page)
    assert len(reader.drawn(page)) > before
    page.get_by_text("Inside the simulation").click()
    page.locator("#plot-people").scroll_into_view_if_needed()
    settle(page)
    day = page.get_by_label("Day shown on the map")
    day.fill("0")
    # A playing map never settles.
    page.get_by_role("button", name="Play").click()
    expect(day).not_to_have_value("0")
    reader.press(page, "Pause")
    expect(page.get_by_role("button", name="Play")).to_be_visible()


def test_the_best_date_is_applied_with_one_click_and_any_date_from_the_chart(visit):
    page = visit("/j-value?tab=best-timing")
    page.locator(".finding-head button").click()
    settle(page)
    assert reader.link_values(page.url)["lockdown_start"] == "2020-05-27"
    click_point(reader.main_plot(page), 20)
    expect(reader.box(page, "lockdown_start")).not_to_have_value("27 May 2020")


def test_a_point_on_the_frontier_loads_its_policy(visit):
    page = visit("/age-group-exit?tab=best-policy")
    _, deaths = click_point(plot_from_job(page, "frontier"), 2)
    loaded = page.request.get(page.url.replace("/age-group-exit?", "/api/age-group-exit.json?"))
    assert loaded.json()["summary"]["deaths"] == pytest.approx(deaths, rel=1e-4)


def test_a_cell_of_the_map_loads_its_date_and_distancing(visit):
    page = visit("/stochastic-lockdown?tab=release-map&runs=8")
    click_at(plot_from_job(page, "release-map"), 2, 6)
    expect(reader.box(page, "release_date")).to_have_value("1 May 2020")
    expect(page.get_by_role("textbox", name="Distancing after release")).to_have_value("70%")


def test_the_room_for_a_legend_is_kept_so_that_charts_hold_still_as_a_slider_moves(visit):
    page = visit("/stochastic-lockdown")
    slider = reader.slider(page, "release_date")
    # Only late releases need a legend, and only once every run is shown.
    slider.press("End")
    settle(page)
    page.evaluate(
        """() => {
          window.rooms = [];
          const plots = [...document.querySelectorAll("[data-chart]")];
          const room = (plot) => parseFloat(plot.style.marginBottom || 0);
          const note = () => rooms.push(plots.reduce((sum, plot) => sum + room(plot), 0));
          note();
          document.addEventListener("lab:painted", note);
          document.addEventListener("lab:drawn", note);
        }"""
    )
    for _ in range(12):
        slider.press("ArrowLeft")
        settle(page)
    rooms = page.evaluate("rooms")
    assert rooms[-1] > 0
    assert rooms == sorted(rooms)


@pytest.mark.parametrize("touch", [False, True])
def test_a_point_is_chosen_even_where_a_line_runs_through_its_centre(visit, touch):
    page = visit("/j-value", has_touch=touch)
    x, y = np.arange(5.0), np.array([9.0, 6, 4, 3, 2])
    loads = [{"lockdown_start": date(2020, 3, day)} for day in range(10, 15)]
    lines = [Line("Plans", x, y, style="points", loads=loads), Line("Frontier", x, y)]
    figure = line_figure(LineChart(name="frontier", title="", subtitle="", lines=lines))
    plot = reader.main_plot(page)
    for index in range(len(loads)):
        call(page, "charts/charts.js", "show", {plot.get_attribute("data-chart"): figure})
        settle(page)
        dot = plot.locator(".scatterlayer .point").nth(index).bounding_box()
        press = page.touchscreen.tap if touch else page.mouse.click
        press(dot["x"] + dot["width"] / 2, dot["y"] + dot["height"] / 2)
        expect(reader.box(page, "lockdown_start")).to_have_value(f"{10 + index} Mar 2020")
        # Two presses in quick succession would be a double-click.
        page.wait_for_timeout(350)
