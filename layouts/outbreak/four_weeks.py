"""The counts and the next four weeks: their charts, their table and their route."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from layouts.content.charts import GREY, NAVY, Line, LineChart, Marker
from layouts.content.colours import INK
from layouts.content.outlook_chart import outlook_chart, outlook_title
from layouts.content.report import Cell, Finding, Table, date_cell
from layouts.frame.page import Question, Tool
from layouts.outbreak.stretch import stretched
from layouts.words import formats
from layouts.words.ranges import rough, rough_span
from models.outbreak import MODEL, OutbreakParameters, OutbreakResult
from models.outlook import LEVELS, WEEKS_AHEAD, Outlook
from models.outlook.weeks import MOST_WEEKS

_LONGEST_SHOWN, _DAYS_AHEAD = 7 * 36, 7 * WEEKS_AHEAD + 3


def weeks_chart(result: OutbreakResult, name: str) -> LineChart:
    """With no outlook, the counts as they were given."""
    p = result.parameters
    if result.outlook is None:
        return replace(counts_chart(result), name=name)
    first, last = _dates_shown(p)
    chart = outlook_chart(
        name=name,
        weeks=result.weeks,
        last_day=result.last_day_used,
        counted=p.counted,
        population=p.population,
        later=result.later_weeks[: max(0, (last - result.last_day_used).days // 7)],
        today=p.today,
        since=first,
    )
    return stretched(chart, p, first, last)


def _dates_shown(p: OutbreakParameters) -> tuple[date, date]:
    """The same for any today, unless there are so many counts that they squeeze out the future."""
    if (p.last_day - p.first_day).days <= _LONGEST_SHOWN:
        return p.first_day, max(p.last_day, p.today) + timedelta(_DAYS_AHEAD)
    first = max(p.first_day, p.today - timedelta(7 * MOST_WEEKS))
    return first, p.today + timedelta(_DAYS_AHEAD)


def counts_chart(result: OutbreakResult) -> LineChart:
    p, dates, counts = result.parameters, result.count_dates, result.counts
    used = p.entries_used
    lines = [Line("Used", dates[:used], counts[:used], NAVY, "points", labelled=False)]
    if np.isfinite(counts[used:]).any():
        lines.append(Line("Not used", dates[used:], counts[used:], GREY, "hollow"))
    total = formats.decimal(float(np.nansum(counts[:used])), 0)
    chart = LineChart(
        name="counts",
        title=f"The counts used add up to {total}",
        subtitle=f"{p.counted.capitalize()} a {p.period}, as given",
        lines=lines,
        markers=[Marker("Today", p.today, colour=INK)],
        width="full",
    )
    return stretched(chart, p, p.first_day, max(p.last_day, p.today) + timedelta(1))


def weeks_table(result: OutbreakResult, outlook: Outlook, name: str = "four-weeks") -> Table:
    def row(week: int) -> list[str | Cell]:
        ending = date_cell(result.last_day_used + timedelta(7 * (week + 1)))
        if week >= outlook.weeks_told:
            return [ending, "Too early to tell", "", ""]
        bands = ([edge[week] for edge in outlook.band(chance)] for chance in (0.9, 0.5))
        steady = float(outlook.steady[week])
        return [
            ending,
            *(Cell(None, rough_span(band)) for band in bands),
            Cell(steady, rough(steady), "#,##0"),
        ]

    slowing = "Outbreaks seldom keep their pace."
    if outlook.pace.median > 0:
        slowing += " The lower part of each band needs growth to slow."
    return Table(
        name=name,
        title=f"{result.parameters.counted.capitalize()} in the next four weeks",
        columns=["Week to", "90% range", "50% range", "If today’s pace holds"],
        rows=[row(week) for week in range(WEEKS_AHEAD)],
        footnote=slowing,
        width="full",
    )


def _quantiles(question: Question[OutbreakParameters]) -> Finding:
    outlook = MODEL.run(question.parameters).outlook
    return Finding(
        headline=f"{outlook_title(outlook, question.parameters.counted)}.",
        data={"levels": list(LEVELS), "weeks": outlook and outlook.quantiles.tolist()},
    )


OUTLOOK_TOOL: Tool[OutbreakParameters] = Tool(
    name="outlook", title="Next four weeks", intro="", answer=_quantiles
)
