"""Line charts, with their shading, capacity lines and markers."""

from collections.abc import Mapping
from dataclasses import asdict
from datetime import date
from itertools import cycle

import numpy as np

from layouts.content.charts import GREY, Line, LineChart
from layouts.content.colours import MUTED
from layouts.frame.links.writing import query_of
from layouts.screen.figures import style
from layouts.screen.figures.style import Json, Scale, packed, plain
from models.core.arrays import Days, Floats

_DAY_MS = 86_400_000
_HEADROOM, _NEAR_TOP = 1.14, 1.1
_STROKES: dict[str, Json] = {
    "solid": {"width": 2.4},
    "thin": {"width": 1.2},
    "dotted": {"width": 1.6, "dash": "2px,3px"},
    "dashed": {"width": 1.8},
    "steps": {"width": 2, "shape": "hv"},
    "area": {"width": 0.6},
    "band": {"width": 0},
}
# So that pins named in a legend differ by more than colour.
_DASHES = ("7px,4px", "13px,4px", "9px,3px,2px,3px", "4px,3px", "9px,3px,2px,3px,2px,3px")
_SHADE = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below", "line": {"width": 0}}
_DATE_AXIS = {
    "type": "date",
    "hoverformat": "%-d %B %Y",
    "tickangle": 0,
    "tickformatstops": [
        {"dtickrange": [None, 27 * _DAY_MS], "value": "%-d %b"},
        {"dtickrange": [27 * _DAY_MS, "M11"], "value": "%b %Y"},
        {"dtickrange": ["M11", None], "value": "%Y"},
    ],
}


def line_figure(chart: LineChart) -> Json:
    lines = [line for line in chart.lines if len(line.x)]
    dated = all(line.x.dtype.kind == "M" for line in lines)
    low, least, high = _extent(chart, lines)
    scale = Scale.fitting(chart.format, max(high, -low))
    across = None if dated else Scale.fitting(chart.x_format, _largest_x(lines))

    # The first line is the reader's own, so it is drawn last, on top.
    dashed = dict.fromkeys(line.colour for line in lines if line.style == "dashed")
    dashes = dict(zip(dashed, cycle(_DASHES)))
    traces = [
        trace
        for line in reversed(lines)
        for trace in _traces(line, scale, across, dashes, chart.ceiling)
    ]
    dots, shapes, labels = _furniture(chart, scale, across)
    span = high - low or style.EMPTY_SPAN * scale.unit
    return {
        "data": [*traces, *dots],
        "layout": style.layout(
            margin={
                "l": chart.timeline.MARGIN
                if chart.timeline
                else 7.3 * (scale.tick_width + (low < 0)) + 8,
                "r": 12,
                "t": 6,
                "b": 40 if across else 24,
            },
            xaxis=_x_axis(chart, lines, across),
            yaxis=style.axis(
                type="linear",
                range=[low * 1.1 / scale.unit, (low + span * _HEADROOM) / scale.unit],
                nticks=7,
                # The margin has room for them, and measuring each one slows every redraw.
                ticklabeloverflow="allow",
                **scale.axis(),
            ),
            shapes=shapes,
            hovermode="closest" if any(line.loads for line in lines) else "x unified",
            meta={
                "kind": "lines",
                "labels": labels,
                "least": least / scale.unit,
                "scale": scale.meta(),
                "across": across and across.meta(),
                "timeline": chart.timeline and asdict(chart.timeline),
                "handle": chart.handle and asdict(chart.handle),
            },
        ),
    }


def _furniture(
    chart: LineChart, scale: Scale, across: Scale | None
) -> tuple[list[Json], list[Json], list[Json]]:
    """The traces, shapes and labels that draw a chart's levels, shades and markers."""
    dots: list[Json] = []
    shapes: list[Json] = []
    labels: list[Json] = []

    def x_of(position: date | float) -> str | float:
        return str(position) if isinstance(position, date) or not across else position / across.unit

    for level in chart.levels:
        height = level.value / scale.unit
        shapes.append(style.rule("y", height, level.colour))
        colour = style.as_text(level.colour)
        labels.append({"kind": "level", "text": plain(level.label), "y": height, "colour": colour})
    for shade in chart.shades:
        ends = {"x0": x_of(shade.start), "x1": x_of(shade.end)}
        fill = style.faded(GREY, 0.17 * shade.strength)
        shapes.append({**_SHADE, **ends, "fillcolor": fill})
        words = {"text": plain(shade.label), "colour": MUTED}
        labels.append({"kind": "shade", "fill": fill, **words, **ends})
    for marker in chart.markers:
        x = x_of(marker.x)
        y = None if marker.y is None else min(marker.y, chart.ceiling * _NEAR_TOP) / scale.unit
        text, colour = plain(marker.label), style.as_text(marker.colour)
        is_arrow = (marker.y or 0) > chart.ceiling
        kind = "arrow" if is_arrow else "marker"
        labels.append({"kind": kind, "text": text, "x": x, "y": y, "colour": colour})
        if y is None:
            shapes.append(style.rule("x", x, marker.colour, "dot"))
        else:
            symbol = "triangle-up" if is_arrow else "diamond"
            dot = {"color": marker.colour, "size": 10, "symbol": symbol}
            # An arrow's height is no value, so no tooltip or table may quote it.
            quoted = {"hoverinfo": "skip"} if is_arrow else {"name": text}
            whole = {"mode": "markers", "marker": dot, "cliponaxis": False}
            dots.append({"x": [x], "y": [y], **whole, **quoted})
    return dots, shapes, [label for label in labels if label["text"]]


