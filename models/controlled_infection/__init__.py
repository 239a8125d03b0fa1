"""Hope (2020): one person's expected loss from controlled infection and from distancing."""

from models.controlled_infection.parameters import InfectionParameters
from models.controlled_infection.presets import PRESETS
from models.controlled_infection.published import PUBLISHED, paper_monte_carlo
from models.controlled_infection.simulation import InfectionResult, simulate
from models.core.model import Model

__all__ = ["MODEL", "InfectionParameters", "InfectionResult"]

MODEL = Model(
    simulate=simulate,
    presets=PRESETS,
    opens_on="young-adult",
    published=PUBLISHED,
    warm_tools=paper_monte_carlo,
)
