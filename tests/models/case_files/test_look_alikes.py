"""Dates, figures, places and sheets that look like the right ones and are not."""

from datetime import UTC, date, datetime, timedelta

import numpy as np
import pytest

from models.case_files import Options, read_cases
from tests.models.case_files.test_published_shapes import DAYS, A, B, C, added, file
from tests.models.case_files.test_reader import column, one_day, refusal, workbook

WEEKS = [70, 140, 350, 280, 210, 63]
MONDAYS = [date(2020, 12, 14) + timedelta(7 * at) for at in range(len(WEEKS))]


def dated(headings, row, days=DAYS, counts=A):
    rows = [
        row.format(
            d=day,
            n=count,
            before=day - timedelta(1),
            sunday=day + timedelta(6),
            clock=f"{count % 24}:{count % 50 + 10}",
            epoch=int(datetime(day.year, day.month, day.day, tzinfo=UTC).timestamp()),
        )
        for day, count in zip(days, counts, strict=True)
    ]
    return "\n".join([headings, *rows]).encode()


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("last_update,report_day,cases", "{before} {clock},{d},{n}"),
        ("paivitetty,paiva,cases", "{before} {clock},{d},{n}"),
        ("day,month,year,cases", "{d.day},{d.month},{d.year},{n}"),
        ("Jahr;Monat;Tag;Fälle", "{d.year};{d:%B};{d.day};{n}"),
        ("updated,year,month,day,cases", "2021-01-01,{d.year},{d.month},{d.day},{n}"),
        ("OBJECTID,Date,cases", "7{n},{epoch}000,{n}"),
        ("date,cases", "{epoch},{n}"),
    ],
)
def test_the_day_of_the_count_is_found(headings, row):
    series = read_cases(dated(headings, row))
    assert (series.first_day, series.daily.tolist()) == (DAYS[0], A)


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("date,cases", "{d},{n}"),
        ("week ending,weekly cases", "{sunday},{n}"),
        ("week_start,week_end,new_cases", "{d},{sunday},{n}"),
        ("week,cases_weekly,deaths_weekly,rate_14_day", "{d:%G-W%V},{n},1,2.5"),
        ("year_week,indicator,weekly_count", "{d:%G-%V},cases,{n}"),
        ("Meldejahr;Meldewoche;Fälle", "{d:%G};{d:%V};{n}"),
        ("date,7-day cases", "{d},{n}"),
        ("KW,Fälle pro Woche", "KW {d:%V/%G},{n}"),
        ("week,cases", "{d:%G-W%V}-1,{n}"),
    ],
)
def test_weekly_counts_are_shared_among_their_days(headings, row):
    series = read_cases(dated(headings, row, MONDAYS, WEEKS))
    assert (series.first_day, series.total) == (MONDAYS[0], sum(WEEKS))
    assert series.daily.tolist() == pytest.approx(np.repeat(WEEKS, 7) / 7)
    assert "weekly" in series.notes[-1]


def test_a_running_total_by_week_number_stands_on_the_sunday():
    series = read_cases(dated("week,cumulative", "{d:%G-W%V},{n}", MONDAYS, np.cumsum(WEEKS)))
    assert series.last_day == MONDAYS[-1] + timedelta(6)
    assert series.daily[-7:].sum() == pytest.approx(WEEKS[-1])


def test_daily_reports_that_turn_weekly_stay_daily_counts():
    series = read_cases(column("new cases", *A[:20], *[*[None] * 6, 70] * 4))
    assert series.daily.tolist() == [*A[:20], *[10] * 28]


@pytest.mark.parametrize(
    "data",
    [
        dated("date,metric,value", "{d},flu_cases_rateRollingMean,{n}"),
        dated("date,metric,value", "{d},flu_cases_countRollingMean,{n}"),
        dated("date,metric,value", "{d},flu_deaths_byDay,{n}"),
        dated("date,cases per 100k", "{d},{n}"),
        dated("date,7-day cases", "{d},{n}"),
        dated("date,new cases", "{d},{n}.37"),
        dated("7-day sums of cases\ndate,Ash", "{d},{n}"),
        column("new cases", *(f"{count / 7:.2f}" for count in A)),
    ],
)
def test_rates_averages_and_sums_are_not_taken_for_cases(data):
    error = refusal(data)
    if error.option == "column" and error.choices:
        error = refusal(data, column=error.choices[0])
    assert error.option in ("column", "counts", "rows")


def test_seven_day_sums_are_known_by_their_numbers_alone():
    daily = np.random.default_rng(1).poisson(300 * np.exp(-(np.linspace(-2, 2, 126) ** 2)))
    sums = column("cases", *np.convolve(daily, np.ones(7, int), "valid"))
    assert read_cases(column("cases", *daily)).total == daily.sum()
    assert "sums over seven days" in str(refusal(sums))
    estimate = read_cases(sums, Options(counts="seven-day-sum")).total
    assert estimate == pytest.approx(daily[3:-3].sum(), rel=0.001)


