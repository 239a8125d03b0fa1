"""The kinds of value that a parameter can hold, and how each is written in a link."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from typing import Any, ClassVar, Literal, Self, TypeGuard

from models.core.units import Unit

Schedule = tuple[tuple[int, float], ...]
"""Days in order, each with the value that holds from it until the next."""

Value = float | int | bool | str | date | tuple[Any, ...] | None

POLICY = "Your policy"
"""The group that is shown open: what a government, or a person, chooses."""

NEVER = "never"
AUTO: Any = "auto"
"""Given in place of a value, it leaves that value to follow another parameter."""

NONE = "none"
_USUAL_SHARE, _USUAL_DAYS = 0.2, 14
_DECIMAL = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


def _is_schedule(value: object) -> TypeGuard[Schedule]:
    return isinstance(value, tuple | list) and all(
        isinstance(pair, tuple | list)
        and len(pair) == 2
        and all(isinstance(number, int | float) for number in pair)
        for pair in value
    )


def link_text(value: Value) -> str:
    """Write a value so that reading it back gives exactly the same value."""
    if value is None:
        return NEVER
    if isinstance(value, bool):
        return str(value).lower()
    if _is_schedule(value):
        return ",".join(f"{day}:{link_text(level)}" for day, level in value) or NONE
    if type(value) is tuple:
        return ",".join("" if entry is None else link_text(entry) for entry in value)
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(float(value))
    return str(value)


def json_value(value: Value) -> float | bool | str:
    return link_text(value) if value is None or isinstance(value, date | tuple) else value


@dataclass(frozen=True, kw_only=True)
class Setting:
    """What every parameter declares, as `Annotated` metadata on a `Parameters` field."""

    label: str
    help: str
    group: str
    source: str
    unit: str = ""
    analysed: bool = True
    """False keeps bookkeeping, such as a seed or a horizon, out of sensitivity analysis."""
    policy: bool | None = None
    """Whether a government chooses it. Unless this says otherwise, it does in the open group."""
    scope: Literal["", "period", "population"] = ""
    """What a change does to totals, if it leaves them unlike: they are then never subtracted."""
    follows: str = ""
    """The choice that gives this value until the reader sets it. See `Parameters.followed`."""
    origin: date | None = None
    """The date of day 0, for days that links hold as numbers and the screen shows as dates."""

    @property
    def kind(self) -> Literal["policy", "assumption"]:
        is_policy = self.group == POLICY if self.policy is None else self.policy
        return "policy" if is_policy else "assumption"

    @property
    def fixed(self) -> bool:
        """Whether only one value is allowed. It is then listed, but has no control."""
        return False

    def read(self, text: str) -> Value:
        """Read a link's text, raising ValueError when it is of the wrong kind."""
        raise NotImplementedError

    def native(self, value: Any) -> Any:
        """What a program gave, as the value that it means. Anything else is left to be refused."""
        return value

    def allows(self, value: Value) -> bool:
        raise NotImplementedError

    def allowed(self) -> str:
        """Finish the sentence "It must be ...", in a link's units."""
        raise NotImplementedError

    def limits(self) -> dict[str, Any]:
        """What is allowed, as data for programs."""
        raise NotImplementedError

    def _read_if_text(self, value: Any) -> Any:
        with suppress(ValueError):
            return self.read(value) if isinstance(value, str) else value
        return value

    def _fields(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in names}


@dataclass(frozen=True, kw_only=True)
class Scale(Setting):
    """A number or a date: it has a slider, and analyses can move it."""

    minimum: Any
    maximum: Any
    whole: bool = False
    never: bool = False
    """Whether None, written `never`, is allowed. It lies beyond the maximum."""

    def nearest(self, value: Any) -> Any:
        return min(max(value, self.minimum), self.maximum)

    def usual_range(self, value: Any, default: Any) -> tuple[Any, Any]:
        """The paper's range if it gives one, else a fifth or two weeks either way."""
        raise NotImplementedError

    def steps(self) -> tuple[float, ...]:
        """Every step, in order, as a point on a line."""
        raise NotImplementedError

    def point_of(self, value: Any) -> float:
        raise NotImplementedError

    def value_at(self, point: float) -> float | date:
        raise NotImplementedError


@dataclass(frozen=True)
class Conversion:
    """A friendlier unit for the screen, such as weeks for years. Links keep the model's unit."""

    unit: str
    to_screen: Callable[[float], float]
    to_model: Callable[[float], float]


