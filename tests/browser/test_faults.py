"""Whatever happens to the server, the page says that it is out of date and then recovers."""

import re
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import settle
from tests.browser.modules import module
from tests.scripted_app import PATH
from tests.serving import SCRIPTED_APP, eventually, free_port, running_app

SOON = {"timeout": 30_000}


class Server:
    """Can be stopped and started again at the same address."""

    def __init__(self, gate):
        self.port, self._gate, self._stack = free_port(), gate, ExitStack()

    def start(self):
        app = running_app(port=self.port, command=SCRIPTED_APP, environment={"GATE": self._gate})
        self.app = self._stack.enter_context(app)

    def stop(self):
        self._stack.close()


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("faults") / "gate")
    server.start()
    yield server
    server.stop()


@pytest.fixture
def address(server):
    return server.app.address


def first_slider(page):
    return page.locator(".sidebar [role=slider]:enabled:visible").first


def assert_recovers(page, visit, position):
    """The page ends up just as its own link opens, with the slider where the reader left it."""
    expect(page.locator("#status")).not_to_contain_text("out of date", **SOON)
    settle(page)
    fresh = visit(
        module(page, "scenario/scenario.js").evaluate(
            "({ state }) => `/${state.path}?${state.query}`"
        )
    )
    assert first_slider(fresh).input_value() == first_slider(page).input_value() == position
    assert fresh.inner_text("#headline") == page.inner_text("#headline")
    assert fresh.url == page.url


def test_workers_are_killed_in_the_middle_of_a_request(visit, server):
    page = visit(f"/{PATH}")
    opened, workers = page.url, server.app.workers()
    master = server.app.processes()[0]
    for process in [master, *workers]:
        process.suspend()
    try:
        with page.expect_request(re.compile("_dash-update-component")):
            first_slider(page).press("PageUp")
        position = first_slider(page).input_value()
        for worker in workers:
            worker.kill()
        # The browser may try again by itself, and would then wait for a new worker.
        expect(page.locator("body.working, body.out-of-date")).to_be_attached(**SOON)
    finally:
        master.resume()
    assert_recovers(page, visit, position)
    assert page.url != opened


def test_the_server_restarts_in_the_middle_of_a_drag(visit, server):
    page = visit(f"/{PATH}?pin=name%3DKept")
    box = first_slider(page).bounding_box()

    def drag_to(share):
        page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2, steps=4)

    drag_to(0.2)
    page.mouse.down()
    drag_to(0.4)
    server.stop()
    drag_to(0.8)
    page.mouse.up()
    position = first_slider(page).input_value()
    expect(page.locator("#status")).to_contain_text("out of date", **SOON)
    server.start()
    assert_recovers(page, visit, position)
    assert "Kept" in page.url


def test_a_search_is_lost_in_a_restart_and_can_be_run_again(visit, server):
    page = visit(f"/{PATH}?tab=searches")
    start, job = page.locator("#job-wait [data-command=start-job]"), page.locator("#job-wait")
    start.click()
    expect(job).to_contain_text("Process", **SOON)
    # As on a sleeping laptop, the next poll is the first that the new server hears.
    held = []
    page.route(re.compile("cacheKey"), lambda route: held.append(route), times=1)
    eventually(lambda: page.evaluate("true") and held)
    server.stop()
    server.start()
    held[0].continue_()
    expect(job).to_contain_text("interrupted", **SOON)
    start.click()
    expect(job).to_contain_text("Process", **SOON)
