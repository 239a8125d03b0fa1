import numba
import numpy as np
import pytest

from models.plan.engine.lanes import (
    LANES,
    differ,
    empty_rows,
    every,
    exp,
    floor,
    if_below,
    load,
    log,
    look_up,
    power,
    store,
)


def use_everything(rows, table):
    a, b = load(rows, 0), load(rows, 1)
    total = every(1)
    total += (a - 2) * b / 3 + (1 - a) / b
    store(rows, 2, total)
    store(rows, 3, if_below(a, b, power(a, 1.5) + exp(a) * log(b), -1))
    store(rows, 4, look_up(table[2:], floor(a * 10)))
    store(rows, 5, 2 * differ(a, a) + differ(a, if_below(a, rows[0].max(), a, 0)))


def test_each_instruction_does_what_its_function_says():
    random = np.random.default_rng(1)
    compiled, table = random.random((6, LANES)), random.random(12)
    expected = compiled.copy()
    numba.njit(use_everything)(compiled, table)
    use_everything(expected, table)
    assert compiled == pytest.approx(expected, rel=1e-12)


def test_rows_start_on_a_cache_line():
    assert {empty_rows(count).ctypes.data % 64 for count in range(1, 20)} == {0}
