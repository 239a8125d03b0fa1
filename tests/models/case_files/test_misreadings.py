"""Kinds of file that are easily misread, and what else than cases a file may count."""

from datetime import date, timedelta

import numpy as np
import pytest

from models.case_files import SUBJECTS, CaseFileError, Options, only_finished, read_cases
from models.case_files.areas import EVERYWHERE
from tests.models.case_files.test_reader import column, refusal, workbook

WAVE = [30, 64, 51, 168, 250, 231, 397, 424, 390, 412, 350, 301]


def table(*rows):
    return "\n".join(rows).encode()


def anything(data, **options):
    return read_cases(data, Options(**options), SUBJECTS)


def asked(data, **options):
    with pytest.raises(CaseFileError) as caught:
        anything(data, **options)
    return caught.value


def entries(series):
    first, counts = series.entries()
    return first, counts.tolist()


@pytest.mark.parametrize("year", [1900, 1918, 1997, 2100])
def test_days_and_weeks_are_read_in_any_year(year):
    days = table("date,cases", *(f"{year}-03-{at + 1:02},{n}" for at, n in enumerate(WAVE)))
    weeks = table("Year,Week,Cases", *(f"{year},{at + 2},{n}" for at, n in enumerate(WAVE)))
    assert entries(read_cases(days)) == (date(year, 3, 1), WAVE)
    assert entries(read_cases(weeks)) == (date.fromisocalendar(year, 2, 1), WAVE)


def test_a_short_year_from_the_last_century_is_not_in_this_one():
    assert read_cases(table("date,new", "13/03/97,5", "14/03/97,2")).first_day == date(1997, 3, 13)


@pytest.mark.parametrize("headings", ["MMWR Year,MMWR Week,Cases", "year,week,cases"])
def test_a_week_53_that_only_the_cdc_has_is_kept(headings):
    data = table(headings, "2025,52,879", "2025,53,950", "2026,1,700", "2026,2,480")
    assert entries(read_cases(data)) == (date(2025, 12, 21), [879, 950, 700, 480])
    assert "week 53 in 2025" in str(refusal(data, week_numbers="iso"))


def test_mmwr_weeks_start_on_sunday_in_any_year():
    data = table("MMWR Year,MMWR Week,Cases", "2024,10,8", "2024,11,20", "2024,12,9")
    assert read_cases(data).first_day == date(2024, 3, 3)
    assert read_cases(data, Options(week_numbers="iso")).first_day == date(2024, 3, 4)


LIST = table(
    "Case no.,Report date,Status",
    *(
        f"{at + 1},2020-03-{int(at**0.6) + 1:02},{'Local' if at % 4 else 'Visitor'}"
        for at in range(60)
    ),
)


@pytest.mark.parametrize(
    "options", [{"rows": ["Status: Local"]}, {"rows": ["status:local"]}, {"area": "Local"}]
)
def test_a_list_of_cases_can_be_filtered(options):
    assert read_cases(LIST).total == 60
    assert read_cases(LIST, Options(**options)).total == 45


@pytest.mark.parametrize("data", [LIST, column("cases;Status", "5;Local", "2;Local")])
@pytest.mark.parametrize("rows", ["Status: Lokal", "State: Local", "Local"])
def test_a_filter_that_matches_nothing_is_refused_in_the_readers_words(data, rows):
    error = refusal(data, rows=[rows])
    assert (error.option, f"“{rows}”" in str(error)) == ("rows", True)


def test_a_filter_applies_to_a_table_with_one_row_a_day():
    data = column("cases;Source", "5;Lab", "2;Lab", "9;Survey", "4;Lab")
    assert read_cases(data, Options(rows=["Source: Lab"])).total == 11


