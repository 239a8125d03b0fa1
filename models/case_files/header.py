"""Finds the table among a file's first lines: its separator, its headings and its dates."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice, pairwise, product

from models.case_files import dates, limits, words
from models.case_files.numbers import is_blank, is_number
from models.case_files.reading import CaseFileError, NoDatesError

HEAD_ROWS = 150
_HEAD_BYTES = 400_000
_LONG_LINE = 200
_SEPARATORS = ("\t", ";", ",", "|", " ")

Row = list[str]


@dataclass(frozen=True)
class Header:
    separator: str
    names: list[str]
    lines_above: int
    """How many lines come before the first row of data."""
    date_columns: list[int]
    dates_across: bool = False
    """Whether the date columns are each one day, named in their headings."""
    dates_in_parts: bool = False
    """Whether the date columns make one date together, from the year down."""


def find_header(text: bytes) -> Header:
    head = text[:_HEAD_BYTES].decode(errors="ignore")
    if len(head.strip()) > _LONG_LINE and b"\n" not in text.strip():
        raise CaseFileError("The file is one long line. It needs a row for each day or each case.")
    splits = {mark: list(islice(split_rows(head, mark), HEAD_ROWS)) for mark in separators(head)}
    # Any five-digit count could be a spreadsheet's day number, so those come late.
    for find in (_by_written_dates, _by_parts, _by_serial_dates, _list_of_dates):
        for separator, numbered in splits.items():
            rows, ends = [row for row, _ in numbered], [0, *(end for _, end in numbered)]
            limits.check_at_most(limits.MAX_COLUMNS, max(map(len, rows), default=0), "columns")
            if found := find(rows):
                names, first, columns, across = found
                return Header(separator, names, ends[first], columns, across, find is _by_parts)
    raise NoDatesError(_why_no_table(head, [row for rows in splits.values() for row, _ in rows]))


def separators(head: str) -> list[str]:
    """Those in use, the most regular first. Commas and spaces also occur inside cells."""
    lines = [line for line in re.sub(r'"[^"\n]*"', "", head).split("\n")[:HEAD_ROWS] if line]

    def irregularity(mark: str) -> float:
        widths = Counter(line.count(mark) for line in lines if mark in line)
        return -max(widths.values()) * {",": 0.7, " ": 0.0}.get(mark, 1.0)

    marks = [mark for mark in _SEPARATORS if any(mark in line for line in lines)]
    best = sorted(marks, key=irregularity)[:2]
    # Splitting a delimited file at its spaces would find dates and numbers in any sentence.
    if " " in best[1:] and -irregularity(best[0]) > len(lines) / 3:
        best.pop()
    return best or [","]


def split_rows(head: str, separator: str, whole: bool = False) -> Iterator[tuple[Row, int]]:
    """Each row, with the line that it ends on. A fault ends the rows, unless all are needed."""
    reader = csv.reader(io.StringIO(head), delimiter=separator, skipinitialspace=True)
    try:
        for row in reader:
            yield [words.tidy(cell) for cell in row], reader.line_num
    except csv.Error:
        if whole:
            raise CaseFileError(
                f"The file could not be split into cells at line {reader.line_num:,}. Look for a "
                "quotation mark that is not closed."
            ) from None


def _written_dates(cells: Row) -> list[int]:
    return [at for at, cell in enumerate(cells) if dates.parse(cell)]


def _serial_dates(cells: Row) -> list[int]:
    found = {at: day for at, cell in enumerate(cells) if (day := dates.serial(cell))}
    steps = [(later - day).days for day, later in pairwise(sorted(set(found.values())))]
    filled = sum(map(is_number, cells))
    in_step = max(steps.count(1), steps.count(7)) > len(steps) / 2 and len(found) > filled * 0.9
    return list(found) if in_step or _one_headed_day(cells, list(found), filled) else []


def _one_headed_day(cells: Row, found: list[int], filled: int) -> bool:
    """Day numbers that skip or repeat are believed only under a heading that says "date"."""
    return 0 < len(found) == filled and any(map(words.names_date, cells[: found[0]]))


_Found = tuple[list[str], int, list[int], bool]
_DateFinder = Callable[[Row], list[int]]


def _by_written_dates(rows: list[Row]) -> _Found | None:
    found = _across(rows, _written_dates) or _down(rows, _written_dates)
    only_updates = found and all(words.names_update(found[0][column]) for column in found[2])
    return None if only_updates and (_by_parts(rows) or _by_headed_serials(rows)) else found


def _by_serial_dates(rows: list[Row]) -> _Found | None:
    return _across(rows, _serial_dates) or _down(rows, _serial_dates)


def _by_headed_serials(rows: list[Row]) -> bool:
    found = _by_serial_dates(rows)
    return found is not None and any(words.names_date(found[0][column]) for column in found[2])


def _by_parts(rows: list[Row]) -> _Found | None:
    """Dates that only their headings show: a year, month and day, a year and week, or a week."""
    for at, row in enumerate(rows[:40]):
        year, month, day, week = (
            [column for column, cell in enumerate(row) if names(cell) and _names_only_time(cell)]
            for names in (words.names_year, words.names_month, words.names_day, words.names_week)
        )
        below = [cells for cells in rows[at + 1 :] if len(cells) >= len(row) - 1 and any(cells)]
        for columns in (*product(year, month, day), *product(year, week), *product(week)):
            cells = ([[*each, ""][column] for column in columns] for each in below)
            dated = sum(dates.parse(dates.from_parts(parts)) is not None for parts in cells)
            if len(set(columns)) == len(columns) and dated > len(below) / 2:
                return _distinct(row), at + 1, list(columns), False
    return None


def _names_only_time(heading: str) -> bool:
    return len(heading) < 25 and not words.names_cases(heading)


def _list_of_dates(rows: list[Row]) -> _Found | None:
    """A list of cases needs no number at all, but its dates come more than once."""
    found = _down(rows, _written_dates, False) or _down(rows, _serial_dates, False)
    if found is None:
        return None
    _, first, columns, _ = found
    days = [cell for row in rows[first:] for cell in row[columns[0] : columns[0] + 1] if cell]
    return found if len(set(days)) < len(days) else None


def _across(rows: list[Row], find_dates: _DateFinder) -> _Found | None:
    filled = [(at, row) for at, row in enumerate(rows) if any(row)]
    for place, (at, row) in enumerate(filled[:-1][:39]):
        columns = find_dates(row)
        if len({row[column] for column in columns}) < 3:
            continue
        below = [cells for _, cells in filled[place + 1 : place + 4]]
        beneath = [[cells[column] for column in columns if column < len(cells)] for cells in below]
        if len(find_dates(beneath[0])) > len(beneath[0]) / 2:
            return None
        # In a list of cases, a row of dates has dates and blanks beneath it.
        if any(map(_written_dates, beneath)):
            return None
        if len(columns) > sum(map(bool, row)) / 5:
            return _distinct(row, keep=set(columns)), at + 1, columns, True
    return None


def _down(rows: list[Row], find_dates: _DateFinder, needs_numbers: bool = True) -> _Found | None:
    width = max(map(len, rows), default=0)
    grid = [row + [""] * (width - len(row)) for row in rows]
    dated = [set(find_dates([row[column] for row in grid])) for column in range(width)]
    most = max(map(len, dated), default=0)
    columns = [column for column in range(width) if len(dated[column]) > most / 2]
    with_dates = set().union(*(dated[column] for column in columns))

    def has_number(row: Row) -> bool:
        return any(is_number(cell) for at, cell in enumerate(row) if at not in columns)

    data = [at for at in sorted(with_dates) if has_number(grid[at]) or not needs_numbers]
    if not data:
        return None
    # A line such as "Updated, 1 May 2020, version, 2" is no data if headings come after it.
    headings = [at for at in range(data[min(2, len(data) - 1)]) if at not in with_dates]
    headings = [at for at in headings if _could_be_headings(grid[at], columns)]
    if not headings:
        width = max(len(rows[at]) for at in data)
        return _distinct([""] * width), min(with_dates), columns, False
    at = max(headings[-3:], key=lambda at: (_heading_score(grid[at]), at))
    first = min(row for row in with_dates if row > at)
    usual_width = Counter(len(rows[row]) for row in data).most_common(1)[0][0]
    names = _joined(grid[at - 1] if at else [], rows[at], grid[at + 1] if at + 1 < first else [])
    if usual_width == len(names) + 1 and words.names_date(names[columns[0] - 1]) and columns[0]:
        names = ["", *names]  # R writes no heading over its row numbers.
    return _distinct(names), at + 1, columns, False


def _could_be_headings(row: Row, date_columns: list[int]) -> bool:
    others = [cell for at, cell in enumerate(row) if at not in date_columns and not is_blank(cell)]
    return sum(map(is_number, others)) < len(others) / 2


def _heading_score(row: Row) -> int:
    """Titles, group names and units fill fewer cells than headings, and say less."""
    hints = (words.names_date, words.names_cases, words.names_area)
    cells = {cell for cell in row if cell}
    return len(cells) + sum(any(map(hint, cells)) for hint in hints) * (len(cells) > 1)


def _joined(above: Row, names: Row, below: Row) -> Row:
    """Complete headings that span two rows, such as "Cases" over "New" and "Total"."""

    def unclear(row: Row) -> bool:
        return len(set(filter(None, row))) < sum(map(bool, row))

    if any(part and not name for name, part in zip(names, below, strict=False)):
        above, names = names, below
    elif not unclear(names):
        return [name or (above[at] if above else "") for at, name in enumerate(names)]
    joined, group = [], ""
    for at, name in enumerate(names):
        group = (above[at] if at < len(above) else "") or group
        joined.append(f"{group} {name}".strip())
    return joined


def _distinct(names: Row, keep: set[int] | None = None) -> Row:
    counts = Counter(names)
    return [
        name
        if at in (keep or ()) or (name and counts[name] == 1)
        else f"{name} (column {at + 1})"
        if name
        else f"Column {at + 1}"
        for at, name in enumerate(names)
    ]


def _why_no_table(head: str, rows: list[Row]) -> str:
    cells = [cell for row in rows for cell in row if cell]
    if not head.strip(' \t\n,;|"'):
        return "The file is empty."
    if not cells:
        return "The file starts with a cell too long to read. Check for an unclosed quotation mark."
    if len(_written_dates(cells)) > 1:
        return "The file has dates but no numbers beside them. It needs a count for each day."
    if not any(map(is_number, cells)):
        return "The file has no rows of dates and counts. The template shows what is needed."
    return (
        "No dates were found, either down a column or along a row. "
        "Write them like 2020-03-31, 31/03/2020 or 31 March 2020."
    )
