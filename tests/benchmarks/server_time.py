"""The server's whole time for one uncached slider move, from request body to zipped reply."""

import gzip
import json
import re
import time
from statistics import median

from callbacks.application import ready_app
from layouts.pages import PAGES
from tests.benchmarks import plain_dash
from tests.benchmarks.outbreak import OPENINGS
from tests.browser.reader import MAIN_SLIDERS
from tests.visitor import CALLBACK, out_of_sight, update_body

MOVES = 21
USUAL = "about 15 ms"
TARGETS = {"plan": "about 20 ms", "stochastic-lockdown": "about 100 ms", "side-by-side": "none"}


def timed_post(client, body):
    started = time.perf_counter()
    reply = client.post(CALLBACK, json=body, headers={"Accept-Encoding": "gzip"})
    elapsed = time.perf_counter() - started
    return elapsed, json.loads(gzip.decompress(reply.data))["response"]


def mover(client, path, name, sliding=False):
    """A function that slides one control as the browser would, and gives the seconds taken."""
    state = {"query": OPENINGS.get(path, ""), "digests": {}}
    opening = timed_post(client, update_body(path, state["query"]))[1]["response"]["data"]
    markup, more = opening["parts"].values(), {"sliding": sliding, "unseen": out_of_sight(opening)}
    thumb = re.search(rf'data-do="slide" name="{name}"[^>]* value="(\d+)"', "".join(markup))
    # Near the preset, as the work that a move makes depends on where the thumb is.
    first = max(0, int(thumb[1]) - MOVES // 2)

    def move(step):
        actions = [{"do": "slide", "name": name, "value": str(first + step)}]
        body = update_body(path, state["query"], actions=actions, painted=state["digests"], **more)
        elapsed, response = timed_post(client, body)
        state.update(response["response"]["data"])
        return elapsed

    return move


def plain_mover():
    client = plain_dash.app.server.test_client()
    outputs = [("headline", "children"), *((name, "figure") for name in plain_dash.CHARTS)]
    body = {
        "output": next(iter(plain_dash.app.callback_map)),
        "outputs": [{"id": name, "property": field} for name, field in outputs],
    }

    def move(position):
        inputs = [{"id": "kept", "property": "value", "value": position / 100}]
        return timed_post(client, body | {"inputs": inputs})[0]

    return move


def measure():
    client = ready_app(PAGES).server.test_client()

    def typical(move):
        return 1000 * median(move(position) for position in range(MOVES))

    baseline = typical(plain_mover())
    rows = [("Server time, plain Dash", f"{baseline:.0f} ms", "")]
    for path, name in MAIN_SLIDERS.items():
        taken = typical(mover(client, path, name))
        measured = f"{taken:.1f} ms, {baseline / taken:.1f} times faster"
        rows.append((f"Server time, {path} (`{name}`)", measured, TARGETS.get(path, USUAL)))
        if PAGES[path].model.sketch:
            taken = typical(mover(client, path, name, sliding=True))
            measured = f"{taken:.1f} ms, {baseline / taken:.1f} times faster"
            rows.append((f"Server time, {path}, provisional", measured, USUAL))
    return rows
