"""Kalman filters on the logarithm of weekly counts, one for each guess at drift and noise."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, softmax

from models.core.arrays import Floats

_DRIFTS = (0.03, 0.06, 0.12, 0.24, 0.48)
_NOISES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)
DRIFT, NOISE = (grid.ravel() for grid in np.meshgrid(_DRIFTS, _NOISES))
_LOG_PRIOR = -0.5 * (np.log(DRIFT / 0.12) / 0.7) ** 2 - 0.5 * np.log(NOISE / 0.1) ** 2
_FIRST_GROWTH_VARIANCE = 4.0
_SCORE_KEPT = 0.9
_HALVINGS = 24


class Belief(NamedTuple):
    """What each filter holds about a week. The filters lie along the last axis."""

    level: Floats
    growth: Floats
    level_variance: Floats
    covariance: Floats
    growth_variance: Floats
    score: Floats
    """The logarithm of how well it foresaw the recent weeks."""

    @property
    def log_weight(self) -> Floats:
        return np.asarray(self.score + _LOG_PRIOR)

    @property
    def weight(self) -> Floats:
        return np.asarray(softmax(self.log_weight, axis=-1))


def to_level(count: Floats) -> Floats:
    return np.log(count + 0.5)


def to_count(level: Floats) -> Floats:
    return np.maximum(np.exp(level) - 0.5, 0.0)


def count_variance(level: Floats) -> Floats:
    """The noise of reporting, and that of counting few events."""
    return np.asarray(NOISE**2 + np.exp(-level))


def advanced(belief: Belief, kept: Floats | float, drift: Floats = DRIFT) -> Belief:
    """A week later, having kept a share of the growth."""
    growth = kept * belief.growth
    growth_variance = kept**2 * belief.growth_variance + drift**2
    return Belief(
        level=belief.level + growth,
        growth=growth,
        level_variance=belief.level_variance + 2 * kept * belief.covariance + growth_variance,
        covariance=kept * belief.covariance + growth_variance,
        growth_variance=growth_variance,
        score=belief.score,
    )


def _updated(belief: Belief, seen: Floats) -> Belief:
    miss, noise = seen - belief.level, count_variance(seen)
    expected = belief.level_variance + noise
    surprise = miss**2 / expected
    # A surprising week is trusted less, so that one backlog does not pass for a surge.
    variance = belief.level_variance + noise * np.maximum(1, (4 + surprise) / 5)
    level_gain, growth_gain = belief.level_variance / variance, belief.covariance / variance
    return Belief(
        level=belief.level + level_gain * miss,
        growth=belief.growth + growth_gain * miss,
        level_variance=belief.level_variance * (1 - level_gain),
        covariance=belief.covariance * (1 - level_gain),
        growth_variance=belief.growth_variance - growth_gain * belief.covariance,
        score=_SCORE_KEPT * belief.score - 0.5 * np.log(expected) - 2.5 * np.log1p(surprise / 4),
    )


def filtered(weeks: Floats, kept: float = 1.0) -> Belief:
    """The belief about the last week of one series, or of each row of several."""
    levels = np.moveaxis(to_level(weeks), -1, 0)[..., None]
    zero = np.zeros(weeks.shape[:-1] + DRIFT.shape)
    belief, has_begun = Belief(*[zero] * 6), np.zeros_like(zero, dtype=bool)
    first_known = int(np.isfinite(levels).reshape(len(levels), -1).any(axis=1).argmax())
    for seen in levels[first_known:]:
        is_known = np.isfinite(seen)
        ahead = advanced(belief, kept)
        noise = zero + count_variance(seen)
        first = Belief(zero + seen, zero, noise, zero, zero + _FIRST_GROWTH_VARIANCE, zero)
        taught = np.where(has_begun, _updated(ahead, seen), first)
        belief = Belief(*np.where(is_known, taught, ahead))
        has_begun = has_begun | is_known
    return belief


def mixture_quantiles(mean: Floats, variance: Floats, weight: Floats, levels: Floats) -> Floats:
    """Of normals mixed along the last axis, which the levels replace."""
    mean, spread, weight = (each[..., None, :] for each in (mean, np.sqrt(variance), weight))
    low, high = (mean - 3 * spread).min(axis=-1), (mean + 3 * spread).max(axis=-1)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_below = (weight * ndtr((middle[..., None] - mean) / spread)).sum(axis=-1) < levels
        low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
    return np.asarray((low + high) / 2)
