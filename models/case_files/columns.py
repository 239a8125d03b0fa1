"""Finds the column of cases, and reads an area's daily counts from it."""

from dataclasses import dataclass, replace
from datetime import date
from difflib import get_close_matches

import numpy as np

from models.case_files import limits, words
from models.case_files.areas import Area
from models.case_files.case_lists import BY_ROWS, count_rows
from models.case_files.dates import written
from models.case_files.grid import build_grid
from models.case_files.numbers import Texts, is_blank
from models.case_files.parts import combine
from models.case_files.reading import (
    CaseFileError,
    Decision,
    Reading,
    as_choices,
    asking,
    named,
    quoted,
)
from models.case_files.records import Records, is_weekly
from models.case_files.roles import Role, roles_of
from models.case_files.running_totals import CUMULATIVE, DAILY, kind_of_counts
from models.case_files.spacing import MISSING, every_day, with_absent_days
from models.core.arrays import Floats

_MOST_COMPARED = 4
_MOST_OFFERED = 20
_PLAUSIBLE = (Role.CASES, Role.CASE_NUMBER, Role.COUNT, Role.UNKNOWN)


@dataclass(frozen=True)
class Counts:
    column: str
    kind: str
    first_day: date
    daily: Floats
    given: Floats
    """What the file says for each day, or NaN."""


def counts_of_rows(records: Records, area: Area, reading: Reading) -> Counts:
    spread = every_day(*count_rows(records, area, reading), DAILY, records, reading)
    daily = np.nan_to_num(spread.daily)
    return Counts(BY_ROWS, DAILY, spread.first_day, daily, daily)


def read_counts(records: Records, area: Area, reading: Reading) -> Counts:
    table = records.table
    if records.across:
        columns = table.header.date_columns
        limits.check_at_most(
            limits.MAX_COUNTS, int(area.rows.sum()) * len(columns), "counts for one area"
        )
        return _counts("", table.cells(columns, area.rows), records, area, reading)
    name = _choose_column(records, area, reading)
    cells = table.cells([records.measures[name]], area.rows)
    try:
        _check_filled(name, cells, records, area, reading)
        return _counts(name, cells, records, area, reading)
    except CaseFileError as error:
        if error.option != "column" or error.question:
            raise
        point = Decision("column", "Column", as_choices(_others_filled(name, records, area)))
        raise asking(point, error.cause) from None


def _has_counts(cells: Texts) -> bool:
    return any(not is_blank(cell) and cell.strip("0., ") for cell in set(cells.ravel().tolist()))


def _others_filled(name: str, records: Records, area: Area) -> list[str]:
    """The other columns that could be cases, and that have figures for this area."""
    roles = roles_of(records)
    others = [other for other in records.measures if other != name and roles[other] in _PLAUSIBLE]
    if not (others := others[:_MOST_OFFERED]):
        return []
    cells = records.table.cells([records.measures[other] for other in others], area.rows)
    return [other for at, other in enumerate(others) if _has_counts(cells[:, at])]


def _check_filled(name: str, cells: Texts, records: Records, area: Area, reading: Reading) -> None:
    """A column of zeros is no answer while another column has figures."""
    if (
        not reading.options.column
        and not _has_counts(cells)
        and _others_filled(name, records, area)
    ):
        raise _no_counts(name, area)


def _no_counts(name: str, area: Area) -> CaseFileError:
    place = f" for {quoted(area.name)}" if area.name else ""
    return CaseFileError(f"{quoted(name) if name else 'The file'} has no counts{place}.", "column")


def _counts(name: str, cells: Texts, records: Records, area: Area, reading: Reading) -> Counts:
    grid = build_grid(records, area, cells, reading)
    values = combine(grid, records, area, reading)
    known = ~np.isnan(values)
    if not known.any():
        raise _no_counts(name, area)
    headings = _headings(name, records, area, reading)
    days = grid.days[known]
    weekly = records.weekly or is_weekly(days)
    table = records.table
    # Where the heading does not say what is counted, a title above the table may.
    title = table.title if words.names_cases(headings[0]) else f"{table.title} {table.caption}"
    kind = kind_of_counts(headings, title.strip(), values, weekly, reading)
    if not known[0] and not reading.options.start:
        reading.notes.append(f"The rows before {written(days[0])} have no count.")
    if not known[-1] and not reading.options.end:
        reading.notes.append(f"The rows after {written(days[-1])} have no count.")
    spread = every_day(days, values[known], kind, records, reading)
    if kind == DAILY:
        spread = with_absent_days(spread, grid.days, reading)
    return Counts(name, kind, spread.first_day, spread.daily, spread.given)


