"""Headers, unknown addresses, caching, and callback bodies that the page would never send."""

import mimetypes
import re

import brotli
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from callbacks import updates
from callbacks.application import create_app
from callbacks.hosting import caching
from callbacks.hosting.security import LARGEST_BODY
from layouts.pages import PAGES
from tests.serving import ROOT
from tests.visitor import CALLBACK, callback_body, job_body, update_body

AS_A_BROWSER = {"Accept": "text/html,*/*;q=0.8"}
UPDATE = update_body("j-value")
JOB = job_body("age-group-exit", "best-policy")
ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=5), inner),
    max_leaves=6,
)


@pytest.fixture
def no_job_starts(client, monkeypatch):
    started = []
    runner = client.application.extensions["jobs"]
    monkeypatch.setattr(runner, "call_job_fn", lambda *arguments: started.append(arguments))
    yield
    assert started == []


@pytest.mark.parametrize(
    "address", ["/", "/healthz", "/nowhere", "/api/j-value.csv", "/api/j-value.json?r0=x"]
)
def test_every_answer_has_the_headers_and_no_cookie(client, address):
    headers = client.get(address).headers
    policy = dict(rule.split(" ", 1) for rule in headers["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == "'self'"
    assert "unsafe" not in policy["script-src"]
    assert policy["frame-ancestors"] == "'none'"
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert headers["Referrer-Policy"] == "no-referrer"
    assert "Set-Cookie" not in headers


@pytest.mark.parametrize("path", ["", *PAGES, "j-value/"])
def test_pages_are_found(client, path):
    assert client.get(f"/{path}").status_code == 200


@pytest.mark.parametrize("address", ["/nowhere", "/j-value/nowhere", "/nowhere/briefing"])
def test_an_unknown_page_is_the_shell_with_status_404(client, address):
    response = client.get(address, headers=AS_A_BROWSER)
    assert response.status_code == 404
    assert "react-entry-point" in response.text


@pytest.mark.parametrize(
    "address",
    [
        "/api/",
        "/api/nowhere.json",
        "/api/j-value.txt",
        "/api/j-value/a/b.json",
        "/_reload-hash",
        "/assets/../app.py",
        "/_dash-component-suites/os/path.py",
        "/_dash-component-suites/dash/dash.py",
        "/_dash-component-suites/dash/dcc/dash_core_components.js.map",
    ],
)
def test_other_unknown_addresses_are_json_that_names_no_file(client, address):
    response = client.get(address, headers=AS_A_BROWSER if address.startswith("/api") else {})
    assert response.status_code == 404
    assert not re.search(r"\.py|\.js\b|site-packages", response.json["error"])


def test_a_fault_shows_no_traceback(client, monkeypatch):
    def fail(*_):
        raise RuntimeError(f"A fault in {ROOT}")

    monkeypatch.setattr(updates, "respond", fail)
    response = client.post(CALLBACK, json=UPDATE)
    assert response.status_code == 500
    assert list(response.json) == ["error"]
    assert str(ROOT) not in response.text
    assert "RuntimeError" not in response.text


def test_the_pages_own_body_is_taken(client):
    assert client.post(CALLBACK, json=UPDATE).json["response"]["response"]["data"]["parts"]


@pytest.mark.usefixtures("no_job_starts")
@pytest.mark.parametrize(
    "sent",
    [
        {},
        {"data": "{", "content_type": "application/json"},
        {"data": b"\xff", "content_type": "application/json"},
        {"data": "[" * 50_000, "content_type": "application/json"},
        {"data": "a=1", "content_type": "application/x-www-form-urlencoded"},
        {"json": UPDATE, "headers": {"Content-Encoding": "gzip"}},
        {"json": UPDATE | {"streamDownlink": {}}},
        {"json": UPDATE | {"inputs": []}},
        {"json": UPDATE | {"inputs": JOB["inputs"]}},
        {"json": UPDATE | {"changedPropIds": ["{"]}},
        {"json": callback_body("page.children", "request", {})},
        {"json": update_body("j-value", "\ud800")},
        {"json": update_body("j-value", actions=[{"do": "eval"}])},
        {"json": UPDATE, "query_string": {"endId": "é~é"}},
        {"json": job_body("nowhere", "best-policy")},
        {"json": job_body("age-group-exit", "checks")},
        {"json": job_body("age-group-exit", "best-policy", "max_deaths=-1")},
        {"json": JOB, "query_string": {"cacheKey": ""}},
        {"json": JOB, "query_string": {"oldJob": f"1~{'0' * 64}"}},
    ],
)
def test_a_malformed_callback_is_refused(client, sent):
    response = client.post(CALLBACK, **sent)
    assert response.status_code == 400
    assert response.json["error"]


@pytest.mark.usefixtures("no_job_starts")
@settings(
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=200,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
@given(
    st.sampled_from([UPDATE, JOB]),
    st.sampled_from(["body", "value", "output", "outputs", "inputs"]),
    ANY_JSON,
)
def test_any_json_anywhere_in_a_body_is_refused(client, good, where, junk):
    if where == "value":
        body = good | {"inputs": [good["inputs"][0] | {"value": junk}]}
    else:
        body = junk if where == "body" else good | {where: junk}
    assert client.post(CALLBACK, json=body).status_code == 400


def test_a_huge_body_is_refused(client):
    assert client.post(CALLBACK, json=update_body("x" * LARGEST_BODY)).status_code == 413


def test_fingerprinted_files_are_kept_for_good_and_compressed_once(client, monkeypatch):
    addresses = re.findall(r'"(/[^"]+\.js[^"]*)"', client.get("/j-value").text)
    assert len(addresses) > 5
    asking = {"Accept-Encoding": "gzip, br"}
    zipped = [client.get(each, headers=asking) for each in addresses]
    monkeypatch.setattr(caching, "_COMPRESSORS", {})
    for address, first in zip(addresses, zipped, strict=True):
        assert "immutable" in first.headers["Cache-Control"]
        assert brotli.decompress(first.data) == client.get(address).data
        assert client.get(address, headers=asking).data == first.data


def test_a_script_keeps_its_type_whatever_the_system_calls_it():
    mimetypes.add_type("text/plain", ".js")
    client = create_app({}).server.test_client()
    assert client.get("/assets/core/morph.js").mimetype == "text/javascript"


def test_a_file_without_a_fingerprint_is_checked_each_time(client):
    first = client.get("/assets/styles/base.css", headers={"Accept-Encoding": "gzip"})
    assert first.headers["Cache-Control"] == "no-cache"
    again = client.get("/assets/styles/base.css", headers={"If-None-Match": first.headers["ETag"]})
    assert again.status_code == 304
