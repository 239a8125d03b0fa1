"""How this page names and writes its quantities."""

from layouts.content.comparison import Comparison
from layouts.content.metrics import Later, Metric
from layouts.words import formats
from layouts.words.formats import COUNT, MONEY, Format
from models.j_value import JValueParameters, JValueResult
from models.j_value.simulation import Toll

GDP_FALL = Format("wide", 2, "0.00%", suffix="%", difference=formats.points("wide", 2))
J_VALUE = Format("significant", 3, "0.00")

OPTION_LABELS = (
    "Do nothing",
    "Timed lockdown",
    "Year’s lockdown",
    "Two lockdowns",
    "Await a vaccine",
)

METRICS = {
    "deaths": Metric(
        "UK deaths",
        COUNT,
        "deaths",
        later=Later(lambda result: result.own.run_out.deaths, "over ten years"),
    ),
    "infected": Metric("People infected", COUNT, "people infected"),
    "peak_infectious": Metric("Most people infectious at once", COUNT, "infectious at the peak"),
    "life_years_lost": Metric("Years of life lost to the virus", COUNT, "years of life lost"),
    "life_years_saved": Metric("Years of life saved from the virus", COUNT, "years of life saved"),
    "life_year_value": Metric(
        "Value of a year of life", MONEY, "for a year of life", unlike_when=()
    ),
    "justified_spend": Metric("Spending justified", MONEY, "of spending justified"),
    "gdp_limit": Metric("Break-even fall in GDP", GDP_FALL, "on the break-even fall in GDP"),
    "j_value": Metric("J-value", J_VALUE, "on the J-value"),
    "recession_life_years_lost": Metric(
        "Years of life lost to recession", COUNT, "years of life lost to recession"
    ),
    "net_life_years": Metric("Years of life saved overall", COUNT, "years of life saved overall"),
    "days_in_lockdown": Metric("Days in lockdown", COUNT, "days in lockdown"),
    "run_out_infected": Metric("People infected over ten years", COUNT, "infected in ten years"),
    "run_out_deaths": Metric("UK deaths over ten years", COUNT, "deaths in ten years"),
}


def extra_deaths(comparison: Comparison[JValueResult]) -> tuple[float, float]:
    """Against the baseline: in the period counted, and over ten years."""
    mine, theirs = comparison.result, comparison.baseline.result
    return mine.deaths - theirs.deaths, mine.own.run_out.deaths - theirs.own.run_out.deaths


def by_last_day(parameters: JValueParameters) -> str:
    return f"by {formats.day(parameters.count_until)}"


def a_fall(parameters: JValueParameters) -> str:
    """The recession by its length: "a permanent fall", "a 5-year fall" or "an 8-year fall"."""
    if parameters.recession_years >= parameters.life_expectancy:
        return "a permanent fall"
    years = formats.significant(parameters.recession_years)
    return f"{'an' if int(float(years)) in (8, 11, 18) else 'a'} {years}-year fall"


def limit_text(toll: Toll) -> str:
    return "No limit" if toll.gdp_limit is None else GDP_FALL.show(toll.gdp_limit)


def cost_passes(result: JValueResult) -> bool:
    """Whether Thomas's test justifies the reader's cost."""
    return result.j_value is not None and result.j_value <= 1
