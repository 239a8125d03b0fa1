"""Each file is read back, and its numbers compared with the JSON route's."""

import csv
import io
import re
import zipfile
from datetime import datetime
from functools import cache
from html import unescape
from urllib.parse import urlsplit

import pytest
from openpyxl import load_workbook
from pptx import Presentation

from callbacks.api import downloads
from callbacks.hosting import site
from layouts.frame.links.reading import read_link
from layouts.pages import PAGES
from tests.busy_links import busy_query

ROUTES = ["/api/{}.csv", "/api/{}.xlsx", "/api/{}.pptx", "/{}/briefing"]


@pytest.fixture(
    scope="module", params=[("j-value", False), *((path, True) for path in PAGES)], ids=str
)
def fetch(request, client):
    path, busy = request.param
    query = busy_query(PAGES[path]) if busy else ""

    @cache
    def get(route, extra=""):
        response = client.get(f"{route.format(path)}?{extra}{query}")
        assert response.status_code == 200, response.text
        return response

    get.page = PAGES[path]
    get.metrics = get.page.metrics_of(read_link(get.page, query).parameters)
    return get


@pytest.fixture(scope="module")
def data(fetch):
    return fetch("/api/{}.json").json


def plain(value):
    """As JSON has it, to the figures that a spreadsheet keeps."""
    if isinstance(value, datetime):
        return str(value.date())
    return float(f"{value:.9g}") if isinstance(value, int | float) else value


def numbers(values):
    return [plain(value) for value in values if isinstance(value, int | float)]


def plotted(series):
    """Read directly, since python-pptx searches afresh for each point."""
    return {plain(float(v)) for v in series._element.xpath("(c:yVal|c:val)//c:v/text()")}


def described(shape):
    return shape.element.xpath(".//p:cNvPr/@descr")[0]


def all_series(data):
    return [(chart, series) for chart in data["charts"] for series in chart["series"]]


def test_the_csv_holds_the_daily_series_or_the_named_table(fetch, data):
    header, *rows = csv.reader(io.StringIO(fetch("/api/{}.csv").data.decode("utf-8-sig")))
    if fetch.page.offers.csv_table:
        (table,) = (each for each in data["tables"] if each["name"] == fetch.page.offers.csv_table)
        for row, expected in zip(rows, table["rows"], strict=True):
            pairs = [p for p in zip(row, expected, strict=False) if isinstance(p[1], float)]
            assert [float(got) for got, _ in pairs] == pytest.approx([value for _, value in pairs])
        return
    columns = dict(zip(header, zip(*rows, strict=True), strict=True))
    columns = {name.removesuffix(" (1 = 100%)"): values for name, values in columns.items()}
    daily = [pair for pair in all_series(data) if pair[0]["x_label"].startswith(header[0])]
    assert len(daily) == header.index("Scenario") - 1 > 0
    for chart, series in daily:
        got = dict(
            zip(columns[header[0]], columns[f"{chart['subtitle']}: {series['label']}"], strict=True)
        )
        days = [day if isinstance(day, str) else f"{day:g}" for day in series["x"]]
        assert [float(got[day]) if got[day] else None for day in days] == pytest.approx(series["y"])


def test_the_workbook_holds_every_number(fetch, data):
    book = load_workbook(io.BytesIO(fetch("/api/{}.xlsx").data))
    rows = {sheet.title: list(sheet.values) for sheet in book}
    figures = {row[0]: row[1] for row in rows["Summary"]}
    for name, value in data["summary"].items():
        expected = "–" if value is None else pytest.approx(float(value))
        assert figures.get(fetch.metrics[name].label, "–") == expected
    written = [numbers(row) for row in rows["Tables"]]
    for row in (row for table in data["tables"] for row in table["rows"]):
        assert numbers(row) in written
    charted = {n for name in book.sheetnames[2:] for row in rows[name] for n in numbers(row)}
    for _, series in all_series(data):
        assert set(numbers(series["y"])) <= charted
    settings = [row[0] for row in rows["Assumptions"][2:]]
    assert [s.label for s in fetch.page.model.defaults.declared().values()] == settings[
        : len(data["parameters"])
    ]
    assert data["headline"] in figures


