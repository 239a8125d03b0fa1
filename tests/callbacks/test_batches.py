"""Many scenarios at once, and fewer fields of one."""

import csv
import io
import json
import re
import time
from contextlib import ExitStack
from dataclasses import replace
from datetime import date
from pathlib import Path
from types import SimpleNamespace

import pytest
import requests
import xlsxwriter

from callbacks.runners.capacity import MOST_JOBS, heavy_work
from layouts.batch.conventions import BatchOptions
from layouts.batch.rows import read_batch
from layouts.batch.running import TooSlowError, run_batch
from layouts.frame.links.reading import read_link
from layouts.frame.traits import Offers
from layouts.pages import PAGES
from layouts.words import values
from models.case_files import CaseFileError

BATCH = "/api/two-cohort/batch"
EARLY = {"relaxation_date": date(2020, 4, 14), "distancing_kept": 0.75, "spare_beds": 50_000}


def read(text, path="two-cohort", query="", **options):
    data = text if isinstance(text, bytes) else text.encode()
    return read_batch(read_link(PAGES[path], query), data, BatchOptions(**options)).rows


def workbook(*rows):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "default_date_format": "dd/mm/yy"}) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    return file.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        "relaxation_date,distancing_kept,spare_beds\n2020-04-14,0.75,50000",
        "Our options\n\nStart easing;Distancing after easing;Spare beds\n14.04.2020;0,75;50.000",
        'start easing,Distancing after easing (%),spare_beds,Notes\n14/4/20,75,"50,000",Why',
        ",relaxation_date,distancing_kept,spare_beds\n0,14 April 2020,75 %,50k",
        "relaxation_date\tdistancing_kept\tspare_beds\r\n43935\t75%\t50 000\r\n".encode("utf-16"),
        workbook(
            ["Title"], ["Start easing", "Distancing after easing", "Spare beds"], EARLY.values()
        ),
    ],
    ids=["plain", "continental", "labels", "pandas", "utf-16", "workbook"],
)
def test_a_table_is_read_however_it_was_saved(data):
    [row] = read(data)
    assert row.scenario.parameters == PAGES["two-cohort"].model.defaults.with_changes(**EARLY)


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_every_setting_can_be_given_by_its_label_as_the_page_shows_it(page):
    defaults = page.model.defaults
    labels = [setting.label for setting in defaults.declared().values()]
    for name, value in defaults.values().items():
        setting = defaults.setting(name)
        if isinstance(value, tuple) or setting.fixed or labels.count(setting.label) > 1:
            continue
        [row] = read(f"{setting.label}\n{values.shown(setting, value)}", page.path)
        assert row.error is None, name
        found = getattr(row.scenario.parameters, name)
        assert found == (pytest.approx(value, rel=0.01) if type(value) is float else value), name


@pytest.mark.parametrize(
    ("text", "name", "option", "answers"),
    [
        (
            "relaxation_date\n05/06/2020",
            *("relaxation_date", "date_order"),
            {"day-first": date(2020, 6, 5), "month-first": date(2020, 5, 6)},
        ),
        (
            "initial_cohort2;name\n1.250;A",
            *("initial_cohort2", "decimal_mark"),
            {"point": 1.25, "comma": 1250},
        ),
    ],
)
def test_a_doubt_is_asked_and_its_answer_followed(text, name, option, answers):
    with pytest.raises(CaseFileError) as doubt:
        read(text)
    assert (doubt.value.option, doubt.value.choices) == (option, list(answers))
    for answer, value in answers.items():
        assert getattr(read(text, **{option: answer})[0].scenario.parameters, name) == value


def test_a_small_share_under_its_label_is_asked_about():
    with pytest.raises(CaseFileError, match=r"0\.2% or 20%"):
        read("Fatality\n0.2", "plan")
    assert read("Fatality\n0.2", "plan", shares="percent")[0].scenario.parameters.fatality == 0.002


def test_a_date_counts_from_its_own_rows_first_day():
    [row] = read("vaccine_day,start_date\n2030-04-11,2030-01-01", "plan")
    assert row.scenario.parameters.vaccine_day == 100


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("a,b\n1,2", "No heading"),
        ("distancing_kept", "no rows"),
        ("name,distancing_kpet\nA,0.5", "Did you mean “distancing_kept”?"),
        ("Spare beds,spare_beds\n10,20", "Two columns"),
        ("spare_beds" + "\n10" * 1001, "1,000 rows"),
    ],
    ids=range(6),
)
def test_a_bad_file_is_refused_with_its_cause(text, cause):
    with pytest.raises(CaseFileError, match=re.escape(cause)):
        read(text)


def test_each_row_is_its_own_link_and_a_bad_one_spoils_no_other(client):
    table = "name,preset,distancing_kept\nA,,0.7\nB,,75\nC,Shorter illness,\nD,none,\nE,,0,6\nF,,x"
    rows = client.post(f"{BATCH}.json?spare_beds=900", data=table).json["rows"]
    faults = [row.get("parameter") for row in rows]
    assert faults == [None, "distancing_kept", None, "preset", "file", "distancing_kept"]
    for row, query in (
        (rows[0], "spare_beds=900&distancing_kept=0.7"),
        (rows[2], "preset=table-1-ii"),
    ):
        alone = client.get(f"/api/two-cohort.json?{query}&fields=summary").json
        assert alone == {"summary": row["summary"]}


