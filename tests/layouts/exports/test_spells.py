"""A plan's timeline in the files that the server makes."""

import csv
import io
import re
import zipfile
from datetime import datetime

import pytest
from openpyxl import load_workbook

from layouts import exports
from layouts.frame.links.reading import read_link
from layouts.gathering import briefing_of
from layouts.plan import PAGE

QUERY = "preset=schools-stay-open&measures=schools:21-77,masks:21-v115&phases=100:0.5,400:0"


@pytest.fixture(scope="module")
def plan():
    return briefing_of(read_link(PAGE, QUERY), "http://lab.test/")


def test_the_workbook_lists_each_spell_with_real_dates(plan):
    book = load_workbook(io.BytesIO(exports.workbook(plan)))
    schools, masks, level, *triggered = (
        row for row in book["Measures"].values if row[3] and row[4] != "Days"
    )
    assert schools[2:5] == (datetime(2027, 3, 22), datetime(2027, 5, 16), 56)
    assert (masks[1], masks[4]) == ("Ends 115 days after the vaccine", 365 + 115 - 21)
    assert (level[1], level[4]) == ("50%", 300)
    assert {row[0] for row in triggered} == {"Stay at home, when triggered"}


def test_the_csv_gives_the_plans_own_spells(plan):
    first = next(csv.DictReader(io.StringIO(exports.csv(plan).decode("utf-8-sig"))))
    assert "Close schools: 22 Mar 2027 to 16 May 2027." in first["Measures"]


def test_the_slides_name_each_row_inside_the_chart(plan):
    with zipfile.ZipFile(io.BytesIO(exports.slides(plan))) as deck:
        drawings = "".join(deck.read(n).decode() for n in deck.namelist() if "/drawings/" in n)
    words = set(re.findall(r"<a:t>([^<]*)", drawings))
    assert {"Schools shut", "Masks", "Level", "Triggered", "22 Mar 2027 to 16 May 2027"} <= words
