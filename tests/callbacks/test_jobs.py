"""Background jobs on one machine, under the real server with two workers."""

import os
import shutil
import stat
import sys
import threading
from contextlib import contextmanager

import psutil
import pytest
import requests

from callbacks import application
from callbacks.runners import local
from callbacks.runners.choosing import new_runner
from callbacks.runners.fork_server import NICENESS
from callbacks.runners.work_folder import SETTING
from tests import scripted_app
from tests.scripted_app import PATH
from tests.serving import SCRIPTED_APP, eventually, free_port, running_app
from tests.visitor import CALLBACK, Job, Visitor, job_body


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("jobs")


@pytest.fixture(scope="module")
def app(folder):
    environment = {"GATE": folder / "gate", "TMPDIR": folder}
    with running_app(command=SCRIPTED_APP, environment=environment) as app:
        yield app


@pytest.fixture
def gate(folder, app):
    """Touch it to let searches finish. Afterwards no job may be left, not even as a zombie."""
    yield folder / "gate"
    (folder / "gate").touch()
    eventually(lambda: not app.jobs())
    (folder / "gate").unlink()


@pytest.fixture
def visitor(app, gate):
    return Visitor(app.address)


def test_a_job_reports_progress_and_then_its_result(visitor, gate):
    job = visitor.start(PATH, "wait")
    assert psutil.pid_exists(job.process_id())
    gate.touch()
    assert "The gate opened." in job.result()["html"]


def test_a_job_gives_way_to_sliders_and_holds_nothing_of_the_servers(visitor):
    process = psutil.Process(visitor.start(PATH, "wait").process_id())
    assert process.nice() == min(19, os.nice(0) + NICENESS)
    assert process.net_connections("inet") == []
    assert sum("place-" in file.path for file in process.open_files()) == 1


def test_cancelling_ends_even_a_stuck_job(visitor):
    job = visitor.start(PATH, "stick")
    process = psutil.Process(job.process_id())
    job.cancel()
    assert not process.is_running()


def test_beyond_the_cap_jobs_and_routes_are_busy_but_sliders_work(app, visitor):
    jobs = [visitor.start(PATH, "wait") for _ in range(2)]
    for job in jobs:
        job.process_id()
    for _ in range(6):
        refused = visitor.start(PATH, "wait").poll()["response"]["job-result"]["data"]
        assert "Try again shortly" in refused["error"]
        assert "id" not in refused, "It was refused by a job of its own, and so after a fork."
    route = requests.get(f"{app.address}/api/{PATH}/wait.json", timeout=60)
    assert (route.status_code, route.headers["Retry-After"]) == (429, "5")
    assert visitor.view(PATH)["parts"]["headline"]


def test_a_killed_job_tells_its_reader_and_frees_its_place(visitor, gate):
    first, second = (visitor.start(PATH, "wait") for _ in range(2))
    second.process_id()
    psutil.Process(first.process_id()).kill()
    assert "interrupted" in first.result()["error"]
    third = visitor.start(PATH, "wait")
    third.process_id()
    gate.touch()
    assert "error" not in second.result() | third.result()


def test_a_job_outlives_the_worker_that_started_it(app, visitor, gate):
    job = visitor.start(PATH, "wait")
    job.process_id()
    for worker in app.workers():
        worker.kill()
    gate.touch()
    assert "The gate opened." in job.result()["html"]


def test_a_deleted_work_folder_is_made_again(folder, visitor, gate):
    (work,) = folder.glob("lockdown-lab-*")
    shutil.rmtree(work)
    gate.touch()
    assert "The gate opened." in visitor.start(PATH, "wait").result()["html"]
    assert stat.S_IMODE(work.stat().st_mode) == 0o700


def test_a_fault_in_a_job_shows_no_traceback(visitor):
    assert visitor.start(PATH, "crash").result() == {
        "error": "The search failed. Your settings are unchanged."
    }


def test_one_reader_cannot_read_or_cancel_anothers_job(app, visitor, gate):
    job = visitor.start(PATH, "wait")
    job.process_id()
    stolen = Job(Visitor(app.address), job.handles)
    stolen.cancel()
    assert stolen.poll() == {}
    gate.touch()
    assert "error" not in job.result()


