"""One series, saved in many ways, always reads back the same."""

import csv
import io
import unicodedata
from datetime import date, datetime, timedelta
from itertools import accumulate

import pytest
import xlsxwriter
from babel.dates import format_date
from hypothesis import given, settings
from hypothesis import strategies as st

from models.case_files import CaseFileError, Options, read_cases

AREA = "Île-de-Förde"
DATE_FORMS = {
    "iso": date.isoformat,
    "slashes": lambda day: f"{day:%Y/%m/%d}",
    "packed": lambda day: f"{day:%Y%m%d}",
    "day first": lambda day: f"{day:%d/%m/%Y}",
    "month first": lambda day: f"{day.month}/{day.day}/{day:%y}",
    "dots and time": lambda day: f"{day:%d.%m.%Y} 00:00:00",
    "timestamp": lambda day: f"{day}T18:00:00+01:00",
    "twelve hour": lambda day: f"{day:%m/%d/%Y} 12:00:00 AM",
    "serial": lambda day: str((day - date(1899, 12, 30)).days),
    "excel": lambda day: f"{day:%d-%b-%y}",
    **{
        language: lambda day, language=language: format_date(day, "full", language)
        for language in ("en_US", "en_GB", "de", "fr", "es")
    },
}
NUMBER_FORMS = {
    "plain": str,
    "float": lambda n: f"{n}.0",
    "commas": lambda n: f"{n:,}",
    "points": lambda n: f"{n:,}".replace(",", "."),
    "decimal comma": lambda n: f"{n:,}".replace(",", ".") + ",00",
    "spaces": lambda n: f"{n:,}".replace(",", "\N{NO-BREAK SPACE}"),
    "swiss": lambda n: f"{n:,}".replace(",", "'"),
}
HEADINGS = [
    ("date", "area", "new_cases", "total_cases"),
    ("DATUM", "BUNDESLAND", "NEUE FÄLLE", "FÄLLE KUMULIERT"),
    ("Fecha", "Provincia", "Casos nuevos", "Casos acumulados"),
    ("Päivä", "Alue", "Määrä", "Kumulatiivinen"),
]


def seeded(examples):
    return settings(derandomize=True, deadline=None, database=None, max_examples=examples)


@st.composite
def saved_tables(draw, date_forms, number_forms):
    """A series, and rows that hold it."""
    # It rises and falls, as cases do, and starts small enough to be a first day's count.
    daily = [
        3,
        9,
        4,
        12,
        7,
        20,
        11,
        *draw(st.lists(st.integers(0, 30_000), min_size=25, max_size=40)),
    ]
    first = draw(st.dates(date(2020, 1, 1), date(2022, 12, 1)))
    days = [first + timedelta(offset) for offset in range(len(daily))]
    write_day, write_number = draw(date_forms), draw(number_forms)
    date_name, area_name, daily_name, total_name = draw(st.sampled_from(HEADINGS))
    cumulative, across, newest_first, several = (draw(st.booleans()) for _ in range(4))
    if across:
        daily = [count if at % 3 else count // 9 for at, count in enumerate(daily)]
    areas = {AREA: daily} | ({"Other": [count // 2 for count in daily]} if several else {})
    counts = {
        area: [write_number(count) for count in (accumulate(series) if cumulative else series)]
        for area, series in areas.items()
    }
    order = range(len(days))[:: -1 if newest_first else 1]
    if across:
        rows = [[area_name, *(write_day(days[at]) for at in order)]]
        rows += [[area, *(counts[area][at] for at in order)] for area in areas]
    else:
        rows = [[date_name, area_name, total_name if cumulative else daily_name]]
        rows += [[write_day(days[at]), area, counts[area][at]] for at in order for area in areas]
        if draw(st.booleans()):
            rows.insert(draw(st.integers(1, len(rows))), [])
    above = draw(st.sampled_from([[], [["Cases, by day"], []], [["Updated", "2023-06-30"], []]]))
    below = draw(st.sampled_from([[], [[], ["Source: the ministry, 2023; provisional"]]]))
    options = Options(area=AREA if several else "", counts="cumulative" * (across and cumulative))
    return first, daily, [*above, *rows, *below], options


@seeded(250)
@given(
    saved_tables(
        st.sampled_from([*DATE_FORMS.values()]), st.sampled_from([*NUMBER_FORMS.values()])
    ),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_any_text_form_gives_the_same_series(table, separator, encoding, line_end, quoting):
    first, daily, rows, options = table
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=quoting).writerows(rows)
    series = read_cases(text.getvalue().encode(encoding), options)
    assert (series.first_day, series.daily.tolist()) == (first, daily)


@seeded(15)
@given(
    saved_tables(st.sampled_from([lambda day: day, date.isoformat]), st.just(int)), st.booleans()
)
def test_any_workbook_form_gives_the_same_series(table, from_1904):
    first, daily, rows, options = table
    file = io.BytesIO()
    settings = {"in_memory": True, "default_date_format": "d-mmm", "date_1904": from_1904}
    with xlsxwriter.Workbook(file, settings) as book:
        book.add_worksheet("Notes").write_row(0, 0, ["Published", datetime(2023, 6, 30)])
        sheet = book.add_worksheet("Table 1")
        for at, row in enumerate(rows):
            sheet.write_row(at + 2, 1, row)
        book.add_worksheet("Empty")
    series = read_cases(file.getvalue(), options)
    assert (series.first_day, series.daily.tolist()) == (first, daily)


@seeded(300)
@given(
    st.lists(st.tuples(st.integers(0, 400), st.integers(0, 8), st.binary(max_size=3)), max_size=6)
)
def test_a_damaged_file_is_read_or_refused_but_never_crashes(edits):
    rows = (f'{day}/3/2020,"{area}",{day % 5}\n' for day in range(9, 20) for area in "AB")
    data = ("date,area,cases\n" + "".join(rows)).encode()
    for at, length, new in edits:
        data = data[:at] + new + data[at + length :]
    try:
        outcome = f"{read_cases(data, Options(area='A')).total:.0f} cases."
    except CaseFileError as error:
        outcome = str(error)
    assert outcome.endswith(".")


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp949", ["서울", "부산", "경기도"]),
        ("utf-8", ["Kent", "Łódź"]),
        ("utf-8-sig", ["Kent", "Łódź"]),
        ("cp1252", ["España", "Liège"]),
        ("cp1252", ["Österreich", "Côte d’Ivoire", "São Tomé"]),
    ],
)
def test_encodings_keep_the_names_of_areas(encoding, names):
    rows = [f"2020-03-{day:02},{name},{day % 4}" for day in range(1, 21) for name in names]
    data = "\n".join(["date,area,cases", *rows]).encode(encoding)
    assert read_cases(data, Options(area=names[1])).area == names[1]


def test_an_area_is_found_however_its_accents_are_stored():
    text = "date,area,new\n2020-03-01,Kärnten,4\n2020-03-01,Wien,9\n"
    data = unicodedata.normalize("NFD", text).encode()
    assert [read_cases(data, Options(area=name)).total for name in ("Kärnten", "karnten")] == [4, 4]
