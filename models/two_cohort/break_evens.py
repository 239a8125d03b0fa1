"""The paper's verdict, that the policy costs more life than it saves, and where it turns."""

import math
from functools import lru_cache

from models.analysis.break_evens import BreakEven, differ_plainly, find_break_even
from models.core.settings import Number
from models.two_cohort.parameters import TwoCohortParameters
from models.two_cohort.simulation import TwoCohortResult, simulate


def costs_life(parameters: TwoCohortParameters) -> bool:
    balance = simulate(parameters).balance
    return balance is not None and balance.net_loss > 0


def _is_plain(parameters: TwoCohortParameters) -> bool:
    balance = simulate(parameters).balance
    return balance is not None and differ_plainly(balance.saved, balance.lost_to_recession)


@lru_cache(maxsize=64)
def break_even(parameters: TwoCohortParameters, name: str) -> BreakEven | None:
    # The other levers leave the epidemic as it is, and each pushes the balance one way.
    steady = name != "vaccine_date"
    return find_break_even(parameters, name, costs_life, steady=steady, is_plain=_is_plain)


def recession_break_even(result: TwoCohortResult) -> BreakEven | None:
    """`break_even` for `recession_years`, with no search: the loss is in proportion to it."""
    p, balance = result.parameters, result.balance
    if balance is None or balance.lost_to_recession == 0:
        return None
    setting = p.setting_as("recession_years", Number)
    years = min(p.recession_years, p.life_expectancy) * balance.saved / balance.lost_to_recession
    if not setting.minimum < years < min(setting.maximum, p.life_expectancy):
        return None
    rising = years > p.recession_years
    # A hundredth past the turn, so that the rounded figures differ.
    steps = years * (1.01 if rising else 0.99) / setting.step
    beyond = round((math.ceil(steps) if rising else math.floor(steps)) * setting.step, 10)
    return BreakEven(
        "recession_years", years, rising, min(max(beyond, setting.minimum), setting.maximum)
    )
