"""Chooses the sheet of a workbook that holds the counts."""

from collections.abc import Sequence

from models.case_files import words
from models.case_files.reading import (
    CASES,
    CaseFileError,
    Decision,
    Reading,
    TooLargeError,
    as_choices,
    named,
)
from models.case_files.subjects import plainly_counts
from models.case_files.table import Table
from models.case_files.undated import table_of
from models.case_files.workbook import sheets_as_csv

_MOST_SHEETS = 40
_FEW_DAYS = 3


def choose_sheet(data: bytes, reading: Reading) -> Table:
    sheets = sheets_as_csv(data)
    if asked := named(reading.options.sheet, sheets):
        reading.record(Decision("sheet", "Sheet", as_choices(sheets)), asked)
        return table_of(sheets[asked], asked, reading)
    tables, faults = {}, {}
    for name in list(sheets)[:_MOST_SHEETS]:
        try:
            tables[name] = Table(sheets[name], name)
        except TooLargeError:
            raise
        except CaseFileError as fault:
            faults[name] = fault
    if not tables:
        longest = max(faults, key=lambda name: len(sheets[name]), default=None)
        if longest is None:
            raise CaseFileError("The workbook has no visible sheet.")
        if len(sheets) > 1:
            reading.record(Decision("sheet", "Sheet", as_choices(sheets)), longest)
        return table_of(sheets[longest], longest, reading)
    if len(sheets) == 1 and not reading.options.sheet:
        return next(iter(tables.values()))

    by_area = named(reading.options.area, tables)
    with_cases = [name for name, table in tables.items() if _holds(table, reading.sought)]
    longer = [name for name, table in tables.items() if table.most_days > _FEW_DAYS]
    # A summary of the latest day can mention cases where the series itself does not.
    if longer and not set(with_cases) & set(longer):
        with_cases = [*longer, *with_cases]
    likely = [by_area] if by_area else with_cases or list(tables)
    likely.sort(key=lambda name: name not in longer)
    point = Decision("sheet", "Sheet", as_choices([*likely, *tables]))
    doubt = "More than one sheet could hold the counts."
    return tables[reading.settle(point, likely[0] if len(likely) == 1 else None, doubt)]


def _holds(table: Table, subjects: Sequence[str]) -> bool:
    others = [subject for subject in subjects if subject != CASES]
    headings = map(words.without_week, [table.title, *table.names])
    has_others = any(plainly_counts(heading, others) for heading in headings)
    return has_others or (CASES in subjects and _has_cases(table))


def _has_cases(table: Table) -> bool:
    def means_cases(text: str) -> bool:
        return words.names_cases(text) and not words.names_other_measure(words.without_week(text))

    # "Cases and deaths" holds cases. "Deaths", with a column of "cases", does not.
    among_others = any(map(means_cases, words.folded(table.title).split()))
    if words.names_other_measure(words.without_week(table.title)) and not among_others:
        return False
    worked_out = words.names_rate(table.title) or words.names_average(table.title)
    if worked_out or (words.names_span(table.title) and not words.names_week(table.title)):
        return any(means_cases(name) and words.names_daily(name) for name in table.names)
    return among_others or any(map(means_cases, [table.title, *table.names]))
