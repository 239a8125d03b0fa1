"""The planner's main chart: hospital demand, with the plan's timeline under it."""

from collections.abc import Sequence

from layouts.content.charts import GREY, ORANGE, Level, Line, LineChart, Marker, Shade
from layouts.content.colours import INK
from layouts.plan.naming import level_name, phases_of
from layouts.plan.timeline import timeline_of
from layouts.plan.wording import COLOURS, credited, figures, in_models, place
from layouts.words import formats
from layouts.words.ranges import rough_span, share_span, span
from models.plan import PlanResult

_IN_VIEW = 3
"""Beds or a pin more than this many times the peak would flatten the curves, so are only named."""


def hospital_chart(
    result: PlanResult, others: Sequence[Line] = (), *, editable: bool = True
) -> LineChart:
    """Set `editable` to False to draw a plan that is not the reader's."""
    parameters = result.parameters
    lines = [
        Line(credited(model), result.dates, run.daily.inpatients, COLOURS[model])
        for model, run in result.runs.items()
    ]
    highest = max(figures(result, "peak_inpatients"))
    levels = _levels(result, highest)
    ceiling = _IN_VIEW * max(highest, *(level.value for level in levels), 0)
    too_high = [f"“{line.label}”" for line in others if line.y.max() > ceiling]
    left_out = f". Too high to draw: {formats.listed(too_high)}" if too_high else ""
    return LineChart(
        name="hospitals",
        title=_title(result),
        subtitle=f"Patients needing a bed in {place(parameters)}{left_out}",
        hint="Drag the plan below." if editable else "",
        lines=[*lines, *(line for line in others if line.y.max() <= ceiling)],
        shades=_shades(result),
        levels=levels,
        markers=vaccine_marker(result),
        timeline=timeline_of(result, editable=editable),
        width="full",
    )


def _title(result: PlanResult) -> str:
    beds, peaks = result.parameters.spare_beds, figures(result, "peak_inpatients")
    supply = formats.plural(beds, "spare bed")
    over = [days for days in figures(result, "days_over_beds") if days]
    if not over:
        used = share_span([peak / beds for peak in peaks])
        return f"Hospitals cope in all three models, peaking at {used} of {supply}"
    days = span(over, formats.count)
    runs = [run for run in result.runs.values() if run.days_over_beds]
    deaths = rough_span(run.overwhelmed_deaths for run in runs)
    return (
        f"In {in_models(len(over))}, demand is over the {supply} for {days} "
        f"{formats.noun_for(days, 'day')}, which adds {deaths} {formats.noun_for(deaths, 'death')}"
    )


def _levels(result: PlanResult, highest: float) -> list[Level]:
    parameters, levels = result.parameters, []
    beds = parameters.spare_beds
    if parameters.trigger_on is not None:
        threshold = parameters.trigger_on * beds
        action = "Lock down" if parameters.trigger_level == 1 else "Trigger"
        share = formats.significant_percent(parameters.trigger_on)
        label = f"{action} at {formats.count(threshold)}, {share} of beds"
        levels.append(Level(label, threshold, ORANGE))
        highest = max(highest, threshold)
    if beds <= _IN_VIEW * highest:
        levels.append(beds_level(result))
    return levels


def beds_level(result: PlanResult) -> Level:
    beds = result.parameters.spare_beds
    return Level(formats.plural(beds, "spare bed"), beds, INK)


def _shades(result: PlanResult) -> list[Shade]:
    date_of, last = result.parameters.date_of, result.parameters.count_days - 1
    return [
        Shade(
            level_name(phase.level),
            date_of(phase.first_day),
            date_of(min(phase.first_day + phase.days, last)),
            phase.level,
        )
        for phase in phases_of(result.plan)
        if phase.first_day < last
    ]


def vaccine_marker(result: PlanResult) -> list[Marker]:
    parameters = result.parameters
    if parameters.vaccine_day is None or parameters.vaccine_day >= parameters.count_days:
        return []
    return [Marker("Vaccine", parameters.date_of(parameters.vaccine_day), colour=GREY)]
