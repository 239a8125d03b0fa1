import time
from types import SimpleNamespace

import pytest
from gunicorn.config import Config

from callbacks.hosting.web_servers import gunicorn_settings

CLIENT = SimpleNamespace(setblocking=lambda _: None)
LISTENER = SimpleNamespace(accept=lambda: (CLIENT, None), getsockname=lambda: None)


class Master:
    """Makes workers as gunicorn does, on a clock that the test moves."""

    def __init__(self):
        self.config = Config()
        for name, value in gunicorn_settings().items():
            self.config.set(name, value)
        self.now, self.pauses, self.made, self.living = time.monotonic(), [], [], []

    def start(self):
        worker = self.config.worker_class(len(self.made), 0, [], None, 30, self.config, None)
        worker.enqueue_req = lambda connection: None
        self.made.append(worker)
        self.living.append(worker)
        return worker

    def hesitations(self, worker, connections):
        self.pauses.clear()
        for _ in range(connections):
            for each in self.living:
                each.notify()
            worker.accept(LISTENER)
        return len(self.pauses)


@pytest.fixture
def master(monkeypatch):
    master = Master()
    monkeypatch.setattr(time, "sleep", master.pauses.append)
    monkeypatch.setattr(time, "monotonic", lambda: master.now)
    yield master
    # So that the next test finds these workers long gone.
    master.now = 0
    for worker in master.made:
        worker.alive = True
        worker.notify()
        worker.tmp.close()


def test_only_a_worker_with_clearly_more_connections_hesitates_over_another(master):
    first, second = master.start(), master.start()
    assert master.hesitations(first, 10) == 6
    assert master.hesitations(second, 10) == 0
    assert master.hesitations(first, 1) == 0


def test_a_replacement_counts_as_its_worker_did_however_often_one_is_replaced(master):
    lasting = master.start()
    master.start()
    master.hesitations(lasting, 10)
    for _ in range(131):
        master.living.pop()
        master.now += 2
        lasting.notify()
        replacement = master.start()
        assert master.hesitations(replacement, 10) == 0
    assert master.hesitations(replacement, 10) == 6


def test_nobody_waits_for_a_worker_that_is_winding_down(master):
    leaving, staying = master.start(), master.start()
    leaving.alive = False
    master.now += 2
    assert master.hesitations(staying, 10) == 0


@pytest.mark.parametrize(("setting", "workers"), [("", 2), ("1", 1), ("5", 5)])
def test_plain_gunicorn_takes_its_workers_from_the_environment(monkeypatch, setting, workers):
    monkeypatch.setenv("WEB_CONCURRENCY", setting)
    assert gunicorn_settings()["workers"] == workers
