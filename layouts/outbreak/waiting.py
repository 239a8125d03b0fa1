"""What waiting costs, as a chart and a table, and the way on to the planner."""

from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np

from layouts.content.charts import (
    GREY,
    NAVY,
    ORANGE,
    PLUM,
    TEAL,
    Inset,
    Level,
    Line,
    LineChart,
    Marker,
)
from layouts.content.colours import INK
from layouts.content.comparison import Named
from layouts.content.report import Cell, Point, Table
from layouts.frame.links.writing import address_of
from layouts.outbreak import wording
from layouts.outbreak.stretch import stretched
from layouts.words import formats
from layouts.words.ranges import rough
from models.core.arrays import days_from
from models.outbreak import OutbreakResult
from models.outbreak.waiting import DAYS, NEVER, WAITS, Waiting, estimate
from models.plan import PRESETS as PLANS
from models.plan.engine.batches import LEAD_UP_DAYS
from models.plan.plans import Plan, Spell, spells
from models.plan.presets import COMPARATOR, USUAL_END, plans_for

MAIN_CHART = "outbreak"

_DAYS_AHEAD = 75
_COLOURS = {0: NAVY, 7: ORANGE, 14: TEAL, 21: PLUM, NEVER: GREY}
_OVER_THE_BEDS = 1.5
_A_REAL_RISE = 1.05
_INSET_DAYS = 56
_LOCKING_DOWN = "lockdown-then-hold"


def waiting_chart(
    result: OutbreakResult, waiting: Waiting, others: Sequence[tuple[Named[OutbreakResult], str]]
) -> LineChart:
    p, waits = result.parameters, WAITS if result.parameters.response else ()
    highest = (1.1 * waiting.peaks(wait)[0].mean() for wait in waits)
    ceiling = max([_OVER_THE_BEDS * p.spare_beds, *highest])
    lines = [_line(result, waiting, wait) for wait in (*waits, NEVER)]
    lines += _pinned(result, others)
    lead_up = waiting.patients(NEVER)[0, :, : LEAD_UP_DAYS + p.days_to_act + 1].mean(axis=0)
    so_far = days_from(p.day_zero - timedelta(LEAD_UP_DAYS), len(lead_up))
    first, last = max(p.first_day, so_far[0].item()), _last_day_shown(result, waiting)
    chart = LineChart(
        name=MAIN_CHART,
        title=_title(result, waiting),
        subtitle=_subtitle(result),
        lines=[*lines, Line("Modelled so far", so_far, lead_up, INK, labelled=False)],
        levels=[Level(formats.plural(p.spare_beds, "spare bed"), p.spare_beds)],
        markers=[Marker("Today", p.today, colour=INK)],
        ceiling=ceiling,
        width="full",
        inset=_inset(
            result,
            reach=(p.today - first) / (last - first),
            is_high=lead_up[-1] > 0.1 * ceiling or p.spare_beds < 0.55 * ceiling,
        ),
    )
    return stretched(chart, p, first, last)


def _line(result: OutbreakResult, waiting: Waiting, wait: int | None) -> Line:
    """It starts on the day that it parts from the line for no action."""
    p = result.parameters
    start = p.days_to_act + (wait or 0)
    patients = waiting.patients(wait)[..., LEAD_UP_DAYS + start :]
    middle = patients[0].mean(axis=0)
    label = f"Acting {wording.STARTS[wait].lower()}"
    if wait is NEVER:
        label = f"No action: peak of {rough(waiting.peaks(NEVER)[0].mean())}"
    return Line(
        label,
        days_from(p.day_zero + timedelta(start), len(middle)),
        middle,
        _COLOURS[wait],
        band=(patients.min(axis=(0, 1)), patients.max(axis=(0, 1))),
    )


def _pinned(
    result: OutbreakResult, others: Sequence[tuple[Named[OutbreakResult], str]]
) -> list[Line]:
    """Each pin's own measures, brought in at once. One of other counts is only in the table."""
    lines = []
    for other, colour in others:
        theirs = other.result
        if theirs.waiting and theirs.parameters.counts == result.parameters.counts:
            line = _line(theirs, theirs.waiting, 0)
            lines.append(Line(f"{other.name}, at once", line.x, line.y, colour, "dashed"))
    return lines


