"""The kinds of setting that only the planner has."""

import re
from dataclasses import dataclass
from typing import Any

from models.core.settings import NEVER, NONE, Entries, Number, Share, Value, link_text
from models.plan.measures import MEASURES, TRIGGERABLE
from models.plan.plans import PLAN_DAYS, Spell, names_in_order, spells_in_order

_SPELL = re.compile(r"([^:]*?) *: *([0-9]{1,9}) *- *(v?)([0-9]{1,9})")


@dataclass(frozen=True, kw_only=True)
class _Listed(Entries):
    """Entries that a program may give as text, or as a sequence in any order."""

    def native(self, value: Any) -> Any:
        if isinstance(value, tuple | list | set | frozenset):
            value = ",".join(map(self._as_text, value)) or NONE
        return super().native(value)

    def _as_text(self, entry: Any) -> str:
        return str(entry)

    def allows(self, value: Value) -> bool:
        return isinstance(value, tuple) and self._read_if_text(link_text(value)) == value


@dataclass(frozen=True, kw_only=True)
class Spells(_Listed):
    """Written `schools:21-77,masks:21-v115`, or `none`."""

    def read_entry(self, entry: str) -> Spell:
        if not (match := _SPELL.fullmatch(entry.strip())):
            raise ValueError("must be a measure and its days, as in schools:21-77 or masks:21-v115")
        spell = Spell(match[1], int(match[2]), int(match[4]), bool(match[3]))
        if spell.measure not in MEASURES:
            raise ValueError(f"must name one of {', '.join(MEASURES)}")
        if spell.first >= PLAN_DAYS:
            raise ValueError(f"must start on a day from 0 to {PLAN_DAYS - 1}")
        if spell.end > PLAN_DAYS:
            raise ValueError(f"must have an end of at most {PLAN_DAYS}")
        if spell.end <= spell.first and not spell.after_vaccine:
            raise ValueError("must end after it starts")
        return spell

    def _as_text(self, entry: Any) -> str:
        return str(
            Spell(*entry) if type(entry) in (tuple, list) and len(entry) in (3, 4) else entry
        )

    def arranged(self, entries: list[Any]) -> tuple[Spell, ...]:
        return spells_in_order(entries)

    def allowed(self) -> str:
        return (
            f"{NONE}, or up to {self.most} of NAME:FIRST-END with commas between, such as "
            f"schools:21-77,masks:21-v115, each ending after it starts and by day {PLAN_DAYS}"
        )

    def limits(self) -> dict[str, Any]:
        return {"names": [*MEASURES], "most": self.most, "last_day": PLAN_DAYS - 1}


@dataclass(frozen=True, kw_only=True)
class MeasureSet(_Listed):
    """Written `stay-home,schools`, or `none`."""

    names: tuple[str, ...] = TRIGGERABLE
    most: int = 2 * len(MEASURES)
    if_none: tuple[str, ...] = ()
    """The measures that are in force when it names none."""

    def read_entry(self, entry: str) -> str:
        if entry.strip() not in self.names:
            raise ValueError(f"must be one of {', '.join(self.names)}")
        return entry.strip()

    def arranged(self, entries: list[Any]) -> tuple[str, ...]:
        return names_in_order(entries)

    def allowed(self) -> str:
        return f"{NONE}, or any of {', '.join(self.names)}, with commas between"

    def limits(self) -> dict[str, Any]:
        return {"names": [*self.names]}


@dataclass(frozen=True, kw_only=True)
class Threshold(Share):
    """A share whose slider covers only its usual values, though a link may hold any."""

    slider: tuple[float, float]
    beds: float | None = None
    """What it is a share of, once a scenario gives it a country."""

    @property
    def on_slider(self) -> Share:
        low, high = self.slider
        about = self._fields("label", "help", "group", "source", "step", "never")
        return Share(**about, minimum=low, maximum=high)

    def steps(self) -> tuple[float, ...]:
        return self.on_slider.steps()


@dataclass(frozen=True, kw_only=True)
class OptionalCount(Number):
    """A number, or the word `none`, which is then its value too."""

    never: bool = True
    """Whether `none` is allowed, which it is not for the end of a range."""

    def read(self, text: str) -> Value:
        return NONE if text == NONE else super().read(text)

    def allows(self, value: Value) -> bool:
        return self.never if value == NONE else value is not None and super().allows(value)

    def allowed(self) -> str:
        return super().allowed().replace(NEVER, NONE)

    def limits(self) -> dict[str, Any]:
        return self._fields("minimum", "maximum", "step") | {NONE: self.never}
