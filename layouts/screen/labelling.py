"""Finds a spot beside a line where its name covers no line and no other name.

It serves every chart whose axes are fixed before it is sent: still pictures and slides. Lengths are
in any one unit, measured rightwards and downwards.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import cdist

from models.core.arrays import Floats

Side = tuple[int, int]
"""Which way a label lies from its point, across and down."""

ABOVE, RIGHT, LEFT, BELOW = SIDES = (0, -1), (1, 0), (-1, 0), (0, 1)
CORNERS = (-1, -1), (1, -1), (-1, 1), (1, 1)
GAP = 4
_POINTS_TRIED = 60
_FAR, _AS_GOOD = 30, 5
"""Other paths count as no further than the first, in steps of the second."""


class Area(NamedTuple):
    left: float
    top: float
    width: float
    height: float


class Spot(NamedTuple):
    point: int
    side: Side
    area: Area
    is_clear: bool


class Labeller:
    def __init__(self, plot: Area, paths: Sequence[Floats], joined: Sequence[bool]) -> None:
        """Each path is rows of x and y, drawn as a line if it is `joined`, or else as dots."""
        self._plot, self._paths = plot, paths
        self._inks = [_ink(path, is_line) for path, is_line in zip(paths, joined, strict=True)]
        self.taken: list[Area] = []
        # How much ink lies above and to the left of each whole position.
        self._far_corner = np.ceil(np.add(plot[:2], plot[2:])).astype(int) + 1
        cells = np.floor(np.vstack([np.empty((0, 2)), *self._inks])).astype(int) + 1
        self._ink_before = np.zeros(self._far_corner + 1, np.int32)
        self._ink_before[*cells[((cells > 0) & (cells <= self._far_corner)).all(axis=1)].T] = 1
        for axis in 0, 1:
            self._ink_before.cumsum(axis, out=self._ink_before)

    def place(
        self, path: int, size: tuple[float, float], sides: Sequence[Side], least_apart: float = 0
    ) -> Spot | None:
        """The spot that covers least ink, then is furthest from other paths, then is highest.

        It is inside the plot and clear of what is `taken`, to which the caller adds it.
        """
        tried = _worth_trying(self._paths[path])
        at = self._paths[path][tried]
        others = np.vstack([np.empty((0, 2)), *self._inks[:path], *self._inks[path + 1 :]])
        apart = cdist(at, others).min(axis=1, initial=_FAR)
        point, side = np.indices((len(at), len(sides))).reshape(2, -1)
        half = np.divide(size, 2)
        start = at[point] - half + np.array(sides)[side] * (half + GAP)
        end = start + size
        free = (start >= self._plot[:2]) & (end <= np.add(self._plot[:2], self._plot[2:]))
        free = free.all(axis=1) & (apart[point] >= least_apart)
        for area in self.taken:
            free &= ((end <= area[:2]) | (start >= np.add(area[:2], area[2:]))).any(axis=1)
        if not free.any():
            return None
        point, side, start = point[free], side[free], start[free]
        ink = self._ink_within(start, end[free])
        best = np.lexsort((-point, at[point, 1], side, -apart[point] // _AS_GOOD, ink))[0]
        area = Area(float(start[best, 0]), float(start[best, 1]), *size)
        return Spot(tried[point[best]], sides[side[best]], area, is_clear=not ink[best])

    def _ink_within(self, start: Floats, end: Floats) -> NDArray[np.int32]:
        left, top = np.floor(start - (0, 1)).astype(int).clip(0).T
        right, bottom = np.ceil(end + np.array([0, 1])).astype(int).T
        before = self._ink_before
        above, to_foot = (before[right, row] - before[left, row] for row in (top, bottom))
        return np.asarray(to_foot - above)


def _worth_trying(points: Floats) -> list[int]:
    """The highest point, and others spread from left to right."""
    x, y = points.T
    drawn = np.flatnonzero(np.isfinite(y))
    if len(drawn) <= _POINTS_TRIED:
        return list(drawn.tolist())
    spread = np.searchsorted(x[drawn], np.linspace(x[drawn[0]], x[drawn[-1]], _POINTS_TRIED))
    return sorted({*drawn[spread.clip(max=len(drawn) - 1)].tolist(), int(np.nanargmin(y))})


def _ink(path: Floats, joined: bool) -> Floats:
    """Points all along what is drawn."""
    points = path[np.isfinite(path).all(axis=1)]
    if not joined or len(points) < 2:
        return points
    along = np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())
    even = np.arange(0, along[-1] + GAP, GAP)
    return np.column_stack([np.interp(even, along, column) for column in points.T])
