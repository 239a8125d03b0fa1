"""Adds days into weeks, which removes the weekend dip, and picks the weeks to learn from."""

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Floats

FEWEST_WEEKS = 2
MOST_WEEKS = 26


class TooFewWeeksError(ValueError):
    def __init__(self, found: int) -> None:
        super().__init__(found)
        self.found = found

    def __str__(self) -> str:
        return (
            f"An outlook needs {FEWEST_WEEKS} weeks with counts, from the first that is above "
            f"zero. These counts have {self.found}."
        )


def weekly_totals(days: ArrayLike) -> Floats:
    """Weeks that end on the last day. One missing day is made up, and more lose the week."""
    counts = np.asarray(days, dtype=float)
    weeks = counts[len(counts) % 7 :].reshape(-1, 7)
    known = np.isfinite(weeks).sum(axis=1)
    totals = np.nansum(weeks, axis=1) * np.where(known == 6, 7 / 6, 1)
    return np.where((known >= 6) & (totals >= 0), totals, np.nan)


def recent_weeks(weeks: ArrayLike) -> Floats:
    """The latest weeks, with corrections and all before the outbreak began marked missing."""
    recent = np.array(weeks, dtype=float)[-MOST_WEEKS:]
    has_begun = np.logical_or.accumulate(recent > 0)
    recent[~has_begun | (recent < 0)] = np.nan
    return np.concatenate([np.full(MOST_WEEKS - len(recent), np.nan), recent])


def has_enough(recent: Floats) -> bool:
    return bool(np.isfinite(recent).sum() >= FEWEST_WEEKS)


def enough_weeks(weeks: ArrayLike) -> Floats:
    recent = recent_weeks(weeks)
    if not has_enough(recent):
        raise TooFewWeeksError(int(np.isfinite(recent).sum()))
    return recent
