"""Everything that a plan costs, in rows that add up to its total, and whom each row falls on."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any, Generic, TypeVar

import numpy as np

from models.core.arrays import Floats
from models.plan.engine.tally import Tally
from models.plan.world import World

Amount = TypeVar("Amount", float, Floats)
"""For one run, or for many."""

ROWS = {
    "life": "Life lost",
    "illness": "Illness",
    "output": "Output lost",
    "schooling": "Schooling lost",
    "wellbeing": "Wellbeing lost",
    "put_off": "Only put off",
}
SCHOOL_DAYS_A_YEAR = 190

_AT_SCHOOL = np.array([0.5, 1, 0, 0, 0, 0, 0, 0, 0])
_OF_WORKING_AGE = np.array([0.0, 0, 1, 1, 1, 1, 1, 0, 0])


@dataclass(frozen=True, kw_only=True)
class Ledger(Generic[Amount]):
    """Years are kept apart from their value, so that `replace` can price them afresh."""

    output_lost: Amount
    schooling_cost: Amount
    healthy_years_lost: Amount
    """The life years lost, times their quality."""
    illness_years: Amount
    wellbeing_years: Amount
    later_money: Amount
    """In the three years after those counted, less that of no restrictions, as is `later_years`."""
    later_years: Amount
    life_year_value: Amount

    @property
    def rows(self) -> dict[str, Amount]:
        """In money, by the names of `ROWS`."""
        later = self.later_money + self.life_year_value * self.later_years
        return {
            "life": self.life_year_value * self.healthy_years_lost,
            "illness": self.life_year_value * self.illness_years,
            "output": self.output_lost,
            "schooling": self.schooling_cost,
            "wellbeing": self.life_year_value * self.wellbeing_years,
            "put_off": (later + abs(later)) / 2,
        }

    @property
    def total(self) -> Amount:
        total: Amount = reduce(operator.add, self.rows.values())
        return total

    @property
    def money(self) -> Amount:
        """The rows that rest on no value of a life year."""
        return self.output_lost + self.schooling_cost

    def each(self, convert: Callable[[Amount], Any]) -> "Ledger[Any]":
        return Ledger(**{name: convert(amount) for name, amount in vars(self).items()})


def ledger_of(world: World, counted: Tally, put_off: Tally) -> Ledger[Floats]:
    """An entry for each plan in the tallies."""
    pupils = float(world.people @ _AT_SCHOOL)

    def priced(tally: Tally) -> tuple[Floats, ...]:
        return (
            tally.output_lost,
            world.school_year_value * world.gdp_per_head * pupils / 365 * tally.days_schools_shut,
            world.life_quality * tally.life_years_lost,
            world.illness_loss * tally.infections,
            world.wellbeing_loss * world.population / 365 * tally.days_apart,
        )

    output, schooling, life, illness, wellbeing = priced(counted)
    later_output, later_schooling, later_life, later_illness, later_wellbeing = priced(put_off)
    return Ledger(
        output_lost=output,
        schooling_cost=schooling,
        healthy_years_lost=life,
        illness_years=illness,
        wellbeing_years=wellbeing,
        later_money=later_output + later_schooling,
        later_years=later_life + later_illness + later_wellbeing,
        life_year_value=np.full_like(output, world.life_year_value),
    )


def by_age(
    world: World, ledger: Ledger[float], deaths: Floats, infections: Floats
) -> dict[str, Floats]:
    """Each row of the years counted, shared among the age groups that bear it."""
    bearers = {
        "life": deaths * world.country.years_left,
        "illness": infections,
        "output": world.people * _OF_WORKING_AGE,
        "schooling": world.people * _AT_SCHOOL,
        "wellbeing": world.people,
    }
    rows = ledger.rows
    return {row: rows[row] * weights / (weights.sum() or 1) for row, weights in bearers.items()}
