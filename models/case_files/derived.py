"""Notices figures that were worked out from the counts: rates, averages and sums of seven days."""

import math

import numpy as np

from models.case_files import words
from models.case_files.reading import CaseFileError, quoted
from models.core.arrays import Floats

WEEK = 7
_FEWEST_FOR_SUMS = 4 * WEEK
_NEEDED = "Give the number on each day, or in each week, or a running total."


def refuse_rate(headings: list[str]) -> None:
    if rate := next(filter(words.names_rate, headings), None):
        raise CaseFileError(f"{quoted(rate)} is a rate, and not a count. {_NEEDED}", "column")


def doubt_from_names(names: list[str], weekly: bool) -> str:
    """Why the figures may not be counts, going by their heading, their label or their sheet."""
    for name in names:
        if words.names_rate(name):
            return f"{quoted(name)} suggests rates, which are not counts."
        if words.names_average(name):
            return f"{quoted(name)} suggests rolling averages, and not each day’s own count."
        if words.names_span(words.without_week(name) if weekly else name):
            return f"{quoted(name)} suggests sums over several days, and not each day’s own count."
    return ""


def doubt_from_numbers(values: Floats, headed_daily: bool, weekly: bool) -> str:
    counted = values[values != 0]
    if len(counted) >= WEEK and _share_whole(counted, 1) < 0.5:
        if _share_whole(counted, WEEK) > 0.9:
            return "The figures are in sevenths, so they look like seven-day averages."
        return "The figures have fractions, so they look like rates or averages, not counts."
    if not weekly and not headed_daily and _look_like_sums(values):
        return "The figures rise and fall as sums over seven days do, not as daily counts do."
    return ""


def _share_whole(values: Floats, times: int) -> float:
    return float(np.mean(np.abs(values * times - np.round(values * times)) <= 0.006 * times))


def _look_like_sums(values: Floats) -> bool:
    """A day's noise enters a rolling sum once, and leaves it exactly a week later."""
    if len(values) < _FEWEST_FOR_SUMS or not _could_be_sums(values):
        return False
    bends = np.sign(np.diff(values, 2))
    echoes = {lag: bends[lag:] * bends[:-lag] for lag in range(2, min(len(bends) - 2 * WEEK, 30))}
    # A pattern that repeats every few days can have that echo too.
    repeats = any(echo.sum() > 0.7 * np.count_nonzero(echo) for echo in echoes.values())
    return not repeats and bool(
        echoes[WEEK].sum() < -2.5 * math.sqrt(np.count_nonzero(echoes[WEEK]))
    )


def _could_be_sums(values: Floats) -> bool:
    """Whether some series of daily counts, none of them negative, has these sums."""
    steps = np.diff(values)
    owed = sum(max(0.0, -np.cumsum(steps[day::WEEK]).min()) for day in range(WEEK))
    return bool(owed <= values[0] + 0.01 * values.max())
