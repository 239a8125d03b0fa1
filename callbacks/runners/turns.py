"""Has a server process's slider moves take turns, and holds heavy work back while any must queue.

Threads that run side by side trade the interpreter lock at every NumPy call. That wastes processor
time just when there is none to spare, and makes each move finish as late as the last.
"""

import mmap
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class _Turn:
    def __init__(self) -> None:
        self.due_to_end = 0.0
        self.begun, self.ended = threading.Event(), threading.Event()


class Turns:
    """Work that outlasts a turn's `seconds` carries on, but no longer holds up the queue."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._lock = threading.Lock()
        self._last: _Turn | None = None
        # Shared with the processes forked from this one, as they share the cores too.
        self._crowded_until = memoryview(mmap.mmap(-1, 8)).cast("d")

    @contextmanager
    def take(self) -> Iterator[None]:
        mine, arrived = _Turn(), time.monotonic()
        with self._lock:
            ahead, self._last = self._last, mine
        if ahead:
            ahead.begun.wait()
            ahead.ended.wait(ahead.due_to_end - time.monotonic())
        now = time.monotonic()
        if now - arrived > self._seconds / 2:
            self._crowded_until[0] = now + 2 * self._seconds
        mine.due_to_end = now + self._seconds
        mine.begun.set()
        try:
            yield
        finally:
            mine.ended.set()

    def wait_for_calm(self, patience: float) -> None:
        give_up = time.monotonic() + patience
        while (rest := min(self._crowded_until[0], give_up) - time.monotonic()) > 0:
            time.sleep(rest)
