"""A figure's axis: where values fall on it, and the ticks that Plotly would choose."""

import base64
import math
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import numpy as np
from markupsafe import Markup

from layouts.content.colours import GRID
from layouts.screen.figures.style import Json
from layouts.screen.stills import marks
from models.core.arrays import Floats

_MONTH_DAYS = 30.4375
_A_SUNDAY = date(2000, 1, 2)
_EPOCH = date(1970, 1, 1)


def numbers(values: Any) -> Floats:
    """A figure's array, packed or not. Dates become days since 1970."""
    if isinstance(values, dict):
        return np.frombuffer(base64.b64decode(values["bdata"]), "<f4").astype(float)
    if len(values) and isinstance(values[0], str):
        return np.array(values, "datetime64[D]").astype(float)
    return np.array(values, float)


def _round_step(rough: float) -> float:
    base = 10.0 ** math.floor(math.log10(rough))
    return base * next((step for step in (2, 5) if step > rough / base), 10)


@dataclass(frozen=True)
class Axis:
    along: str
    settings: Json

    def positions(self, values: Floats) -> Floats:
        low, high = numbers(self.settings["range"])
        shares: Floats = (values - low) / (high - low or 1)
        return shares if self.along == "x" else 1 - shares

    def position(self, value: float | str) -> float:
        return float(self.positions(numbers([value]))[0])

    def ticks(self, most: int) -> list[tuple[float, str]]:
        """Each tick's position and label."""
        low, high = sorted(numbers(self.settings["range"]))
        if low == high or not self.settings.get("showticklabels", True):
            return []
        if self.settings.get("type") == "date":
            first, last = (_EPOCH + timedelta(end) for end in (low, high))
            dates = _date_ticks(first, last, (high - low) / most)
            return [(self.position(str(day)), label) for day, label in dates]
        step = _round_step((high - low) / most)
        values = step * np.arange(math.ceil(low / step), math.floor(high / step) + 1)
        return [(self.position(value), self._label(value)) for value in values]

    def grid(self) -> list[Markup]:
        """The lines and labels of an axis of values."""
        zero = {"color": self.settings["zerolinecolor"], "width": 1}
        drawn = []
        for at, label in self.ticks(self.settings["nticks"]):
            drawn += [marks.rule(self.along, at, {"color": GRID, "width": 1}), self.tick(at, label)]
        if 0 <= self.position(0) <= 1:
            drawn.append(marks.rule(self.along, self.position(0), zero))
        return drawn

    def tick(self, at: float, label: str, shift: float = 0) -> Markup:
        if self.along == "y":
            return marks.text(label, 0, at, "end", dx=-4, dy=4.2 + shift)
        return marks.text(label, at, 1, dy=16 + shift)

    def _label(self, value: float) -> str:
        prefix = "£" if "$" in self.settings["tickformat"] else self.settings.get("tickprefix", "")
        digits = f"{abs(value):,.8f}".rstrip("0").rstrip(".")
        label = f"{'−' if value < 0 else ''}{prefix}{digits}{self.settings['ticksuffix']}"
        return str(self.settings["labelalias"].get(label, label))


def _date_ticks(first: date, last: date, rough_days: float) -> list[tuple[date, str]]:
    if 2 * rough_days <= _MONTH_DAYS:
        step = next((days for days in (1, 2, 3, 7) if days > rough_days), 14)
        offsets = range((_A_SUNDAY - first).days % step, (last - first).days + 1, step)
        days = [first + timedelta(offset) for offset in offsets]
        return [(day, f"{day.day} {day:%b}") for day in days]
    rough = rough_days / _MONTH_DAYS
    step = next((months for months in (1, 2, 3, 6, 12) if months > rough), 0)
    step = step or 12 * round(_round_step(rough / 12))
    months = range(12 * first.year // step * step, 12 * last.year + 12, step)
    starts = [date(month // 12, month % 12 + 1, 1) for month in months]
    return [(d, f"{d:%Y}" if step >= 12 else f"{d:%b %Y}") for d in starts if first <= d <= last]
