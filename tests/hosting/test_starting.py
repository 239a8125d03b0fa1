"""Pages are served while the rest warms, and `--debug` reloads."""

import os
import shutil
import subprocess
import sys

import psutil
import pytest
import requests

from tests.scripted_app import PATH
from tests.serving import ROOT, eventually, free_port, is_listening, running, running_app
from tests.visitor import Visitor

pytestmark = pytest.mark.hosted

# Warming waits for the gate, and fails if the gate has anything written on it.
GATED_WARMING = """
import os, pathlib, time
from callbacks.application import create_app
from callbacks.hosting import serving, warming
from tests.scripted_app import pages

def warm(pages):
    gate = pathlib.Path(os.environ["GATE"])
    while not gate.exists():
        time.sleep(0.02)
    assert not gate.stat().st_size

warming.warm = warm
serving.serve(lambda: create_app(pages()).server)
"""


def status(address):
    try:
        return requests.get(address, timeout=60).status_code
    except requests.ConnectionError:
        return None


@pytest.fixture
def starting(tmp_path):
    """The server's process and address, as soon as it has printed that."""
    port = free_port()
    command = [sys.executable, "-c", GATED_WARMING, "--port", port]
    environment = {"GATE": tmp_path / "gate"}
    with running(command, environment=environment, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == f"Lockdown Lab is at http://127.0.0.1:{port}/\n"
        assert is_listening(port)
        yield process, f"http://127.0.0.1:{port}"


def test_pages_come_before_warming_ends_and_searches_after(starting, tmp_path):
    process, address = starting
    assert (status(f"{address}/livez"), status(f"{address}/healthz")) == (200, 503)
    visitor = Visitor(address)
    assert visitor.view(PATH)["parts"]["headline"]
    assert "just started" in visitor.start(PATH, "wait").result()["error"]
    master = psutil.Process(process.pid)
    (early,) = master.children()
    if sys.platform == "linux":
        priorities = {os.getpriority(os.PRIO_PROCESS, each.id) for each in master.threads()}
        assert priorities == {os.nice(0), min(19, os.nice(0) + 10)}

    (tmp_path / "gate").touch()
    eventually(lambda: status(f"{address}/healthz") == 200 and not early.is_running())
    assert "The gate opened." in visitor.start(PATH, "wait").result()["html"]
    workers = [each for each in master.children() if os.getpgid(each.pid) != each.pid]
    assert [worker.nice() for worker in workers] == [os.nice(0)] * 2


def test_a_fault_in_warming_stops_the_server(starting, tmp_path):
    (tmp_path / "written").write_text("fault")
    (tmp_path / "written").rename(tmp_path / "gate")
    assert starting[0].wait(60) == 1


def test_debug_reloads_on_an_edit(tmp_path):
    for name in ("assets", "callbacks", "layouts", "models"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "app.py", tmp_path)
    text = tmp_path / "layouts/controlled_infection/explanation.md"

    def explanation():
        try:
            return Visitor(app.address).view(PATH, "tab=how-it-works")
        except requests.ConnectionError:
            return ""

    with running_app("--debug", cwd=tmp_path, environment={"PYTHONPATH": ""}) as app:
        assert status(f"{app.address}/_reload-hash") == 200
        assert "A new sentence." not in str(explanation())
        text.write_text(f"{text.read_text('utf-8')}\nA new sentence.\n", "utf-8")
        eventually(lambda: "A new sentence." in str(explanation()), 120)
    eventually(lambda: not is_listening(app.port))
