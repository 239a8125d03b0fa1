"""Reads a whole column of numbers by one rule for its points and commas."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from models.case_files.reading import Decision, Reading, quoted
from models.core.arrays import Floats

Texts = NDArray[Any]
"""An array of numpy's variable-width strings."""

POINT, COMMA = "point", "comma"
MARKS = {POINT: "Point (1,234.5)", COMMA: "Comma (1.234,5)"}
_FORMS = {
    mark: re.compile(
        rf"[+-]?(\d+|[1-9]\d{{0,2}}({group}\d{{2,3}})*{group}\d{{3}}|(?={decimal}\d))"
        rf"({decimal}\d*)?([eE][+-]?\d+)?"
    )
    for mark, group, decimal in ((POINT, ",", r"\."), (COMMA, r"\.", ","))
}
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_FOOTNOTE = re.compile(r"([*†‡¹²³⁴]+|\[[^\]]{1,12}\]|\([a-z]\))$")
_NOTHING = re.compile(r"(?i)[-–—.:?]*|n/?a|n\.[ad]\.|nan|null|none|\[.\]|#.*")
_LARGEST = 1e11


def _bare(text: str) -> str:
    text = text.strip()
    if len(text) > 40:
        return "too long"
    text = unicodedata.normalize("NFKC", _FOOTNOTE.sub("", text)).strip("'=\" ")
    return _SPACED_THOUSANDS.sub("", text.replace("−", "-").replace("–", "-"))


def marks_of(text: str) -> list[str]:
    """The decimal marks under which this is a number."""
    bare = _bare(text)
    return [mark for mark, form in _FORMS.items() if form.fullmatch(bare)]


def is_number(text: str) -> bool:
    return text.isdecimal() or bool(marks_of(text.removesuffix("%")))


def is_blank(text: str) -> bool:
    """Empty, or one of the ways of writing that there is no figure."""
    return bool(_NOTHING.fullmatch(text.strip()))


def read_numbers(cells: Texts, elsewhere: Iterable[str], reading: Reading) -> Floats:
    """Each cell's number, or NaN. `elsewhere` is other cells of the file, as evidence."""
    plain = np.strings.isdecimal(cells) & (np.strings.str_len(cells) < 12)
    numbers = np.full(cells.shape, np.nan)
    np.copyto(numbers, cells, where=plain, casting="unsafe")
    codes, texts = pd.factorize(cells[~plain].astype(object))
    mark = _decimal_mark(list(texts), bool(plain.any()), elsewhere, reading)
    numbers[~plain] = np.array([number_in(text, mark) for text in texts], dtype=np.float64)[codes]
    return numbers


def number_in(text: str, mark: str) -> float:
    bare = _bare(text)
    if not _FORMS[mark].fullmatch(bare):
        return math.nan
    value = float(
        bare.replace(",", "") if mark == POINT else bare.replace(".", "").replace(",", ".")
    )
    return value if abs(value) < _LARGEST else math.nan


def evident_mark(marks: Iterable[list[str]]) -> str | None:
    votes = [only[0] for only in marks if len(only) == 1]
    return max(MARKS, key=votes.count) if votes else None


def _decimal_mark(
    texts: list[str], has_plain: bool, elsewhere: Iterable[str], reading: Reading
) -> str:
    marks = {text: marks_of(text) for text in texts}
    if evident := evident_mark(marks.values()):
        return evident
    either_way = [text for text in texts if marks[text] and ("." in text or "," in text)]
    if not either_way:
        return POINT
    example = either_way[0]
    as_thousands = POINT if "," in example else COMMA
    # Cases are whole, so 987 beside 1.234 makes the point a thousands separator.
    if has_plain or any(_bare(text).isdecimal() for text in texts):
        evident = as_thousands
    else:
        evident = evident_mark(map(marks_of, elsewhere)) or (POINT if "," in example else None)
    mark = reading.settle(
        Decision("decimal_mark", "Decimal mark", MARKS),
        evident,
        f"The decimal mark is ambiguous: {quoted(example)} could be in thousands or a fraction.",
    )
    if not reading.options.decimal_mark and (mark == COMMA or not has_plain):
        reading.notes.append(f"{quoted(example)} was read as {number_in(example, mark):g}.")
    return mark
