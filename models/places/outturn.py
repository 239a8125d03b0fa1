"""What happened: the UK's recorded COVID-19 deaths and GDP."""

from dataclasses import dataclass
from datetime import date
from functools import cache

import numpy as np

from models.core.arrays import Days, Floats
from models.data import dataset

_FIRST_YEAR = 2020


@dataclass(frozen=True, eq=False)
class Outturn:
    weeks_ending: Days
    weekly_deaths: Floats
    gdp: dict[int, float]
    """Each year's real GDP against 2019's, as a share of it."""

    @property
    def cumulative_deaths(self) -> Floats:
        return self.weekly_deaths.cumsum()

    @property
    def gdp_shortfall(self) -> float:
        """How far the years since 2019 fell below it, on average."""
        return -sum(self.gdp.values()) / len(self.gdp)

    def deaths_by(self, day: date) -> float:
        """Over the weeks that had ended by this day."""
        return float(self.weekly_deaths[self.weeks_ending <= np.datetime64(day)].sum())


@cache
def outturn() -> Outturn:
    deaths, gdp = dataset("outturn_deaths"), dataset("outturn_gdp")
    since = gdp[gdp["year"] >= _FIRST_YEAR]
    levels = np.cumprod(1 + since["real_gdp_growth_pct"].to_numpy() / 100) - 1
    return Outturn(
        weeks_ending=np.array(deaths["week_ending"].tolist(), dtype="datetime64[D]"),
        weekly_deaths=deaths["deaths"].to_numpy(dtype=np.float64),
        gdp=dict(zip(since["year"].tolist(), levels.tolist(), strict=True)),
    )
