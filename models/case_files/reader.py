"""From a file's bytes to a daily series, with an account of everything that was decided."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

import numpy as np

from models.case_files import limits, words
from models.case_files.areas import EVERYWHERE, Area, check_rows_asked, choose_area
from models.case_files.case_lists import is_case_list
from models.case_files.columns import Counts, counts_of_rows, read_counts
from models.case_files.dates import written
from models.case_files.reading import (
    CASES,
    CaseFileError,
    Options,
    Reading,
    counted,
    named,
    some,
)
from models.case_files.records import read_records
from models.case_files.running_totals import CUMULATIVE
from models.case_files.series import CaseSeries
from models.case_files.sheets import choose_sheet
from models.case_files.text import plain_text
from models.case_files.undated import table_of
from models.case_files.unfinished import Unfinished, unfinished_days
from models.case_files.workbook import is_workbook
from models.core.arrays import Days, Floats, days_from


def read_cases(
    data: bytes, options: Options | None = None, accepted: Sequence[str] = (CASES,)
) -> CaseSeries:
    """Read counts of any of the `accepted` subjects. A bare column is taken to be the first.

    Raises CaseFileError, which names the cause and any choices that would settle it.
    """
    reading = Reading(options or Options(), accepted=accepted)
    try:
        limits.check_size(len(data))
        if is_workbook(data):
            table = choose_sheet(data, reading)
        else:
            table = table_of(plain_text(data, reading), "", reading)
        records = read_records(table, reading)
        by_rows = is_case_list(records, reading)
        area = choose_area(records, reading, by_rows)
        check_rows_asked(records, area, reading)
        counts = (counts_of_rows if by_rows else read_counts)(records, area, reading)
        return _within_window(counts, unfinished_days(counts.spread, records, area), area, reading)
    except CaseFileError as error:
        error.decisions = reading.decisions
        raise


def _within_window(
    counts: Counts, unfinished: Unfinished, area: Area, reading: Reading
) -> CaseSeries:
    spread = counts.spread
    first = spread.first_day
    last = first + timedelta(len(spread.daily) - 1)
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
    daily, given = spread.daily[window], spread.given[window]
    if np.isnan(daily).all():
        raise CaseFileError(
            f"There are no counts from {written(start)} to {written(end)}.", "start"
        )
    reading.notes += _gaps_and_corrections(days_from(start, len(daily)), daily, given, counts.kind)
    inside = min(unfinished.days - (last - end).days, len(daily))
    asked = reading.options.area
    place = area.place if area.name else asked
    return CaseSeries(
        first_day=start,
        daily=daily,
        counted=counts.subject,
        weekly=spread.weekly,
        unfinished=replace(unfinished, days=inside) if inside > 0 else Unfinished(),
        area=area.name or asked,
        place="" if words.means_whole(place) or named(place, [EVERYWHERE]) else place,
        column=counts.column,
        available=(first, last),
        decisions=list({(made.option, made.label): made for made in reading.decisions}.values()),
        notes=list(dict.fromkeys(reading.notes)),
    )


def _gaps_and_corrections(days: Days, daily: Floats, given: Floats, kind: str) -> list[str]:
    notes = []
    if np.isnan(daily[0]) and not np.isnan(given[0]):
        notes.append(
            f"The running total starts at {given[0]:,.0f} on {written(days[0])}. That includes "
            "earlier counts, so it is left out."
        )
    if len(missing := days[np.isnan(given)]):
        done = (
            "The rise across each gap was shared equally among its days."
            if kind == CUMULATIVE
            else "Missing days are left out, and not counted as zero."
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
