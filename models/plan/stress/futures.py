"""Futures: draws of the eleven things that nobody knows on day 0."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.core.settings import Number
from models.plan.measures import MEASURES, PARTS
from models.plan.parameters import PlanParameters
from models.plan.world import World

Ranges = Mapping[str, tuple[float, float]]

JUDGING_SEED = 0
"""The stress test's. No search may draw on it."""

_FIGURES_KEPT = 3


@dataclass(frozen=True)
class _Unknown:
    """Its usual range, around the reader's value: multiples of it, or amounts added to it."""

    low: float
    high: float
    multiplied: bool = False
    """If so, it is drawn evenly in its logarithm."""

    def ends(self, value: float) -> tuple[float, float]:
        if self.multiplied:
            return _short(value * self.low), _short(value * self.high)
        return _short(value + self.low), _short(value + self.high)


class _Evidence(_Unknown):
    """A range that stays where it is, and widens to hold the reader's value."""

    def ends(self, value: float) -> tuple[float, float]:
        return min(self.low, value), max(self.high, value)


UNKNOWNS = {
    "r0": _Unknown(0.8, 1.25, multiplied=True),
    "fatality": _Unknown(0.5, 2, multiplied=True),
    "first_infections": _Unknown(0.25, 4, multiplied=True),
    "last_week": _Unknown(0.5, 2, multiplied=True),
    "lockdown_effect": _Unknown(-0.1, 0.1),
    "caution": _Unknown(-0.25, 0.25),
    "vaccine_day": _Unknown(-90, 180),
    "second_wave_weight": _Evidence(0, 1),
    **{
        each.effect_setting: _Evidence(*each.plausible)
        for each in MEASURES.values()
        if each.plausible
    },
    "overwhelmed_factor": _Evidence(1, 2),
    "gatherings_cost": _Evidence(0.1, 0.4, multiplied=True),
}
"""Only one of `first_infections` and `last_week` is in use at a time."""


def _short(value: float) -> float:
    return float(f"{round(value, 12):.{_FIGURES_KEPT}g}")


def ranges_for(
    parameters: PlanParameters,
    chosen: Mapping[str, tuple[float | None, float | None]] | None = None,
) -> dict[str, tuple[float, float]]:
    """Each unknown's range, with any end that the reader chose. No vaccine has no range."""
    ranges, unused = {}, "first_infections" if parameters.is_under_way else "last_week"
    for name, unknown in UNKNOWNS.items():
        if (value := getattr(parameters, name)) is None or name == unused:
            continue
        low, high = map(parameters.setting_as(name, Number).nearest, unknown.ends(value))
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
        if UNKNOWNS[name].multiplied and low > 0:
            values = low * np.exp(shares * math.log(high / low))
        else:
            values = low + shares * (high - low)
        short = [_short(value) for value in values]
        draws[name] = sealed(
            np.clip(np.rint(values) if name == "vaccine_day" else short, low, high)
        )
    for part in PARTS:
        if (name := part.cost_setting) in draws:
            others = sum(getattr(world, each.cost_setting) for each in PARTS if each is not part)
            draws[name] = sealed(np.minimum(draws[name], max(0, round(1 - others, 12))))
    return Futures(world, count, draws)
