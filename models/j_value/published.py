"""The figures that Thomas prints, each beside the calculation that should give it."""

from collections.abc import Callable
from datetime import date
from functools import cache
from operator import attrgetter

from models.core.published import Absolute, PublishedFigure, Relative
from models.core.units import Duration, Unit
from models.j_value.epidemic import day_number
from models.j_value.mortality import severity
from models.j_value.simulation import JValueResult, Outcome, option_parameters, simulate
from models.j_value.timing import best_timing

_LONG_TAIL = (
    "After vaccination and reopening, each case still infects 0.96 others, so infections fade "
    "slowly. Keeping some restrictions would close the gap, but the paper describes none."
)
_QUANTITIES = {
    "infected": ("people infected", ""),
    "deaths": ("deaths", ""),
    "life_years_lost": ("life years lost", ""),
    "life_years_saved": ("life years saved", ""),
    "justified_spend": ("justified spending", Unit.POUNDS),
}


@cache
def _papers_case() -> JValueResult:
    return simulate(option_parameters(1))


def _option(number: int) -> Outcome:
    return _papers_case().options[number]


@cache
def _best_start(number: int) -> date:
    timing = best_timing(option_parameters(number))
    assert timing is not None
    return timing.best


def _gdp_limit() -> float:
    limit = _option(4).counted.gdp_limit
    assert limit is not None
    return limit


def _total(
    number: int, name: str, place: str, value: float, share: float, note: str = "", fails: str = ""
) -> PublishedFigure:
    words, unit = _QUANTITIES[name]
    read: Callable[[Outcome], float] = attrgetter(f"counted.{name}")
    return PublishedFigure(
        f"Option {number}: {words}",
        place,
        value,
        Relative(share),
        lambda: read(_option(number)),
        unit,
        note=note,
        fails_because=fails,
    )


def _rates(
    table: str, place: str, fatality: float, years: float, note: str
) -> list[PublishedFigure]:
    return [
        PublishedFigure(
            f"Hospitals {table}: share of the infected who die",
            place,
            fatality,
            Relative(0.02),
            lambda: severity(table).deaths,
            Unit.SHARE,
        ),
        PublishedFigure(
            f"Hospitals {table}: life lost per death",
            place,
            years,
            Relative(0.02),
            lambda: severity(table).years / severity(table).deaths,
            Duration.YEARS,
            note=note,
        ),
    ]


PUBLISHED = (
    PublishedFigure(
        "Option 0: most people infectious at once",
        "Section 4",
        14.2e6,
        Relative(0.01),
        lambda: _option(0).peak_infectious,
    ),
    PublishedFigure(
        "Option 0: date of the peak",
        "Section 4",
        date(2020, 6, 3),
        Absolute(1),
        lambda: _option(0).peak_date,
    ),
    PublishedFigure(
        "Option 0: people infected by the peak",
        "Section 4",
        38.5e6,
        Relative(0.01),
        lambda: _option(0).infected_at_peak,
    ),
    _total(0, "infected", "Section 4", 58.4e6, 0.005),
    *_rates("coping", "Section 4", 0.0099, 14.6, ""),
    PublishedFigure(
        "Option 0 with hospitals coping: deaths",
        "Section 4",
        573_000,
        Relative(0.02),
        lambda: _option(0).counted.infected * severity("coping").deaths,
    ),
    PublishedFigure(
        "Option 0 with hospitals coping: life years lost",
        "Section 4",
        8.4e6,
        Relative(0.02),
        lambda: _option(0).counted.infected * severity("coping").years,
    ),
    *_rates("overwhelmed", "Section 5.1", 0.017, 16.86, "Implied by the paper’s years and deaths."),
    _total(0, "deaths", "Section 5.1", 990_000, 0.02),
    _total(0, "life_years_lost", "Table 4", 16_688_465, 0.02),
    PublishedFigure(
        "Option 1: best day to start",
        "Section 5.2",
        date(2020, 5, 25),
        Absolute(2),
        lambda: _best_start(1),
    ),
    PublishedFigure(
        "Option 1: fall in the peak",
        "Section 5.2",
        3e6,
        Absolute(0.7e6),
        lambda: _option(0).peak_infectious - _option(1).peak_infectious,
        printed_as="about 3 million",
        note="Starting one day later, on 26 May, gives 3.0 million.",
    ),
    _total(1, "infected", "Section 5.2", 38.7e6, 0.02),
    _total(1, "deaths", "Section 5.2", 656_000, 0.03),
    _total(1, "life_years_lost", "Table 4", 11_070_054, 0.03),
    _total(1, "life_years_saved", "Table 4", 5_618_411, 0.02),
    _total(1, "justified_spend", "Table 4", 1395e9, 0.02),
    PublishedFigure(
        "Option 2: people infected by the end of lockdown",
        "Section 5.3",
        1.1e6,
        Relative(0.03),
        lambda: float(_option(2).cumulative_infected[day_number(date(2021, 3, 30))]),
    ),
    _total(2, "life_years_lost", "Table 4", 16_611_972, 0.02),
    _total(2, "life_years_saved", "Table 4", 76_493, 0.04),
    _total(2, "justified_spend", "Table 4", 19e9, 0.04),
    PublishedFigure(
        "Option 3: best day to start the second lockdown",
        "Section 5.4",
        date(2021, 5, 15),
        Absolute(2),
        lambda: _best_start(3),
    ),
    _total(3, "infected", "Section 5.4", 38.4e6, 0.02),
    _total(3, "deaths", "Section 5.4", 368_000, 0.03),
    _total(3, "life_years_lost", "Table 4", 5_371_312, 0.03),
    _total(3, "life_years_saved", "Table 4", 11_317_153, 0.02),
    _total(
        3,
        "justified_spend",
        "Table 4",
        2817e9,
        0.02,
        note="The paper’s own years saved and value of a life year multiply to £2,809 billion.",
    ),
    _total(4, "infected", "Section 5.5", 1.3e6, 0.02, fails=_LONG_TAIL),
    _total(
        4,
        "deaths",
        "Section 5.5",
        13_000,
        0.03,
        fails="It follows from the extra infections. The paper’s claim of fewer deaths than in "
        "an average influenza year (17,000, for England alone) then no longer holds.",
    ),
    _total(
        4,
        "life_years_lost",
        "Table 4",
        188_578,
        0.03,
        fails="It follows from the extra infections. The gap is small beside the years saved.",
    ),
    _total(4, "life_years_saved", "Table 4", 16_499_887, 0.02),
    _total(4, "justified_spend", "Table 4", 4095e9, 0.02),
    PublishedFigure(
        "Value of a life year",
        "Equation 7",
        248_209,
        Absolute(1),
        lambda: _papers_case().life_year_value,
        Unit.POUNDS,
    ),
    PublishedFigure(
        "Option 4: GDP limit",
        "Equation 13",
        0.064,
        Absolute(0.001),
        _gdp_limit,
        Unit.SHARE,
        note="The paper misprints risk aversion here as 0.25. Its answer needs 0.91.",
    ),
)
