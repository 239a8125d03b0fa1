"""The one test of the waiting costs against an outbreak that happened: the UK's in 2020."""

from dataclasses import dataclass
from datetime import timedelta
from functools import cache

from models.outbreak.presets import PRESETS, UK_SPRING
from models.outbreak.simulation import simulate
from models.outbreak.waiting import DAYS, Estimate, estimate
from models.places.outturn import outturn


@dataclass(frozen=True, kw_only=True)
class Hindsight:
    """Deaths over the days run, from the counts to 23 March and a lockdown the next day."""

    foreseen: Estimate
    at_median: tuple[float, float]
    """The lowest and highest of the models."""
    recorded: float


@cache
def uk_hindsight() -> Hindsight:
    parameters = PRESETS[UK_SPRING].parameters
    waiting = simulate(parameters).waiting
    assert waiting is not None
    tolls, first = waiting.tolls(0), parameters.day_zero
    return Hindsight(
        foreseen=estimate(tolls),
        at_median=(float(tolls[0].min()), float(tolls[0].max())),
        recorded=outturn().deaths_by(first + timedelta(DAYS - 1)) - outturn().deaths_by(first),
    )
