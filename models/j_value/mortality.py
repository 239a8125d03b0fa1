"""Turns infections into deaths and lost years of life, as the paper's Appendix B does."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from models.core.arrays import Floats
from models.data import dataset
from models.places.ages import AGE_BANDS

_FATALITY_PERCENT = {
    "coping": (0.002, 0.006, 0.03, 0.08, 0.15, 0.6, 2.2, 5.1, 9.3),
    "overwhelmed": (0.0, 0.2, 0.2, 0.2, 0.4, 1.3, 3.6, 8.0, 14.8),
}
_PUPIL_RISK = 2.0
"""A pupil's risk at school, against a worker's at work."""


@dataclass(frozen=True)
class Severity:
    """What one infection costs on average, divided among `AGE_BANDS`."""

    infections_by_age: Floats
    deaths_by_age: Floats
    years_by_age: Floats

    @property
    def deaths(self) -> float:
        return float(self.deaths_by_age.sum())

    @property
    def years(self) -> float:
        return float(self.years_by_age.sum())


def _mid_year(column: str) -> Floats:
    """A life-table column by age and sex, for people part of the way through each year of age."""
    exact = dataset("life_table")[[f"{column}_male", f"{column}_female"]].to_numpy(dtype=float)
    return np.vstack([(exact[:-1] + exact[1:]) / 2, exact[-1:]])


def _infection_shares(people: Floats, ages: Floats) -> Floats:
    """A third of infections each at home, in the community, and at school or work."""
    at_school_or_work = np.select([ages < 5, ages <= 18, ages <= 66], [0.0, _PUPIL_RISK, 1.0])
    exposed = [people * risk[:, None] for risk in (ages >= 0, ages <= 84, at_school_or_work)]
    return np.asarray(np.mean([setting / setting.sum() for setting in exposed], axis=0))


@cache
def severity(fatality_table: str) -> Severity:
    ages = dataset("life_table")["age"].to_numpy()
    band = np.minimum(ages // 10, len(AGE_BANDS) - 1)
    shares = _infection_shares(_mid_year("lx"), ages)
    deaths = shares * np.array(_FATALITY_PERCENT[fatality_table])[band, None] / 100

    def by_band(values: Floats) -> Floats:
        return np.bincount(band, weights=values.sum(axis=1)).astype(float)

    return Severity(by_band(shares), by_band(deaths), by_band(deaths * _mid_year("ex")))
