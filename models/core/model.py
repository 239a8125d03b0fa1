"""What a paper's subpackage offers the rest of the app."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from importlib import import_module
from typing import Any, Generic, Protocol, TypeVar

import pandas as pd

from models.core.published import PublishedFigure
from models.core.read_only import Constant, sealed
from models.core.sketch import Sketch
from models.parameters import Parameters
from models.runtime.caching import cached_property
from models.runtime.deadline import checkpoint

RESULTS_KEPT = 24

Summary = Mapping[str, float | None]
"""Unrounded figures by name. None is a figure that does not exist in this scenario."""

Progress = Callable[[float, str], None]
"""Told the share of long work done, and the best so far. It raises to stop the work."""


def no_progress(share_done: float, message: str) -> None:
    """The Progress for callers who are not watching."""


class Result(Protocol):
    @property
    def summary(self) -> Summary: ...

    def to_frame(self) -> pd.DataFrame:
        """The result's series as a table, which is a copy and may be changed."""
        ...


P = TypeVar("P", bound=Parameters)
R = TypeVar("R", bound=Result)


@dataclass(frozen=True)
class Preset(Generic[P]):
    label: str
    parameters: P
    group: str = ""
    """A heading to list it under, for one that only a student of the paper needs."""


@dataclass(frozen=True, kw_only=True)
class Model(Constant, Generic[P, R]):
    simulate: Callable[[P], R]
    presets: Mapping[str, Preset[P]]
    opens_on: str
    published: Sequence[PublishedFigure] = ()
    is_heavy: Callable[[P], bool] = lambda parameters: False
    """Whether one run takes over about a second, and so must share the cap on jobs."""
    work: Callable[[P], float] = lambda parameters: 0.0
    """One run's work, as a share of a heavy one's. A scenario's runs are added up."""
    thinned: Callable[[P], P] | None = None
    """For a slow model, a version cheap enough to run a hundred times in sensitivity analysis."""
    sketch: Sketch[P, R] | None = None
    """For a random model, the few runs to show while a slider moves."""
    warm_tools: Callable[[], object] = lambda: None
    """Run at start-up, to compile any kernel and fill any cache that `simulate` does not."""

    @property
    def defaults(self) -> P:
        return self.presets[self.opens_on].parameters

    def run(self, parameters: P) -> R:
        """`simulate` behind a bounded cache. Results are shared, and so read-only."""
        return self._remembered(parameters)

    @cached_property
    def _remembered(self) -> Callable[[P], R]:
        def simulate_and_seal(parameters: P) -> R:
            checkpoint()
            result = self.simulate(parameters)
            # Some results work out their summary when first asked, which must be before sealing.
            _ = result.summary
            return sealed(result)

        return lru_cache(maxsize=RESULTS_KEPT)(simulate_and_seal)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_remembered"}

    def __reduce_ex__(self, protocol: Any) -> Any:
        """A package's own model is pickled by name, as its checks are unnamed functions."""
        package = self.simulate.__module__.rpartition(".")[0]
        if package and getattr(import_module(package), "MODEL", None) is self:
            return _model_of, (package,)
        return super().__reduce_ex__(protocol)


def _model_of(package: str) -> Model[Any, Any]:
    model: Model[Any, Any] = import_module(package).MODEL
    return model
