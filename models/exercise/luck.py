"""Chance, from a hash of the code and each draw's name. No release may change what it gives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from hashlib import sha256
from typing import TypeVar

import numpy as np
from scipy.special import gammaincinv, pdtr, pdtrik

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.exercise.turns import LAST_DAY
from models.plan.engine.batches import LEAD_UP_DAYS

_NOISE_SIZE = 20

T = TypeVar("T")


@dataclass(frozen=True)
class Luck:
    code: str

    def share(self, name: str) -> float:
        """Even between 0 and 1, and never either."""
        digest = sha256(f"{self.code}/{name}".encode()).digest()
        return (int.from_bytes(digest[:6], "big") + 0.5) / 2**48

    def between(self, name: str, low: float, high: float) -> float:
        return low + self.share(name) * (high - low)

    def log_between(self, name: str, low: float, high: float) -> float:
        return low * math.pow(high / low, self.share(name))

    def one_of(self, name: str, choices: Sequence[T]) -> T:
        return choices[int(self.share(name) * len(choices))]

    def counts(self, name: str, means: Floats) -> Floats:
        """Negative binomial, as a Poisson count on a gamma rate, from the first day of the lead-up.

        A day has the same luck whatever its mean, so teams are lucky and unlucky together.
        """
        multiples, shares = _daily_luck(self, name)[:, : len(means)]
        rates = np.maximum(means * multiples, 1e-12)
        # The inverse is only approximate, so the distribution itself settles the last step.
        below = np.floor(pdtrik(shares, rates))
        return np.asarray(below + (pdtr(below, rates) < shares))


@lru_cache(maxsize=96)
def _daily_luck(luck: Luck, name: str) -> Floats:
    days = range(-LEAD_UP_DAYS, LAST_DAY)
    rates, counts = ([luck.share(f"{name}/{of}/{day}") for day in days] for of in ("rate", "count"))
    return sealed(np.array([gammaincinv(_NOISE_SIZE, rates) / _NOISE_SIZE, counts]))
