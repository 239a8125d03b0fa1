import io
import zipfile
from dataclasses import replace
from datetime import date, timedelta
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook
from pptx import Presentation

from layouts import exports
from layouts.content.charts import BarChart, Bars, Line, LineChart, Marker, Shade
from layouts.content.report import Heading, Table
from layouts.exports.deck.bars import layers_of
from layouts.exports.deck.lines import MOST_POINTS, kept_points
from layouts.exports.deck.scales import EPOCH, date_scale, serial
from layouts.words import formats

seeded = settings(derandomize=True, deadline=None, database=None)


def read(briefing):
    return Presentation(io.BytesIO(exports.slides(briefing)))


def showing(briefing, *blocks):
    return replace(briefing, report=replace(briefing.report, blocks=blocks))


def shapes(deck, kind):
    return [shape for slide in deck.slides for shape in slide.shapes if getattr(shape, kind)]


def rows(shape):
    return [[cell.text for cell in row.cells] for row in shape.table.rows]


def test_every_slide_has_a_real_title_and_stays_on_a_wide_page(briefing):
    deck = read(briefing)
    assert deck.slide_width * 9 == deck.slide_height * 16
    for slide in deck.slides:
        assert slide.shapes.title.text
        for shape in slide.shapes:
            assert 0 <= shape.left <= shape.left + shape.width <= deck.slide_width
            assert 0 <= shape.top <= shape.top + shape.height <= deck.slide_height
            assert not shape.is_placeholder or shape.text_frame.text


def test_a_slide_of_figures_stands_alone(briefing):
    slide = read(briefing).slides[2]
    text = " ".join(shape.text for shape in slide.shapes if shape.has_text_frame)
    for words in (briefing.notice, briefing.caveat, briefing.changed, "9.8.7, 3 February 2021"):
        assert words in text
    assert briefing.link in [each.target_ref for each in slide.part.rels.values()]


def test_a_long_series_is_thinned_and_keeps_its_one_day_peak_and_capacity(briefing):
    chart = shapes(read(briefing), "has_chart")[0].chart
    series = {each.name: list(each.values) for each in chart.plots[0].series}
    assert len(series["Yours"]) <= MOST_POINTS + 2
    assert max(series["Yours"]) == 4321 < chart.value_axis.maximum_scale
    assert set(series["2,000 beds"]) - {None} == {2000}
    assert series["Steps"] == [3000, 3000, 2500, 2500, 3500]
    assert "One run" not in series


def test_shading_is_drawn_in_the_chart_over_its_own_dates(briefing):
    chart = shapes(read(briefing), "has_chart")[0].chart
    (drawing,) = (r.target_part for r in chart.part.rels.values() if "UserShapes" in r.reltype)
    shade = ElementTree.fromstring(drawing.blob)[0]
    left, width = (float(chart.element.xpath(f"//c:plotArea//c:{n}/@val")[0]) for n in "xw")
    low, high = chart.category_axis.minimum_scale, chart.category_axis.maximum_scale
    ends = [low + (float(corner[0].text) - left) / width * (high - low) for corner in shade[:2]]
    assert [EPOCH + timedelta(round(end)) for end in ends] == [date(2020, 4, 1), date(2020, 9, 1)]


def test_every_shaded_period_is_named_however_narrow(briefing):
    shades = [Shade(f"Stage number {n}", n, n + 1) for n in range(5)]
    line = Line("Line", np.arange(200.0), np.arange(200.0))
    chart = LineChart(name="c", title="T", subtitle="S", lines=[line], shades=shades)
    drawn = shapes(read(showing(briefing, chart)), "has_chart")[0].chart
    (drawing,) = (r.target_part for r in drawn.part.rels.values() if "UserShapes" in r.reltype)
    assert [shade.label for shade in shades if shade.label not in drawing.blob.decode()] == []


def test_a_withheld_link_leaves_no_trace_of_a_link(briefing):
    deck = read(replace(briefing, link="", public_link=""))
    assert not [r for slide in deck.slides for r in slide.part.rels.values() if r.is_external]
    assert not any(slide.has_notes_slide for slide in deck.slides)
    assert not any("Recreate" in shape.text for shape in shapes(deck, "has_text_frame"))


def test_a_marker_with_no_clear_spot_is_named_in_the_legend(briefing):
    def drawn(*heights):
        x = np.linspace(0, 10, 200)
        lines = [Line("", x, y(x), labelled=False) for y in heights]
        chart = LineChart(
            name="c", title="T", subtitle="S", lines=lines, markers=[Marker("Best", 5.0, 5.0)]
        )
        return shapes(read(showing(briefing, chart)), "has_chart")[0].chart

    assert not drawn(lambda x: x).has_legend
    assert drawn(lambda x: 5 + 5 * np.sin(x * 40)).has_legend


def test_a_findings_words_share_a_slide_with_its_first_block(briefing):
    found = [Heading("A search", "It found this", "search", ["Beware."]), briefing.summary]
    slides = read(replace(briefing, analyses=found)).slides
    texts = [[s.text for s in slide.shapes if s.has_text_frame] for slide in slides]
    (slide,) = (each for each in texts if "A search\nIt found this\nBeware." in each)
    assert slide[0] == briefing.summary.title


def test_a_heat_map_is_a_table_with_its_first_row_at_the_bottom(briefing):
    assert rows(shapes(read(briefing), "has_table")[0])[1:] == [
        ["High", "3", "–"],
        ["Low", "1", "2"],
    ]


