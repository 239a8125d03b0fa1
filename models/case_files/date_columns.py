"""Chooses what dates each row: one column among several, or a year with its month or week."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from models.case_files import dates, words
from models.case_files.reading import Decision, Reading, as_choices, quoted, some
from models.case_files.table import Table
from models.core.arrays import Days

_MOSTLY_FILLED = 0.95
_PLAIN = ("date", "datum", "data", "fecha")


@dataclass(frozen=True)
class Dating:
    heading: str
    cells: "pd.Series[str]"
    days: Days
    """One for each row, or NaT."""


def date_rows(table: Table, columns: pd.DataFrame, reading: Reading) -> Dating:
    """`columns` holds the table's date columns, by position."""
    found = {table.names[at]: columns[at] for at in table.header.date_columns if at in columns}
    if table.header.dates_in_parts:
        heading, cells = ", ".join(found), _joined(list(found.values()))
    else:
        heading = _choose(found, reading)
        cells = found[heading]
    days = dates.read_days(list(cells.cat.categories), f"{heading} {table.caption}", reading)
    return Dating(heading, cells, days[cells.cat.codes.to_numpy()])


def _joined(parts: list["pd.Series[str]"]) -> "pd.Series[str]":
    codes, distinct = pd.MultiIndex.from_arrays(parts).factorize()
    texts = np.array([dates.from_parts(each) for each in distinct], dtype=object)
    return pd.Series(texts[codes], dtype="category")


def _choose(found: dict[str, "pd.Series[str]"], reading: Reading) -> str:
    if len(found) == 1 and not reading.options.date_column:
        return next(iter(found))
    days = {name: _rough_days(cells) for name, cells in found.items()}
    variety = {name: len(np.unique(each[~np.isnat(each)])) for name, each in days.items()}
    # The day of publication, the same on every row, dates nothing.
    varied = [name for name in found if variety[name] >= min(2, max(variety.values()))]
    filled = {name: int((~np.isnat(each)).sum()) for name, each in days.items()}
    likely = _preferring(varied, lambda name: not words.names_update(name))
    likely = _preferring(likely, lambda name: words.folded(name) in _PLAIN)
    likely = _preferring(likely, lambda name: not words.names_other_event(name))
    fullest = max(filled[name] for name in likely)
    likely = _preferring(likely, lambda name: filled[name] >= _MOSTLY_FILLED * fullest)
    most_varied = max(variety[name] for name in likely)
    likely = _preferring(likely, lambda name: variety[name] > most_varied / 3)
    likely = _preferring(likely, lambda name: not dates.tells_the_time(found[name].cat.categories))
    agreed = all(_in_step(days[likely[0]], days[other]) for other in likely[1:])
    name = reading.settle(
        Decision("date_column", "Date column", as_choices([*likely, *found])),
        likely[0] if agreed else None,
        "More than one column could date the counts.",
    )
    if (others := [other for other in varied if other != name]) and not reading.options.date_column:
        reading.notes.append(
            f"The counts are dated by {quoted(name)}. The file also has {some(others)}."
        )
    return name


def _preferring(names: list[str], is_better: Callable[[str], bool]) -> list[str]:
    return list(filter(is_better, names)) or names


def _rough_days(cells: "pd.Series[str]") -> Days:
    """Good enough to compare columns by, and asks the user nothing."""
    return dates.guess_days(list(cells.cat.categories))[cells.cat.codes.to_numpy()]


def _in_step(days: Days, others: Days) -> bool:
    """Whether two columns give one curve, as the first and last days of a week do."""
    gaps = (others - days)[~np.isnat(days) & ~np.isnat(others)]
    return len(np.unique(gaps)) <= 1
