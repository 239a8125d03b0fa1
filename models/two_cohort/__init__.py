"""Thomas's two-cohort model of easing England's lockdown, and of the recession that follows."""

from models.core.model import Model
from models.two_cohort.fitting import Fit, fit_cases
from models.two_cohort.futures import deaths_range
from models.two_cohort.parameters import TwoCohortParameters
from models.two_cohort.presets import PRESETS
from models.two_cohort.published import PUBLISHED
from models.two_cohort.simulation import TwoCohortResult, simulate

__all__ = ["MODEL", "Fit", "TwoCohortParameters", "TwoCohortResult", "fit_cases"]

MODEL = Model(
    simulate=simulate,
    presets=PRESETS,
    opens_on="extended",
    published=PUBLISHED,
    warm_tools=lambda: [deaths_range(simulate(each.parameters)) for each in PRESETS.values()],
)
