"""Lander (2020): people who wander about a square, and what follows when their lockdown ends."""

from models.core.model import Model
from models.stochastic_lockdown.evidence import curves_by_illness_length, paper_releases
from models.stochastic_lockdown.parameters import StochasticParameters
from models.stochastic_lockdown.presets import OPENS_ON, PRESETS
from models.stochastic_lockdown.published import PUBLISHED
from models.stochastic_lockdown.simulation import StochasticResult, simulate
from models.stochastic_lockdown.sketching import SKETCH
from models.stochastic_lockdown.workload import is_heavy, thinned, work

__all__ = ["MODEL", "StochasticParameters", "StochasticResult"]

MODEL: Model[StochasticParameters, StochasticResult] = Model(
    simulate=simulate,
    presets=PRESETS,
    opens_on=OPENS_ON,
    published=PUBLISHED,
    is_heavy=is_heavy,
    work=work,
    thinned=thinned,
    sketch=SKETCH,
    warm_tools=lambda: (curves_by_illness_length(), paper_releases()),
)
