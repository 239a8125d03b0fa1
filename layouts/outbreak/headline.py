"""The answer in a sentence or two, and its key figures."""

from datetime import date, timedelta

import numpy as np

from layouts.content.report import KeyFigure
from layouts.outbreak import wording
from layouts.words import formats
from layouts.words.changes import small_number
from layouts.words.pace import about, pace_label, pace_range, pace_sentence
from layouts.words.ranges import rough, span
from models.outbreak import Lack, OutbreakResult
from models.outbreak.waiting import Waiting
from models.outlook.weeks import MOST_WEEKS

_NINE_IN_TEN = "There are nine chances in ten that it lies in this range."
_AFTER_THE_PACE = {
    Lack.CASES_FOUND: "When hospitals fill depends on the share of infections that are found",
    Lack.MOST_INFECTED: "Counts this high do not fit this population and virus",
}


def headline(result: OutbreakResult) -> str:
    p = result.parameters
    if result.lack is Lack.OVER_POPULATION:
        return (
            f"A week’s {p.counted} outnumber the {rough(p.population)} people, so the counts or "
            "the population must be wrong"
        )
    if result.outlook is None:
        return _too_few(result)
    sentences = [pace_sentence(result.outlook.pace, p.counted)]
    if result.waiting:
        sentences.append(f"At that pace, {_filling(result.waiting, p.days_to_act)}")
    elif result.lack in _AFTER_THE_PACE:
        sentences.append(_AFTER_THE_PACE[result.lack])
    return ". ".join(sentences)


def _too_few(result: OutbreakResult) -> str:
    p, more = result.parameters, result.entries_wanted
    used = result.counts[: p.entries_used][-MOST_WEEKS * 7 // p.step :]
    if np.isfinite(used).any() and not np.nan_to_num(used).any():
        when = "so far" if len(used) == p.entries_used else f"in the last {MOST_WEEKS} weeks"
        return f"No {p.counted} have been counted {when}, so there is no pace to measure"
    wanted = f"{small_number(more)} more {formats.noun_for(str(more), p.period)}"
    return f"It is too soon to measure the pace. That needs at least {wanted} of counts"


def _filling(waiting: Waiting, days_to_act: int) -> str:
    from_today = waiting.days_until_full()[0] - days_to_act + 1
    filling = from_today[np.isfinite(from_today)]
    if not len(filling):
        hedge = "probably " if np.isfinite(waiting.days_until_full()).any() else ""
        return f"hospitals {hedge}cope for the next four months"
    if filling.mean() < 1.5:
        return "hospitals may already be full"
    verb = "fill" if len(filling) == len(from_today) else "may fill"
    return f"hospitals {verb} in {about(float(filling.mean()))}"


def key_figures(result: OutbreakResult) -> list[KeyFigure]:
    if result.outlook is None:
        return []
    p, pace, summary = result.parameters, result.outlook.pace, result.summary
    name, ahead = p.counted.capitalize(), result.estimates["next_week"]
    figures = [
        KeyFigure(
            "doubling_days",
            pace_label(pace),
            summary["doubling_days"],
            pace_range(pace),
            _NINE_IN_TEN if pace.is_clear else "The counts would fit a rise or a fall.",
        ),
        KeyFigure(
            "next_week",
            f"{name} next week",
            ahead.middle,
            "Too early to tell" if ahead.middle is None else wording.range_of(ahead),
            f"For the week to {formats.day(result.last_day_used + timedelta(7))}.",
        ),
    ]
    latest = KeyFigure(
        "last_week",
        f"{name} last week",
        pace.latest,
        "Missing" if pace.latest is None else formats.decimal(pace.latest, 0),
        f"For the week to {formats.day(result.last_day_used)}.",
    )
    return [*figures, *(_of_waiting(result, result.waiting) if result.waiting else [latest])]


def _of_waiting(result: OutbreakResult, waiting: Waiting) -> list[KeyFigure]:
    p = result.parameters
    full = KeyFigure(
        "days_until_full",
        "Beds full",
        result.summary["days_until_full"],
        _dates_full(result),
        f"With no new measures and {formats.plural(p.spare_beds, 'spare bed')}, across three "
        "models and the range of paces.",
    )
    if not p.response:
        return [full]
    week, peak = waiting.multiple(7), result.estimates["peak_inpatients_0"]
    return [
        full,
        KeyFigure(
            "wait_multiple",
            "A week’s wait multiplies the peak by",
            week.middle,
            f"about {wording.multiple(week.middle or 1)}",
            f"For {wording.measures(p)}, if today’s pace holds. Across the models and paces it is "
            f"{span([week.low or 1, week.high or 1], lambda each: formats.decimal(each))}.",
        ),
        KeyFigure(
            "peak_inpatients_0", "Peak patients, acting now", peak.middle, wording.range_of(peak)
        ),
    ]


def _dates_full(result: OutbreakResult) -> str:
    p, days = result.parameters, result.estimates["days_until_full"]
    if days.low is None:
        return "Not in four months"

    def written(day: float) -> str:
        when: date = p.day_zero + timedelta(day)
        return "Now" if day < p.days_to_act or not day else f"{when.day} {when:%B}"

    if days.high is None:
        return f"{written(days.low)} at the earliest"
    return span([days.low, days.high], written)
