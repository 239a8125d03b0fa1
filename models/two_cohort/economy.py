"""UK output under distancing (the paper's Appendix C), and the balance of life that follows."""

from dataclasses import dataclass
from datetime import date
from itertools import pairwise

import numpy as np

from models.analysis.economics import PLEX_YEARS, recession_years_lost
from models.core.arrays import Floats
from models.two_cohort.epidemic import Cohorts, cases_to_come, run_epidemic
from models.two_cohort.parameters import FIRST_CASE, TwoCohortParameters
from models.two_cohort.schedule import Schedule

YEARS = 5
WEEKS_A_YEAR = 52
OUTPUT_IN_2019 = 51.74
"""In normal weeks of early 2020."""
GDP_IN_2019 = 2215e9

# The unchecked epidemic of the author's J-value paper, and the basis on which it was counted.
_UNCHECKED_YEARS_LOST = 16_688_465
_UNCHECKED_YEARS_PER_DEATH = 17
_UNCHECKED_FATALITY = 0.017
_BASE_FATALITY = 0.0099


@dataclass(frozen=True, kw_only=True)
class Balance:
    """Five calendar years for the whole UK, against doing nothing. Life is in life years."""

    years: range
    output: Floats
    """Each year's output, in normal weeks."""
    shortfall: float
    """How far average output falls below 2019's, as a share of it."""
    uk_deaths: float
    lost_to_virus: float
    lost_if_unchecked: float
    """Borrowed from the author's earlier paper, as he does."""
    lost_if_unchecked_here: float
    """If this model's own virus ran unchecked."""
    lost_to_recession: float

    @property
    def against_2019(self) -> Floats:
        return self.output / OUTPUT_IN_2019 - 1

    @property
    def growth(self) -> Floats:
        return self.output / np.concatenate(([OUTPUT_IN_2019], self.output[:-1])) - 1

    @property
    def output_lost(self) -> float:
        """In pounds, against five years at 2019's level."""
        return self.shortfall * YEARS * GDP_IN_2019

    @property
    def saved(self) -> float:
        return self.lost_if_unchecked - self.lost_to_virus

    @property
    def saved_here(self) -> float:
        return self.lost_if_unchecked_here - self.lost_to_virus

    @property
    def net_loss(self) -> float:
        return self.lost_to_recession - self.saved

    @property
    def net_lifetimes_lost(self) -> float:
        return self.net_loss / PLEX_YEARS


def calendar_years(parameters: TwoCohortParameters) -> range:
    first = max(FIRST_CASE.year, parameters.start_date.year)
    return range(first, first + YEARS)


def _new_year_days(parameters: TwoCohortParameters) -> list[int]:
    """The day on which each year starts, and that after the last, from the start date."""
    years = calendar_years(parameters)
    return [(date(year, 1, 1) - parameters.start_date).days for year in (*years, years.stop)]


def days_in_balance(parameters: TwoCohortParameters) -> int:
    return _new_year_days(parameters)[-1]


def yearly_distancing(parameters: TwoCohortParameters) -> Floats:
    edges = _new_year_days(parameters)
    burden = Schedule.of(parameters).burden(edges[-1])
    return np.array([burden[max(a, 0) : b].sum() / (b - a) for a, b in pairwise(edges)])


def _unchecked_deaths(parameters: TwoCohortParameters) -> float:
    cohorts = Cohorts.of(parameters)
    start = run_epidemic(cohorts, np.ones(0))
    cases = float(start.recorded_cases[0]) + cases_to_come(cohorts, start)
    return parameters.deaths_per_case * cases


def weigh(parameters: TwoCohortParameters, distancing: Floats, deaths: float) -> Balance:
    """The balance, from each year's average distancing and England's deaths over those years."""
    p = parameters
    output = WEEKS_A_YEAR * (1 + p.output_coefficient * distancing)
    shortfall = 1 - float(output.mean()) / OUTPUT_IN_2019
    to_uk = p.uk_population / p.population
    uk_deaths = deaths * to_uk
    return Balance(
        years=calendar_years(p),
        output=output,
        shortfall=shortfall,
        uk_deaths=uk_deaths,
        lost_to_virus=uk_deaths * p.years_per_death,
        lost_if_unchecked=_UNCHECKED_YEARS_LOST
        * (p.years_per_death / _UNCHECKED_YEARS_PER_DEATH)
        * (p.unmitigated_fatality / _UNCHECKED_FATALITY)
        * (p.cohort1_share * p.deaths_per_case / _BASE_FATALITY),
        lost_if_unchecked_here=_unchecked_deaths(p) * to_uk * p.years_per_death,
        lost_to_recession=recession_years_lost(p, p.uk_population, shortfall),
    )
