"""Gives each row of a table its day and its labels, whichever way the dates run."""

import re
from dataclasses import dataclass
from typing import cast

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from models.case_files import limits, words
from models.case_files.date_columns import date_rows
from models.case_files.dates import is_week, read_days
from models.case_files.numbers import is_number
from models.case_files.reading import WEEK_LONG, CaseFileError, Reading, named, quoted
from models.case_files.table import Mask, Table
from models.core.arrays import Days
from models.runtime.caching import cached_property

_MOST_LABELS = 20
_MOST_RESPELT = 20_000
_FRACTION = re.compile(r"[.,]0*[1-9]")


@dataclass(frozen=True)
class Records:
    table: Table
    labels: pd.DataFrame
    """The columns that say what a row is about, by name."""
    days: Days
    """One for each row, or for each date column when the dates run across."""
    usable: Mask
    """The rows of data, as against blank rows, totals and footnotes."""
    measures: dict[str, int]
    """The position of each column of numbers, by name. Empty when the dates run across."""
    date_heading: str
    blank_dates: Mask
    numbered_weeks: bool
    """Whether the days are the first days of weeks that the file gives by number."""

    @property
    def across(self) -> bool:
        return self.table.header.dates_across

    @cached_property
    def _rows_a_day(self) -> tuple[Days, NDArray[np.intp]]:
        return np.unique(self.days if self.across else self.days[self.usable], return_counts=True)

    @property
    def days_repeat(self) -> bool:
        return bool(self._rows_a_day[1].max() > 1)

    @property
    def uneven(self) -> bool:
        """Whether the number of rows changes from day to day, as in a list of cases."""
        rows = self._rows_a_day[1]
        return bool(np.bincount(rows).max() < 0.7 * len(rows))

    @cached_property
    def weekly(self) -> bool:
        by_week = self.numbered_weeks or self.table.bare == WEEK_LONG
        return by_week or is_weekly(self._rows_a_day[0])

    def measure_named(self, heading: str) -> str:
        """What a heading says once the file's own period is taken as read."""
        return words.without_week(heading) if self.weekly else heading


def is_weekly(days: Days) -> bool:
    gaps = np.diff(days).astype(np.int64)
    return len(gaps) > 1 and bool(np.median(gaps) == 7 and np.mean(gaps >= 6) > 0.8)


def read_records(table: Table, reading: Reading) -> Records:
    names, date_columns = table.names, table.header.date_columns
    codes = [column for column in table.numeric if _is_numbered_label(table, column)]
    # Counts by age have headings like a code's, such as "Age 20-29".
    if len(codes) == len(table.numeric) and not table.header.dates_across:
        codes = []
    codes = [column for column in codes if not named(reading.options.column, [names[column]])]
    measures = [column for column in table.numeric if column not in codes]
    texts = [at for at, cells in table.sample.items() if cells and at not in table.numeric]
    # A label that is nearly always blank can be missing from the sample.
    rare = [at for at, cells in table.sample.items() if not cells and words.names_area(names[at])]
    kept = [column for column in (*texts, *codes, *rare) if not _names_each_row(table, column)]
    label_columns = sorted(kept[:_MOST_LABELS])
    spare = len(names)

    if table.header.dates_across:
        probes = sorted({date_columns[0], date_columns[len(date_columns) // 2], date_columns[-1]})
        columns = table.labels([*label_columns, *probes, spare])
        heading, written = "", [names[column] for column in date_columns]
        days, blank = read_days(written, table.caption, reading), np.zeros(len(columns), dtype=bool)
        usable = np.logical_or.reduce([_holds_number(columns[probe]) for probe in probes])
        if np.isnat(days).any():
            unreal = written[int(np.isnat(days).argmax())]
            raise CaseFileError(f"The heading {quoted(unreal)} is not a real date.")
    else:
        columns = table.labels([*label_columns, *date_columns[:_MOST_LABELS], spare])
        dating = date_rows(table, columns, reading)
        heading, written, days = dating.heading, list(dating.cells.cat.categories), dating.days
        usable, blank = ~np.isnat(days), (dating.cells == "").to_numpy()
        _note_undated(table, dating.cells[~usable & ~blank], reading)

    limits.check_at_most(limits.MAX_ROWS, int(usable.sum()), "rows")
    if not usable.any():
        raise CaseFileError("No row of the file has both a real date and a count.")
    if (spilled := usable & _holds_number(columns[spare])).any():
        raise CaseFileError(
            f"Row {table.row_number(int(spilled.argmax())):,} has more cells than there are "
            "headings. A number such as 1,234 needs quotation marks when commas separate the cells."
        )
    spelt = {names[column]: _one_spelling(columns[column]) for column in label_columns}
    labels = pd.DataFrame(spelt, index=columns.index)
    by_name = {} if table.header.dates_across else {names[at]: at for at in measures}
    numbered_weeks = sum(map(is_week, written[:20])) > len(written[:20]) / 2
    return Records(table, labels, days, usable, by_name, heading, blank, numbered_weeks)


def _is_numbered_label(table: Table, column: int) -> bool:
    """Whether a column of numbers holds codes for places or groups, and not counts."""
    name = table.names[column]
    if words.names_cases(name) or any(map(_FRACTION.search, table.sample[column])):
        return False
    short_place = words.folded(name) in ("dep", "reg", "region", "area", "district", "county")
    return short_place or words.names_code(name) or words.names_group(name)


def _names_each_row(table: Table, column: int) -> bool:
    """Whether no value comes twice in a large sample. Such a column would only cost memory."""
    cells = table.sample[column]
    return not table.header.dates_across and len(set(cells)) == len(cells) > 1500


def _one_spelling(cells: "pd.Series[str]") -> "pd.Series[str]":
    """Write "ENGLAND" and "England." as "England", if that is the commonest way."""
    if len(cells.cat.categories) > _MOST_RESPELT:
        return cells
    usual: dict[str, str] = {}
    spelling = {
        text: usual.setdefault(words.folded(text) or text, text)
        for text in map(str, cells.value_counts().index)
    }
    if len(usual) == len(spelling):
        return cells
    return cast("pd.Series[str]", cells.map(spelling).astype("category"))


def _holds_number(cells: "pd.Series[str]") -> Mask:
    numbers = np.array([is_number(text) for text in cells.cat.categories], dtype=bool)
    return np.asarray(numbers[cells.cat.codes.to_numpy()])


def _note_undated(table: Table, cells: "pd.Series[str]", reading: Reading) -> None:
    if len(cells):
        example = f"{quoted(cells.iloc[0])} on row {table.row_number(cells.index[0]):,}"
        reading.notes.append(
            f"One row has no readable date and was left out: {example}."
            if len(cells) == 1
            else f"{len(cells):,} rows have no readable date and were left out, such as {example}."
        )
