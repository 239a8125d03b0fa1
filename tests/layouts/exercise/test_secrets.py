"""Nothing hidden leaves the server before the end, and a team's words go only where shown."""

import io
import json
import re
import zipfile
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from callbacks.updates import Update, respond
from layouts.exercise import PAGE
from layouts.frame.links.writing import query_of
from models.exercise import MODEL, simulation
from models.exercise.hidden import hidden_world

THREE_TURNS = "code=TWINS&turns=masks;gatherings,testing;stay-home,trigger"
ROUTES = [
    "/exercise?",
    "/exercise?tab=guide&",
    "/exercise?tab=teams&teams=exercise%3Fcode%3DTWINS%26turns%3Dmasks&",
    "/exercise/embed?",
    "/exercise/briefing?full=true&",
    *(f"/api/exercise.{kind}?" for kind in ("json", "csv", "xlsx", "pptx")),
]
# None of these can show in the first 70 days, with no schools closed and no borders.
UNSEEN = {"vaccine_day": 400, "spread": ((151, 1.7),), "gatherings_cost": 0.39, "sick_days": 9}


def content(response):
    """An Office file is an archive, which notes when it was made."""
    assert response.status_code == 200
    return unpacked(response.data)


def unpacked(data):
    if not data.startswith(b"PK"):
        return re.sub(rb'"end_id":".+?"', b"", data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [name for name in archive.namelist() if name != "docProps/core.xml"]
        return b"".join(unpacked(archive.read(name)) for name in names)


@pytest.fixture
def sent_in(client, monkeypatch):
    def forget():
        MODEL._remembered.cache_clear()
        simulation._observed.cache_clear()

    def everything(changes, query, routes=ROUTES):
        real = hidden_world("GBR", "TWINS")
        twin = replace(real, parameters=real.parameters.with_changes(**changes))
        monkeypatch.setattr(simulation, "hidden_world", lambda country, code: twin)
        forget()
        move = respond({"exercise": PAGE}, Update(id=1, path="exercise", query=query))
        return {"move": json.dumps(move), **{r: content(client.get(r + query)) for r in routes}}

    yield everything
    forget()


def test_worlds_that_differ_only_in_the_unobserved_give_the_same_bytes(sent_in):
    one, other = (sent_in(changes, THREE_TURNS) for changes in ({"vaccine_day": 300}, UNSEEN))
    assert [route for route in one if one[route] != other[route]] == []


def test_the_same_worlds_are_told_apart_at_the_end(sent_in):
    query, routes = f"{THREE_TURNS}&reveal=true", ["/exercise?", "/api/exercise.json?"]
    one, other = (sent_in(changes, query, routes) for changes in ({"vaccine_day": 300}, UNSEEN))
    assert all(one[route] != other[route] for route in one)


REASON = "=SUM(1) <i>Secret</i>"
WITH_REASONS = f"turns=masks&{query_of({'reasons': f'{REASON};Secret draft'})}"


@pytest.mark.parametrize("ending", ["", "&reveal=true"])
def test_reasons_stay_out_of_previews_embeds_and_pictures(client, ending):
    query = WITH_REASONS + ending
    head, body = client.get(f"/exercise?{query}").text.split("</head>")
    assert "&lt;i&gt;Secret" in body
    assert "<i>Secret" not in body
    move = respond({"exercise": PAGE}, Update(id=1, path="exercise", query=query))
    shared = [
        client.get(f"{route}?{query}").text for route in ("/exercise/embed", "/api/exercise.csv")
    ]
    assert [text for text in (head, move["public_query"], *shared) if "Secret" in text] == []


def test_a_preview_names_no_team(client):
    teams = query_of({"teams": "Secret exercise?reveal=true"})
    head, body = client.get(f"/exercise?tab=teams&{teams}").text.split("</head>")
    assert "Secret" in body
    assert "Secret" not in head


def test_a_reason_is_text_in_a_workbook(client):
    book = load_workbook(io.BytesIO(client.get(f"/api/exercise.xlsx?{WITH_REASONS}").data))
    cells = [cell for sheet in book for row in sheet for cell in row if cell.value == REASON]
    assert {cell.data_type for cell in cells} == {"s"}
