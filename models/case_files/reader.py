"""From a file's bytes to a daily series, with an account of everything that was decided."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np

from models.case_files import limits, words
from models.case_files.areas import Area, choose_area
from models.case_files.case_lists import is_case_list
from models.case_files.columns import Counts, counts_of_rows, read_counts
from models.case_files.dates import ORDER_ALIASES, written
from models.case_files.reading import CaseFileError, Decision, Options, Reading, counted, some
from models.case_files.records import read_records
from models.case_files.running_totals import CUMULATIVE
from models.case_files.sheets import choose_sheet
from models.case_files.table import Table
from models.case_files.text import plain_text
from models.case_files.workbook import is_workbook
from models.core.arrays import Days, Floats, days_from


@dataclass(frozen=True, kw_only=True)
class CaseSeries:
    first_day: date
    daily: Floats
    """New cases on each day from the first. NaN is a missing day; corrections stay negative."""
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


def read_cases(data: bytes, options: Options | None = None) -> CaseSeries:
    """Raises CaseFileError, which names the cause and any choices that would settle it."""
    options = options or Options()
    order = ORDER_ALIASES.get(words.folded(options.date_order), options.date_order)
    reading = Reading(replace(options, date_order=order))
    try:
        limits.check_size(len(data))
        table = (
            choose_sheet(data, reading) if is_workbook(data) else Table(plain_text(data, reading))
        )
        records = read_records(table, reading)
        by_rows = is_case_list(records, reading)
        area = choose_area(records, reading, by_rows)
        counts = (counts_of_rows if by_rows else read_counts)(records, area, reading)
        return _within_window(counts, area, reading)
    except CaseFileError as error:
        error.decisions = reading.decisions
        raise


def _within_window(counts: Counts, area: Area, reading: Reading) -> CaseSeries:
    first = counts.first_day
    last = first + timedelta(len(counts.daily) - 1)
    start, end = reading.options.start or first, reading.options.end or last
    covered = f"The counts run from {written(first)} to {written(last)}."
    if start > last:
        raise CaseFileError(f"The start, {written(start)}, is too late. {covered}", "start")
    if end < first:
        raise CaseFileError(f"The end, {written(end)}, is too early. {covered}", "end")
    if end < start:
        raise CaseFileError(f"The end, {written(end)}, is before the start.", "end")
    if start < first or end > last:
        reading.notes.append(f"{covered} Days outside that were left out.")
    start, end = max(start, first), min(end, last)
    window = slice((start - first).days, (end - first).days + 1)
    daily, given = counts.daily[window], counts.given[window]
    if np.isnan(daily).all():
        raise CaseFileError(
            f"There are no counts from {written(start)} to {written(end)}.", "start"
        )
    reading.notes += _gaps_and_corrections(days_from(start, len(daily)), daily, given, counts.kind)
    return CaseSeries(
        first_day=start,
        daily=daily,
        area=area.name or reading.options.area,
        place=area.place if area.name else reading.options.area,
        column=counts.column,
        available=(first, last),
        decisions=reading.decisions,
        notes=reading.notes,
    )


def _gaps_and_corrections(days: Days, daily: Floats, given: Floats, kind: str) -> list[str]:
    notes = []
    if np.isnan(daily[0]) and not np.isnan(given[0]):
        notes.append(
            f"The running total starts at {given[0]:,.0f} on {written(days[0])}. That includes "
            "earlier cases, so it is left out of the total and the fit."
        )
    if len(missing := days[np.isnan(given)]):
        done = (
            "The rise across each gap was shared equally among its days."
            if kind == CUMULATIVE
            else "Missing days are left out of the fit, not counted as zero."
        )
        dates = some(map(written, missing), quote=False)
        notes.append(f"The count is missing on {counted(len(missing), 'day')}: {dates}. {done}")
    if len(negative := np.flatnonzero(daily < 0)):
        falls = some((f"−{-daily[at]:,.0f} on {written(days[at])}" for at in negative), quote=False)
        notes.append(
            f"The count is negative on {counted(len(negative), 'day')}: {falls}. "
            "Negative counts are kept as corrections, so the total matches the file’s."
        )
    return notes
