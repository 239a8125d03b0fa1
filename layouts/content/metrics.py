"""How a summary's figures are named and written, and when two of them may be subtracted."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from layouts.content.spreads import Spread
from layouts.words.formats import Format
from models.analysis.contrast import Contrast
from models.core.model import Result


@dataclass(frozen=True)
class Later:
    """A toll once the deaths that are only put off beyond the period have come."""

    figure: Callable[[Any], float]
    when: str
    """Follows a number in prose, as in "over ten years"."""


@dataclass(frozen=True)
class Metric:
    """How one entry of a result's summary is named and written."""

    label: str
    format: Format
    noun: str = ""
    """Follows a change in prose, as in "+3,900 deaths"."""
    later: Later | None = None
    unlike_when: Collection[str] | None = None
    """The settings that leave this figure unlike, if not those of period and population."""
    spread: Spread | None = None
    """Given for a mean of models, which sentences and the table of pins show as a range."""

    def is_alike(self, contrast: Contrast[Any]) -> bool:
        if self.unlike_when is None:
            return not contrast.scopes
        return not any(name in contrast.changes for name in self.unlike_when)

    def later_gap(self, mine: Any, theirs: Any, counted: float) -> float | None:
        """The difference once later deaths have come, if it is far from the one counted."""
        if self.later is None:
            return None
        eventual = self.later.figure(mine) - self.later.figure(theirs)
        return eventual if abs(eventual - counted) > 0.05 * abs(counted) + 50 else None


Metrics = Mapping[str, Metric]


def gap(mine: Result, theirs: Result, name: str) -> float | None:
    first, second = mine.summary[name], theirs.summary[name]
    return None if first is None or second is None else first - second
