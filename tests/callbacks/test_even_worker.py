import time
from types import SimpleNamespace

import pytest
from gunicorn.config import Config

from callbacks.hosting.web_servers import gunicorn_settings


@pytest.fixture
def workers():
    config = Config()
    for name, value in gunicorn_settings().items():
        config.set(name, value)
    made = [config.worker_class(age, 0, [], None, 30, config, None) for age in (2, 3)]
    for worker in made:
        worker.enqueue_req = lambda connection: None
    yield made
    for worker in made:
        worker.tmp.close()


def test_only_a_worker_with_clearly_more_connections_hesitates_over_another(workers, monkeypatch):
    pauses = []
    monkeypatch.setattr(time, "sleep", pauses.append)
    client = SimpleNamespace(setblocking=lambda _: None)
    listener = SimpleNamespace(accept=lambda: (client, None), getsockname=lambda: None)

    def hesitations(worker, connections):
        pauses.clear()
        for _ in range(connections):
            for each in workers:
                each.notify()
            worker.accept(listener)
        return len(pauses)

    first, second = workers
    assert hesitations(first, 10) == 6
    assert hesitations(second, 10) == 0
    assert hesitations(first, 1) == 0
