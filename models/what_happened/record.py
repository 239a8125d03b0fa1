"""The replay's calendar, and the UK's recorded restrictions and deaths on it."""

from datetime import date, timedelta
from functools import cache

import numpy as np

from models.core.arrays import Floats, days_from
from models.data import dataset
from models.places.outturn import outturn

START = date(2020, 2, 15)
LOCKDOWN = date(2020, 3, 23)
"""The day of the order to stay at home. The recorded level peaks the day after."""
FIRST_WAVE_END = date(2020, 6, 28)
EASING = date(2020, 5, 11)
EASING_END = date(2020, 7, 31)
AUTUMN = date(2020, 9, 30)
END = date(2020, 12, 27)
"""The last Sunday before vaccines mattered."""


def day_of(when: date) -> int:
    return (when - START).days


def date_of(day: int) -> date:
    return START + timedelta(day)


DAYS = day_of(END) + 1
FIRST_WAVE_DAYS = day_of(FIRST_WAVE_END) + 1
DAYS_TO_AUTUMN = day_of(AUTUMN) + 1
DATES = days_from(START, DAYS)
_FIRST_MONDAY = DAYS % 7
WEEKS_ENDING = DATES[_FIRST_MONDAY + 6 :: 7]


def by_week(daily: Floats) -> Floats:
    """Totals for the weeks of `WEEKS_ENDING`."""
    weeks: Floats = daily[_FIRST_MONDAY:].reshape(-1, 7).sum(axis=1)
    return weeks


@cache
def recorded_deaths() -> Floats:
    """One figure for each of `WEEKS_ENDING`. The array is shared, so never change it."""
    record = outturn()
    return record.weekly_deaths[np.isin(record.weeks_ending, WEEKS_ENDING)]


def recorded_by(day: date) -> float:
    """Deaths in the fitted weeks that had ended by this day."""
    return float(recorded_deaths()[np.datetime64(day) >= WEEKS_ENDING].sum())


@cache
def recorded_levels() -> Floats:
    """Each day's restrictions, from 0 for normal life to 1 for the spring's lockdown."""
    levels, table = np.zeros(DAYS), dataset("uk_restrictions_2020")
    for when, level in zip(table["date"], table["level"], strict=True):
        levels[day_of(date.fromisoformat(when)) :] = level
    levels.setflags(write=False)
    return levels
