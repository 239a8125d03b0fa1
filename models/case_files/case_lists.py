"""Recognises a list with one row for each case, and counts its rows."""

import numpy as np

from models.case_files import words
from models.case_files.areas import BLANK, EVERY_ROW, Area, ask_which_namesake
from models.case_files.reading import Decision, Reading, as_choices, counted, named, quoted
from models.case_files.records import Records
from models.case_files.roles import NEVER_COUNTS, Role, roles_of, values_in
from models.case_files.table import Mask
from models.core.arrays import Days, Floats

BY_ROWS = "One case for each row"
_MOST_RESULTS = 12


def is_case_list(records: Records, reading: Reading) -> bool:
    """Whether to count rows. Asks if the file looks like a list but could be a table of counts."""
    if records.across:
        return False
    roles, asked = roles_of(records), reading.options.column
    columns = [name for name, role in roles.items() if role not in NEVER_COUNTS]
    point = Decision("column", "Column", as_choices([BY_ROWS, *columns]))
    if asked and not named(asked, [BY_ROWS]):
        return False
    if not asked and not _looks_like_a_list(records, roles):
        return False
    doubtful = [name for name in columns if not _is_one_on_every_row(records, name)]
    of_something_else = words.names_other_event(records.date_heading)
    reading.settle(
        point,
        None if doubtful or of_something_else else BY_ROWS,
        f"Each row may be one case, unless {quoted(doubtful[0])} counts them."
        if doubtful
        else f"Each row may be one case, but the rows are dated by {quoted(records.date_heading)}.",
    )
    return True


def _looks_like_a_list(records: Records, roles: dict[str, Role]) -> bool:
    if not records.days_repeat:
        return False
    numbered = Role.SERIAL in roles.values()
    grouped = any(map(words.names_group, records.table.names))
    exact_ages = any(
        role is Role.LABEL and words.names_group(name) and len(values_in(records, name)) > 25
        for name, role in roles.items()
    )
    of_people = records.uneven and (exact_ages or (numbered and grouped))
    counts = [name for name, role in roles.items() if role in (Role.CASES, Role.COUNT)]
    real = [name for name in counts if not _only_marks_rows(records, name)]
    # Among people, "infected by" and "days to confirmation" mention cases and count none.
    if any(not of_people or _is_plainly_a_count(records, name) for name in real):
        return False
    if any(_is_one_on_every_row(records, name) for name in counts):
        return numbered or of_people
    labels = records.labels[records.usable]
    twins = bool(labels.assign(**{" day": records.days[records.usable]}).duplicated().mean() > 0.1)
    if all(role in NEVER_COUNTS for role in roles.values()):
        return records.uneven or twins or numbered or not roles
    if Role.CASE_NUMBER in roles.values():
        return records.uneven and (twins or grouped)
    return of_people or (twins and (records.uneven or numbered))


def _is_plainly_a_count(records: Records, name: str) -> bool:
    plain = words.names_cases_counted(name) or len(words.folded(name).split()) == 1
    return plain and _is_filled(records, name)


def _only_marks_rows(records: Records, name: str) -> bool:
    """True of a column of 1s, and of a yes-or-no column such as "imported case"."""
    values = values_in(records, name)
    return values == {"1"} or (values <= {"0", "1"} and not words.names_cases_counted(name))


def _is_filled(records: Records, name: str) -> bool:
    sample = records.table.sample
    return len(sample[records.table.names.index(name)]) >= 0.95 * max(map(len, sample.values()))


def _is_one_on_every_row(records: Records, name: str) -> bool:
    return _is_filled(records, name) and values_in(records, name) == {"1"}


def count_rows(records: Records, area: Area, reading: Reading) -> tuple[Days, Floats]:
    """Each day that has any of the area's rows, and how many it has."""
    if area.namesakes:
        raise ask_which_namesake(area)
    rows = _confirmed(records, area.rows, reading)
    days, counts = np.unique(records.days[rows], return_counts=True)
    reading.notes.append("The file lists cases one to a row, so its rows were counted.")
    if reading.options.area and not area.name:
        reading.notes.append(
            f"No row mentions {quoted(reading.options.area)}, so all were counted."
        )
    filled = (records.labels != "").any(axis="columns").to_numpy()
    if undated := int((filled & records.blank_dates).sum()):
        reading.notes.append(
            f"The count leaves out {counted(undated, 'row')} with nothing under "
            f"{quoted(records.date_heading)}."
        )
    return days, counts.astype(np.float64)


def _confirmed(records: Records, rows: Mask, reading: Reading) -> Mask:
    """The rows asked for. A list of tests, or of suspected cases, has rows that are no case."""
    for column in map(str, records.labels):
        cells = records.labels[column]
        values = [str(value) for value in cells[rows].unique() if value]
        doubtful = 1 < len(values) <= _MOST_RESULTS and any(map(words.names_no_case, values))
        if not doubtful and not reading.rows_asked(column):
            continue
        values.sort(key=lambda value: (words.names_no_case(value), not words.names_cases(value)))
        values += [BLANK] * bool((cells[rows] == "").any())
        offered = {f"{column}: {value}": value for value in [*values, EVERY_ROW]}
        result = reading.settle_rows(
            Decision("rows", column, offered),
            None,
            f"By {quoted(column)}, not every row is a confirmed case.",
        )
        if result != EVERY_ROW:
            rows = rows & (cells == ("" if result == BLANK else result)).to_numpy()
    return rows
