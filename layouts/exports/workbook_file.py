"""A briefing as an Excel workbook, with every figure a real number or date."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, time
from typing import Any

from xlsxwriter import Workbook

from layouts.content.authors_words import AuthorsWords
from layouts.content.briefing import Briefing
from layouts.content.chart_data import data_table
from layouts.content.charts import PLUM, BarChart, Chart, LineChart
from layouts.content.colours import MUTED, WASH
from layouts.content.compilation import Compilation
from layouts.content.pins import PIN_SETTINGS, PINS
from layouts.content.report import Cell, Heading, Note, Table, cell, date_cell
from layouts.exports.cells import DATE_FORMAT, write_cell
from layouts.exports.choosing import chosen
from layouts.exports.contents import assumptions, pins_in_full, reading_order, text_of
from layouts.exports.daily import Daily, daily_charts, daily_series
from layouts.exports.sheet import BASE_STYLE, HEADER, Sheet
from layouts.exports.spells import spells_table, timeline_in
from layouts.exports.text import (
    APP,
    LONGEST_HYPERLINK,
    cleaned,
    credit,
    document_title,
    scenario_names,
    stamp,
)

_LABELS, _FIGURES = 270, 125
"""Column widths in points. The second shows trillions of pounds in full."""

_LONG_TABLE = 30
"""Tables with more rows go last, where they hide no other."""


def workbook(briefing: Briefing) -> bytes:
    briefing = cleaned(briefing)
    file = io.BytesIO()
    with _new_book(file, briefing) as book:
        _add_result(book, briefing)
    return file.getvalue()


def compiled_workbook(compilation: Compilation) -> bytes:
    """A summary, then each result's own sheets under its number."""
    compilation = cleaned(compilation)
    file = io.BytesIO()
    with _new_book(file, compilation) as book:
        _contents(
            Sheet(book, "Summary", [_LABELS, *[_FIGURES] * 4], stamp(compilation)), compilation
        )
        for number, part in enumerate(compilation.parts, 1):
            _add_result(book, part, f"{number} ")
    return file.getvalue()


def _new_book(file: io.BytesIO, briefing: Briefing | Compilation) -> Any:
    book = Workbook(file, {"in_memory": True, "default_format_properties": BASE_STYLE})
    created = datetime.combine(briefing.made_on, time())
    book.set_properties({"title": document_title(briefing), "author": APP, "created": created})
    return book


def _add_result(book: Any, briefing: Briefing, prefix: str = "") -> None:
    def new_sheet(name: str, widths: Sequence[float]) -> Sheet:
        return Sheet(book, prefix + name, widths, stamp(briefing))

    _summary(new_sheet("Summary", _widths([briefing.summary], least=5)), briefing)
    if briefing.show is not None and (blocks := _chosen_with_numbers(briefing)):
        tables = [block for block in blocks if isinstance(block, Table)]
        _chosen(new_sheet("Chosen", _widths(tables, least=5)), blocks, briefing)
    if timeline := timeline_in(briefing.whole_report):
        _tables(new_sheet("Measures", [230, 200, 110, 110, 70]), [spells_table(timeline)])
    _tables(new_sheet("Assumptions", [230, 130, 130, 130, 240]), [assumptions(briefing)])
    shown = [b for b in reading_order(briefing) if isinstance(b, Table) and b.name != PIN_SETTINGS]
    for name, tables in ("Tables", shown), ("Chart data", _charts(briefing)):
        if tables:
            _tables(new_sheet(name, _widths(tables)), tables)
    if daily := daily_series(briefing.whole_report):
        _daily(new_sheet("Daily series", _daily_widths(daily)), daily)


def _contents(sheet: Sheet, compilation: Compilation) -> None:
    _authors_words(sheet, compilation.words)
    sheet.title(compilation.title, 15)
    sheet.sentence(compilation.caution, font_color=PLUM)
    sheet.skip()
    for number, part in enumerate(compilation.parts, 1):
        sheet.link(f"internal:'{number} Summary'!A1", f"Sheets for result {number}")
        _answer(sheet, part, 12)
        sheet.sentence(f"{scenario_names(part)} {credit(part)}", font_color=MUTED)
        sheet.table(_key_figures(part))
    sheet.sentence(f"Made with {stamp(compilation)}.")
    _link(sheet, compilation.link, "Open this briefing")


