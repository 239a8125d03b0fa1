"""The three ways to serve the app: gunicorn, waitress on Windows, and a reloading server."""

import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from callbacks.private_parts import allow_request_lines_of
from models.runtime.threads import NICENESS, give_way

if TYPE_CHECKING:
    from flask import Flask

    from callbacks.hosting.warming import WarmUp

WORKERS, THREADS = 2, 8
_LONGEST_REQUEST_LINE = 32_000
_WARMING_NICENESS = 10
_HAND_OVER_SECONDS = 20


def gunicorn_settings() -> dict[str, Any]:
    allow_request_lines_of(_LONGEST_REQUEST_LINE)
    return {
        "workers": int(os.environ.get("WEB_CONCURRENCY") or WORKERS),
        "threads": THREADS,
        "worker_class": "gthread",
        "preload_app": True,
        "limit_request_line": _LONGEST_REQUEST_LINE,
        "graceful_timeout": 2,
        "keepalive": 5,
        # It would need a writable home folder.
        "control_socket_disable": True,
    }


def run_gunicorn(server: "Flask", address: str, workers: int) -> None:
    """One early worker answers while the master warms. A reload then forks the lasting workers,
    which share the master's warm memory."""
    from gunicorn.app.base import BaseApplication

    warm_up: WarmUp = server.extensions["warm-up"]
    forked, warmed, failed = threading.Event(), threading.Event(), threading.Event()

    def warm_then_reload() -> None:
        # A worker forked in the midst of warming could inherit a lock that nobody will release.
        forked.wait()
        (warmed if _warms(warm_up, _WARMING_NICENESS) else failed).set()
        os.kill(os.getpid(), signal.SIGHUP if warmed.is_set() else signal.SIGTERM)

    def when_ready(_: object) -> None:
        _say_where(address)
        if not warm_up.is_done:
            warm_up.announce()
            os.register_at_fork(after_in_parent=forked.set)
            threading.Thread(target=warm_then_reload, daemon=True).start()

    def on_reload(_: object) -> None:
        if warmed.is_set() and not warm_up.is_done:
            warm_up.finish()

    def on_exit(_: object) -> None:
        if failed.is_set():
            sys.exit(1)

    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            settings = gunicorn_settings() | {"bind": address, "workers": workers}
            settings |= {"when_ready": when_ready, "on_reload": on_reload, "on_exit": on_exit}
            if not (warm_up.is_done or warmed.is_set()):
                settings |= {"workers": 1, "graceful_timeout": _HAND_OVER_SECONDS}
            for name, value in settings.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return server

    Application().run()


def run_waitress(server: "Flask", address: str, workers: int) -> None:
    import waitress

    from models.case_files import MAX_BYTES

    listening = waitress.create_server(
        server,
        listen=address,
        threads=THREADS * workers,
        # Waitress would spool a larger body to disk, where an upload must never go.
        inbuf_overflow=2 * MAX_BYTES,
        max_request_body_size=2 * MAX_BYTES,
        clear_untrusted_proxy_headers=False,
    )
    _say_where(address)
    warm_up: WarmUp = server.extensions["warm-up"]

    def warm_then_finish() -> None:
        if _warms(warm_up, NICENESS):
            warm_up.finish()

    if not warm_up.is_done:
        warm_up.announce()
        threading.Thread(target=warm_then_finish, daemon=True).start()
    listening.run()


def run_reloading(build: Callable[[], "Flask"], host: str, port: int) -> None:
    """Restarts on an edit to the code, an asset or a page's text. Dash then reloads the page."""
    from werkzeug.serving import is_running_from_reloader, run_simple

    def watching_only(*_: object) -> list[bytes]:
        return []

    server: Any = watching_only
    if is_running_from_reloader():
        server = build()
        server.extensions["dash"].enable_dev_tools(
            debug=False, dev_tools_hot_reload=True, dev_tools_silence_routes_logging=True
        )
        server.extensions["warm-up"].finish()
        _say_where(f"[{host}]:{port}" if ":" in host else f"{host}:{port}")
    root = Path(__file__).parent.parent.parent
    kinds = ("assets/**/*.*", "layouts/**/*.html", "layouts/**/*.md")
    texts = [str(path) for kind in kinds for path in root.glob(kind)]
    run_simple(host, port, server, use_reloader=True, threaded=True, extra_files=texts)


def _say_where(address: str) -> None:
    print(f"Lockdown Lab is at http://{address}/", flush=True)


def _warms(warm_up: "WarmUp", niceness: int) -> bool:
    give_way(niceness)
    try:
        warm_up.run()
    except Exception:
        # Not through the log, which would leave out the fault's message.
        print(f"The models could not be warmed.\n{traceback.format_exc()}", file=sys.stderr)
        return False
    return True
