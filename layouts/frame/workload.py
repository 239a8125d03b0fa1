"""Judges whether showing a scenario is heavy work, counting every run that it needs."""

from contextlib import suppress

from layouts.frame.comparing import usual_baseline
from layouts.frame.scenario import Scenario
from models.analysis.contrast import with_policy_of
from models.parameters import ParameterError, Parameters

_MOST_WORK = 3
"""In heavy runs. A meeting's five pins on the usual settings come to less."""


def is_heavy(*scenarios: Scenario) -> bool:
    """The scenarios are of one page."""
    model = scenarios[0].page.model
    if not model.work(scenarios[0].parameters):
        # Finding the reruns takes time, and a model whose runs count for nothing has no need.
        return any(model.is_heavy(scenario.parameters) for scenario in scenarios)
    runs = {run for scenario in scenarios for run in _runs_for(scenario)}
    return any(map(model.is_heavy, runs)) or sum(map(model.work, runs)) > _MOST_WORK


def _runs_for(scenario: Scenario) -> set[Parameters]:
    """Its own, its pins' and its baseline's, and the baseline's policy rerun for each."""
    chosen = (pin for pin in scenario.pins if pin.name == scenario.baseline)
    baseline = (next(chosen, None) or usual_baseline(scenario)).parameters
    compared = {scenario.parameters, *(pin.parameters for pin in scenario.pins)}
    runs = {baseline, *compared}
    for parameters in compared:
        with suppress(ParameterError):
            runs.add(with_policy_of(parameters, baseline))
    return runs
