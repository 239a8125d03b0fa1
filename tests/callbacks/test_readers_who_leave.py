"""Work that nobody is waiting for gives up its place, under the real server."""

import socket
import time

import pytest
import requests

from tests.scripted_app import ENDLESS_YEARS, PATH
from tests.serving import SCRIPTED_APP, eventually, running_app
from tests.visitor import Visitor

UNWATCHED_SECONDS = 2


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    """Its gate never opens and its deadline is far off, so only a reader's going ends the work."""
    environment = {
        "GATE": tmp_path_factory.mktemp("leaving") / "gate",
        "LOCKDOWN_LAB_JOBS": 1,
        "LOCKDOWN_LAB_DEADLINE": 600,
        "UNWATCHED_SECONDS": UNWATCHED_SECONDS,
    }
    with running_app("--workers", "1", command=SCRIPTED_APP, environment=environment) as app:
        yield app


def place_is_held(app):
    return any("place-" in file.path for each in app.workers() for file in each.open_files())


def a_batch_is_let_in(app):
    address = f"{app.address}/api/{PATH}/batch.json"
    return requests.post(address, "emergency_years\n2\n", timeout=60).status_code == 200


def test_a_pages_search_lasts_only_while_the_page_asks_after_it(app):
    job = Visitor(app.address).start(PATH, "wait")
    job.process_id()
    until = time.monotonic() + 1.5 * UNWATCHED_SECONDS
    while time.monotonic() < until:
        assert "response" not in job.poll()
        time.sleep(0.1)
    eventually(lambda: not app.jobs(), 30)
    assert a_batch_is_let_in(app)
    assert "interrupted" in job.result()["error"]


@pytest.mark.parametrize(
    ("method", "route", "body"),
    [
        ("GET", "wait.json", ""),
        ("POST", "batch.json", f"emergency_years\n{ENDLESS_YEARS}\n"),
        ("POST", "batch-progress", f"emergency_years\n{ENDLESS_YEARS}\n"),
    ],
)
def test_a_route_stops_when_its_reader_hangs_up(app, method, route, body):
    head = f"{method} /api/{PATH}/{route} HTTP/1.1\r\nHost: lab\r\nContent-Length: {len(body)}"
    with socket.create_connection(("127.0.0.1", app.port)) as reader:
        reader.sendall(f"{head}\r\n\r\n{body}".encode())
        eventually(lambda: place_is_held(app))
        assert not a_batch_is_let_in(app)
    eventually(lambda: a_batch_is_let_in(app), 30)
