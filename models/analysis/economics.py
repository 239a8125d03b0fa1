"""Thomas's J-value link between national income and life expectancy, used by both his papers."""

import math
from typing import Protocol

PLEX_YEARS = 42.0
"""Life years in one plex: the life that the average person in the UK has left."""

FIRST_WORLD_WAR_YEARS = 44e6
SECOND_WORLD_WAR_YEARS = 22e6


def life_year_value(
    gdp_per_head: float, risk_aversion: float, discount_rate: float, life_expectancy: float
) -> float:
    discounting = discount_rate * life_expectancy
    return gdp_per_head / (1 - risk_aversion) * -math.expm1(-discounting) / discounting


def life_shortening(gdp_fall: float, risk_aversion: float, life_expectancy: float) -> float:
    """Years of life expectancy that each person loses to a permanent fall in GDP per head."""
    return life_expectancy * (1 - math.pow(1 - gdp_fall, 1 - risk_aversion))


class RecessionAssumptions(Protocol):
    """Either paper's parameters."""

    @property
    def counterfactual_fall(self) -> float: ...
    @property
    def causal_share(self) -> float: ...
    @property
    def recession_years(self) -> float: ...
    @property
    def risk_aversion(self) -> float: ...
    @property
    def life_expectancy(self) -> float: ...


def recession_years_lost(assumed: RecessionAssumptions, population: float, fall: float) -> float:
    """Life years lost to a policy's fall in GDP. Negative if doing nothing costs more output."""
    aversion, life_left = assumed.risk_aversion, assumed.life_expectancy
    with_policy = life_shortening(fall, aversion, life_left)
    without = life_shortening(assumed.counterfactual_fall, aversion, life_left)
    lasting = min(1.0, assumed.recession_years / life_left)
    return population * (with_policy - without) * assumed.causal_share * lasting
