"""Results are cached and shared, so they are sealed against changes in place."""

from dataclasses import is_dataclass
from typing import Any, NoReturn, TypeVar, cast
from weakref import WeakValueDictionary

import numpy as np

T = TypeVar("T")

_PLAIN = frozenset([float, int, bool, str, type(None)])
_DONE: WeakValueDictionary[int, Any] = WeakValueDictionary()
"""The dataclasses sealed so far, by id. One result may share dozens with the last."""


class Constant:
    """Marks a module's constant that results refer to, so that sealing them stops short of it."""


class ReadOnlyDict(dict[Any, Any]):
    """Still a dict, unlike a mapping proxy, so that it can be pickled and written as JSON."""

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("This result is shared, so it is read-only. Change a dict() of it.")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self),)


def sealed(value: T) -> T:
    """Make every array and dict in a value read-only, through dataclasses and sequences."""
    if type(value) in _PLAIN:
        return value
    if isinstance(value, np.ndarray):
        value.setflags(write=False)
    elif type(value) is dict:
        items = cast(dict[Any, Any], value).items()
        return cast(T, ReadOnlyDict({key: sealed(each) for key, each in items}))
    elif isinstance(value, tuple | list):
        for each in value:
            sealed(each)
    elif is_dataclass(value) and not isinstance(value, type | Constant) and id(value) not in _DONE:
        vars(value).update({name: sealed(each) for name, each in vars(value).items()})
        _DONE[id(value)] = value
    return value
