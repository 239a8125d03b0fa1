"""A paper's printed figures, as data that both the tests and the pages check."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Absolute:
    """A tolerance in the figure's own unit, or in days for a date."""

    amount: float


@dataclass(frozen=True)
class Relative:
    share: float


@dataclass(frozen=True)
class Between:
    low: float | date
    high: float | date


Tolerance = Absolute | Relative | Between


def _on_a_line(value: float | date) -> float:
    return value.toordinal() if isinstance(value, date) else value


@dataclass(frozen=True)
class PublishedFigure:
    figure: str
    place: str
    """Where the paper prints it."""
    published: float | date
    tolerance: Tolerance
    compute: Callable[[], float | date]
    unit: str = ""
    """`share` shows as a percentage and `£` as money; any other follows the number."""
    printed_as: str = ""
    """The paper's figure where it is not one exact number, such as "early July"."""
    note: str = ""
    fails_because: str = ""
    """Set for exactly those figures that do not reproduce."""

    def agrees_with(self, computed: float | date) -> bool:
        value, published = _on_a_line(computed), _on_a_line(self.published)
        match self.tolerance:
            case Absolute(amount):
                return bool(abs(value - published) <= amount)
            case Relative(share):
                return bool(abs(value - published) <= share * abs(published))
            case Between(low, high):
                return bool(_on_a_line(low) <= value <= _on_a_line(high))
