"""Puts runs on one calendar, by lining them up on the day that each dates to 17 March."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from models.core.arrays import Days, Floats, days_from
from models.stochastic_lockdown.people import Shorts
from models.stochastic_lockdown.runs import ADVICE_DATE, Run

UNDATED_START = date(2020, 3, 1)
"""Where the first cases are drawn when no run takes hold, and so none has a date."""

RUNS_SHOWN = 8
_HALF_WEEK = 3


@dataclass(frozen=True)
class Band:
    """A daily series over many runs: the median, the 5th and 95th percentiles, and examples."""

    median: Floats
    low: Floats
    high: Floats
    examples: Floats

    @classmethod
    def across(cls, runs: Floats) -> "Band":
        # Sorting a few dozen rows outright is several times quicker than `np.percentile`.
        ordered = np.sort(runs, axis=0)

        def quantile(share: float) -> Floats:
            below, part = divmod(share * (len(runs) - 1), 1)
            lower, upper = ordered[int(below)], ordered[min(int(below) + 1, len(runs) - 1)]
            return np.asarray(lower + part * (upper - lower))

        return cls(quantile(0.5), quantile(0.05), quantile(0.95), runs[:RUNS_SHOWN].copy())


def start_date(run: Run) -> date:
    return ADVICE_DATE - timedelta(run.advice_day) if run.took_hold else UNDATED_START


def aligned(runs: Sequence[Run], series: Callable[[Run], Shorts]) -> tuple[Days, Floats]:
    """The dates that cover every run, and a row for each run."""
    starts = [start_date(run) for run in runs]
    offsets = [(start - min(starts)).days for start in starts]
    days = max(
        offset + max(len(run.infected), len(run.deaths) + _HALF_WEEK)
        for offset, run in zip(offsets, runs, strict=True)
    )
    rows = np.zeros((len(runs), days))
    for row, offset, run in zip(rows, offsets, runs, strict=True):
        values = series(run)
        row[offset : offset + len(values)] = values
    return days_from(min(starts), days), rows


def weekly_mean(rows: Floats) -> Floats:
    """The centred seven-day mean of each row."""
    totals: Floats = np.pad(rows, ((0, 0), (_HALF_WEEK + 1, _HALF_WEEK))).cumsum(axis=1)
    return (totals[:, 7:] - totals[:, :-7]) / 7
