"""Processor time from the command to a first page, beside the time to warm everything."""

import re
import tempfile
import time
from contextlib import suppress
from subprocess import DEVNULL

import psutil
import requests

from tests.serving import APP, eventually, free_port, is_listening, running, wait_until_healthy

FIRST_PAGES = ("two-cohort", "plan", "")
CHART = re.compile('class="still"|class="thumbnail"><svg')


def seconds_used(processes):
    total = 0.0
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            total += sum(process.cpu_times()[:2])
    return total


def start(cache, first_page=None):
    """The time to answer a first page, and the warming beside it. With none, to be warm."""
    port, environment = free_port(), {"NUMBA_CACHE_DIR": cache}
    with running(
        [*APP, "--port", port], environment=environment, stdout=DEVNULL, stderr=DEVNULL
    ) as process:
        master, address = psutil.Process(process.pid), f"http://127.0.0.1:{port}"
        if first_page is None:
            wait_until_healthy(address, process)
            time.sleep(1)
            return seconds_used([master]), 0
        eventually(lambda: is_listening(port), 300)
        before_warming = seconds_used([master])
        assert CHART.search(requests.get(f"{address}/{first_page}", timeout=300).text)
        early = seconds_used(master.children())
        return before_warming + early, seconds_used([master]) - before_warming


def measure():
    with tempfile.TemporaryDirectory() as cache:
        compiling, whole = start(cache)[0], start(cache)[0]
        rows = [
            ("Warming with nothing compiled", f"{compiling:.1f} processor seconds", ""),
            ("Warming with a filled cache", f"{whole:.1f} processor seconds", ""),
        ]
        for path in FIRST_PAGES:
            first, beside = start(cache, path)
            measured = (
                f"{first:.1f} processor seconds, {first / whole:.0%} of a whole start "
                f"(and {beside:.1f} of warming at low priority)"
            )
            rows.append((f"Start to the first response for /{path}", measured, "about 5"))
    return rows