def test_long_and_wide_tables_are_split_with_nothing_lost_or_over_the_footer(briefing):
    grid = [[f"{row}/{column}" for column in range(14)] for row in range(45)]
    deck = read(showing(briefing, Table(name="t", title="Big", columns=grid[0], rows=grid[1:])))
    parts = [shape for shape in shapes(deck, "has_table") if rows(shape)[0][0] == "0/0"]
    assert len(parts) >= 4
    assert {text for part in parts for row in rows(part) for text in row} == set(np.ravel(grid))
    footer = min(shape.top for shape in deck.slides[2].placeholders if shape.top > 2_000_000)
    assert all(sum(row.height for row in part.table.rows) + part.top <= footer for part in parts)


def test_names_stay_text_in_charts_and_their_workbooks(briefing_with, awkward_name):
    briefing = briefing_with(awkward_name)
    lines, bars = shapes(read(showing(briefing, *briefing.report.charts[:2])), "has_chart")
    assert awkward_name in [series.name for series in lines.chart.plots[0].series]
    assert bars.chart.plots[0].categories[0] == awkward_name
    for shape in lines, bars:
        sheet = load_workbook(io.BytesIO(shape.chart.part.chart_workbook.xlsx_part.blob)).active
        cells = [cell for row in sheet for cell in row]
        assert awkward_name in [str(cell.value).rstrip() for cell in cells]
        assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


def test_control_characters_leave_every_part_well_formed(briefing_with):
    file = zipfile.ZipFile(io.BytesIO(exports.slides(briefing_with("a\x00b\x0b<&\ud800\uffff"))))
    parts = [ElementTree.fromstring(file.read(n)) for n in file.namelist() if n.endswith(".xml")]
    assert sum("a b <&" in "".join(part.itertext()) for part in parts) > 5


def test_a_link_too_long_to_click_is_given_as_text(briefing_with):
    link = "https://lab.example/?".ljust(5000, "x")
    deck = read(briefing_with(link=link))
    assert deck.slides[-1].notes_slide.notes_text_frame.text == link
    assert not [r for slide in deck.slides for r in slide.part.rels.values() if r.is_external]


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("values", [[0, 0, 0], [np.nan] * 3, [-5, -1, -2], [7], [1e-300, 0, 1e9]])
def test_flat_empty_and_negative_lines_get_a_usable_axis(briefing, values, log):
    line = Line("Line", np.arange(len(values), dtype=float), np.array(values, dtype=float))
    chart = LineChart(
        name="c", title="T", subtitle="S", lines=[line], log=log, format=formats.NUMBER
    )
    axis = shapes(read(showing(briefing, chart)), "has_chart")[0].chart.value_axis
    assert axis.minimum_scale < axis.maximum_scale
    assert not any(value > axis.maximum_scale for value in values)


@seeded
@given(st.integers(0, 2**32 - 1), st.integers(2, 4000))
def test_thinning_keeps_the_ends_extremes_and_gaps(seed, length):
    y = np.random.default_rng(seed).normal(size=length)
    y[length // 2] = np.nan
    kept = kept_points(y)
    assert {0, length - 1, length // 2, np.nanargmax(y), np.nanargmin(y)} <= set(kept)
    assert len(kept) <= MOST_POINTS + 5


@seeded
@given(
    st.lists(
        st.lists(st.integers(-50, 50), min_size=6, max_size=6, unique=True), min_size=1, max_size=4
    ),
    st.randoms(use_true_random=False),
)
def test_floating_bars_cover_their_own_spans_in_any_order_and_across_zero(edges, random):
    spans = np.array([random.sample(np.reshape(sorted(e), (3, 2)).tolist(), 3) for e in edges])
    bars = [Bars(str(n), np.diff(spans[:, n]).ravel(), starts=spans[:, n, 0]) for n in range(3)]
    chart = BarChart(name="c", title="", subtitle="", categories=["x"] * len(edges), bars=bars)
    for index, expected in enumerate(spans):
        painted, reached = {}, {True: 0, False: 0}
        for layer in layers_of(chart):
            value = int(np.nan_to_num(layer.values[index]))
            start = reached[value > 0]
            reached[value > 0] += value
            if layer.bars:
                painted |= dict.fromkeys(range(*sorted([start, start + value])), layer.bars.label)
        assert painted == {x: str(n) for n, span in enumerate(expected) for x in range(*span)}


@seeded
@given(st.dates(date(2019, 1, 1), date(2023, 1, 1)), st.integers(100, 4000))
def test_date_ticks_fall_at_the_start_of_the_month_that_they_name(start, days):
    scale = date_scale(np.array([serial(start), serial(start) + days]))
    ticks = [EPOCH + timedelta(tick) for tick in np.arange(scale.low, scale.high, scale.step)]
    assert scale.low <= serial(start)
    assert 3 <= len(ticks) <= 13
    assert all(tick.day <= 14 for tick in ticks)
    assert scale.pattern != "yyyy" or all(tick.month == 1 for tick in ticks)


def test_floating_bars_across_the_slide_get_a_drawn_key_that_names_each_once(briefing):
    bars = [
        Bars(label, [1, 2], "#12436d", starts=starts)
        for label, starts in (("Lower part", [1, 1]), ("Upper part", [2, 3]))
    ]
    chart = BarChart(
        name="c", title="T", subtitle="S", categories=["A", "B"], bars=bars, horizontal=True
    )
    drawn = shapes(read(showing(briefing, chart)), "has_chart")[0].chart
    parts = [each.target_part for each in drawn.part.rels.values()]
    (key,) = (part.blob.decode() for part in parts if "/drawings/" in part.partname)
    assert not drawn.has_legend
    assert (key.count("Lower part"), key.count("Upper part"), key.count("Space")) == (1, 1, 0)