def _last_day_shown(result: OutbreakResult, waiting: Waiting) -> date:
    """Three weeks after the beds fill and the last peak, and if it can, the same for any today."""
    p = result.parameters
    full = waiting.days_until_full()[0].max()
    peak = waiting.patients(WAITS[-1])[0, :, LEAD_UP_DAYS:].argmax(axis=-1).max()
    usual = (p.last_day - p.day_zero).days + _DAYS_AHEAD
    return p.day_zero + timedelta(int(min(DAYS - 1, max(usual, full + 21, peak + 21))))


def _title(result: OutbreakResult, waiting: Waiting) -> str:
    if not result.parameters.response:
        fills = np.isfinite(waiting.days_until_full()[0]).any()
        return f"With no action, the beds {'run out' if fills else 'last for four months'}"
    if (waiting.multiple(WAITS[-1]).middle or 1) < _A_REAL_RISE:
        return "Waiting makes little difference to the peak"
    return "Waiting raises the peak"


def _subtitle(result: OutbreakResult) -> str:
    p = result.parameters
    if not p.response:
        return "Patients needing a bed, if today’s pace holds"
    starting = "lockdown starts" if wording.is_lockdown(p) else "your measures start"
    return f"Patients needing a bed, by when {starting}, if today’s pace holds"


def _inset(result: OutbreakResult, *, reach: float, is_high: bool) -> Inset:
    p = result.parameters
    reached = int((result.count_dates <= np.datetime64(p.today)).sum())
    first = max(0, reached - _INSET_DAYS // p.step)
    return Inset(
        title=f"{p.counted.capitalize()} a {p.period}",
        values=np.nan_to_num(result.counts[first:reached]).clip(min=0).tolist(),
        solid=p.entries_used - first,
        reach=reach,
        is_high=is_high,
    )


def waiting_table(result: OutbreakResult, waiting: Waiting) -> Table:
    p = result.parameters

    def row(wait: int | None) -> list[str | Cell]:
        times = waiting.multiple(wait).middle or 1
        spans = map(estimate, (waiting.peaks(wait), waiting.tolls(wait)))
        return [
            wording.STARTS[wait],
            Cell(times, f"× {wording.multiple(times)}", "0.0"),
            *(Cell(each.middle, wording.range_of(each), "#,##0") for each in spans),
        ]

    chosen = "" if wording.is_lockdown(p) else f"The measures are {wording.measures(p)}. "
    return Table(
        name="waiting",
        title="What waiting costs, if today’s pace holds",
        columns=[
            "Lockdown starts" if wording.is_lockdown(p) else "Measures start",
            "Peak, against acting now",
            "Peak patients",
            "Deaths in four months",
        ],
        rows=[row(wait) for wait in ((*WAITS, NEVER) if p.response else (NEVER,))],
        footnote=f"{chosen * bool(p.response)}These ranges, and the chart’s bands, span three "
        "models and the range of paces.",
        width="full",
    )


def plan_from_here(result: OutbreakResult, waiting: Waiting) -> Point:
    """The link holds the pace, as R0, and one week's count. The series stays behind."""
    p, planner = result.parameters, waiting.planner
    if wording.is_lockdown(p):
        preset, measures = _LOCKING_DOWN, plans_for(planner)[_LOCKING_DOWN].measures
    else:
        preset, measures = COMPARATOR, spells(p.response, 0, USUAL_END, after_vaccine=True)
    planned = planner.with_plan(Plan(measures=tuple(_later(s, p.days_to_act) for s in measures)))
    changes = planned.changes_from(PLANS[preset].parameters) | {"earliest_day": p.days_to_act}
    return Point("", "Plan from here", address=address_of("plan", preset, changes))


def _later(spell: Spell, days: int) -> Spell:
    """Day 0 is before today if the last counts are incomplete, and no plan can start then."""
    end = spell.end if spell.after_vaccine else spell.end + days
    return spell._replace(first=spell.first + days, end=end)
