"""The figures that the paper prints, each beside the way to compute it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import cache, partial

import numpy as np
from scipy.optimize import brentq

from models.analysis.economics import PLEX_YEARS, life_shortening, recession_years_lost
from models.core.published import Absolute, Between, PublishedFigure, Relative
from models.core.units import Duration, Unit
from models.two_cohort.economy import WEEKS_A_YEAR, Balance, weigh
from models.two_cohort.england import fit_england
from models.two_cohort.parameters import FIRST_CASE
from models.two_cohort.presets import EXTENDED, PRESETS, table_title
from models.two_cohort.simulation import TwoCohortResult, simulate

_EASED = 117
"""The day on which the first easing is complete, and so the second wave begins."""
_POINT = Absolute(0.01)

_TABLES = {
    "1-i": (359_061, 16_516, 60_775, 3_477_699, 172_146),
    "1-ii": (358_969, 17_027, 47_983, 3_546_533, 175_553),
    "1-iii": (358_790, 26_326, 133_096, 4_633_144, 229_341),
    "2-i": (359_061, 42_635, 155_153, 5_260_884, 260_414),
    "2-ii": (359_061, 2_553, 9_442, 1_131_339, 56_001),
    "3-i": (716_894, 2_059, 5_966, 713_162, 35_302),
    "3-ii": (239_296, 22_848, 95_540, 4_968_418, 245_937),
    "4-i": (358_973, 10_134, 37_843, 2_587_447, 128_079),
    "4-ii": (358_825, 26_526, 138_194, 4_653_197, 230_333),
}
_COLUMNS: dict[str, Callable[[TwoCohortResult], float]] = {
    "infected by 10 April": lambda r: _infected_by(r, date(2020, 4, 10)) * r.parameters.population,
    "second wave’s peak daily cases": lambda r: float(r.daily_cases[_EASED:].max()),
    "second wave’s peak in-patients": lambda r: float(r.inpatients[_EASED - 1 :].max()),
    "positive tests": lambda r: r.deaths / r.parameters.deaths_per_case,
    "deaths": lambda r: r.deaths,
}
_TOLERANCES = (0.08, 0.025, 0.025, 0.015, 0.015)
_SLOW_WAVE_TOLERANCES = (0.08, 0.06, 0.06, 0.04, 0.04)
_INFERRED = (
    "Some of this table’s inputs are illegible in our copy and were inferred from its outputs, "
    "so this is not a fully independent check."
)
_NOTES = {
    ("1-i", "infected by 10 April"): "Rounding the printed inputs can move this by up to 8%.",
    ("1-iii", "infected by 10 April"): "The last digit is illegible in our copy.",
    ("1-iii", "deaths"): "The table reads 229,915, but its other rows give 229,341.",
    ("2-ii", "deaths"): "Our copy reads 36,001, but the text and the other rows give 56,001.",
}

_WEEKLY_DISTANCING = (
    6 + 0.97 + 0.9 + 0.83 + 31 * 0.8,
    31 * 0.8 + 21 * 0.47,
    52 * 0.47,
    9 * 0.47,
    0.0,
)
"""Appendix C's weeks of distancing, added up for each year."""
_ROUNDED_SHORTFALL = 0.13


@cache
def _run(table: str = "") -> TwoCohortResult:
    return simulate(PRESETS[f"table-{table}"].parameters if table else EXTENDED)


def _infected_by(result: TwoCohortResult, when: date) -> float:
    return float(result.infected_share[(when - FIRST_CASE).days])


def _lifetimes(table: str) -> float:
    return _run(table).deaths * EXTENDED.years_per_death / PLEX_YEARS


def _weekly() -> Balance:
    return weigh(EXTENDED, np.array(_WEEKLY_DISTANCING) / WEEKS_A_YEAR, _run().deaths)


def _daily() -> Balance:
    balance = _run().balance
    assert balance is not None
    return balance


def _rounded() -> Balance:
    """The balance as the paper works it out, from a shortfall rounded to 13%."""
    lost = recession_years_lost(EXTENDED, EXTENDED.uk_population, _ROUNDED_SHORTFALL)
    return replace(_weekly(), shortfall=_ROUNDED_SHORTFALL, lost_to_recession=lost)


@cache
def _fit_error() -> float:
    return fit_england(EXTENDED).rmse


