"""Plans that a search has tried, and the frontier of deaths against money among them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from models.core.arrays import Floats
from models.plan.plans import Plan
from models.plan.stress.cases import Outcomes

_NEXT_TO_NONE = 0.002
"""As a share of all the deaths that any plan saves."""


@dataclass(frozen=True, kw_only=True)
class Try:
    """A plan, with its means over some cases."""

    plan: Plan
    rank: float
    """From `Goal.ranks`."""
    cost: float
    money_cost: float
    """Output and schooling together."""
    deaths: float
    """With those put off."""

    @property
    def within_limits(self) -> bool:
        return self.rank < 1

    @property
    def waits(self) -> bool:
        return self.rank < 2


def tries_of(plans: Sequence[Plan], outcomes: Outcomes, ranks: Floats) -> list[Try]:
    figures = (outcomes.total_cost, outcomes.ledger.money, outcomes.deaths_in_all)
    means = np.column_stack([ranks, *(each.mean(axis=1) for each in figures)]).tolist()
    return [
        Try(plan=plan, rank=rank, cost=cost, money_cost=money_cost, deaths=deaths)
        for plan, (rank, cost, money_cost, deaths) in zip(plans, means, strict=True)
    ]


def unbeaten(tries: Sequence[Try]) -> list[Try]:
    """Those that no other beats on both money and deaths, from the least money."""
    kept: list[Try] = []
    for each in sorted(tries, key=lambda each: (each.money_cost, each.deaths)):
        if each.waits and (not kept or each.deaths < kept[-1].deaths):
            kept.append(each)
    return kept


def evenly_spaced(frontier: Sequence[Try], count: int) -> list[Try]:
    """At even steps along the curve, leaving out a tail that buys next to no lives."""
    if len(frontier) < 2:
        return list(frontier)
    deaths = np.array([each.deaths for each in frontier])
    end = int(np.argmax(deaths - deaths[-1] <= _NEXT_TO_NONE * np.ptp(deaths))) + 1
    places = np.array([(each.money_cost, each.deaths) for each in frontier[:end]])
    steps = np.hypot(*(np.diff(places, axis=0) / np.ptp(places, axis=0)).T)
    along = np.append(0, steps.cumsum())
    nearest = np.abs(along - np.linspace(0, along[-1], count)[:, None]).argmin(axis=1)
    return [frontier[place] for place in np.unique(nearest)]
