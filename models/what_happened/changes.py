"""What one what-if changes against another, model by model."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from models.what_happened.simulation import WhatHappenedResult


class Trade(Enum):
    BUYS_LIFE = auto()
    SELLS_LIFE = auto()
    GAINS_BOTH = auto()
    LOSES_BOTH = auto()
    NONE = auto()


@dataclass(frozen=True)
class Change:
    first_wave_deaths: float
    deaths_by_autumn: float
    deaths: float
    eventual_deaths: float
    infected_share: float
    life_years_lost: float
    output_lost: float

    @property
    def trade(self) -> Trade:
        """Life against output. Less than a year of life is no trade at all."""
        if abs(self.life_years_lost) < 1:
            return Trade.NONE
        if self.life_years_lost < 0:
            return Trade.BUYS_LIFE if self.output_lost > 0 else Trade.GAINS_BOTH
        return Trade.SELLS_LIFE if self.output_lost < 0 else Trade.LOSES_BOTH

    @property
    def price(self) -> float | None:
        """Pounds of output for each life year, where one is given up for the other."""
        is_traded = self.trade in (Trade.BUYS_LIFE, Trade.SELLS_LIFE)
        return -self.output_lost / self.life_years_lost if is_traded else None


def changes(result: WhatHappenedResult, baseline: WhatHappenedResult) -> dict[str, Change]:
    return {
        model: Change(**{name: mine[name] - baseline.figures[model][name] for name in mine})
        for model, mine in result.figures.items()
    }


def agreed_price(each: Iterable[Change]) -> tuple[float, float] | None:
    """The range of prices of a life year, if the models agree on the trade and on its sign."""
    changed = list(each)
    prices = [change.price for change in changed if change.price is not None]
    kinds = {(change.trade, change.eventual_deaths < 0) for change in changed}
    agreed = kinds in ({(Trade.BUYS_LIFE, True)}, {(Trade.SELLS_LIFE, False)})
    return (min(prices), max(prices)) if agreed else None
