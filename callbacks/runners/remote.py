"""Runs jobs on Celery workers, with everything in Redis so that any web server can answer."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from celery import Celery, current_task
from celery.signals import worker_process_init
from dash import CeleryManager
from redis import RedisError

from callbacks import private_parts
from callbacks.runners.capacity import MOST_JOBS, BusyError
from callbacks.runners.fork_server import NICENESS
from callbacks.runners.runner import (
    KEPT_SECONDS,
    KILL_SECONDS,
    Check,
    InterruptedJobError,
    JobError,
    Runner,
    progress_key,
    reader_key,
)
from callbacks.runners.shared_places import PATIENCE_SECONDS, SharedPlaces


@contextmanager
def _reaching_redis() -> Iterator[None]:
    try:
        yield
    except RedisError as error:
        raise JobError(
            "Searches are not available at the moment, because the service that runs them "
            "cannot be reached. The sliders still work. Try again later."
        ) from error


def _give_way(**_: Any) -> None:
    os.nice(NICENESS)


class CeleryRunner(Runner, CeleryManager):
    """A job is alive for as long as it holds a place, and is cancelled by taking that away.

    The web server takes the place and the worker keeps it, so jobs never pile up in the queue.
    """

    def __init__(self, url: str) -> None:
        self._places = SharedPlaces(url, MOST_JOBS)
        celery = Celery("lockdown-lab", broker=url, backend=url)
        celery.conf.update(
            broker_connection_max_retries=None,
            broker_connection_retry_on_startup=True,
            broker_transport_options={"socket_connect_timeout": PATIENCE_SECONDS},
            redis_socket_connect_timeout=PATIENCE_SECONDS,
            redis_socket_timeout=PATIENCE_SECONDS,
            result_expires=KEPT_SECONDS,
            task_default_queue="lockdown-lab",
            task_ignore_result=True,
            task_publish_retry=False,
            task_time_limit=KILL_SECONDS,
            worker_concurrency=MOST_JOBS,
            worker_enable_remote_control=False,
            worker_prefetch_multiplier=1,
        )
        # Servers must agree on this even if Redis is down when they start. It need not be secret:
        # Dash signs handles to protect process ids and guessable keys, whereas ours are random,
        # and `callback_bodies` lets no other kind through.
        os.environ.setdefault("DASH_SECRET_KEY", "lockdown-lab")
        worker_process_init.connect(_give_way)
        CeleryManager.__init__(self, celery)

    def start(self, key: str, job_fn: Any, arguments: Any) -> None:
        if self._places.take(key):
            private_parts.queue_job(job_fn, key, progress_key(key), arguments)
        else:
            self._places.redis.set(f"{key}-busy", 1, ex=KEPT_SECONDS)

    @contextmanager
    def place(self) -> Iterator[Check]:
        # The place outlasts this, until the result is collected or the lease runs out.
        key = current_task.request.id
        with self._places.keeping(key) as lost:

            def check() -> None:
                if lost.is_set() or self._reader_has_gone(key):
                    self._places.release(key)
                    raise InterruptedJobError

            check()
            yield check

    def note_reader(self, key: str) -> None:
        with _reaching_redis():
            self._places.redis.set(reader_key(key), 1, ex=self.unwatched_seconds)

    def _reader_has_gone(self, key: str) -> bool:
        """A moment's loss of Redis is no reason to stop."""
        with suppress(RedisError):
            return not self._places.redis.exists(reader_key(key))
        return False

    def is_alive(self, key: str) -> bool:
        with _reaching_redis():
            if self._places.redis.exists(f"{key}-busy"):
                raise BusyError
            return self._places.is_held_by(key)

    def take_result(self, key: str) -> Any:
        with _reaching_redis():
            return CeleryManager.get_result(self, key, None)

    def get_progress(self, key: str) -> Any:
        with _reaching_redis():
            progress = self.handle.backend.get(progress_key(key))
        return json.loads(progress) if progress else None

    def terminate_job(self, job: str | None) -> None:
        if job:
            self._places.release(job)
