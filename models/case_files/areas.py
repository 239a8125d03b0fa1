"""Picks out the rows of one area."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from models.case_files import words
from models.case_files.reading import (
    CaseFileError,
    Decision,
    Reading,
    as_choices,
    asking,
    named,
    quoted,
    some,
)
from models.case_files.records import Records
from models.case_files.subjects import subject_of
from models.case_files.table import Mask
from models.places.lookup import country_called

EVERYWHERE = "All areas added together"
ADDED, BLANK, EVERY_ROW = "all added together", "(blank)", "every row"
_UK_NATIONS = ("england", "scotland", "wales", "northern ireland")
_MOST_AREAS = 10_000
_CODE = re.compile(r"[A-Z]{1,3}|[A-Z_.-]*[0-9][A-Z0-9_.-]*|[A-Z]{2,4}[-_][A-Z]{1,3}")


@dataclass(frozen=True)
class Area:
    name: str
    """Empty for a file that names no area."""
    rows: Mask
    point: Decision | None = None
    places: tuple[str, ...] = ()
    """The columns that name places."""
    column: str = ""
    """The column that names this one."""
    place: str = ""
    """What to call it: a name and not a code, if the file has one."""
    namesakes: tuple[str, ...] = ()
    """The choices to offer, if a smaller area inside this one has the same name."""
    told_apart: bool = False
    """Whether it was chosen from among areas of the same name."""


def choose_area(records: Records, reading: Reading, by_rows: bool = False) -> Area:
    """With `by_rows`, each row is one case, so no row can hold another and all may be added."""
    labels = records.labels[records.usable]
    places = _place_columns(records, labels, by_rows)
    names = _name_columns(labels, places)
    places = list(dict.fromkeys([*places, *names]))
    listed = _areas(labels, names)
    given = reading.options.area
    if not listed:
        return _labelled(records, labels, reading)

    several = any(labels[place].nunique() > 1 for place in places)
    shown = [name for name in listed if not _namesakes(name, listed)]
    offered = [*sorted(shown, key=words.folded)[:_MOST_AREAS], *[EVERYWHERE] * several]
    point = Decision("area", "Area", as_choices(offered))
    if not given and several and not by_rows:
        raise asking(point, "The file holds several areas.")
    if named(given, [EVERYWHERE]) if given else several:
        whole = EVERYWHERE if several else offered[0]
        reading.record(point, whole)
        shared = _areas(labels, [column for column in names if labels[column].nunique() == 1])
        place = _known_place(shared) or next(reversed(shared), "")
        return Area(whole, records.usable, point, tuple(places), place=place)

    # Codes such as DEU are understood, though only names are offered.
    known = listed
    name = named(given, listed) if given else _only_area(listed, point, reading)
    if name is None:
        known = _areas(labels, [other for other in map(str, labels) if other not in names])
        name = named(given, known)
    if name is None:
        wanted = words.folded(given)
        near = [area for area in offered if wanted in words.folded(area)]
        ordered = Decision("area", "Area", as_choices([*near, *offered]))
        raise asking(ordered, f"No one area in the file is called {quoted(given)}.")
    column, value = known[name]
    reading.record(Decision("area", "Area", {**point.choices, name: name}), name)
    rows = records.usable & (records.labels[column] == value).to_numpy()
    partner = column if column in names else _partner(labels, column, names)
    place = str(records.labels[partner][rows].iloc[0]) if partner else value
    namesakes = _namesakes(name, known)
    return Area(value, rows, point, tuple(places), column, place, namesakes, name != value)


def _labelled(records: Records, labels: pd.DataFrame, reading: Reading) -> Area:
    """In a file with no column of areas, the area asked for may still be a label on some rows."""
    known = _areas(labels, list(map(str, labels))) if reading.options.area else {}
    if (name := named(reading.options.area, known)) is None:
        return Area("", records.usable)
    column, value = known[name]
    reading.notes.append(f"Only the rows where {quoted(column)} is {quoted(value)} were used.")
    rows = records.usable & (records.labels[column] == value).to_numpy()
    return Area(value, rows, column=column)


def check_rows_asked(records: Records, area: Area, reading: Reading) -> None:
    """Refuse an answer in `rows` that picks out nothing, as it must not pass unheeded."""
    columns = {
        row: column for column in map(str, records.labels) for row in reading.rows_asked(column)
    }
    for row in reading.options.rows:
        if row not in columns:
            known = some(map(str, records.labels), "or") or "none"
            raise CaseFileError(
                f"{quoted(row)} names no column of labels. The file has {known}.", "rows"
            )
        column = columns[row]
        values = [value or BLANK for value in records.labels[column][area.rows].unique()]
        offered = {f"{column}: {value}": value for value in values[:_MOST_AREAS]}
        if not named(row, [*offered, f"{column}: {ADDED}", f"{column}: {EVERY_ROW}"]):
            raise asking(Decision("rows", column, offered), f"No row matches {quoted(row)}.")


def ask_which_namesake(area: Area) -> CaseFileError:
    assert area.point
    choices = as_choices([*area.namesakes, *area.point.choices])
    return asking(
        replace(area.point, choices=choices),
        f"More than one area in the file is called {quoted(area.name)}.",
    )


def _namesakes(name: str, areas: dict[str, tuple[str, str]]) -> tuple[str, ...]:
    """The full names of the town and the province that a bare name could mean."""
    if name != areas[name][1]:
        return ()
    widest = f"{name} ({areas[name][0]})"
    if widest not in areas:
        return ()
    return tuple(other for other, (_, value) in areas.items() if value == name and other != name)


def _name_columns(labels: pd.DataFrame, places: list[str]) -> list[str]:
    """The columns to offer areas from: each place's own, or the names that go with its codes."""
    worded = [column for column in map(str, labels) if not _holds_codes(labels, column)]
    chosen = [
        place if place in worded else _partner(labels, place, [*places, *worded], worded) or place
        for place in places
    ]
    chosen = list(dict.fromkeys(chosen))
    return [column for column in chosen if not words.names_code(column)] or chosen


