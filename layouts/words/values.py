"""Parameter values as readers see them and type them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, timedelta

from layouts.words import formats
from models.core.settings import (
    NEVER,
    Choice,
    Date,
    Money,
    Number,
    Schedule,
    Setting,
    Share,
    Steps,
    Switch,
    Value,
)
from models.core.units import Duration, Unit
from models.parameters import Parameters

_EXACT_FIGURES = 6
_CONVERTED_FIGURES = 3
_MULTIPLIERS = {"k": 1e3, "m": 1e6, "million": 1e6, "bn": 1e9, "billion": 1e9, "trillion": 1e12}
_TYPED_NUMBER = re.compile(r"([+-]?[0-9.,]*[0-9]\.?(?:e[+-]?[0-9]{1,3})?)(.*)")
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_DAY_FORMS = ("%d %b", "%d %B", "%b %d", "%B %d", "%d %m")
_DATE_FORMS = (*(f"{day} {year}" for year in ("%Y", "%y") for day in _DAY_FORMS), "%Y %m %d")


def unit_of(setting: Setting) -> str:
    if isinstance(setting, Number) and setting.origin:
        return Unit.DATE
    converted = setting.shown_as if isinstance(setting, Number) else None
    return converted.unit if converted else setting.unit


def unit_beside(setting: Setting) -> str:
    """The unit, where `shown` does not already carry it."""
    plain = isinstance(setting, Number) and not isinstance(setting, Share | Money)
    unit = unit_of(setting)[1:].strip() if isinstance(setting, Money) else ""
    unit = unit_of(setting) if plain else unit
    return "" if isinstance(unit, Duration | Unit) else unit


def unit_after_label(setting: Setting) -> str:
    """The unit for a control's heading, unless the label has already said it."""
    unit = unit_beside(setting)
    return "" if unit in setting.label.lower().split() else unit


def runs_backwards(setting: Setting) -> bool:
    """Whether the screen shows a higher number for a lower one in links."""
    if not isinstance(setting, Number) or not setting.shown_as:
        return False
    return setting.shown_as.to_screen(setting.minimum) > setting.shown_as.to_screen(setting.maximum)


def shown(setting: Setting, value: Value) -> str:
    """A value as its box shows it: 75%, 5 May 2020, 21 days, £30,000."""
    if isinstance(setting, Choice):
        return setting.label_of(str(value))
    if isinstance(setting, Switch):
        return "On" if value else "Off"
    if value is None or isinstance(value, date):
        return formats.short_day(value)
    if isinstance(value, tuple):
        assert isinstance(setting, Steps)
        return _steps_in_words(setting, value)
    assert isinstance(setting, Number)
    if setting.origin:
        return formats.short_day(setting.origin + timedelta(round(float(value))))
    return _shown_number(setting, float(value))


def step_boxes(setting: Steps) -> tuple[Number, Number]:
    """The two settings that one row of a list is typed and shown as: its day and its value."""
    kind = Share if setting.unit is Unit.SHARE else Number
    value = kind(
        label=setting.label,
        help=setting.help,
        group=setting.group,
        source=setting.source,
        minimum=setting.minimum,
        maximum=setting.maximum,
        step=setting.step,
    )
    day = Number(
        label=setting.label,
        help=setting.help,
        group=setting.group,
        source=setting.source,
        minimum=0,
        maximum=setting.last_day,
        step=1,
        whole=True,
        origin=setting.origin,
    )
    return day, value


def shown_steps(setting: Steps, steps: Schedule) -> list[tuple[str, str]]:
    day_box, value_box = step_boxes(setting)
    times = "" if isinstance(value_box, Share) else "×"
    return [(shown(day_box, day), times + shown(value_box, value)) for day, value in steps]


def _steps_in_words(setting: Steps, steps: Schedule) -> str:
    return (
        ", ".join(f"{value} from {day}" for day, value in shown_steps(setting, steps))
        or "Nothing set"
    )


def _shown_number(setting: Number, number: float) -> str:
    if number == 0 and setting.zero_means:
        return setting.zero_means[0].upper() + setting.zero_means[1:]
    if number and setting.either_way:
        size = _shown_number(replace(setting, either_way=None), abs(number))
        return f"{size} {setting.either_way[number > 0]}"
    if isinstance(setting, Share):
        share = setting.shown_as.to_screen(number) if setting.shown_as else number
        return formats.significant_percent(share, _EXACT_FIGURES)
    if setting.shown_as:
        text = formats.significant(setting.shown_as.to_screen(number), _CONVERTED_FIGURES)
    elif abs(number) >= 1e6:
        exact = formats.rounded(number, 4) == number
        text = formats.count(number, 4) if exact else formats.decimal(number, 0)
    else:
        text = formats.significant(number, _EXACT_FIGURES)
    if isinstance(setting, Money):
        return f"{setting.unit[0]}{text}"
    unit = unit_of(setting)
    if unit is Unit.DAY_NUMBER:
        return f"Day {text}"
    if isinstance(unit, Duration):
        return f"{text} {formats.unit_for(text, unit)}"
    return text


def spoken(setting: Setting, value: Value) -> str:
    """A value with its unit, for sentences and screen readers."""
    if isinstance(setting, Number) and setting.headcount and isinstance(value, float):
        if 0 < value < 0.5:
            return f"under 1 {formats.unit_for('1', setting.unit)}"
        value = round(value)
    named = isinstance(setting, Number) and setting.zero_means and value == 0
    text, unit = shown(setting, value), "" if named or value is None else unit_beside(setting)
    return f"{text} {formats.unit_for(text, unit)}".strip()


