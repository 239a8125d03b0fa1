"""The planner's main chart: hospital demand, with the plan's timeline under it."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from layouts.content.charts import Level, Line, LineChart, Marker
from layouts.plan.charts import band_note, own_line, vaccine_marker
from layouts.plan.timeline import timeline_of
from layouts.plan.wording import figures, place
from layouts.words import formats
from layouts.words.ranges import rough, rough_span, span
from models.core.arrays import Floats
from models.plan import PLAN_DAYS, PlanResult

_ROOM, _IN_VIEW = 1.1, 1.6
"""As multiples of the plan's peak or the beds: the ceiling, and the tallest rival drawn whole."""
_VISIBLE = 0.2
"""The share of that height at which a wave in the third year is worth the room."""
_TWO_YEARS = PLAN_DAYS + 15


def hospital_chart(
    result: PlanResult, others: Sequence[Line] = (), *, editable: bool = True
) -> LineChart:
    """Set `editable` to False to draw a plan that is not the reader's."""
    own = own_line(result, lambda run: run.daily.inpatients)
    height = max(*figures(result, "peak_inpatients"), result.parameters.spare_beds)
    too_tall = any(line.y.max() > _IN_VIEW * height for line in others)
    ceiling = _ROOM * height if too_tall else math.inf
    runs_off = [line.y.max() > ceiling for line in others]
    named = [replace(line, labelled=not off) for line, off in zip(others, runs_off, strict=True)]
    days = None if _runs_on(result, own, height) else _TWO_YEARS
    return LineChart(
        name="hospitals",
        title=_title(result),
        subtitle=f"Patients needing a bed in {place(result.parameters)}{band_note(result)}",
        lines=[_first(days, line) for line in (own, *named)],
        levels=[beds_level(result)],
        markers=[
            *(_peak(line, days) for line, off in zip(others, runs_off, strict=True) if off),
            *vaccine_marker(result),
        ],
        ceiling=ceiling,
        timeline=timeline_of(result, editable=editable),
        width="full",
    )


def beds_level(result: PlanResult) -> Level:
    beds = result.parameters.spare_beds
    return Level(formats.plural(beds, "spare bed"), beds)


def _runs_on(result: PlanResult, own: Line, height: float) -> bool:
    """Whether the third year has something to show. A plan can act only in the first two."""
    late = own.band[1][_TWO_YEARS:] if own.band else own.y[_TWO_YEARS:]
    return (
        bool((late > _VISIBLE * height).any())
        or max(figures(result, "peak_day")) >= _TWO_YEARS
        or (result.parameters.vaccine_day or 0) >= _TWO_YEARS
    )


def _first(days: int | None, line: Line) -> Line:
    """Only the reader's own plan keeps its band."""
    edges = line.band if line.style == "solid" else None
    band = (edges[0][:days], edges[1][:days]) if edges else None
    return replace(line, x=line.x[:days], y=line.y[:days], band=band)


def _peak(line: Line, days: int | None) -> Marker:
    """The highest point of its band is the highest of any model's."""
    heights: Floats = line.y[:days]
    tallest = float((line.band[1] if line.band else line.y).max())
    words = f"{line.label}: {'up to' if line.band else 'peaks at'} {rough(tallest)}"
    return Marker(words, line.x[np.argmax(heights)].item(), float(line.y.max()), line.colour)


def _title(result: PlanResult) -> str:
    over = figures(result, "days_over_beds")
    if not max(over):
        return "Hospitals cope"
    if not min(over):
        return f"Hospitals may overflow, for up to {formats.plural(max(over), 'day')}"
    days, deaths = span(over, formats.count), rough_span(figures(result, "overwhelmed_deaths"))
    title = f"Hospitals overflow for {days} {formats.noun_for(days, 'day')}"
    if deaths == "0":
        return title
    return f"{title}, which adds {deaths} {formats.noun_for(deaths, 'death')}"
