"""A reader's own counts: how they get in, and every way by which they might get out."""

import html
import io
import logging
import re
import zipfile
from datetime import date, timedelta
from urllib.parse import quote, unquote

import pytest

from callbacks.actions import Action
from callbacks.hosting.logs import hide_queries
from callbacks.updates import Update, respond
from layouts.frame.links.reading import read_link
from layouts.pages import PAGES

SERIES = "731,1492,2963,6017"
OWN = f"period=week&counts={SERIES}"
PINNED = f"pin={quote(f'name=Ours&{OWN}')}"
TICK = "link_in_files=true"
HTML = {"Accept": "text/html"}
FILES = [
    "/api/outbreak.csv?{}",
    "/api/outbreak.xlsx?{}",
    "/api/outbreak.pptx?{}",
    "/outbreak/briefing?{}",
    "/outbreak/briefing?full=true&{}",
    "/api/briefing.xlsx?part=j-value&part={part}",
    "/api/briefing.pptx?part={part}",
    "/briefing?part=j-value&part={part}",
    "/briefing?part=j-value&part={part}%26unknown%3D1",
]


def holds_the_series(text):
    return SERIES in unquote(unquote(unquote(text)))


def contents(response):
    """All of a file, or the sheets of a print view, whose buttons are not printed."""
    assert response.status_code == 200
    if response.mimetype == "text/html":
        return response.text.partition("<main")[2]
    if response.mimetype == "text/csv":
        return response.text
    with zipfile.ZipFile(io.BytesIO(response.data)) as archive:
        return " ".join(archive.read(name).decode(errors="ignore") for name in archive.namelist())


@pytest.mark.parametrize("address", FILES)
@pytest.mark.parametrize(("query", "has_link"), [(OWN, False), (f"{OWN}&{TICK}", True)])
def test_a_file_has_the_link_only_if_it_is_ticked(client, address, query, has_link):
    text = contents(client.get(address.format(query, part=quote(f"outbreak?{query}"))))
    assert holds_the_series(text) == has_link
    assert has_link or not re.search(r"localhost/(outbreak|briefing)", text)


@pytest.mark.parametrize(
    ("query", "has_link"),
    [("today=2027-03-27", True), (OWN, False), (PINNED, False), (f"{PINNED}&{TICK}", True)],
)
def test_a_picture_has_the_link_unless_that_holds_counts_unticked(query, has_link):
    reply = respond(PAGES, Update(id=1, path="outbreak", query=query))
    assert reply["public_query"] == (reply["query"] if has_link else "")


def test_a_tick_does_not_pass_to_new_counts():
    def after(changes):
        load = Action(do="load", value=changes)
        return respond(PAGES, Update(id=1, path="outbreak", query=f"{OWN}&{TICK}", actions=[load]))

    assert after("spare_beds=900")["public_query"]
    assert not after("counts=5,9,20")["public_query"]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (f"outbreak?{OWN}", "outbreak?period=week&counts=900,700,610&place=Kent"),
        (f"outbreak?{OWN}&{TICK}", f"outbreak?{PINNED}&baseline=Ours"),
        ("plan?last_week=6017&r0=2", "plan?last_week=12&r0=3"),
    ],
)
def test_the_head_of_a_page_is_the_same_whatever_the_counts(client, one, other):
    first, second = (client.get(f"/{each}").text.partition("</head>") for each in (one, other))
    assert first[0] == second[0]
    assert "double" not in "".join(re.findall("<title>.*|<meta.*", first[0]))
    assert first[2] != second[2]


def test_a_preset_is_previewed_and_embedded_as_on_any_page(client):
    assert (
        "Deaths double" in client.get("/outbreak?preset=uk-spring-2020").text.partition("<style")[0]
    )
    assert client.get("/outbreak/embed?preset=uk-spring-2020").status_code == 200


@pytest.mark.parametrize("query", [OWN, f"{OWN}&{TICK}", PINNED, f"{OWN}&{TICK}&unknown=1"])
def test_no_embed_holds_them_and_nor_does_its_refusal(client, query):
    response = client.get(f"/outbreak/embed?{query}")
    assert response.status_code == 400
    assert not re.search("731|6,?017", response.text)


