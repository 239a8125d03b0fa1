"""The frozen, validated base of every paper's parameters."""

from collections.abc import Callable, Collection, Mapping
from datetime import date
from functools import cache, lru_cache, wraps
from typing import Any, Self, TypeVar, cast

import numpy as np
from pydantic import BaseModel, ConfigDict, model_validator

from models.core.settings import AUTO, Date, Scale, Setting, Value, link_text

S = TypeVar("S", bound=Setting)
F = TypeVar("F", bound=Callable[[Any], Any])


class ParameterError(Exception):
    """A refused value. Not a ValueError, which pydantic would wrap and so lose the name."""

    def __init__(self, parameter: str, message: str, related: tuple[str, ...] = ()) -> None:
        super().__init__(parameter, message, related)
        self.parameter = parameter
        self.message = message
        self.related = related
        """The other parameters in a rule that spans several."""

    def __str__(self) -> str:
        return self.message


def refusal(name: str, setting: Setting, text: str) -> ParameterError:
    return ParameterError(name, f"{name} must be {setting.allowed()}, not “{text[:40]}”.")


def once(method: F) -> F:
    """Keep a method's result, which callers must not change. A move asks for some dozens of times.

    `cached_property` would put it among the values.
    """

    @wraps(method)
    def remembered(self: Any) -> Any:
        try:
            return self._worked_out[method]
        except AttributeError:
            object.__setattr__(self, "_worked_out", {})
        except KeyError:
            pass
        return self._worked_out.setdefault(method, method(self))

    return cast(F, remembered)


