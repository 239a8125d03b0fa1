"""The results tab's charts."""

import math
from typing import Literal

import numpy as np

from layouts.content.charts import BarChart, Bars, Line, LineChart, Shade
from layouts.content.comparison import Comparison
from layouts.controlled_infection.wording import (
    BARE_QALYS,
    CHANCE,
    CONTROLLED_COLOUR,
    DISTANCING_COLOUR,
    INVISIBLE,
    chance,
)
from layouts.words import formats
from models.controlled_infection import InfectionResult
from models.controlled_infection.arm import Arm
from models.controlled_infection.rows import CONTROLLED, DISTANCING

_POINTS_A_MONTH = 20
_VISIBLE_GAP = 0.005
_OTHER_STYLES: tuple[Literal["dashed", "dotted"], ...] = ("dashed", "dotted")


def quality_chart(comparison: Comparison[InfectionResult]) -> LineChart:
    result, others = comparison.result, comparison.others()
    shown = [result, *(other.result for other, _ in others)]
    last = max(max(each.parameters.emergency_years, each.distancing.illness_ends) for each in shown)
    months = np.arange(math.ceil(last * 12 * 1.15) * _POINTS_A_MONTH + 1) / _POINTS_A_MONTH
    years = months / 12
    controlled = result.expected_quality(result.controlled, years)
    distancing = result.expected_quality(result.distancing, years)
    lines = [
        Line(CONTROLLED, months, controlled, CONTROLLED_COLOUR),
        Line(DISTANCING, months, distancing, DISTANCING_COLOUR),
    ]
    for other, colour in others:
        theirs = other.result
        for arm, own, style in zip(
            (theirs.controlled, theirs.distancing), lines[:2], _OTHER_STYLES, strict=True
        ):
            quality = theirs.expected_quality(arm, years)
            # A line that would lie under the reader's own adds only a label.
            if np.abs(quality - own.y).max() > _VISIBLE_GAP:
                label = f"{other.name}: {'infection' if own is lines[0] else 'distancing'}"
                lines.append(Line(label, months, quality, colour, style))

    during = years < result.parameters.emergency_years
    now, later = (formats.percent(line[during].mean()) for line in (controlled, distancing))
    scores = (
        "under either choice" if now == later else f"if infected now, and {later} if distancing"
    )
    return LineChart(
        name="quality-of-life",
        title=f"Life in the emergency scores {now} {scores}",
        subtitle="Full health is 100%. Later years lost to death"
        + (" or illness" if result.parameters.lasting_harm_qalys else "")
        + " are not shown",
        width="full",
        format=formats.PERCENT,
        lines=lines,
        shades=[Shade("Emergency", 0, result.parameters.emergency_years * 12, 0.5)],
        x_label="Months from the choice",
    )


def _sources(arm: Arm[float]) -> dict[str, float]:
    return {
        "Quality of life": arm.loss_own - arm.loss_death,
        "Risk of dying": arm.loss_death,
        "Household": arm.loss_household,
        "Other people": arm.loss_outside,
        "Money": arm.loss_money,
    }


def sources_chart(result: InfectionResult) -> BarChart:
    controlled, distancing = _sources(result.controlled), _sources(result.distancing)
    gaps = {source: abs(distancing[source] - controlled[source]) for source in controlled}
    widest = max(gaps, key=gaps.__getitem__)
    return BarChart(
        name="sources-of-loss",
        title=f"The choices differ most on “{widest}”"
        if gaps[widest] >= INVISIBLE
        else "The choices lose the same on every count",
        subtitle="Expected loss in QALYs, by source",
        format=BARE_QALYS,
        categories=list(controlled),
        category_label="Source of loss",
        horizontal=True,
        bars=[
            Bars(CONTROLLED, list(controlled.values()), CONTROLLED_COLOUR),
            Bars(DISTANCING, list(distancing.values()), DISTANCING_COLOUR),
        ],
    )


def _chances(arm: Arm[float]) -> list[float]:
    return [arm.chance_uninfected, arm.chance_minor, arm.chance_recovery, arm.chance_death]


def chances_chart(result: InfectionResult) -> BarChart:
    now, later = (
        chance(arm.chance_bed + arm.chance_no_bed) for arm in (result.controlled, result.distancing)
    )
    return BarChart(
        name="outcome-chances",
        title=f"The chance of severe illness is {now} either way"
        if now == later
        else f"The chance of severe illness is {now} if infected now, and {later} if distancing",
        subtitle="Chance of each outcome for this person",
        format=CHANCE,
        categories=["Never infected", "Mild illness", "Severe, recovers", "Severe, dies"],
        category_label="Outcome",
        horizontal=True,
        bars=[
            Bars(CONTROLLED, _chances(result.controlled), CONTROLLED_COLOUR),
            Bars(DISTANCING, _chances(result.distancing), DISTANCING_COLOUR),
        ],
    )