def differences(parameters: Parameters, base: Parameters) -> list[str]:
    """Each setting that differs from `base`, as "Lockdown lasts: 60 days"."""
    now = parameters.values()
    return [
        f"{parameters.setting(name).label}: {spoken(parameters.setting(name), now[name])}"
        for name in parameters.changes_from(base)
        # Once the first day moves, a link must state even the dates that stayed where they were.
        if not isinstance(now[name], date) or now[name] != getattr(base, name)
    ]


def read_typed(setting: Setting, text: str, near: Value = None) -> Value:
    """Read what was typed in a box, raising ValueError with a sentence for the reader.

    A date with no year takes the allowed year that brings it closest to `near`, or else the first.
    """
    tidy = " ".join(text.replace(formats.MINUS, "-").lower().split())
    assert isinstance(setting, Number | Date)
    ends = [shown(setting, setting.minimum), shown(setting, setting.maximum)]
    limits = " to ".join(reversed(ends) if runs_backwards(setting) else ends)
    limits += ", or Never" if setting.never else ""
    if isinstance(setting, Date):
        wanted, readings = f"a date from {limits}", _date_readings(setting, tidy, near)
    elif setting.origin:
        wanted, readings = f"a date from {limits}", _day_readings(setting, tidy, near)
    else:
        wanted = f"a {'whole number' if setting.whole else 'value'} from {limits}"
        readings = _number_readings(setting, tidy)
    readings = [None] if tidy == NEVER else readings
    allowed = [reading for reading in readings if setting.allows(reading)]
    if len(allowed) > 1:
        either = " or ".join(shown(setting, reading) for reading in allowed)
        raise ValueError(f"“{text[:20]}” could mean {either}. Type it with a % sign.")
    if not allowed:
        opening = f"“{text[:20]}” was not used." if tidy else "The box was empty."
        raise ValueError(f"{opening} Type {wanted}.")
    return allowed[0]


def _day_readings(setting: Number, text: str, near: Value) -> list[Value]:
    """A date, or "day 40", as the days since the setting's origin."""
    if numbered := re.fullmatch(r"day ?([0-9]{1,5})", text):
        return [int(numbered[1])]
    origin = setting.origin
    assert origin
    calendar = Date(
        label=setting.label,
        help=setting.help,
        group=setting.group,
        source=setting.source,
        minimum=origin + timedelta(setting.minimum),
        maximum=origin + timedelta(setting.maximum),
    )
    around = origin + timedelta(near) if isinstance(near, int) else None
    dates = _date_readings(calendar, text, around)
    return [(each - origin).days for each in dates if isinstance(each, date)]


def _date_readings(setting: Date, text: str, near: Value) -> list[Value]:
    text = re.sub(r"(?<=[0-9])(st|nd|rd|th)\b|\bof\b", "", text)
    text = " ".join(re.sub(r"[,./-]", " ", re.sub(r"\bsept\b", "sep", text)).split())
    if dated := _date_in(text, _DATE_FORMS):
        return [dated]
    years = range(setting.minimum.year, setting.maximum.year + 1)
    days = [_date_in(f"{text} {year}", [f"{day} %Y" for day in _DAY_FORMS]) for year in years]
    anchor = near if isinstance(near, date) else setting.minimum
    allowed = [day for day in days if day and setting.allows(day)]
    return [min(allowed, key=lambda day: abs(day - anchor))] if allowed else []


def _date_in(text: str, forms: Iterable[str]) -> date | None:
    for form in forms:
        with suppress(ValueError):
            return datetime.strptime(text, form).date()
    return None


def _number_readings(setting: Number, text: str) -> list[Value]:
    if setting.zero_means and text == setting.zero_means.lower():
        return [0]
    for word, sign in zip(setting.either_way or (), "-+", strict=False):
        if text.endswith(word):
            text = sign + text.removesuffix(word)
    symbol = setting.unit[0] if isinstance(setting, Money) else "£"
    match = _TYPED_NUMBER.fullmatch(text.removeprefix("day ").replace(symbol, "").replace(" ", ""))
    if not match:
        return []
    digits, suffix = match.groups()
    try:
        number = float(digits.replace(",", "" if _THOUSANDS.fullmatch(digits) else "."))
    except ValueError:
        return []
    if isinstance(setting, Share):
        shares = _share_readings(setting, number, suffix)
        return [setting.shown_as.to_model(each) if setting.shown_as else each for each in shares]
    unit = unit_of(setting).lower().replace(" ", "")
    if suffix not in ("", unit, unit.removesuffix("s")):
        if suffix not in _MULTIPLIERS:
            return []
        number = formats.rounded(number * _MULTIPLIERS[suffix], 12)
    if setting.shown_as:
        return _converted_readings(setting, number)
    return [int(number) if setting.whole and number.is_integer() else number]


def _share_readings(setting: Share, number: float, suffix: str) -> list[float]:
    if suffix not in ("", "%"):
        return []
    as_percentage = formats.rounded(number / 100, 12)
    if suffix or not 0 < abs(number) < 1:
        return [as_percentage]
    # On a slider of whole percentages, nobody who types 0.66 means two thirds of one per cent.
    coarse = setting.step >= 0.01 and setting.allows(
        setting.shown_as.to_model(number) if setting.shown_as else number
    )
    return [number] if coarse else [as_percentage, number]


def _converted_readings(setting: Number, number: float) -> list[Value]:
    assert setting.shown_as
    # The limits are shown rounded, and must be accepted as they are shown.
    for limit in (setting.minimum, setting.maximum):
        if formats.rounded(setting.shown_as.to_screen(limit), _CONVERTED_FIGURES) == number:
            return [limit]
    try:
        return [formats.rounded(setting.shown_as.to_model(number), 6)]
    except (ValueError, OverflowError):
        return []
