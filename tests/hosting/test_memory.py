"""The largest permitted files fit the memory that the docs state and Render is asked for."""

import io
import re
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest
import requests
import xlsxwriter

from callbacks.hosting.web_servers import THREADS
from models.case_files.limits import MAX_BYTES, MEGABYTE, WORKBOOK_MEMORY
from tests.benchmarks.case_files import dates_across, dates_down
from tests.serving import ROOT, eventually, running_app

pytestmark = [
    pytest.mark.hosted,
    pytest.mark.skipif(sys.platform != "linux", reason="Only Linux apportions shared memory"),
]
BLUEPRINT = (ROOT / "render.yaml").read_text("utf-8")
RENDER_MEGABYTES = {"starter": 512, "standard": 2048}
ONE_OF_EACH = {"WEB_CONCURRENCY": 1, "LOCKDOWN_LAB_JOBS": 1}
FULL_CACHES = 125
"""In megabytes. What a busy server comes to hold beyond a fresh one; see docs/performance.md."""


def stated_megabytes():
    row = re.search(r"\| 1 \| 1 \| (\d+) GB \|", (ROOT / "docs/hosting.md").read_text("utf-8"))
    return 1024 * int(row[1])


def spread_workbook():
    """A small file whose rectangle of cells, at 32 bytes each, takes most of what one may."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["date", "cases"])
        sheet.write(int(0.8 * WORKBOOK_MEMORY / 32 / 1000), 999, 1)
    return file.getvalue()


def largest_files():
    nearly = MAX_BYTES / 1e6 - 0.1
    return [dates_down(nearly), dates_across(nearly), spread_workbook()]


def megabytes_of(app):
    total = 0
    for process in app.processes():
        with suppress(psutil.Error):
            total += process.memory_full_info().pss
    return total / MEGABYTE


def upload(app, file):
    address = f"{app.address}/api/two-cohort/upload.json"
    return requests.post(address, {"area": "Area 7"}, files={"file": file}, timeout=120).status_code


def peak_during(app, files):
    """The most memory seen while the files are all posted at once, and each one's status."""
    peak = 0
    with ThreadPoolExecutor(len(files)) as pool:
        posts = [pool.submit(upload, app, file) for file in files]
        while not all(post.done() for post in posts):
            peak = max(peak, megabytes_of(app))
            time.sleep(0.05)
    return peak, [post.result() for post in posts]


def test_render_is_asked_for_the_stated_memory():
    assert RENDER_MEGABYTES[re.search(r"plan: (\w+)", BLUEPRINT)[1]] >= stated_megabytes()
    assert all(f'key: {name}\n        value: "1"' in BLUEPRINT for name in ONE_OF_EACH)


def test_the_largest_uploads_fit_it_alone_and_all_at_once_and_are_given_back():
    files = largest_files()
    with running_app(environment=ONE_OF_EACH) as app:
        at_rest = megabytes_of(app)
        for posted in [*([file] for file in files), files[:1] * THREADS]:
            peak, statuses = peak_during(app, posted)
            assert {200} <= set(statuses) <= {200, 429}
            assert peak + FULL_CACHES < stated_megabytes()
        eventually(lambda: megabytes_of(app) < at_rest + FULL_CACHES, 10)
