"""What a chart shows while a slider moves, and what it is left with afterwards."""

import pytest

from tests.browser.chromium import settle
from tests.browser.reader import MAIN_SLIDERS, drag, main_plot, slider

# Resolves at the next quick redraw, with where its lines, areas and shapes lie and where Plotly
# itself puts the reply's numbers on the same axes.
COMPARE_WITH_PLOTLY = """(plot) => {
  const extents = (root) => [...root.querySelectorAll(".js-line, .js-fill, .shapelayer path")]
    .filter((path) => path.closest(".trace")?.__data__[0].trace.meta
      || path.closest(".shapelayer"))
    .flatMap((path) => {
      const { x, y, width, height } = path.getBBox();
      return [x, x + width, y, y + height].map((edge) => Math.max(0, edge));
    });
  window.compared = new Promise((resolve) => addEventListener("lab:drawn", async (event) => {
    if (event.detail !== plot || !plot.lab.traced) return;
    const traced = extents(plot);
    const { data, layout } = plot.lab.figure;
    const own = document.body.appendChild(document.createElement("div"));
    const shown = data.filter((each) => !each.meta?.optional).map((each) => ({ ...each }));
    await Plotly.newPlot(own, shown, { ...structuredClone(plot.layout), shapes: layout.shapes });
    resolve([traced, extents(own)]);
    own.remove();
  }, true));
}"""
DRAWING = """(plot) => [...plot.querySelectorAll(".main-svg :is(.trace, .shapelayer) path, text")]
  .filter((each) => !each.closest(".hoverlayer"))
  .map((each) => [each.getAttribute("d"), each.textContent, each.style.translate])"""


@pytest.mark.parametrize("path", ["plan", "what-happened", "j-value", "two-cohort"])
def test_a_quick_redraw_puts_everything_where_plotly_would(visit, path):
    page = visit(f"/{path}")
    # The first move adds the baseline's line, which needs a full draw.
    slider(page, MAIN_SLIDERS[path]).press("ArrowLeft")
    settle(page)
    before = main_plot(page).evaluate(DRAWING)
    main_plot(page).evaluate(COMPARE_WITH_PLOTLY)
    slider(page, MAIN_SLIDERS[path]).press("ArrowLeft")
    traced, plotlys = page.evaluate(
        "Promise.race([compared, new Promise((_, fail) => setTimeout(fail, 15000, 'Not traced'))])"
    )
    assert traced == pytest.approx(plotlys, abs=1)
    settle(page)
    assert main_plot(page).evaluate(DRAWING) != before


@pytest.mark.parametrize("path", MAIN_SLIDERS)
def test_what_a_drag_leaves_is_what_its_link_opens(visit, address, path):
    page = visit(f"/{path}")
    drag(page, MAIN_SLIDERS[path], 0.5, 0.4)
    afresh = visit(page.url.removeprefix(address))
    for each in (page, afresh):
        each.evaluate("scrollTo(0, 0)")
        settle(each)
    assert page.inner_text("#headline") == afresh.inner_text("#headline")
    assert main_plot(page).evaluate(DRAWING) == main_plot(afresh).evaluate(DRAWING)
