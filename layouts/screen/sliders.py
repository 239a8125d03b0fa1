"""The values that a slider stops at. The browser deals only in positions along this list."""

import math
from bisect import bisect_left
from datetime import timedelta
from functools import lru_cache
from typing import Any

import numpy as np

from layouts.words.formats import rounded
from layouts.words.values import runs_backwards
from models.core.settings import Date, Number, Value

_MOST_STOPS = 1000
_LOG_STOPS = 240


@lru_cache(maxsize=400)
def _stops(setting: Number, usual: Value) -> tuple[Any, ...]:
    """In order, and always including both limits, the marks and the preset's own value."""
    low, high, step = setting.minimum, setting.maximum, setting.step
    if setting.log:
        between = [rounded(value, 2) for value in np.geomspace(low or step, high, _LOG_STOPS)]
    else:
        step *= max(1, math.ceil((high - low) / step / _MOST_STOPS))
        between = [rounded(n * step, 12) for n in range(int(low / step), int(high / step) + 1)]
    if setting.whole:
        between = [round(value) for value in between]
    stops: set[Any] = {low, high, usual, *between, *(value for _, value in setting.marks)}
    return tuple(sorted(filter(setting.allows, stops - {None})))


def last_position(setting: Number | Date, usual: Value) -> int:
    """A setting that may be "never" has one more position, past its highest value."""
    if isinstance(setting, Date):
        return (setting.maximum - setting.minimum).days + setting.never
    return len(_stops(setting, usual)) - 1 + setting.never


def value_at(setting: Number | Date, usual: Value, position: int) -> Value:
    if not 0 <= position <= last_position(setting, usual):
        raise IndexError(position)
    if isinstance(setting, Date):
        day = setting.minimum + timedelta(position)
        return day if day <= setting.maximum else None
    if position == len(_stops(setting, usual)):
        return None
    stop: Value = _stops(setting, usual)[-1 - position if runs_backwards(setting) else position]
    return stop


def position_of(setting: Number | Date, usual: Value, value: Any) -> int:
    """The position nearest to a value, which may have been typed between two stops."""
    if value is None:
        return last_position(setting, usual)
    if isinstance(setting, Date):
        return int((min(max(value, setting.minimum), setting.maximum) - setting.minimum).days)
    stops = _stops(setting, usual)
    above = min(bisect_left(stops, value), len(stops) - 1)
    nearest = min((max(above - 1, 0), above), key=lambda index: abs(stops[index] - value))
    return len(stops) - 1 - nearest if runs_backwards(setting) else nearest