def _holds_codes(labels: pd.DataFrame, column: str) -> bool:
    values = [value for value in labels[column].unique()[:50] if value]
    coded = sum(bool(_CODE.fullmatch(value)) for value in values)
    return words.names_code(column) or coded > len(values) / 2


def _partner(
    labels: pd.DataFrame, column: str, others: list[str], among: list[str] | None = None
) -> str | None:
    """A column with a value of its own for each of this one's."""
    distinct = labels[column].nunique()
    for other in others:
        if other == column or other not in (among or others) or words.names_kind(other):
            continue
        # With one area, every constant column would match.
        if distinct == 1 and not words.names_area(other):
            continue
        if 0.9 * distinct <= labels[other].nunique() <= 1.1 * distinct + (distinct > 9):
            pairs = labels.groupby([column, other], observed=True).ngroups
            if pairs <= 1.1 * distinct:
                return other
    return None


def _known_place(areas: dict[str, tuple[str, str]]) -> str | None:
    known = (name for name in areas if words.folded(name) in _UK_NATIONS or country_called(name))
    return min(known, key=lambda name: words.folded(name) not in _UK_NATIONS, default=None)


def _only_area(areas: dict[str, tuple[str, str]], point: Decision, reading: Reading) -> str:
    """Which of the names that a file gives its one area to go by."""
    names = [name for name in areas if not words.names_continent(areas[name][0])] or list(areas)
    if len(names) == 1:
        return names[0]
    if (known := _known_place(areas)) is None:
        raise asking(point, "The file gives its area several names. Which place is it?")
    others = some(name for name in names if name != known)
    reading.notes.append(
        f"The counts were taken to be for {quoted(known)}. The file also names {others}."
    )
    return known


def could_sort_rows(records: Records, cells: "pd.Series[str]") -> bool:
    """False for remarks and row numbers, whose values do not come back day after day."""
    if records.across:
        return True
    return bool((cells.value_counts().drop("", errors="ignore") > 1).any()) and (
        cells.nunique() <= len(cells) * 0.75
    )


def _place_columns(records: Records, labels: pd.DataFrame, by_rows: bool) -> list[str]:
    columns = [
        column
        for column in map(str, labels)
        if not words.names_kind(column)
        and not words.names_group(column)
        and not _lists_measures(labels[column])
    ]
    places = [column for column in columns if words.names_area(column)]
    if by_rows or any(labels[place].nunique() > 1 for place in places):
        return places
    # Under a heading in an unknown language, a place is whatever tells one day's rows apart.
    days = np.zeros(len(labels)) if records.across else records.days[records.usable]
    day_count = len(np.unique(days))
    splits = {
        column: labels.groupby([days, labels[column]], observed=True).ngroups
        for column in columns
        if could_sort_rows(records, labels[column])
    }
    best = max(splits, key=lambda column: splits[column], default=None)
    if best and splits[best] > day_count * 1.2:
        return [*places, best]
    return places or [column for column in columns if labels[column].nunique() == 1][:1] * bool(
        records.across
    )


def _lists_measures(cells: "pd.Series[str]") -> bool:
    values = list(cells.unique()[:30])
    measures = [words.names_cases(value) or words.names_other_measure(value) for value in values]
    counts = any(words.names_cases(value) or subject_of(value) for value in values)
    return counts and sum(measures) > len(values) / 2


def _areas(labels: pd.DataFrame, columns: list[str]) -> dict[str, tuple[str, str]]:
    """Each area's column and value. A name with two meanings gets its column in brackets."""
    homes: dict[str, list[str]] = {}
    for column in columns:
        for value in labels[column].unique()[:_MOST_AREAS]:
            if value:
                homes.setdefault(value, []).append(column)
    areas = {}
    for value, found in homes.items():
        if len(found) > 1:
            rows = {column: (labels[column] == value).to_numpy() for column in found}
            widest = max(found, key=lambda column: rows[column].sum())
            if not any((mask & ~rows[widest]).any() for mask in rows.values()):
                areas[value] = (widest, value)
                # Within a country, a row of the same name is the country's own.
                alike = all((mask == rows[widest]).all() for mask in rows.values())
                if alike or words.names_country(widest):
                    continue
        for column in found:
            areas[value if len(found) == 1 else f"{value} ({column})"] = (column, value)
    return areas
