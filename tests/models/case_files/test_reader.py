"""What the reader asks, what it reports, and what it refuses."""

import gzip
import io
import zipfile
from datetime import date, timedelta

import numpy as np
import pytest
import xlsxwriter

from models.case_files import (
    MAX_BYTES,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    CaseFileError,
    Options,
    TooLargeError,
    read_cases,
)


def column(heading, *cells):
    first = date(2020, 3, 1)
    rows = [f"{first + timedelta(at)};{cell}" for at, cell in enumerate(cells) if cell is not None]
    return "\n".join([f"date;{heading}", *rows]).encode()


def refusal(data, **options):
    with pytest.raises(CaseFileError) as caught:
        read_cases(data, Options(**options))
    return caught.value


def workbook(**sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for name, cells in sheets.items():
            sheet = book.add_worksheet(name)
            for place, value in cells.items():
                sheet.write(place, value)
    return file.getvalue()


def one_day(heading, count):
    return {"A1": "date", "B1": heading, "A2": "2020-03-01", "B2": count}


QUESTIONS = {
    "date_order": (
        b"date,new\n01/03/2020,5\n02/03/2020,2\n",
        {"day-first": 7, "month-first": 7},
    ),
    "area": (
        b"date,area,new\n2020-03-01,N,5\n2020-03-01,S,2\n",
        {"N": 5, "S": 2},
    ),
    "column": (
        column("cases by test;cases by report", "5;1", "2;0"),
        {"cases by test": 7, "cases by report": 1},
    ),
    "counts": (column("cases", 1, 2, 4, 8), {"daily": 15, "cumulative": 8}),
    "decimal_mark": (column("new", "1.250", "2.750"), {"point": 4, "comma": 4000}),
    "repeats": (b"date,new\n2020-03-01,5\n2020-03-01,2\n", {"add": 7, "last": 2}),
    "sheet": (workbook(N=one_day("cases", 5), S=one_day("cases", 2)), {"N": 5, "S": 2}),
}


@pytest.mark.parametrize("option", QUESTIONS)
def test_a_doubt_is_asked_and_each_answer_is_followed(option):
    data, totals = QUESTIONS[option]
    error = refusal(data)
    assert (error.option, error.choices[:2]) == (option, list(totals))
    for answer, total in totals.items():
        assert f"“{answer}”" in str(error)
        assert read_cases(data, Options(**{option: answer})).total == total
    assert refusal(data, **{option: "nonsense"}).option == option


def test_the_date_order_decides_the_days():
    data = QUESTIONS["date_order"][0]
    assert read_cases(data, Options(date_order="day-first")).last_day == date(2020, 3, 2)
    assert read_cases(data, Options(date_order="month_first")).last_day == date(2020, 2, 3)


def test_a_date_order_that_the_file_rules_out_is_refused():
    error = refusal(b"date,new\n12/03/2020,5\n13/03/2020,2\n", date_order="month-first")
    assert "“13/03/2020” cannot be a month-first date" in str(error)


def test_short_years_at_the_front_are_not_read_as_days():
    series = read_cases(b"date,new\n20-03-01,5\n20-03-02,2\n20-03-03,2\n")
    assert (series.first_day, series.last_day) == (date(2020, 3, 1), date(2020, 3, 3))


def test_a_question_keeps_what_was_understood_before_it():
    error = refusal(b"date,area,a,b\n13/03/2020,N,5,1\n13/03/2020,S,2,1\n", area="N")
    assert [(made.option, made.value) for made in error.decisions] == [
        ("date_order", "day-first"),
        ("area", "N"),
    ]


def test_a_lone_column_of_deaths_is_not_taken_for_cases():
    assert "counts deaths" in str(refusal(column("deaths", 3, 1, 2)))


def test_a_sheet_of_cases_is_preferred_to_one_of_deaths():
    assert read_cases(workbook(One=one_day("deaths", 1), Two=one_day("cases", 9))).total == 9


def test_a_fraction_in_a_workbook_is_not_thousands():
    assert read_cases(workbook(One=one_day("cases", 1.234))).total == 1.234


def test_missing_days_and_corrections_are_reported():
    series = read_cases(column("new", 5, None, "n/a", "about 4", "−3", "8*"))
    np.testing.assert_array_equal(series.daily, [5, np.nan, np.nan, np.nan, -3, 8])
    unreadable, missing, negative = series.notes
    assert "“about 4” on row 4" in unreadable
    assert "missing on 3 days: 2 March 2020" in missing
    assert "−3 on 5 March 2020" in negative


def test_a_gap_in_a_running_total_is_shared_among_its_days():
    series = read_cases(column("cumulative", 2, 6, None, None, 36, 40))
    assert series.daily.tolist() == [2, 4, 10, 10, 10, 4]
    assert "shared equally" in series.notes[0]


def test_cases_from_before_a_running_total_starts_are_not_one_days():
    series = read_cases(column("cumulative", 5000, 5010, 5030))
    assert series.total == 30
    assert "starts at 5,000" in series.notes[0]


def test_a_window_on_a_running_total_uses_the_day_before_it():
    options = Options(start=date(2020, 3, 3), end=date(2020, 3, 4))
    series = read_cases(column("cumulative", 1, 3, 7, 15, 31), options)
    assert series.daily.tolist() == [4, 8]
    assert series.available == (date(2020, 3, 1), date(2020, 3, 5))


def test_a_repeated_row_is_counted_once_and_reported():
    series = read_cases(b"date,new\n2020-03-01,5\n2020-03-01,5\n2020-03-02,1\nTotal,11\n")
    assert series.total == 6
    assert "“Total” on row 5" in series.notes[0]
    assert "1 extra row" in series.notes[1]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"date,cases\n", "no rows of dates and counts"),
        (b"day,cases\n1,5\n2,7\n", "No dates"),
        (b"date,cases\n1-Mar,5\n2-Mar,7\n", "no year"),
        (b"date,cases\n13/03/2020,5\n03/14/2020,7\n", "mix two orders"),
        (b"date,cases\n2020-03-01,987\n2020-03-02,1,234\n", "Row 3 has more cells"),
        (b'date,cases\n2020-03-01,9\n2020-03-02,"8\n2020-03-03,7\n', "row 3 is not closed"),
        (column("new", *[5, *[None] * 29] * 5), "monthly"),
        (b"x" * 200_000, "one long line"),
        (b"2020-03-01,5," * 100, "one long line"),
        (b"%PDF-1.7", "a PDF"),
        (b'[{"date": "2020-03-01"}]', "JSON"),
        (gzip.compress(b"date,cases"), "compressed"),
        (workbook(One=one_day("cases", 1))[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause(data, cause):
    error = refusal(data)
    assert cause in str(error)
    assert not isinstance(error, TooLargeError)


@pytest.mark.parametrize(
    ("window", "option"),
    [
        ({"start": date(2021, 1, 1)}, "start"),
        ({"end": date(2019, 1, 1)}, "end"),
        ({"start": date(2020, 3, 3), "end": date(2020, 3, 2)}, "end"),
    ],
)
def test_a_window_with_no_days_is_refused(window, option):
    assert refusal(column("new", 3, 1, 2), **window).option == option


def test_the_row_limit_is_exact():
    def rows(number):
        return b"date,new\n" + b"2020-03-01,1\n" * number

    assert read_cases(rows(MAX_ROWS), Options(repeats="add")).total == MAX_ROWS
    with pytest.raises(TooLargeError, match="500,000 rows"):
        read_cases(rows(MAX_ROWS + 1))


def test_a_file_over_the_size_limit_is_refused():
    with pytest.raises(TooLargeError, match="25 MB"):
        read_cases(bytes(MAX_BYTES + 1))


def test_a_workbook_that_unpacks_too_far_is_refused():
    file = io.BytesIO(workbook(One=one_day("cases", 1)))
    with (
        zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet2.xml", "w") as sheet,
    ):
        for _ in range(100):
            sheet.write(bytes(MAX_UNPACKED_BYTES // 100))
    with pytest.raises(TooLargeError, match="100 MB once unpacked"):
        read_cases(file.getvalue())


@pytest.mark.parametrize("far_cell", ["XFD1048576", "CZ400000"])
def test_a_tiny_workbook_with_a_far_cell_is_refused(far_cell):
    with pytest.raises(TooLargeError, match="stray cells"):
        read_cases(workbook(One=one_day("cases", 1) | {far_cell: "x"}))


def test_an_area_typed_in_two_ways_is_one_area():
    rows = ["1,England,5", "1,Wales,1", "2,ENGLAND.,3", "2,Wales,1", "3,England,4", "4,England,"]
    data = "\n".join(["date,area,new", *(f"2020-03-0{row}" for row in rows)]).encode()
    series = read_cases(data, Options(area="England"))
    assert series.daily.tolist() == [5, 3, 4]
    assert series.notes == ["The rows after 3 March 2020 have no count."]
