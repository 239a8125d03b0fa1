"""Gives every day a count, whether the file has a row a day, a row a week, or skips some."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np

from models.case_files import words
from models.case_files.dates import written
from models.case_files.derived import WEEK
from models.case_files.reading import WEEK_LONG, CaseFileError, Decision, Reading, counted
from models.case_files.records import Records, is_weekly
from models.case_files.running_totals import CUMULATIVE, ROLLING
from models.core.arrays import Days, Floats, days_from

FIRST, LAST = "first", "last"
ZERO, MISSING = "zero", "missing"
_WEEK_DATES = {FIRST: "The first day of its week", LAST: "The last day of its week"}
_ABSENT_DAYS = {ZERO: "None", MISSING: "Unknown"}
_FEW_CASES = 10


@dataclass(frozen=True)
class Spread:
    first_day: date
    daily: Floats
    given: Floats
    """What the file says for each day, or NaN."""
    weekly: bool = False
    """Whether every seven days from the first share one count."""


def every_day(days: Days, values: Floats, kind: str, records: Records, reading: Reading) -> Spread:
    weekly = records.numbered_weeks or records.table.bare == WEEK_LONG or is_weekly(days)
    if kind == CUMULATIVE:
        # A week's running total is as it stood at the end of that week.
        spread = _from_running_total(days + (WEEK - 1) * records.numbered_weeks, values)
        return _whole_weeks(spread) if weekly and _in_step(days) else _unpadded(spread, reading)
    if weekly:
        return _from_weeks(days, values, records, reading)
    gaps = np.diff(days).astype(np.int64)
    if len(gaps) > 2 and np.mean((gaps >= 28) & (gaps <= 31)) > 0.8:
        raise CaseFileError(
            "The counts are monthly. Give daily or weekly counts, or a running total."
        )
    if kind == ROLLING:
        reading.notes.append(
            "Each sum was divided by seven and put on the middle day of its week, so the total "
            "is only an estimate."
        )
        days, values = days - WEEK // 2, values / WEEK
    given = _on_calendar(days, values)
    for day in days[1:][_in_weekly_runs(gaps)]:
        end = int((day - days[0]).astype(np.int64)) + 1
        given[end - WEEK : end] = given[end - 1] / WEEK
    if (sparse := days[1:][_in_weekly_runs(gaps) & reading.in_window(days[1:])]).size:
        reading.notes.append(
            f"From {written(sparse[0])}, counts come a week apart. Each was shared equally among "
            "the seven days up to its date."
        )
    return _unpadded(Spread(days[0].item(), given, given), reading)


def _in_step(days: Days) -> bool:
    return not (np.diff(days).astype(np.int64) % WEEK).any()


def _unpadded(spread: Spread, reading: Reading) -> Spread:
    """Some publishers keep a row for every day, with the week's count on one and six zeros."""
    daily = spread.daily.copy()
    reports = np.flatnonzero(np.nan_to_num(daily))
    if len(reports) < 3 or daily[reports].mean() < WEEK:
        return spread
    if not (np.diff(reports) % WEEK).any():
        offset = int(reports[0] % WEEK)
        last_day = spread.first_day + timedelta(offset)
        reading.notes.append(
            f"Only each {last_day:%A} has a count, so the counts were read as weeks that end on it."
        )
        shared = np.repeat(daily[offset::WEEK] / WEEK, WEEK)
        return Spread(last_day - timedelta(WEEK - 1), shared, shared, weekly=True)
    ends = reports[1:][_in_weekly_runs(np.diff(reports))]
    for end in ends:
        daily[end - WEEK + 1 : end + 1] = daily[end] / WEEK
    if (seen := ends[reading.in_window(days_from(spread.first_day, len(daily))[ends])]).size:
        reading.notes.append(
            f"From {written(spread.first_day + timedelta(int(seen[0])))}, only one day a week has "
            "a count. Each was shared equally among the seven days up to its date."
        )
    return replace(spread, daily=daily)


