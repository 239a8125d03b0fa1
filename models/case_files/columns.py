"""Finds the column of counts, and reads an area's daily counts from it."""

from dataclasses import dataclass, replace
from difflib import get_close_matches

import numpy as np

from models.case_files import limits, subjects, words
from models.case_files.areas import EVERYWHERE, Area
from models.case_files.case_lists import BY_ROWS, count_rows
from models.case_files.dates import written
from models.case_files.derived import WEEK
from models.case_files.grid import build_grid
from models.case_files.numbers import Texts, is_blank
from models.case_files.parts import add_columns, combine
from models.case_files.reading import (
    CASES,
    CaseFileError,
    Decision,
    Reading,
    as_choices,
    asking,
    named,
    quoted,
    some,
)
from models.case_files.records import Records, is_weekly
from models.case_files.roles import Role, roles_of
from models.case_files.running_totals import CUMULATIVE, DAILY, kind_of_counts
from models.case_files.spacing import MISSING, Spread, every_day, with_absent_days
from models.case_files.subjects import plainly_counts, settle_subject, subject_of
from models.core.arrays import Days, Floats

_MOST_COMPARED = 4
_MOST_OFFERED = 20
_PLAUSIBLE = (Role.CASES, Role.CASE_NUMBER, Role.COUNT, Role.UNKNOWN)


@dataclass(frozen=True)
class Counts:
    column: str
    kind: str
    subject: str
    spread: Spread


def counts_of_rows(records: Records, area: Area, reading: Reading) -> Counts:
    said = [records.date_heading] * (subject_of(records.date_heading) is not None)
    said = said or [name for name in records.table.names if subject_of(name) == CASES]
    subject = settle_subject(said, records.table.caption, reading)
    spread = every_day(*count_rows(records, area, reading), DAILY, records, reading)
    daily = np.nan_to_num(spread.daily)
    return Counts(BY_ROWS, DAILY, subject, replace(spread, daily=daily, given=daily))


def read_counts(records: Records, area: Area, reading: Reading) -> Counts:
    table = records.table
    if records.across:
        columns = table.header.date_columns
        limits.check_at_most(
            limits.MAX_COUNTS, int(area.rows.sum()) * len(columns), "counts for one area"
        )
        return _counts("", table.cells(columns, area.rows), records, area, reading)
    name = _choose_column(records, area, reading)
    if name == EVERYWHERE:
        return _counts_of_areas(records, area, reading)
    cells = table.cells([records.measures[name]], area.rows)
    try:
        _check_filled(name, cells, records, area, reading)
        return _counts(name, cells, records, area, reading)
    except CaseFileError as error:
        if error.option != "column" or error.question:
            raise
        others = _others_filled(name, records, area)
        others = [other for other in others if subject_of(other) in (None, *reading.sought)]
        point = Decision("column", "Column", as_choices(others))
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
    return _series(name, grid.days, combine(grid, records, area, reading), records, area, reading)


def _area_columns(records: Records) -> list[str]:
    """The columns that may each be an area's, as none of them says what it counts."""
    names = [name for name, role in roles_of(records).items() if role in _PLAUSIBLE]
    names = [name for name in names if name in records.measures]
    return names if len(names) > 1 and not any(map(subject_of, names)) else []


def _counts_of_areas(records: Records, area: Area, reading: Reading) -> Counts:
    names = _area_columns(records)
    limits.check_at_most(
        limits.MAX_COUNTS, int(area.rows.sum()) * len(names), "counts for one area"
    )
    cells = records.table.cells([records.measures[name] for name in names], area.rows)
    grids = [build_grid(records, area, cells[:, [at]], reading) for at in range(len(names))]
    lines = np.array([combine(grid, records, area, reading) for grid in grids])
    values = add_columns(names, lines, area, reading)
    if others := [name for name in records.measures if name not in names]:
        reading.notes.append(f"Columns that do not seem to be areas were left out: {some(others)}.")
    return replace(_series("", grids[0].days, values, records, area, reading), column=EVERYWHERE)


def _series(
    name: str, listed: Days, values: Floats, records: Records, area: Area, reading: Reading
) -> Counts:
    known = ~np.isnan(values)
    if not known.any():
        raise _no_counts(name, area)
    headings = _headings(name, records, area, reading)
    days = listed[known]
    weekly = records.weekly or is_weekly(days)
    table = records.table
    # Where the heading does not say what is counted, a title above the table may.
    says_what = words.names_cases(headings[0]) or subject_of(headings[0])
    title = (table.title if says_what else f"{table.title} {table.caption}").strip()
    subject = settle_subject(headings, title, reading, assume=bool(table.bare))
    kind = kind_of_counts(headings, title, subject, values, weekly, bool(table.bare), reading)
    if not known[0] and not reading.options.start:
        reading.notes.append(f"The rows before {written(days[0])} have no count.")
    if not known[-1] and not reading.options.end:
        reading.notes.append(f"The rows after {written(days[-1])} have no count.")
    spread = every_day(days, values[known], kind, records, reading)
    if kind == DAILY:
        spread = with_absent_days(spread, listed, reading)
    return Counts(name, kind, subject, spread)


