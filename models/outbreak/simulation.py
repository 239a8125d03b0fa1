"""From a column of counts to its pace, its next four weeks and what waiting costs."""

from dataclasses import dataclass
from datetime import date, timedelta
from enum import Enum, auto

import numpy as np
import pandas as pd

from models.core.arrays import Days, Floats, days_from
from models.core.model import Summary
from models.outbreak.kinds import UNKNOWN
from models.outbreak.parameters import OutbreakParameters
from models.outbreak.waiting import DAYS, NEVER, WAITS, Estimate, Waiting, estimate, waiting_costs
from models.outlook import Outlook, outlook_of, weekly_totals
from models.outlook.weeks import has_enough, recent_weeks
from models.parameters import ParameterError
from models.runtime.caching import cached_property

SLOWEST_DOUBLING = 30
FIGURES = (
    *("growth_rate", "doubling_days", "next_week", "days_until_full"),
    *(f"peak_inpatients_{wait}" for wait in WAITS),
)
_ABSENT = Estimate(None, None, None)


class Lack(Enum):
    """Why there is no price on waiting. With either of the first two there is no figure at all."""

    OVER_POPULATION = auto()
    TOO_FEW = auto()
    UNCLEAR = auto()
    FALLING = auto()
    SLOW = auto()
    CASES_FOUND = auto()
    MOST_INFECTED = auto()


@dataclass(frozen=True, kw_only=True, eq=False)
class OutbreakResult:
    parameters: OutbreakParameters
    weeks: Floats
    """Up to the last day used. NaN is a missing week."""
    outlook: Outlook | None
    waiting: Waiting | None
    lack: Lack | None

    @cached_property
    def estimates(self) -> dict[str, Estimate]:
        found = dict.fromkeys(FIGURES, _ABSENT)
        if outlook := self.outlook:
            pace = outlook.pace
            found["growth_rate"] = Estimate(pace.median, pace.low, pace.high)
            if pace.doubling_range:
                found["doubling_days"] = Estimate(pace.doubling_days, *pace.doubling_range)
            if outlook.weeks_told:
                found["next_week"] = Estimate(*(float(outlook.at(q)[0]) for q in (0.5, 0.05, 0.95)))
        if waiting := self.waiting:
            found["days_until_full"] = estimate(waiting.days_until_full())
            found |= {f"peak_inpatients_{wait}": estimate(waiting.peaks(wait)) for wait in WAITS}
        return found

    @cached_property
    def summary(self) -> Summary:
        return {
            f"{name}{ending}": value
            for name, each in self.estimates.items()
            for ending, value in (("", each.middle), ("_low", each.low), ("_high", each.high))
        }

    @property
    def last_day_used(self) -> date:
        return self.parameters.day_zero - timedelta(1)

    @property
    def counts(self) -> Floats:
        """Every entry, used or not."""
        return np.array(self.parameters.counts, dtype=float)

    @property
    def count_dates(self) -> Days:
        """The last day that each entry covers."""
        p = self.parameters
        return days_from(p.first_day, p.step * len(p.counts))[p.step - 1 :: p.step]

    @property
    def later_weeks(self) -> Floats:
        """The whole weeks after the last day used. They are only ever drawn."""
        p = self.parameters
        later, in_a_week = self.counts[p.entries_used :], 7 // p.step
        return _as_weeks(later[: len(later) // in_a_week * in_a_week], p.step)

    @property
    def entries_wanted(self) -> int:
        """The fewest further counts that could give an outlook."""
        p = self.parameters
        counts = self.counts[: p.entries_used]
        longer = (np.append(counts, np.ones(more)) for more in range(15))
        enough = (has_enough(recent_weeks(_as_weeks(each, p.step))) for each in longer)
        return [*enough].index(True)

    def to_frame(self) -> pd.DataFrame:
        """A row for each date: the counts, and the mean of the models' patients for each wait."""
        columns = {"count": pd.Series(self.counts, self.count_dates)}
        if waiting := self.waiting:
            dates = days_from(self.parameters.day_zero, DAYS)
            for wait in (*WAITS, NEVER):
                patients = waiting.patients(wait)[0, :, -DAYS:].mean(axis=0)
                columns[f"inpatients_{'never' if wait is NEVER else wait}"] = pd.Series(
                    patients, dates
                )
        return pd.DataFrame(columns, copy=True).rename_axis("date")


def simulate(parameters: OutbreakParameters) -> OutbreakResult:
    """Read an outbreak from its counts.

    >>> weekly = OutbreakParameters(counts=[9, 34, 120, 410], period="week")
    >>> round(simulate(weekly).summary["doubling_days"], 1)
    3.9
    """
    p = parameters
    used = np.array(p.counts[: p.entries_used], dtype=float)
    weeks, waiting = _as_weeks(used, p.step), None
    lack: Lack | None
    if (np.concatenate([used, weeks]) > p.population).any():
        outlook, lack = None, Lack.OVER_POPULATION
    else:
        outlook = outlook_of(weeks, p.population)
        lack = _lack(p, outlook)
    if outlook and not lack:
        try:
            waiting = waiting_costs(p, outlook.pace)
        except ParameterError:
            lack = Lack.MOST_INFECTED
    return OutbreakResult(parameters=p, weeks=weeks, outlook=outlook, waiting=waiting, lack=lack)


def _as_weeks(counts: Floats, step: int) -> Floats:
    return weekly_totals(counts) if step == 1 else np.where(counts < 0, np.nan, counts)


def _lack(parameters: OutbreakParameters, outlook: Outlook | None) -> Lack | None:
    if outlook is None:
        return Lack.TOO_FEW
    doubling = outlook.pace.doubling_days
    if not outlook.pace.is_clear or doubling is None:
        return Lack.UNCLEAR
    if not 0 < doubling < SLOWEST_DOUBLING:
        return Lack.FALLING if doubling < 0 else Lack.SLOW
    is_unscaled = parameters.counted == "cases" and parameters.cases_found == UNKNOWN
    return Lack.CASES_FOUND if is_unscaled else None
