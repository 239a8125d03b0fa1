"""Charts of the epidemic: its course under each option, its early fit, and whom it kills."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import cache

import numpy as np

from layouts.content.charts import (
    GREY,
    NAVY,
    PALETTE,
    PLUM,
    BarChart,
    Level,
    Line,
    LineChart,
    Marker,
    Shade,
)
from layouts.content.comparison import Comparison
from layouts.j_value.cautions import uncounted_deaths
from layouts.j_value.wording import OPTION_LABELS, by_last_day
from layouts.words import formats
from layouts.words.formats import count
from models.core.arrays import Days, Floats
from models.data import dataset
from models.j_value import JValueResult
from models.j_value.epidemic import DATES, RUN_OUT_DAYS, START, day_number
from models.j_value.mortality import severity
from models.j_value.simulation import Outcome
from models.places.ages import AGE_BANDS, share_from_seventy

_OPTION_COLOURS = (PALETTE[4], *PALETTE[1:4], PALETTE[5])


def _days_shown(result: JValueResult) -> int:
    """The days counted, and as many more as it takes to show a wave that comes later."""
    own = result.own
    days = max(len(result.dates), int(own.infectious.argmax()) + 1)
    if uncounted_deaths(own):
        nearly_over = int(np.searchsorted(own.cumulative_infected, 0.95 * own.run_out.infected))
        days = max(days, nearly_over + 30)
    return min(days, RUN_OUT_DAYS)


def _lines(comparison: Comparison[JValueResult], series: Callable[[Outcome], Floats]) -> list[Line]:
    """The reader's line and its comparators, with doing nothing unless one of them shows it."""
    days = _days_shown(comparison.result)
    lines = comparison.lines(lambda each: (DATES[:days], series(each.own)[:days]))
    unchecked = series(comparison.result.options[0])[:days]
    if any(np.array_equal(line.y, unchecked) for line in lines):
        return lines
    return [*lines, Line("If nothing is done", DATES[:days], unchecked, GREY, "thin")]


def _events(result: JValueResult) -> tuple[list[Shade], list[Marker]]:
    policy, count_until = result.own.policy, result.parameters.count_until
    last = START + timedelta(_days_shown(result) - 1)
    shades = [
        Shade("Lockdown", start, min(end, last)) for start, end in policy.lockdowns if start < last
    ]
    markers = [Marker("Counting stops", count_until)] if count_until < last else []
    if policy.vaccinates and policy.vaccine_date and policy.vaccine_date <= last:
        markers.append(Marker("Vaccination", policy.vaccine_date))
    return shades, markers


def infectious_chart(comparison: Comparison[JValueResult]) -> LineChart:
    own = comparison.result.own
    highest = int(own.infectious.argmax())
    peak, when = own.peak_infectious, own.peak_date
    if highest >= len(comparison.result.dates):
        peak, when = float(own.infectious[highest]), START + timedelta(highest)
    verb = "is still rising, at" if highest == RUN_OUT_DAYS - 1 else "peaks at"
    shades, markers = _events(comparison.result)
    return LineChart(
        name="infectious",
        title=f"The epidemic {verb} {formats.plural(peak, 'case')} in {formats.month(when)}",
        subtitle="People infectious at once, UK",
        width="full",
        lines=_lines(comparison, lambda outcome: outcome.infectious),
        shades=shades,
        markers=markers,
    )


def infected_chart(comparison: Comparison[JValueResult]) -> LineChart:
    result = comparison.result
    parameters = result.parameters
    share = result.infected / parameters.population
    caught = formats.percent(share) if 0.01 <= share < 0.995 else count(result.infected)
    shades, markers = _events(result)
    return LineChart(
        name="infected",
        title=f"{caught} of the UK’s people are infected {by_last_day(parameters)}",
        subtitle="Infected so far. Herd immunity stops the virus growing",
        lines=_lines(comparison, lambda outcome: outcome.cumulative_infected),
        shades=shades,
        markers=markers,
        levels=[Level("Herd immunity", parameters.population * (1 - 1 / parameters.r0))],
    )


def options_chart(result: JValueResult) -> LineChart:
    days = len(result.dates)
    peaks = [option.peak_infectious for option in result.options]
    return LineChart(
        name="options-infectious",
        title=f"The paper’s five options peak at {count(min(peaks))} to {count(max(peaks))}",
        subtitle=f"People infectious at once in the UK {by_last_day(result.parameters)}, "
        "on your assumptions",
        width="full",
        lines=[
            Line(label, DATES[:days], option.infectious[:days], colour)
            for label, option, colour in zip(
                OPTION_LABELS, result.options, _OPTION_COLOURS, strict=True
            )
        ],
    )


@cache
def _recorded_cases() -> tuple[Days, Floats]:
    cases = dataset("uk_cases_early")
    days = np.array(cases["date"].tolist(), dtype="datetime64[D]")
    return days, cases["cumulative_cases"].to_numpy(dtype=float)


def early_fit_chart(result: JValueResult) -> LineChart:
    days, recorded = _recorded_cases()
    last: date = days[-1].item()
    modelled = result.own.cumulative_infected[: day_number(last) + 1]
    return LineChart(
        name="early-fit",
        title=f"The model has {count(modelled[-1])} cases by {formats.day(last)}, when "
        f"{recorded[-1]:,.0f} had been recorded",
        subtitle="UK totals. The paper counts every infection as a case",
        lines=[
            Line("Modelled infections", DATES[: len(modelled)], modelled, NAVY),
            Line("Recorded cases", days, recorded, PLUM, "points"),
        ],
        log=True,
    )


def _deaths_by_age(result: JValueResult) -> Floats:
    return result.infected * severity(result.parameters.fatality_table).deaths_by_age


def _years_by_age(result: JValueResult) -> Floats:
    return result.infected * severity(result.parameters.fatality_table).years_by_age


def _age_chart(
    comparison: Comparison[JValueResult],
    name: str,
    noun: str,
    by_age: Callable[[JValueResult], Floats],
) -> BarChart:
    share = formats.percent(share_from_seventy(by_age(comparison.result)))
    return BarChart(
        name=name,
        title=f"People aged 70 and over bear {share} of the {noun}",
        subtitle=f"UK {noun} {by_last_day(comparison.result.parameters)}, by age",
        categories=AGE_BANDS,
        category_label="Age",
        bars=comparison.bars(by_age),
    )


def deaths_by_age_chart(comparison: Comparison[JValueResult]) -> BarChart:
    return _age_chart(comparison, "deaths-by-age", "deaths", _deaths_by_age)


def years_by_age_chart(comparison: Comparison[JValueResult]) -> BarChart:
    return _age_chart(comparison, "life-years-by-age", "years of life lost", _years_by_age)
