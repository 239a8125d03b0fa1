"""Runs one scenario and gathers what it says."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

import numpy as np
import pandas as pd

from models.core.arrays import Days, Floats, days_from
from models.core.frames import daily_frame
from models.core.model import Summary
from models.two_cohort.economy import Balance, days_in_balance, weigh, yearly_distancing
from models.two_cohort.epidemic import Cohorts, cases_to_come, run_scenario
from models.two_cohort.parameters import LONGEST_COUNT, TwoCohortParameters
from models.two_cohort.waves import wave_starts

_WAVE_SWING = 1.02


@dataclass(frozen=True, kw_only=True)
class Wave:
    peak_date: date
    peak_inpatients: float
    peak_daily_cases: float
    days_over_beds: int
    deaths: float
    infected_share: float
    """Of the whole population, by the end of this wave."""
    still_rising: bool


@dataclass(frozen=True, kw_only=True)
class TwoCohortResult:
    """Daily series run to `count_until`, and hold each day's closing value."""

    parameters: TwoCohortParameters
    dates: Days
    daily_cases: Floats
    inpatients: Floats
    cumulative_deaths: Floats
    infected_share: Floats
    herd_threshold: float
    eventual_deaths: float
    """Including those still to come if, with no vaccine, restrictions end after five years."""
    revives: bool
    """Whether the epidemic grows back after falling below one infectious person."""
    balance: Balance | None
    """None for anywhere but England."""

    @property
    def deaths(self) -> float:
        return float(self.cumulative_deaths[-1])

    @property
    def peak_inpatients(self) -> float:
        return float(self.inpatients.max())

    @property
    def peak_date(self) -> date:
        return self.date_of(int(self.inpatients.argmax()))

    @property
    def life_years_saved(self) -> float | None:
        """From the virus, in the UK over five calendar years, against doing nothing."""
        return self.balance.saved if self.balance else None

    @property
    def life_years_lost(self) -> float | None:
        """To the recession, in the UK."""
        return self.balance.lost_to_recession if self.balance else None

    @property
    def output_lost(self) -> float | None:
        """UK pounds over five calendar years, against 2019's level."""
        return self.balance.output_lost if self.balance else None

    @property
    def summary(self) -> Summary:
        balance = self.balance
        return {
            "deaths": self.deaths,
            "peak_inpatients": self.peak_inpatients,
            "days_over_beds": float(np.count_nonzero(self.inpatients > self.parameters.spare_beds)),
            "infected_share": float(self.infected_share[-1]),
            "gdp_shortfall": balance.shortfall if balance else None,
            "output_lost": self.output_lost,
            "net_life_years_lost": balance.net_loss if balance else None,
            "net_lifetimes_lost": balance.net_lifetimes_lost if balance else None,
        }

    def to_frame(self) -> pd.DataFrame:
        return daily_frame(self, self.dates)

    def date_of(self, day: int) -> date:
        return self.parameters.start_date + timedelta(days=day)

    def waves(self) -> list[Wave]:
        """The epidemic, divided at each trough in hospital demand."""
        days = len(self.dates)
        waves = []
        for first, stop in pairwise([*wave_starts(self.inpatients, _WAVE_SWING, floor=1.0), days]):
            inpatients = self.inpatients[first:stop]
            peak = first + int(inpatients.argmax())
            deaths_before = self.cumulative_deaths[first - 1] if first else 0.0
            waves.append(
                Wave(
                    peak_date=self.date_of(peak),
                    peak_inpatients=float(self.inpatients[peak]),
                    peak_daily_cases=float(self.daily_cases[first:stop].max()),
                    days_over_beds=int(np.count_nonzero(inpatients > self.parameters.spare_beds)),
                    deaths=float(self.cumulative_deaths[stop - 1] - deaths_before),
                    infected_share=float(self.infected_share[stop - 1]),
                    still_rising=peak == days - 1,
                )
            )
        return waves


def days_counted(parameters: TwoCohortParameters) -> int:
    return (parameters.count_until - parameters.start_date).days + 1


def days_run(parameters: TwoCohortParameters) -> int:
    """Long enough for the balance of lives and for the latest date that any control allows."""
    return max(LONGEST_COUNT, days_in_balance(parameters))


def simulate(parameters: TwoCohortParameters) -> TwoCohortResult:
    p = parameters
    cohorts, course = Cohorts.of(p), run_scenario(p, days_run(p))
    counted = slice(1, days_counted(p) + 1)
    cases = course.recorded_cases
    deaths = p.deaths_per_case * cases
    to_come = 0.0 if p.vaccine_date else cases_to_come(cohorts, course)
    infectious = course.infectious[:, counted].sum(axis=0)
    died_out = np.maximum.accumulate(infectious >= 1) & (infectious < 1)
    balance = weigh(p, yearly_distancing(p), float(deaths[days_in_balance(p)]))
    return TwoCohortResult(
        parameters=p,
        dates=days_from(p.start_date, days_counted(p)),
        # Rounding can leave a day's increase a hair below zero.
        daily_cases=np.maximum(np.diff(cases[: counted.stop]), 0.0),
        inpatients=p.hospitalised_share * course.infectious[0, counted],
        cumulative_deaths=deaths[counted],
        infected_share=(infectious + course.removed[:, counted].sum(axis=0)) / p.population,
        herd_threshold=max(0.0, 1 - 1 / cohorts.mean_r0),
        eventual_deaths=float(deaths[-1]) + p.deaths_per_case * to_come,
        revives=bool(died_out.any() and infectious[died_out.argmax() :].max() >= 1),
        balance=balance if p.is_england else None,
    )
