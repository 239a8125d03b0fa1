"""What a table of costs says about choosing blind. It has a row a plan and a column a case."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from models.core.arrays import Floats
from models.plan.ledger import Ledger

Flags = NDArray[np.bool_]
Groups = NDArray[np.intp]

SMALLEST_SIDE = 0.1
"""No threshold may leave a smaller share of the cases on one side of it."""


def regret(costs: Floats) -> Floats:
    """How much more each plan costs in each case than the cheapest there."""
    return np.asarray(costs - costs.min(axis=0))


def equal_groups(values: Floats, count: int) -> Groups:
    """Each value's group, from lowest to highest. Equal values are never parted."""
    below = np.searchsorted(np.sort(values), values)
    return below * count // len(values)


def worth_of_knowing(costs: Floats, groups: Groups) -> float:
    """The fall in mean cost from choosing a plan for each group of cases, and not one for all."""
    above_one_for_all = costs - costs[costs.mean(axis=1).argmin()]
    gains = (
        -above_one_for_all[:, groups == group].sum(axis=1).min() for group in np.unique(groups)
    )
    return float(sum(gains) / costs.shape[1])


@dataclass(frozen=True)
class Split:
    """A threshold on one unknown, on one side of which more of the cases are flagged."""

    unknown: str
    threshold: float
    above: bool
    """Whether that side is above the threshold. If not, it is below. Neither includes it."""
    share_inside: float
    """Of the cases on that side, the share that are flagged."""
    share_outside: float
    share_caught: float
    """Of the flagged cases, the share that are on that side."""

    def holds(self, values: Floats) -> Flags:
        return values > self.threshold if self.above else values < self.threshold


def best_split(unknowns: Mapping[str, Floats], flagged: Flags) -> Split | None:
    """The split that leaves both sides purest, by Gini's measure, if any separates them at all."""
    best, best_gain = None, 1e-12
    for name, values in unknowns.items():
        thresholds = np.unique(values)[:, None]
        for above in (True, False):
            inside = values > thresholds if above else values < thresholds
            size, caught = inside.mean(axis=1), (inside & flagged).mean(axis=1)
            usable = np.flatnonzero(np.minimum(size, 1 - size) >= SMALLEST_SIDE)
            if not len(usable):
                continue
            size, caught = size[usable], caught[usable]
            within, without = caught / size, (flagged.mean() - caught) / (1 - size)
            gains = size * (1 - size) * np.maximum(within - without, 0) ** 2
            at = gains.argmax()
            if gains[at] > best_gain:
                shares = (within[at], without[at], caught[at] / flagged.mean())
                best = Split(name, thresholds[usable[at]].item(), above, *map(float, shares))
                best_gain = gains[at]
    return best


def cheapest_by_value(ledger: Ledger[Floats], values: Floats) -> list[tuple[float, float, int]]:
    """Each stretch of these rising values of a life year, and its cheapest plan on average."""
    leaders = [
        int(replace(ledger, life_year_value=value).total.mean(axis=1).argmin()) for value in values
    ]
    firsts = [at for at, leader in enumerate(leaders) if not at or leader != leaders[at - 1]]
    ends = [*firsts[1:], len(values) - 1]
    return [
        (float(values[first]), float(values[end]), leaders[first])
        for first, end in zip(firsts, ends, strict=True)
    ]
