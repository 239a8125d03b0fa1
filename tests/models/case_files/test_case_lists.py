"""Lists with one row for each case, whose numbers count nothing."""

from datetime import date, timedelta

import pytest

from models.case_files import Options, read_cases
from models.case_files.case_lists import BY_ROWS
from tests.models.case_files.test_reader import refusal

DAILY = [1, 2, 0, 3, 5, 4, 7, 0, 6, 3, 2, 1, 2, 1]
DAYS = [date(2020, 3, 1) + timedelta(at) for at, cases in enumerate(DAILY) for _ in range(cases)]


def listing(headings, row):
    rows = [
        row.format(
            d=day,
            n=number,
            sparse=number * 37 + 1000,
            age=20 + number * 7 % 61,
            sex="MF"[number % 2],
            flag=number % 3 % 2,
            town=("Ash", "Birch", "Cedar")[number % 3],
            onset="" if number % 3 else day - timedelta(number % 5),
            earlier=day - timedelta(number % 5),
            result=("positive", "negative")[number % 4 == 0],
        )
        for number, day in enumerate(DAYS, start=1)
    ]
    return "\n".join([headings, *rows]).encode()


PLAIN = {
    "case numbers": ("case_no,code,district,reported,age,sex", "{n},4410,Ash,{d},{age},{sex}"),
    "a flag": ("No,reported,sex,discharged", "{n},{d},{sex},{flag}"),
    "a heading of just Case": ("Case,Date,Town", "{n},{d},{town}"),
    "scattered identifiers": ("ID de caso,Fecha,Edad", "{sparse},{d},{age}"),
    "numbers with gaps": ("Case #,Date,Sex", "{sparse},{d},{sex}"),
    "only ages": ("date,age", "{d},{age}"),
    "no numbers": ("date,sex,job", "{d},{sex},{town}"),
    "only dates": ("date", "{d}"),
    "several districts": ("date,district,age,lat,long", "{d},{town},{age},51.5,0.1"),
    "numbered rows of 1s": ("id,date,cases", "{n},{d},1"),
    "an onset that is often blank": ("no,onset,confirmed,age", "{n},{onset},{d},{age}"),
    "a date of birth": ("no,date of birth,tested,age", "{n},{earlier},{d},{age}"),
    "headings in Japanese": ("番号,公表日,年齢,性別,退院済", "{n},{d},{age},{sex},{flag}"),
    "parts of a date": ("id,year,month,day,age", "{n},{d.year},{d.month},{d.day},{age}"),
}


@pytest.mark.parametrize("shape", PLAIN)
def test_a_plain_list_is_counted_by_rows(shape):
    series = read_cases(listing(*PLAIN[shape]))
    assert (series.first_day, series.daily.tolist()) == (DAYS[0], DAILY)


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("no,date,sex,household", "{n},{d},{sex},{age}"),
        ("no,date,sex,imported case", "{n},{d},{sex},{flag}"),
        ("case number,date,sex", "{age}{n},{d},{sex}"),
        ("id,date,sex,contact_number", "{n},{d},{sex},{age}"),
        ("id,date,sex,infected by", "{n},{d},{sex},{age}"),
        ("no,date of death,sex", "{n},{d},{sex}"),
    ],
)
def test_a_doubtful_list_is_asked_about(headings, row):
    data = listing(headings, row)
    assert refusal(data).choices[0] == BY_ROWS
    counted = "deaths" if "death" in headings else "cases"
    assert read_cases(data, Options(column=BY_ROWS), [counted]).daily.tolist() == DAILY


def test_a_serial_number_cannot_be_chosen_as_the_count():
    error = refusal(listing(*PLAIN["case numbers"]), column="case_no")
    assert (error.option, "case_no" in error.choices) == ("column", False)


def test_one_district_of_a_list_can_be_chosen():
    series = read_cases(listing(*PLAIN["several districts"]), Options(area="Birch"))
    assert (series.place, series.total) == ("Birch", len(DAYS[::3]))


def test_negative_tests_in_a_list_are_not_counted_unasked():
    data = listing("no,date,result", "{n},{d},{result}")
    assert refusal(data).choices[0] == "result: positive"
    assert read_cases(data, Options(rows=["result: positive"])).total == len(DAYS) - len(DAYS) // 4


def test_two_full_columns_of_dates_are_asked_about():
    data = listing("no,onset,reported", "{n},{earlier},{d}")
    assert refusal(data).choices == ["onset", "reported"]
    assert read_cases(data, Options(date_column="reported")).daily.tolist() == DAILY


def test_a_total_beneath_a_list_does_not_make_its_flags_a_count():
    assert read_cases(listing(*PLAIN["a flag"]) + b"\nTotal,,,13").daily.tolist() == DAILY


def test_cases_with_no_date_are_reported():
    series = read_cases(listing("no,date,sex", "{n},{d},{sex}") + b"\n38,,M\n39,,F")
    assert "leaves out 2 rows" in series.notes[-1]


def test_numbered_rows_of_real_counts_are_still_added():
    rows = [
        f"{at * 3 + kind},{date(2020, 3, 1) + timedelta(at)},{kind}0s,{at % 4 + kind}"
        for at in range(14)
        for kind in range(1, at % 3 + 2)
    ]
    total = sum(int(row.rpartition(",")[2]) for row in rows)
    for heading in ("cases", "count"):
        assert read_cases("\n".join([f"id,date,age,{heading}", *rows]).encode()).total == total
