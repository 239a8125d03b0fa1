"""The `lockdown-lab` command, and plain gunicorn."""

import os
import socket
import subprocess
import sys

import pytest
import requests

from layouts.frame.links.reading import LONGEST_QUERY
from tests.serving import ROOT, eventually, free_port, running_app

pytestmark = pytest.mark.hosted
WITHOUT_NUMPY = "import sys; sys.modules['numpy'] = None; import app; app.main()"


def answer(*arguments, program=WITHOUT_NUMPY, **settings):
    """NumPy is hidden, so any attempt to load the models shows as a traceback."""
    command = [sys.executable, "-c", program, *arguments]
    done = subprocess.run(
        command, cwd=ROOT, env=os.environ | settings, capture_output=True, text=True, timeout=120
    )
    assert "Traceback" not in done.stderr
    return done.returncode, done.stdout + done.stderr


def test_help_needs_no_warming():
    status, text = answer("--help")
    assert status == 0
    assert all(flag in text for flag in ("--host", "--port", "--workers", "--debug"))


@pytest.mark.parametrize(
    ("arguments", "settings", "reason"),
    [
        (["--port", "70000"], {}, "from 1 to 65535"),
        (["--workers", "0"], {}, "from 1 to 64"),
        (["--debug", "--host", "0.0.0.0"], {}, "only on a loopback"),
        ([], {"PORT": "eighty"}, "'eighty'"),
        ([], {"WEB_CONCURRENCY": "many"}, "'many'"),
    ],
)
def test_a_bad_flag_is_named(arguments, settings, reason):
    status, text = answer(*arguments, **settings)
    assert status == 2
    assert reason in text


def test_a_port_in_use_is_reported_before_warming():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, text = answer("--port", str(taken.getsockname()[1]))
    assert status == 2
    assert "in use" in text


def test_a_bad_setting_is_named():
    status, text = answer(program="import callbacks.runners.capacity", LOCKDOWN_LAB_JOBS="0")
    assert status == 1
    assert "LOCKDOWN_LAB_JOBS must be" in text


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("gunicorn")


@pytest.fixture(scope="module")
def plain(folder):
    # Given PORT, gunicorn listens on every interface unless it is told otherwise.
    port = free_port()
    command = [sys.executable, "-m", "gunicorn", "app:server", "-b", f"127.0.0.1:{port}"]
    logs = ["--access-logfile", folder / "access.log", "--error-logfile", folder / "error.log"]
    environment = {"TMPDIR": folder, "WEB_CONCURRENCY": 1}
    with running_app(*logs, command=command, port=port, environment=environment) as app:
        yield app


def test_plain_gunicorn_takes_the_longest_link_but_no_endless_one(plain):
    longest = "v=1".ljust(LONGEST_QUERY, "&")

    def status(address):
        return requests.get(f"{plain.address}/{address}", timeout=60).status_code

    assert status(f"j-value?{longest}") == status(f"api/j-value.json?{longest}") == 200
    assert status(f"api/j-value.json?{longest}&") == 413
    assert status(f"j-value?{longest * 3}") in (400, 414)
    assert len(plain.workers()) == 1


def test_no_log_holds_a_query(plain, folder):
    for line in ("GET /two-cohort?r0=unpublished HTTP/1.1", "GET /?a=1 unpublished HTTP/1.1"):
        with socket.create_connection(("127.0.0.1", plain.port)) as reader:
            reader.sendall(f"{line}\r\nHost: lab\r\nReferer: /?a=unpublished\r\n\r\n".encode())
            assert reader.recv(4) == b"HTTP"
    access, errors = folder / "access.log", folder / "error.log"
    eventually(lambda: "GET /two-cohort" in access.read_text() and "Invalid" in errors.read_text())
    assert "unpublished" not in access.read_text() + errors.read_text()