def test_the_slides_hold_the_answer_and_every_series_at_its_full_height(fetch, data):
    slides = Presentation(io.BytesIO(fetch("/api/{}.pptx").data)).slides
    title = slides[1].shapes.title.text
    assert data["headline"].startswith(title)
    aside = data["headline"].removeprefix(title).removeprefix(". ")
    assert aside in "".join(shape.text for shape in slides[1].shapes if shape.has_text_frame)
    cards = [s.text.split("\n")[:2] for s in slides[1].shapes if s.has_text_frame]
    assert all([figure["label"], figure["text"]] in cards for figure in data["key_figures"][:4])
    titles = [slide.shapes.title.text for slide in slides]
    assert all(any(t.startswith(table["title"]) for t in titles) for table in data["tables"])
    drawn_charts = [shape for slide in slides for shape in slide.shapes if shape.has_chart]
    for chart in data["charts"]:
        labels = [series["label"] for series in chart["series"]]
        # Floating bars and the map of people are drawn from other numbers, and tested apart.
        if "Had it" in labels or any(label.endswith(", from") for label in labels):
            continue
        shape = next(s for s in drawn_charts if described(s).startswith(f"{chart['title']}."))
        drawn = {each.name: plotted(each) for each in shape.chart.plots[0].series}
        for series in chart["series"]:
            values = numbers(series["y"])
            assert drawn.get(series["label"], set()) <= set(values)
            assert not values or max(values) in drawn[series["label"]]


def test_no_type_in_the_slides_or_their_charts_is_under_nine_points(fetch):
    file = zipfile.ZipFile(io.BytesIO(fetch("/api/{}.pptx").data))
    parts = [name for name in file.namelist() if re.match(r"ppt/(slides|charts|drawings)/", name)]
    sizes = {int(size) for name in parts for size in re.findall(rb' sz="(\d+)"', file.read(name))}
    assert min(sizes) >= 900


def test_the_full_print_view_holds_everything_as_text(fetch, data):
    html = fetch("/{}/briefing", "full=true&").text
    assert "<b>" not in html
    assert not re.search(r"<script(?![^>]* src=)| style=\"(?!--figures)| on\w+=\"", html)
    text = unescape(re.sub("<[^>]*>", "", html))
    titled = [*data["charts"], *data["tables"], *data["notes"]]
    for words in [*data["headline"].split(". "), data["caveat"], data["notice"], *data["warnings"]]:
        assert words in text
    assert [block["title"] for block in titled if block["title"] not in text] == []


def full_texts(fetch):
    """Everything written in the full print view, the full deck and the workbook."""
    html = "".join(
        re.findall("<article.*?</article>", fetch("/{}/briefing", "full=true&").text, re.S)
    )
    slides = Presentation(io.BytesIO(fetch("/api/{}.pptx").data)).slides
    workbook = zipfile.ZipFile(io.BytesIO(fetch("/api/{}.xlsx").data))
    return [
        unescape(re.sub("<[^>]*>", " ", html)),
        " ".join(text for slide in slides for text in slide.element.xpath("//a:t/text()")),
        unescape(workbook.read("xl/sharedStrings.xml").decode()),
    ]


def test_what_left_the_first_screen_is_in_every_full_export(fetch, data):
    notes = [line for figure in data["key_figures"] for line in figure["note"].splitlines()]
    wanted = [data["basis"], data["caveat"], *data["limits"], *notes]
    assert fetch.page.about.caveat in " ".join(wanted)
    for text in full_texts(fetch):
        assert [words for words in wanted if words not in text] == []


def test_no_export_tells_its_reader_to_use_the_screen(fetch):
    for text in full_texts(fetch):
        assert re.findall(r"\b(?:drag|click|hover|tap|tick)\b.{0,40}", text, re.I) == []


