"""A figure that is the mean of several models', written as their range."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from layouts.words.formats import Format
from layouts.words.ranges import span
from models.core.model import Result


@dataclass(frozen=True)
class Spread:
    label: str
    noun: str
    """Both name the figure with no word of a mean."""
    names: Sequence[str]
    """Each model's own entry in the summary."""
    across: str = "the models"

    def figures(self, result: Result) -> list[float]:
        return [each for name in self.names if (each := result.summary[name]) is not None]

    def gaps(self, mine: Result, theirs: Result) -> list[float]:
        """Model by model, since the ends of two ranges may come from different models."""
        pairs = ((mine.summary[name], theirs.summary[name]) for name in self.names)
        return [a - b for a, b in pairs if a is not None and b is not None]


def change_span(gaps: Iterable[float], form: Format) -> str:
    """Such as "−410,000 to −1.1 million". Changes in one direction start from the smaller."""
    shown = [gap if form.shows(gap) else 0.0 for gap in gaps]
    if not any(shown):
        return form.change(0)
    sign = -1 if max(shown) <= 0 else 1
    return span([sign * gap for gap in shown], lambda size: _signed(sign * size, form))


def _signed(gap: float, form: Format) -> str:
    return form.change(gap) if gap else form.size(0)
