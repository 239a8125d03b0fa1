"""Arithmetic on eight runs at once, one in each lane of a vector register.

Left to itself, the compiler will not vectorise a time loop across runs. So this teaches numba one
more kind of number: eight floats that add, subtract, multiply and divide together. A kernel then
reads as if it made one run. Each function's body says what it does, and is what runs with
`NUMBA_DISABLE_JIT=1`; the lowering below it gives the same as vector instructions.
"""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import lower_builtin, models, register_model, type_callable

from models.core.arrays import Floats

LANES = 8
_BYTES = 8 * LANES

Lanes = Floats
"""One number for each run."""
Rows = Floats
"""A contiguous array with a column for each run."""


def empty_rows(*shape: int) -> Rows:
    """Each row starts on a cache line, as a load that crosses two takes twice as long."""
    size = math.prod(shape) * LANES
    room = np.empty(size + LANES)
    start = -room.ctypes.data % _BYTES // room.itemsize
    return room[start : start + size].reshape(*shape, LANES)


def zero_rows(*shape: int) -> Rows:
    rows = empty_rows(*shape)
    rows.fill(0)
    return rows


def every(number: float) -> Lanes:
    return np.full(LANES, float(number))


def load(rows: Rows, row: int) -> Lanes:
    return np.array(rows[row])


def store(rows: Rows, row: int, lanes: Lanes | float) -> None:
    rows[row] = lanes


def if_below(
    a: Lanes | float, b: Lanes | float, then: Lanes | float, other: Lanes | float
) -> Lanes:
    return np.where(a < b, then, other)


def differ(a: Lanes, b: Lanes) -> bool:
    """In any lane."""
    return bool((a != b).any())


def floor(lanes: Lanes) -> Lanes:
    return np.floor(lanes)


def exp(lanes: Lanes) -> Lanes:
    return np.exp(lanes)


def log(lanes: Lanes) -> Lanes:
    return np.log(lanes)


def power(lanes: Lanes, exponent: float) -> Lanes:
    return lanes**exponent


def look_up(table: Floats, places: Lanes) -> Lanes:
    """The entries of a contiguous table at whole-numbered places, which must lie within it."""
    return np.asarray(table[places.astype(int)])


_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_PLACES = ir.VectorType(ir.IntType(32), LANES)


class _LanesType(types.Type):
    pass


class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)  # type: ignore[no-untyped-call]


register_model(_LanesType)(_LanesModel)
_LANES = _LanesType("Lanes")


def _teach(function: Any, typer: Callable[..., Any], build: Callable[..., Any]) -> None:
    """Give numba the type of a call's result, and the instructions that make it."""

    def lower(context: Any, builder: Any, signature: Any, values: list[Any]) -> Any:
        def operand(kind: Any, value: Any) -> Any:
            if isinstance(kind, types.Array):
                return context.make_array(kind)(context, builder, value).data
            if kind == _LANES:
                return value
            return context.cast(builder, value, kind, types.float64)

        operands = list(map(operand, signature.args, values))
        if function in (load, store):
            operands[1] = context.cast(builder, values[1], signature.args[1], types.intp)
        return build(builder, *operands) or context.get_dummy_value()

    type_callable(function)(lambda context: typer)
    if function in _OPERATORS:
        for pair in [
            (_LanesType, _LanesType),
            (_LanesType, types.Number),
            (types.Number, _LanesType),
        ]:
            lower_builtin(function, *pair)(lower)
    else:
        lower_builtin(function, types.VarArg(types.Any))(lower)


def _widened(builder: Any, value: Any) -> Any:
    if value.type == _VECTOR:
        return value
    first = builder.insert_element(_VECTOR(ir.Undefined), value, cgutils.int32_t(0))
    return builder.shuffle_vector(first, first, _PLACES(None))


def _address(builder: Any, data: Any, row: Any) -> Any:
    first = builder.gep(data, [builder.mul(row, row.type(LANES))])
    return builder.bitcast(first, _VECTOR.as_pointer())


def _store(builder: Any, data: Any, row: Any, value: Any) -> None:
    builder.store(_widened(builder, value), _address(builder, data, row), align=8)


def _if_below(builder: Any, *values: Any) -> Any:
    a, b, then, other = (_widened(builder, value) for value in values)
    return builder.select(builder.fcmp_ordered("<", a, b), then, other)


def _differ(builder: Any, a: Any, b: Any) -> Any:
    flags = builder.bitcast(builder.fcmp_ordered("!=", a, b), ir.IntType(LANES))
    return builder.icmp_unsigned("!=", flags, flags.type(0))


def _look_up(builder: Any, data: Any, places: Any) -> Any:
    whole, found = builder.fptosi(places, _PLACES), _VECTOR(ir.Undefined)
    for lane in map(cgutils.int32_t, range(LANES)):
        entry = builder.load(builder.gep(data, [builder.extract_element(whole, lane)]))
        found = builder.insert_element(found, entry, lane)
    return found


def _library(name: str) -> Callable[..., Any]:
    def build(builder: Any, *values: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR] * len(values))
        function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{LANES}f64")
        return builder.call(function, [_widened(builder, value) for value in values])

    return build


def _arithmetic(instruction: str) -> Callable[..., Any]:
    return lambda builder, a, b: getattr(builder, instruction)(
        _widened(builder, a), _widened(builder, b), flags=["contract"]
    )


def _of_floats(array: Any, dimensions: int, result: Any) -> Any:
    fits = isinstance(array, types.Array) and array.dtype == types.float64 and array.layout == "C"
    return result if fits and array.ndim == dimensions else None


_OPERATORS = {
    operator.add: "fadd",
    operator.iadd: "fadd",
    operator.sub: "fsub",
    operator.mul: "fmul",
    operator.truediv: "fdiv",
}

for _operator, _instruction in _OPERATORS.items():
    _teach(_operator, lambda a, b: _LANES if _LANES in (a, b) else None, _arithmetic(_instruction))
_teach(every, lambda number: _LANES, _widened)
_teach(
    load,
    lambda rows, row: _of_floats(rows, 2, _LANES),
    lambda builder, data, row: builder.load(_address(builder, data, row), align=8),
)
_teach(store, lambda rows, row, lanes: _of_floats(rows, 2, types.none), _store)
_teach(if_below, lambda a, b, then, other: _LANES, _if_below)
_teach(differ, lambda a, b: types.boolean, _differ)
for _function in (floor, exp, log):
    _teach(_function, lambda lanes: _LANES, _library(_function.__name__))
_teach(power, lambda lanes, exponent: _LANES, _library("pow"))
_teach(look_up, lambda table, places: _of_floats(table, 1, _LANES), _look_up)
