"""Tells the totals and footnotes in a table from its scenarios."""

import math
import re
from collections.abc import Sequence

from layouts.batch.conventions import amount_in
from layouts.batch.headings import NAME, Column
from models.case_files import numbers
from models.case_files.reading import Reading, some
from models.case_files.words import folded

Numbered = tuple[int, list[str]]

_TOTAL = re.compile(r"(grand |sub ?)?(totals?|sum)")
_HEADED_NOTE = re.compile(r"(sources?|(foot)?notes?|n\.?b\.?) ?\d* ?:", re.IGNORECASE)
_MARKED_NOTE = re.compile(r"[*†‡¹²³]|[\[(]\w[\])] ")
_FOOT_ROWS, _SENTENCE_WORDS = 10, 5


def without_asides(
    rows: Sequence[Numbered], columns: Sequence[Column], reading: Reading
) -> list[Numbered]:
    """A note says what was passed over, so that a scenario taken for a footnote is not lost."""
    settings = [column.at for column in columns if column.name != NAME]
    names = [column.at for column in columns if column.name == NAME]
    setters = [number for number, cells in rows if any(cells[at] for at in settings)]
    kept: list[Numbered] = []
    asides = []
    for number, cells in rows:
        first, *others = filter(None, cells)
        is_beneath = bool(setters and kept) and number > setters[-1]
        is_prose = first.endswith(".") or len(first.split()) >= _SENTENCE_WORDS
        is_total = any(_TOTAL.fullmatch(folded(cells[at])) for at in names or [0]) and all(
            number >= rows[-_FOOT_ROWS:][0][0] and _is_sum(cells[at], kept, at)
            for at in settings
            if cells[at] and (at or names)
        )
        if (
            is_total
            or _HEADED_NOTE.match(first)
            or (_MARKED_NOTE.match(first) and not others)
            or (is_beneath and (is_prose or number > kept[-1][0] + 1))
        ):
            asides.append(f"{number} (“{first[:30]}”)")
        else:
            kept.append((number, cells))
    if asides:
        reading.notes.append(
            f"Totals and notes are not run, so {'rows' if asides[1:] else 'row'} "
            f"{some(asides, quote=False)} {'were' if asides[1:] else 'was'} passed over."
        )
    return kept


def _is_sum(text: str, above: Sequence[Numbered], at: int) -> bool:
    """A "Total" with values of its own may be a total lockdown."""

    def size(cell: str, mark: str) -> float:
        return amount[0] if (amount := amount_in(cell, mark)) else math.nan

    return any(
        math.isclose(size(text, mark), sum(size(row[at], mark) for _, row in above if row[at]))
        for mark in numbers.MARKS
    )
