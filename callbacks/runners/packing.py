"""Turns a Finding into bytes and back, so that one process can export what another found.

Plain pickle would run any code that someone had put in Redis, so reading builds nothing but arrays,
dates and this project's values.
"""

import io
import pickle
import sys
from dataclasses import is_dataclass
from enum import Enum
from typing import Any

from layouts.content.report import Finding
from models.parameters import Parameters

_LIBRARY_VALUES = {
    ("builtins", "range"),
    ("datetime", "date"),
    ("datetime", "timedelta"),
    ("numpy", "dtype"),
    ("numpy", "ndarray"),
    ("numpy._core.multiarray", "_reconstruct"),
    ("numpy._core.multiarray", "scalar"),
    ("numpy._core.numeric", "_frombuffer"),
}


def pack(finding: Finding) -> bytes:
    return pickle.dumps(finding, protocol=5)


def unpack(packed: bytes) -> Finding:
    finding = _Unpacker(io.BytesIO(packed)).load()
    if not isinstance(finding, Finding):
        raise pickle.UnpicklingError("This is not a finding.")
    return finding


class _Unpacker(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        if (module, name) in _LIBRARY_VALUES:
            return super().find_class(module, name)
        is_ours = module.startswith(("layouts.", "models."))
        kind = getattr(sys.modules.get(module), name, None) if is_ours else None
        is_declared_there = isinstance(kind, type) and kind.__module__ == module
        if is_declared_there and kind and _is_value(kind):
            return kind
        raise pickle.UnpicklingError(f"A finding cannot hold {module}.{name}.")


def _is_value(kind: type) -> bool:
    return is_dataclass(kind) or issubclass(kind, Parameters | Enum | tuple)
