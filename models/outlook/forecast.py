"""The next four weeks, as quantiles."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, softmax

from models.core.arrays import Floats
from models.outlook.filters import (
    DRIFT,
    NOISE,
    advanced,
    filtered,
    mixture_quantiles,
    to_count,
)
from models.outlook.weeks import enough_weeks

LEVELS = (0.01, 0.025, *(step / 20 for step in range(1, 20)), 0.975, 0.99)
WEEKS_AHEAD = 4
_WIDEST = 30


@dataclass(frozen=True, kw_only=True)
class _Course:
    """How an outbreak's pace may go, as the share of it that is kept from week to week."""

    chance: float
    """Before the reader's own weeks have been weighed."""
    kept_so_far: float
    kept_if_rising: float
    kept_if_falling: float


# Chosen on half of the benchmark's countries: see docs/models/outbreak.md.
_COURSES = (
    _Course(chance=0.9, kept_so_far=0.8, kept_if_rising=0.4, kept_if_falling=0.9),
    _Course(chance=0.1, kept_so_far=1.0, kept_if_rising=1.0, kept_if_falling=1.0),
)
_DRIFT_AHEAD = 1.2 * DRIFT


def forecast(weeks: ArrayLike) -> Floats:
    """From weekly counts to a row for each of the next four weeks, with a column for each level.

    Raises TooFewWeeksError unless two weeks have counts.
    """
    return quantiles_ahead(enough_weeks(weeks), WEEKS_AHEAD, np.array(LEVELS))


def is_too_early(quantiles: Floats, population: float) -> list[bool]:
    """For each week of a forecast, whether its band, or an earlier one, is too wide to draw."""
    median, high = (quantiles[:, LEVELS.index(level)] for level in (0.5, 0.95))
    too_wide = high > np.minimum(_WIDEST * np.maximum(median, 1), population)
    return [bool(each) for each in np.logical_or.accumulate(too_wide)]


def quantiles_ahead(recent: Floats, weeks: int, levels: Floats) -> Floats:
    courses = [_follow(course, recent, weeks) for course in _COURSES]
    mean, variance, log_weight = np.concatenate(courses, axis=-1)
    return to_count(mixture_quantiles(mean, variance, softmax(log_weight, axis=-1), levels))


def _follow(course: _Course, recent: Floats, weeks: int) -> Floats:
    """Each filter's mean, variance and log weight, for each week ahead."""
    belief, ahead = filtered(recent, course.kept_so_far), []
    for _ in range(weeks):
        rising = ndtr(belief.growth / np.sqrt(belief.growth_variance))
        kept = rising * course.kept_if_rising + (1 - rising) * course.kept_if_falling
        belief = advanced(belief, kept, _DRIFT_AHEAD)
        variance = belief.level_variance + NOISE**2 + 1 / (np.exp(belief.level) + 0.5)
        ahead.append([belief.level, variance, belief.log_weight + np.log(course.chance)])
    return np.stack(ahead, axis=1)
