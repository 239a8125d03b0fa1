"""The one rule for comparisons: a difference is split between policy and assumptions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic

from layouts.content.metrics import Metrics, gap
from models.analysis.contrast import Contrast
from models.core.model import R
from models.parameters import ParameterError
from models.runtime.caching import cached_property


@dataclass(frozen=True)
class Moved:
    """A figure that differs between two runs by enough to show."""

    name: str
    counted: float
    eventual: float | None
    """Given where deaths that are put off make the counted difference misleading."""
    by_model: Sequence[float] = ()
    """Given where the figure is a mean of models."""


@dataclass(frozen=True)
class Effects(Generic[R]):
    """A scenario against its baseline. A difference that would mean nothing is None."""

    contrast: Contrast[Any]
    run: Callable[[Any], R]
    metrics: Metrics

    @cached_property
    def result(self) -> R:
        return self.run(self.contrast.scenario)

    @cached_property
    def baseline(self) -> R:
        return self.run(self.contrast.baseline)

    @cached_property
    def rerun(self) -> R | None:
        """The baseline's policy on the scenario's assumptions, if the two fit."""
        parameters = self.contrast.rerun
        return None if isinstance(parameters, ParameterError) else self.run(parameters)

    def is_alike(self, name: str) -> bool:
        return self.metrics[name].is_alike(self.contrast)

    def whole(self, name: str) -> float | None:
        return gap(self.result, self.baseline, name) if self.is_alike(name) else None

    def of_policy(self, name: str) -> float | None:
        return None if self.rerun is None else gap(self.result, self.rerun, name)

    def of_assumptions(self, name: str) -> float | None:
        if self.rerun is None or not self.is_alike(name):
            return None
        return gap(self.rerun, self.baseline, name)

    def first_moved(self, mine: R, theirs: R) -> Moved | None:
        """The first figure, in the page's order, that is alike and differs between two runs."""
        for name, metric in self.metrics.items():
            counted = gap(mine, theirs, name)
            if counted is not None and self.is_alike(name):
                eventual = metric.later_gap(mine, theirs, counted)
                by_model = metric.spread.gaps(mine, theirs) if metric.spread else []
                if any(map(metric.format.shows, [counted, *by_model])) or eventual is not None:
                    return Moved(name, counted, eventual, by_model)
        return None
