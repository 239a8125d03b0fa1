"""Runs jobs on this machine, with progress and results in a diskcache that workers share."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any

import diskcache
import psutil
from dash import DiskcacheManager

from callbacks import private_parts
from callbacks.runners.capacity import BusyError, heavy_work
from callbacks.runners.fork_server import ForkServer
from callbacks.runners.runner import (
    KEPT_SECONDS,
    KILL_SECONDS,
    Check,
    InterruptedJobError,
    Runner,
    progress_key,
    reader_key,
)
from callbacks.runners.stores import open_store
from callbacks.runners.work_folder import work_folder

_STILL_WARMING = "The server has only just started. Try again in a few seconds."
_OWN_KEY: ContextVar[str] = ContextVar("own_key")


def _new_store() -> diskcache.Cache:
    store = open_store("jobs")
    store.close()
    return store


class _LocalRunner(Runner, DiskcacheManager):
    def __init__(self) -> None:
        self._lock = threading.RLock()
        DiskcacheManager.__init__(self, _new_store())

    @contextmanager
    def _store(self) -> Iterator[None]:
        """SQLite connections must not cross a fork, so none outlives this lock."""
        with self._lock:
            if not (work_folder() / "jobs" / diskcache.core.DBNAME).exists():
                _new_store()
            try:
                yield
            finally:
                self.handle.close()

    def _launch(self, key: str, function: str, arguments: Any) -> None:
        raise NotImplementedError

    def _work(self, key: str, function: str, arguments: Any) -> None:
        _OWN_KEY.set(key)
        private_parts.run_job(self, function, key, progress_key(key), arguments, KEPT_SECONDS)

    def note_reader(self, key: str) -> None:
        with self._store():
            self.handle.set(reader_key(key), True, expire=self.unwatched_seconds)

    def _is_wanted(self, key: str) -> bool:
        with self._store():
            return reader_key(key) in self.handle

    @contextmanager
    def place(self) -> Iterator[Check]:
        key = _OWN_KEY.get()

        def check() -> None:
            if not self._is_wanted(key):
                raise InterruptedJobError

        with heavy_work():
            yield check

    def start(self, key: str, job_fn: Any, arguments: Any) -> None:
        function = private_parts.job_name(self, job_fn)
        with self._store():
            try:
                # Only a look, to refuse without forking. The job takes its own place.
                with heavy_work():
                    pass
            except BusyError as error:
                self.handle.set(key, {"error": str(error)}, expire=KEPT_SECONDS)
            else:
                self._launch(key, function, arguments)

    def take_result(self, key: str) -> Any:
        with self._store():
            return self.handle.pop(key, self.UNDEFINED)

    def get_progress(self, key: str) -> Any:
        with self._store():
            return self.handle.get(progress_key(key))

    def get_or_create_signing_secret(self, generate: Callable[[], bytes]) -> Any:
        with self._store():
            return super().get_or_create_signing_secret(generate)


class ProcessRunner(_LocalRunner):
    """A process for each job, so that cancelling and the deadline can always stop it."""

    def __init__(self) -> None:
        super().__init__()
        self._forks = ForkServer(self._work, KILL_SECONDS)
        self._is_early = False

    def await_warming(self) -> None:
        """A job would not outlive the early worker that started it, so that worker starts none."""
        self._is_early = True

    def prepare(self) -> None:
        self._is_early = False
        self._forks.start()

    def _launch(self, key: str, function: str, arguments: Any) -> None:
        if self._is_early:
            self.handle.set(key, {"error": _STILL_WARMING}, expire=KEPT_SECONDS)
            return
        pid = self._forks.fork(key, function, arguments)
        # The record ends with the job's longest life, before the id can mean another process.
        self.handle.set(f"{key}-process", pid, expire=KILL_SECONDS)

    def _process(self, key: str) -> psutil.Process | None:
        with self._store():
            pid = self.handle.get(f"{key}-process")
        with suppress(psutil.Error):
            if pid and (process := psutil.Process(pid)).status() != psutil.STATUS_ZOMBIE:
                return process
        return None

    def is_alive(self, key: str) -> bool:
        return self._process(key) is not None

    def terminate_job(self, job: str | None) -> None:
        if job and (process := self._process(job)):
            with suppress(psutil.Error):
                process.kill()
                # Its place must be free for the job that replaces it.
                process.wait(1)
        with self._store():
            self.handle.delete(f"{job}-process")


class ThreadRunner(_LocalRunner):
    """For Windows, which cannot fork. A cancelled job stops when it next reports progress."""

    def __init__(self) -> None:
        super().__init__()
        self._wanted: set[str] = set()

    def _is_wanted(self, key: str) -> bool:
        return key in self._wanted and super()._is_wanted(key)

    def _launch(self, key: str, function: str, arguments: Any) -> None:
        def work() -> None:
            try:
                self._work(key, function, arguments)
            finally:
                self._wanted.discard(key)

        self._wanted.add(key)
        threading.Thread(target=work, name=key, daemon=True).start()

    def is_alive(self, key: str) -> bool:
        return key in self._wanted

    def terminate_job(self, job: str | None) -> None:
        self._wanted.discard(job or "")
