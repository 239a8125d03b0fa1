"""The counts that a file was found to hold, with an account of how it was read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np

from models.case_files.derived import WEEK
from models.case_files.reading import CaseFileError, Decision, Options, Reading
from models.case_files.unfinished import Unfinished
from models.core.arrays import Floats

_DROP, _KEEP = "drop", "keep"
_LAST_DAYS = Decision("last_days", "The last counts", {_DROP: "Leave them out", _KEEP: "Use them"})


@dataclass(frozen=True, kw_only=True)
class CaseSeries:
    first_day: date
    daily: Floats
    """The new count on each day from the first. NaN is a missing day; corrections stay negative."""
    counted: str
    """One of `SUBJECTS`."""
    weekly: bool
    """Whether the file gives weeks, each of which `daily` shares among its seven days."""
    unfinished: Unfinished
    """The last days of `daily`, if their counts seem to be still coming in."""
    area: str
    place: str
    """The area's name, even if it was chosen by its code. Empty if the file gives it none."""
    column: str
    available: tuple[date, date]
    """The first and last days that the file has for this area."""
    decisions: Sequence[Decision]
    notes: Sequence[str]

    @property
    def last_day(self) -> date:
        return self.first_day + timedelta(len(self.daily) - 1)

    @property
    def total(self) -> float:
        return round(float(np.nansum(self.daily)), 6)

    def entries(self) -> tuple[date, Floats]:
        """The first day, and a count for each day or, if `weekly`, for each whole week."""
        if not self.weekly:
            return self.first_day, self.daily
        skipped = (self.available[0] - self.first_day).days % WEEK
        days = self.daily[skipped:]
        weeks = days[: len(days) // WEEK * WEEK].reshape(-1, WEEK).sum(axis=1)
        return self.first_day + timedelta(skipped), weeks.round(6)


def only_finished(series: CaseSeries, options: Options) -> CaseSeries:
    """For a use that has no place for unfinished days. Asks, unless the file marks them."""
    unfinished = series.unfinished
    if not unfinished.days:
        return series
    reading = Reading(options, list(series.decisions), list(series.notes))
    chose_the_end = options.end is not None and options.end <= series.available[1]
    evident = _DROP if unfinished.marked else _KEEP if chose_the_end else None
    try:
        drop = reading.settle(_LAST_DAYS, evident, unfinished.reason) == _DROP
        if drop and unfinished.days == len(series.daily):
            raise CaseFileError(f"{unfinished.reason} Choose an earlier start.", "start")
    except CaseFileError as error:
        error.decisions = reading.decisions
        raise
    done = "left out" if drop else "used as they stand"
    return replace(
        series,
        daily=series.daily[: -unfinished.days] if drop else series.daily,
        unfinished=Unfinished(),
        decisions=reading.decisions,
        notes=[*series.notes, f"{unfinished.reason} The last counts were {done}."],
    )
