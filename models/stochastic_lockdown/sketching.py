"""The first few runs of a scenario, which are quick enough to follow a slider."""

from models.core.sketch import Sketch
from models.stochastic_lockdown.parameters import StochasticParameters
from models.stochastic_lockdown.simulation import StochasticResult, simulate

SKETCH_RUNS = 4


def few_runs(parameters: StochasticParameters) -> StochasticParameters:
    """Fewer than a reader may ask for, so the copy is not validated."""
    return parameters.model_copy(update={"runs": SKETCH_RUNS})


def _simulate_few(parameters: StochasticParameters) -> StochasticResult:
    return simulate(few_runs(parameters))


SKETCH = Sketch(_simulate_few, SKETCH_RUNS)
