"""Prices the life that a policy saves, and weighs it against a recession."""

import math

from models.analysis import economics
from models.j_value.parameters import JValueParameters


def life_year_value(parameters: JValueParameters) -> float:
    return economics.life_year_value(
        parameters.gdp_per_head,
        parameters.risk_aversion,
        parameters.discount_rate,
        parameters.life_expectancy,
    )


def recession_cost(parameters: JValueParameters, gdp_fall: float) -> float:
    """Life years lost to a fall in GDP per head, beyond those that doing nothing would lose."""
    return economics.recession_years_lost(parameters, parameters.population, gdp_fall)


def own_recession_cost(parameters: JValueParameters) -> float:
    """Only a lockdown brings the policy a recession of its own."""
    return recession_cost(parameters, parameters.gdp_fall) if parameters.locks_down else 0.0


def gdp_limit(parameters: JValueParameters, years_saved: float) -> float | None:
    """The fall whose `recession_cost` equals the years saved.

    It is 0 for a policy that loses life even with no fall, and None when no fall is deep enough.
    """
    if years_saved < recession_cost(parameters, 0.0):
        return 0.0
    total_collapse = recession_cost(parameters, 1.0)
    if years_saved >= total_collapse:
        return None
    kept = math.pow(1 - years_saved / total_collapse, 1 / (1 - parameters.risk_aversion))
    return max(0.0, 1 - (1 - parameters.counterfactual_fall) * kept)
