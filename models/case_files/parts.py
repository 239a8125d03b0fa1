"""Makes one series from an area's parts, without ever adding a whole to its own parts."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd

from models.case_files import words
from models.case_files.areas import ADDED, BLANK, EVERYWHERE, Area, ask_which_namesake
from models.case_files.grid import Grid
from models.case_files.reading import Decision, Reading, as_choices, asking, counted, quoted, some
from models.case_files.records import Records
from models.case_files.running_totals import mostly_rises
from models.case_files.subjects import plainly_counts
from models.case_files.table import Mask
from models.core.arrays import Floats


def combine(grid: Grid, records: Records, area: Area, reading: Reading) -> Floats:
    """The area's count on each of the grid's days, or NaN."""
    if len(grid.values) == 1:
        return np.asarray(grid.values[0])
    running = _holds_running_totals(grid.values)
    values = _carried_forward(grid.values) if running else grid.values
    chosen = np.ones(len(values), dtype=bool)
    for column in map(str, grid.labels):
        labels = grid.labels[column].replace("", BLANK)
        if labels[chosen].nunique() > 1:
            sums = pd.DataFrame(values[chosen]).groupby(labels[chosen].to_numpy()).sum()
            if running:
                sums = pd.DataFrame(np.diff(sums.to_numpy(), prepend=0), index=sums.index)
            part = _choose_part(column, sums, records, area, reading)
            if part != ADDED:
                chosen &= (labels == part).to_numpy()
    reported = ~np.isnan(grid.values[chosen])
    if not running:
        _note_partial(reported[:, reading.in_window(grid.days)], reading)
    return np.where(reported.any(axis=0), np.nansum(values[chosen], axis=0), np.nan)


def _note_partial(reported: Mask, reading: Reading) -> None:
    if partial := int((reported.any(axis=0) & ~reported.all(axis=0)).sum()):
        reading.notes.append(
            f"Some of the counts to be added are absent on {counted(partial, 'day')}. "
            "They were taken as zero."
        )


def add_columns(names: list[str], values: Floats, area: Area, reading: Reading) -> Floats:
    """The sum of a column for each area. `values` has a line for each of the `names`."""
    running = _holds_running_totals(values)
    filled = _carried_forward(values) if running else values
    daily = np.diff(np.nan_to_num(filled), prepend=0) if running else np.nan_to_num(filled)
    areas = pd.DataFrame(daily, index=names)
    holds_the_rest = _could_hold_the_rest(areas)
    # One area can be about as large as the rest by chance, but it then falls short on many days.
    if (whole := _whole(areas, area)) and (words.means_whole(whole) or whole == holds_the_rest):
        reading.notes.append(
            f"{quoted(whole)} already holds the other columns, so it was used alone."
        )
        return np.asarray(values[names.index(whole)])
    if suspect := next(filter(words.means_whole, names), None) or holds_the_rest:
        raise asking(
            Decision("column", "Column", as_choices(names)),
            f"{quoted(suspect)} may already include other areas, so they cannot all be added.",
        )
    reading.notes.append(f"The columns were added together: {some(names)}.")
    reported = ~np.isnan(values)
    if not running:
        _note_partial(reported, reading)
    return np.where(reported.any(axis=0), np.nansum(filled, axis=0), np.nan)


def _holds_running_totals(values: Floats) -> bool:
    largest = values[np.nansum(values, axis=1).argmax()]
    return mostly_rises(largest[~np.isnan(largest)])


def _carried_forward(values: Floats) -> Floats:
    """A part that misses a day keeps its running total, or the sum would dip and jump."""
    return pd.DataFrame(values.T).ffill().to_numpy().T


def _choose_part(
    column: str, daily: pd.DataFrame, records: Records, area: Area, reading: Reading
) -> str:
    """One value of the column, or ADDED. `daily` has a row of daily counts for each value."""
    parts = list(map(str, daily.index))
    is_place = column in area.places and _lies_within(column, records, area)
    is_group = words.names_group(column)
    whole = _whole(daily, area)
    answered = bool(reading.rows_asked(column))
    if area.namesakes and area.name in parts and not whole and not answered:
        raise ask_which_namesake(area)
    suspect = whole or next(filter(words.means_whole, parts), None)
    if not (suspect or is_group or (area.told_apart and area.name in parts)):
        suspect = _could_hold_the_rest(daily)
    if is_place and suspect and area.name == EVERYWHERE and area.point:
        areas = {name: name for name in area.point.choices if name != EVERYWHERE}
        subject = "Some rows" if suspect == BLANK else quoted(suspect)
        raise asking(
            replace(area.point, choices=areas),
            f"{subject} may already include other areas, so they cannot all be added.",
        )
    measures = [
        part for part in parts if plainly_counts(records.measure_named(part), reading.sought)
    ]
    can_add = not suspect and not words.names_kind(column) and not (is_group and _overlap(parts))

    evident = None
    if is_place or is_group:
        evident = whole or (ADDED if can_add else None)
    elif len(measures) == 1:
        evident = measures[0]
    elif (daily == daily.iloc[0]).all(axis=None):
        evident = parts[0]

    offered = {f"{column}: {part}": part for part in [*[ADDED] * can_add, *parts]}
    doubt = f"{quoted(suspect)} may already include the others" if suspect else "they may overlap"
    part = reading.settle_rows(
        Decision("rows", column, offered),
        evident,
        f"Each day has several rows, which differ in {quoted(column)}, and {doubt}.",
    )
    others = some(other for other in parts if other != part)
    taken = "is blank" if part == BLANK else f"is {quoted(part)}"
    reading.notes.append(
        f"The rows for each {quoted(column)} were added together: {others}."
        if part == ADDED
        else f"Only the rows where {quoted(column)} {taken} were used, leaving out {others}."
    )
    return part


def _lies_within(column: str, records: Records, area: Area) -> bool:
    """True of a state's counties, and false of the states that share a county's name."""
    cells = records.labels[column]
    inside = set(cells[area.rows].unique()) - {""}
    own = inside - set(cells[records.usable & ~area.rows].unique())
    finer = not area.column or cells.nunique() > records.labels[area.column].nunique()
    return len(own) > (0 if finer else 0.75 * len(inside))


def _whole(daily: pd.DataFrame, area: Area) -> str | None:
    """The value that stands for the whole area, by its label or because the rest add up to it."""
    totals = daily.sum(axis="columns")
    largest = str(totals.idxmax())
    if words.means_whole(largest):
        return largest
    rest = daily.drop(largest).sum()
    # A town can outnumber the rest of the province that shares its name.
    own_name = area.name and not area.namesakes and not area.told_apart
    unnamed = largest == BLANK or (own_name and words.folded(largest) == words.folded(area.name))
    if unnamed and totals[largest] >= 0.9 * rest.sum():
        return largest
    matches = (daily.loc[largest] - rest).abs().sum() <= 0.02 * totals[largest]
    return largest if matches and len(daily) > 2 else None


def _could_hold_the_rest(daily: pd.DataFrame) -> str | None:
    """The value that may be a nation listed with some of its regions, or with several tiers."""
    largest = str(daily.sum(axis="columns").idxmax())
    top, rest = daily.loc[[largest]].sum().to_numpy(), daily.drop(largest).sum().to_numpy()
    if top.sum() <= 0:
        return None
    tiers = round(rest.sum() / top.sum())
    tiered = len(daily) > 2 * tiers + 2 and np.abs(rest - tiers * top).sum() <= 0.1 * rest.sum()
    covers = np.mean((top >= rest)[(top > 0) | (rest > 0)]) >= 0.9
    return largest if covers or tiered else None


def _overlap(bands: list[str]) -> bool:
    """Whether age bands such as 0-59 and 20-24 share any ages."""
    spans = []
    for band in bands:
        ages = [int(word) for word in words.folded(band).split() if word.isdecimal()][:2]
        if len(ages) == 2 or (ages and "+" in band):
            spans.append((ages[0], ages[1] if len(ages) == 2 else 200))
    spans.sort()
    return any(later[0] < earlier[1] for earlier, later in pairwise(spans))
