"""Dates, and numbered days that the screen shows as dates."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Any

from layouts.words import formats
from layouts.words.kinds.numbers import NumberWording
from layouts.words.kinds.sliders import SliderWording
from models.core.settings import Date, Value
from models.core.units import Unit

_DAY_FORMS = ("%d %b", "%d %B", "%b %d", "%B %d", "%d %m")
_DATE_FORMS = (*(f"{day} {year}" for year in ("%Y", "%y") for day in _DAY_FORMS), "%Y %m %d")


class DateWording(SliderWording[Date]):
    @property
    def calendar(self) -> tuple[date, date]:
        return self.setting.minimum, self.setting.maximum

    def shown(self, value: date | None) -> str:
        return formats.short_day(value)

    def in_sheet(self, value: date | None) -> date | None:
        return value

    def stops(self, usual: Any) -> Sequence[float]:
        return range(self.setting.minimum.toordinal(), self.setting.maximum.toordinal() + 1)

    def readings(self, text: str, near: date | None) -> list[Value]:
        return [*_dates_in(text, *self.calendar, near)]


class DayWording(NumberWording):
    """A number with an `origin`."""

    unit, wanted = Unit.DATE, "a date"

    @property
    def calendar(self) -> tuple[date, date]:
        return self.date_of(self.setting.minimum), self.date_of(self.setting.maximum)

    def date_of(self, day: float) -> date:
        assert self.setting.origin
        return self.setting.origin + timedelta(round(day))

    def shown(self, value: float | None) -> str:
        return formats.short_day(self.in_sheet(value))

    def in_sheet(self, value: float | None) -> date | None:
        return None if value is None else self.date_of(value)

    def readings(self, text: str, near: float | None) -> list[Value]:
        if numbered := re.fullmatch(r"day ?([0-9]{1,5})", text):
            return [int(numbered[1])]
        dates = _dates_in(text, *self.calendar, self.in_sheet(near))
        return [(each - self.date_of(0)).days for each in dates]


def _dates_in(text: str, first: date, last: date, near: date | None) -> list[date]:
    """A date with no year takes the allowed year closest to `near`, or else the first."""
    text = re.sub(r"(?<=[0-9])(st|nd|rd|th)\b|\bof\b", "", text)
    text = " ".join(re.sub(r"[,./-]", " ", re.sub(r"\bsept\b", "sep", text)).split())
    if dated := _date_in(text, _DATE_FORMS):
        return [dated]
    years = range(first.year, last.year + 1)
    days = [_date_in(f"{text} {year}", [f"{day} %Y" for day in _DAY_FORMS]) for year in years]
    allowed = [day for day in days if day and first <= day <= last]
    return [min(allowed, key=lambda day: abs(day - (near or first)))] if allowed else []


def _date_in(text: str, forms: Iterable[str]) -> date | None:
    for form in forms:
        with suppress(ValueError):
            return datetime.strptime(text, form).date()
    return None