@dataclass(frozen=True, kw_only=True)
class Number(Scale):
    minimum: float
    maximum: float
    step: float
    """The slider's step. Links and typed values may fall between steps."""
    log: bool = False
    is_day: bool = False
    """A point in time, so it varies by two weeks either way and not by a fifth."""
    headcount: bool = False
    """A number of people that may hold a fraction, which sentences round away."""
    zero_means: str = ""
    either_way: tuple[str, str] | None = None
    """The words that the screen gives in place of a sign, as in "3 weeks earlier"."""
    paper_range: tuple[float, float] | None = None
    shown_as: Conversion | None = None
    marks: tuple[tuple[str, float], ...] = ()
    """Notable values, each with a short label, to tick on the slider and offer as buttons."""
    varies_as_shown: ClassVar[bool] = True
    """Whether its usual range is a fifth of the screen's number, and not of a link's."""

    @property
    def fixed(self) -> bool:
        return self.minimum == self.maximum

    def read(self, text: str) -> Value:
        if self.never and text == NEVER:
            return None
        if self.follows and text == AUTO:
            return text
        if not _DECIMAL.fullmatch(text):
            raise ValueError(text)
        number = float(text)
        return int(number) if self.whole and number.is_integer() else number

    def allows(self, value: Value) -> bool:
        if value is None:
            return self.never
        if not isinstance(value, int | float) or not math.isfinite(value):
            return False
        return self.minimum <= value <= self.maximum and (not self.whole or value == int(value))

    def allowed(self) -> str:
        low, high = link_text(self.minimum), link_text(self.maximum)
        if self.fixed:
            return f"{low}, as it is fixed"
        word = f", or {NEVER}" * self.never + f", or {AUTO}" * bool(self.follows)
        return f"a {'whole ' if self.whole else ''}number from {low} to {high}{word}"

    def limits(self) -> dict[str, Any]:
        used = filter(self.__dict__.get, ("never", "follows"))
        return self._fields("minimum", "maximum", "step", *used)

    def usual_range(self, value: Any, default: Any) -> tuple[Any, Any]:
        if self.paper_range:
            if value == default:
                return self.paper_range
            # The paper's ranges are symmetric, so a moved one shrinks at both ends.
            half_width = (self.paper_range[1] - self.paper_range[0]) / 2
            reach = min(half_width, value - self.minimum, self.maximum - value)
        elif self.is_day:
            reach = _USUAL_DAYS
        elif self.shown_as and self.varies_as_shown:
            shown = self.shown_as.to_screen(value)
            low, high = (self.shown_as.to_model(shown * (1 + s * _USUAL_SHARE)) for s in (-1, 1))
            return max(self.minimum, round(low, 10)), min(self.maximum, round(high, 10))
        else:
            reach = abs(value) * _USUAL_SHARE
        if self.whole and value:
            reach = max(1, round(reach))
        low, high = round(value - reach, 10), round(value + reach, 10)
        return max(self.minimum, low), min(self.maximum, high)

    def steps(self) -> tuple[float, ...]:
        low, high, step = self.minimum, self.maximum, self.step
        between = (round(n * step, 10) for n in range(math.ceil(low / step), int(high / step) + 1))
        return tuple(sorted({low, high, *filter(self.allows, between)}))

    def point_of(self, value: Any) -> float:
        return float(value)

    def value_at(self, point: float) -> float:
        return round(point) if self.whole else float(point)


@dataclass(frozen=True, kw_only=True)
class Share(Number):
    """A fraction in links and a percentage on screen."""

    minimum: float = 0.0
    maximum: float = 1.0
    step: float = 0.01
    unit: str = Unit.SHARE
    varies_as_shown: ClassVar[bool] = False


@dataclass(frozen=True, kw_only=True)
class Money(Number):
    unit: str = Unit.POUNDS


@dataclass(frozen=True, kw_only=True)
class Date(Scale):
    minimum: date
    maximum: date
    whole: bool = True
    unit: str = Unit.DATE
    moves_with: str = ""
    """A date parameter whose changes shift this date and its limits by as many days."""

    def shifted(self, by: timedelta) -> Self:
        return replace(self, minimum=self.minimum + by, maximum=self.maximum + by)

    def read(self, text: str) -> Value:
        if text == NEVER:
            return None
        if not _ISO_DATE.fullmatch(text):
            raise ValueError(text)
        return date.fromisoformat(text)

    def native(self, value: Any) -> Any:
        if isinstance(value, datetime):
            # Anything but midnight is left as text, and refused as any other text is.
            value = value.isoformat().removesuffix("T00:00:00")
        return self._read_if_text(value)

    def allows(self, value: Value) -> bool:
        if value is None:
            return self.never
        return isinstance(value, date) and self.minimum <= value <= self.maximum

    def allowed(self) -> str:
        return f"a date from {self.minimum} to {self.maximum}{', or never' if self.never else ''}"

    def limits(self) -> dict[str, Any]:
        return self._fields("minimum", "maximum", "never")

    def usual_range(self, value: Any, default: Any) -> tuple[Any, Any]:
        reach = timedelta(_USUAL_DAYS)
        return self.nearest(value - reach), self.nearest(value + reach)

    def steps(self) -> tuple[float, ...]:
        return tuple(range(self.minimum.toordinal(), self.maximum.toordinal() + 1))

    def point_of(self, value: Any) -> float:
        return float(self.maximum.toordinal() + 1 if value is None else value.toordinal())

    def value_at(self, point: float) -> date:
        return date.fromordinal(round(point))


