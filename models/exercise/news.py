"""What a team is told besides the counts. Each item is in the first report that can have it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from models.core.arrays import Floats
from models.exercise.hidden import Hidden
from models.exercise.turns import REPORT_DAYS

_VARIANT_FOUND_AFTER = 21
_VACCINE_KNOWN_AHEAD = 120
_WIDEST, _NARROWEST, _NARROWED_BY_DAY = 30, 2, 26 * 7
_HIGHEST_ESTIMATE = 0.6


@dataclass(frozen=True, kw_only=True)
class News:
    fatality: tuple[float, float] | None
    """The scientists' range, if it has changed."""
    variant: bool
    vaccine_day: int | None
    hospitals_full_on: int | None


def news_in(turn: int, hidden: Hidden, patients: Floats) -> News:
    """`patients` runs from day 0 to the day before this turn's report."""
    truth = hidden.parameters
    since, today = REPORT_DAYS[turn - 1] if turn else -math.inf, REPORT_DAYS[turn]

    def is_new(known_from: float) -> bool:
        return since < known_from <= today

    full_on = next(map(int, np.flatnonzero(patients > truth.spare_beds)), None)
    vaccine_day = math.inf if truth.vaccine_day is None else truth.vaccine_day
    return News(
        fatality=_fatality_range(turn, hidden) if since < _NARROWED_BY_DAY else None,
        variant=any(is_new(day + _VARIANT_FOUND_AFTER) for day, _ in truth.spread),
        vaccine_day=truth.vaccine_day if is_new(vaccine_day - _VACCINE_KNOWN_AHEAD) else None,
        hospitals_full_on=full_on if full_on is not None and is_new(full_on + 1) else None,
    )


def _fatality_range(turn: int, hidden: Hidden) -> tuple[float, float]:
    """Each lies inside the last, by a draw of its own, or two of them would give away the truth."""
    truth, low, high = hidden.parameters.fatality, 0.0, _HIGHEST_ESTIMATE
    for day in REPORT_DAYS[: turn + 1]:
        width = _WIDEST * (_NARROWEST / _WIDEST) ** min(day / _NARROWED_BY_DAY, 1)
        ends = max(low, truth / width), min(high / width, truth)
        low = hidden.luck.log_between(f"fatality_range/{day}", *ends)
        high = low * width
    return _two_figures(low, math.floor), _two_figures(high, math.ceil)


def _two_figures(value: float, rounding: Callable[[float], int]) -> float:
    places = 1 - math.floor(math.log10(value))
    return round(rounding(value * 10**places) / math.pow(10, places), places)
