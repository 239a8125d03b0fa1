"""The pace and the next four weeks together, as a page shows them."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.outlook.forecast import LEVELS, WEEKS_AHEAD, forecast, is_too_early
from models.outlook.pace import Pace, pace_of
from models.outlook.weeks import has_enough, recent_weeks


@dataclass(frozen=True, kw_only=True, eq=False)
class Outlook:
    pace: Pace
    quantiles: Floats
    """As `forecast` gives them, with none cut short."""
    weeks_told: int
    """How many of the weeks have bands narrow enough to show."""

    def at(self, level: float) -> Floats:
        return self.quantiles[:, LEVELS.index(round(level, 3))]

    def band(self, chance: float) -> tuple[Floats, Floats]:
        return self.at((1 - chance) / 2), self.at((1 + chance) / 2)

    @property
    def steady(self) -> Floats:
        return self.pace.if_it_holds(WEEKS_AHEAD)


def outlook_of(weeks: ArrayLike, population: float) -> Outlook | None:
    """There is none until two weeks have counts."""
    recent = recent_weeks(weeks)
    return _remembered(recent.tobytes(), population) if has_enough(recent) else None


# A model and its charts both ask, and most moves leave the counts as they were.
@lru_cache(maxsize=64)
def _remembered(packed: bytes, population: float) -> Outlook:
    recent = np.frombuffer(packed)
    quantiles = sealed(forecast(recent))
    told = is_too_early(quantiles, population).count(False)
    return Outlook(pace=pace_of(recent), quantiles=quantiles, weeks_told=told)