@pytest.mark.parametrize("with_total", [False, True])
def test_a_column_for_each_area_can_be_added_up_but_never_to_their_total(with_total):
    rows = [[n, 500 - n, n // 2 + 90] for n in WAVE]
    cells = (";".join(map(str, row + [sum(row)] * with_total)) for row in rows)
    data = column("North;South;West" + ";Total" * with_total, *cells)
    assert EVERYWHERE in refusal(data).choices
    for option in ("area", "column"):
        series = read_cases(data, Options(**{option: EVERYWHERE}))
        assert (series.total, series.place) == (np.sum(rows), "")


@pytest.mark.parametrize(
    ("data", "counted"),
    [
        (column("deaths", *WAVE), "deaths"),
        (column("Todesfälle", *WAVE), "deaths"),
        (column("newAdmissions", *WAVE), "admissions"),
        (column("New hospitalisations", *WAVE), "admissions"),
        (column("type;cases", *(f"death;{n}" for n in WAVE)), "deaths"),
        (b"Deaths by day\n" + column("Number", *WAVE), "deaths"),
    ],
)
def test_deaths_and_admissions_are_known_by_name_and_are_never_cases(data, counted):
    series = anything(data)
    assert (series.counted, series.daily.tolist()) == (counted, WAVE)
    assert f"counts {counted}, but cases are needed" in str(refusal(data))
    assert f"counts {counted}" in str(refusal(data, column=series.column))


def test_an_area_about_as_large_as_the_rest_is_not_taken_for_their_total():
    rows = [[n, 2 * n, 3 * n + (-1) ** at * 2] for at, n in enumerate(WAVE)]
    data = column("North;South;West", *(";".join(map(str, row)) for row in rows))
    assert read_cases(data, Options(area=EVERYWHERE)).total == np.sum(rows)


def test_a_total_or_a_label_is_not_the_name_of_a_place():
    assert read_cases(column("Area;cases", "Total;5", "Total;2")).place == ""
    assert read_cases(LIST, Options(area="Local")).place == ""


def test_a_title_that_names_two_things_or_an_area_called_dc_is_not_deaths():
    assert read_cases(b"COVID-19 cases / deaths\n" + column("Number", *WAVE)).total == sum(WAVE)
    areas = column("DC;MD", *(f"{n};4" for n in WAVE))
    assert read_cases(areas, Options(area="DC")).total == sum(WAVE)


def test_what_is_counted_is_asked_where_the_file_has_several_or_does_not_say():
    both = column("new_cases;new_deaths;total_deaths", "50;3;3", "20;1;4", "40;2;6")
    assert asked(both).choices == ["cases", "deaths"]
    assert anything(both, counted="deaths").daily.tolist() == [3, 1, 2]
    assert anything(both, column="new_deaths").counted == "deaths"
    assert read_cases(both).total == 110
    assert asked(column("n", *WAVE)).choices == list(SUBJECTS)
    assert anything(column("n", *WAVE), counted="admissions").counted == "admissions"


@pytest.mark.parametrize(
    "heading", ["Beds occupied", "Patients in hospital", "Active cases", "hospitalCases"]
)
def test_people_in_beds_or_still_ill_are_not_new_counts(heading):
    data = column(heading, *WAVE)
    for error in (refusal(data), refusal(data, column=heading), asked(data)):
        assert f"“{heading}” counts the same people" in str(error)


@pytest.mark.parametrize("padding", [0, ""])
def test_weeks_padded_out_to_days_are_read_as_weeks(padding):
    series = read_cases(column("new_cases", *(cell for n in WAVE for cell in [*[padding] * 6, n])))
    assert entries(series) == (date(2020, 3, 1), WAVE)


def test_days_that_turn_into_padded_weeks_are_shared_out():
    series = read_cases(column("new_cases", *WAVE, *[*[0] * 6, 70] * 4))
    assert series.daily.tolist() == [*WAVE, *[10] * 28]


def test_weeks_keep_their_gaps_and_lose_a_part_week():
    data = table(
        "week,cases", *(f"2020-W{w},{n}" for w, n in ((10, 70), (11, 300), (13, 90), (14, 80)))
    )
    first, counts = read_cases(data, Options(start=date(2020, 3, 4))).entries()
    assert first == date(2020, 3, 9)
    np.testing.assert_array_equal(counts, [300, np.nan, 90, 80])


def test_a_weekly_running_total_gives_whole_weeks():
    data = table(
        "week,cumulative", *(f"2020-W{at + 10},{n}" for at, n in enumerate(np.cumsum(WAVE)))
    )
    assert entries(read_cases(data)) == (date(2020, 3, 2), WAVE)


def test_a_last_day_far_below_the_rest_is_reported_and_asked_about():
    series = read_cases(column("cases", *WAVE, 12))
    assert (series.unfinished.days, series.total) == (1, sum(WAVE) + 12)
    with pytest.raises(CaseFileError, match="from 301 to 12 on 13 March 2020") as caught:
        only_finished(series, Options())
    totals = [only_finished(series, Options(last_days=each)).total for each in caught.value.choices]
    assert totals == [sum(WAVE), sum(WAVE) + 12]
    assert not read_cases(
        column("cases", *WAVE, 12), Options(end=date(2020, 3, 12))
    ).unfinished.days


@pytest.mark.parametrize(
    "counts", [[300, 310, 290, 305, 280, 40, 30] * 3, [9, 7, 8, 9, 6, 8, 7, 9, 1]]
)
def test_a_weekend_or_a_small_count_is_not_unfinished(counts):
    assert not read_cases(column("cases", *counts)).unfinished.days


@pytest.mark.parametrize(
    ("heading", "done", "coming", "footnote"),
    [
        ("cases;status", ";Final", ";Provisional", ""),
        ("cases;in_reporting_delay_period", ";false", ";true", ""),
        ("cases;complete", ";1", ";0", ""),
        ("cases", "", " [p]", ""),
        ("cases", "", "*", "\n* Incomplete"),
    ],
)
def test_days_that_the_file_marks_are_unfinished(heading, done, coming, footnote):
    cells = [f"{n}{coming if at >= 9 else done}" for at, n in enumerate(WAVE)]
    series = read_cases(column(heading, *cells) + footnote.encode())
    assert (series.unfinished.days, series.daily.tolist()) == (3, WAVE)
    assert only_finished(series, Options()).daily.tolist() == WAVE[:9]


@pytest.mark.parametrize(
    "rows",
    [
        ["Distrito;Semana 01;Semana 02;Semana 03;Total", "Vale;7;30;12;49"],
        ["Week,Cases", "1,7", "2,30", "3,12"],
        ["Week beginning,Cases", "2 Jan,7", "9 Jan,30", "16 Jan,12"],
    ],
)
def test_a_year_is_taken_from_the_title_or_asked_for(rows):
    right = (date(2023, 1, 2), [7, 30, 12])
    assert entries(read_cases(table("Ano: 2023", *rows))) == right
    assert refusal(table(*rows)).option == "year"
    assert entries(read_cases(table(*rows), Options(year="2023"))) == right
    assert "“23rd”" in str(refusal(table(*rows), year="23rd"))


def test_weeks_with_no_year_run_on_into_the_next():
    data = table("Season 2022/23", "Week,Cases", "51,7", "52,30", "1,12", "2,9")
    assert entries(read_cases(data)) == (date(2022, 12, 19), [7, 30, 12, 9])


def test_one_area_with_several_names_goes_by_the_known_one_or_is_asked_about():
    def named(*names):
        return column(
            "Country;Health region;Climate region;Cases", *(f"{';'.join(names)};{n}" for n in WAVE)
        )

    assert read_cases(named("Portugal", "West", "Fringe")).place == "Portugal"
    assert read_cases(named("United Kingdom", "England", "Mild")).place == "England"
    assert refusal(named("Ruritania", "West", "Fringe")).choices == ["Fringe", "Ruritania", "West"]


@pytest.mark.parametrize(
    "data",
    [
        b"9\n34\n\n120\n1,410\n",
        b"Admissions;\n(people);\n9;\n34;\n;\n120;\n1410;",
        b"Admissions\r\n9\r\n34\r\nn/a\r\n120\r\n1410",
        workbook(One={"A1": 9, "A2": 34, "A4": 120, "A5": 1410}),
    ],
)
def test_a_bare_column_needs_only_its_last_date(data):
    assert asked(data).option == "last_date"
    last, accepted = date(2027, 3, 28), ("admissions", "cases")
    for period, days in (("", 5), ("week", 35)):
        series = read_cases(data, Options(last_date=last, period=period), accepted)
        first, counts = series.entries()
        assert (series.counted, first) == ("admissions", last - timedelta(days - 1))
        np.testing.assert_array_equal(counts, [9, 34, np.nan, 120, 1410])


def test_smooth_growth_is_not_taken_for_a_running_total():
    growth = [round(0.7 * 1.19**day) for day in range(28)]
    assert asked(column("admissions", *growth)).option == "counts"
    bare = anything(table(*map(str, growth)), last_date=date(2027, 3, 28))
    assert bare.daily.tolist() == growth
