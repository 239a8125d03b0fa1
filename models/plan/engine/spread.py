"""The three models. They differ only in how infection spreads."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from numba.extending import overload

from models.core.arrays import Floats
from models.plan.engine import ages, doses, mixed
from models.plan.engine.lanes import Lanes
from models.plan.engine.people import People
from models.plan.engine.steps import INLINED
from models.plan.world import World


@dataclass(frozen=True, kw_only=True)
class Structure:
    label: str
    author: str
    """Whom it is after. Its results are ours, and never the author's own."""
    start: Callable[[World, Floats, int, int], mixed.Mixed | ages.Ages | doses.Doses]
    """Its state, given day 0's infections by age and the days before and from day 0."""
    early_shares: Callable[[World], Floats] = lambda world: world.people / world.population
    classes: int = 1
    """How many classes of susceptibility each age group has."""
    history_needed: Callable[[World], int] = lambda world: 0


MODELS = {
    "mixed": Structure(label="Simple model", author="Thomas", start=mixed.start),
    "ages": Structure(
        label="Age model",
        author="Rogers",
        start=ages.start,
        early_shares=ages.early_shares,
    ),
    "doses": Structure(
        label="Exposure model",
        author="Lander",
        start=doses.start,
        classes=doses.CLASSES,
        history_needed=doses.history_needed,
    ),
}

_DAYS = {
    mixed.Mixed: mixed.spread_a_day,
    ages.Ages: ages.spread_a_day,
    doses.Doses: doses.spread_a_day,
}


def spread_a_day(
    model: Any, people: People, row: int, kept: Lanes, shielding: Lanes, lives: Lanes
) -> None:
    """Move a day's infections from the susceptible into `people.new`.

    Transmission is multiplied by `kept`. Nobody stays infectious where `lives` is 0.
    """
    _DAYS[type(model)](model, people, row, kept, shielding, lives)


overload(spread_a_day, strict=False, jit_options=INLINED)(
    lambda model, people, row, kept, shielding, lives: _DAYS[model.instance_class]
)