def _base_case_date(find: Callable[[np.ndarray], np.intp], after: int) -> date:
    return _run("1-i").date_of(after + int(find(_run("1-i").daily_cases[after:])))


def _from_table(table: str, column: str) -> float:
    return _COLUMNS[column](_run(table))


def _tables() -> Iterator[PublishedFigure]:
    for table, values in _TABLES.items():
        tolerances = _SLOW_WAVE_TOLERANCES if table == "2-ii" else _TOLERANCES
        inferred = _INFERRED if table in ("1-ii", "1-iii", "3-i") else ""
        for column, value, tolerance in zip(_COLUMNS, values, tolerances, strict=True):
            yield PublishedFigure(
                f"Scenario {table_title(table).removeprefix('Table ')}: {column}",
                table_title(table),
                value,
                Relative(tolerance),
                partial(_from_table, table, column),
                note=f"{_NOTES.get((table, column), '')} {inferred}".strip(),
            )


def _epidemic() -> Iterator[PublishedFigure]:
    yield PublishedFigure(
        "Error of the fit to England’s cases", "Section 5.1.1", 212, Absolute(2), _fit_error,
        unit="cases a day", printed_as="just under 212",
        note="From a new fit. The printed parameters are rounded, and fit a little less well.",
    )  # fmt: skip
    yield PublishedFigure(
        "Base case: first peak in cases", "Section 5.1.1", date(2020, 4, 6),
        Between(date(2020, 4, 4), date(2020, 4, 7)),
        lambda: _base_case_date(lambda cases: cases[:_EASED].argmax(), 0),
        printed_as="5 or 6 April 2020",
    )  # fmt: skip
    yield PublishedFigure(
        "Base case: second peak in cases", "Section 5.1.1", date(2020, 10, 31), Absolute(14),
        lambda: _base_case_date(np.argmax, _EASED), printed_as="the end of October 2020",
    )  # fmt: skip
    yield PublishedFigure(
        "Base case: under 100 cases a day", "Section 5.1.1", date(2021, 10, 15), Absolute(14),
        lambda: _base_case_date(lambda cases: np.argmax(cases < 100), _EASED),
        printed_as="the middle of October 2021",
    )  # fmt: skip
    for when, share, words in (
        (date(2021, 7, 31), 0.31, ""),
        (date(2023, 2, 28), 0.51, ""),
        (date(2024, 12, 31), 2 / 3, "two thirds"),
    ):
        yield PublishedFigure(
            f"Extended case: infected by {when:%B %Y}", "Section 6", share, _POINT,
            partial(lambda when: _infected_by(_run(), when), when), Unit.SHARE, words,
        )  # fmt: skip
    for wave, later, earlier in ((2, "third", "second"), (3, "fourth", "third")):
        yield PublishedFigure(
            f"Extended case: {later} peak as a share of the {earlier}", "Section 6", 1,
            Between(0, 1), partial(_peak_ratio, wave), unit=Unit.SHARE, printed_as="smaller",
        )  # fmt: skip
    yield PublishedFigure(
        "Extended case: deaths in England", "Section 6", 366_000, Relative(0.01),
        lambda: _run().deaths,
    )  # fmt: skip
    yield PublishedFigure(
        "Extended case: deaths in the UK", "Section 6", 438_000, Relative(0.01),
        lambda: _daily().uk_deaths,
    )  # fmt: skip


def _peak_ratio(wave: int) -> float:
    waves = _run().waves()
    return waves[wave].peak_daily_cases / waves[wave - 1].peak_daily_cases


def _output(
    basis: str, balance: Callable[[], Balance], weeks: float, points: float
) -> Iterator[PublishedFigure]:
    for year, output in enumerate((39.61, 39.17, 42.96, 50.43)):
        yield PublishedFigure(
            f"Output in {2020 + year}, {basis}", "Appendix C", output, Absolute(weeks),
            partial(lambda year: float(balance().output[year]), year), unit="normal weeks",
        )  # fmt: skip
    yield PublishedFigure(
        f"Fall in GDP in 2020, {basis}", "Section 7", 0.235, Absolute(points),
        lambda: -float(balance().growth[0]), unit=Unit.SHARE,
    )  # fmt: skip


