"""A plan as one line in a band: deaths, rules, infections and immunity over time."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from layouts.content.charts import GREY, NAVY, TEAL, Line, LineChart, Marker, Style
from layouts.content.comparison import Named
from layouts.plan.naming import YOUR_PLAN
from layouts.plan.wording import PER_PERSON, figures, is_fitted, period, place
from layouts.words import formats
from layouts.words.formats import PERCENT
from layouts.words.ranges import rough_span, share_span, span
from models.core.arrays import Floats
from models.plan import PlanResult, Run

Trace = Callable[[Run], Floats]
Others = Sequence[tuple[Named[PlanResult], str]]
"""Other plans on the reader's world, each with its colour. The baseline's is grey."""


def _banded(label: str, result: PlanResult, trace: Trace, colour: str, style: Style) -> Line:
    """The mean of the models, inside their range."""
    each = np.array([trace(run) for run in result.runs.values()])
    band = None if is_fitted(result) else (each.min(axis=0), each.max(axis=0))
    return Line(label, result.dates, each.mean(axis=0), colour, style, band)


def own_line(result: PlanResult, trace: Trace) -> Line:
    return _banded(YOUR_PLAN, result, trace, NAVY, "solid")


def other_lines(others: Others, trace: Trace, baseline: Style = "area") -> list[Line]:
    return [
        _banded(other.name, other.result, trace, colour, baseline if colour == GREY else "dashed")
        for other, colour in others
    ]


def band_note(result: PlanResult) -> str:
    return "" if is_fitted(result) else ". The band spans three models"


def vaccine_marker(result: PlanResult) -> list[Marker]:
    parameters = result.parameters
    if parameters.vaccine_day is None or parameters.vaccine_day >= parameters.count_days:
        return []
    return [Marker("Vaccine", parameters.date_of(parameters.vaccine_day), colour=GREY)]


def deaths_so_far(run: Run) -> Floats:
    return np.cumsum(run.daily.deaths)


def deaths_chart(result: PlanResult, others: Others) -> LineChart:
    return LineChart(
        name="deaths",
        title=f"Deaths reach {rough_span(figures(result, 'deaths'))} {period(result.parameters)}",
        subtitle=f"Deaths so far in {place(result.parameters)}{band_note(result)}",
        lines=[own_line(result, deaths_so_far), *other_lines(others, deaths_so_far, "dotted")],
        markers=vaccine_marker(result),
    )


def rules_chart(result: PlanResult) -> LineChart:
    spells = [len(run.trigger_spells) for run in result.runs.values()]
    most = span([float(run.daily.caution.max()) for run in result.runs.values()], formats.percent)
    if max(spells):
        times = span(spells, formats.count)
        title = f"The trigger fires {'once' if times == '1' else f'{times} times'}"
    else:
        title = f"People’s own caution peaks at {most} of a lockdown"
    rules = replace(own_line(result, lambda run: run.daily.rules), label="Rules")
    caution = _banded("Own caution", result, lambda run: run.daily.caution, TEAL, "dotted")
    return LineChart(
        name="rules",
        title=title,
        subtitle=f"Rules and caution, as their equivalent in full lockdown{band_note(result)}",
        lines=[rules, caution],
        format=PERCENT,
    )


def infections_chart(result: PlanResult) -> LineChart:
    each = span(figures(result, "infected_share"), PER_PERSON.show)
    noun = formats.noun_for(each, "infection")
    return LineChart(
        name="infections",
        title=f"The virus causes {each} {noun} per person {period(result.parameters)}",
        subtitle=f"New infections a day in {place(result.parameters)}{band_note(result)}",
        lines=[own_line(result, lambda run: run.daily.infections)],
        markers=vaccine_marker(result),
    )


def immunity_chart(result: PlanResult) -> LineChart:
    ends = [float(run.daily.immune[-1]) for run in result.runs.values()]
    return LineChart(
        name="immunity",
        title=f"By the end, {share_span(ends)} of people are immune",
        subtitle=f"Share of people immune, by infection or vaccine{band_note(result)}",
        lines=[own_line(result, lambda run: run.daily.immune)],
        markers=vaccine_marker(result),
        format=PERCENT,
    )