def _authors_words(sheet: Sheet, words: AuthorsWords) -> None:
    if words:
        sheet.sentence(words.byline, 9, font_color=MUTED, bg_color=WASH)
        sheet.sentence(words.title, 15, bold=True, bg_color=WASH)
        sheet.sentence(words.note, 11, bg_color=WASH)
        sheet.sentence(words.flag, bold=True, font_color=PLUM, bg_color=WASH)
        sheet.skip()


def _answer(sheet: Sheet, briefing: Briefing, size: int) -> None:
    report = briefing.report
    sheet.sentence(briefing.notice, bold=True, font_color=PLUM)
    sheet.sentence(f"{briefing.title}. {briefing.question}", font_color=MUTED)
    sheet.title(report.whole_headline, min(size, 13) if report.aside else size)
    sheet.sentence(report.basis)
    sheet.sentence(briefing.caveat, font_color=PLUM)
    for warning in report.warnings:
        sheet.sentence(warning, bold=True)


def _chosen_with_numbers(briefing: Briefing) -> list[Heading | Note | Table]:
    """A short chart becomes its numbers, and a long one says where they are."""
    daily = {chart.name for chart in daily_charts(briefing.whole_report)}
    blocks: list[Heading | Note | Table] = []
    for block in chosen(briefing):
        if not isinstance(block, Chart):
            blocks += pins_in_full(briefing)[:1] if block.name == PINS else [block]
        elif block.name in daily:
            blocks.append(Heading(block.title, f"{block.subtitle}. See the sheet of daily series."))
        elif len((table := data_table(block)).rows) > _LONG_TABLE:
            blocks.append(Heading(block.title, f"{block.subtitle}. See the sheet of chart data."))
        else:
            blocks.append(replace(table, title=block.title, footnote=block.subtitle))
    return blocks


def _chosen(sheet: Sheet, blocks: Sequence[Heading | Note | Table], briefing: Briefing) -> None:
    _answer(sheet, briefing, 12)
    sheet.skip()
    for block in blocks:
        if isinstance(block, Table):
            sheet.table(block)
        else:
            sheet.section(block.title, _sentences(block))
    sheet.sentence(credit(briefing), font_color=MUTED)


def _sentences(block: Heading | Note) -> list[str]:
    if isinstance(block, Note):
        return [point.text for point in block.points]
    return [block.text, *block.warnings]


def _widths(tables: Sequence[Table], least: int = 4) -> list[float]:
    return [_LABELS, *[_FIGURES] * (max([least, *(len(table.columns) for table in tables)]) - 1)]


def _tables(sheet: Sheet, tables: Sequence[Table]) -> None:
    for table in tables:
        sheet.table(table)
    if len(tables) == 1:
        sheet.cells.freeze_panes(2, 0)
        sheet.cells.repeat_rows(1)


def _summary(sheet: Sheet, briefing: Briefing) -> None:
    _authors_words(sheet, briefing.words)
    _answer(sheet, briefing, 15)
    sheet.skip()
    sheet.table(_key_figures(briefing))
    sheet.table(briefing.summary)
    for title, sentences in _prose(briefing):
        sheet.section(title, sentences)
    _about(sheet, briefing)


def _key_figures(briefing: Briefing) -> Table:
    figures = (row[1] for row in briefing.summary.rows)
    formats = {each.value: each.spreadsheet for each in figures if isinstance(each, Cell)}
    rows: list[list[str | Cell]] = [
        [
            "\n".join(filter(None, [figure.label, figure.note])),
            Cell(None, figure.text),
            Cell(figure.value, figure.text, formats.get(figure.value, "General")),
        ]
        for figure in briefing.report.key_figures
    ]
    has_ranges = any(figure.is_range for figure in briefing.report.key_figures)
    columns = ["Figure", "As shown", "Unrounded (mean of a range)" if has_ranges else "Unrounded"]
    return Table(name="key-figures", title="Key figures", columns=columns, rows=rows)