def test_no_log_and_no_referrer_holds_them(client, caplog, monkeypatch):
    def fail(scenario):
        raise ValueError(scenario.parameters.counts)

    usual = logging.getLogRecordFactory()
    hide_queries()
    try:
        assert client.get(f"/outbreak?{OWN}").headers["Referrer-Policy"] == "no-referrer"
        monkeypatch.setattr("layouts.screen.view.report_of", fail)
        client.get(f"/outbreak?{OWN}", headers=HTML)
    finally:
        logging.setLogRecordFactory(usual)
    assert "ValueError" in caplog.text
    assert "6017" not in caplog.text


def dated(counts, heading="date,admissions", step=1, beside=""):
    days = (date(2024, 1, 1) + timedelta(step * at) for at in range(len(counts)))
    return "\n".join([heading, *(f"{d},{n}{beside}" for d, n in zip(days, counts, strict=True))])


def posted(client, body, query=""):
    return client.post(f"/api/outbreak/counts.json?{query}", data=body).json


def form(client, body, scenario="", **typed):
    fields = {"step": "fit", "scenario": scenario, **typed}
    return client.post("/api/outbreak/upload.json", query_string=fields, data=body).json


def test_the_template_gives_the_opening_answer(client):
    answer = posted(client, client.get("/api/outbreak/template.csv").data)
    assert answer["summary"] == client.get("/api/outbreak.json").json["summary"]


def test_weeks_stay_weeks_and_say_what_they_count(client):
    found = posted(client, dated([9, 34, 120, 410], "week starting,new deaths", 7))["parameters"]
    wanted = {"counts": "9,34,120,410", "first_day": "2024-01-01", "period": "week"}
    assert found.items() >= (wanted | {"counted": "deaths", "today": "2024-01-28"}).items()


def test_a_bare_column_needs_only_its_last_date(client):
    assert posted(client, "3\n5\n\n9")["parameter"] == "last_date"
    found = posted(client, "3\n5\n\n9", "last_date=1918-10-04")["parameters"]
    assert (found["counts"], found["first_day"]) == ("3,5,,9", "1918-10-01")


def test_a_long_file_keeps_its_last_400_counts_on_their_own_days(client):
    counts = [50 + at * 7 % 13 for at in range(401)]
    answer = posted(client, dated(counts))
    assert (answer["total"], answer["parameters"]["first_day"]) == (sum(counts[1:]), "2024-01-02")
    assert any("last 400" in warning for warning in answer["warnings"])


def test_a_last_day_far_below_the_rest_is_kept_but_not_used(client):
    found = posted(client, dated([100, 90, 120, 110] * 4 + [4]))["parameters"]
    assert (found["incomplete_days"], found["counts"][-2:]) == (1, ",4")


def test_a_new_file_replaces_the_last_ones_place_and_day(client):
    earlier = f"{OWN}&today=2027-03-21&place=Kent&population=1600000&spare_beds=900&virus=flu-1957"
    reply = form(client, dated([5, 3, 8, 6], "date,cases,country", beside=",Kenya"), earlier)
    found = read_link(PAGES["outbreak"], earlier).parameters
    loaded = respond(
        PAGES,
        Update(
            id=1, path="outbreak", query=earlier, actions=[Action(do="load", value=reply["loads"])]
        ),
    )
    now = read_link(PAGES["outbreak"], loaded["query"]).parameters
    assert (now.country, now.place, now.virus) == ("KEN", "Kenya", found.virus)
    assert now.following >= {"today", "population", "spare_beds"}


def test_a_place_that_is_no_country_is_asked_for_its_people(client):
    body = dated([5, 3, 8, 6], "date,cases,area", beside=",Kent")
    asked = form(client, body)
    assert "loads" not in asked
    assert "How many people live in Kent" in asked["form"]
    assert "population=1600000" in form(client, body, population="1.6m")["loads"]
    assert any("population of Kent" in each for each in posted(client, body)["warnings"])


def test_a_bad_file_names_its_cause_and_loads_nothing(client):
    reply = form(client, dated([5, 3, 8, 6], "date,patients in hospital"), OWN)
    assert "loads" not in reply
    assert "same people on every day" in html.unescape(reply["form"])
