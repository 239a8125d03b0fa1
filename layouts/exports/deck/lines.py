"""Line charts and the map of people, as native scatter charts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from datetime import timedelta
from itertools import cycle
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pptx.enum.chart import XL_CHART_TYPE, XL_LABEL_POSITION, XL_MARKER_STYLE, XL_TICK_MARK
from pptx.enum.dml import MSO_LINE
from pptx.util import Pt

from layouts.content.charts import GREY, ORANGE, TEAL, BaseChart, Line, LineChart, PeopleMap, Shade
from layouts.content.colours import INK, MUTED, NOT_INFECTED, WHITE, mixed
from layouts.exports.cells import DATE_FORMAT
from layouts.exports.deck import plot, scales
from layouts.exports.deck.drawing import Box, Paragraph, add_text, fill, rgb, set_font
from layouts.exports.deck.overlay import Overlay
from layouts.exports.deck.scales import Scale, serial, serials
from layouts.exports.deck.timeline import add_timeline, room_for
from layouts.exports.text import text_width
from layouts.screen.labelling import ABOVE, BELOW, CORNERS, LEFT, RIGHT, SIDES, Area, Labeller, Spot
from layouts.words import formats
from models.core.arrays import Floats

MOST_POINTS, MOST_PEOPLE = 200, 2000
_STROKES = {
    "solid": (2.5, MSO_LINE.SOLID),
    "steps": (2.5, MSO_LINE.SOLID),
    "thin": (1.25, MSO_LINE.SOLID),
    "edge": (0.5, MSO_LINE.SOLID),
    "area": (0.5, MSO_LINE.SOLID),
    "band": (0.5, MSO_LINE.SOLID),
    "dotted": (1.75, MSO_LINE.SQUARE_DOT),
    "dashed": (1.75, MSO_LINE.DASH),
    "rule": (1.25, MSO_LINE.DASH),
}
# So that pins named in a legend differ by more than colour.
_DASHES = (
    *(MSO_LINE.DASH, MSO_LINE.LONG_DASH, MSO_LINE.DASH_DOT),
    *(MSO_LINE.ROUND_DOT, MSO_LINE.DASH_DOT_DOT),
)
_POSITIONS = {
    ABOVE: XL_LABEL_POSITION.ABOVE,
    BELOW: XL_LABEL_POSITION.BELOW,
    LEFT: XL_LABEL_POSITION.LEFT,
    RIGHT: XL_LABEL_POSITION.RIGHT,
}
_SHADE_ROW, _NARROWEST_PLOT = 14, 400
_DOTS = {"points": 4, "hollow": 5, "marker": 9, "arrow": 9}


@dataclass(frozen=True)
class Trace:
    label: str
    x: Floats
    y: Floats
    colour: str
    style: str
    named: bool = False


def kept_points(y: Floats) -> NDArray[np.intp]:
    """The indices to draw of a long series: its ends, gaps, and each stretch's high and low."""
    if len(y) <= MOST_POINTS:
        return np.arange(len(y))
    missing = np.isnan(y)
    edges = np.flatnonzero(np.diff(missing))
    kept = {0, len(y) - 1, *edges.tolist(), *(edges + 1).tolist()}
    for stretch in np.array_split(np.arange(len(y)), MOST_POINTS // 2):
        if (known := stretch[~missing[stretch]]).size:
            kept |= {int(known[y[known].argmax()]), int(known[y[known].argmin()])}
    return np.array(sorted(kept))


def _traces(line: Line) -> list[Trace]:
    x, y = serials(line.x), np.asarray(line.y, dtype=float)
    kept = np.arange(len(y)) if line.is_dots and len(y) < 500 else kept_points(y)
    if line.style == "steps" and len(y):
        kept = np.unique([0, *(np.flatnonzero(np.diff(y)) + 1), len(y) - 1])
        xs, ys = np.repeat(x[kept], 2)[1:], np.repeat(y[kept], 2)[:-1]
    else:
        xs, ys = x[kept], y[kept]
    traces = [Trace(line.label, xs, ys, line.colour, line.style, line.labelled)]
    for edge, values in zip(("low", "high"), line.band or (), strict=False):
        kept, pale = kept_points(values), mixed(line.colour, WHITE, 0.6)
        traces.append(Trace(f"{line.label}, {edge}", x[kept], values[kept], pale, "edge"))
    return traces


def _scales(chart: LineChart, traces: Sequence[Trace]) -> tuple[Scale, Scale]:
    spots = [marker for marker in chart.markers if marker.y is not None]
    xs = np.concatenate([*(trace.x for trace in traces), [serial(spot.x) for spot in spots]])
    marked = [*(level.value for level in chart.levels), *(spot.y or 0 for spot in spots)]
    ys = np.concatenate([*(trace.y for trace in traces), marked]).clip(max=chart.ceiling)
    if xs.size and chart.is_dated:
        across = scales.date_scale(xs)
    else:
        across = scales.value_scale(xs, chart.x_format, from_zero=False, room=0.03 if spots else 0)
    if chart.log:
        return across, scales.log_scale(ys, chart.format)
    return across, scales.value_scale(ys, chart.format, room=0.06)


def _marks(chart: LineChart, across: Scale, up: Scale) -> list[Trace]:
    """Levels and markers, as series with enough points to offer their labels a clear spot."""
    steps = np.linspace(0, 1, 21)
    width = across.low + steps * (across.high - across.low)
    height = up.low * (up.high / up.low) ** steps if up.log else up.low + steps * (up.high - up.low)
    marks = [
        Trace(level.label, width, np.full(21, level.value), level.colour, "rule")
        for level in chart.levels
    ]
    for marker in chart.markers:
        x = np.array([serial(marker.x)])
        if marker.y is not None:
            y, style = (
                (chart.ceiling, "arrow") if marker.y > chart.ceiling else (marker.y, "marker")
            )
            marks.append(Trace(marker.label, x, np.array([y]), marker.colour, style))
        elif across.low <= x[0] <= across.high:
            marks.append(Trace(marker.label, x.repeat(21), height, marker.colour, "rule"))
    return marks


def add_line_chart(slide: Any, box: Box, chart: LineChart) -> None:
    traces = [trace for line in chart.lines if not line.optional for trace in _traces(line)]
    traces = [trace for trace in traces if len(trace.x)]
    across, up = _scales(chart, traces)
    # Drawn last is drawn on top, and the page lists the line that matters most first.
    traces = [*_marks(chart, across, up), *reversed(traces)]
    if up.log:
        traces = [replace(t, y=np.where(t.y >= up.low, t.y, np.nan)) for t in traces]
    if not traces:
        return
    names_width, rows_height = room_for(chart.timeline)
    left = max(names_width, text_width(chart.format.show(up.high), plot.SIZE) + 34)
    top = 8 + _SHADE_ROW * len({row for *_, row in _shade_names(chart, across)})
    foot = (48 if chart.x_label else 26) + rows_height
    inner = Box(left, top, box.width - left - 30, box.height - top - foot)
    labels, keyed = _labels(traces, inner, across, up, lines_too=True)
    if keyed:
        names = [t.label for index, t in enumerate(traces) if t.named or index in keyed]
        inner = replace(inner, width=inner.width - plot.legend_width(names))
        labels, keyed = _labels(traces, inner, across, up, lines_too=False)
    frame = plot.Frame(box, inner)
    x_pattern = DATE_FORMAT if chart.is_dated else chart.x_format.spreadsheet
    drawn = _scatter(slide, frame, chart, traces, x_pattern)
    plot.style_axis(drawn.category_axis, chart.x_label)
    plot.style_axis(drawn.value_axis, grid=True)
    drawn.category_axis.major_tick_mark = XL_TICK_MARK.OUTSIDE
    plot.fix_axis(drawn.category_axis, across)
    plot.fix_axis(drawn.value_axis, up)
    overlay = _shading(chart, frame, across, up)
    for index, spot in labels.items():
        trace = traces[index]
        words = Paragraph(trace.label, plot.SIZE, mixed(trace.colour, INK, 0.2), trace.named)
        if spot.side in _POSITIONS:
            plot.label_point(drawn.plots[0].series[index], spot.point, words, _POSITIONS[spot.side])
        else:
            overlay.text(Box(*spot.area), words.text, words.colour, "ctr")
    if keyed:
        # The legend leaves the dates less room.
        set_font(drawn.category_axis.tick_labels.font, plot.SIZE - 2, MUTED)
        hidden = [index for index in range(len(traces)) if index not in keyed]
        plot.add_legend(drawn, frame, [traces[index].label for index in keyed], hidden)
    if chart.timeline:
        rows = replace(inner, top=box.height - rows_height, height=rows_height)
        add_timeline(overlay, chart.timeline, rows, across, box.width)
    overlay.attach(drawn)


def _path(x: Floats, y: Floats, inner: Box, across: Scale, up: Scale) -> tuple[Floats, Floats]:
    return inner.left + across.share(x) * inner.width, inner.bottom - up.share(y) * inner.height


def _labels(
    traces: Sequence[Trace], inner: Box, across: Scale, up: Scale, lines_too: bool
) -> tuple[dict[int, Spot], list[int]]:
    """Where each series' name goes, and the series that are left for a legend."""
    paths = [np.column_stack(_path(trace.x, trace.y, inner, across, up)) for trace in traces]
    # A name may lie over a band, and is no less its line's for being near the band's edge.
    paths = [p[:0] if t.style == "edge" else p for p, t in zip(paths, traces, strict=True)]
    joined = [trace.style not in _DOTS for trace in traces]
    labeller = Labeller(Area(*astuple(inner)), paths, joined)
    spots: dict[int, Spot] = {}
    keyed = []
    for index, trace in enumerate(traces):
        is_mark = trace.style in ("rule", "marker")
        if not (trace.label and np.isfinite(trace.y).any() and (is_mark or trace.named)):
            continue
        size = text_width(trace.label, plot.SIZE, trace.named), plot.SIZE * 1.2
        # A slope crosses each of the four spots that Office offers around a point on it.
        sides = (*SIDES, *CORNERS) if trace.style == "marker" else SIDES
        # A name beside two lines at once would not say which is which.
        spot = labeller.place(index, size, sides, least_apart=0 if is_mark else 5)
        if spot and spot.is_clear and (is_mark or lines_too):
            labeller.taken.append(spot.area)
            spots[index] = spot
        else:
            keyed.append(index)
    return spots, keyed


def _shade_names(chart: LineChart, across: Scale) -> Iterator[tuple[Shade, Floats, int]]:
    """Each period in view, its ends as shares of the axis, and a row with room for its name."""
    free_from: list[float] = []
    # An arrow's name goes above the plot too, as there is no room for it inside its wave.
    arrows = [Shade(m.label, m.x, m.x, 0) for m in chart.markers if (m.y or 0) > chart.ceiling]
    for shade in sorted([*chart.shades, *arrows], key=lambda shade: serial(shade.start)):
        ends = across.share(np.array([serial(shade.start), serial(shade.end)]))
        if ends[1] > ends[0] or shade in arrows:
            wide = (text_width(shade.label, plot.SIZE - 1) + 8) / _NARROWEST_PLOT
            start = min(ends[0], 1 - wide)
            row = next((i for i, edge in enumerate(free_from) if edge <= start), len(free_from))
            free_from[row : row + 1] = [start + wide]
            yield shade, ends, row


def _shading(chart: LineChart, frame: plot.Frame, across: Scale, up: Scale) -> Overlay:
    overlay, inner = Overlay(frame.box), frame.inner
    for shade, (start, end), row in _shade_names(chart, across):
        left, width = inner.left + start * inner.width, (end - start) * inner.width
        if width:
            overlay.shade(Box(left, inner.top, width, inner.height), GREY, 0.16 * shade.strength)
        wide = text_width(shade.label, plot.SIZE - 1) + 6
        top = inner.top - 2 - _SHADE_ROW * (row + 1)
        name = Box(min(left + 2, frame.box.width - wide), top, wide, _SHADE_ROW)
        overlay.text(name, shade.label, MUTED)
    for line in chart.lines:
        shaded = replace(line, band=(0 * line.y, line.y)) if line.style == "area" else line
        if shaded.band and not line.optional:
            low, high = _traces(shaded)[1:]
            x, y = np.append(low.x, high.x[::-1]), np.append(low.y, high.y[::-1])
            if (known := np.isfinite(y)).any():
                overlay.band(*_path(x[known], y[known], inner, across, up), line.colour)
    return overlay


def _scatter(
    slide: Any, frame: plot.Frame, chart: BaseChart, traces: Sequence[Trace], x_pattern: str
) -> Any:
    data: Any = plot.PointData()  # type: ignore[no-untyped-call]
    data.x_pattern = x_pattern
    for trace in traces:
        series = data.add_series(trace.label, chart.format.spreadsheet)
        for x, y in zip(trace.x.tolist(), trace.y.tolist(), strict=True):
            series.add_data_point(x, y if math.isfinite(y) else None)
    # LibreOffice drops the series that come before a longer one, so pad the first with blanks.
    for _ in range(max(len(trace.x) for trace in traces) - len(traces[0].x)):
        data[0].add_data_point(float(traces[0].x[-1]), None)
    drawn = plot.add_chart(slide, frame, chart, XL_CHART_TYPE.XY_SCATTER_LINES_NO_MARKERS, data)
    dashed = dict.fromkeys(trace.colour for trace in reversed(traces) if trace.style == "dashed")
    dashes = dict(zip(dashed, cycle(_DASHES)))
    for series, trace in zip(drawn.plots[0].series, traces, strict=True):
        line = series.format.line
        if trace.style in _DOTS:
            line.fill.background()
            shape = XL_MARKER_STYLE.TRIANGLE if trace.style == "arrow" else XL_MARKER_STYLE.CIRCLE
            series.marker.style, series.marker.size = shape, _DOTS[trace.style]
            fill(series.marker.format, WHITE if trace.style == "hollow" else trace.colour)
            series.marker.format.line.color.rgb = rgb(trace.colour)
        else:
            width, dash = _STROKES[trace.style]
            line.dash_style = dashes[trace.colour] if trace.style == "dashed" else dash
            line.width, line.color.rgb = Pt(width), rgb(trace.colour)
    return drawn


def add_people_map(slide: Any, box: Box, chart: PeopleMap) -> None:
    """The map on the day that it opens on, with the count in each state beside it."""
    ever, over = chart.infected_on <= chart.opens_on, chart.over_on <= chart.opens_on
    states = (("Not infected", ~ever, NOT_INFECTED), ("Had it", over, TEAL))
    every = math.ceil(len(chart.x) / MOST_PEOPLE)
    when = f"day {chart.opens_on}"
    if chart.start:
        when = formats.day(chart.start + timedelta(chart.opens_on))
    traces, key = [], [Paragraph(f"On {when}", 18, INK, True, gap=10)]
    for label, who, colour in (*states, ("Infected", ever & ~over, ORANGE)):
        if who.any():
            traces.append(
                Trace(label, chart.x[who][::every], chart.y[who][::every], colour, "points")
            )
        key.append(Paragraph(f"{label}: {who.sum():,}", 16, gap=6))
    if every > 1:
        key.append(Paragraph(f"One person in {every} is drawn.", plot.SIZE, MUTED))
    side = box.height - 20
    frame = plot.Frame(replace(box, width=side + 125), Box(10, 10, side, side))
    drawn = _scatter(slide, frame, replace(chart, format=formats.NUMBER), traces, "General")
    for axis, values in (drawn.category_axis, chart.x), (drawn.value_axis, chart.y):
        axis.visible = axis.has_major_gridlines = False
        axis.minimum_scale, axis.maximum_scale = float(values.min()), float(values.max())
    plot.add_legend(drawn, frame, [trace.label for trace in traces], [])
    add_text(slide, Box(frame.box.right + 20, box.top + 14, 240, side), key)
