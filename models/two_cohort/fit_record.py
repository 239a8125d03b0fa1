"""A fit to a reader's own counts, as a link holds it. The counts themselves are not kept.

Links live for ever, so the order of the fields below can never change.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

from models.core.settings import Value, link_text

DATES = (
    *("lockdown_date", "relaxation_date", "second_relaxation_date"),
    *("restrictions_end", "vaccine_date", "count_until"),
)
VIRUS = (
    *("r0_cohort1", "generation_time1", "r0_cohort2", "generation_time2"),
    *("lockdown_reduction", "initial_cohort2", "initial_cohort1"),
)
NUMBERS = (
    *("population", "spare_beds", "ramp_days", "distancing_kept", "distancing_kept2"),
    *("cohort1_share", "hospitalised_share", "hospital_fatality", *VIRUS),
)
_MOST_ALTERNATIVES = 5
_PART, _FIELD = "~", "_"


@dataclass(frozen=True)
class Alternative:
    """An equally good virus, which both cohorts share."""

    generation_time: float
    r0: float
    lockdown_reduction: float
    initial_cohort2: float
    rmse: float


@dataclass(frozen=True, kw_only=True)
class FitRecord:
    first_day: date
    days: int
    cases_total: float
    rmse: float
    relative_error: float
    several_waves: bool
    settings: Mapping[str, Value]
    """The fitted scenario's `DATES` and `NUMBERS`."""
    alternatives: Sequence[Alternative]

    def text(self) -> str:
        quality = (self.cases_total, self.rmse, self.relative_error, int(self.several_waves))
        dates = [self.settings[name] for name in DATES]
        parts: list[Sequence[Value]] = [
            (self.first_day, self.days, *quality),
            [(day - self.first_day).days if isinstance(day, date) else "" for day in dates],
            [self.settings[name] for name in NUMBERS],
            *(tuple(vars(each).values()) for each in self.alternatives),
        ]
        return _PART.join(_FIELD.join(map(link_text, part)) for part in parts)

    @classmethod
    def read(cls, text: str) -> Self:
        """Raises ValueError for any text that `text` could not have written."""
        about, dates, numbers, *others = (part.split(_FIELD) for part in text.split(_PART))
        first_day = date.fromisoformat(about[0])
        days, total, rmse, relative_error, several_waves = map(_number, about[1:])
        if len(others) > _MOST_ALTERNATIVES or any(len(each) != 5 for each in others):
            raise ValueError(text)
        try:
            on = [first_day + timedelta(int(day)) if day else None for day in dates]
        except OverflowError:
            raise ValueError(text) from None
        settings: dict[str, Value] = dict(zip(DATES, on, strict=True))
        settings |= zip(NUMBERS, map(_number, numbers), strict=True)
        return cls(
            first_day=first_day,
            days=int(days),
            cases_total=total,
            rmse=rmse,
            relative_error=relative_error,
            several_waves=bool(several_waves),
            settings=settings,
            alternatives=[Alternative(*map(_number, each)) for each in others],
        )


def _number(text: str) -> float:
    number = float(text)
    if not math.isfinite(number) or not 0 <= number < 1e15:
        raise ValueError(text)
    return number
