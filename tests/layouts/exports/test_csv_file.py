import csv
import io
from dataclasses import replace

import pytest

from layouts import exports


def read(briefing, delimiter=","):
    text = exports.csv(briefing).decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))


def test_it_is_one_rectangle_with_a_row_for_each_day(briefing):
    header, *rows = read(briefing)
    assert exports.csv(briefing).startswith(b"\xef\xbb\xbfDate,")
    assert {len(row) for row in rows} == {len(header)} == {len(set(header))}
    assert [row[0] for row in rows[27:30]] == ["2020-03-28", "2020-03-29", "2020-03-30"]
    assert len(rows) == 1500
    assert rows[777][header.index("Beds in use: Yours")] == "4321"


def test_a_series_is_blank_outside_its_own_days(briefing):
    header, *rows = read(briefing)
    column = header.index("Beds in use: Our plan")
    assert [row[column] for row in rows[99:101]] == ["", "2000"]


def test_the_first_row_says_where_the_file_came_from(briefing):
    first = dict(zip(*read(briefing)[:2], strict=True))
    assert first["Link"] == briefing.public_link
    assert (first["Made on"], first["Made with"]) == ("2021-02-03", "Lockdown Lab 9.8.7")
    assert (first["Notice"], first["Caveat"]) == (briefing.notice, briefing.caveat)


def test_a_named_table_keeps_its_negative_numbers_and_dates(briefing):
    assert read(replace(briefing, csv_table="costs"))[1][1:3] == ["-2500000000", "2020-03-01"]


@pytest.mark.parametrize("delimiter", ",;")
def test_no_text_starts_a_formula(briefing_with, awkward_name, delimiter):
    rows = read(replace(briefing_with(awkward_name), csv_table="costs"), delimiter)
    texts = [field for row in rows for field in row if field != "-2500000000"]
    assert not [text for text in texts if text.lstrip().startswith(tuple("=+-@"))]
    assert awkward_name.strip() in read(briefing_with(awkward_name))[0][4].replace("'", "")


def test_control_characters_become_spaces(briefing_with):
    assert "Beds in use: a b c d" in read(briefing_with("a\x00b\r\nc\ud800d"))[0]
