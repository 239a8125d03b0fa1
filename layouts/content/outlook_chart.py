"""Weekly counts with the next four weeks' bands, for any page that has counts."""

from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np

from layouts.content.charts import GREY, NAVY, PLUM, TEAL, Line, LineChart, Marker
from layouts.content.colours import INK
from layouts.words.ranges import rough, rough_span
from models.core.arrays import Days, Floats
from models.outlook import WEEKS_AHEAD, Outlook, outlook_of

_ROOM_ABOVE = 1.5
"""A fast outbreak's last band would flatten the counts, so it may run off the top."""
_NEEDS_SLOWING = ". The lower figures need growth to slow"


def weeks_ending(first: date, count: int) -> Days:
    return np.datetime64(first, "D") + 7 * np.arange(count)


def outlook_chart(
    *,
    name: str,
    weeks: Sequence[float] | Floats,
    last_day: date,
    counted: str,
    population: float,
    later: Sequence[float] | Floats = (),
    today: date | None = None,
    since: date = date.min,
) -> LineChart:
    """`weeks` end on `last_day`. The `later` ones are drawn hollow, and change nothing else.

    Weeks before `since` are not drawn, though the outlook still learns from them.
    """
    known, came = np.asarray(weeks, dtype=float), np.asarray(later, dtype=float)
    outlook = outlook_of(known, population)
    known = known[-(1 + (last_day - since).days // 7) :]
    dates = weeks_ending(last_day - timedelta(7 * (len(known) - 1)), len(known) + len(came))
    lines = [Line("Counted", dates[: len(known)], known, NAVY, "points", labelled=False)]
    lines.append(Line(f"Weekly {counted}", dates[: len(known)], known, NAVY, "thin"))
    if np.isfinite(came).any():
        lines.append(Line("What came", dates[len(known) :], came, GREY, "hollow"))
    highest = float(np.nanmax([*known, *came, 1]))
    markers = [Marker("Today", today or last_day, colour=INK)]
    if outlook and outlook.weeks_told:
        lines += _ahead(outlook, last_day)
        highest = max(highest, outlook.band(0.9)[1][: min(2, outlook.weeks_told)].max())
        if outlook.weeks_told < WEEKS_AHEAD:
            end = last_day + timedelta(7 * outlook.weeks_told)
            markers.append(Marker("After this, too early to tell", end, colour=GREY))
    is_rising = outlook and outlook.weeks_told and outlook.pace.low > 0
    return LineChart(
        name=name,
        title=outlook_title(outlook, counted),
        subtitle=f"{counted.capitalize()} a week{_NEEDS_SLOWING if is_rising else ''}",
        lines=lines,
        markers=markers,
        ceiling=_ROOM_ABOVE * highest,
        width="full",
    )


def outlook_title(outlook: Outlook | None, counted: str) -> str:
    if outlook is None:
        return "There are too few counts for an outlook"
    if not outlook.weeks_told:
        return "It is too early to tell what next week will bring"
    low, high = (edge[0] for edge in outlook.band(0.9))
    if rough(high) == "0":
        return f"Next week is unlikely to bring any {counted}"
    return f"Next week is likely to bring {rough_span([low, high])} {counted}"


def _ahead(outlook: Outlook, last_day: date) -> list[Line]:
    """Each starts from the latest week's level, so that one week ahead still makes a shape."""
    told, level = outlook.weeks_told, outlook.pace.level
    dates = weeks_ending(last_day, told + 1)

    def joined(values: Floats) -> Floats:
        return np.concatenate([[level], values[:told]])

    def band(label: str, chance: float, named_at: float) -> Line:
        low, high = map(joined, outlook.band(chance))
        return Line(label, dates, low + named_at * (high - low), TEAL, "band", (low, high))

    steady = Line("If this pace holds", dates, joined(outlook.steady), PLUM, "dashed")
    return [steady, band("50% range", 0.5, 0.5), band("90% range", 0.9, 0.85)]
