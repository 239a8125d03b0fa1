"""Reads a table into scenarios. A row that cannot be one keeps its reason, and spoils no other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from layouts.batch.asides import without_asides
from layouts.batch.cells import as_link, check_computed, not_allowed
from layouts.batch.conventions import BatchOptions, Cells, Conventions, conventions_of
from layouts.batch.headings import NAME, PRESET, Column, Headings
from layouts.frame.links.format_1 import carried_over, with_released_plan
from layouts.frame.links.reading import Problems, with_texts
from layouts.frame.links.writing import settings_link
from layouts.frame.scenario import Scenario
from layouts.words.plain_text import one_line
from models.case_files import CaseFileError, Decision
from models.case_files.headed_table import read_table
from models.case_files.reading import Reading, named, quoted, some
from models.core.model import Summary
from models.core.settings import Date, Value, link_text
from models.parameters import ParameterError, Parameters, refusal

MOST_ROWS = 1000
_LONGEST_NAME, _LONGEST_CELL = 200, 4000


@dataclass(frozen=True, kw_only=True)
class Row:
    number: int
    """As a spreadsheet numbers it."""
    name: str
    given: Mapping[str, str] = field(default_factory=dict)
    """A refused row's cells by parameter, each as a link would hold it if it could be read."""
    scenario: Scenario | None = None
    error: ParameterError | None = None
    summary: Summary = field(default_factory=dict)
    warnings: Sequence[str] = ()

    @property
    def changes(self) -> dict[str, Value]:
        if not (scenario := self.scenario):
            return {}
        return scenario.parameters.changes_from(
            scenario.page.model.presets[scenario.preset].parameters
        )

    @property
    def query(self) -> str:
        return settings_link(self.scenario) if self.scenario else ""


@dataclass(frozen=True)
class Batch:
    base: Scenario
    changed: Sequence[str]
    """The parameters that have a column, then all others in which a row differs from its preset."""
    rows: Sequence[Row]
    decisions: Sequence[Decision]
    notes: Sequence[str]


def read_batch(base: Scenario, data: bytes, options: BatchOptions) -> Batch:
    """Raises CaseFileError for a fault, or a doubt, that is about the whole file."""
    reading, headings = Reading(options), Headings(base.page)
    try:
        table = read_table(data, headings.knows, MOST_ROWS, reading)
        width = len(table.headings)
        grid = [(number, [*row, *[""] * (width - len(row))]) for number, row in table.rows]
        columns = headings.columns(
            table.headings, [any(row[at] for _, row in grid) for at in range(width)]
        )
        grid = without_asides(grid, columns, reading)
        if not grid:
            raise CaseFileError("The file has headings, but only totals or notes beneath them.")
        settings = [column for column in columns if column.name not in (NAME, PRESET)]
        cells = [
            Cells(each, base.parameters.setting(each.name), [row[each.at] for _, row in grid])
            for each in settings
        ]
        conventions = conventions_of(cells, table, reading)
    except CaseFileError as error:
        error.decisions = reading.decisions
        raise
    rows = [_row(base, number, row, width, columns, conventions) for number, row in grid]
    changed = [*(each.name for each in settings), *(name for row in rows for name in row.changes)]
    return Batch(base, list(dict.fromkeys(changed)), rows, reading.decisions, reading.notes)


def _row(
    base: Scenario,
    number: int,
    cells: Sequence[str],
    width: int,
    columns: Sequence[Column],
    conventions: Conventions,
) -> Row:
    given = {column.name: cells[column.at] for column in columns if cells[column.at]}
    name = one_line(given.pop(NAME, ""))[:_LONGEST_NAME] or f"Row {number}"
    filled = {c: given[c.name] for c in columns if c.name in given and c.name != PRESET}
    if format_1 := base.format_1:
        base = replace(base, parameters=format_1.parameters)
    stated = {*base.stated, *given}
    # Read even in a row that is refused, because its results go under a link's names and units.
    texts, parameters, problems = _settings(base, filled, conventions)
    try:
        if any(cells[width:]):
            message = (
                "This row has more cells than there are headings. A value with a comma in it "
                "needs quotation marks."
            )
            raise ParameterError("file", message)
        if PRESET in given:
            base = base.with_preset(_preset(base, given[PRESET]))
            if format_1:
                base = replace(base, parameters=with_released_plan(base.preset, base.parameters))
            texts, parameters, problems = _settings(base, filled, conventions)
        if problems:
            raise problems[0]
    except ParameterError as error:
        kept = {name: text[:_LONGEST_CELL] for name, text in (given | texts).items()}
        return Row(number=number, name=name, given=kept, error=error)
    if format_1:
        parameters = carried_over(parameters, stated, format_1.fitted_to)
    return Row(number=number, name=name, scenario=replace(base, parameters=parameters))


def _preset(base: Scenario, text: str) -> str:
    check_computed(PRESET, "Preset", text)
    presets = base.page.model.presets
    labels = {preset.label: name for name, preset in presets.items()}
    if name := named(text, presets) or labels.get(named(text, labels) or ""):
        return name
    raise ParameterError(
        PRESET, f"The preset must be {some(labels, 'or', 12)}, not {quoted(text)}."
    )


def _settings(
    base: Scenario, cells: Mapping[Column, str], conventions: Conventions
) -> tuple[dict[str, str], Parameters, Problems]:
    """The cells as a link's texts, the parameters that those give, and each cell's fault."""
    parameters = start = base.parameters
    # As in a link, a date that the base states stays put when the first day moves.
    held = {n: link_text(getattr(start, n)) for n in start.declared_as(Date) if n in base.stated}
    applied: dict[str, str] = {}
    refused: Problems = []
    # Twice, since a cell's currency, limits and day 0 may rest on another cell of its row.
    for _ in range(2):
        texts, unread = {}, []
        for column, text in cells.items():
            try:
                setting = parameters.setting(column.name)
                texts[column.name] = as_link(column, setting, text, conventions)
            except ParameterError as error:
                unread.append(error)
        if texts != applied:
            applied, refused = texts, []
            parameters = with_texts(start, held | texts, refused)
    reworded = [_as_typed(error, parameters, cells, texts) for error in refused]
    return texts, parameters, unread + reworded


def _as_typed(
    error: ParameterError,
    parameters: Parameters,
    cells: Mapping[Column, str],
    texts: Mapping[str, str],
) -> ParameterError:
    """A link's refusal of one value, said of what was typed. Any other fault keeps its words."""
    for column, typed in cells.items():
        setting = parameters.setting(column.name)
        if error.message == refusal(column.name, setting, texts.get(column.name, "")).message:
            return not_allowed(column, setting, typed)
    return error
