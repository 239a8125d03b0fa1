"""Areas, bands, hollow points and ceilings, in every medium that draws them."""

import re

import numpy as np
import pytest
from pptx import Presentation

from layouts.content.chart_data import series_of
from layouts.content.charts import GREY, Line, LineChart, Marker
from layouts.exports.deck.drawing import Box
from layouts.exports.deck.lines import add_line_chart
from layouts.screen.figures import figure_of
from layouts.screen.stills import still_of

X = np.arange(50.0)
WAVE = 1000 * np.exp(-(((X - 25) / 6) ** 2))
CHART = LineChart(
    name="kit",
    title="Title",
    subtitle="Subtitle",
    x_label="Day",
    lines=[
        Line("Later", X, X, style="hollow"),
        Line("Half", X, 1.2 * X, style="band", band=(0.8 * X, 1.2 * X)),
        Line("Nearly all", X, 1.6 * X, style="band", band=(0.4 * X, 1.6 * X)),
        Line("Unchecked", X, WAVE, GREY, "area", labelled=False),
    ],
    markers=[Marker("Peaks at 1,000", 25, 1000, GREY)],
    ceiling=100,
)


def test_a_figure_stops_near_its_ceiling_with_the_peak_written_inside():
    layout = figure_of(CHART)["layout"]
    top, (label,) = layout["yaxis"]["range"][1], layout["meta"]["labels"]
    assert 100 <= label["y"] < top < 120


def test_a_still_shades_each_band_and_area_and_leaves_points_hollow():
    still = str(still_of(figure_of(CHART)))
    assert len(re.findall(r'<path [^>]*fill="rgba', still)) == 3
    assert len(re.findall(r'<circle [^>]*fill="none"', still)) == len(X)
    assert "Peaks at 1,000" in still


def test_a_slide_stops_near_its_ceiling_and_shades_the_same():
    deck = Presentation()
    slide = deck.slides.add_slide(deck.slide_layouts[6])
    add_line_chart(slide, Box(0, 0, 700, 400), CHART)
    chart = slide.shapes[0].chart
    assert chart.value_axis.maximum_scale == pytest.approx(106)
    drawings = [r.target_part.blob for r in chart.part.rels.values() if "UserShapes" in r.reltype]
    assert drawings[0].count(b'name="Range"') == 3
    assert b"Peaks at 1,000" in drawings[0]


def test_the_data_keeps_what_runs_off_the_top_and_gives_a_band_no_middle():
    series = {each.label: each.values for each in series_of(CHART)}
    assert max(series["Unchecked"]) == 1000
    assert [name for name in series if name.startswith("Half")] == ["Half, low", "Half, high"]