class Parameters(BaseModel):
    """Declare each field as `name: Annotated[float, Number(...)] = default`."""

    __slots__ = ("_worked_out",)
    model_config = ConfigDict(frozen=True, extra="forbid")

    @classmethod
    def declared(cls) -> Mapping[str, Setting]:
        """Every parameter's declaration, in order."""
        return _declarations(cls)

    @classmethod
    def declared_as(cls, kind: type[S]) -> dict[str, S]:
        """The declarations of one kind, in order."""
        return {name: each for name, each in cls.declared().items() if isinstance(each, kind)}

    def setting(self, name: str) -> Setting:
        """One declaration, with the limits that apply in this scenario."""
        if setting := _followers(type(self)).get(name):
            return _moved_with(type(self), name, getattr(self, setting.moves_with))
        return _declarations(type(self))[name]

    def setting_as(self, name: str, kind: type[S]) -> S:
        """`setting`, for a caller that needs what only one kind has."""
        if not isinstance(setting := self.setting(name), kind):
            raise TypeError(f"{name} is not a {kind.__name__.lower()}.")
        return setting

    def limits_of(self, name: str) -> tuple[Any, Any]:
        """The lowest and highest value of a number or a date."""
        setting = self.setting_as(name, Scale)
        return setting.minimum, setting.maximum

    def values(self) -> dict[str, Any]:
        return dict(self.__dict__)

    @property
    @once
    def following(self) -> frozenset[str]:
        """The numbers left on `auto`. Their attributes hold the values that they now follow."""
        return frozenset(_leaders(type(self)).keys() - self.model_fields_set)

    def followed(self) -> dict[str, float]:
        """Override to give what each number that declares `follows` would be on `auto`."""
        return {}

    def stated(self) -> dict[str, Any]:
        """The values as a link holds them, with AUTO for each number that is following."""
        return self.values() | dict.fromkeys(self.following, AUTO)

    def resetting(self, choice: str) -> dict[str, Value]:
        """The changes that put every number which follows `choice` back on `auto`."""
        return {name: AUTO for name, leader in _leaders(type(self)).items() if leader == choice}

    def dropped_by(self, stated: Collection[str]) -> dict[str, Value]:
        """Override to give what is left of other settings when these are stated without them."""
        return {}

    def with_changes(self, **changes: Value | np.generic) -> Self:
        """A validated copy, as a link would give. Raises ParameterError, naming the fault."""
        return self.with_only(**{**self.dropped_by(changes), **changes})

    def with_only(self, **changes: Value | np.generic) -> Self:
        """As `with_changes`, but dropping nothing, for a control or an analysis of one setting."""
        if not changes:
            return self
        values, declared = self.stated(), self.declared()
        given = {name: _native(declared.get(name), each) for name, each in changes.items()}
        for name, value in given.items():
            if name not in declared:
                raise ParameterError(name, f"There is no parameter called “{name[:40]}”.")
            if name in _leaders(type(self)) and value == AUTO:
                continue
            moves = name in _followers(type(self)) and isinstance(value, date)
            if not moves and not self.setting(name).allows(value):
                raise refusal(name, self.setting(name), link_text(value))
        for name, setting in _followers(type(self)).items():
            if (anchor := setting.moves_with) in given and values[name] is not None:
                values[name] += given[anchor] - values[anchor]
        return type(self)(**(values | given))

    def as_in(self, base: Self) -> dict[str, Any]:
        """The values of `base`, on this scenario's calendar and following its choices."""
        values = base.values()
        if following := base.following:
            values |= {name: n for name, n in self.followed().items() if name in following}
        for name, setting in _followers(type(self)).items():
            if values[name] is not None:
                values[name] += getattr(self, setting.moves_with) - values[setting.moves_with]
        return values

    def differences_from(self, base: Self) -> dict[str, Value]:
        theirs = self.as_in(base) | dict.fromkeys(base.following, AUTO)
        return {name: value for name, value in self.stated().items() if value != theirs[name]}

    def changes_from(self, base: Self) -> dict[str, Value]:
        """The changes with which `base.with_changes` gives these parameters."""
        changes = self.differences_from(base)
        while dropped := [name for name in base.dropped_by(changes) if name not in changes]:
            changes |= {name: self.stated()[name] for name in dropped}
        return changes

    def brought_here(self, other: Self) -> Self:
        """Override, where `other` can be about another place, to give its policy in this one."""
        return other

    def inactive(self) -> dict[str, str]:
        """Override to name the parameters with no effect here, each with a sentence saying why."""
        return {}

    def check_together(self) -> None:
        """Override to raise ParameterError for a rule that spans several parameters."""

    def __eq__(self, other: object) -> bool:
        alike = isinstance(other, Parameters) and self.following == other.following
        return alike and super().__eq__(other) is True

    @model_validator(mode="before")
    @classmethod
    def _read_given(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        declared, leaders = cls.declared(), _leaders(cls)
        plain = {name: _native(declared.get(name), value) for name, value in given.items()}
        return {name: v for name, v in plain.items() if name not in leaders or v != AUTO}

    @model_validator(mode="after")
    def _check_limits(self) -> Self:
        following = self.following
        for name, value in self.__dict__.items():
            if name not in following and not self.setting(name).allows(value):
                raise refusal(name, self.setting(name), link_text(value))
        if following:
            self.__dict__.update({n: v for n, v in self.followed().items() if n in following})
        self.check_together()
        return self


def _native(setting: Setting | None, value: Any) -> Any:
    """A NumPy scalar, a pandas date or the text of a date or list, as the value that it means."""
    if type(value) in (float, int, bool, date):
        return value
    if isinstance(value, np.datetime64):
        value = np.datetime_as_string(value, unit="auto")
    if isinstance(value, np.generic):
        value = value.item()
    return setting.native(value) if setting else value


@cache
def _declarations(kind: type[Parameters]) -> dict[str, Setting]:
    return {
        name: next(item for item in field.metadata if isinstance(item, Setting))
        for name, field in kind.model_fields.items()
    }


@cache
def _leaders(kind: type[Parameters]) -> dict[str, str]:
    """Each setting that can be `auto`, and the choice that it follows."""
    return {name: setting.follows for name, setting in kind.declared().items() if setting.follows}


@cache
def _followers(kind: type[Parameters]) -> dict[str, Date]:
    """Each date that moves with another."""
    return {name: each for name, each in kind.declared_as(Date).items() if each.moves_with}


@lru_cache(maxsize=256)
def _moved_with(kind: type[Parameters], name: str, anchor: date) -> Date:
    setting = _followers(kind)[name]
    return setting.shifted(anchor - kind.model_fields[setting.moves_with].default)
