"""Labels for a still line chart. They are placed for a small one, to suit any that is larger."""

import numpy as np
from markupsafe import Markup

from layouts.screen.figures.style import Json
from layouts.screen.labelling import CORNERS, GAP, SIDES, Area, Labeller
from layouts.screen.stills import marks
from layouts.screen.stills.axes import Axis
from models.core.arrays import Floats

_PLOT = Area(0, 0, 420, 230)
_LONGEST = 34
_ANCHORS = {-1: "end", 0: "middle", 1: "start"}


def labels_for(
    furniture: list[Json], traces: list[Json], paths: list[Floats], x: Axis, y: Axis
) -> list[Markup]:
    """`paths` are the traces' points, as shares of the plot."""
    ruled = [label for label in furniture if label["kind"] != "shade"]
    paths = [*paths, *(_path_of(label, x, y) for label in ruled)]
    joined = [trace["mode"] != "markers" for trace in traces] + [True] * len(ruled)
    labeller = Labeller(_PLOT, [path * _PLOT[2:] for path in paths], joined)
    drawn = [_shade(each, x, labeller) for each in furniture if each["kind"] == "shade"]
    names: list[tuple[int, str, str, int | None]] = [
        (path, each["text"], each["colour"], None) for path, each in enumerate(ruled, len(traces))
    ]
    for path, trace in reversed(list(enumerate(traces))):
        if colour := trace.get("meta", {}).get("label"):
            names.append((path, trace["name"], colour, 600 if trace["meta"]["strong"] else None))
    for path, name, colour, weight in names:
        words = name if len(name) <= _LONGEST else f"{name[: _LONGEST - 1]}…"
        if spot := labeller.place(path, _size(words), (*SIDES, *CORNERS)):
            labeller.taken.append(spot.area)
            (across, down), at = spot.side, paths[path][spot.point]
            shift = {"dx": across * GAP, "dy": 4 + down * (GAP + marks.LINE_HEIGHT / 2)}
            look = {**shift, "fill": colour, "font_weight": weight}
            drawn.append(marks.text(words, at[0], at[1], _ANCHORS[across], **look))
    return drawn


def _size(words: str) -> tuple[float, float]:
    return len(words) * marks.CHARACTER_WIDTH, marks.LINE_HEIGHT


def _path_of(label: Json, x: Axis, y: Axis) -> Floats:
    """A level runs right across the plot, and a marker with no height from its top to its foot."""
    whole = np.linspace(0, 1, 21)
    across = x.position(label["x"]) if "x" in label else whole
    down = whole if label["y"] is None else y.position(label["y"])
    return np.column_stack(np.broadcast_arrays(np.atleast_1d(across), down))


def _shade(label: Json, x: Axis, labeller: Labeller) -> Markup:
    left, right = max(x.position(label["x0"]), 0), min(x.position(label["x1"]), 1)
    area = Area(left * _PLOT.width, 0, *_size(label["text"]))
    if area.width > (right - left) * _PLOT.width:
        return Markup()
    labeller.taken.append(area)
    return marks.text(label["text"], left, 0, "start", dx=3, dy=13, fill=label["colour"])
