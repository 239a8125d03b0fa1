"""What numbers and dates share. The browser deals only in positions along a slider's stops."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any, TypeVar

from layouts.words import formats
from layouts.words.kinds.wording import Wording
from models.core.settings import NEVER, Scale, Value, link_text

S = TypeVar("S", bound=Scale)


class SliderWording(Wording[S]):
    template = "slider.html"

    @property
    def wanted(self) -> str:
        return "a date"

    @property
    def marks(self) -> Sequence[tuple[str, float]]:
        return ()

    def stops(self, usual: Any) -> Sequence[float]:
        """In rising order, as the setting's points."""
        raise NotImplementedError

    def readings(self, text: str, near: Any) -> list[Value]:
        """All that tidied text could mean."""
        raise NotImplementedError

    def last_position(self, usual: Value) -> int:
        """A setting that may be "never" has one more position, past its highest value."""
        return len(self.stops(usual)) - 1 + self.setting.never

    def position_of(self, value: Value, usual: Value) -> int:
        """The position nearest to a value, which may have been typed between two stops."""
        if value is None:
            return self.last_position(usual)
        stops, point = self.stops(usual), self.setting.point_of(value)
        above = min(bisect_left(stops, point), len(stops) - 1)
        nearest = min((max(above - 1, 0), above), key=lambda index: abs(stops[index] - point))
        return len(stops) - 1 - nearest if self.runs_backwards else nearest

    def read_slid(self, text: str, usual: Any) -> Value:
        stops = self.stops(usual)
        if not text.isdecimal() or (position := float(text)) > self.last_position(usual):
            raise self._not_a_value(text)
        if position == len(stops):
            return None
        return self.setting.value_at(stops[int(-1 - position if self.runs_backwards else position)])

    def read_typed(self, text: str, near: Any = None) -> Value:
        tidy = " ".join(text.replace(formats.MINUS, "-").lower().split())
        readings = [None] if tidy == NEVER else self.readings(tidy, near)
        allowed = [reading for reading in readings if self.setting.allows(reading)]
        if len(allowed) > 1:
            either = " or ".join(map(self.shown, allowed))
            raise ValueError(f"“{text[:20]}” could mean {either}. Type it with a % sign.")
        if not allowed:
            opening = f"“{text[:20]}” was not used." if tidy else "The box was empty."
            raise ValueError(f"{opening} Type {self.allowed}.")
        return allowed[0]

    def cell_as_link(self, text: str) -> str:
        return link_text(self.read_typed(text))

    @property
    def allowed(self) -> str:
        ends = [self.shown(self.setting.minimum), self.shown(self.setting.maximum)]
        limits = " to ".join(reversed(ends) if self.runs_backwards else ends)
        return f"{self.wanted} from {limits}{', or Never' if self.setting.never else ''}"