def _headings(name: str, records: Records, area: Area, reading: Reading) -> list[str]:
    """What the figures are called. Where rows name the measure, their label is a heading too."""
    chosen = {
        made.label: made.choices[made.value] for made in reading.decisions if made.option == "rows"
    }
    labels = [label for label in chosen.values() if words.names_cases(label)]
    for column in filter(words.names_measure, map(str, records.labels)):
        values = records.labels[column][area.rows].unique()
        if column in chosen or len(values) != 1:
            labels += [chosen[column]] if column in chosen else []
            continue
        labels.append(label := str(values[0]))
        if not words.names_cases(name) and words.names_other_outcome(label):
            reading.settle_rows(
                Decision("rows", column, {f"{column}: {label}": label}),
                None,
                f"The figures are of {quoted(label)}, which may not be cases.",
            )
    telling = [label for label in labels if words.names_cases(label)]
    return list(dict.fromkeys([*telling, name, *labels]))


def _choose_column(records: Records, area: Area, reading: Reading) -> str:
    roles = roles_of(records)
    names = [name for name in records.measures if roles[name] is not Role.SERIAL]
    plausible = [name for name in names if roles[name] in _PLAUSIBLE]
    likely = [name for name in plausible if words.names_cases(name)]
    # New cases are offered first, as a total may be of those still ill.
    likely.sort(key=lambda name: (_is_flag(records, name), not words.names_daily(name)))
    candidates = likely or plausible
    # A place with few cases can have a column of 0s and 1s, so that much may still be chosen.
    offered = [name for name in names if roles[name] is not Role.LABEL]
    offered += [name for name in names if named(reading.options.column, [name])]
    by_rows = [BY_ROWS] * (records.uneven or not offered)
    point = Decision("column", "Column", as_choices([*candidates, *offered, *by_rows]))

    if not offered:
        raise asking(point, "The file has dates, but no column of counts.")

    evident = None
    if not area.name and reading.options.area:
        evident = _column_of_area(names, point, reading)
    if not evident and not reading.options.column:
        if 1 < len(candidates) <= _MOST_COMPARED:
            candidates = _without_running_totals(candidates, records, area, reading)
        evident = candidates[0] if len(candidates) == 1 else None
        if evident and not likely and len(names) > 1:
            reading.notes.append(f"No heading mentions cases, so {quoted(evident)} was used.")
    doubt = "More than one column could" if candidates else "No column is headed as if it would"
    return reading.settle(point, evident, f"{doubt} hold the cases.")


def _column_of_area(names: list[str], point: Decision, reading: Reading) -> str | None:
    """With no column of areas, each area may have a column of its own."""
    area = reading.options.area
    if found := named(area, names):
        return found
    by_spelling = {words.folded(name): name for name in names}
    near = [by_spelling[key] for key in get_close_matches(words.folded(area), by_spelling, 3, 0.75)]
    if near and not reading.options.column:
        question = replace(point, choices=as_choices([*near, *point.choices]))
        raise asking(question, f"No column is called {quoted(area)}.")
    reading.notes.append(f"The file has no column of areas, so it was taken as {quoted(area)}.")
    return None


def _is_flag(records: Records, name: str) -> bool:
    """Whether a column may only mark its rows, as Germany's "NeuerFall" marks new reports."""
    return set(records.table.sample[records.measures[name]]) <= {"-1", "0", "1"}


def _without_running_totals(
    names: list[str], records: Records, area: Area, reading: Reading
) -> list[str]:
    """Drop any column that is only another's running total, as both give the same series."""
    cells = records.table.cells([records.measures[name] for name in names], area.rows)
    options = replace(reading.options, counts=DAILY, absent_days=MISSING)
    read = []
    for at, name in enumerate(names):
        try:
            read.append(_counts(name, cells[:, [at]], records, area, Reading(options)))
        except CaseFileError as error:
            # A doubt about the rows holds for every column, so it is the one to settle first.
            if error.option in ("area", "rows", "repeats") and not read:
                raise
    pairs = [(day, total) for day in read for total in read if _adds_up_to(day, total)]
    spare = {pair[reading.options.counts != CUMULATIVE].column for pair in pairs}
    return [name for name in names if name not in spare]


def _adds_up_to(daily: Counts, total: Counts) -> bool:
    known = np.flatnonzero(~np.isnan(total.given))
    rises, days = np.diff(total.given[known]), known[1:] + (total.first_day - daily.first_day).days
    shared = (days >= 0) & (days < len(daily.given))
    new = np.nan_to_num(daily.given[days[shared]])
    return daily is not total and bool(np.abs(new - rises[shared]).sum() < 0.02 * np.abs(new).sum())
