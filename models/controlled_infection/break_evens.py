"""The changes to one number at a time that put the other choice ahead."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from models.analysis.break_evens import BreakEven, find_break_evens, steps_of
from models.controlled_infection.arm import net_benefit
from models.controlled_infection.parameters import InfectionParameters
from models.controlled_infection.uncertainty import TIE
from models.core.settings import Number

_PLAIN_LEAD = 0.01
"""QALYs by which a choice must lead for the lead to stand out on the page."""

_STEPS = {
    name: np.array(steps_of(setting), dtype=float)
    for name, setting in InfectionParameters.declared_as(Number).items()
}


def controlled_is_ahead(parameters: InfectionParameters) -> bool:
    return bool(net_benefit(parameters.values()) > TIE)


@lru_cache(maxsize=4)
def _ahead_at_every_step(parameters: InfectionParameters) -> dict[str, NDArray[np.bool_]]:
    """One pass over arrays, in which each slider has a stretch of its own."""
    values = parameters.values()
    ends = np.cumsum([len(steps) for steps in _STEPS.values()])
    for (name, steps), end in zip(_STEPS.items(), ends, strict=True):
        values[name] = np.full(ends[-1], values[name], dtype=float)
        values[name][end - len(steps) : end] = steps
    return dict(zip(_STEPS, np.split(net_benefit(values) > TIE, ends[:-1]), strict=True))


def reversible(parameters: InfectionParameters) -> list[str]:
    """The numbers that can reverse the answer, those needing least of their slider first."""
    now, travel = controlled_is_ahead(parameters), {}
    for name, ahead in _ahead_at_every_step(parameters).items():
        steps = _STEPS[name]
        if (turned := steps[ahead != now]).size:
            travel[name] = np.abs(turned - getattr(parameters, name)).min() / np.ptp(steps)
    return sorted(travel, key=travel.__getitem__)


def reversals(parameters: InfectionParameters, name: str) -> list[BreakEven]:
    return find_break_evens(
        parameters,
        name,
        controlled_is_ahead,
        is_plain=lambda moved: bool(abs(net_benefit(moved.values())) >= _PLAIN_LEAD),
        verdicts=_ahead_at_every_step(parameters)[name].tolist(),
        untied=True,
    )
