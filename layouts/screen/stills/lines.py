"""The still picture of a line chart."""

import numpy as np
from markupsafe import Markup

from layouts.screen.figures.style import Json
from layouts.screen.stills import marks
from layouts.screen.stills.axes import Axis, numbers
from layouts.screen.stills.labels import labels_for
from models.core.arrays import Floats

_DAY_MS = 86_400_000
_GRAIN = 1000
_MOST_POINTS, _MOST_DOTS = 240, 150
# still.css shows the set that suits the chart's width.
_TICKS_BY_WIDTH = {"narrow": 4, "middling": 7, "wide": 11}


def line_still(figure: Json) -> Markup:
    layout = figure["layout"]
    x, y = Axis("x", layout["xaxis"]), Axis("y", layout["yaxis"])
    traces = [trace for trace in figure["data"] if not trace.get("meta", {}).get("optional")]
    paths = [_points(trace, x, y) for trace in traces]
    shades, rules, lines, dots = [], [], [], []
    for shape in layout["shapes"]:
        if shape["type"] == "rect":
            ends = x.position(shape["x0"]), x.position(shape["x1"])
            shades.append(marks.box(ends, (0, 1), shape["fillcolor"]))
            continue
        axis = y if shape.get("xref") == "paper" else x
        if 0 <= (at := axis.position(shape[f"{axis.along}0"])) <= 1:
            rules.append(marks.rule(axis.along, at, shape["line"]))
    for index, (trace, points) in enumerate(zip(traces, paths, strict=True)):
        if trace.get("fill") == "tozeroy":
            foot = np.column_stack([points[[-1, 0], 0], np.full(2, y.position(0))])
            lines.append(_path(np.vstack([points, foot]), fill=trace["fillcolor"]))
        elif trace.get("fill") == "tonexty":
            outline = np.vstack([points, paths[index - 1][::-1]])
            lines.append(_path(outline[np.isfinite(outline[:, 1])], fill=trace["fillcolor"]))
        elif trace["mode"] == "markers":
            dots += _dots(points, trace["marker"])
        elif trace["line"]["width"]:
            stepped = _as_steps(points) if trace["line"].get("shape") == "hv" else points
            lines.append(_path(stepped, fill="none", **marks.stroke(trace["line"])))
    stretched = {"viewBox": f"0 0 {_GRAIN} {_GRAIN}", "preserveAspectRatio": "none"}
    labels = labels_for(layout["meta"]["labels"], traces, paths, x, y)
    drawn = [*shades, *y.grid(), *_x_axis(x), marks.tag("svg", *lines, **stretched)]
    return marks.picture(layout["margin"], [*drawn, *dots, *rules, *labels])


def _points(trace: Json, x: Axis, y: Axis) -> Floats:
    """A long line keeps the lowest and highest point of each stretch."""
    heights = numbers(trace["y"])
    if "x" in trace:
        across = numbers(trace["x"])
    else:
        across = numbers([trace["x0"]]) + np.arange(len(heights)) * trace["dx"] / _DAY_MS
    points = np.column_stack([x.positions(across), y.positions(heights)])
    if len(points) <= _MOST_POINTS:
        return points
    stretches = np.array_split(np.arange(len(points)), _MOST_POINTS // 2)
    kept = {each[pick(heights[each])] for each in stretches for pick in (np.argmin, np.argmax)}
    return points[sorted({0, *kept, len(points) - 1})]


def _as_steps(points: Floats) -> Floats:
    doubled = np.repeat(points, 2, axis=0)
    return np.column_stack([doubled[1:, 0], doubled[:-1, 1]])


def _path(points: Floats, **look: object) -> Markup:
    steps, pen = [], "M"
    for across, down in (points * _GRAIN).tolist():
        if np.isfinite(down):
            steps.append(f"{pen}{across:.0f} {down:.0f}")
        pen = " " if np.isfinite(down) else "M"
    return marks.tag("path", d="".join(steps), **look)


def _dots(points: Floats, marker: Json) -> list[Markup]:
    shown = points[points[:, 1] >= 0][:: 1 + len(points) // _MOST_DOTS]
    look = {"r": marker["size"] / 2, "fill": marker["color"]}
    if marker.get("symbol") == "circle-open":
        look |= {"fill": "none", "stroke": marker["color"]}
    return [marks.tag("circle", cx=marks.share(x), cy=marks.share(y), **look) for x, y in shown]


def _x_axis(x: Axis) -> list[Markup]:
    drawn = [marks.rule("y", 1, {"color": x.settings["linecolor"], "width": 1})]
    for width, most in _TICKS_BY_WIDTH.items():
        ticks = [x.tick(at, label, shift=4) for at, label in x.ticks(most)]
        drawn.append(marks.tag("g", *ticks, class_=f"ticks-{width}"))
    if "title" in x.settings:
        drawn.append(x.tick(0.5, x.settings["title"]["text"], shift=21))
    return drawn
