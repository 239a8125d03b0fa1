"""The forecast replayed over the earlier weeks, each time from only the weeks before."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from models.core.arrays import Floats
from models.outlook.forecast import quantiles_ahead
from models.outlook.weeks import MOST_WEEKS, has_enough, recent_weeks

_BAND = np.array([0.05, 0.95])


@dataclass(frozen=True)
class TrackRecord:
    """The 90% band that each week would have been given a week before, and what came."""

    weeks: tuple[int, ...]
    """Their places among the weekly counts."""
    low: Floats
    high: Floats
    came: Floats

    @property
    def held(self) -> list[bool]:
        return [bool(each) for each in (self.low <= self.came) & (self.came <= self.high)]


def track_record(weeks: ArrayLike) -> TrackRecord:
    """Covers those of the last 26 weeks that have a count, and two earlier weeks to go on."""
    counts = np.asarray(weeks, dtype=float)
    latest = range(len(counts))[-MOST_WEEKS:]
    known = {week: recent_weeks(counts[:week]) for week in latest if counts[week] >= 0}
    tried = [week for week, before in known.items() if has_enough(before)]
    bands = np.empty((0, 2))
    if tried:
        bands = quantiles_ahead(np.array([known[week] for week in tried]), 1, _BAND)[0]
    return TrackRecord(tuple(tried), bands[:, 0], bands[:, 1], counts[tried])
