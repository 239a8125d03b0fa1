"""Rogers (2020): leaving lockdown one age group at a time."""

from models.age_group_exit.parameters import AgeGroupParameters
from models.age_group_exit.presets import PRESETS, doing_nothing
from models.age_group_exit.published import PUBLISHED
from models.age_group_exit.simulation import AgeGroupResult, simulate
from models.core.model import Model

MODEL: Model[AgeGroupParameters, AgeGroupResult] = Model(
    simulate=simulate,
    presets=PRESETS,
    opens_on="staged-exit",
    published=PUBLISHED,
    warm_tools=lambda: simulate(AgeGroupParameters(banding="reciprocal")),
)

__all__ = ["MODEL", "AgeGroupParameters", "AgeGroupResult", "doing_nothing"]
