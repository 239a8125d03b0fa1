"""Lockdown Lab.

`main` is the `lockdown-lab` command, `server` is the WSGI app, `app` is the Dash app, and
`celery` is for job workers. The last three are built on first use, because that takes seconds.
"""

import os
import sys
from functools import cache
from typing import TYPE_CHECKING, Any

from callbacks.hosting.logs import hide_queries
from callbacks.hosting.serving import serve, tune_process

if TYPE_CHECKING:
    from dash import Dash


def _cold() -> "Dash":
    tune_process()
    # Under `--debug` the only reader is the developer, who needs each fault's message.
    if "WERKZEUG_RUN_MAIN" not in os.environ:
        hide_queries()
    from callbacks.application import create_app
    from layouts.pages import PAGES

    return create_app(PAGES)


@cache
def _built() -> "Dash":
    app = _cold()
    from callbacks.application import warmed

    return warmed(app)


def __getattr__(name: str) -> Any:
    match name:
        case "app":
            return _built()
        case "server":
            return _built().server
        case "celery":
            if not os.environ.get("REDIS_URL"):
                sys.exit("A job worker needs the REDIS_URL setting.")
            return _built().server.extensions["jobs"].handle
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def main() -> None:
    serve(lambda: _cold().server)


if __name__ == "__main__":
    main()