def test_the_link_in_a_file_recreates_its_scenario(client, fetch, data):
    first = next(csv.DictReader(io.StringIO(fetch("/api/{}.csv").text)))
    link = urlsplit(first["Link"])
    assert client.get(f"/api{link.path}.json?{link.query}").json == data


@pytest.mark.parametrize("extension", ["csv", "xlsx", "pptx"])
def test_file_names_hold_nothing_that_a_user_typed(fetch, extension):
    header = fetch(f"/api/{{}}.{extension}").headers["Content-Disposition"]
    assert re.fullmatch(
        rf"attachment; filename=lockdown-lab-[a-z-]+[\d-]{{10}}\.{extension}", header
    )


@pytest.mark.parametrize("route", ROUTES)
def test_bad_input_is_refused_by_name(client, route):
    refused = client.get(route.format("j-value") + "?r0=lots")
    assert (refused.status_code, refused.is_json) == (400, route.startswith("/api/"))
    assert "r0" in refused.text
    assert client.get(route.format("nowhere")).status_code == 404


def test_full_is_true_or_false_and_only_for_the_print_view(client):
    assert "Assumptions" not in client.get("/j-value/briefing?full=false").text
    assert "full must be true or false" in client.get("/j-value/briefing?full=yes").text
    assert client.get("/api/j-value.csv?full=true").status_code == 400


def test_every_address_in_the_print_view_is_under_the_prefix(client, monkeypatch):
    for module in downloads, site:
        monkeypatch.setattr(module, "PREFIX", "/lab/")
    html = unescape(client.get("/side-by-side/briefing?full=true").text)
    addresses = re.findall(r'(?:href|src)="([^"]*)"', html)
    assert any(each.startswith("/lab/two-cohort?") for each in addresses)
    own = [each.removeprefix("http://localhost") for each in addresses if each[0] in "/h"]
    assert len(own) > 5
    assert all(each.startswith("/lab/") for each in own)
    assert {client.get(each.removeprefix("/lab")).status_code for each in own} == {200}


@pytest.mark.parametrize(
    ("path", "query", "tool"),
    [
        ("j-value", "tab=best-timing", "best-timing"),
        ("two-cohort", "tab=fit", "fit"),
        ("controlled-infection", "tab=uncertainty", "uncertainty"),
        ("controlled-infection", "tab=sensitivity", "sensitivity"),
        ("stochastic-lockdown", "tab=release-map&runs=8&agents=500", "release-map"),
    ],
)
def test_what_the_open_tab_found_is_exported(client, path, query, tool):
    found = client.get(f"/api/{path}/{tool}.json?{query}").json
    charts = found.get("finding", found)["charts"]
    assert charts

    def export(route):
        return client.get(f"{route.format(path)}?{query}&with={tool}")

    slides = Presentation(io.BytesIO(export("/api/{}.pptx").data)).slides
    titles = {slide.shapes.title.text for slide in slides}
    assert titles >= {chart["title"] for chart in charts}
    sheet = load_workbook(io.BytesIO(export("/api/{}.xlsx").data))["Chart data"]
    cells = {plain(value) for row in sheet.values for value in row}
    assert all(cells >= set(map(plain, chart["series"][0]["y"])) for chart in charts)
    printed = unescape(client.get(f"/{path}/briefing?full=true&{query}&with={tool}").text)
    assert all(chart["title"] in printed for chart in charts)


def test_the_one_page_after_a_search_gives_what_it_found(client):
    query = "tab=release-map&runs=8&agents=500"
    found = client.get(f"/api/stochastic-lockdown/release-map.json?{query}").json
    printed = unescape(client.get(f"/stochastic-lockdown/briefing?{query}&with=release-map").text)
    assert found["headline"] in printed
    assert found["charts"][0]["title"] in printed


def test_a_search_from_another_tab_is_refused(client):
    assert client.get("/api/age-group-exit.pptx?with=frontier").json["parameter"] == "with"


def test_a_tool_with_no_answer_does_not_stop_an_export(client):
    printed = client.get("/two-cohort/briefing?full=true&tab=easing&relaxation_date=never")
    assert printed.status_code == 200
    assert "no first easing" in printed.text
