"""The three models. They differ only in how infection spreads."""

from collections.abc import Callable
from dataclasses import dataclass

from models.core.arrays import Floats
from models.plan import ages, doses, mixed
from models.plan.kernels import CLASSES, Ages, Doses, Mixed
from models.plan.world import World


@dataclass(frozen=True, kw_only=True)
class Structure:
    label: str
    author: str
    """Whom it is after. Its results are ours, and never the author's own."""
    start: Callable[[World, Floats, int, int], Mixed | Ages | Doses]
    """Its state, given day 0's infections by age and the days before and from day 0."""
    early_shares: Callable[[World], Floats] = lambda world: world.people / world.population
    classes: int = 1
    """How many classes of susceptibility each age group has."""
    history_needed: Callable[[World], int] = lambda world: 0


MODELS = {
    "mixed": Structure(label="Everyone mixes alike", author="Thomas", start=mixed.start),
    "ages": Structure(
        label="Ages mix differently",
        author="Rogers",
        start=ages.start,
        early_shares=ages.early_shares,
    ),
    "doses": Structure(
        label="Doses add up",
        author="Lander",
        start=doses.start,
        classes=CLASSES,
        history_needed=doses.history_needed,
    ),
}