def test_jobs_still_start_after_the_fork_server_is_killed(app, visitor, gate):
    job = visitor.start(PATH, "wait")
    fork_server = psutil.Process(job.process_id()).parent()
    job.cancel()
    eventually(lambda: not app.jobs())
    fork_server.kill()
    eventually(lambda: not fork_server.is_running())
    jobs = [visitor.start(PATH, "wait") for _ in range(2)]
    for job in jobs:
        assert psutil.Process(job.process_id()).net_connections("inet") == []
    gate.touch()
    assert all("error" not in job.result() for job in jobs)


def test_the_deadline_stops_jobs_and_routes_and_stopping_leaves_nothing(tmp_path):
    environment = {"GATE": tmp_path / "gate", "TMPDIR": tmp_path, "LOCKDOWN_LAB_DEADLINE": 2}
    with running_app(command=SCRIPTED_APP, environment=environment) as app:
        (work,) = tmp_path.glob("lockdown-lab-*")
        assert stat.S_IMODE(work.stat().st_mode) == 0o700
        visitor = Visitor(app.address)
        slow, stuck = visitor.start(PATH, "wait"), visitor.start(PATH, "stick")
        assert "stopped after 2 seconds" in slow.result()["error"]
        assert "interrupted" in stuck.result()["error"]
        assert requests.get(f"{app.address}/api/{PATH}/wait.json", timeout=60).status_code == 503
        visitor.start(PATH, "stick").process_id()
        processes = app.processes()
    eventually(lambda: all(map(has_ended, processes)))
    assert list(tmp_path.iterdir()) == []


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.hosted
@pytest.mark.parametrize("preload", [["--preload"], []])
def test_plain_gunicorns_workers_share_jobs_and_the_cap(tmp_path, preload):
    (tmp_path / "empty.py").touch()
    port = free_port()
    command = [sys.executable, "-m", "gunicorn", "tests.scripted_app:server()", *preload]
    flags = ["-c", tmp_path / "empty.py", "-b", f"127.0.0.1:{port}", "-w", "2", "-t", "300"]
    environment = {"GATE": tmp_path / "gate", "TMPDIR": tmp_path, "LOCKDOWN_LAB_JOBS": 1}
    environment["XDG_RUNTIME_DIR"] = tmp_path
    with running_app(*flags, command=command, port=port, environment=environment) as app:
        first, second = eventually(lambda: len(app.workers()) == 2 and app.workers())
        visitor = Visitor(app.address)
        with paused(first):
            job = visitor.start(PATH, "wait")
            job.process_id()
        with paused(second):
            assert "busy" in visitor.start(PATH, "wait").result()["error"]
            environment["GATE"].touch()
            assert "The gate opened." in job.result()["html"]


@contextmanager
def paused(worker):
    worker.suspend()
    try:
        yield
    finally:
        worker.resume()


def test_a_work_folder_that_others_can_write_to_is_refused(tmp_path, monkeypatch):
    tmp_path.chmod(0o777)
    monkeypatch.setenv(SETTING, str(tmp_path))
    with pytest.raises(SystemExit, match="mode 700"):
        new_runner()


class InProcess:
    """A visitor to the scripted pages, with jobs run by the given kind of runner."""

    def __init__(self, monkeypatch, runner):
        monkeypatch.setattr(application, "new_runner", runner)
        self._client = application.create_app(scripted_app.pages()).server.test_client()

    def send(self, body, **arguments):
        return self._client.post(CALLBACK, json=body, query_string=arguments).get_json(silent=True)

    def start(self, tool):
        return Job(self, self.send(job_body(PATH, tool)))


def test_a_job_that_cannot_be_forked_is_reported(monkeypatch):
    def refuse():
        raise OSError("Cannot allocate memory")

    monkeypatch.setattr(os, "fork", refuse)
    job = InProcess(monkeypatch, local.ProcessRunner).start("wait")
    assert "interrupted" in job.result()["error"]


def test_without_fork_jobs_run_on_threads(tmp_path, monkeypatch):
    monkeypatch.setenv("GATE", str(tmp_path / "gate"))
    visitor = InProcess(monkeypatch, local.ThreadRunner)
    cancelled, kept = visitor.start("wait"), visitor.start("wait")
    assert cancelled.process_id() == kept.process_id() == os.getpid()
    threads = threading.active_count()
    cancelled.cancel()
    eventually(lambda: threading.active_count() < threads)
    (tmp_path / "gate").touch()
    assert "The gate opened." in kept.result()["html"]
