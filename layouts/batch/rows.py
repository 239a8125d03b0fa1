"""Reads a table into scenarios. A row that cannot be one keeps its reason, and spoils no other."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from layouts.batch.conventions import BatchOptions, Cells, Conventions, conventions_of
from layouts.batch.headings import NAME, PRESET, Column, Headings
from layouts.frame.links.reading import Problems, with_texts
from layouts.frame.links.writing import settings_query
from layouts.frame.scenario import Scenario
from layouts.words import formats
from layouts.words.kinds.choices import chosen
from layouts.words.plain_text import one_line
from layouts.words.values import read_typed, wording_of
from models.case_files import CaseFileError, Decision
from models.case_files.headed_table import read_table
from models.case_files.reading import Reading, quoted
from models.core.model import Summary
from models.core.settings import (
    AUTO,
    NEVER,
    Date,
    Number,
    Setting,
    Share,
    link_text,
)
from models.parameters import ParameterError, Parameters, refusal

MOST_ROWS = 1000
_LONGEST_TEXT = 200


@dataclass(frozen=True, kw_only=True)
class Row:
    number: int
    """As a spreadsheet numbers it."""
    name: str
    given: Mapping[str, str]
    """The text in each of its cells, by parameter."""
    scenario: Scenario | None = None
    error: ParameterError | None = None
    summary: Summary = field(default_factory=dict)
    warnings: Sequence[str] = ()

    @property
    def query(self) -> str:
        scenario = self.scenario
        return (
            settings_query(scenario.page, scenario.preset, scenario.parameters) if scenario else ""
        )


@dataclass(frozen=True)
class Batch:
    base: Scenario
    changed: Sequence[str]
    """The parameters that have a column."""
    rows: Sequence[Row]
    decisions: Sequence[Decision]
    notes: Sequence[str]


def read_batch(base: Scenario, data: bytes, options: BatchOptions) -> Batch:
    """Raises CaseFileError for a fault, or a doubt, that is about the whole file."""
    reading, headings = Reading(options), Headings(base.page)
    try:
        table = read_table(data, headings.knows, MOST_ROWS, reading)
        width = len(table.headings)
        grid = [[*row, *[""] * (width - len(row))] for _, row in table.rows]
        columns = headings.columns(
            table.headings, [any(r[at] for r in grid) for at in range(width)]
        )
        settings = [column for column in columns if column.name not in (NAME, PRESET)]
        cells = [
            Cells(each, base.parameters.setting(each.name), [row[each.at] for row in grid])
            for each in settings
        ]
        conventions = conventions_of(cells, table.separator, reading)
    except CaseFileError as error:
        error.decisions = reading.decisions
        raise
    rows = [
        _row(base, number, row, width, columns, conventions)
        for (number, _), row in zip(table.rows, grid, strict=True)
    ]
    return Batch(base, [each.name for each in settings], rows, reading.decisions, reading.notes)


def _row(
    base: Scenario,
    number: int,
    cells: Sequence[str],
    width: int,
    columns: Sequence[Column],
    conventions: Conventions,
) -> Row:
    given = {column.name: cells[column.at] for column in columns if cells[column.at]}
    name = one_line(given.pop(NAME, ""))[:_LONGEST_TEXT] or f"Row {number}"
    row = Row(number=number, name=name, given={k: v[:_LONGEST_TEXT] for k, v in given.items()})
    try:
        if any(cells[width:]):
            message = (
                "This row has more cells than there are headings. A value with a comma in it "
                "needs quotation marks."
            )
            raise ParameterError("file", message)
        preset = _preset(base, given.pop(PRESET)) if PRESET in given else base.preset
        filled = {column: given[column.name] for column in columns if column.name in given}
        parameters = _parameters(base, preset, filled, conventions)
    except ParameterError as error:
        return replace(row, error=error)
    return replace(row, scenario=replace(base, preset=preset, parameters=parameters))


def _preset(base: Scenario, text: str) -> str:
    labels = {name: preset.label for name, preset in base.page.model.presets.items()}
    if (name := chosen(text, labels)) in labels:
        return name
    raise ParameterError(PRESET, f"preset must be one of {', '.join(labels)}, not {quoted(text)}.")


def _parameters(
    base: Scenario, preset: str, cells: Mapping[Column, str], conventions: Conventions
) -> Parameters:
    """As a link would give them, if it had the row's values after those of the base."""
    start = base.page.model.presets[preset].parameters
    stated = base.parameters.stated()
    texts = {name: link_text(stated[name]) for name in stated if name in base.stated}

    def with_cells(parameters: Parameters, these: Iterable[Column]) -> tuple[Parameters, Problems]:
        for column in these:
            setting = parameters.setting(column.name)
            texts[column.name] = _link_text(column, setting, cells[column], conventions)
        problems: Problems = []
        return with_texts(start, texts, problems), problems

    # A date that links hold as a number of days must wait for the row's own first day.
    late = [column for column in cells if getattr(start.setting(column.name), "origin", None)]
    parameters, problems = with_cells(base.parameters, (c for c in cells if c not in late))
    if late:
        parameters, problems = with_cells(parameters, late)
    if problems:
        raise problems[0]
    return parameters


def _link_text(column: Column, setting: Setting, text: str, conventions: Conventions) -> str:
    """The cell as a link would hold it. Its limits are left for the link to check."""
    if not isinstance(setting, Number | Date):
        return wording_of(setting).cell_as_link(text)
    if text.lower() in (NEVER, AUTO):
        return text.lower()
    if (isinstance(setting, Date) or setting.origin) and (day := conventions.day(text)):
        origin = setting.origin if isinstance(setting, Number) else None
        return link_text((day - origin).days if origin else day)
    if isinstance(setting, Number) and (amount := conventions.amount(text)):
        number, unit = amount
        if isinstance(setting, Share) and unit in ("", "%"):
            is_percent = unit or column.name in conventions.percentages
            number, unit = formats.rounded(number / 100, 14) if is_percent else number, ""
        if not unit:
            return _in_link_units(column, setting, number)
        text = f"{link_text(number)} {unit}"
    try:
        return link_text(read_typed(setting, text))
    except ValueError:
        raise refusal(column.name, setting, text) from None


def _in_link_units(column: Column, setting: Number, number: float) -> str:
    if not column.as_on_screen or not setting.shown_as:
        return link_text(number)
    shown = (
        f"{link_text(formats.rounded(number * 100, 14))}%"
        if isinstance(setting, Share)
        else link_text(number)
    )
    try:
        return link_text(read_typed(setting, shown))
    except ValueError as error:
        raise ParameterError(column.name, f"{setting.label}: {error}") from None
