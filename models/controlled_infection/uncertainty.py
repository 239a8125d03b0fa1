"""The paper's Monte Carlo: a Latin hypercube over triangular ranges."""

import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from models.analysis.sensitivity import usual_range
from models.controlled_infection.arm import net_benefit
from models.controlled_infection.parameters import InfectionParameters
from models.core.arrays import Floats
from models.core.settings import Number, link_text
from models.parameters import ParameterError, refusal

DRAWS = 100_000
TIE = 1e-9
"""A net benefit within this many QALYs of zero is rounding error, and favours neither choice."""

_BATCH = 10_000
"""Draws worked on at once, which keeps the model's sixty or so arrays to a few megabytes."""

Ranges = Mapping[str, tuple[float, float]]
Edits = Mapping[str, tuple[float | None, float | None]]


@dataclass(frozen=True)
class Influence:
    """The mean net benefit over the tenths of draws in which a parameter is lowest and highest."""

    parameter: str
    bottom: float
    top: float


@dataclass(frozen=True, kw_only=True)
class Uncertainty:
    net_benefits: Floats
    mean: float
    low: float
    """The 5th percentile, as `high` is the 95th."""
    high: float
    share_controlled: float
    share_distancing: float
    influences: list[Influence]
    """One for each parameter that varies, largest first."""


def ranges_in_use(parameters: InfectionParameters, edits: Edits | None = None) -> Ranges:
    """Every number's range, with any edited ends. What the paper does not vary stays fixed."""
    ranges = {}
    for name, setting in parameters.declared_as(Number).items():
        value = getattr(parameters, name)
        usual = usual_range(parameters, name) if setting.paper_range else (value, value)
        low, high = (edits or {}).get(name, (None, None))
        # A usual end moves with the settings, but never past an edited one.
        if low is None:
            low = usual[0] if high is None else min(usual[0], high)
        ranges[name] = (low, max(usual[1], low) if high is None else high)
    return ranges


def monte_carlo(parameters: InfectionParameters, ranges: Ranges, draws: int = DRAWS) -> Uncertainty:
    """Each range is a triangle that peaks at the parameter's value, or at its end nearest that."""
    _check(parameters, ranges)
    values = parameters.values() | {name: low for name, (low, _) in ranges.items()}
    strata = {name: _strata(name, draws) for name, (low, high) in ranges.items() if low < high}
    benefits = np.empty(draws)
    for first in range(0, draws, _BATCH):
        batch = slice(first, first + _BATCH)
        for name, order in strata.items():
            shares = (order[batch] + 0.5) / draws
            values[name] = triangular(shares, *ranges[name], getattr(parameters, name))
        benefits[batch] = net_benefit(values)

    tenth = draws // 10
    influences = [
        Influence(
            name,
            float(benefits[order < tenth].mean()),
            float(benefits[order >= draws - tenth].mean()),
        )
        for name, order in strata.items()
    ]
    low, high = np.percentile(benefits, [5, 95])
    return Uncertainty(
        net_benefits=benefits,
        mean=float(benefits.mean()),
        low=float(low),
        high=float(high),
        share_controlled=float(np.mean(benefits > TIE)),
        share_distancing=float(np.mean(benefits < -TIE)),
        influences=sorted(influences, key=lambda each: -abs(each.top - each.bottom)),
    )


def triangular(shares: Floats, low: float, high: float, peak: float) -> Floats:
    """Quantiles of a triangular distribution. Written here, as scipy.stats is slow to import."""
    peak, width = min(max(peak, low), high), high - low
    rising = low + np.sqrt(shares * (width * (peak - low)))
    falling = high - np.sqrt((1 - shares) * (width * (high - peak)))
    return np.where(shares * width < peak - low, rising, falling)


@lru_cache(maxsize=64)
def _strata(name: str, draws: int) -> NDArray[np.int32]:
    """The equally likely slice of a range that each draw falls in.

    Each parameter has its own stream, so that editing one range leaves the others' draws alone.
    """
    return np.random.default_rng(zlib.crc32(name.encode())).permutation(draws).astype(np.int32)


def _check(parameters: InfectionParameters, ranges: Ranges) -> None:
    for name, (low, high) in ranges.items():
        setting = parameters.setting(name)
        for end, value in (("low", low), ("high", high)):
            if not setting.allows(value):
                raise refusal(f"{name}_{end}", setting, link_text(value))
        if low > high:
            message = f"The low end for “{setting.label}” must not be above its high end."
            raise ParameterError(f"{name}_low", message, (f"{name}_high",))
