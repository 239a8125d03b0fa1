"""Does at start-up whatever is slow only the first time, and tells a host how far it has got."""

import re
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from flask import Flask, Response
from jinja2 import UndefinedError

import layouts
from callbacks import updates
from callbacks.hosting import memory
from callbacks.hosting.caching import ENCODINGS
from callbacks.hosting.site import PREFIX
from callbacks.runners.capacity import BusyError
from callbacks.runners.runner import Runner
from layouts.frame.scenario import Pages
from layouts.frame.tabs import tabs_of
from layouts.screen.markup import render
from layouts.screen.view import overview


class WarmUp:
    """One app's warming. A server that answers meanwhile calls `announce` before it does."""

    def __init__(self, server: Flask, pages: Pages, runner: Runner) -> None:
        self._server, self._pages, self._runner = server, pages, runner
        self.is_done = False
        self._is_under_way = False
        server.extensions["warm-up"] = self
        server.add_url_rule("/livez", "livez", lambda: Response("OK", mimetype="text/plain"))
        server.add_url_rule("/healthz", "healthz", self._health)

    def announce(self) -> None:
        self._is_under_way = True
        self._runner.await_warming()

    def run(self) -> None:
        warm(self._pages)
        _warm_routes(self._server, self._pages)

    def finish(self) -> None:
        """Call it last, from the thread that goes on to fork the workers."""
        memory.settle()
        self._runner.prepare()
        self._is_under_way, self.is_done = False, True

    def _health(self) -> Response:
        if self._is_under_way:
            return Response("Warming up", 503, {"Retry-After": "5"}, mimetype="text/plain")
        return Response("OK", mimetype="text/plain")


def warm(pages: Pages) -> None:
    """Compile every kernel and template, and fill the fixed caches."""
    for template in (Path(layouts.__file__).parent / "screen" / "templates").glob("*.html"):
        # A template is compiled before it finds that it has been given nothing to show.
        with suppress(UndefinedError, TypeError):
            render(template.name)
    overview(pages)
    for path, page in pages.items():
        page.model.warm_tools()
        if page.model.sketch:
            page.model.sketch.simulate(page.model.defaults)
        for tab in tabs_of(page):
            opening = updates.Update(id=0, path=path, query=f"tab={tab}")
            _in_turn(partial(updates.respond, pages, opening))


def _in_turn(work: Callable[[], object]) -> None:
    """Early visitors may hold every place for heavy work."""
    while True:
        with suppress(BusyError):
            work()
            return
        time.sleep(1)


def _warm_routes(server: Flask, pages: Pages) -> None:
    """Visit the app, for the libraries that load on first use and the files compressed once."""
    client = server.test_client()
    first = next(iter(pages))
    for path in pages:
        client.get(f"/{path}").close()
    scripts = re.findall(rf'"{re.escape(PREFIX)}([^"]+\.js[^"]*)"', client.get(f"/{first}").text)
    for script in set(scripts):
        for encoding in ENCODINGS:
            client.get(f"/{script}", headers={"Accept-Encoding": encoding}).close()
    exports = [f"api/{first}.{extension}" for extension in ("json", "csv", "xlsx", "pptx")]
    for address in ["_dash-layout", *exports, f"{first}/briefing"]:
        client.get(f"/{address}", headers={"Accept-Encoding": "gzip"}).close()
