"""The planner's names for its models, figures, places and spans of time."""

from collections.abc import Iterable
from functools import lru_cache
from statistics import fmean

from layouts.content.charts import NAVY, PLUM, TEAL
from layouts.content.comparison import Metric
from layouts.content.spreads import Spread
from layouts.words import formats
from layouts.words.formats import COUNT, SMALL_PERCENT, Format, money_format
from layouts.words.ranges import money_span, rough, span
from models.plan import FULL_DAYS, MODELS, PlanParameters, PlanResult

COLOURS = dict(zip(MODELS, (NAVY, TEAL, PLUM), strict=True))
WHERE = {name: f"in the {each.label.lower()}" for name, each in MODELS.items()}
"""Each model, as it follows a finding in a sentence."""

PER_PERSON = Format("significant", 2, "0.00")
DAYS_IN_A_MONTH = 365.25 / 12
_STRAY = 0.05
_SHORT_PLACES = {"GBR": "the UK", "USA": "the US"}


def credited(model: str) -> str:
    return f"{MODELS[model].label} (after {MODELS[model].author})"


def figures(result: PlanResult, name: str) -> list[float]:
    """One figure of a run, from each model."""
    return [getattr(run, name) for run in result.runs.values()]


def mean_of(result: PlanResult, name: str) -> float:
    return fmean(figures(result, name))


def is_fitted(result: PlanResult) -> bool:
    """Whether it is shown through the one model that was fitted to 2020."""
    return len(result.runs) == 1


def deaths_match_infections(result: PlanResult) -> bool:
    """Whether the deaths counted are those of the infections counted, so that a ratio is fair."""
    people = result.world.population
    return all(
        run.deaths_left_out + run.late_death_share * run.deaths <= _STRAY * run.deaths
        and run.infected_before_share * people <= _STRAY * run.infections
        for run in result.runs.values()
    ) and bool(round(max(figures(result, "deaths"))))


def money(result: PlanResult, values: Iterable[float], figures: int = 3) -> str:
    """Sums of no less than zero. With no known income, only their share of GDP means anything."""
    if result.parameters.income_is_known:
        return money_span(values, result.world.country.symbol, figures)
    shares = [value / result.world.annual_output for value in values]
    return f"{span(shares, small_share)} of a year’s GDP"


def small_share(share: float) -> str:
    return formats.significant_percent(share, 2)


def sums_format(parameters: PlanParameters) -> Format:
    """For a table's cells, which files hold as money whatever they show."""
    sums = money_format(parameters.place.symbol)
    if parameters.income_is_known:
        return sums
    per_cent = parameters.world.annual_output / 100
    return Format("significant", 2, sums.spreadsheet, suffix="% of GDP", per=per_cent)


def on_an_axis(parameters: PlanParameters) -> tuple[float, Format, str]:
    """What a chart divides sums by, how it writes them, and what its subtitle adds."""
    if parameters.income_is_known:
        return 1.0, sums_format(parameters), ""
    return parameters.world.annual_output, SMALL_PERCENT, ", as a share of a year’s GDP"


def life_year_price(parameters: PlanParameters, multiple: float | None = None) -> str:
    """The reader's value of a life year, or another multiple of GDP a head."""
    multiple = multiple or parameters.life_year_multiple
    if not parameters.income_is_known:
        return f"{formats.significant(multiple, 2)} times GDP a head"
    return f"{parameters.place.symbol}{rough(multiple * parameters.gdp_per_head)}"


def metrics_for(parameters: PlanParameters) -> dict[str, Metric]:
    return _metrics(sums_format(parameters))


@lru_cache(maxsize=8)
def _metrics(sums: Format) -> dict[str, Metric]:
    kinds = {
        "deaths": ("Deaths", COUNT, "deaths"),
        "life_years_lost": ("Life years lost", COUNT, "life years lost"),
        "infected_share": ("Infections per person", PER_PERSON, ""),
        "peak_inpatients": ("Peak patients in hospital", COUNT, "patients at the peak"),
        "days_over_beds": ("Days over the spare beds", COUNT, "days over the beds"),
        "lockdown_days": ("Equivalent days of full lockdown", COUNT, ""),
        "output_lost": ("Output lost", sums, "of output lost"),
        "total_cost": ("Total cost", sums, "of total cost"),
        "deaths_put_off": ("Deaths only put off", COUNT, "deaths put off"),
        "cost_put_off": ("Cost only put off", sums, "of cost put off"),
        "school_days_lost": ("School days lost by each pupil", COUNT, "school days lost"),
        "schooling_cost": ("Cost of lost schooling", sums, "of schooling lost"),
        "illness_years": ("Healthy years lost to illness", COUNT, ""),
        "wellbeing_years": ("Years of wellbeing lost", COUNT, ""),
        "money_cost": ("Money lost", sums, "of money lost"),
    }
    means = {
        name: Metric(
            f"{label} (mean of the models)",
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
    return f"by {last_day(parameters)}"


def last_day(parameters: PlanParameters) -> str:
    return formats.day(parameters.date_of(parameters.count_days - 1))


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
