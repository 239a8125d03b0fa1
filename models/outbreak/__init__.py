"""Your outbreak: its pace, its next four weeks, and what waiting costs."""

from models.core.model import Model
from models.outbreak.parameters import OutbreakParameters
from models.outbreak.presets import OPENS_ON, PRESETS
from models.outbreak.published import PUBLISHED
from models.outbreak.simulation import Lack, OutbreakResult, simulate

MODEL: Model[OutbreakParameters, OutbreakResult] = Model(
    simulate=simulate, presets=PRESETS, opens_on=OPENS_ON, published=PUBLISHED
)

__all__ = ["MODEL", "PRESETS", "Lack", "OutbreakParameters", "OutbreakResult", "simulate"]
