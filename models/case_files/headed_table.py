"""Reads a small table whose headings are known, such as a list of scenarios, as plain text."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice

from models.case_files import limits
from models.case_files.header import HEAD_ROWS, Row, split_rows
from models.case_files.reading import CaseFileError, Decision, Reading, TooLargeError, as_choices
from models.case_files.text import plain_text
from models.case_files.words import folded
from models.case_files.workbook import is_workbook, sheets_as_csv

_SEPARATORS = ("\t", ";", ",", "|")
_HEAD_CHARACTERS = 100_000

IsHeading = Callable[[str], bool]


@dataclass(frozen=True)
class HeadedTable:
    headings: Row
    rows: Sequence[tuple[int, Row]]
    """Each row that holds anything, with its number as a spreadsheet shows it."""
    separator: str
    """A comma for a workbook, whose numbers then have decimal points."""
    is_workbook: bool


def read_table(data: bytes, is_heading: IsHeading, most_rows: int, reading: Reading) -> HeadedTable:
    """The headings are the row, near the top, in which most cells are known."""
    limits.check_size(len(data))
    book = is_workbook(data)
    sheets = sheets_as_csv(data, as_seen=True) if book else {"": plain_text(data, reading)}
    texts = {name: sheet.decode() for name, sheet in sheets.items()}
    starts = {name: found for name, text in texts.items() if (found := _start(text, is_heading))}
    if not starts:
        raise CaseFileError(
            "No heading in the file names a setting of this page. The template has the headings."
            if any(text.strip(" \t\n,;") for text in texts.values())
            else "The file is empty."
        )
    sheet = next(iter(starts))
    if len(starts) > 1 or reading.options.sheet:
        point = Decision("sheet", "Sheet", as_choices(starts))
        sheet = reading.settle(point, None, "More than one sheet could hold the scenarios.")
    separator, at = starts[sheet]
    numbered = islice(enumerate(split_rows(texts[sheet], separator, whole=True), 1), at, None)
    _, (headings, _) = next(numbered)
    filled = (
        (number, row) for number, (row, _) in numbered if any(map(folded, row)) and row != headings
    )
    rows = list(islice(filled, most_rows + 1))
    if len(rows) > most_rows:
        raise TooLargeError(f"The file is over the limit of {most_rows:,} rows. Split it up.")
    if not rows:
        raise CaseFileError("The file has headings, but no rows beneath them.")
    return HeadedTable(headings, rows, "," if book else separator, book)


def _start(text: str, is_heading: IsHeading) -> tuple[str, int] | None:
    """The separator, and how many rows come before the headings."""
    known = {
        (separator, at): sum(map(is_heading, row[: limits.MAX_COLUMNS]))
        for separator in _SEPARATORS
        for at, (row, _) in enumerate(
            islice(split_rows(text[:_HEAD_CHARACTERS], separator), HEAD_ROWS)
        )
    }
    # On a tie the tab comes first, so the commas in a lone column stay inside their cells.
    best = max(known, key=lambda start: known[start], default=None)
    return best if best and known[best] else None
