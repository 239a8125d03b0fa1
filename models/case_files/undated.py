"""Completes a table that has no whole dates: days or weeks with no year, or a bare column."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import timedelta
from itertools import pairwise

from models.case_files import dates, weeks, words
from models.case_files.header import HEAD_ROWS, Row, separators, split_rows
from models.case_files.numbers import is_blank, is_number
from models.case_files.reading import (
    DAY,
    WEEK_LONG,
    CaseFileError,
    Decision,
    NoDatesError,
    Reading,
    asking_to_type,
    quoted,
)
from models.case_files.subjects import subject_of
from models.case_files.table import Table

_MOST_BYTES = 2**20
_PERIODS = {DAY: "A day", WEEK_LONG: "A week"}
_LAST_DATE = "Last day counted"
_WEEK = re.compile(weeks.MARKED)
_WEEK_NUMBER = re.compile(r"[0-4]?[0-9]|5[0-3]")
_Cells = list[tuple[int, int]]


def table_of(text: bytes, title: str, reading: Reading) -> Table:
    try:
        return Table(text, title)
    except NoDatesError:
        if len(text) > _MOST_BYTES:
            raise
        whole = text.decode()
        if completed := _with_year(whole, title, reading):
            return Table(completed, title)
        if bare := _with_days(whole, title, reading):
            return bare
        raise


def asking_last_date(cause: str) -> CaseFileError:
    return asking_to_type("last_date", _LAST_DATE, cause)


def _written(rows: Iterable[Row], separator: str) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def _with_year(text: str, title: str, reading: Reading) -> bytes | None:
    for separator in (mark for mark in separators(text) if mark != " "):
        rows = [row for row, _ in split_rows(text, separator, whole=True)]
        if max(map(len, rows), default=0) < 2:
            continue
        _mark_week_numbers(rows)
        if len(cells := _yearless(rows)) < 2:
            continue
        texts = [rows[row][column] for row, column in cells]
        later = _years_passed(texts)
        titles = " ".join([title, *(cell for row in rows[: cells[0][0]] for cell in row)])
        first = _first_year(texts[0], titles, max(later), reading)
        for (row, column), passed in zip(cells, later, strict=True):
            rows[row][column] += f" {first + passed}"
        return _written(rows, separator)
    return None


def _mark_week_numbers(rows: list[Row]) -> None:
    """Under a heading that says "week", write 12 as W12."""
    for at, row in enumerate(rows[:HEAD_ROWS]):
        for column, heading in enumerate(row[:HEAD_ROWS]):
            if (
                len(heading) < 25
                and words.names_week(heading)
                and not _WEEK.fullmatch(heading)
                and not subject_of(heading)
            ):
                below = [
                    cells
                    for cells in rows[at + 1 :]
                    if "".join(cells[column : column + 1]).isdecimal()
                ]
                if below and all(_WEEK_NUMBER.fullmatch(cells[column]) for cells in below):
                    for cells in below:
                        cells[column] = f"W{cells[column]}"
                    return


def _yearless(rows: list[Row]) -> _Cells:
    """The row or the column that has most dates with no year."""
    lacking = {
        cell for cell in set().union(*rows) if _WEEK.fullmatch(cell) or dates.lacks_year(cell)
    }
    lines: dict[tuple[str, int], _Cells] = {}
    for at, row in enumerate(rows):
        for column in (column for column, cell in enumerate(row) if cell in lacking):
            for line in (("row", at), ("column", column)):
                lines.setdefault(line, []).append((at, column))
    return max(lines.values(), key=len, default=[])


def _years_passed(texts: Sequence[str]) -> list[int]:
    """How many new years each date comes after the earliest, going by the file's order."""
    distinct = list(dict.fromkeys(texts))
    days = dates.guess_days([f"{text} 2020" for text in distinct]).astype(int).tolist()
    day_of = dict(zip(distinct, days, strict=True))
    passed = [0]
    for before, after in pairwise(texts):
        step = day_of[after] - day_of[before]
        # December to January is one short step. Another area starting over is a longer one.
        passed.append(passed[-1] + (step < -340) - (step > 340))
    return [each - min(passed) for each in passed]


def _first_year(example: str, titles: str, new_years: int, reading: Reading) -> int:
    given = reading.options.year.strip()
    label = "Year of the first date"
    if given and not re.fullmatch(weeks.YEAR, given):
        raise asking_to_type("year", label, f"{quoted(given)} is not a year from 1900 to 2100.")
    season = re.search(rf"\b({weeks.YEAR}) ?[-–/] ?(\d\d)?\d\d\b", titles)
    years = sorted(set(re.findall(rf"\b{weeks.YEAR}\b", titles)))
    if new_years:
        years = [season[1]] if season and new_years == 1 else []
    if not given and len(years) != 1:
        cause = f"Dates such as {quoted(example)} have no year. Give the year of the first."
        raise asking_to_type("year", label, cause)
    if not given:
        reading.notes.append(f"The dates have no year, so {years[0]} was taken from the title.")
    reading.record(Decision("year", label, {}), given or years[0])
    return int(given or years[0])


def _with_days(text: str, title: str, reading: Reading) -> Table | None:
    lines = [words.tidy(line).strip('" ,;') for line in text.strip().split("\n")]
    first = next((at for at, line in enumerate(lines) if is_number(line)), len(lines))
    above = [line for line in reversed(lines[:first]) if not is_blank(line)]
    heading = next(filter(subject_of, above), above[0] if above else "")
    cells = lines[first:]
    # Under "day,cases", "1,250" is two cells.
    in_two = any("," in line for line in above[:1]) and all("," in cell for cell in cells)
    if len(cells) < 2 or in_two or not all(is_number(cell) or is_blank(cell) for cell in cells):
        return None
    last = reading.options.last_date
    if last is None:
        cause = "The numbers have no dates. Give the last day that they cover."
        raise asking_last_date(cause)
    reading.record(Decision("last_date", _LAST_DATE, {}), dates.written(last))
    evident = WEEK_LONG if any(map(words.names_week, above)) else DAY
    period = reading.settle(Decision("period", "Each number is for", _PERIODS), evident, "")
    step = 7 if period == WEEK_LONG else 1
    if step * len(cells) > (last - dates.FIRST_DAY).days + 1:
        raise asking_last_date("So many numbers would start before 1900.")
    days = [last - timedelta(step * back) for back in reversed(range(len(cells)))]
    headings = ["Week ending" if period == WEEK_LONG else "Date", heading or "Count"]
    dated = ([str(day), cell] for day, cell in zip(days, cells, strict=True))
    return Table(_written([headings, *dated], "\t"), title, bare=period)
