"""One model's run, put in the terms that all four share: people in the UK, by date."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np

from models.core.arrays import Days, Floats
from models.parameters import Parameters


@dataclass(frozen=True, kw_only=True)
class Counterfactual:
    """What a paper measures its policy against."""

    deaths: float
    life_years_lost: float | None
    cost: float | None


@dataclass(frozen=True, kw_only=True, eq=False)
class Projection:
    """Totals stop at the model's own horizon. None is something that the paper does not model."""

    parameters: Parameters
    """The paper's own parameters, from which every figure here came."""
    dates: Days
    cumulative_deaths: Floats
    runs_to_extinction: bool = False
    """Whether the dates end because the virus has died out, and not at a horizon."""
    population: float
    infections: float
    deaths_to_come: float = 0.0
    """After the horizon, once any remaining restrictions end."""
    lockdown_days: float
    r0: float | None = None
    life_years_lost: float | None = None
    life_year_value: float | None = None
    cost: float | None = None
    recession_life_years: float | None = None
    gdp: Mapping[int, float] | None = None
    """Each year's real GDP against 2019's, as a share of it."""
    borrowed_counterfactual: Counterfactual | None = None
    """Set where the paper takes doing nothing from elsewhere, and not from its own equations."""

    @property
    def deaths(self) -> float:
        return float(self.cumulative_deaths[-1])

    @property
    def eventual_deaths(self) -> float:
        return self.deaths + self.deaths_to_come

    @property
    def last_day(self) -> date:
        last: date = self.dates[-1].item()
        return last

    @property
    def infected_share(self) -> float:
        return self.infections / self.population

    @property
    def fatality(self) -> float:
        return self.deaths / self.infections

    @property
    def years_per_death(self) -> float | None:
        return None if self.life_years_lost is None else self.life_years_lost / self.deaths

    def deaths_by(self, day: date) -> float | None:
        """None for a day past the horizon."""
        if day > self.last_day and not self.runs_to_extinction:
            return None
        days_over = int(np.searchsorted(self.dates, np.datetime64(day), side="right"))
        return float(self.cumulative_deaths[days_over - 1]) if days_over else 0.0

    def deaths_at(self, fatality: float) -> float:
        """At the model's own fatality if the one given is 0, which means none."""
        return self.infections * fatality if fatality else self.deaths

    def life_years_lost_at(self, fatality: float) -> float | None:
        """Victims keep this run's own ages, and so its years lost per death."""
        years = self.years_per_death
        return None if years is None else self.deaths_at(fatality) * years
