"""One person's two choices, and their quality of life over time under each."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from models.controlled_infection.arm import Arm, both_arms
from models.controlled_infection.parameters import InfectionParameters
from models.core.arrays import Floats
from models.core.model import Summary


@dataclass(frozen=True)
class InfectionResult:
    parameters: InfectionParameters
    controlled: Arm[float]
    distancing: Arm[float]

    @property
    def net_benefit(self) -> float:
        """QALYs by which controlled infection loses less than distancing."""
        return self.distancing.loss - self.controlled.loss

    @property
    def summary(self) -> Summary:
        return {
            "net_benefit": self.net_benefit,
            "loss_controlled": self.controlled.loss,
            "loss_distancing": self.distancing.loss,
            "death_chance_controlled": self.controlled.chance_death,
            "death_chance_distancing": self.distancing.chance_death,
            "money_controlled": self.controlled.money,
            "money_distancing": self.distancing.money,
        }

    def expected_quality(self, arm: Arm[float], years: Floats) -> Floats:
        """Quality of life at each time, averaged over outcomes, with death as zero.

        Long-term illness is a total with no dates, so it is not in this.
        """
        p = self.parameters
        emergency = years < p.emergency_years
        waiting = np.where(emergency, p.quality_distancing, p.quality_normal)
        recovered = np.where(
            emergency & (years >= arm.better_life_starts), p.quality_near_normal, waiting
        )
        ill = (
            arm.chance_minor * p.quality_infected
            + (arm.chance_bed + arm.chance_no_bed) * p.quality_intensive_care
        )
        after = (arm.chance_minor + arm.chance_recovery) * recovered
        infected = np.where(years < arm.illness_ends, ill, after)
        return np.where(
            years < arm.illness_starts, waiting, arm.chance_uninfected * waiting + infected
        )

    def to_frame(self) -> pd.DataFrame:
        """A row for each choice, since this model has no daily series."""
        arms = {"controlled": vars(self.controlled), "distancing": vars(self.distancing)}
        return pd.DataFrame.from_dict(arms, orient="index").rename_axis("choice")


def simulate(parameters: InfectionParameters) -> InfectionResult:
    # Adding zero turns the −0.0 of "nobody times a gain" into 0.
    controlled, distancing = (
        Arm(**{name: float(value) + 0.0 for name, value in vars(arm).items()})
        for arm in both_arms(parameters.values())
    )
    return InfectionResult(parameters, controlled, distancing)
