"""Finds a spot beside each line where its name covers no line and no other name."""

from collections.abc import Sequence

import numpy as np
from pptx.enum.chart import XL_LABEL_POSITION

from layouts.exports.deck.drawing import Box
from layouts.exports.deck.plot import SIZE
from layouts.exports.text import text_width
from models.core.arrays import Floats

Path = tuple[Floats, Floats]
"""A series' points, measured on the chart."""

_HEIGHT, _GAP, _SPOTS_TRIED = SIZE * 1.2, 4, 60
_SIDES = (
    XL_LABEL_POSITION.ABOVE,
    XL_LABEL_POSITION.RIGHT,
    XL_LABEL_POSITION.LEFT,
    XL_LABEL_POSITION.BELOW,
)


def _ink(path: Path, joined: bool) -> Floats:
    """Points all along what is drawn, as rows of x and y."""
    points = np.column_stack(path)
    points = points[np.isfinite(points).all(axis=1)]
    if not joined or len(points) < 2:
        return points
    along = np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())
    even = np.arange(0, along[-1] + 4, 4)
    return np.column_stack([np.interp(even, along, column) for column in points.T])


class Labeller:
    def __init__(self, area: Box, paths: Sequence[Path], joined: Sequence[bool]) -> None:
        self._area, self._paths = area, paths
        self._inks = [_ink(path, is_line) for path, is_line in zip(paths, joined, strict=True)]
        self._all_ink = np.concatenate(self._inks)
        self.taken: list[Box] = []

    def place(self, series: int, text: str, is_mark: bool) -> tuple[int, XL_LABEL_POSITION] | None:
        """The point to label and the side, far from other lines. None if nowhere is clear."""
        x, y = self._paths[series]
        drawn = np.flatnonzero(np.isfinite(y))
        if not drawn.size:
            return None
        spread = np.searchsorted(x[drawn], np.linspace(x[drawn[0]], x[drawn[-1]], _SPOTS_TRIED))
        tried = {*drawn[spread.clip(max=len(drawn) - 1)].tolist(), int(np.nanargmin(y))}
        if len(drawn) <= _SPOTS_TRIED:
            tried = set(drawn.tolist())
        others = np.concatenate(
            [np.full((1, 2), 1e6), *self._inks[:series], *self._inks[series + 1 :]]
        )
        width = text_width(text, SIZE, True)
        best = None
        for index in sorted(tried):
            apart = float(np.hypot(*(others - (x[index], y[index])).T).min())
            for order, side in enumerate(_SIDES):
                box = _box(x[index], y[index], width, side)
                rank = (self._clashes(box), -min(apart, 30) // 5, order, y[index], -index)
                if best is None or rank < best[0]:
                    best = (rank, int(index), side, box, apart)
        assert best is not None
        rank, index, side, box, apart = best
        # A name beside two lines at once would not say which is which.
        if rank[0] or (apart < 5 and not is_mark):
            return None
        self.taken.append(box)
        return index, side

    def place_at_corner(self, series: int, text: str) -> Box | None:
        """For a point on a slope, which crosses each of the four spots that Office offers."""
        (x, *_), (y, *_) = self._paths[series]
        width = text_width(text, SIZE)
        for top in y - _GAP - _HEIGHT, y + _GAP:
            for left in x - _GAP - width, x + _GAP:
                if not self._clashes(box := Box(left, top, width, _HEIGHT)):
                    self.taken.append(box)
                    return box
        return None

    def _clashes(self, box: Box) -> int:
        area, (x, y) = self._area, self._all_ink.T
        inside = area.left <= box.left and box.right <= area.right
        inside = inside and area.top <= box.top and box.bottom <= area.bottom
        labels = sum(
            box.left < b.right and b.left < box.right and box.top < b.bottom and b.top < box.bottom
            for b in self.taken
        )
        ink = (x > box.left) & (x < box.right) & (y > box.top - 1) & (y < box.bottom + 1)
        return 1000 * (not inside) + 100 * labels + int(ink.sum())


def _box(x: float, y: float, width: float, side: XL_LABEL_POSITION) -> Box:
    left, top = {
        XL_LABEL_POSITION.ABOVE: (x - width / 2, y - _GAP - _HEIGHT),
        XL_LABEL_POSITION.BELOW: (x - width / 2, y + _GAP),
        XL_LABEL_POSITION.RIGHT: (x + _GAP, y - _HEIGHT / 2),
        XL_LABEL_POSITION.LEFT: (x - _GAP - width, y - _HEIGHT / 2),
    }[side]
    return Box(left, top, width, _HEIGHT)
