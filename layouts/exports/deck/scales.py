"""Fixed axes with round ticks. Knowing them lets shading and labels land on the right spot."""

import math
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from layouts.content.histograms import band_width
from layouts.words.formats import Format
from models.core.arrays import Days, Floats

EPOCH = date(1899, 12, 30)
"""Office counts dates in days from here."""

_LOG_DECADES = 8
_WORDS = ((1e12, " trillion", 4), (1e9, " billion", 3), (1e6, " million", 2))


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    step: float
    pattern: str
    log: bool = False

    def share(self, values: Floats | float) -> Floats:
        """How far along the axis values lie, from 0 to 1."""
        values = np.clip(values, self.low, self.high)
        if self.log:
            return np.asarray(np.log(values / self.low) / math.log(self.high / self.low))
        return np.asarray((values - self.low) / (self.high - self.low))


def serial(x: date | float) -> float:
    return float((x - EPOCH).days if isinstance(x, date) else x)


def serials(x: Days | Floats) -> Floats:
    if x.dtype.kind == "M":
        return np.asarray(x.astype("datetime64[D]") - np.datetime64(EPOCH), dtype=float)
    return x.astype(float)


def value_scale(values: Floats, form: Format, from_zero: bool = True, room: float = 0) -> Scale:
    """`room` is the share of the range to keep clear beyond the values, for labels."""
    values = values[np.isfinite(values)]
    if from_zero or not values.size:
        values = np.append(values, 0)
    low, high = float(values.min()), float(values.max())
    if high - low < 1e-9 * max(abs(high), 1):
        high = low + 1
    spare = (high - low) * room
    low, high = low - spare * (low < 0), high + spare * (high > 0)
    rough = (high - low) / 7
    if form.spreadsheet == "#,##0":
        rough = max(rough, 1)
    step = band_width(rough)
    # Ticks count from the low end, so only that end need be round.
    low = math.floor(low / step + 1e-9) * step
    return Scale(low, high, step, _pattern(form, step, max(-low, high)))


def _pattern(form: Format, step: float, largest: float) -> str:
    """A number format with as many places as the ticks need, and words for large sums."""
    is_share = form.spreadsheet.endswith("%")
    unit, word, commas = next((w for w in _WORDS if largest >= w[0] * 2), (1.0, "", 0))
    places = max(0, -math.floor(math.log10(step * (100 if is_share else 1) / unit) + 1e-9))
    digits = f"#,##0.{'0' * places}".rstrip(".") + "," * commas
    prefix = f'"{form.prefix}"' if form.prefix else ""
    suffix = "%" if is_share else f'"{word}{form.suffix}"' if word or form.suffix else ""
    size = prefix + digits + suffix
    return f'{size};"−"{size};{prefix}0{"%" if is_share else ""}'


def log_scale(values: Floats, form: Format) -> Scale:
    positive = values[np.isfinite(values) & (values > 0)]
    if not positive.size:
        return value_scale(values, form)
    top = math.floor(math.log10(positive.max())) + 1
    bottom = max(math.floor(math.log10(positive.min())), top - _LOG_DECADES)
    if form.spreadsheet == "#,##0":
        bottom = min(max(bottom, 0), top - 1)
    pattern = _pattern(form, 10.0**bottom, 0) if bottom >= 0 or form.suffix else "General"
    return Scale(10.0**bottom, 10.0**top, 10, pattern, log=True)


def date_scale(values: Floats) -> Scale:
    first, last = float(values.min()), float(values.max())
    if last - first < 100:
        return Scale(first, max(last, first + 1), 7 if last - first > 14 else 1, "d mmm")
    months = next((n for n in (1, 2, 3, 6) if (last - first) / (30.5 * n) <= 9), 12)
    months *= math.ceil((last - first) / (30.5 * months) / 12)
    start = EPOCH + timedelta(first)
    origin = start.year * 12 + start.month - 1
    if months >= 6:
        origin -= origin % min(months, 12)
    ticks = [
        serial(date(m // 12, m % 12 + 1, 1)) for m in range(origin, origin + 14 * months, months)
    ]
    # Ticks are evenly spaced and months are not, so take a step that never lands a day short.
    step = max((tick - ticks[0]) / n for n, tick in enumerate(ticks[1:], 1)) + 0.01
    return Scale(ticks[0], last, step, "yyyy" if months >= 12 else "mmm yyyy")
