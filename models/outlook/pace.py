"""How fast the counts are growing today, and whether the latest week can be believed."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Floats
from models.outlook.filters import Belief, advanced, filtered, mixture_quantiles, to_count
from models.outlook.weeks import enough_weeks, has_enough

_RANGE = np.array([0.05, 0.5, 0.95])
_LEVEL = 1e-6
_ODD_MULTIPLE = 3
_BEYOND_CHANCE = 10
"""In weeks with fewer than this, a threefold jump needs no explanation."""


@dataclass(frozen=True, kw_only=True)
class Pace:
    """Growth a day: its median, and its 5th and 95th percentiles."""

    low: float
    median: float
    high: float
    level: float
    """The latest week's count with its noise filtered out."""
    latest: float | None
    """That week as it was counted."""
    latest_is_odd: bool
    """Whether it may be a gap or a backlog in reporting."""

    @property
    def is_clear(self) -> bool:
        return self.low > 0 or self.high < 0

    @property
    def doubling_days(self) -> float | None:
        """Negative when the counts are halving, and None when they are level."""
        return math.log(2) / self.median if abs(self.median) > _LEVEL else None

    @property
    def doubling_range(self) -> tuple[float, float] | None:
        """There is none when the counts may be either growing or falling."""
        return (math.log(2) / self.high, math.log(2) / self.low) if self.is_clear else None

    @property
    def last_week(self) -> float:
        """The count to start a model from."""
        return self.level if self.latest is None or self.latest_is_odd else self.latest

    def if_it_holds(self, weeks: int) -> Floats:
        """The counts of the coming weeks at this pace."""
        return np.asarray(self.level * np.exp(7 * self.median * np.arange(1, weeks + 1)))


def pace_of(weeks: ArrayLike) -> Pace:
    """Raises TooFewWeeksError unless two weeks have counts."""
    recent = enough_weeks(weeks)
    belief = filtered(recent)
    low, median, high = mixture_quantiles(
        belief.growth / 7, belief.growth_variance / 49, belief.weight, _RANGE
    ).tolist()
    return Pace(
        low=low,
        median=median,
        high=high,
        level=_count_of(belief),
        latest=None if np.isnan(recent[-1]) else float(recent[-1]),
        latest_is_odd=_latest_is_odd(recent),
    )


def _count_of(belief: Belief) -> float:
    return float(to_count(belief.weight @ belief.level))


def _latest_is_odd(recent: Floats) -> bool:
    earlier, latest = recent[:-1], float(recent[-1])
    if latest == 0 and earlier[np.isfinite(earlier)][-1] >= _BEYOND_CHANCE:
        return True
    if math.isnan(latest) or not has_enough(earlier):
        return False
    lesser, greater = sorted([latest, _count_of(advanced(filtered(earlier), 1.0))])
    return greater >= _BEYOND_CHANCE and greater > _ODD_MULTIPLE * lesser
