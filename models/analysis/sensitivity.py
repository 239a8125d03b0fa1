"""One-at-a-time sensitivity of any model's summary figure."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from models.core.model import P, Progress, no_progress
from models.core.settings import Date, Number, Share
from models.parameters import ParameterError, Parameters

USUAL_SHARE = 0.2
USUAL_DAYS = 14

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
    """The paper's range if it gives one, else a fifth or two weeks either way, within limits."""
    setting, value = parameters.setting(name), getattr(parameters, name)
    if isinstance(setting, Date):
        fortnight = timedelta(USUAL_DAYS)
        return max(setting.minimum, value - fortnight), min(setting.maximum, value + fortnight)
    if not isinstance(setting, Number):
        raise TypeError(f"{name} is neither a number nor a date.")
    if setting.paper_range:
        if value == type(parameters).model_fields[name].default:
            return setting.paper_range
        # The paper's ranges are symmetric, so a moved one shrinks at both ends.
        half_width = (setting.paper_range[1] - setting.paper_range[0]) / 2
        reach = min(half_width, value - setting.minimum, setting.maximum - value)
    elif setting.is_day:
        reach = USUAL_DAYS
    elif setting.shown_as and not isinstance(setting, Share):
        shown = setting.shown_as.to_screen(value)
        low, high = (setting.shown_as.to_model(shown * (1 + s * USUAL_SHARE)) for s in (-1, 1))
        return max(setting.minimum, round(low, 10)), min(setting.maximum, round(high, 10))
    else:
        reach = abs(value) * USUAL_SHARE
    if setting.whole and value:
        reach = max(1, round(reach))
    low, high = round(value - reach, 10), round(value + reach, 10)
    return max(setting.minimum, low), min(setting.maximum, high)


def ranges_in_use(parameters: Parameters, chosen: Mapping[str, Range]) -> dict[str, Range]:
    """The range of each parameter worth varying, with any end that the reader chose."""
    inactive = parameters.inactive()
    ranges = {}
    for name, setting in parameters.declared().items():
        varies = isinstance(setting, Date | Number) and not setting.fixed
        has_value = getattr(parameters, name) is not None
        if varies and has_value and setting.analysed and name not in inactive:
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
            return parameters.with_changes(**{name: value})
    return parameters