def _economy() -> Iterator[PublishedFigure]:
    yield PublishedFigure(
        "Change in output under lockdown", "Equation C.19", -0.37, Absolute(0.005),
        lambda: brentq(lambda h: 11.92 * h / (13 + h) + 0.35, -1, 0), unit=Unit.SHARE,
    )  # fmt: skip
    yield from _output("from the paper’s weekly table", _weekly, 0.01, 0.001)
    yield from _output("day by day as on this page", _daily, 0.15, 0.002)
    for year, growth in enumerate((-0.011, 0.097, 0.174, 0.031), start=1):
        yield PublishedFigure(
            f"Growth in {2020 + year}, from the paper’s weekly table", "Appendix C", growth,
            Absolute(0.001), partial(lambda year: float(_weekly().growth[year]), year), Unit.SHARE,
        )  # fmt: skip
    yield PublishedFigure(
        "Average GDP shortfall, 2020–24", "Section 7", 0.13, Absolute(0.005),
        lambda: _weekly().shortfall, unit=Unit.SHARE,
    )  # fmt: skip


def _lives(basis: str, balance: Callable[[], Balance], share: float) -> Iterator[PublishedFigure]:
    yield PublishedFigure(
        f"Life expectancy lost, {basis}", "Section 7", 0.52, Relative(share),
        lambda: life_shortening(
            balance().shortfall, EXTENDED.risk_aversion, EXTENDED.life_expectancy
        ),
        unit=Duration.YEARS,
    )  # fmt: skip
    yield PublishedFigure(
        f"Lost to the recession, {basis}", "Section 7", 830_000, Relative(share),
        lambda: balance().lost_to_recession / PLEX_YEARS, unit="average lifetimes",
    )  # fmt: skip
    yield PublishedFigure(
        f"Net loss, {basis}", "Section 7", 675_000, Relative(share),
        lambda: balance().net_lifetimes_lost, unit="average lifetimes",
    )  # fmt: skip


def _balance() -> Iterator[PublishedFigure]:
    for figure, value, name in (
        ("Lost to the virus in the UK", 125_000, "lost_to_virus"),
        ("Lost to the virus if nothing is done", 280_000, "lost_if_unchecked"),
        ("Saved from the virus", 155_000, "saved"),
    ):
        yield PublishedFigure(
            figure, "Section 7", value, Relative(0.01),
            partial(lambda name: getattr(_daily(), name) / PLEX_YEARS, name), "average lifetimes",
        )  # fmt: skip
    yield from _lives("with the shortfall rounded to 13%", _rounded, 0.01)
    yield from _lives("unrounded as on this page", _daily, 0.04)


def _slips() -> Iterator[PublishedFigure]:
    """Statements that the paper's own tables contradict."""
    lifetimes = "average lifetimes"
    yield PublishedFigure(
        "Scenario 1(iii): life lost beyond the base case", "Section 5.1.1", 15_000, Relative(0.015),
        lambda: _lifetimes("1-iii") - _lifetimes("1-i"), lifetimes,
        fails_because="The paper’s own tables differ by 16,300.",
    )  # fmt: skip
    yield PublishedFigure(
        "Scenario 2(i): share infected", "Section 5.1.2", 0.46, Relative(0.015),
        lambda: float(_run("2-i").infected_share[-1]), Unit.SHARE,
        fails_because="The paper’s own table has 26.3 million of 56 million, which is 47%.",
    )  # fmt: skip
    yield PublishedFigure(
        "Scenario 2(ii): share infected", "Section 5.1.2", 0.05, Relative(0.04),
        lambda: float(_run("2-ii").infected_share[-1]), Unit.SHARE,
        fails_because="The paper’s own 1,131,339 positive tests mean that 10.1% were infected.",
    )  # fmt: skip
    yield PublishedFigure(
        "Scenario 2(ii): life lost", "Table 2(ii)", 18_000, Relative(0.04),
        lambda: _lifetimes("2-ii"), lifetimes,
        fails_because="The paper’s own 56,000 deaths, at 12 years each, make 16,000.",
    )  # fmt: skip
    yield PublishedFigure(
        "Scenario 3(i): life lost", "Section 5.1.3", 7_000, Relative(0.015),
        lambda: _lifetimes("3-i"), lifetimes,
        fails_because="The text disagrees with its own table, whose 10,086 is right.",
    )  # fmt: skip


PUBLISHED = (*_epidemic(), *_economy(), *_balance(), *_tables(), *_slips())
