"""A batch's results as JSON, CSV, a workbook and a table for the page, and its template."""

import io
from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

from xlsxwriter import Workbook

from layouts.batch.headings import NAME, PRESET
from layouts.batch.rows import Batch, Row
from layouts.content.report import Cell, Table, cell
from layouts.exports.cells import DATE_FORMAT, write_cell
from layouts.exports.csv_file import Field, csv_of
from layouts.exports.sheet import BASE_STYLE, HEADER, Sheet
from layouts.exports.text import APP, cleaned
from layouts.frame.gathering import VERSION
from layouts.frame.scenario import AnyPage, Scenario
from layouts.words.formats import COUNT
from models.core.settings import json_value

LinkTo = Callable[[str], str]
"""The page's whole address, given a query."""

_FIGURES_SHOWN, _ROWS_SHOWN = 4, 20
_WORDY = (NAME, "error", "warnings")


def batch_json(batch: Batch) -> dict[str, Any]:
    return {
        "version": VERSION,
        "notice": batch.base.page.about.notice,
        "caveat": batch.base.caveat,
        "source": batch.base.source,
        "warnings": list(batch.notes),
        "understood": {made.option: made.value for made in batch.decisions},
        "rows": [_row_json(batch, row) for row in batch.rows],
    }


def _row_json(batch: Batch, row: Row) -> dict[str, Any]:
    about = {"row": row.number, "name": row.name}
    if row.scenario is None:
        assert row.error
        return about | {"error": row.error.message, "parameter": row.error.parameter}
    parameters = row.scenario.parameters
    return about | {
        "preset": row.scenario.preset,
        "parameters": {name: json_value(getattr(parameters, name)) for name in batch.changed},
        "currency": batch.base.page.locality.currency(parameters),
        "summary": dict(row.summary),
        "warnings": list(row.warnings),
        "query": row.query,
    }


def _grid(batch: Batch, link_to: LinkTo) -> tuple[list[str], list[list[Field]]]:
    """Under link names and in a link's units, so that it can be edited and run again."""
    page = batch.base.page
    figures = [_figure_heading(page, name) for name in page.metrics]
    headings = [NAME, PRESET, *batch.changed, *figures, "error", "warnings", "currency", "link"]
    return headings, [cleaned(_fields(batch, row, link_to)) for row in batch.rows]


def _figure_heading(page: AnyPage, name: str) -> str:
    return f"{name} (result)" if name in page.model.defaults.declared() else name


def _fields(batch: Batch, row: Row, link_to: LinkTo) -> list[Field]:
    page, scenario = batch.base.page, row.scenario
    if scenario is None:
        given = [row.given.get(name) for name in (PRESET, *batch.changed)]
        return [row.name, *given, *[None] * len(page.metrics), str(row.error), *[None] * 3]
    stated = scenario.parameters.stated()
    return [
        *(row.name, scenario.preset),
        *(_field(stated[name]) for name in batch.changed),
        *(row.summary[name] for name in page.metrics),
        *(None, " ".join(row.warnings) or None),
        *(page.locality.currency(scenario.parameters), link_to(row.query)),
    ]


def _field(value: Any) -> Field:
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, date) else json_value(value)


def _cautions(base: Scenario) -> str:
    return f"{base.page.about.notice} {base.caveat}".strip()


def batch_csv(batch: Batch, link_to: LinkTo) -> bytes:
    headings, rows = _grid(batch, link_to)
    return csv_of(headings, rows, {"Caveat": _cautions(batch.base), "Source": batch.base.source})


def batch_workbook(batch: Batch, link_to: LinkTo) -> bytes:
    page, (headings, rows) = batch.base.page, _grid(batch, link_to)
    metrics = page.metrics_of(batch.base.parameters)
    figures = {_figure_heading(page, name): metric for name, metric in metrics.items()}
    scenarios = [batch.base, *(row.scenario for row in batch.rows if row.scenario)]
    currencies = {page.locality.currency(scenario.parameters) for scenario in scenarios}
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True, "default_format_properties": BASE_STYLE}) as book:
        sheet = book.add_worksheet("Results")
        header = book.add_format(BASE_STYLE | HEADER | {"text_wrap": False})
        dated = book.add_format(BASE_STYLE | {"num_format": DATE_FORMAT})
        for column, heading in enumerate(headings):
            form = figures[heading].format if heading in figures else None
            pattern = form.spreadsheet if form else "General"
            if form and form.prefix and len(currencies) > 1:
                pattern = COUNT.spreadsheet
            style = book.add_format(BASE_STYLE | {"num_format": pattern})
            write_cell(sheet, 0, column, heading, header)
            sheet.set_column(
                column,
                column,
                28 if heading in _WORDY else max(len(heading) + 3, 20 if form else 12),
            )
            for number, row in enumerate(rows, 1):
                write_cell(
                    sheet,
                    number,
                    column,
                    row[column],
                    dated if isinstance(row[column], date) else style,
                )
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(rows), len(headings) - 1)

        about = Sheet(book, "About", [700], f"{APP} {VERSION}")
        about.section(page.title, cleaned([_cautions(batch.base), f"Source: {batch.base.source}."]))
        about.section(
            "Figures", [f"{heading}: {metric.label}" for heading, metric in figures.items()]
        )
    return file.getvalue()


def batch_table(batch: Batch) -> Table:
    """The first rows that ran, with the page's first figures."""
    page = batch.base.page
    names = list(page.metrics)[:_FIGURES_SHOWN]
    ran = [(row, row.scenario) for row in batch.rows if row.scenario]
    rows: list[Sequence[str | Cell]] = [
        [
            row.name,
            *(cell(row.summary[n], page.metrics_of(each.parameters)[n].format) for n in names),
        ]
        for row, each in ran[:_ROWS_SHOWN]
    ]
    return Table(
        name="batch",
        title=f"The first {_ROWS_SHOWN} scenarios" if len(ran) > _ROWS_SHOWN else "Your scenarios",
        columns=["Scenario", *(page.metrics[name].label for name in names)],
        rows=rows,
        footnote=_cautions(batch.base),
        width="full",
    )


def template(base: Scenario) -> bytes:
    """A file that runs as it stands: the scenario, then the first presets."""
    declared, stated = base.parameters.declared(), base.parameters.stated()
    names = [name for name, each in declared.items() if each.kind == "policy" and not each.fixed]
    rows: list[list[Field]] = [["As on the page", None, *(_field(stated[name]) for name in names)]]
    rows += [
        [preset.label, name, *[None] * len(names)]
        for name, preset in list(base.page.model.presets.items())[:3]
    ]
    return csv_of([NAME, PRESET, *names], rows, {})
