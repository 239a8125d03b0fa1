"""A gunicorn worker that leaves a new connection to one that holds fewer.

A browser keeps its connection, so whichever worker was free when a crowd arrived would otherwise
go on serving most of it, on one core.
"""

import mmap
import socket
import time
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

from callbacks.private_parts import connections_of

_SLOTS = 128
"""Twice the most workers, since the old and the new overlap during a reload."""
_NEAR_ENOUGH = 3
_HEAD_START_SECONDS = 0.02
_SILENCE_SECONDS = 1.5
"""An idle worker reports every second, so one that is silent for longer is stuck or gone."""
# The master imports this, so its workers share both tables.
_CONNECTIONS = memoryview(mmap.mmap(-1, 8 * _SLOTS)).cast("q")
_HEARD_AT = memoryview(mmap.mmap(-1, 8 * _SLOTS)).cast("d")


class EvenWorker(ThreadWorker):  # type: ignore[misc]
    def __init__(self, *arguments: Any) -> None:
        """The master makes its workers one at a time, so no two claim the same slot."""
        super().__init__(*arguments)
        self._slot = min(range(_SLOTS), key=lambda slot: _HEARD_AT[slot])
        self._report()

    def _report(self) -> None:
        _CONNECTIONS[self._slot], _HEARD_AT[self._slot] = connections_of(self), time.monotonic()

    def notify(self) -> None:
        """Gunicorn calls this at each turn of the worker's loop, even as the worker winds down."""
        super().notify()
        if self.alive:
            self._report()

    def accept(self, listener: socket.socket) -> None:
        """It only hesitates, so a worker that has just gone costs nobody their connection."""
        lately, clearly_fewer = (
            time.monotonic() - _SILENCE_SECONDS,
            connections_of(self) - _NEAR_ENOUGH,
        )
        reports = zip(_CONNECTIONS, _HEARD_AT, strict=True)
        if any(held < clearly_fewer and heard_at > lately for held, heard_at in reports):
            time.sleep(_HEAD_START_SECONDS)
        super().accept(listener)
