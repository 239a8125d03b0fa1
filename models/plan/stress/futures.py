"""Futures: draws of the six things that nobody knows on day 0."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.core.settings import Number
from models.plan.parameters import PlanParameters
from models.plan.world import World

Ranges = Mapping[str, tuple[float, float]]

JUDGING_SEED = 0
"""The stress test's. No search may draw on it."""

_FIGURES_KEPT = 3


@dataclass(frozen=True)
class _Unknown:
    """Its usual range: multiples of the reader's value, or amounts added to it."""

    low: float
    high: float
    multiplied: bool = False
    """If so, it is drawn evenly in its logarithm."""


UNKNOWNS = {
    "r0": _Unknown(0.8, 1.25, multiplied=True),
    "fatality": _Unknown(0.5, 2, multiplied=True),
    "first_infections": _Unknown(0.25, 4, multiplied=True),
    "lockdown_effect": _Unknown(-0.1, 0.1),
    "caution": _Unknown(-0.25, 0.25),
    "vaccine_day": _Unknown(-90, 180),
}


def _short(value: float) -> float:
    return float(f"{round(value, 12):.{_FIGURES_KEPT}g}")


def ranges_for(
    parameters: PlanParameters,
    chosen: Mapping[str, tuple[float | None, float | None]] | None = None,
) -> dict[str, tuple[float, float]]:
    """Each unknown's range, with any end that the reader chose. No vaccine has no range."""
    ranges = {}
    for name, unknown in UNKNOWNS.items():
        value, setting = getattr(parameters, name), parameters.setting(name)
        assert isinstance(setting, Number)
        if value is None:
            continue
        ends = [
            value * by if unknown.multiplied else value + by for by in (unknown.low, unknown.high)
        ]
        low, high = (min(max(_short(end), setting.minimum), setting.maximum) for end in ends)
        own_low, own_high = (chosen or {}).get(name, (None, None))
        # An end that the reader chose stands, and pushes the other ahead of it.
        if own_low is not None:
            low, high = own_low, max(high, own_low)
        if own_high is not None:
            low, high = min(low, own_high), own_high
        ranges[name] = (low, high)
    return ranges


@dataclass(frozen=True)
class Futures:
    world: World
    """What is not in doubt."""
    count: int
    draws: Mapping[str, Floats]
    """Each unknown's value in every future."""

    def changes(self, future: int) -> dict[str, Any]:
        """One future, as settings."""
        drawn = {name: float(values[future]) for name, values in self.draws.items()}
        return {name: int(v) if name == "vaccine_day" else v for name, v in drawn.items()}

    def worlds(self) -> list[World]:
        return [replace(self.world, **self.changes(future)) for future in range(self.count)]


def draw_futures(world: World, ranges: Ranges, count: int, seed: int = JUDGING_SEED) -> Futures:
    """Scrambled Sobol points, rounded so that a link to any one is both short and exact.

    A power of two of them make a Latin hypercube that is also even in pairs of unknowns, so the
    means hang far less on the seed than a shuffled hypercube's do.
    """
    # It is too slow to import before the first page is served.
    from scipy.stats import qmc

    points = qmc.Sobol(len(UNKNOWNS), rng=seed).random_base2(math.ceil(math.log2(count)))
    draws = {}
    for name, (low, high) in ranges.items():
        shares = points[:count, list(UNKNOWNS).index(name)]
        if UNKNOWNS[name].multiplied:
            values = low * np.exp(shares * math.log(high / low))
        else:
            values = low + shares * (high - low)
        short = [_short(value) for value in values]
        draws[name] = sealed(
            np.clip(np.rint(values) if name == "vaccine_day" else short, low, high)
        )
    return Futures(world, count, draws)
