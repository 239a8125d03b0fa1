"""Lets a caller bound the work that any model does, without each being handed a clock."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol


class Watcher(Protocol):
    @property
    def is_heavy(self) -> bool:
        """Whether the work should give way to other people's."""

    def count(self, processor_seconds: float) -> None:
        """Told of each piece of work as it is done. It raises to stop the rest."""

    def give_way(self) -> None:
        """Called before each piece of heavy work, on its thread, which it may hold back."""


class DeadlineError(Exception):
    def __init__(self, seconds: int) -> None:
        super().__init__(
            f"This was stopped after {seconds} seconds. Ask for less, or try again shortly."
        )


_CLOCK: ContextVar[tuple[float, int] | None] = ContextVar("clock", default=None)
_WATCHER: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def stopping_after(seconds: int, watcher: Watcher | None = None) -> Iterator[None]:
    clock, watching = _CLOCK.set((time.monotonic(), seconds)), _WATCHER.set(watcher)
    try:
        yield
    finally:
        _CLOCK.reset(clock)
        _WATCHER.reset(watching)


def checkpoint(processor_seconds: float = 0.0) -> None:
    """Call between pieces of work, from the thread that asked for them."""
    if clock := _CLOCK.get():
        started, seconds = clock
        if time.monotonic() - started > seconds:
            raise DeadlineError(seconds)
    if watcher := _WATCHER.get():
        watcher.count(processor_seconds)


def heavy_watcher() -> Watcher | None:
    """The watcher, if the work should give way."""
    watcher = _WATCHER.get()
    return watcher if watcher and watcher.is_heavy else None
