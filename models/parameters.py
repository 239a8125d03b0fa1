"""The frozen, validated base of every paper's parameters."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date, datetime
from functools import cache
from typing import Any, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, model_validator

from models.core.settings import AUTO, Date, Number, Setting, Steps, Value, link_text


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


class Parameters(BaseModel):
    """Declare each field as `name: Annotated[float, Number(...)] = default`."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    @classmethod
    def declared(cls) -> Mapping[str, Setting]:
        """Every parameter's declaration, in order."""
        return _declarations(cls)

    def setting(self, name: str) -> Setting:
        """One declaration, with the limits that apply in this scenario."""
        setting = self.declared()[name]
        if isinstance(setting, Date) and setting.moves_with:
            usual = type(self).model_fields[setting.moves_with].default
            return setting.shifted(getattr(self, setting.moves_with) - usual)
        return setting

    def values(self) -> dict[str, Any]:
        return dict(self.__dict__)

    @property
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

    def with_changes(self, **changes: Value | np.generic) -> Self:
        """A validated copy. Raises ParameterError, naming the value at fault."""
        values, declared = self.stated(), self.declared()
        given = {name: _native(declared.get(name), each) for name, each in changes.items()}
        for name, value in given.items():
            setting = declared.get(name)
            if setting is None:
                raise ParameterError(name, f"There is no parameter called “{name[:40]}”.")
            if name in _leaders(type(self)) and value == AUTO:
                continue
            follows = isinstance(setting, Date) and setting.moves_with
            if not (follows and isinstance(value, date)) and not self.setting(name).allows(value):
                raise refusal(name, self.setting(name), link_text(value))
        for name, anchor in _followers(type(self)).items():
            if anchor in given and values[name] is not None:
                values[name] += given[anchor] - values[anchor]
        return type(self)(**(values | given))

    def as_in(self, base: Self) -> dict[str, Any]:
        """The values of `base`, on this scenario's calendar and following its choices."""
        values = base.values()
        if following := base.following:
            values |= {name: n for name, n in self.followed().items() if name in following}
        for name, anchor in _followers(type(self)).items():
            if values[name] is not None:
                values[name] += getattr(self, anchor) - values[anchor]
        return values

    def changes_from(self, base: Self) -> dict[str, Value]:
        """The fewest changes with which `base.with_changes` gives these parameters."""
        theirs = self.as_in(base) | dict.fromkeys(base.following, AUTO)
        return {name: value for name, value in self.stated().items() if value != theirs[name]}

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
    if isinstance(setting, Date) and isinstance(value, datetime):
        # Anything but midnight is left as text, and refused as any other text is.
        value = value.isoformat().removesuffix("T00:00:00")
    if isinstance(setting, Date | Steps) and isinstance(value, str):
        with suppress(ValueError):
            return setting.read(value)
    return value


@cache
def _declarations(kind: type[Parameters]) -> dict[str, Setting]:
    return {
        name: next(item for item in field.metadata if isinstance(item, Setting))
        for name, field in kind.model_fields.items()
    }


@cache
def _leaders(kind: type[Parameters]) -> dict[str, str]:
    """Each number that can be `auto`, and the choice that it follows."""
    return {
        name: setting.follows
        for name, setting in kind.declared().items()
        if isinstance(setting, Number) and setting.follows
    }


@cache
def _followers(kind: type[Parameters]) -> dict[str, str]:
    """Each date that moves with another, and the one that it moves with."""
    return {
        name: setting.moves_with
        for name, setting in kind.declared().items()
        if isinstance(setting, Date) and setting.moves_with
    }
