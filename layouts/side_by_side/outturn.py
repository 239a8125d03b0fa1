"""Recorded deaths and GDP beside the projections."""

from datetime import date

from layouts.content.charts import PALETTE, BarChart, Bars, Line, LineChart
from layouts.content.report import Block, Note, Point, Table, cell
from layouts.side_by_side.same_question import trajectory
from layouts.side_by_side.wording import COLOURS, NAMES, NOT_MODELLED, Row
from layouts.words import formats
from layouts.words.formats import COUNT, FINE_PERCENT
from models.places.outturn import outturn
from models.side_by_side import SideBySideResult
from models.side_by_side.papers import TWO_COHORT
from models.side_by_side.projection import Projection

_RECORDED, _RECORDED_COLOUR = "Recorded", PALETTE[4]
_YEAR_ENDS = (date(2021, 1, 3), date(2022, 1, 2), date(2023, 1, 1))
"""The last days of the weeks that end 2020, 2021 and 2022."""

_CAUTIONS = (
    "The UK followed none of these policies. England locked down again in November 2020 and in "
    "January 2021.",
    "Variants that spread faster arrived from late 2020. No model here has them.",
    "Vaccination began in December 2020. Only the J-value paper’s Option 4 has a vaccine.",
    "The record is The Economist’s weekly series of UK COVID-19 deaths. It appears to count "
    "every death certificate that mentions COVID-19, though the source does not say. That is "
    "much wider than the hospital count to which the stochastic model was scaled.",
    "The J-value and two-cohort models date each death by its infection, some weeks early.",
    "GDP is the World Bank’s series of December 2025. The 2020 figure has often been revised.",
)


def _deaths_chart(result: SideBySideResult) -> LineChart:
    record, last = outturn(), _YEAR_ENDS[-1]
    return LineChart(
        name="recorded-deaths",
        title=f"The UK recorded {COUNT.show(record.deaths_by(last))} COVID-19 deaths in 2020–22",
        subtitle="UK deaths so far, as recorded and under each model’s policy",
        width="full",
        lines=[
            Line(
                _RECORDED, record.weeks_ending, record.cumulative_deaths, _RECORDED_COLOUR, "points"
            ),
            *(trajectory(path, run, last) for path, run in result.projections("policy").items()),
        ],
    )


def _gdp_chart(result: SideBySideResult) -> BarChart:
    recorded, projected = outturn().gdp, result.answers[TWO_COHORT.path].policy.gdp or {}
    years = [year for year in recorded if year in projected]
    fell, expected = (formats.percent(-gdp[2020]) for gdp in (recorded, projected))
    return BarChart(
        name="recorded-gdp",
        title=f"GDP fell {fell} in 2020, against {expected} in the two-cohort model",
        subtitle="Real UK GDP against 2019 (World Bank); only one paper projects it",
        categories=[str(year) for year in years],
        bars=[
            Bars(_RECORDED, [recorded[year] for year in years], _RECORDED_COLOUR),
            Bars(TWO_COHORT.name, [projected[year] for year in years], COLOURS[TWO_COHORT.path]),
        ],
        category_label="Year",
        format=FINE_PERCENT,
    )


def _projected_row(path: str, run: Projection) -> Row:
    tolls = map(run.deaths_by, _YEAR_ENDS)
    return (
        NAMES[path],
        *("Past horizon" if toll is None else cell(toll, COUNT) for toll in tolls),
        cell(sum(run.gdp.values()) / len(run.gdp), FINE_PERCENT) if run.gdp else NOT_MODELLED,
    )


def _table(result: SideBySideResult) -> Table:
    record = outturn()
    recorded: Row = (
        _RECORDED,
        *(cell(record.deaths_by(day), COUNT) for day in _YEAR_ENDS),
        cell(-record.gdp_shortfall, FINE_PERCENT),
    )
    runs = result.projections("policy")
    return Table(
        name="recorded",
        title="The record beside each model’s policy",
        columns=("", "Deaths, end 2020", "End 2021", "End 2022", "GDP, 2020–24"),
        rows=[recorded, *(_projected_row(path, run) for path, run in runs.items())],
        strong_rows=(0,),
        footnote="Cumulative UK deaths to the Sunday that ends each year’s last week. GDP is the "
        "five-year average against 2019. Sources: The Economist, from Johns Hopkins University "
        "and Our World in Data; World Bank. Both CC BY 4.0.",
        width="full",
    )


def headline() -> str:
    toll = COUNT.show(outturn().deaths_by(_YEAR_ENDS[-1]))
    return (
        f"The UK recorded {toll} COVID-19 deaths in 2020–22. It followed none of these policies, "
        "so that toll cannot test them"
    )


def blocks(result: SideBySideResult) -> list[Block]:
    cautions = [Point(text) for text in _CAUTIONS]
    return [
        _deaths_chart(result),
        _table(result),
        _gdp_chart(result),
        Note(name="no-fair-test", title="Why this is no fair test", points=cautions),
    ]
