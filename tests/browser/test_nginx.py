"""The app under a path prefix, behind a real nginx that ends TLS, configured as the docs say."""

import re
import shutil

import pytest
import requests
from playwright.sync_api import expect

from layouts.frame.links.reading import LONGEST_QUERY
from models.case_files.limits import MAX_BYTES
from tests.browser import reader
from tests.browser.chromium import settle
from tests.certificates import make_certificate
from tests.programs import program
from tests.serving import COLD_APP, ROOT, eventually, free_port, is_listening, running, running_app

pytestmark = pytest.mark.hosted
TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("nginx")
    make_certificate(folder)
    return folder


@pytest.fixture(scope="module")
def site(folder):
    advice = re.search(r"```nginx\n(.+?)```", (ROOT / "docs/hosting.md").read_text(), re.S)[1]
    with running_app(command=COLD_APP, environment={"LOCKDOWN_LAB_PREFIX": "/lab"}) as app:
        port = free_port()
        (folder / "nginx.conf").write_text(
            f"""daemon off; master_process off; pid nginx.pid; error_log error.log info; events {{}}
            http {{
                access_log access.log; {" ".join(f"{kind}_temp_path {kind};" for kind in TEMPORARY)}
                server {{
                    listen 127.0.0.1:{port} ssl;
                    ssl_certificate certificate.pem; ssl_certificate_key key.pem;
                    {advice.replace(":8050", f":{app.port}")}
                }}
            }}"""
        )
        with running([program("nginx"), "-p", folder, "-c", "nginx.conf", "-e", "error.log"]):
            eventually(lambda: is_listening(port))
            yield f"https://127.0.0.1:{port}/lab"


@pytest.fixture
def address(site):
    """`visit` then fails on any request outside the prefix."""
    return site


def test_pages_links_and_downloads_keep_the_prefix(visit, site):
    page = visit("/two-cohort", ignore_https_errors=True)
    reader.go_to(page, "j-value")
    expect(page).to_have_url(re.compile(f"^{site}/j-value"))
    settle(page)
    opened = page.url
    page.locator("[role=slider]:enabled").first.press("PageUp")
    expect(page).not_to_have_url(opened)
    link = page.url

    reader.press(page, "Copy link")
    assert eventually(lambda: page.evaluate("navigator.clipboard.readText()")) == link
    page.click(".toolbar summary.primary")
    with page.expect_download() as download:
        page.click("[data-export*='.csv']")
    assert link in download.value.path().read_text("utf-8-sig")

    page.goto(link.replace("?", "/briefing?"))
    page.wait_for_selector("svg, img")
    assert page.locator(f"a[href='{link}']").count() > 0


def test_a_search_runs(visit):
    page = visit("/age-group-exit?tab=best-policy", ignore_https_errors=True)
    page.click("#job-best-policy [data-command=start-job]")
    expect(page.locator("#job-best-policy progress[value]")).to_be_visible(timeout=60_000)
    page.click("#job-best-policy [data-command=cancel-job]")


@pytest.fixture
def options(folder):
    return {"verify": folder / "certificate.pem", "timeout": 120}


def test_long_links_get_through(site, options):
    longest = "v=1".ljust(LONGEST_QUERY, "&")
    assert requests.get(f"{site}/api/j-value.json?{longest}", **options).status_code == 200


@pytest.mark.parametrize(
    "route",
    ["two-cohort/fit.json", "two-cohort/upload.json", "plan/batch.csv", "j-value/batch-progress"],
)
def test_large_files_get_through_without_touching_the_disk(site, folder, options, route):
    # With nowhere to spool a body, nginx answers 500 if it tries to.
    shutil.rmtree(folder / "client_body", ignore_errors=True)
    answer = requests.post(f"{site}/api/{route}", data=b"a,b\n" + b" " * 2_000_000, **options)
    assert answer.status_code in (200, 400)
    assert "json" in answer.headers["Content-Type"]


def test_the_app_itself_refuses_a_file_over_its_limit(site, options):
    answer = requests.post(f"{site}/api/plan/batch.csv", data=bytes(MAX_BYTES + 10**6), **options)
    assert answer.status_code == 413
    assert "over the limit" in answer.json()["error"]


def test_neither_log_holds_a_query(site, folder, options):
    address = f"{site}/j-value?unpublished=1"
    assert requests.get(address, **options).status_code == 200
    # nginx refuses these itself, and would say so in its error log.
    assert requests.post(address, data=bytes(1_100_000), **options).status_code == 413
    assert requests.get(address.ljust(40_000, "1"), **options).status_code == 414
    logs = [(folder / name).read_text() for name in ("access.log", "error.log")]
    assert "unpublished" not in "".join(logs)