def _headings(name: str, records: Records, area: Area, reading: Reading) -> list[str]:
    """What the figures are called. Where rows name the measure, their label is a heading too."""
    chosen = {
        made.label: made.choices[made.value] for made in reading.decisions if made.option == "rows"
    }
    labels = [label for label in chosen.values() if words.names_cases(label) or subject_of(label)]
    for column in filter(words.names_measure, map(str, records.labels)):
        values = records.labels[column][area.rows].unique()
        if column in chosen or len(values) != 1:
            labels += [chosen[column]] if column in chosen else []
            continue
        labels.append(label := str(values[0]))
        if not (words.names_cases(name) or subject_of(label)) and words.names_other_outcome(label):
            reading.settle_rows(
                Decision("rows", column, {f"{column}: {label}": label}),
                None,
                f"The figures are of {quoted(label)}, which may not be cases.",
            )
    telling = [label for label in labels if words.names_cases(label) or subject_of(label)]
    return list(dict.fromkeys([*telling, name, *labels]))


def _choose_column(records: Records, area: Area, reading: Reading) -> str:
    roles = roles_of(records)
    names = [name for name in records.measures if roles[name] is not Role.SERIAL]
    plausible = [name for name in names if roles[name] in _PLAUSIBLE]
    subject = _subject_of_columns(
        [name for name in names if roles[name] is not Role.LABEL], records, reading
    )
    if subject == CASES:
        likely = [name for name in plausible if words.names_cases(name)]
    else:
        likely = [name for name in names if plainly_counts(records.measure_named(name), [subject])]
        plausible = [name for name in plausible if not words.names_cases(name)]
    # New cases are offered first, as a total may be of those still ill.
    likely.sort(key=lambda name: (_is_flag(records, name), not words.names_daily(name)))
    candidates = likely or plausible
    # A place with few cases can have a column of 0s and 1s, so that much may still be chosen.
    offered = [name for name in names if roles[name] is not Role.LABEL]
    offered += [name for name in names if named(reading.options.column, [name])]
    by_rows = [BY_ROWS] * (records.uneven or not offered)
    added = [EVERYWHERE] * bool(not likely and _area_columns(records))
    point = Decision("column", "Column", as_choices([*candidates, *added, *offered, *by_rows]))

    if not offered:
        raise asking(point, "The file has dates, but no column of counts.")

    evident = None
    if named(reading.options.area, [EVERYWHERE]):
        evident = EVERYWHERE if added and not area.name else None
    elif not area.name and reading.options.area:
        evident = _column_of_area(names, point, reading)
    if not evident and not reading.options.column:
        if 1 < len(candidates) <= _MOST_COMPARED:
            candidates = _without_running_totals(candidates, subject, records, area, reading)
        evident = candidates[0] if len(candidates) == 1 else None
        if evident and not likely and len(names) > 1:
            reading.notes.append(f"No heading mentions {subject}, so {quoted(evident)} was used.")
        # A lone column that says what it counts is taken or refused, with nothing to ask.
        if not candidates and len(offered) == 1 and subject_of(offered[0]):
            evident = offered[0]
    doubt = "More than one column could" if candidates else "No column is headed as if it would"
    return reading.settle(point, evident, f"{doubt} hold the {subject}.")


def _subject_of_columns(names: list[str], records: Records, reading: Reading) -> str:
    """Which column to look for. Asks if the file has more than one thing that would do."""
    headings = [records.measure_named(name) for name in names]
    found = [each for each in reading.sought if any(plainly_counts(h, [each]) for h in headings)]
    if len(found) > 1 and not reading.options.column:
        raise asking(subjects.question(found), f"The file counts {some(found, quote=False)}.")
    return (found or reading.sought)[0]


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
    names: list[str], subject: str, records: Records, area: Area, reading: Reading
) -> list[str]:
    """Drop any column that is only another's running total, as both give the same series."""
    cells = records.table.cells([records.measures[name] for name in names], area.rows)
    options = replace(reading.options, counts=DAILY, absent_days=MISSING)
    read = []
    for at, name in enumerate(names):
        try:
            read.append(
                _counts(name, cells[:, [at]], records, area, Reading(options, accepted=[subject]))
            )
        except CaseFileError as error:
            # A doubt about the rows holds for every column, so it is the one to settle first.
            if error.option in ("area", "rows", "repeats") and not read:
                raise
    pairs = [
        (day, total) for day in read for total in read if _adds_up_to(day.spread, total.spread)
    ]
    spare = {pair[reading.options.counts != CUMULATIVE].column for pair in pairs}
    return [name for name in names if name not in spare]


def _adds_up_to(daily: Spread, total: Spread) -> bool:
    if daily.weekly and total.weekly and daily is not total and daily.first_day == total.first_day:
        daily, total = (replace(each, given=each.given[::WEEK]) for each in (daily, total))
    known = np.flatnonzero(~np.isnan(total.given))
    rises, days = np.diff(total.given[known]), known[1:] + (total.first_day - daily.first_day).days
    shared = (days >= 0) & (days < len(daily.given))
    new = np.nan_to_num(daily.given[days[shared]])
    return daily is not total and bool(np.abs(new - rises[shared]).sum() < 0.02 * np.abs(new).sum())
