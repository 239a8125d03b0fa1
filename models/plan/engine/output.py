"""The output that is lost each day."""

from typing import NamedTuple

from models.places.ages import FROM_SEVENTY
from models.plan.engine.lanes import Lanes, power
from models.plan.engine.steps import inlined, most
from models.plan.world import World


class Economy(NamedTuple):
    """Losses are for one day."""

    lockdown_loss: float
    shielding_loss: float
    cost_curve: float


def economy_of(world: World) -> Economy:
    output_a_day = world.gdp_per_head / 365
    return Economy(
        lockdown_loss=output_a_day * world.population * world.output_loss,
        shielding_loss=output_a_day
        * float(world.people[FROM_SEVENTY:].sum())
        * world.shielding_cost,
        cost_curve=float(world.cost_curve),
    )


@inlined
def output_lost(economy: Economy, cut: Lanes, shielding: Lanes) -> Lanes:
    burden = cut * cut if economy.cost_curve == 2 else power(most(cut, 0), economy.cost_curve)
    return economy.lockdown_loss * burden + economy.shielding_loss * shielding
