"""Tables as plain data: rounded text for readers, and exact values for files."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from layouts.content.captions import Caption
from layouts.content.charts import Width
from layouts.words import formats
from layouts.words.formats import Format


@dataclass(frozen=True)
class Cell:
    """A table's number or date: rounded text for readers, and the exact value for files."""

    value: float | date | None
    text: str
    spreadsheet: str = "General"
    mark: str = ""
    """A word that picks the figure out, such as "lowest". `text` starts with it."""

    def marked(self, mark: str) -> "Cell":
        return Cell(self.value, f"{mark} {self.text}", f'"{mark} "{self.spreadsheet}', mark)


def cell(value: float | None, form: Format) -> Cell:
    return Cell(None if value is None else float(value), form.show(value), form.spreadsheet)


def change_cell(difference: float | None, form: Format) -> Cell:
    if difference is None:
        return cell(None, form)
    return Cell(difference, form.change(difference), form.spreadsheet)


def date_cell(value: date | None) -> Cell:
    return Cell(value, formats.short_day(value), "d mmm yyyy")


@dataclass(frozen=True, kw_only=True)
class Table:
    name: str
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str | Cell]]
    """The first entry of each row is its heading."""
    strong_rows: Sequence[int] = ()
    """Totals, or the reader's own row. Negative indices count from the end."""
    footnote: str = ""
    width: Width = "half"
    caption: Caption | None = None

    def is_strong(self, row: int) -> bool:
        return row in self.strong_rows or row - len(self.rows) in self.strong_rows
