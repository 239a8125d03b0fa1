"""What the steps of the daily loop share: how they are compiled, and a few sums."""

from typing import Any

from models.core.arrays import Floats
from models.plan.engine.lanes import Lanes, Rows, every, if_below, load, store
from models.runtime.compiling import kernel

UNROLLED = 4
"""The weights of a delay come in whole sets of this many."""

# Smaller numbers decay into subnormals, on which arithmetic is many times slower.
_NEGLIGIBLE = 1e-200
# No kernel here allocates, so none needs numba's counting of references, which costs a tenth.
OPTIONS: Any = {"error_model": "numpy", "_nrt": False}
INLINED: Any = {"forceinline": True, **OPTIONS}
inlined = kernel(**INLINED)


@inlined
def least(a: Any, b: Any) -> Lanes:
    return if_below(a, b, a, b)


@inlined
def most(a: Any, b: Any) -> Lanes:
    return if_below(a, b, b, a)


@inlined
def flushed(lanes: Lanes) -> Lanes:
    """Rounding takes away what is far below negligible, and leaves all else as it is."""
    return (lanes + _NEGLIGIBLE) - _NEGLIGIBLE


@inlined
def sum_of(rows: Rows, first: int, count: int) -> Lanes:
    total = every(0)
    for row in range(first, first + count):
        total += load(rows, row)
    return total


@inlined
def scale(rows: Rows, first: int, count: int, by: Lanes) -> None:
    for row in range(first, first + count):
        store(rows, row, load(rows, row) * by)


@inlined
def weighted(rows: Rows, row: int, direction: int, weights: Floats) -> Lanes:
    """Rows on from `row`, times weights. Four sums, so that no addition waits for the last."""
    a = b = c = d = every(0)
    # The nearest row comes last, as it may still be being worked out.
    for lag in range(len(weights) - UNROLLED, -1, -UNROLLED):
        a = a + weights[lag] * load(rows, row + direction * lag)
        b = b + weights[lag + 1] * load(rows, row + direction * (lag + 1))
        c = c + weights[lag + 2] * load(rows, row + direction * (lag + 2))
        d = d + weights[lag + 3] * load(rows, row + direction * (lag + 3))
    return (a + b) + (c + d)
