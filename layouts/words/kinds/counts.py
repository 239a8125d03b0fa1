"""A reader's own counts, the day that they are read on, and a share that they may not know."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from layouts.words import formats
from layouts.words.kinds.dates import DateWording
from layouts.words.kinds.numbers import ShareWording
from layouts.words.kinds.wording import Wording
from models.core.settings import Value
from models.outbreak.kinds import UNKNOWN, Counts
from models.parameters import Parameters


class CountsWording(Wording[Counts]):
    def shown(self, value: tuple[float | None, ...]) -> str:
        """Never the numbers themselves, since a list of settings goes on every picture."""
        return formats.plural(len(value), "entry", "entries")


class TodayWording(DateWording):
    template = "today.html"

    def around(self, parameters: Parameters, value: date) -> Any:
        """The last day that has a count."""
        return parameters.followed()["today"]


class UnsureShareWording(ShareWording):
    """On the slider, `unknown` has the place that `never` has for other numbers."""

    def stops(self, usual: Any) -> Sequence[float]:
        return super().stops(_known(usual))

    def position_of(self, value: Value, usual: Value) -> int:
        return super().position_of(_known(value), usual)

    def read_slid(self, text: str, usual: Any) -> Value:
        return super().read_slid(text, usual) or UNKNOWN

    def shown(self, value: Any) -> str:
        return "Not known" if value == UNKNOWN else super().shown(value)

    def in_sheet(self, value: Any) -> Any:
        return super().in_sheet(_known(value))

    def readings(self, text: str, near: Any) -> list[Value]:
        return [UNKNOWN] if text in ("", UNKNOWN, "not known") else super().readings(text, near)

    @property
    def allowed(self) -> str:
        return super().allowed.replace("Never", "Not known")


def _known(value: Value) -> Any:
    return None if value == UNKNOWN else value
