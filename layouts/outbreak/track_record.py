"""How far the outlook can be trusted: on the reader's own weeks, and on other outbreaks."""

from datetime import timedelta

import numpy as np

from layouts.content.charts import NAVY, ORANGE, TEAL, Line, LineChart
from layouts.content.outlook_chart import weeks_ending
from layouts.content.report import Block, Cell, Note, Point, Table, date_cell
from layouts.outbreak.cautions import uk_test
from layouts.words import formats
from layouts.words.ranges import rough_span
from models.core.arrays import Days
from models.outbreak import OutbreakResult
from models.outlook import TrackRecord, track_record

# Measured by `make bench`: see docs/models/outbreak.md.
_ELSEWHERE = (
    "On a year of COVID-19 deaths in 16 European countries, the 90% band held 89% of the time. "
    "Its errors were 15% smaller than those of assuming no change, and the European COVID-19 "
    "Forecast Hub’s combined forecast did better, at 28%.",
    "That test used counts as they were later revised, which is an advantage, and half of its "
    "countries helped to tune the method. In the first weeks of 2020’s outbreaks, when "
    "governments were acting, the band held 87% of the time.",
)


def replayed(result: OutbreakResult) -> dict[str, Block]:
    """The reader's own weeks up to today, each foreseen from only the weeks before it."""
    record = track_record(result.weeks if result.outlook else ())
    if not record.weeks:
        text = "A week can be tested once it has a count, and two earlier weeks have too."
        title = "There are too few weeks for a track record"
        return {"record": Note(name="record", title=title, points=[Point(text)], width="full")}
    first = result.last_day_used - timedelta(7 * (len(result.weeks) - 1))
    dates = weeks_ending(first, len(result.weeks))[list(record.weeks)]
    return {"record": _chart(result, record, dates), "weeks-tested": _table(record, dates)}


def _chart(result: OutbreakResult, record: TrackRecord, dates: Days) -> LineChart:
    held = np.array(record.held)
    # Each band is drawn across the days around its week's end, so that even one has a shape.
    edges = (dates[:, None] + np.array([-3, 3])).ravel()
    low, high = np.repeat(record.low, 2), np.repeat(record.high, 2)
    lines = [
        Line("Outside the band", dates[~held], record.came[~held], ORANGE, "hollow"),
        Line("Inside the band", dates[held], record.came[held], NAVY, "points", labelled=False),
        Line("What came", dates, record.came, NAVY, "thin"),
        Line("Foreseen a week before", edges, high, TEAL, "band", (low, high)),
    ]
    return LineChart(
        name="record",
        title=f"The band held in {held.sum()} of {formats.plural(len(held), 'week')}",
        subtitle=f"{result.parameters.counted.capitalize()} a week, against the 90% band",
        lines=[line for line in lines if len(line.x)],
        ceiling=3 * max(float(record.came.max()), 1),
        width="full",
    )


def _table(record: TrackRecord, dates: Days) -> Table:
    weeks = zip(dates.tolist(), record.low, record.high, record.came.tolist(), strict=True)
    return Table(
        name="weeks-tested",
        title="What would have been said, and what came",
        columns=["Week to", "Verdict", "90% band, a week before", "What came"],
        rows=[
            [
                date_cell(day),
                "Below the band" if came < low else "Above the band" if came > high else "Held",
                Cell(None, rough_span([low, high])),
                Cell(came, formats.decimal(came, 0), "#,##0"),
            ]
            for day, low, high, came in weeks
        ][::-1],
        width="full",
    )


def elsewhere() -> Note:
    points = [*map(Point, _ELSEWHERE), Point(uk_test())]
    return Note(name="elsewhere", title="On other outbreaks", points=points, width="full")
