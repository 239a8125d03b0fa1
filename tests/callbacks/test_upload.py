"""The routes that take a file."""

import io
import tempfile
from contextlib import ExitStack
from dataclasses import replace
from datetime import date, timedelta
from functools import partial

import numpy as np
import pytest
from flask import Flask

from callbacks.api import uploads
from callbacks.runners.capacity import MOST_JOBS, heavy_work
from layouts.content.report import Finding
from layouts.frame.upload import Asked, Upload
from layouts.screen.upload_form import upload_section
from layouts.two_cohort import PAGE
from models.case_files import MAX_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES, SUBJECTS, read_cases

FIT, FORM = "/api/two-cohort/fit.json", "/api/two-cohort/upload.json"


def epidemic(days=60):
    """A wave from a plain SIR model that shares no code with the app's, locked down on day 25."""
    susceptible, infectious, daily = 1.0, 2e-4, []
    for day in range(days):
        before = susceptible
        for step in range(20):
            cut = 0.7 * np.clip((day + step / 20 - 25) / 21, 0, 1)
            new = 2.2 / 7 * (1 - cut) * susceptible * infectious / 20
            susceptible, infectious = susceptible - new, infectious + new - infectious / 7 / 20
        daily.append(round((before - susceptible) * 9e6 * 0.02))
    return daily


def file(daily, first=date(2020, 3, 1), areas=("Nordland",)):
    rows = [
        f"{first + timedelta(at):%d.%m.%Y};{area};{count}"
        for at, count in enumerate(daily)
        for area in areas
    ]
    return "\n".join(["Datum;Land;Neue Fälle", *rows]).encode()


@pytest.mark.parametrize("first", [date(2020, 3, 1), date(2021, 6, 1), date(2019, 12, 29)])
def test_the_curve_of_a_synthetic_epidemic_is_recovered_in_any_season(client, first):
    daily, lockdown = epidemic(), first + timedelta(25)
    query = {"population": 9_000_000, "lockdown_date": lockdown, "spare_beds": 4000}
    answer = client.post(FIT, query_string=query, data=file(daily, first)).json
    assert answer["cases_total"] == sum(daily)
    assert answer["rmse"] < 0.02 * max(daily)
    found = answer["parameters"]
    assert (found["start_date"], found["lockdown_date"]) == (str(first), str(lockdown))
    assert (found["population"], found["spare_beds"]) == (9_000_000, 4000)
    assert found["relaxation_date"] > found["lockdown_date"]
    assert client.get(f"/api/two-cohort.json?{answer['query']}").json["parameters"] == found


def test_the_answer_says_what_was_understood_and_done(client):
    daily = epidemic()
    daily[12], daily[14] = "", -4
    query = "area=b&start=2020-03-11&end=2020-04-10"
    answer = client.post(f"{FIT}?{query}", data=file(daily, areas="AB")).json
    assert answer["cases_total"] == sum(filter(None, daily[10:41]))
    assert answer["understood"] == {
        **{"area": "B", "column": "Neue Fälle", "counts": "daily", "date_order": "day-first"},
        **{"start": "2020-03-11", "end": "2020-04-10", "missing_days": 1, "negative_days": 1},
        "rows": [],
    }
    assert "missing on 1 day: 13 March 2020" in answer["warnings"][0]
    assert "−4 on 15 March 2020" in answer["warnings"][1]


def test_two_waves_are_pointed_out(client):
    wave = [round(500 * np.exp(-(((day - 40) / 13) ** 2))) for day in range(90)]
    answer = client.post(FIT, data=file(wave * 2)).json
    assert answer["several_waves"]
    assert any("more than one wave" in warning for warning in answer["warnings"])


@pytest.mark.parametrize("kind", ["text/csv", "application/x-www-form-urlencoded", "text/json"])
def test_the_body_is_the_file_whatever_its_type(client, kind):
    answer = client.post(FIT, data=file(epidemic(), areas="AB"), content_type=kind).json
    assert answer["choices"][:2] == ["A", "B"]


def test_a_large_form_upload_never_reaches_the_disk(client, monkeypatch):
    padded = file(epidemic(), areas="AB") + b"\n" * 600_000
    body = (
        b'--cut\r\nContent-Disposition: form-data; name="area"\r\n\r\nA\r\n'
        b'--cut\r\nContent-Disposition: form-data; name="any"; filename="a.csv"\r\n\r\n'
        + padded
        + b"\r\n--cut--\r\n"
    )
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda *_, **__: pytest.fail("Spooled."))
    answer = client.post(FIT, data=body, content_type="multipart/form-data; boundary=cut").json
    assert answer["cases_total"] == sum(epidemic())


