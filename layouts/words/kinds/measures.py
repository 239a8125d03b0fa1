"""The planner's own kinds: spells of measures, a set of them, a threshold and an optional count."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from layouts.words import formats
from layouts.words.kinds.numbers import NumberWording, ShareWording
from layouts.words.kinds.wording import Wording
from layouts.words.ticks import Tick, ticks_for
from models.core.settings import NONE, Number, Value, link_text
from models.parameters import Parameters
from models.plan import PlanParameters
from models.plan.contributions import usual_spell
from models.plan.kinds import MeasureSet, Spells, Threshold
from models.plan.measures import LOCKDOWN, MEASURES, with_included
from models.plan.plans import Spell, names_in_order
from models.plan.world import World

LOCK_DOWN = "Lock down"
_NO_MEASURES, _NO_COUNT = "No measures", "No count"
_USUAL_TRIGGER = 0.25
_TRIGGER_STOPS = (*range(1, 30), *range(30, 60, 2), *range(60, 100, 5), *range(100, 201, 10))
"""In hundredths of the beds, and closest together where triggers are usually set."""


def _world_of(parameters: Parameters) -> World:
    """A page with no world of its own shows what the measures do in the planner's."""
    return getattr(parameters, "world", None) or PlanParameters().world


class SpellsWording(Wording[Spells]):
    template = "ticks.html"

    def around(self, parameters: Parameters, value: tuple[Spell, ...]) -> tuple[Tick, ...]:
        assert isinstance(parameters, PlanParameters)
        _, *days = str(usual_spell(parameters, "")).partition(":")
        adds = {name: "".join([name, *days]) for name in MEASURES}
        return ticks_for(parameters.world, {spell.measure for spell in value}, adds=adds)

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
        spells = (f"{_listed(names)} {days}" for days, names in by_days.items())
        return "; ".join(spells) or _NO_MEASURES

    def edit(self, old: tuple[Spell, ...], new: tuple[Spell, ...]) -> str:
        """Which measures an edit touched, without reciting the whole plan."""
        before, after = ({spell.measure for spell in each} for each in (old, new))
        moved = {spell.measure for spell in {*old} ^ {*new}} & before & after
        kinds = {"now with": after - before, "now without": before - after, "new dates for": moved}
        parts = [f"{how} {_nouns(names_in_order(names))}" for how, names in kinds.items() if names]
        return f"{self.setting.label} ({'; '.join(parts)})"

    def read_typed(self, text: str, near: tuple[Spell, ...] | None = None) -> Value:
        """Ticks and the timeline send edits: `-NAME` drops a measure, and `+SPELL` adds a spell."""
        if not text.startswith(("+", "-")):
            return self.read_chosen(text)
        edits = text.split()
        spells = [spell for spell in near or () if f"-{spell.measure}" not in edits]
        added = [edit[1:] for edit in edits if edit.startswith("+")]
        if len(spells) + len(added) > self.setting.most:
            raise ValueError(f"A plan holds up to {self.setting.most} spells. Remove one first.")
        return self.read_chosen(link_text((*spells, *added)))


class MeasureSetWording(Wording[MeasureSet]):
    template = "ticks.html"

    def around(self, parameters: Parameters, value: tuple[str, ...]) -> tuple[Tick, ...]:
        chosen = value or self.setting.if_none
        return ticks_for(_world_of(parameters), chosen, offered=self.setting.names)

    def shown(self, value: tuple[str, ...]) -> str:
        names = value or self.setting.if_none
        return _listed(names) if names else _NO_MEASURES

    def read_typed(self, text: str, near: tuple[str, ...] | None = None) -> Value:
        """A tick sends `+NAME` or `-NAME`."""
        names = near or self.setting.if_none
        if text.startswith("+"):
            return self.read_chosen(link_text((*names, text[1:])))
        if not text.startswith("-"):
            return self.read_chosen(text)
        kept = tuple(name for name in names if name != text[1:])
        if self.setting.if_none and not kept:
            raise ValueError("A trigger needs at least one measure. To have none, switch it off.")
        return kept


