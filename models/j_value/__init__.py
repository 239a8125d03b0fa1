"""Thomas (2020), "J-value assessment of how best to combat COVID-19"."""

from models.core.model import Model, Preset
from models.j_value.parameters import JValueParameters
from models.j_value.policy import OPTION_NAMES
from models.j_value.published import PUBLISHED
from models.j_value.simulation import JValueResult, option_parameters, simulate

__all__ = ["MODEL", "JValueParameters", "JValueResult"]

MODEL: Model[JValueParameters, JValueResult] = Model(
    simulate=simulate,
    presets={
        f"option-{number}": Preset(name, option_parameters(number))
        for number, name in enumerate(OPTION_NAMES)
    },
    opens_on="option-1",
    published=PUBLISHED,
)
