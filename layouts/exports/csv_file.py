"""The daily series as CSV: one header row, one row a day and one column a series."""

import io
import math
import re
from collections.abc import Mapping, Sequence
from csv import writer
from datetime import date

from layouts.content.briefing import Briefing
from layouts.content.report import Cell
from layouts.exports.daily import Column, daily_series
from layouts.exports.spells import timeline_in
from layouts.exports.text import APP, cleaned

Field = str | float | date | None

# Where the list separator is a semicolon, Excel starts a new cell after each one.
_FORMULA_START = re.compile(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])")


def csv(briefing: Briefing) -> bytes:
    briefing = cleaned(briefing)
    headings, rows = _data(briefing)
    timeline = timeline_in(briefing.whole_report)
    spells = timeline.in_words if timeline else ""
    about: dict[str, Field] = {
        "Scenario": briefing.scenario_name,
        "Changed settings": briefing.changed,
        **({"Found by": briefing.origin} if briefing.origin else {}),
        **({"Notice": briefing.notice} if briefing.notice else {}),
        "Caveat": briefing.caveat,
        "Source": briefing.source,
        "Made on": briefing.made_on,
        "Made with": f"{APP} {briefing.version}",
        **({"Link": briefing.public_link} if briefing.public_link else {}),
        **({"Measures": spells} if spells else {}),
        **({"Limits": " ".join(limits)} if (limits := briefing.report.limits) else {}),
    }
    return csv_of(headings, rows, about)


def csv_of(
    headings: Sequence[str], rows: Sequence[Sequence[Field]], about: Mapping[str, Field]
) -> bytes:
    """Where the file came from is in the last columns of the first row, to keep it rectangular."""
    text = io.StringIO()
    out = writer(text)
    out.writerow(map(_written, [*headings, *about]))
    for index, row in enumerate(rows):
        extra = [None] * len(about) if index else about.values()
        out.writerow(map(_written, [*row, *extra]))
    # Without a byte-order mark, Excel misreads £ and curly quotes.
    return text.getvalue().encode("utf-8-sig")


def _data(briefing: Briefing) -> tuple[Sequence[str], Sequence[Sequence[Field]]]:
    daily = None if briefing.csv_table else daily_series(briefing.whole_report)
    if daily:
        columns = [daily.days, *(column.values for column in daily.columns)]
        return [daily.label, *map(_heading, daily.columns)], list(zip(*columns, strict=True))
    named = (table for table in briefing.report.tables if table.name == briefing.csv_table)
    table = next(named, briefing.summary)
    rows = [[each.value if isinstance(each, Cell) else each for each in row] for row in table.rows]
    return [table.columns[0] or table.title, *table.columns[1:]], rows


def _heading(column: Column) -> str:
    return column.heading + (" (1 = 100%)" if column.format.suffix == "%" else "")


def _written(value: Field) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return _FORMULA_START.sub(r"\1'", " ".join(value.split()))
    if isinstance(value, date):
        return value.isoformat()
    # Excel reads 15 figures, and takes a number that is smaller than it can hold for text.
    return f"{value if abs(value) > 1e-300 else 0:.15g}" if math.isfinite(value) else ""