@pytest.mark.parametrize("path", [path for path, page in PAGES.items() if page.offers.batches])
def test_every_pages_template_runs_and_so_does_its_result(client, path):
    base = "?runs=8&agents=500" if path == "stochastic-lockdown" else ""
    template = client.get(f"/api/{path}/batch-template.csv").data
    first_two = b"\n".join(template.splitlines()[:2])
    result = client.post(f"/api/{path}/batch.xlsx{base}", data=first_two).data
    assert [row.error for row in read(template, path)] == [None] * (len(template.splitlines()) - 1)
    assert read(result, path)[0].scenario.parameters == read_link(PAGES[path], base[1:]).parameters


@pytest.mark.parametrize(
    ("path", "name", "value"),
    [
        ("plan", "country", "PRK"),
        ("j-value", "count_until", "2020-12-01"),
        ("two-cohort", "count_until", "2020-12-01"),
        ("age-group-exit", "horizon_days", "200"),
        ("controlled-infection", "emergency_years", "0.25"),
    ],
)
def test_a_row_carries_its_pages_warnings(client, path, name, value):
    table = f"{name}\n{value}"
    [row] = client.post(f"/api/{path}/batch.json", data=table).json["rows"]
    assert row["warnings"]
    assert row["warnings"] == client.get(f"/api/{path}.json?{name}={value}").json["warnings"]
    [written] = csv.DictReader(io.StringIO(client.post(f"/api/{path}/batch.csv", data=table).text))
    assert written["warnings"] == " ".join(row["warnings"])
    assert (
        "Row 2 ran, with a warning" in client.post(f"/api/{path}/batch-progress", data=table).text
    )


def test_names_stay_text(client):
    table = "name,spare_beds\n=1+1,10\n<b>x,=2+2"
    rows = list(csv.reader(io.StringIO(client.post(f"{BATCH}.csv", data=table).text)))
    assert [rows[1][0], rows[2][2]] == ["'=1+1", "'=2+2"]
    steps = client.post(f"{BATCH}-progress", data="name,spare_beds\n<b>x,10").text.splitlines()
    assert json.loads(steps[0]) == {"done": 1, "of": 1}
    assert "&lt;b&gt;x" in json.loads(steps[-1])["html"]


def test_large_ensembles_are_refused_before_any_runs(client):
    table = "random_seed,runs\n" + "\n".join(f"{seed},200" for seed in range(1, 1000))
    response = client.post("/api/stochastic-lockdown/batch.json", data=table)
    assert response.status_code == 413
    assert f"The first {response.json['most_rows']} could be" in response.json["error"]


def test_slow_rows_are_refused_after_the_first_few(monkeypatch):
    clock, page = [], PAGES["two-cohort"]
    monkeypatch.setattr(time, "monotonic", lambda: 0.5 * len(clock))
    slow = replace(page.model, simulate=lambda p: clock.append(p) or SimpleNamespace(summary={}))
    table = "\n".join(["spare_beds", *map(str, range(100, 300))]).encode()
    batch = read_batch(
        read_link(replace(page, model=slow, offers=Offers(batches=lambda _: ())), ""),
        table,
        BatchOptions(),
    )
    with pytest.raises(TooSlowError) as refusal:
        list(run_batch(batch, 61))
    assert (len(clock), refusal.value.most_rows) == (3, 73)


def test_a_batch_needs_a_place_and_frees_it_when_the_reader_hangs_up(client):
    table = "\n".join(["spare_beds", *map(str, range(100, 300))])
    stream = client.post(f"{BATCH}-progress", data=table, buffered=False)
    assert json.loads(next(stream.response))["of"] == 200
    stream.close()
    with ExitStack() as held:
        for _ in range(MOST_JOBS):
            held.enter_context(heavy_work())
        assert client.post(f"{BATCH}.json", data=table).status_code == 429


def test_fields_are_chosen_on_results_and_on_tools(client):
    whole = client.get("/api/two-cohort.json").json
    some = client.get("/api/two-cohort.json?fields=summary,headline").json
    assert some == {name: whole[name] for name in ("summary", "headline")}
    assert client.get("/api/two-cohort/fit.json?fields=cases_total").json == {"cases_total": 71_344}
    assert client.get("/api/two-cohort.json?fields=colour").json["parameter"] == "fields"


def test_the_documented_example_runs(client, monkeypatch):
    def post(address, data):
        response = client.post(address, data=data)
        return SimpleNamespace(content=response.data, raise_for_status=lambda: None)

    monkeypatch.setattr(requests, "post", post)
    page = (Path(__file__).parents[2] / "docs" / "batches.md").read_text(encoding="utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], names)
    alone = client.get("/api/two-cohort.json?distancing_kept=0.9&fields=summary").json
    assert names["results"]["deaths"].iloc[-1] == pytest.approx(alone["summary"]["deaths"])
    assert [row.error for row in read(re.search(r"```text\n(.*?)```", page, re.S)[1])] == [None] * 2
