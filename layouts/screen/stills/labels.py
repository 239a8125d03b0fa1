"""Labels for a still line chart, placed clear of the lines at a usual size of chart."""

import numpy as np
from markupsafe import Markup

from layouts.screen.figures.style import Json
from layouts.screen.stills import marks
from layouts.screen.stills.axes import Axis
from models.core.arrays import Floats

_WIDTH, _HEIGHT = 420, 230
_LONGEST = 34
_TRIES_ALONG = 16
# Where text may stand from its point: its anchor, the share of it to the left, and a shift down.
_SIDES = [
    (anchor, behind, shift)
    for shift in (-7, 15)
    for anchor, behind in (("start", 0.0), ("end", 1.0), ("middle", 0.5))
]


class Labels:
    def __init__(self, x: Axis, y: Axis, paths: list[Floats]) -> None:
        self._x, self._y, self._paths = x, y, paths
        self._ink = np.vstack([np.empty((0, 2)), *paths]) * (_WIDTH, _HEIGHT)
        self._boxes: list[tuple[float, float, float]] = []

    def for_chart(self, labels: list[Json], traces: list[Json]) -> list[Markup]:
        placed = [self._furniture(label) for label in labels]
        for trace, path in reversed(list(zip(traces, self._paths, strict=True))):
            meta, seen = trace.get("meta", {}), path[np.isfinite(path[:, 1])]
            if meta.get("label") and len(seen):
                spots = [seen[seen[:, 1].argmin()], *seen[:: 1 + len(seen) // _TRIES_ALONG]]
                weight = 600 if meta["strong"] else None
                placed.append(self._place(trace["name"], spots, meta["label"], weight))
        return placed

    def _furniture(self, label: Json) -> Markup:
        words, colour = label["text"], label["colour"]
        if label["kind"] == "shade":
            left, right = (self._x.position(label[end]) for end in ("x0", "x1"))
            left, wide = max(left, 0), len(words) * marks.CHARACTER_WIDTH
            if wide > (min(right, 1) - left) * _WIDTH:
                return Markup()
            self._boxes.append((left * _WIDTH, left * _WIDTH + wide, 13))
            return marks.text(words, left, 0, "start", dx=3, dy=13, fill=colour)
        across = [self._x.position(label["x"])] if "x" in label else [1, 0, 0.5]
        down = [0.15, 0.25, 0.35] if label["y"] is None else [self._y.position(label["y"])]
        return self._place(words, [np.array([x, y]) for x in across for y in down], colour)

    def _place(
        self, words: str, spots: list[Floats], colour: str, weight: int | None = None
    ) -> Markup:
        words = words if len(words) <= _LONGEST else f"{words[: _LONGEST - 1]}…"
        wide = len(words) * marks.CHARACTER_WIDTH + 8
        choices = []
        for x, y in spots:
            for anchor, behind, shift in _SIDES:
                left, foot = x * _WIDTH - behind * wide, y * _HEIGHT + shift
                if self._is_free(left, left + wide, foot):
                    across, down = self._ink.T
                    is_under = (across > left) & (across < left + wide) & (abs(down - foot + 4) < 8)
                    choices.append((is_under.sum() + y, x, y, anchor, behind, shift, left, foot))
        if not choices:
            return Markup()
        _, x, y, anchor, behind, shift, left, foot = min(choices, key=lambda choice: choice[0])
        self._boxes.append((left, left + wide, foot))
        look = {"dx": 6 - 12 * behind, "dy": shift, "fill": colour, "font_weight": weight}
        return marks.text(words, x, y, anchor, **look)

    def _is_free(self, left: float, right: float, foot: float) -> bool:
        return (left >= 0 and right <= _WIDTH and 10 <= foot <= _HEIGHT) and not any(
            left < end and start < right and abs(foot - other) < marks.LINE_HEIGHT
            for start, end, other in self._boxes
        )
