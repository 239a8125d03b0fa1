"""Lays an area's counts out with one line for each of its parts and one column for each day."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from models.case_files import limits, words
from models.case_files.areas import Area, could_sort_rows
from models.case_files.dates import written
from models.case_files.numbers import Texts, is_blank, read_numbers
from models.case_files.reading import CaseFileError, Decision, Reading, counted, quoted
from models.case_files.records import Records
from models.core.arrays import Days, Floats

_REPEATS = {"add": "Add them up", "last": "Keep the last in the file"}
_MOST_COPIES = 2
Codes = NDArray[np.int64]


@dataclass(frozen=True)
class Grid:
    labels: pd.DataFrame
    """What each line is about, in the columns that tell the lines apart."""
    days: Days
    """In order, with gaps where the file has them."""
    values: Floats


def build_grid(records: Records, area: Area, cells: Texts, reading: Reading) -> Grid:
    """`cells` has a row for each of the area's rows."""
    elsewhere = (cell for at in records.table.numeric for cell in records.table.sample[at][-50:])
    values = read_numbers(cells, elsewhere, reading)
    _note_unreadable(records, area, cells, values, reading)

    days, day_codes = np.unique(
        records.days if records.across else records.days[area.rows], return_inverse=True
    )
    labels = records.labels[area.rows]
    row_days = np.zeros(len(labels), dtype=np.int64) if records.across else day_codes
    columns, lines = _lines(records, area, labels, row_days, reading)
    line_count = int(lines.max()) + 1
    limits.check_at_most(limits.MAX_COUNTS, line_count * len(days), "counts for one area")

    day_codes = day_codes[None, :] if records.across else day_codes[:, None]
    known = ~np.isnan(values)
    slots, values = (lines[:, None] * len(days) + day_codes)[known], values[known]
    grid = _filled(slots, values, line_count, days, reading)
    first_rows = np.unique(lines, return_index=True)[1]
    return Grid(labels.iloc[first_rows][columns].astype(str).reset_index(drop=True), days, grid)


def _lines(
    records: Records, area: Area, labels: pd.DataFrame, days: Codes, reading: Reading
) -> tuple[list[str], Codes]:
    """The columns that tell one day's rows apart, and the line that each row belongs to."""

    def precedence(column: str) -> tuple[int, ...]:
        """Kinds of row, then places from the broadest down, then groups, and codes last."""
        return (
            not words.names_kind(column),
            words.names_code(column),
            column not in area.places,
            not words.names_group(column),
            bool((labels[column] == "").any()),
            labels[column].nunique(),
        )

    columns: list[str] = []
    lines = np.zeros(len(labels), dtype=np.int64)
    distinct = len(pd.unique(days))
    for column in sorted(map(str, labels), key=precedence):
        asked = bool(reading.rows_asked(column))
        if distinct == len(labels) and not asked:
            continue
        if not (asked or column in area.places or could_sort_rows(records, labels[column])):
            continue
        codes = labels[column].cat.codes.to_numpy().astype(np.int64)
        finer = pd.factorize(lines * (codes.max() + 1) + codes)[0].astype(np.int64)
        now_distinct = len(pd.unique(finer * (days.max() + 1) + days))
        if asked or now_distinct > distinct:
            columns, lines, distinct = [*columns, column], finer, now_distinct
    return columns, lines


def _filled(slots: Codes, values: Floats, lines: int, days: Days, reading: Reading) -> Floats:
    grid = np.full(lines * len(days), np.nan)
    grid[slots] = values
    repeated = len(slots) - int((~np.isnan(grid)).sum())
    if repeated:
        differs, copies = grid[slots] != values, np.bincount(slots)
        crowded = slots[differs][0] if differs.any() else copies.argmax()
        example = written(days[crowded % len(days)])
        extra = np.bincount(
            np.arange(len(copies)) % len(days), np.maximum(copies - 1, 0), len(days)
        )
        extra[~reading.in_window(days)] = 0
        # Many equal rows are more likely a list of single cases than a row pasted again.
        are_copies = not differs.any() and copies.max() <= _MOST_COPIES and (values != 1).any()
        rule = reading.settle(
            Decision("repeats", "Rows for the same day", _REPEATS),
            "last" if are_copies else None,
            f"Some days, such as {example}, have several rows"
            f"{' with different counts' if differs.any() else ''}.",
        )
        if rule == "add":
            grid[slots] = np.bincount(slots, values)[slots]
        done = "All were added up" if rule == "add" else "Only the last was counted"
        if extra.any():
            reading.notes.append(
                f"The file has {counted(int(extra.sum()), 'extra row')} for days that it already "
                f"lists, such as {written(days[extra.argmax()])}. {done}."
            )
    return grid.reshape(lines, len(days))


def _note_unreadable(
    records: Records, area: Area, cells: Texts, values: Floats, reading: Reading
) -> None:
    rows, columns = np.nonzero(np.isnan(values) & (cells != ""))
    texts = cells[rows, columns].tolist()
    odd = [at for at, text in enumerate(texts) if not is_blank(text)]
    unusable = len(odd) > np.isfinite(values).sum()
    days = records.days[columns] if records.across else records.days[area.rows][rows]
    asked_for = reading.in_window(days)
    if odd := [at for at in odd if unusable or asked_for[at]]:
        row = records.table.row_number(np.flatnonzero(area.rows)[rows[odd[0]]])
        example = f"{quoted(texts[odd[0]])} on row {row:,}"
        if unusable:
            raise CaseFileError(f"Most of the counts are not numbers, such as {example}.", "column")
        reading.notes.append(
            f"One count is not a number and was treated as missing: {example}."
            if len(odd) == 1
            else f"{len(odd):,} counts are not numbers and were treated as missing, "
            f"such as {example}."
        )