@pytest.mark.parametrize("period", [2, 3, 5, 11])
def test_a_regular_zigzag_is_not_taken_for_sums(period):
    daily = [500 + day * (60 - day) + day * 7 % period * 9 for day in range(60)]
    assert read_cases(column("positive_all_ages", *daily)).total == sum(daily)


def sheet(heading, counts):
    cells = {"A1": "Datum", "B1": heading}
    for row, (day, count) in enumerate(zip(DAYS, counts, strict=False), start=2):
        cells |= {f"A{row}": str(day), f"B{row}": count}
    return cells


def test_sheets_that_could_be_meant_are_offered_and_a_sheet_of_sums_is_asked_about():
    sheets = {
        "Heute": one_day("Fälle gesamt", 322),
        "Fälle-Todesfälle": sheet("Neue Fälle", A),
        "7-Tage-Fallzahlen": sheet("Nord", B),
    }
    data = workbook(**sheets)
    assert refusal(data).choices[:2] == ["Fälle-Todesfälle", "Heute"]
    assert read_cases(data, Options(sheet="Fälle-Todesfälle")).total == sum(A)
    assert "several days" in str(refusal(data, sheet="7-Tage-Fallzahlen"))


@pytest.mark.parametrize("town", [[count // 4 for count in A], added(A, B, C)])
def test_a_town_and_its_province_are_told_apart(town):
    data = file(
        "date,municipality,province,new_cases",
        *(("{d},Ash,Ash,{n}", town), ("{d},Birch,Ash,{n}", B), ("{d},Cedar,West,{n}", C)),
    )
    assert refusal(data, area="Ash").choices[:2] == ["Ash (municipality)", "Ash (province)"]
    assert "Ash" not in refusal(data).choices
    assert read_cases(data, Options(area="Ash (municipality)")).total == sum(town)
    assert read_cases(data, Options(area="Ash (province)")).total == sum(town) + sum(B)


@pytest.mark.parametrize("headings", ["kod,nimi", "country,name", "area_code,label"])
def test_names_are_offered_and_codes_understood(headings):
    data = file(f"date,{headings},cases", ("{d},VA,Valmorin,{n}", A), ("{d},CL,Clair,{n}", B))
    assert refusal(data).choices[:2] == ["Clair", "Valmorin"]
    series = read_cases(data, Options(area="VA"))
    assert (series.place, series.total) == ("Valmorin", sum(A))


@pytest.mark.parametrize("nothing", ["", "0"])
def test_an_empty_column_of_cases_leads_to_the_one_that_is_filled(nothing):
    data = file("area,date,cases,PCR+", ("N,{d},{n},1", B), (f"S,{{d}},{nothing},{{n}}", A))
    assert refusal(data, area="S").choices == ["PCR+"]
    assert read_cases(data, Options(area="S", column="PCR+")).total == sum(A)


def test_days_with_no_row_are_asked_about_only_where_they_may_be_zeros():
    sparse = [2, None, None, 1, None, 3, None, None, 1]
    assert refusal(column("new", *sparse)).choices == ["zero", "missing"]
    zeros = read_cases(column("new", *sparse), Options(absent_days="zero"))
    assert zeros.daily.tolist() == [count or 0 for count in sparse]
    large = read_cases(column("new", *(count and count * 100 for count in sparse)))
    assert np.isnan(large.daily).sum() == 5


def test_notes_count_only_the_days_asked_for():
    data = file("date,sex,cases", ("{d},F,{n}", A), ("{d},M,{n}", B))
    data = data.replace(f"{DAYS[20]},M,{B[20]}\n".encode(), f"{DAYS[20]},M,many\n".encode())
    data += f"\n{DAYS[30]},M,{B[30]}".encode()
    assert len(read_cases(data).notes) == 4
    assert len(read_cases(data, Options(end=DAYS[9])).notes) == 1


def test_a_column_of_ages_or_flags_is_never_chosen_unasked():
    assert refusal(column("age", *A)).option == "column"
    assert refusal(column("discharged", *(count % 2 for count in A))).option == "column"


def test_one_busy_day_among_zeros_is_no_running_total():
    assert read_cases(column("cases", *[0] * 10, 40, *[0] * 10)).total == 40


@pytest.mark.parametrize("seed", range(8))
def test_a_fast_outbreak_is_never_taken_for_a_running_total(seed):
    counts = np.random.default_rng(seed).poisson(200 * np.exp(0.13 * np.arange(21)))
    assert refusal(dated("date,cases", "{d},{n}", DAYS[:21], counts)).option == "counts"