def _nouns(names: Sequence[str]) -> str:
    return formats.listed([MEASURES[name].noun for name in names])


def _listed(names: Sequence[str]) -> str:
    words = _nouns(names)
    return words[0].upper() + words[1:]


def trigger_action(parameters: PlanParameters) -> str:
    """What the trigger does, as an order: "Stay at home", "Lock down", "Add three measures"."""
    names, level = parameters.trigger_measures, parameters.trigger_level
    if not names and level < 1:
        return f"Go to {formats.significant_percent(level)} of a lockdown"
    if not names or with_included(names) == with_included(LOCKDOWN):
        return LOCK_DOWN
    if len(names) > 1:
        return f"Add {len(names)} measures"
    return "Wear masks" if names == ("masks",) else MEASURES[names[0]].label


class ThresholdWording(ShareWording):
    """A number of patients on screen. Links hold its share of the usual spare beds."""

    setting: Threshold
    template, sheet_format = "trigger.html", "#,##0"

    @property
    def unit(self) -> str:
        return "patients" if self.setting.beds else super().unit

    def around(self, parameters: Parameters, value: float | None) -> str:
        assert isinstance(parameters, PlanParameters)
        return f"{trigger_action(parameters)} if patients reach"

    def switched_on(self, usual: float | None) -> str:
        return f"{(usual or _USUAL_TRIGGER) * 100:.12g}%"

    def stops(self, usual: Any) -> Sequence[float]:
        return sorted({stop / 100 for stop in _TRIGGER_STOPS} | {usual} - {None})

    def _amount(self, number: float) -> str:
        if not self.setting.beds:
            return super()._amount(number)
        patients = number * self.setting.beds
        if patients < 10:
            return formats.significant(patients, 2)
        # A number that was typed is shown back whole.
        return formats.count(patients) if number == round(number, 2) else f"{patients:,.0f}"

    def in_sheet(self, value: float | None) -> float | None:
        return value * self.setting.beds if value and self.setting.beds else None

    def spoken(self, value: float | None) -> str:
        text = self.shown(value)
        is_count = value is not None and self.setting.beds
        return f"{text} {formats.noun_for(text, 'patient')}" if is_count else text

    def readings(self, text: str, near: Any) -> list[Value]:
        if not (beds := self.setting.beds) or text.endswith("%"):
            return super().readings(text, near)
        blank: dict[str, Any] = dict.fromkeys(("label", "help", "group", "source"), "")
        count = Number(**blank, unit="patients", minimum=0, maximum=beds, step=1)
        typed: list[Any] = NumberWording(count).readings(text, None)
        return [formats.rounded(patients / beds, 7) for patients in typed]

    @property
    def allowed(self) -> str:
        return "a number of patients above 0, or Never" if self.setting.beds else super().allowed

    def cell_as_link(self, text: str) -> str:
        if text.endswith("patients"):
            return super().cell_as_link(text)
        return ShareWording(self.setting).cell_as_link(text)


class OptionalCountWording(NumberWording):
    """On the slider, `none` has the place that `never` has for other numbers."""

    def stops(self, usual: Any) -> Sequence[float]:
        return super().stops(None if usual == NONE else usual)

    def position_of(self, value: Value, usual: Value) -> int:
        return super().position_of(None if value == NONE else value, usual)

    def read_slid(self, text: str, usual: Any) -> Value:
        return super().read_slid(text, usual) or NONE

    def shown(self, value: Any) -> str:
        return _NO_COUNT if value == NONE else super().shown(value)

    def in_sheet(self, value: Any) -> float | date | None:
        return None if value == NONE else super().in_sheet(value)

    def readings(self, text: str, near: Any) -> list[Value]:
        return [NONE] if text in ("", NONE, _NO_COUNT.lower()) else super().readings(text, near)

    @property
    def allowed(self) -> str:
        return super().allowed.replace("Never", _NO_COUNT)
