"""Phrases that follow the scenario's place and calendar."""

from datetime import date

from layouts.content.comparison import Comparison
from layouts.words import formats
from models.places.countries import country
from models.places.lookup import country_called
from models.two_cohort import Fit, TwoCohortParameters, TwoCohortResult

NOT_THE_UK = (
    "The paper’s figures for GDP, and for the life that a recession costs, describe the UK. "
    "They are left out for anywhere but England."
)


def is_named(parameters: TwoCohortParameters) -> bool:
    return parameters.is_england or bool(parameters.place)


def place(parameters: TwoCohortParameters) -> str:
    """For subtitles: "England", "Germany", or "population of 83 million"."""
    if is_named(parameters):
        return parameters.place or "England"
    return f"population of {formats.count(parameters.population)}"


def somewhere(parameters: TwoCohortParameters) -> str:
    """Follows "in" or "for": "England", "the Netherlands" or "this place"."""
    if not parameters.place:
        return "England" if parameters.is_england else "this place"
    code = country_called(parameters.place)
    is_its_name = code and country(code).name == parameters.place
    return country(code).in_sentence if code and is_its_name else parameters.place


def in_place(parameters: TwoCohortParameters) -> str:
    if is_named(parameters):
        return f"in {somewhere(parameters)}"
    return f"among {formats.count(parameters.population)} people"


def beds(parameters: TwoCohortParameters) -> str:
    """Such as "42,540 beds", or "200,000 beds in Germany"."""
    where = f" {in_place(parameters)}" if parameters.place else ""
    return formats.exactly(parameters.spare_beds, "bed") + where


def counts_fitted(fit: Fit) -> str:
    """Such as "9,329 recorded cases in Kent from 1 March 2020 to 7 April 2020"."""
    p = fit.parameters
    where = f" {in_place(p)}" if is_named(p) else ""
    return (
        f"{fit.cases_total:,.0f} recorded cases{where} from {formats.day(p.start_date)} to "
        f"{formats.day(fit.last_day)}"
    )


def plan_dates(parameters: TwoCohortParameters) -> str:
    p, end = parameters, parameters.freedom_date
    easings = sorted(filter(None, {p.relaxation_date, p.second_relaxation_date}))
    eased = formats.listed([formats.day(day) for day in easings if end is None or day < end])
    steps = [f"This plan locks down on {formats.day(p.lockdown_date)}"]
    steps += [f"eases on {eased}"] if eased else []
    ending = f"ends restrictions on {formats.day(end)}" if end else "never ends restrictions"
    return f"{', '.join(steps)}, and {ending}."


def verdict(costs: bool) -> str:
    return "costs more life than it saves" if costs else "saves life overall"


def closing(day: date) -> str:
    """Follows "by" or "to"."""
    return f"the end of {day.year}" if (day.month, day.day) == (12, 31) else formats.day(day)


def period(years: range) -> str:
    return f"{years[0]}–{years[-1] % 100}"


def kept(share: float) -> str:
    """A share of distancing as it was set: 80%, 80.9%."""
    return formats.significant_percent(share, 4)


def extra_deaths(comparison: Comparison[TwoCohortResult]) -> tuple[float, float]:
    """Against the baseline: in the period counted, and once the epidemic has run out."""
    mine, theirs = comparison.result, comparison.baseline.result
    return mine.deaths - theirs.deaths, mine.eventual_deaths - theirs.eventual_deaths


def against_beds(result: TwoCohortResult) -> str:
    """Follows "peaks at"."""
    ratio = result.peak_inpatients / result.parameters.spare_beds
    if ratio >= 1.1:
        return f"{formats.significant(ratio, 2)} times the spare beds"
    if ratio > 1:
        return "just over the spare beds"
    return f"{formats.portion(ratio)} of the spare beds"
