"""Numbers, shares and sums of money."""

import math
import re
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from typing import Any

import numpy as np

from layouts.words import formats
from layouts.words.formats import rounded
from layouts.words.kinds.sliders import SliderWording
from models.core.settings import Number, Value
from models.core.units import Duration, Unit

_MOST_STOPS, _LOG_STOPS = 1000, 240
_EXACT_FIGURES = 6
_CONVERTED_FIGURES = 3
MULTIPLIERS = {
    "k": 1e3,
    "000": 1e3,
    "thousand": 1e3,
    "m": 1e6,
    "million": 1e6,
    "bn": 1e9,
    "billion": 1e9,
    "trillion": 1e12,
}
_TYPED_NUMBER = re.compile(r"([+-]?[0-9.,]*[0-9]\.?(?:e[+-]?[0-9]{1,3})?)(.*)")
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")


class NumberWording(SliderWording[Number]):
    @property
    def unit(self) -> str:
        return (self.setting.shown_as or self.setting).unit

    @property
    def unit_beside(self) -> str:
        return "" if isinstance(self.unit, Duration | Unit) else self.unit

    @property
    def runs_backwards(self) -> bool:
        return self.on_screen(self.setting.minimum) > self.on_screen(self.setting.maximum)

    @property
    def wanted(self) -> str:
        return "a whole number" if self.setting.whole else "a value"

    @property
    def marks(self) -> Sequence[tuple[str, float]]:
        return self.setting.marks

    @property
    def symbol(self) -> str:
        return ""

    @property
    def sheet_format(self) -> str:
        return "0.0" if self.setting.shown_as else "General"

    def on_screen(self, value: float) -> float:
        return self.setting.shown_as.to_screen(value) if self.setting.shown_as else value

    def in_sheet(self, value: float | None) -> float | date | None:
        return None if value is None else self.on_screen(value)

    def stops(self, usual: Any) -> Sequence[float]:
        return _stops(self.setting, usual)

    def shown(self, value: float | None) -> str:
        setting = self.setting
        if value is None:
            return "Never"
        if value == 0 and setting.zero_means:
            return setting.zero_means[0].upper() + setting.zero_means[1:]
        if value and setting.either_way:
            return f"{self._amount(abs(value))} {setting.either_way[value > 0]}"
        return self._amount(value)

    def _amount(self, number: float) -> str:
        if self.setting.shown_as:
            text = formats.significant(self.on_screen(number), _CONVERTED_FIGURES)
        elif abs(number) >= 1e6:
            exact = rounded(number, 4) == number
            text = formats.count(number, 4) if exact else formats.decimal(number, 0)
        else:
            text = formats.significant(number, _EXACT_FIGURES)
        if self.unit is Unit.DAY_NUMBER:
            return f"Day {text}"
        if isinstance(self.unit, Duration):
            return f"{text} {formats.unit_for(text, self.unit)}"
        return self.symbol + text

    def spoken(self, value: float | None) -> str:
        if self.setting.headcount and value:
            if 0 < value < 0.5:
                return f"under 1 {formats.unit_for('1', self.setting.unit)}"
            value = round(value)
        return self.shown(0) if self.setting.zero_means and value == 0 else super().spoken(value)

    def readings(self, text: str, near: Any) -> list[Value]:
        setting = self.setting
        if setting.zero_means and text == setting.zero_means.lower():
            return [0]
        for word, sign in zip(setting.either_way or (), "-+", strict=False):
            if text.endswith(word):
                text = sign + text.removesuffix(word)
        text = text.removeprefix("day ").replace(self.symbol or "£", "").replace(" ", "")
        if not (match := _TYPED_NUMBER.fullmatch(text)):
            return []
        digits, suffix = match.groups()
        try:
            number = float(digits.replace(",", "" if _THOUSANDS.fullmatch(digits) else "."))
        except ValueError:
            return []
        return self._meanings(number, suffix)

    def _meanings(self, number: float, suffix: str) -> list[Value]:
        setting, unit = self.setting, self.unit.lower().replace(" ", "")
        if suffix not in ("", unit, unit.removesuffix("s")):
            if suffix not in MULTIPLIERS:
                return []
            number = rounded(number * MULTIPLIERS[suffix], 12)
        if not setting.shown_as:
            return [int(number) if setting.whole and number.is_integer() else number]
        # The limits are shown rounded, and must be accepted as they are shown.
        for limit in (setting.minimum, setting.maximum):
            if rounded(self.on_screen(limit), _CONVERTED_FIGURES) == number:
                return [limit]
        try:
            return [rounded(setting.shown_as.to_model(number), 6)]
        except (ValueError, OverflowError):
            return []


class MoneyWording(NumberWording):
    @property
    def symbol(self) -> str:
        return self.setting.unit[0]

    @property
    def unit_beside(self) -> str:
        return self.unit[1:].strip()


class ShareWording(NumberWording):
    unit_beside, sheet_format = "", "0.0#%"

    def in_link(self, share: float) -> float:
        return self.setting.shown_as.to_model(share) if self.setting.shown_as else share

    def _amount(self, number: float) -> str:
        return formats.significant_percent(self.on_screen(number), _EXACT_FIGURES)

    def _meanings(self, number: float, suffix: str) -> list[Value]:
        if suffix not in ("", "%"):
            return []
        as_percentage, as_fraction = self.in_link(rounded(number / 100, 12)), self.in_link(number)
        if suffix or not 0 < abs(number) < 1:
            return [as_percentage]
        # On a slider of whole percentages, nobody who types 0.66 means two thirds of one per cent.
        coarse = self.setting.step >= 0.01 and self.setting.allows(as_fraction)
        return [as_fraction] if coarse else [as_percentage, as_fraction]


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
