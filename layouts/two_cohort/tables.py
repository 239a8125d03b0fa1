"""The balance of life, the epidemic wave by wave, and GDP by year."""

from collections.abc import Callable
from statistics import fmean

from layouts.content.charts import Width
from layouts.content.comparison import Comparison
from layouts.content.report import Cell, Table, cell, date_cell
from layouts.two_cohort import wording
from layouts.words import formats
from layouts.words.formats import COUNT, FINE_PERCENT, MONEY, PORTION
from models.analysis.economics import SECOND_WORLD_WAR_YEARS
from models.places.outturn import outturn
from models.two_cohort import TwoCohortResult
from models.two_cohort.economy import GDP_IN_2019, Balance

DAYS = formats.decimals(0)


def balance_table(comparison: Comparison[TwoCohortResult], balance: Balance) -> Table:
    compared = [(comparison.label, balance)] + [
        (other.name, other.result.balance)
        for other, _ in comparison.others()
        if other.result.balance
    ]

    def row(label: str, figure: Callable[[Balance], float]) -> list[str | Cell]:
        return [label, *(cell(figure(each), COUNT) for _, each in compared)]

    gains = any(each.net_loss < 0 for _, each in compared)
    recorded = outturn().gdp_shortfall
    return Table(
        name="balance",
        title="The balance of life against doing nothing",
        columns=[
            f"UK years of life, {wording.period(balance.years)}",
            *(name for name, _ in compared),
        ],
        rows=[
            row("Lost to the recession", lambda each: each.lost_to_recession),
            row("Saved from the virus", lambda each: each.saved),
            row(f"Net loss{' (a minus is a gain)' if gains else ''}", lambda each: each.net_loss),
            row(
                "Saved, against this model’s own unchecked epidemic",
                lambda each: each.saved_here,
            ),
        ],
        strong_rows=[2],
        footnote="Thomas borrows the toll of doing nothing from his earlier paper, so it does not "
        "follow how fast you make the virus spread. Recorded GDP in 2020–24, with vaccines, "
        f"averaged only {formats.percent(recorded, 1)} below 2019’s. The Second World War cost the "
        f"UK about {formats.count(SECOND_WORLD_WAR_YEARS)} years of life.",
        width="wide",
    )


def waves_table(
    result: TwoCohortResult, width: Width, title: str = "Wave by wave", name: str = "waves"
) -> Table:
    waves = result.waves()
    rows: list[list[str | Cell]] = [
        [
            f"{number}{' (still rising)' if wave.still_rising else ''}",
            date_cell(wave.peak_date),
            cell(wave.peak_inpatients, COUNT),
            cell(wave.peak_daily_cases, COUNT),
            cell(wave.days_over_beds, DAYS),
            cell(wave.deaths, COUNT),
            cell(wave.infected_share, PORTION),
        ]
        for number, wave in enumerate(waves, start=1)
    ]
    rows.append(
        [
            "All",
            date_cell(result.peak_date),
            cell(result.peak_inpatients, COUNT),
            cell(result.daily_cases.max(), COUNT),
            cell(result.summary["days_over_beds"], DAYS),
            cell(result.deaths, COUNT),
            cell(result.infected_share[-1], PORTION),
        ]
    )
    p = result.parameters
    return Table(
        name=name,
        title=title,
        columns=[
            *("Wave", "Hospital peak", "Peak in-patients", "Peak daily cases"),
            *("Days over beds", "Deaths", "Infected so far"),
        ],
        rows=rows,
        strong_rows=[-1],
        footnote=f"Counted {wording.in_place(p)} to {wording.closing(p.count_until)}. "
        "A wave ends where hospital demand is at its lowest.",
        width=width,
    )


def gdp_table(balance: Balance) -> Table:
    recorded = [outturn().gdp.get(year) for year in balance.years]
    known = [change for change in recorded if change is not None]
    rows: list[list[str | Cell]] = [
        [
            str(year),
            cell(GDP_IN_2019 * (1 + change), MONEY),
            cell(growth, FINE_PERCENT),
            cell(change, FINE_PERCENT),
            cell(actual, FINE_PERCENT),
        ]
        for year, change, growth, actual in zip(
            balance.years, balance.against_2019, balance.growth, recorded, strict=True
        )
    ]
    rows.append(
        [
            "Average",
            cell(GDP_IN_2019 * (1 - balance.shortfall), MONEY),
            cell(None, FINE_PERCENT),
            cell(-balance.shortfall, FINE_PERCENT),
            cell(fmean(known) if known == recorded else None, FINE_PERCENT),
        ]
    )
    return Table(
        name="gdp-by-year",
        title="UK GDP by year",
        columns=["Year", "Output", "Growth", "Against 2019", "Recorded, against 2019"],
        rows=rows,
        strong_rows=[-1],
        footnote="Output is at 2019 prices. The recorded figures are the World Bank’s, and are no "
        "fair test: the UK had further lockdowns, new variants and vaccines.",
        width="full",
    )
