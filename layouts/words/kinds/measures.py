"""The planner's own kinds: spells of measures, a set of them, a threshold and an optional count."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from layouts.words import formats
from layouts.words.kinds.numbers import NumberWording, ShareWording
from layouts.words.kinds.wording import Wording
from models.core.settings import NONE, Value
from models.plan.kinds import MeasureSet, Spells, Threshold
from models.plan.measures import MEASURES
from models.plan.plans import Spell


class SpellsWording(Wording[Spells]):
    template = "typed.html"

    def _day(self, day: int) -> str:
        origin = self.setting.origin
        return formats.short_day(origin + timedelta(day)) if origin else f"day {day}"

    def days_of(self, spell: Spell) -> str:
        """With its last day, which is the one before its end."""
        start = f"from {self._day(spell.first)}"
        if not spell.after_vaccine:
            return f"{start} to {self._day(spell.end - 1)}"
        after = f"{formats.plural(spell.end, 'day')} after " if spell.end else ""
        return f"{start} until {after}the vaccine arrives"

    def shown(self, value: tuple[Spell, ...]) -> str:
        by_days: dict[str, list[str]] = {}
        for spell in sorted(value, key=lambda spell: spell.first):
            by_days.setdefault(self.days_of(spell), []).append(spell.measure)
        return "; ".join(f"{_listed(names)} {days}" for days, names in by_days.items()) or "None"


class MeasureSetWording(Wording[MeasureSet]):
    template = "typed.html"

    def shown(self, value: tuple[str, ...]) -> str:
        return _listed(value) if value else "None"


def _listed(names: Sequence[str]) -> str:
    *others, last = (MEASURES[name].noun for name in names)
    words = f"{', '.join(others)} and {last}" if others else last
    return words[0].upper() + words[1:]


class ThresholdWording(ShareWording):
    setting: Threshold

    def stops(self, usual: Any) -> Sequence[float]:
        return ShareWording(self.setting.on_slider).stops(usual)


class OptionalCountWording(NumberWording):
    """On the slider, `none` has the place that `never` has for other numbers."""

    def stops(self, usual: Any) -> Sequence[float]:
        return super().stops(None if usual == NONE else usual)

    def position_of(self, value: Value, usual: Value) -> int:
        return super().position_of(None if value == NONE else value, usual)

    def read_slid(self, text: str, usual: Any) -> Value:
        return super().read_slid(text, usual) or NONE

    def shown(self, value: Any) -> str:
        return "None" if value == NONE else super().shown(value)

    def in_sheet(self, value: Any) -> float | date | None:
        return None if value == NONE else super().in_sheet(value)

    def readings(self, text: str, near: Any) -> list[Value]:
        return [NONE] if text in ("", NONE) else super().readings(text, near)

    @property
    def allowed(self) -> str:
        return super().allowed.replace("Never", "None")