def _extent(chart: LineChart, lines: list[Line]) -> tuple[float, float, float]:
    """The lowest, least positive and highest values to show. The axis always includes zero."""
    fixed = [level.value for level in chart.levels] + [marker.y or 0 for marker in chart.markers]
    drawn = [edge for line in lines for edge in (line.y, *(line.band or ()))]
    values = np.concatenate([[0.0], fixed, *drawn])
    values = values[np.isfinite(values)]
    high = min(float(values.max()), chart.ceiling)
    return float(values.min()), float(values[values > 0].min(initial=high or 1.0)), high


def _largest_x(lines: list[Line]) -> float:
    return max(float(np.abs(line.x.astype(float)).max()) for line in lines)


def _x_axis(chart: LineChart, lines: list[Line], across: Scale | None) -> Json:
    common = style.axis(
        showgrid=False, zeroline=False, showline=True, ticks="outside", ticklen=4, linecolor=GREY
    )
    if not lines:
        return {**common, "type": "linear", "range": [0, 1], "showticklabels": False}
    first, last = min(line.x.min() for line in lines), max(line.x.max() for line in lines)
    if across is None:
        return {**common, **_DATE_AXIS, "range": [str(first), str(max(last, first + 1))]}
    marked = [marker.x for marker in chart.markers if not isinstance(marker.x, date)]
    left, right = min([float(first), *marked]), max([float(last), *marked])
    has_dots = any(line.is_dots or line.loads for line in lines) or any(
        marker.y is not None for marker in chart.markers
    )
    room = (right - left) * 0.04 * has_dots if right > left else 1.0
    ends = [(left - room) / across.unit, (right + room) / across.unit]
    title = style.axis_title(chart.x_label)
    return {**common, **across.axis(), "type": "linear", "range": ends, "title": title}


def _positions(x: Days | Floats, across: Scale | None) -> Json:
    if across:
        return {"x": packed(x.astype(float) / across.unit)}
    # Dates go as text, which Plotly reads alike in every time zone. Numbers it does not.
    steps = np.diff(x).astype(int)
    if len(steps) and (steps == steps[0]).all():
        return {"x0": str(x[0]), "dx": int(steps[0]) * _DAY_MS}
    return {"x": x.astype(str).tolist()}


def _traces(
    line: Line, scale: Scale, across: Scale | None, dashes: Mapping[str, str], ceiling: float
) -> list[Json]:
    positions, name = _positions(line.x, across), plain(line.label)
    traces = [
        {
            **positions,
            "y": packed(values / scale.unit),
            "name": f"{name}, {edge}",
            "mode": "lines",
            "line": {"width": 0, "color": line.colour},
            "fill": fill,
            "fillcolor": style.faded(line.colour, 0.17),
            "meta": {"optional": line.optional},
        }
        for values, edge, fill in zip(
            line.band or (), ("low", "high"), ("none", "tonexty"), strict=False
        )
    ]
    trace: Json = {
        **positions,
        "y": packed(line.y / scale.unit),
        "name": name,
        "meta": {
            "optional": line.optional,
            "label": style.as_text(line.colour) if line.labelled else None,
            "strong": line.style == "solid",
            "loads": [query_of(changes) for changes in line.loads],
        },
    }
    if line.is_dots:
        dot: Json = {"color": line.colour, "size": 9 if line.loads else 4}
        if line.style == "hollow":
            dot |= {"symbol": "circle-open", "size": 6}
        # Dots on the axes are drawn whole, unless others must be cut off at the top.
        trace |= {"mode": "markers", "cliponaxis": bool((line.y > ceiling).any()), "marker": dot}
    else:
        few = line.loads and len(line.x) <= 40
        stroke = {"color": line.colour, **_STROKES[line.style]}
        if line.style == "dashed":
            stroke["dash"] = dashes[line.colour]
        trace |= {"mode": "lines+markers" if few else "lines", "line": stroke}
    if line.style == "area":
        trace |= {"fill": "tozeroy", "fillcolor": style.faded(line.colour, 0.17)}
    if line.style == "band":
        trace |= {"hoverinfo": "skip"}
    if line.optional:
        trace |= {"hoverinfo": "skip", "opacity": 0.5}
    return [*traces, trace]
