"""The output and the schooling that are lost each day."""

from typing import NamedTuple

from models.plan.engine.lanes import Lanes, Rows, exp, load, power, store
from models.plan.engine.record import Record
from models.plan.engine.rules import COST_SHARE, RUNNING_COST, SCHOOLS
from models.plan.engine.steps import inlined, most
from models.plan.world import World

_ADAPTING_DAYS = 120


class Economy(NamedTuple):
    output: float
    """In a normal day."""
    lockdown_loss: float
    cost_curve: float
    adaptation: float
    sickness: float
    """The output lost to each infection."""


def economy_of(world: World) -> Economy:
    return Economy(
        output=world.annual_output / 365,
        lockdown_loss=float(world.output_loss),
        cost_curve=float(world.cost_curve),
        adaptation=float(world.adaptation),
        sickness=world.sick_days * world.gdp_per_head / 365,
    )


@inlined
def _curved(economy: Economy, cut: Lanes) -> Lanes:
    return cut * cut if economy.cost_curve == 2 else power(most(cut, 0), economy.cost_curve)


@inlined
def shut_schools(economy: Economy, in_force: Rows, level: Lanes, record: Record, row: int) -> None:
    store(record.schools_shut, row, most(load(in_force, SCHOOLS), _curved(economy, level)))


@inlined
def lose_output(
    economy: Economy, in_force: Rows, cut: Lanes, borne: Lanes, record: Record, row: int
) -> Lanes:
    """Return today's burden, where a lockdown's is 1. Firms adapt as the burden `borne` grows."""
    share = load(in_force, COST_SHARE)
    burden = share + (1 - share) * _curved(economy, cut)
    unadapted = 1 - economy.adaptation * (1 - exp(borne / -_ADAPTING_DAYS))
    lost = economy.lockdown_loss * burden * unadapted + load(in_force, RUNNING_COST)
    sickness = economy.sickness * load(record.infections, row)
    store(record.output_lost, row, economy.output * lost + sickness)
    return burden
