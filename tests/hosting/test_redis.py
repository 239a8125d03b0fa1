"""Two web servers and one Celery worker, around a real Redis."""

import sys
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil
import pytest
import requests

from callbacks.runners.finding_cache import MOST_KEPT, RedisFindings
from tests.certificates import make_certificate
from tests.programs import program
from tests.scripted_app import PATH
from tests.serving import SCRIPTED_APP, eventually, free_port, is_listening, running, running_app
from tests.visitor import Visitor

pytestmark = pytest.mark.hosted
WORKER = [sys.executable, "-m", "celery", "-A", "tests.scripted_app:celery", "worker"]


@dataclass
class Site:
    folder: Path
    redis_port: int
    addresses: list

    @property
    def gate(self):
        return self.folder / "gate"

    @property
    def environment(self):
        return {"GATE": self.gate, "REDIS_URL": f"redis://127.0.0.1:{self.redis_port}/0"}

    @contextmanager
    def redis(self):
        flags = ["--bind", "127.0.0.1", "--port", self.redis_port, "--save", ""]
        with running([program("redis-server"), *flags], cwd=self.folder) as process:
            eventually(lambda: is_listening(self.redis_port))
            yield psutil.Process(process.pid)

    def route_status(self, server):
        return requests.get(
            f"{self.addresses[server]}/api/{PATH}/wait.json", timeout=60
        ).status_code


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The web servers start while Redis is down."""
    site = Site(tmp_path_factory.mktemp("site"), free_port(), [])
    with ExitStack() as stack:
        for _ in range(2):
            app = running_app("--workers", "1", command=SCRIPTED_APP, environment=site.environment)
            site.addresses.append(stack.enter_context(app).address)
        yield site


@pytest.fixture
def visitor(site):
    """Each of its requests goes to the other server."""
    site.gate.unlink(missing_ok=True)
    return Visitor(*site.addresses)


def assert_only_searches_are_down(site, visitor):
    assert visitor.view(PATH)["parts"]["headline"]
    assert "sliders still work" in visitor.start(PATH, "wait").result()["error"]
    site.gate.touch()
    assert site.route_status(0) == 200


def test_with_redis_down_from_the_start(site, visitor):
    assert_only_searches_are_down(site, visitor)


def test_redis_keeps_only_the_newest_findings(site):
    with site.redis():
        kept = RedisFindings(site.environment["REDIS_URL"])
        for number in range(MOST_KEPT + 1):
            kept.put(f"{number:03}", b"found")
        assert (kept.get("000"), kept.get("001")) == (None, b"found")


def test_with_redis_frozen(site, visitor):
    with site.redis() as redis:
        redis.suspend()
        try:
            assert_only_searches_are_down(site, visitor)
        finally:
            redis.resume()


def test_with_no_worker_a_search_ends_and_then_redis_goes_down(site, visitor):
    with site.redis():
        assert "interrupted" in visitor.start(PATH, "wait").result()["error"]
        job = visitor.start(PATH, "wait")
    assert "sliders still work" in job.result()["error"]
    assert_only_searches_are_down(site, visitor)


@pytest.mark.parametrize("query", ["", "?ssl_cert_reqs=CERT_REQUIRED"])
def test_a_search_runs_over_tls(tmp_path, query):
    make_certificate(tmp_path)
    (tmp_path / "gate").touch()
    port = free_port()
    flags = f"--port 0 --tls-port {port} --bind 127.0.0.1 --tls-auth-clients no"
    flags += " --tls-cert-file certificate.pem --tls-key-file key.pem"
    environment = {
        "GATE": tmp_path / "gate",
        "REDIS_URL": f"rediss://127.0.0.1:{port}/0{query}",
        "SSL_CERT_FILE": tmp_path / "certificate.pem",
        "C_FORCE_ROOT": 1,
    }
    with (
        running([program("redis-server"), *flags.split(), "--save", ""], cwd=tmp_path),
        running(WORKER, environment=environment),
        running_app(command=SCRIPTED_APP, environment=environment) as app,
    ):
        visitor = Visitor(app.address)
        found = eventually(lambda: visitor.start(PATH, "wait").result().get("html"), 120)
    assert "The gate opened." in found


class TestWithAWorker:
    @pytest.fixture(scope="class", autouse=True)
    @classmethod
    def worker(cls, site):
        environment = site.environment | {"C_FORCE_ROOT": 1}
        with site.redis(), running(WORKER, environment=environment) as worker:
            site.gate.touch()
            visitor = Visitor(*site.addresses)
            eventually(lambda: "html" in visitor.start(PATH, "wait").result(), 300)
            yield psutil.Process(worker.pid)
            site.gate.touch()

    def test_any_server_follows_a_job_on_the_worker(self, site, visitor, worker):
        job = visitor.start(PATH, "wait")
        assert psutil.Process(job.process_id()).parent() == worker
        site.gate.touch()
        assert "The gate opened." in job.result()["html"]

    def test_any_server_exports_what_the_worker_found(self, site, visitor):
        site.gate.touch()
        started = visitor.start(PATH, "wait", "emergency_years=2.25").result()["searchedFrom"]
        # With the gate shut, a second search would never end.
        site.gate.unlink()
        query = {"full": "true", "tab": "searches", "with": "wait", "searched_from": started}
        for address in site.addresses:
            printed = requests.get(f"{address}/{PATH}/briefing", query, timeout=30)
            assert "The gate opened." in printed.text

    def test_the_cap_is_shared_and_cancelling_frees_a_place(self, site, visitor):
        first, second = (visitor.start(PATH, "wait") for _ in range(2))
        freed = first.process_id()
        second.process_id()
        assert "Try again shortly" in visitor.start(PATH, "wait").result()["error"]
        assert site.route_status(0) == site.route_status(1) == 429
        first.cancel()
        third = visitor.start(PATH, "wait")
        assert third.process_id() == freed
        site.gate.touch()
        assert "error" not in second.result() | third.result()

    def test_a_killed_job_is_reported_while_a_living_one_keeps_its_place(self, site, visitor):
        living, killed = (visitor.start(PATH, "wait") for _ in range(2))
        psutil.Process(killed.process_id()).kill()
        assert "interrupted" in killed.result()["error"]
        site.gate.touch()
        assert site.route_status(1) == 200
        assert "error" not in living.result()

    def test_a_fault_shows_no_traceback(self, visitor):
        assert visitor.start(PATH, "crash").result() == {
            "error": "The search failed. Your settings are unchanged."
        }

    def test_a_job_whose_reader_has_gone_gives_up_its_place(self, site, visitor):
        environment = site.environment | {"UNWATCHED_SECONDS": 2}
        with running_app("--workers", "1", command=SCRIPTED_APP, environment=environment) as app:
            left = Visitor(app.address).start(PATH, "wait").process_id()
        visitor.start(PATH, "wait").process_id()

        def process_of_a_third():
            third = visitor.start(PATH, "wait")
            answer = eventually(lambda: third.poll().keys() & {"progress", "response"})
            return answer == {"progress"} and third.process_id()

        assert eventually(process_of_a_third, 30) == left
