import html

import pytest

from callbacks.application import create_app
from callbacks.hosting.embedding import SETTING, allowed_origins
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import write_link
from layouts.pages import PAGES

FRIEND = "https://intranet.example"


@pytest.fixture(scope="module")
def sharing():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(SETTING, f"{FRIEND}, http://127.0.0.1:8000")
        return create_app({"j-value": PAGES["j-value"]}).server.test_client()


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_every_chart_comes_with_its_caveat_source_warnings_and_link(client, page):
    scenario = read_link(page, "")
    report = report_of(scenario)
    assert report.charts
    for chart in report.charts:
        text = html.unescape(client.get(f"/{page.path}/embed?chart={chart.name}").text)
        link = f"http://localhost/{page.path}?{write_link(scenario)}"
        for words in (
            chart.title,
            report.standfirst,
            page.about.source.rstrip("."),
            link,
            *report.warnings,
        ):
            assert words in text
        assert text.count("data-chart=") == 1


def test_an_unknown_chart_is_answered_with_the_choices(client):
    response = client.get("/j-value/embed?chart=pie")
    assert response.status_code == 400
    assert "one of infectious" in response.text


def test_by_default_no_other_site_may_frame_or_read(client):
    assert client.get("/j-value/embed").headers["X-Frame-Options"] == "DENY"
    headers = client.get("/api/j-value.json", headers={"Origin": FRIEND}).headers
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
    assert "Access-Control-Allow-Origin" not in headers


@pytest.mark.parametrize("address", ["/api/j-value.json", "/api/j-value.json?r0=99"])
def test_only_an_allowed_origin_may_read(sharing, address):
    allowed = sharing.get(address, headers={"Origin": FRIEND})
    assert allowed.headers["Access-Control-Allow-Origin"] == FRIEND
    refused = sharing.get(address, headers={"Origin": f"{FRIEND}.other.example"})
    assert "Access-Control-Allow-Origin" not in refused.headers
    assert "Origin" in refused.vary


def test_origins_are_written_as_browsers_write_them(monkeypatch):
    monkeypatch.setenv(SETTING, "HTTPS://Intranet.Example:443/ http://a.example:81")
    assert allowed_origins() == [FRIEND, "http://a.example:81"]


@pytest.mark.parametrize("text", ["*", "https://*.example", "a.example", f"{FRIEND}/wiki", "null"])
def test_anything_but_a_plain_origin_stops_the_start(monkeypatch, text):
    monkeypatch.setenv(SETTING, text)
    with pytest.raises(SystemExit, match=SETTING):
        allowed_origins()
