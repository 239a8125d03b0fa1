"""A made-up briefing with every kind of block, so that these tests need no model."""

from datetime import date

import numpy as np
import pytest

from layouts.content.briefing import Briefing
from layouts.content.charts import (
    ORANGE,
    TEAL,
    BarChart,
    Bars,
    HeatMap,
    Level,
    Line,
    LineChart,
    Marker,
    PeopleMap,
    Shade,
)
from layouts.content.report import Heading, KeyFigure, Note, Point, Report, Table, cell, date_cell
from layouts.words import formats
from models.core.arrays import days_from

START = date(2020, 3, 1)
DAYS = 1500


def sample_charts(name):
    days, t = days_from(START, DAYS), np.arange(DAYS)
    wave = 1000 * np.exp(-(((t - 400) / 90) ** 2))
    wave[777] = 4321
    people = np.random.default_rng(1).random((3, 5000))
    return [
        LineChart(
            name="beds",
            title="Beds peak on one day",
            subtitle="Beds in use",
            lines=[
                Line("Yours", days, wave, band=(wave / 2, wave * 1.1)),
                Line(name, days[100:300], wave[400:600] * 2, TEAL, "dashed"),
                Line("Steps", days[::500], np.array([3000.0, 2500, 3500]), ORANGE, "steps"),
                Line("One run", days, wave, optional="Show single runs"),
            ],
            shades=[Shade(f"Lockdown {name}", date(2020, 4, 1), date(2020, 9, 1))],
            levels=[Level("2,000 beds", 2000)],
            markers=[Marker("Release", date(2023, 5, 1))],
        ),
        BarChart(
            name="waterfall",
            title="A gap in three parts",
            subtitle="Money",
            format=formats.MONEY,
            categories=[name, "Fall", "Rest"],
            bars=[Bars("Part", [5e9, -8e9, -1e9], [TEAL, ORANGE, TEAL], starts=[0, 5e9, -3e9])],
            levels=[Level("Budget", 3e9)],
        ),
        HeatMap(
            name="map",
            title="Later is safer",
            subtitle="Deaths",
            columns=["May", name],
            rows=["Low", "High"],
            values=np.array([[1.0, 2.0], [3.0, np.nan]]),
            x_label="Release",
            y_label="Distancing",
        ),
        PeopleMap(
            name="people",
            title="One run",
            subtitle="People",
            x=people[0],
            y=people[1],
            infected_on=np.floor(people[2] * 50),
            over_on=np.floor(people[2] * 50) + 10,
            start=START,
            opens_on=20,
        ),
    ]


def sample_briefing(name="Our plan", link="https://lab.example/demo?v=2"):
    """`name` goes wherever a pin's name can."""
    costs = Table(
        name="costs",
        title=f"Costs against {name}",
        columns=["Cost", name, "When"],
        rows=[[name, cell(-2.5e9, formats.MONEY), date_cell(START)]],
        footnote=name,
    )
    long = [
        [f"Row {n}", cell(n, formats.COUNT), "days", cell(n, formats.COUNT), "Table 1"]
        for n in range(70)
    ]
    return Briefing(
        path="demo",
        title="A demonstration",
        question="What if?",
        scenario_name="Base (edited)",
        baseline_name=name,
        notice="Not medical advice.",
        caveat="Not a forecast.",
        source="Made up for tests",
        changed="Changed from “Base”. Beds: 2,000.",
        report=Report(
            headline=name,
            key_figures=[KeyFigure("deaths", "Deaths", 1234.5, "1,230", f"+3 against {name}")],
            blocks=[
                *sample_charts(name),
                Heading("A section", "What it is about."),
                costs,
                Note(name="turning-point", title="Turning", points=[Point("On screen.")]),
            ],
            warnings=["A wave is left uncounted."],
        ),
        summary=Table(
            name="summary",
            title="Summary figures",
            columns=["Figure", "Yours", name],
            rows=[["Deaths", cell(1234.5, formats.COUNT), cell(None, formats.COUNT)]],
        ),
        assumptions=Table(
            name="assumptions",
            title="Assumptions",
            columns=["Setting", "Value", "Unit", "Preset’s value", "Source"],
            rows=long,
        ),
        break_evens=[Point("On screen."), Point("On another tab.")],
        csv_table="",
        public_link="https://lab.example/demo?v=2",
        query="v=2",
        link=link,
        made_on=date(2021, 2, 3),
        version="9.8.7",
    )


@pytest.fixture
def briefing_with():
    return sample_briefing


@pytest.fixture
def briefing():
    return sample_briefing()


@pytest.fixture(
    params=[
        "=1+1",
        "{=SUM(A1)}",
        "+A1",
        "@A1",
        " -A1",
        "a;=1+1",
        "<r>a & b</r>",
        "mailto:a",
        '"%s{0}',
    ]
)
def awkward_name(request):
    """Text that a spreadsheet or a file writer might take for more than text."""
    return request.param
