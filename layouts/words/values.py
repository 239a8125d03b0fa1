"""Pairs each kind of setting with its wording."""

from collections.abc import Callable
from datetime import date
from typing import Any

from layouts.words.kinds.choices import ChoiceWording, SwitchWording, TextWording
from layouts.words.kinds.counts import CountsWording, TodayWording, UnsureShareWording
from layouts.words.kinds.dates import DateWording, DayWording
from layouts.words.kinds.exercise import CodeWording, ReasonsWording, TeamsWording, TurnsWording
from layouts.words.kinds.measures import (
    MeasureSetWording,
    OptionalCountWording,
    SpellsWording,
    ThresholdWording,
)
from layouts.words.kinds.numbers import MoneyWording, NumberWording, ShareWording
from layouts.words.kinds.steps import StepsWording
from layouts.words.kinds.wording import Wording
from models.core.settings import (
    Choice,
    Date,
    Money,
    Number,
    Setting,
    Share,
    Steps,
    Switch,
    Text,
    Value,
)
from models.exercise.kinds import Code, Reasons, Ticked, Turns
from models.exercise.teams import Teams
from models.outbreak.kinds import Counts, Today, UnsureShare
from models.parameters import Parameters
from models.plan.kinds import MeasureSet, OptionalCount, Spells, Threshold

_WORDINGS: dict[type[Setting], Callable[[Any], Wording[Any]]] = {
    Number: lambda setting: (DayWording if setting.origin else NumberWording)(setting),
    Share: ShareWording,
    Money: MoneyWording,
    Date: DateWording,
    Choice: ChoiceWording,
    Text: TextWording,
    Switch: SwitchWording,
    Steps: StepsWording,
    Spells: SpellsWording,
    MeasureSet: MeasureSetWording,
    Threshold: ThresholdWording,
    OptionalCount: OptionalCountWording,
    Counts: CountsWording,
    Today: TodayWording,
    UnsureShare: UnsureShareWording,
    Code: CodeWording,
    Turns: TurnsWording,
    Ticked: TurnsWording,
    Reasons: ReasonsWording,
    Teams: TeamsWording,
}


def wording_of(setting: Setting) -> Wording[Any]:
    return _WORDINGS[type(setting)](setting)


def shown(setting: Setting, value: Value) -> str:
    return wording_of(setting).shown(value)


def spoken(setting: Setting, value: Value) -> str:
    return wording_of(setting).spoken(value)


def read_typed(setting: Setting, text: str, near: Value = None) -> Value:
    return wording_of(setting).read_typed(text, near)


def differences(parameters: Parameters, base: Parameters) -> list[str]:
    """Each setting that differs from `base`, as "Lockdown lasts: 60 days"."""
    now = parameters.values()
    return [
        f"{parameters.setting(name).label}: {spoken(parameters.setting(name), now[name])}"
        for name in parameters.differences_from(base)
        # Once the first day moves, a link must state even the dates that stayed where they were.
        if not isinstance(now[name], date) or now[name] != getattr(base, name)
    ]
