"""The planner's names for its models, figures, places and spans of time."""

from collections.abc import Iterable
from functools import cache

from layouts.content.charts import NAVY, PLUM, TEAL
from layouts.content.comparison import Metric
from layouts.content.spreads import Spread
from layouts.words import formats
from layouts.words.formats import COUNT, PERCENT, money_format
from layouts.words.ranges import money_span, rough, span
from models.plan import FULL_DAYS, MODELS, PlanParameters, PlanResult

COLOURS = dict(zip(MODELS, (NAVY, TEAL, PLUM), strict=True))
WHERE = {
    "mixed": "where everyone mixes alike",
    "ages": "where ages mix differently",
    "doses": "where doses add up",
}
"""Each model, as it follows a finding in a sentence."""

DAYS_IN_A_MONTH = 365.25 / 12
_STRAY = 0.05
_SHORT_PLACES = {"GBR": "the UK", "USA": "the US"}


def credited(model: str) -> str:
    return f"{MODELS[model].label} (after {MODELS[model].author})"


def figures(result: PlanResult, name: str) -> list[float]:
    """One figure of a run, from each model."""
    return [getattr(run, name) for run in result.runs.values()]


def deaths_match_infections(result: PlanResult) -> bool:
    """Whether the deaths counted are those of the infections counted, so that a ratio is fair."""
    people = result.world.population
    return all(
        run.deaths_left_out + run.late_death_share * run.deaths <= _STRAY * run.deaths
        and run.infected_before_share * people <= _STRAY * run.infections
        for run in result.runs.values()
    ) and bool(round(max(figures(result, "deaths"))))


def money(result: PlanResult, values: Iterable[float], figures: int = 3) -> str:
    return money_span(values, result.world.country.symbol, figures)


def life_year_price(parameters: PlanParameters, multiple: float | None = None) -> str:
    """As a sum of money: the reader's value of a life year, or another multiple of GDP a head."""
    price = (multiple or parameters.life_year_multiple) * parameters.gdp_per_head
    return f"{parameters.world.country.symbol}{rough(price)}"


def metrics_for(parameters: PlanParameters) -> dict[str, Metric]:
    return _metrics(parameters.world.country.symbol)


@cache
def _metrics(symbol: str) -> dict[str, Metric]:
    sums = money_format(symbol)
    kinds = {
        "deaths": ("Deaths", COUNT, "deaths"),
        "life_years_lost": ("Life years lost", COUNT, "life years lost"),
        "infected_share": ("Share infected", PERCENT, ""),
        "peak_inpatients": ("Peak patients in hospital", COUNT, "patients at the peak"),
        "days_over_beds": ("Days over the spare beds", COUNT, "days over the beds"),
        "lockdown_days": ("Rules, as days of full lockdown", COUNT, "days of lockdown"),
        "output_lost": ("Output lost", sums, "of output lost"),
        "total_cost": ("Total cost", sums, "of total cost"),
    }
    means = {
        name: Metric(
            f"{label} (mean of three models)",
            form,
            noun and f"{noun} on average",
            spread=Spread(label, noun, [f"{name}_{model}" for model in MODELS]),
        )
        for name, (label, form, noun) in kinds.items()
    }
    return means | {
        f"{name}_{model}": Metric(f"{label} {WHERE[model]}", form)
        for name, (label, form, _) in kinds.items()
        for model in MODELS
    }


def place(parameters: PlanParameters) -> str:
    """Follows "in". A population that the reader has set is no longer the country."""
    country = parameters.world.country
    name = _SHORT_PLACES.get(country.code, country.in_sentence)
    if "population" in parameters.following:
        return name
    return f"a population of {rough(parameters.population)} like that of {name}"


def period(parameters: PlanParameters) -> str:
    if parameters.count_days == FULL_DAYS:
        return "over three years"
    return f"by {formats.day(parameters.date_of(parameters.count_days - 1))}"


def duration(days: Iterable[float]) -> str:
    """One length of time or several, in the unit that suits the longest: "14 to 16 months"."""
    lengths = list(days)
    unit, size = ("month", DAYS_IN_A_MONTH) if max(lengths) > 91 else ("day", 1)
    if unit == "day" and min(lengths) >= 14 and not any(each % 7 for each in lengths):
        unit, size = "week", 7
    # A few weeks would round to "0 months".
    if any(0 < each < size / 2 for each in lengths):
        unit, size = "day", 1
    text = span([each / size for each in lengths], formats.count)
    return f"{text} {formats.noun_for(text, unit)}"


def in_models(number: int) -> str:
    return {0: "no model", 1: "one model", 2: "two models", 3: "all three models"}[number]
