"""Turns a scenario's result into the page's Report."""

from layouts.content.comparison import Comparison, Metric
from layouts.content.metrics import Later
from layouts.content.report import KeyFigure, LazyBlocks, Report
from layouts.two_cohort import charts, tables, wording
from layouts.two_cohort.break_evens import turning_point
from layouts.two_cohort.elsewhere import planner_note
from layouts.two_cohort.headline import basis, headline
from layouts.two_cohort.warnings import assumptions, warnings
from layouts.words import formats
from models.two_cohort import MODEL, TwoCohortResult
from models.two_cohort.futures import deaths_range

METRICS = {
    "deaths": Metric(
        "Deaths",
        formats.COUNT,
        "deaths",
        later=Later(lambda result: result.eventual_deaths, "once later deaths are counted"),
    ),
    "peak_inpatients": Metric("Peak in-patients", formats.COUNT, "in-patients at the peak"),
    "days_over_beds": Metric("Days over the spare beds", tables.DAYS, "days over the beds"),
    "infected_share": Metric("Share infected", formats.PORTION),
    "gdp_shortfall": Metric("UK GDP shortfall over five years", formats.FINE_PERCENT),
    "output_lost": Metric("UK output lost over five years", formats.MONEY),
    "net_life_years_lost": Metric("Net UK years of life lost", formats.COUNT, "years of life lost"),
    "net_lifetimes_lost": Metric(
        "Net UK years of life lost, in the paper’s units of 42", formats.COUNT
    ),
}


def report(comparison: Comparison[TwoCohortResult]) -> Report:
    caveat, *limits = assumptions(comparison)
    return Report(
        headline=headline(comparison),
        basis=basis(comparison),
        caveat=caveat,
        limits=limits,
        key_figures=_key_figures(comparison),
        blocks=_blocks(comparison),
        warnings=warnings(comparison),
    )


def _key_figures(comparison: Comparison[TwoCohortResult]) -> list[KeyFigure]:
    result, p = comparison.result, comparison.result.parameters
    where = f" {wording.in_place(p)}" if wording.is_named(p) else ""
    if balance := result.balance:
        size = formats.money(abs(balance.output_lost), 2)
        second = comparison.key_figure(
            "gdp_shortfall",
            f"Fall in UK GDP, {wording.period(balance.years)}",
            f"{size} {'below' if balance.shortfall >= 0 else 'above'} 2019’s level, in all",
        )
    else:
        people = f"Of {formats.count(p.population)} people"
        second = comparison.key_figure("infected_share", "People infected", people)
    peak = f"On {formats.day(result.peak_date)}" if result.peak_inpatients >= 0.5 else ""
    beds = f"With {formats.exactly(p.spare_beds, 'bed')}{where}"
    if not p.is_england and p.spare_beds == MODEL.defaults.spare_beds:
        beds = f"With the paper’s {p.spare_beds:,} beds"
    return [
        comparison.key_figure("deaths", f"Deaths{where}", _deaths_note(result)),
        second,
        comparison.key_figure("peak_inpatients", "Patients at the peak", peak),
        comparison.key_figure("days_over_beds", "Days short of beds", beds),
    ]


def _deaths_note(result: TwoCohortResult) -> str:
    if not (deaths := deaths_range(result)):
        return ""
    low, high = (formats.count(each) for each in deaths)
    return "" if low == high else f"Equally good fits: {low} to {high}"


def _blocks(comparison: Comparison[TwoCohortResult]) -> LazyBlocks:
    result, balance = comparison.result, comparison.result.balance
    if balance is None:
        return LazyBlocks(
            {
                "inpatients": lambda: charts.inpatients_chart(comparison),
                "waves": lambda: tables.waves_table(result, "wide"),
                "planner": lambda: planner_note(result.parameters),
                "deaths": lambda: charts.deaths_chart(comparison),
                "daily-cases": lambda: charts.cases_chart(comparison),
                "immunity": lambda: charts.immunity_chart(comparison),
            }
        )
    return LazyBlocks(
        {
            "inpatients": lambda: charts.inpatients_chart(comparison),
            "balance": lambda: tables.balance_table(comparison, balance),
            "turning-point": lambda: turning_point(result, balance),
            "gdp": lambda: charts.gdp_chart(comparison, balance),
            "deaths": lambda: charts.deaths_chart(comparison),
            "daily-cases": lambda: charts.cases_chart(comparison),
            "immunity": lambda: charts.immunity_chart(comparison),
            "waves": lambda: tables.waves_table(result, "full"),
            "gdp-by-year": lambda: tables.gdp_table(balance),
        }
    )
