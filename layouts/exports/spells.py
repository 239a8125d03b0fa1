"""The spells of a plan's timeline as a table, for files that cannot draw it."""

from layouts.content.charts import LineChart
from layouts.content.report import Cell, Report, Table, cell, date_cell
from layouts.content.timeline import Bar, Row, Timeline
from layouts.words import formats
from layouts.words.formats import NUMBER


def timeline_in(report: Report) -> Timeline | None:
    """That of its main chart, if it has anything on it."""
    main = next(iter(report.charts), None)
    timeline = main.timeline if isinstance(main, LineChart) else None
    return timeline if timeline and timeline.spells else None


def spells_table(timeline: Timeline) -> Table:
    def entries(row: Row, bar: Bar) -> list[str | Cell]:
        days = (date_cell(timeline.date_of(day)) for day in (bar.first, bar.end - 1))
        return [row.title, _detail(row, bar), *days, cell(bar.end - bar.first, NUMBER)]

    return Table(
        name="spells",
        title="What is in force, and when",
        columns=["Measure", "Detail", "First day", "Last day", "Days"],
        rows=[entries(row, bar) for row, bar in timeline.spells],
    )


def _detail(row: Row, bar: Bar) -> str:
    if bar.after is None:
        return row.amount(bar) or bar.model
    after = f"{formats.plural(bar.after, 'day')} after" if bar.after else "with"
    return f"Ends {after} the vaccine"
