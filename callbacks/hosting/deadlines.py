"""Puts every request, be it a route or a callback, under the deadline and the cap."""

import select
from contextlib import AbstractContextManager, ExitStack

from flask import Flask, g, request

from callbacks.runners.capacity import bounded_work

# Only Linux has an event for the far end's closing. Elsewhere it shows as a hang-up.
_CLOSED = getattr(select, "POLLRDHUP", None) or getattr(select, "POLLHUP", 0)


def bounded_request() -> AbstractContextManager[None]:
    """The present request's bounds. Under gunicorn they include its reader's staying connected."""
    connection = request.environ.get("gunicorn.socket")
    if connection is None:
        return bounded_work()
    watch = select.poll()
    watch.register(connection, _CLOSED)
    return bounded_work(lambda: bool(watch.poll(0)))


def register(server: Flask) -> None:
    @server.before_request
    def start_clock() -> None:
        g.bounds = ExitStack()
        g.bounds.enter_context(bounded_request())

    @server.teardown_request
    def stop_clock(_: BaseException | None) -> None:
        g.pop("bounds", ExitStack()).close()