def _prose(briefing: Briefing) -> Iterator[tuple[str, list[str]]]:
    report = briefing.whole_report
    yield "What the charts show", [f"{chart.title} ({chart.subtitle})" for chart in report.charts]
    for block in reading_order(briefing):
        if isinstance(block, Heading | Note) and any(_sentences(block)):
            yield block.title, _sentences(block)
        elif isinstance(block, Table) and block.name == PIN_SETTINGS:
            yield block.title, [". ".join(map(text_of, row)) for row in block.rows]


def _about(sheet: Sheet, briefing: Briefing) -> None:
    sheet.title("About this workbook")
    sheet.sentence(scenario_names(briefing))
    sheet.sentence(briefing.about)
    sheet.sentence(briefing.changed)
    sheet.sentence(briefing.origin)
    sheet.sentence(credit(briefing))
    sheet.sentence(f"Made with {stamp(briefing)}.")
    sheet.sentence(briefing.link_note)
    _link(sheet, briefing.link, "Open this scenario")


def _link(sheet: Sheet, link: str, text: str) -> None:
    if not link:
        return
    if len(link) <= LONGEST_HYPERLINK:
        sheet.link(link, text)
    else:
        sheet.sentence("The link is too long for Excel to open. Copy the cell below to a browser.")
    sheet.sentence(link, 9, font_color=MUTED)


def _charts(briefing: Briefing) -> list[Table]:
    """The numbers of the charts that are not day by day, then the lines marked on any chart."""
    charts = [block for block in reading_order(briefing) if isinstance(block, Chart)]
    daily = {chart.name for chart in daily_charts(briefing.whole_report)}
    tables = [data_table(chart) for chart in charts if chart.name not in daily]
    tables.sort(key=lambda table: len(table.rows) > _LONG_TABLE)
    if marks := [[chart.subtitle, *mark] for chart in charts for mark in _marks(chart)]:
        columns = ["Chart", "Mark", "Value", "At or from", "To"]
        tables.append(Table(name="marks", title="Marked on charts", columns=columns, rows=marks))
    return tables


def _marks(chart: Chart) -> Iterator[list[str | Cell]]:
    if isinstance(chart, LineChart | BarChart):
        for level in chart.levels:
            yield [level.label, cell(level.value, chart.format), "", ""]
    if not isinstance(chart, LineChart):
        return

    def place(x: date | float) -> Cell:
        return date_cell(x) if isinstance(x, date) else cell(x, chart.x_format)

    for marker in chart.markers:
        value = "" if marker.y is None else cell(marker.y, chart.format)
        yield [marker.label, value, place(marker.x), ""]
    for shade in chart.shades:
        yield [shade.label or "Shading", "", place(shade.start), place(shade.end)]


def _daily_widths(daily: Daily) -> list[float]:
    """Wide enough that the headings, which stay in view, take only a few lines."""
    return [80, *(max(_FIGURES, len(column.heading) * 1.9) for column in daily.columns)]


def _daily(sheet: Sheet, daily: Daily) -> None:
    headings = [daily.label, *(column.heading for column in daily.columns)]
    sheet.entries(headings, [False, *[True] * len(daily.columns)], valign="bottom", **HEADER)
    day_format = DATE_FORMAT if isinstance(daily.days[0], date) else "General"
    look = sheet.style(num_format=day_format, align="left", indent=1)
    for row, day in enumerate(daily.days, 1):
        write_cell(sheet.cells, row, 0, day, look)
    for index, column in enumerate(daily.columns, 1):
        pattern = column.format.spreadsheet.replace("General", "#,##0.000")
        look = sheet.style(num_format=pattern, align="right", indent=1)
        for row, value in enumerate(column.values, 1):
            if value is not None:
                sheet.cells.write_number(row, index, value, look)
    sheet.cells.freeze_panes(1, 1)
    sheet.cells.repeat_rows(0)
    sheet.cells.repeat_columns(0)
    sheet.cells.fit_to_pages(len(daily.columns) // 8 + 1, 0)
