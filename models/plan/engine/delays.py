"""Delays, as the share that takes each whole number of days."""

from functools import lru_cache

import numpy as np
from scipy.special import gammainc, gammainccinv

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.plan.engine.steps import UNROLLED

CASE_DELAY = 6.0
"""The mean days from an infection to its being found."""

_SHAPE = 4
_TAIL_LEFT_OUT = 1e-8


def in_whole_sets(weights: Floats) -> Floats:
    return np.pad(weights, (0, -len(weights) % UNROLLED))


@lru_cache(maxsize=64)
def gamma_delay(mean: float) -> Floats:
    scale = mean / _SHAPE
    ends = np.arange(0.5, gammainccinv(_SHAPE, _TAIL_LEFT_OUT) * scale + 1)
    shares = np.diff(gammainc(_SHAPE, ends / scale), prepend=0)
    return sealed(in_whole_sets(shares / shares.sum()))
