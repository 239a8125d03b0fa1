"""The five papers, asked the same questions. The only package that imports more than one."""

from functools import partial

from models.core.model import Model, Preset
from models.core.sketch import Sketch
from models.side_by_side.parameters import SideBySideParameters
from models.side_by_side.simulation import SideBySideResult, simulate
from models.stochastic_lockdown.sketching import SKETCH_RUNS

__all__ = ["MODEL", "SideBySideParameters", "SideBySideResult"]

MODEL: Model[SideBySideParameters, SideBySideResult] = Model(
    simulate=simulate,
    presets={"papers": Preset("The papers’ scenarios", SideBySideParameters())},
    opens_on="papers",
    sketch=Sketch(partial(simulate, sketched=True), SKETCH_RUNS, slow_settings=["ease_weeks"]),
)