@dataclass(frozen=True, kw_only=True)
class Choice(Setting):
    choices: Mapping[str, str] = field(hash=False)
    """Each choice's label, by its name in links."""
    described_as: str = ""
    """Finishes "It must be ..." for choices too many to list. Readers type to find one."""
    other_names: Mapping[str, str] = field(default_factory=dict, hash=False)
    """What else a reader may type for a choice, with `|` between names."""

    @property
    def fixed(self) -> bool:
        return len(self.choices) == 1

    def read(self, text: str) -> Value:
        return text

    def allows(self, value: Value) -> bool:
        return value in self.choices

    def allowed(self) -> str:
        return self.described_as or f"one of {', '.join(self.choices)}"

    def limits(self) -> dict[str, Any]:
        return {"choices": [*self.choices]}


@dataclass(frozen=True, kw_only=True)
class Text(Choice):
    """An open choice: the one that is listed, or any short text. It has no control."""

    longest: int
    shown_as: str = ""
    """Stands in for text that is not meant for people."""

    def allows(self, value: Value) -> bool:
        return isinstance(value, str) and len(value) <= self.longest and value.isprintable()

    def allowed(self) -> str:
        return self.described_as or f"one line of at most {self.longest} characters"


@dataclass(frozen=True, kw_only=True)
class Switch(Setting):
    def read(self, text: str) -> Value:
        if text not in ("true", "false"):
            raise ValueError(text)
        return text == "true"

    def allows(self, value: Value) -> bool:
        return isinstance(value, bool)

    def allowed(self) -> str:
        return "true or false"

    def limits(self) -> dict[str, Any]:
        return {"choices": [False, True]}


class PartlyReadError(ValueError):
    """A list with a bad entry, which the message names."""

    def __init__(self, message: str, kept: tuple[Any, ...]) -> None:
        super().__init__(message)
        self.kept = kept


@dataclass(frozen=True, kw_only=True)
class Entries(Setting):
    """A tuple, written with commas between or as `none`. A bad entry spoils no other."""

    most: int

    def read_entry(self, entry: str) -> Any:
        """Raises ValueError with words that follow the entry, such as "must have a day"."""
        raise NotImplementedError

    def arranged(self, entries: list[Any]) -> tuple[Any, ...]:
        return tuple(entries)

    def read(self, text: str) -> Value:
        entries: list[Any] = []
        faults = []
        for place, entry in enumerate([] if text == NONE else text.split(","), 1):
            try:
                if len(entries) == self.most:
                    raise ValueError(f"is over the limit of {self.most} entries")
                entries.append(self.read_entry(entry))
            except ValueError as fault:
                faults.append(f"Entry {place} of {self.label.lower()}, “{entry[:40]}”, {fault}.")
        if faults:
            others = f" {len(faults) - 1} more could not be used either." if faults[1:] else ""
            raise PartlyReadError(faults[0] + others, self.arranged(entries))
        return self.arranged(entries)

    def native(self, value: Any) -> Any:
        return self._read_if_text(value)


def schedule(entries: Iterable[tuple[int, float]]) -> Schedule:
    """Entries put in order. Of two on one day, the later wins."""
    return tuple(sorted({int(day): float(value) for day, value in entries}.items()))


@dataclass(frozen=True, kw_only=True)
class Steps(Entries):
    """A Schedule, written `21:1,77:0.8`, or `none`."""

    last_day: int
    minimum: float
    maximum: float
    step: float
    before: float
    """The value until the first entry."""
    value_name: str
    """What follows the colon, such as "level"."""

    def arranged(self, entries: list[Any]) -> Schedule:
        return schedule(entries)

    def limits(self) -> dict[str, Any]:
        return self._fields("minimum", "maximum", "step", "most", "last_day", "before")

    def read_entry(self, entry: str) -> tuple[int, float]:
        parts = [part.strip() for part in entry.split(":")]
        if len(parts) != 2 or not all(map(_DECIMAL.fullmatch, parts)):
            raise ValueError(f"must be a day and a {self.value_name} with a colon between them")
        day, value = map(float, parts)
        if not self._allows_day(day):
            raise ValueError(f"must have a whole day from 0 to {self.last_day}")
        if not self.minimum <= value <= self.maximum:
            raise ValueError(f"must have a {self._values_allowed()}")
        return int(day), value

    def _allows_day(self, day: float) -> bool:
        return 0 <= day <= self.last_day and day == int(day)

    def _values_allowed(self) -> str:
        return f"{self.value_name} from {link_text(self.minimum)} to {link_text(self.maximum)}"

    def allows(self, value: Value) -> bool:
        return (
            _is_schedule(value)
            and len(value) <= self.most
            and all(self._allows_day(day) for day, _ in value)
            and all(self.minimum <= level <= self.maximum for _, level in value)
        )

    def allowed(self) -> str:
        return (
            f"{NONE}, or up to {self.most} of DAY:{self.value_name.upper()} with commas "
            f"between, each a whole day from 0 to {self.last_day} and a {self._values_allowed()}"
        )
