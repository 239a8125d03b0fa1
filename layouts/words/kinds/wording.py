"""What every kind of setting can be asked by a page."""

from collections.abc import Hashable
from dataclasses import dataclass
from datetime import date
from typing import Any, ClassVar, Generic, TypeVar

from layouts.words import formats
from models.core.settings import Setting, Value
from models.parameters import Parameters

S = TypeVar("S", bound=Setting)


@dataclass(frozen=True)
class Wording(Generic[S]):
    setting: S

    template: ClassVar[str]
    """Its control, in `layouts/screen/templates/controls/`."""

    @property
    def unit(self) -> str:
        """The screen's unit, which need not be a link's."""
        return self.setting.unit

    @property
    def unit_beside(self) -> str:
        """The unit, where `shown` does not already carry it."""
        return ""

    @property
    def unit_after_label(self) -> str:
        return "" if self.unit_beside in self.setting.label.lower().split() else self.unit_beside

    @property
    def runs_backwards(self) -> bool:
        """Whether the screen shows a higher number for a lower one in links."""
        return False

    @property
    def allowed(self) -> str:
        """Finishes "It must be ...", in the screen's words."""
        return self.setting.allowed()

    @property
    def calendar(self) -> tuple[date, date] | None:
        """The first and last day, for a value that is written as a date."""
        return None

    def around(self, parameters: Parameters, value: Any) -> Hashable:
        """What its control shows of the other settings."""
        return None

    def on_screen(self, value: Any) -> Any:
        """A value in the screen's unit."""
        return value

    def shown(self, value: Any) -> str:
        """A value as its box shows it: 75%, 5 May 2020, 21 days, £30,000."""
        raise NotImplementedError

    def spoken(self, value: Any) -> str:
        """A value with its unit, for sentences and screen readers."""
        text, unit = self.shown(value), "" if value is None else self.unit_beside
        return f"{text} {formats.unit_for(text, unit)}".strip()

    def edit(self, old: Any, new: Any) -> str:
        return f"{self.setting.label} from {self.spoken(old)} to {self.spoken(new)}"

    def in_sheet(self, value: Any) -> float | date | None:
        """What a spreadsheet can reckon with, or None for a value that is only words."""
        return None

    @property
    def sheet_format(self) -> str:
        return "General"

    def read_typed(self, text: str, near: Any = None) -> Value:
        """What was typed over the value `near`. A ValueError has a sentence for the reader."""
        return self.read_chosen(text)

    def read_chosen(self, text: str) -> Value:
        """A value that a control sent as a link would hold it."""
        try:
            return self.setting.read(text)
        except ValueError:
            raise self._not_a_value(text) from None

    def read_slid(self, text: str, usual: Any) -> Value:
        raise self._not_a_value(text)

    def cell_as_link(self, text: str) -> str:
        """What a person wrote in a batch's cell, as a link would hold it."""
        return text.lower()

    def _not_a_value(self, text: str) -> ValueError:
        return ValueError(f"“{text[:40]}” is not a value of {self.setting.label}.")