@pytest.mark.parametrize(
    ("query", "data", "parameter"),
    [
        ("", b"", "file"),
        ("", file([5, 3, 8]), "date_order"),
        ("date_order=day-first", file([5, 3, 8]), "end"),
        ("", file([0] * 30), "column"),
        ("", file(epidemic(), date(2009, 4, 1)), "start"),
        ("area=Sudland", file(epidemic()), "area"),
        ("area=A&area=B", file(epidemic(), areas="AB"), "area"),
        ("start=01/03/2020", file(epidemic()), "start"),
        ("lockdown_date=never", file(epidemic()), "lockdown_date"),
        ("population=3", file(epidemic()), "population"),
        ("colour=red", file(epidemic()), "colour"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_what_is_at_fault(client, query, data, parameter):
    response = client.post(f"{FIT}?{query}", data=data)
    assert (response.status_code, response.json["parameter"]) == (400, parameter)
    assert response.json["error"].endswith(".")


@pytest.mark.parametrize("excess", [1, 2**20])
def test_too_large_a_file_gets_413(client, excess):
    response = client.post(FIT, input_stream=io.BytesIO(bytes(MAX_BYTES + excess)))
    assert response.status_code == 413
    assert "25 MB" in response.json["error"]


@pytest.mark.parametrize("route", [FIT, FORM])
def test_beyond_the_cap_on_heavy_work_it_gets_429(client, route):
    with ExitStack() as held:
        for _ in range(MOST_JOBS):
            held.enter_context(heavy_work())
        assert client.post(route, data=file(epidemic())).status_code == 429


def test_a_large_file_is_not_read_beside_other_heavy_work(client):
    with heavy_work():
        assert client.post(FIT, data=b"x" * 6 * 2**20).status_code == 429
        assert client.post(FIT, data=b"x").status_code == 400


def test_the_template_fits_as_well_as_englands_series(client):
    answer = client.post(FIT, data=client.get("/api/two-cohort/template.csv").data).json
    england = client.get(FIT).json
    assert answer["cases_total"] == england["cases_total"]
    assert answer["rmse"] == pytest.approx(england["rmse"], rel=0.01)


def test_names_in_a_file_stay_text_on_the_page(client):
    name = '<img src=x onerror="alert(1)">'
    data = file(epidemic(), areas=[name, "B"])
    form = client.post(FORM, query_string={"area": name}, data=data).json["form"]
    assert "&lt;img src=x" in form
    assert "<img" not in form


def test_the_page_states_the_limits_in_force():
    page = upload_section(PAGE)
    assert f'data-most-megabytes="{MAX_BYTES >> 20}"' in page
    assert f"{MAX_BYTES >> 20} MB and {MAX_ROWS:,} rows, and {MAX_UNPACKED_BYTES >> 20} MB" in page


def test_the_form_asks_for_the_lockdown_date_of_anywhere_but_england(client):
    def fit(area, **typed):
        query = {"step": "fit", **typed}
        return client.post(FORM, query_string=query, data=file(epidemic(), areas=[area])).json

    asked = fit("Italy")
    assert not asked["finding"]
    assert "Fill in “Lockdown starts”" in asked["form"]
    assert "“Easter” was not used" in fit("Italy", lockdown_date="Easter")["form"]
    assert "lockdown_date=2020-03-09" in fit("Italy", lockdown_date="9 March 2020")["found"]
    assert "lockdown_date=2020-03-24" in fit("England")["found"]


def test_the_link_on_a_picture_of_a_fit_leaves_out_the_authors_words(client):
    query = {"step": "fit", "scenario": "note=Private"}
    answer = client.post(FORM, query_string=query, data=file(epidemic(), areas=["England"])).json
    assert "Private" in answer["proposed"]
    assert "Private" not in answer["found"]


def test_the_fit_asks_about_a_last_day_far_below_the_rest(client):
    data = file([*epidemic(30), 3])
    assert client.post(FIT, data=data).json["choices"] == ["drop", "keep"]
    assert client.post(f"{FIT}?last_days=drop", data=data).json["cases_total"] == sum(epidemic(30))


def test_any_page_takes_a_file_by_declaring_an_upload():
    upload = Upload(
        name="counts",
        title="Your counts",
        intro="",
        button="Go on",
        apply_text="Use these counts",
        template=lambda: "date,deaths",
        read=partial(read_cases, accepted=SUBJECTS),
        asks=lambda brought: Asked("Hospitals", boxes={"spare_beds": 70}),
        answer=lambda brought: Finding(
            headline=f"{brought.series.total:.0f} {brought.series.counted}",
            blocks=[],
            found=brought.parameters.with_changes(**brought.given),
        ),
    )
    page = replace(PAGE, path="other", offers=replace(PAGE.offers, upload=upload))
    server = Flask(__name__)
    uploads.register(server, {"other": page})
    client, deaths = server.test_client(), b"date,deaths\n2018-03-01,5\n2018-03-02,2"
    assert (
        client.post("/api/other/counts.json", data=deaths).json["finding"]["headline"] == "7 deaths"
    )
    step = client.post("/api/other/upload.json?step=fit", data=deaths).json
    assert "spare_beds=70" in step["found"]
    assert "7 deaths from 1 March 2018" in step["form"]
    assert client.get("/api/other/template.csv").text == "date,deaths"
    assert 'data-route="api/other/upload.json"' in upload_section(page)