def _whole_weeks(spread: Spread) -> Spread:
    """A weekly running total's first figure is a week's, unless it also holds earlier counts."""
    first = spread.given[0]
    if first > max(10.0, 2 * WEEK * spread.daily[1 : 3 * WEEK].max(initial=0.0)):
        first = np.nan
    daily = np.concatenate([np.full(WEEK, first / WEEK), spread.daily[1:]])
    given = np.repeat(spread.given[::WEEK], WEEK)
    return Spread(spread.first_day - timedelta(WEEK - 1), daily, given, weekly=True)


def _on_calendar(days: Days, values: Floats) -> Floats:
    offsets = (days - days[0]).astype(np.int64)
    given = np.full(offsets[-1] + 1, np.nan)
    given[offsets] = values
    return given


def _in_weekly_runs(gaps: np.ndarray) -> np.ndarray:
    """The gaps that are one of three or more weeks in a row, where daily reports have stopped."""
    weeks = np.pad(gaps == WEEK, 2)
    threes = weeks[:-2] & weeks[1:-1] & weeks[2:]
    return np.asarray(threes[:-2] | threes[1:-1] | threes[2:])


def _from_running_total(days: Days, values: Floats) -> Spread:
    given = _on_calendar(days, values)
    known = np.flatnonzero(~np.isnan(given))
    daily = np.diff(np.interp(np.arange(len(given)), known, values), prepend=0.0)
    # A first total far above the next days' rises is mostly cases from before the file begins.
    if daily[0] > max(10.0, 2 * daily[1:4].max(initial=0.0)):
        daily[0] = np.nan
    return Spread(days[0].item(), daily, given)


def _from_weeks(days: Days, values: Floats, records: Records, reading: Reading) -> Spread:
    if records.numbered_weeks:
        first_day = days[0].item()
        starts, how = days, f"from {first_day:%A} to {first_day + timedelta(WEEK - 1):%A}"
    else:
        # Among rows for every day, a week's count is entered once the week is over.
        evident = (
            LAST if words.names_week_end(records.date_heading) or not records.weekly else FIRST
        )
        end = reading.settle(Decision("week_date", "Each date is", _WEEK_DATES), evident, "")
        starts = days - (WEEK - 1) * (end == LAST)
        how = "up to its date" if end == LAST else "from its date"
    reading.notes.append(f"The counts are weekly. Each was shared among the seven days {how}.")
    weeks = _on_calendar(starts, values)
    week = np.ones(WEEK)
    covered = np.convolve(~np.isnan(weeks), week) > 0
    daily = np.where(covered, np.convolve(np.nan_to_num(weeks), week) / WEEK, np.nan)
    return Spread(starts[0].item(), daily, daily, weekly=_in_step(starts))


def with_absent_days(spread: Spread, listed: Days, reading: Reading) -> Spread:
    """Settle what a day with no row means. `listed` is the days that have a row."""
    daily, days = spread.daily, days_from(spread.first_day, len(spread.daily))
    inside = reading.in_window(days)
    absent = np.isnan(daily) & ~np.isin(days, listed)
    if not (absent & inside).any():
        return spread
    known = np.flatnonzero(~np.isnan(daily))
    expected = np.interp(np.flatnonzero(absent & inside), known, daily[known])
    # Some files list only the days with cases. It shows where counts are small and never zero.
    may_be_zeros = (
        min(len(expected), len(known)) > 2
        and not (daily == 0).any()
        and np.median(expected) <= _FEW_CASES
        and expected.sum() > 0.1 * np.nansum(daily[inside])
    )
    meaning = reading.settle(
        Decision("absent_days", "A day with no row", _ABSENT_DAYS),
        None if may_be_zeros else MISSING,
        f"There is no row for {counted(len(expected), 'day')}, such as "
        f"{written(days[absent & inside][0])}. Were there none, or is the count unknown?",
    )
    if meaning == MISSING:
        return spread
    filled = np.where(absent, 0.0, daily)
    return replace(spread, daily=filled, given=filled)
