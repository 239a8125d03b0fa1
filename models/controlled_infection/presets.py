"""The paper's three illustrative people: its persons A, B and C."""

from models.controlled_infection.parameters import InfectionParameters
from models.core.model import Preset

PRESETS = {
    "young-adult": Preset("Young adult", InfectionParameters()),
    "parent": Preset(
        "Parent",
        InfectionParameters(
            remaining_years=30,
            lost_earnings=10_000,
            quality_distancing=0.8,
            quality_infected=0.7,
            quality_near_normal=0.95,
            household_size=3,
            others_infected=1.5,
            concern_outside=0.2,
            concern_household=1,
        ),
    ),
    "retired": Preset(
        "Retired person",
        InfectionParameters(
            illness_years=0.06,
            remaining_years=15,
            intensive_care_chance=0.2,
            lost_earnings=0,
            quality_distancing=0.95,
            quality_infected=0.9,
            quality_near_normal=0.97,
            household_size=2,
            others_infected=1.5,
            concern_outside=0.3,
            concern_household=1,
        ),
    ),
}
