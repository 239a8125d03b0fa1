"""Everything that a plan costs, in rows that add up to its total."""

import operator
from dataclasses import dataclass
from functools import reduce
from typing import Generic, TypeVar

from models.core.arrays import Floats

Amount = TypeVar("Amount", float, Floats)
"""For one run, or for many."""


@dataclass(frozen=True)
class Ledger(Generic[Amount]):
    output_lost: Amount
    life_years: Amount
    life_year_value: float

    @property
    def rows(self) -> dict[str, Amount]:
        return {"output": self.output_lost, "life": self.life_year_value * self.life_years}

    @property
    def total(self) -> Amount:
        total: Amount = reduce(operator.add, self.rows.values())
        return total
