"""What each model says is gained and lost by easing earlier or later."""

from collections.abc import Iterable
from datetime import timedelta
from typing import Any

import numpy as np

from layouts.content.charts import Line, LineChart, Marker
from layouts.content.report import Block, Note, Point, Table
from layouts.side_by_side import wording
from layouts.side_by_side.wording import COLOURS, NAMES, Row, modelled_change
from layouts.words import formats
from layouts.words.formats import COUNT, MONEY, PERCENT
from models.side_by_side import SideBySideResult
from models.side_by_side.answers import Answer
from models.side_by_side.appraisal import difference
from models.side_by_side.papers import AGE_GROUP_DAY_ZERO, J_VALUE, STOCHASTIC, TWO_COHORT

EXAMPLE_WEEKS = -4
"""Stands in while the slider is at zero, where every change would be nil."""


def _directions(changes: Iterable[float]) -> str:
    rounded = [round(change) for change in changes]
    more, fewer = sum(each > 0 for each in rounded), sum(each < 0 for each in rounded)
    if more and fewer:
        return f"adds deaths in {formats.plural(more, 'model')} and cuts them in {fewer}"
    if not more and not fewer:
        return "changes no model’s deaths"
    models = "all four" if more + fewer == len(rounded) else f"{more + fewer} of the four"
    return f"{'adds' if more else 'cuts'} deaths in {models} models"


def _curve(path: str, answer: Answer) -> Line:
    deaths = np.array([run.deaths for run in answer.sweep.values()])
    return Line(
        NAMES[path],
        np.array(list(answer.sweep), dtype=np.float64),
        deaths / answer.unmoved.deaths - 1,
        COLOURS[path],
        loads=[{"ease_weeks": weeks} for weeks in answer.sweep],
    )


def _chart(result: SideBySideResult, weeks: int) -> LineChart:
    changes = (each.sweep[weeks].deaths - each.unmoved.deaths for each in result.answers.values())
    yours = result.parameters.ease_weeks
    return LineChart(
        name="easing",
        title=f"Easing {wording.moved(weeks)} {_directions(changes)}",
        subtitle="Change in UK deaths, over the period that each model counts",
        lines=[_curve(path, answer) for path, answer in result.answers.items()],
        markers=[Marker("Your setting", yours)],
        x_label="Weeks earlier (−) or later",
        format=PERCENT,
        width="full",
    )


def _dates(answer: Answer) -> str:
    """When the policy eases, now that it has been moved."""
    p: Any = answer.policy.parameters
    if answer.paper is J_VALUE:
        which = "the last lockdown" if p.second_lockdown_days else "lockdown"
        return f"{which} lifts on {formats.day(p.policy.lockdowns[-1][1])}"
    if answer.paper is TWO_COHORT:
        end = f"ends on {formats.day(p.restrictions_end)}" if p.restrictions_end else "never ends"
        return f"easing starts on {formats.day(p.relaxation_date)}, and distancing {end}"
    if answer.paper is STOCHASTIC:
        if p.release_date is None:
            return "lockdown lasts until the virus dies out, so there is no easing to move"
        return f"the last day of lockdown is {formats.day(p.release_date)}"
    young, old = (
        formats.day(AGE_GROUP_DAY_ZERO + timedelta(day)) for day in (p.release_0s, p.release_80s)
    )
    return f"the under-70s leave lockdown on {young}, and ages 80+ on {old}"


def _links(result: SideBySideResult) -> Note:
    def point(answer: Answer) -> Point:
        held = " At least one date has stopped at this model’s limit." if answer.held_back else ""
        text = f"{answer.paper.name}: {_dates(answer)}.{held}"
        return wording.opening(text, answer, answer.policy)

    points = [point(answer) for answer in result.answers.values()]
    return Note(name="policies", title="Your setting in each model", points=points, width="full")


def _row(answer: Answer, weeks: int) -> Row:
    run, unmoved = answer.sweep[weeks], answer.unmoved
    return (
        answer.paper.name,
        modelled_change(run.deaths - unmoved.deaths, COUNT),
        modelled_change(run.eventual_deaths - unmoved.eventual_deaths, COUNT),
        modelled_change(difference(run.life_years_lost, unmoved.life_years_lost), COUNT),
        modelled_change(run.lockdown_days - unmoved.lockdown_days, COUNT),
        modelled_change(difference(run.cost, unmoved.cost), MONEY),
        modelled_change(difference(run.recession_life_years, unmoved.recession_life_years), COUNT),
    )


def _table(result: SideBySideResult, weeks: int) -> Table:
    lead = "What" if result.parameters.ease_weeks else "For example, what"
    return Table(
        name="easing-changes",
        title=f"{lead} easing {wording.moved(weeks)} changes",
        columns=(
            "Model",
            "UK deaths",
            "With those still to come",
            "Life years lost to the virus",
            "Days of lockdown",
            "Cost of restrictions",
            "Life years lost to recession",
        ),
        rows=[_row(answer, weeks) for answer in result.answers.values()],
        footnote="Against the original dates, over the period that each model counts. Where the "
        "first two figures differ, deaths have been moved into or out of that period. Lockdowns "
        "start, and any vaccine arrives, as before. In the two models that ease in stages, days "
        "of lockdown run to the first easing. Stochastic figures are averages over its runs.",
        width="full",
    )


def blocks(result: SideBySideResult) -> list[Block]:
    weeks = result.parameters.ease_weeks or EXAMPLE_WEEKS
    return [_chart(result, weeks), _table(result, weeks), _links(result)]
