"""Forks jobs from a spare process that has one thread, no visitors and warm kernels.

A fork of a web worker would inherit whatever locks its other threads held at that instant.
"""

import gc
import os
import signal
import socket
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NoReturn

import orjson

NICENESS = 19
"""The lowest priority: a job gets only the time that sliders leave."""
_ANSWER_SECONDS = 10


class ForkServer:
    """Runs `work(*arguments)` in a new process for each `fork`, for at most `seconds`.

    Workers forked after `start` share it. It ends, with its jobs, when the last of them has gone.
    """

    def __init__(self, work: Callable[..., None], seconds: int) -> None:
        self._work, self._seconds = work, seconds
        self._orders: socket.socket | None = None
        self._pid = 0

    def start(self) -> socket.socket:
        if self._orders:
            self._orders.close()
            with suppress(ChildProcessError):
                os.waitpid(self._pid, os.WNOHANG)
        self._orders, theirs = socket.socketpair()
        with theirs:
            self._pid = os.fork()
            if self._pid == 0:
                _in_child(lambda: self._serve(theirs))
        return self._orders

    def fork(self, *arguments: Any) -> int:
        """Start a job, and give its process id. One thread at a time may call this."""
        ours, theirs = socket.socketpair()
        with Connection(ours.detach()) as job:
            with theirs:
                # One byte cannot be interleaved with another worker's order.
                order = [b"."], [theirs.fileno()]
                try:
                    socket.send_fds(self._orders or self.start(), *order)
                except ConnectionError:
                    socket.send_fds(self.start(), *order)
                # macOS shuts a socket that is closed here while it is still on its way.
                if not job.poll(_ANSWER_SECONDS):
                    raise TimeoutError("The fork server did not answer.")
            pid = int(job.recv_bytes())
            job.send_bytes(orjson.dumps(arguments))
            return pid

    def _serve(self, orders: socket.socket) -> None:
        os.setpgid(0, 0)
        os.nice(NICENESS)
        gc.freeze()
        _disinherit(keep=orders.fileno())
        # The kernel then reaps each job, so none is left as a zombie.
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        while handles := socket.recv_fds(orders, 1, 1)[1]:
            with Connection(handles[0]) as worker:
                if os.fork() == 0:
                    orders.close()
                    _in_child(lambda: self._run(worker))
        os.killpg(0, signal.SIGKILL)

    def _run(self, worker: Connection) -> None:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        # With no handler, the alarm ends the process even inside compiled code.
        signal.alarm(self._seconds)
        with worker:
            worker.send_bytes(str(os.getpid()).encode())
            arguments = orjson.loads(worker.recv_bytes())
        self._work(*arguments)


def _in_child(work: Callable[[], None]) -> NoReturn:
    """Never return into the parent's code, nor run its exit handlers."""
    try:
        work()
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(0)


def _disinherit(keep: int) -> None:
    """Let go of the parent's signal handlers, sockets and file locks."""
    signal.set_wakeup_fd(-1)
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)
    inherited = {int(path.name) for path in Path("/dev/fd").iterdir()}
    nothing = os.open(os.devnull, os.O_RDWR)
    # Closing would free each number for reuse while an old object still believes that it owns it.
    for handle in inherited - {0, 1, 2, keep, nothing}:
        os.dup2(nothing, handle, inheritable=False)
