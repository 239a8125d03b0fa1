"""A gunicorn worker that leaves a new connection to one that holds fewer.

A browser keeps its connection, so whichever worker was free when a crowd arrived would otherwise
go on serving most of it, on one core.
"""

import mmap
import socket
import time

from gunicorn.workers.gthread import ThreadWorker

from callbacks.private_parts import connections_of

_MOST_WORKERS = 64
_NEAR_ENOUGH = 3
_HEAD_START_SECONDS = 0.02
# The master imports this, so its workers share the counts.
_CONNECTIONS = memoryview(mmap.mmap(-1, 8 * _MOST_WORKERS)).cast("q")


class EvenWorker(ThreadWorker):  # type: ignore[misc]
    @property
    def _counts(self) -> memoryview:
        return _CONNECTIONS[: self.cfg.workers]

    def notify(self) -> None:
        """Gunicorn calls this at each turn of the worker's loop."""
        super().notify()
        self._counts[self.age % len(self._counts)] = connections_of(self)

    def accept(self, listener: socket.socket) -> None:
        """It only hesitates, so a worker that is stuck or gone costs nobody their connection."""
        if connections_of(self) > min(self._counts) + _NEAR_ENOUGH:
            time.sleep(_HEAD_START_SECONDS)
        super().accept(listener)
