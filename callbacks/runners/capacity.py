"""The cap and the deadline on heavy work, shared by every server process."""

import os
import secrets
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from importlib.util import find_spec
from typing import TYPE_CHECKING

from filelock import FileLock, Timeout

from callbacks.runners.heap import trim_heap
from callbacks.runners.redis_address import agreed_address
from callbacks.runners.turns import Turns
from callbacks.runners.work_folder import work_folder
from layouts.frame.scenario import Scenario
from layouts.frame.workload import is_heavy
from models.core.model import Progress, no_progress
from models.runtime.deadline import DeadlineError, checkpoint, stopping_after

if TYPE_CHECKING:
    from callbacks.runners.shared_places import SharedPlaces

_LIGHT_SECONDS = 3
"""The processor time that a request may use before it needs a place."""
MOVES = Turns(seconds=0.05)
_PATIENCE_SECONDS = 0.25
"""The longest that a piece of heavy work waits for moves to stop queuing, so that it finishes."""


def _count(setting: str, usual: int) -> int:
    text = os.environ.get(setting) or str(usual)
    if not text.isdecimal() or int(text) < 1:
        sys.exit(f"{setting} must be a whole number of 1 or more, not “{text}”.")
    return int(text)


MOST_JOBS = _count("LOCKDOWN_LAB_JOBS", 2)
DEADLINE_SECONDS = _count("LOCKDOWN_LAB_DEADLINE", 60)
REDIS_URL = agreed_address(os.environ.get("REDIS_URL", ""))
if REDIS_URL and not find_spec("celery"):
    sys.exit("REDIS_URL is set, but Lockdown Lab was installed without its `redis` extra.")


class BusyError(Exception):
    def __init__(self) -> None:
        super().__init__("The server is busy with other people’s searches. Try again shortly.")


class HungUpError(DeadlineError):
    """Ends a request as its deadline would, though nobody is left to read the answer."""

    def __init__(self) -> None:
        Exception.__init__(self, "This was stopped, because its connection was closed.")


@dataclass
class _Work:
    """One request's. It takes a place when it proves heavier than it looked."""

    has_hung_up: Callable[[], bool] = lambda: False
    places: ExitStack = field(default_factory=ExitStack)
    processor_seconds: float = 0.0
    is_heavy: bool = False

    def count(self, processor_seconds: float) -> None:
        if not self.is_heavy:
            self.processor_seconds += processor_seconds
            if self.processor_seconds > _LIGHT_SECONDS:
                self.places.enter_context(heavy_work())
        elif self.has_hung_up():
            raise HungUpError

    def give_way(self) -> None:
        MOVES.wait_for_calm(_PATIENCE_SECONDS)


_WORK: ContextVar[_Work] = ContextVar("work")


@contextmanager
def heavy_work() -> Iterator[None]:
    """Hold one of the places for heavy work, or raise BusyError at once."""
    work = _WORK.get(_Work())
    if work.is_heavy:
        yield
        return
    with _shared_place() if REDIS_URL else _local_place():
        work.is_heavy = True
        try:
            yield
        finally:
            work.is_heavy = False
            # A worker also passes here just before it starts a job, which needs the room.
            trim_heap()


@contextmanager
def every_place() -> Iterator[None]:
    """As `heavy_work`, for work that must have the server's memory to itself."""
    with heavy_work(), ExitStack() as others:
        for _ in range(MOST_JOBS - 1):
            others.enter_context(_shared_place() if REDIS_URL else _local_place())
        yield


def room_for(*scenarios: Scenario) -> AbstractContextManager[None]:
    """Wrap any run of a page's scenarios in this. It takes a place only if they are heavy."""
    return heavy_work() if is_heavy(*scenarios) else nullcontext()


@contextmanager
def bounded_work(has_hung_up: Callable[[], bool] = lambda: False) -> Iterator[None]:
    """Put a request under the deadline, and count its work. Heavy work stops if its reader goes."""
    work = _Work(has_hung_up)
    token = _WORK.set(work)
    try:
        with work.places, stopping_after(DEADLINE_SECONDS, work):
            yield
    finally:
        _WORK.reset(token)


def within_deadline(progress: Progress = no_progress) -> Progress:
    """A search that reports to this stops at the deadline of its request or job."""

    def checked(share_done: float, message: str) -> None:
        checkpoint()
        progress(share_done, message)

    return checked


@contextmanager
def _local_place() -> Iterator[None]:
    """A place is a file lock, which the system frees however its holder ends."""
    with ExitStack() as held:
        for place in range(MOST_JOBS):
            try:
                held.enter_context(FileLock(work_folder() / f"place-{place}", blocking=False))
                break
            except Timeout:
                continue
        else:
            raise BusyError
        yield


@cache
def _shared_places() -> "SharedPlaces":
    from callbacks.runners.shared_places import SharedPlaces

    return SharedPlaces(REDIS_URL, MOST_JOBS)


@contextmanager
def _shared_place() -> Iterator[None]:
    from redis import RedisError

    places, holder = _shared_places(), secrets.token_hex(16)
    with ExitStack() as held:
        try:
            if not places.take(holder):
                raise BusyError
        except RedisError:
            # Large ensembles and uploads need no Redis, so they carry on under this machine's cap.
            held.enter_context(_local_place())
        else:
            held.callback(places.release, holder)
            held.enter_context(places.keeping(holder))
        yield
