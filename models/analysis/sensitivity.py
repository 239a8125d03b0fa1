"""One-at-a-time sensitivity of any model's summary figure."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any

from models.core.model import P, Progress, no_progress
from models.core.settings import Scale
from models.parameters import ParameterError, Parameters

Range = tuple[Any, Any]
"""A low and a high value of one parameter: two numbers or two dates."""


@dataclass(frozen=True)
class Influence:
    parameter: str
    values: Range
    """The parameter's two values."""
    low: float
    """The figure at the parameter's lower value, which need not be the lower figure."""
    high: float

    @property
    def swing(self) -> float:
        return abs(self.high - self.low)

    def reach(self, now: float) -> float:
        """The span of all three figures. It exceeds the swing where both ends move one way."""
        return max(self.low, now, self.high) - min(self.low, now, self.high)


def usual_range(parameters: Parameters, name: str) -> Range:
    default = type(parameters).model_fields[name].default
    return parameters.setting_as(name, Scale).usual_range(getattr(parameters, name), default)


def ranges_in_use(parameters: Parameters, chosen: Mapping[str, Range]) -> dict[str, Range]:
    """The range of each parameter worth varying, with any end that the reader chose."""
    inactive = parameters.inactive()
    ranges = {}
    for name, setting in parameters.declared_as(Scale).items():
        has_value = getattr(parameters, name) is not None
        if not setting.fixed and has_value and setting.analysed and name not in inactive:
            ends = zip(chosen.get(name, (None, None)), usual_range(parameters, name), strict=True)
            low, high = sorted(usual if own is None else own for own, usual in ends)
            ranges[name] = (low, high)
    return ranges


def influences(
    parameters: P,
    figure: Callable[[P], float | None],
    ranges: Mapping[str, Range],
    progress: Progress = no_progress,
) -> list[Influence]:
    """Each parameter's effect, largest first, leaving out those where the figure is undefined."""
    found = []
    for done, (name, ends) in enumerate(ranges.items()):
        progress(done / len(ranges), f"Varying {parameters.setting(name).label.lower()}")
        if ends[0] == ends[1]:
            continue
        lower, upper = (_moved_towards(parameters, name, end) for end in ends)
        low, high = figure(lower), figure(upper)
        if low is not None and high is not None:
            found.append(Influence(name, (getattr(lower, name), getattr(upper, name)), low, high))
    return sorted(found, key=lambda influence: -influence.swing)


def _moved_towards(parameters: P, name: str, end: float | date) -> P:
    """Go as far towards `end` as the rules that tie parameters together allow."""
    now = getattr(parameters, name)
    for share in (1, 0.75, 0.5, 0.25):
        value = end if share == 1 else now + (end - now) * share
        with suppress(ParameterError):
            return parameters.with_only(**{name: value})
    return parameters
