"""What every way of running jobs has in common."""

import logging
import secrets
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

from callbacks.runners.capacity import DEADLINE_SECONDS

JOB_KEY = "lockdown-lab-job-[0-9a-f]{32}"
KILL_SECONDS = DEADLINE_SECONDS + 3
"""A job that reports progress stops itself at the deadline. One that is stuck is killed."""
KEPT_SECONDS = KILL_SECONDS + 120
"""How long a result waits for its reader."""

Check = Callable[[], None]
"""Raises if the job has been cancelled, or if its reader has gone."""


def progress_key(key: str) -> str:
    return f"{key}-share-done"


def reader_key(key: str) -> str:
    return f"{key}-reader"


class JobError(Exception):
    """A job has no result, for a reason that the reader may be told."""


class InterruptedJobError(JobError):
    def __init__(self) -> None:
        super().__init__("The search was interrupted. Your settings are unchanged, so try again.")


class Runner:
    """Goes before one of Dash's managers among a class's bases.

    A job is known by its random key alone, so no process id ever reaches a browser.
    """

    UNDEFINED: object
    unwatched_seconds = 6
    """A page asks after its job four times a second, or once from a hidden tab. After a silence
    this long it is taken to have gone."""

    def await_warming(self) -> None:
        """Called before a server answers with a cold app."""

    def prepare(self) -> None:
        """Called once the app is warm, and before the server has any threads."""

    def start(self, key: str, job_fn: Any, arguments: Any) -> None:
        raise NotImplementedError

    def place(self) -> AbstractContextManager[Check]:
        """Called inside a job, to hold its place under the cap."""
        raise NotImplementedError

    def note_reader(self, key: str) -> None:
        """Record, for `unwatched_seconds`, that somebody is waiting for the job."""
        raise NotImplementedError

    def is_alive(self, key: str) -> bool:
        raise NotImplementedError

    def take_result(self, key: str) -> Any:
        raise NotImplementedError

    def build_cache_key(self, *_: Any, **__: Any) -> str:
        return f"lockdown-lab-job-{secrets.token_hex(16)}"

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        try:
            self.note_reader(key)
            self.start(key, job_fn, args)
        except Exception:
            # Dash's page would ask again for ever. This way its first poll meets the failure.
            logging.getLogger(__name__).exception("A job could not be started.")
        return key

    def get_result(self, key: str, job: str | None) -> Any:
        self.note_reader(key)
        # In this order, a job that finishes between the two looks is not taken for lost.
        alive = self.is_alive(key)
        result = self.take_result(key)
        if result is self.UNDEFINED and not alive:
            raise InterruptedJobError
        return result

    def job_running(self, job: str) -> bool:
        """Dash ends a job in silence if this is false, so `get_result` reports losses instead."""
        return True

    def get_updated_props(self, key: str) -> dict[str, Any]:
        return {}
