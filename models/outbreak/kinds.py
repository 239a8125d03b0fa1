"""The kinds of setting that only a reader's own outbreak needs."""

import math
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from models.core.settings import AUTO, NONE, Date, Entries, Number, PartlyReadError, Share, Value

UNKNOWN = "unknown"

_LARGEST = 1e12
_COUNT = Number(label="", help="", group="", source="", minimum=0, maximum=_LARGEST, step=1)


@dataclass(frozen=True, kw_only=True)
class Counts(Entries):
    """Numbers, oldest first, written `3,,7`. An empty entry is missing, and is held as None.

    They may be unpublished: `layouts/frame/links/public.py` says where they may go.
    """

    @property
    def fixed(self) -> bool:
        """They come from a file or a link, and have no control."""
        return True

    def read_entry(self, entry: str) -> float | None:
        if not entry.strip():
            return None
        count = _COUNT.read(entry.strip())
        if not _is_count(count):
            raise ValueError(entry)
        return float(count)  # type: ignore[arg-type]

    def read(self, text: str) -> Value:
        """A bad entry keeps its place as a missing one, or every later count would change date."""
        entries = [] if text == NONE else text.split(",")
        counts: list[float | None] = []
        faults = []
        if len(entries) > self.most:
            faults.append(f"counts holds at most {self.most} entries, and this has {len(entries)}.")
        for place, entry in enumerate(entries[: self.most], 1):
            try:
                counts.append(self.read_entry(entry))
            except ValueError:
                counts.append(None)
                faults.append(
                    f"Entry {place} of counts must be empty, or a number under a trillion."
                )
        if faults:
            others = f" There are {len(faults)} faults in all." if faults[1:] else ""
            raise PartlyReadError(faults[0] + others, tuple(counts))
        return tuple(counts)

    def native(self, value: Any) -> Any:
        """A list, an array or a pandas series, in which NaN is missing too."""
        if isinstance(value, str | tuple) and not _has_nan(value):
            return self._read_if_text(value)
        try:
            return tuple(None if math.isnan(n) else n for n in np.asarray(value, float).tolist())
        except (TypeError, ValueError):
            return value

    def allows(self, value: Value) -> bool:
        return (
            isinstance(value, tuple)
            and len(value) <= self.most
            and all(count is None or _is_count(count) for count in value)
        )

    def allowed(self) -> str:
        return f"up to {self.most} numbers with commas between, any of which may be left empty"

    def limits(self) -> dict[str, Any]:
        return {"most": self.most, "format": self.allowed()}


def _is_count(value: object) -> bool:
    return isinstance(value, int | float) and abs(value) < _LARGEST


def _has_nan(values: str | tuple[Any, ...]) -> bool:
    return any(each != each for each in values)


@dataclass(frozen=True, kw_only=True)
class Today(Date):
    """Its limits are its slider's. Which days fit is for the counts to say, as they may change."""

    def read(self, text: str) -> Value:
        return text if text == AUTO else super().read(text)

    def allows(self, value: Value) -> bool:
        return isinstance(value, date)

    def allowed(self) -> str:
        return f"a date from {self.minimum} to {self.maximum}, or {AUTO}"

    def limits(self) -> dict[str, Any]:
        return self._fields("minimum", "maximum", "follows")


@dataclass(frozen=True, kw_only=True)
class UnsureShare(Share):
    """A share, or the word `unknown`, which is then its value too."""

    never: bool = True
    """Whether `unknown` is allowed."""

    def read(self, text: str) -> Value:
        return UNKNOWN if text == UNKNOWN else super().read(text)

    def allows(self, value: Value) -> bool:
        return self.never if value == UNKNOWN else value is not None and super().allows(value)

    def allowed(self) -> str:
        return f"a number from {self.minimum:g} to {self.maximum:g}, or {UNKNOWN}"

    def limits(self) -> dict[str, Any]:
        return self._fields("minimum", "maximum", "step") | {UNKNOWN: self.never}
