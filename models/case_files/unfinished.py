"""Finds the last days of a series whose counts are still coming in."""

import re
from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from models.case_files import words
from models.case_files.areas import Area
from models.case_files.dates import written
from models.case_files.derived import WEEK
from models.case_files.records import Records
from models.case_files.spacing import Spread
from models.case_files.table import Mask

MOST_DAYS = 14
_MOST_LOW_DAYS = 4
_FAR_BELOW = 1 / 3
_BEYOND_CHANCE = 20
"""Below this many a day, a fall to a third is too often luck."""
_YES, _NO = ("1", "1 0", "true", "yes", "y", "x"), ("0", "0 0", "false", "no", "n")
_PROVISIONAL = re.compile(r"[\[(]p[\])]\s*$")
_STARRED = re.compile(r"[*†]\s*$")
_MOST_COLUMNS = 30


@dataclass(frozen=True)
class Unfinished:
    days: int = 0
    reason: str = ""
    marked: bool = False
    """Whether the file itself says so."""


def unfinished_days(spread: Spread, records: Records, area: Area) -> Unfinished:
    marked = _marked(spread, records, area)
    return marked if marked.days else _far_below(spread)


def _marked(spread: Spread, records: Records, area: Area) -> Unfinished:
    if records.across:
        return Unfinished()
    days = records.days[area.rows]
    last_day = spread.first_day + timedelta(len(spread.daily) - 1)
    # The rows just before the longest run that counts show whether the marks go further back.
    recent = (days <= np.datetime64(last_day)) & (days > np.datetime64(last_day) - 2 * MOST_DAYS)
    rows = area.rows.copy()
    rows[area.rows] = recent
    marks, days = _marked_rows(records, rows), days[recent]
    if marks.all() or not marks.any():
        return Unfinished()
    dated = len(np.unique(days[days > days[~marks].max()]))
    count = dated * WEEK if spread.weekly else dated
    if not 0 < count <= MOST_DAYS:
        return Unfinished()
    first = written(last_day - timedelta(count - 1))
    return Unfinished(count, f"The file marks its counts from {first} as incomplete.", marked=True)


def _marked_rows(records: Records, rows: Mask) -> Mask:
    table = records.table
    footnoted = any(map(words.names_unfinished, table.margins.splitlines()))
    marks = np.zeros(int(rows.sum()), dtype=bool)
    columns = range(min(len(table.names), _MOST_COLUMNS))
    for name, cells in zip(table.names, table.cells(columns, rows).T, strict=False):
        flags = _YES if words.names_unfinished(name) else _NO if words.names_finished(name) else ()
        texts = cells.tolist()
        marking = {
            text
            for text in set(texts)
            if words.folded(text) in flags
            or words.names_unfinished(text)
            or _PROVISIONAL.search(text)
            or (footnoted and _STARRED.search(text))
        }
        marks |= np.array([text in marking for text in texts], dtype=bool)
    return marks


def _far_below(spread: Spread) -> Unfinished:
    """A whole week is the yardstick for a day, so that a usual weekend dip does not count."""
    step, before = (WEEK, 1) if spread.weekly else (1, WEEK)
    counts = spread.daily[::step] * step
    for low in range(1 if spread.weekly else _MOST_LOW_DAYS, 0, -1):
        earlier, last = counts[-low - before : -low], counts[-low:]
        if len(earlier) < before or np.isnan(earlier).sum() > before // 2:
            continue
        least = np.nanmin(earlier)
        if least >= _BEYOND_CHANCE and (last < _FAR_BELOW * least).all():
            first = spread.first_day + timedelta(len(spread.daily) - low * step)
            when = f"the week from {written(first)}" if spread.weekly else written(first)
            return Unfinished(
                low * step,
                f"The count falls from {earlier[~np.isnan(earlier)][-1]:,.0f} to {last[0]:,.0f} "
                f"{'in' if spread.weekly else 'on'} {when}, so it may still be coming in.",
            )
    return Unfinished()
