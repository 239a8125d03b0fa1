"""Compiles the time loops with numba."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def kernel(**options: Any) -> Callable[[F], F]:
    """Compile a function so that it releases the interpreter lock.

    Never pass `parallel=True`: its thread pools survive neither a fork nor concurrent callers.
    """

    def compile_function(function: F) -> F:
        try:
            return cast(F, numba.njit(nogil=True, cache=True, **options)(function))
        except RuntimeError:
            # A read-only installation has nowhere to cache, so it compiles at each start.
            return cast(F, numba.njit(nogil=True, **options)(function))

    return compile_function
