"""The planner's headline, which says what a plan gains and costs, and the line beneath it."""

from collections.abc import Sequence

from layouts.content.comparison import Comparison
from layouts.plan.wording import (
    DAYS_IN_A_MONTH,
    duration,
    figures,
    is_fitted,
    last_day,
    money,
    period,
    place,
)
from layouts.words import formats
from layouts.words.ranges import rough, rough_span
from layouts.words.trade_offs import first_that_fits, mostly_timing
from models.plan import COMPARATOR, FULL_DAYS, MODEL, MODELS, PRESETS, PlanParameters, PlanResult
from models.plan.plans import NO_RESTRICTIONS


def is_compared(comparison: Comparison[PlanResult]) -> bool:
    """A fit to 2020 says nothing of what no restrictions would have done."""
    result, baseline = comparison.result, comparison.baseline.result
    return result.plan != baseline.plan and not (is_fitted(result) and is_comparator(comparison))


def is_comparator(comparison: Comparison[PlanResult]) -> bool:
    """Whether the baseline is the usual one. No pin may take its name."""
    return comparison.baseline.name == PRESETS[COMPARATOR].label


def against(comparison: Comparison[PlanResult]) -> str:
    """What the plan is compared with, inside a sentence."""
    return "no restrictions" if is_comparator(comparison) else comparison.against


def headline(comparison: Comparison[PlanResult]) -> str:
    result, baseline = comparison.result, comparison.baseline.result
    if not is_compared(comparison):
        return _toll(result)
    lives, costs = result.saved(baseline), baseline.saved(result, "money_cost")
    if result.parameters.count_days == FULL_DAYS:
        return f"This plan {trade_off(result, lives, costs)}"
    outcome = trade_off(result, lives, costs, only_put_off=_only_put_off(result, baseline))
    return first_that_fits(
        f"By {last_day(result.parameters)}, this plan {outcome}", f"This plan {outcome}"
    )


def least_sum(result: PlanResult) -> float:
    """The least difference in money that is worth a mention."""
    return 1e-6 * result.world.annual_output


def trade_off(
    result: PlanResult, lives: Sequence[float], costs: Sequence[float], only_put_off: bool = False
) -> str:
    """What follows a subject: "saves 3 to 5 lives, at a cost of £2 billion"."""
    least = least_sum(result)
    low, high = (end if abs(end) >= least else 0.0 for end in (min(costs), max(costs)))
    toll, sums = effect_on_deaths(lives, only_put_off), money(result, [abs(low), abs(high)], 2)
    kills, saves = round(min(lives)) < 0, round(max(lives)) > 0
    if low == high == 0:
        return (
            f"{toll}, and costs nothing" if kills or saves else "changes neither deaths nor money"
        )
    if low < 0 < high:
        return f"{toll} or money" if kills and saves else f"{toll}, with no clear effect on money"
    if not (low and high):
        sums = f"up to {money(result, [abs(low + high)], 2)}"
    if high > 0:
        return (
            f"{toll}, at a cost of {sums}" if saves and not kills else f"{toll}, and costs {sums}"
        )
    if toll.startswith("saves") and saves:
        return f"{toll} and {sums}"
    return f"{toll}, {'and' if saves else 'but'} saves {sums}"


def effect_on_deaths(lives: Sequence[float], only_put_off: bool = False) -> str:
    """`lives` are those saved in each model, since the ends of two ranges may not be a pair."""
    low, high = round(min(lives)), round(max(lives))
    if low == high == 0:
        return "saves no lives"
    if low < 0 < high:
        return "has no clear effect on deaths"
    size = rough_span([abs(low), abs(high)]) if low and high else f"up to {rough(abs(low + high))}"
    count = size.removeprefix("up to ")
    if low < 0:
        return f"leads to {size} more {formats.noun_for(count, 'death')}"
    if only_put_off:
        return f"puts off {size} {formats.noun_for(count, 'death')}"
    return f"saves {size} {formats.noun_for(count, 'life', 'lives')}"


def saved_in_the_end(result: PlanResult, baseline: PlanResult) -> list[float]:
    """With the deaths that a short count leaves out."""
    pairs = zip(_deaths_in_the_end(result), _deaths_in_the_end(baseline), strict=True)
    return [theirs - mine for mine, theirs in pairs]


def _deaths_in_the_end(result: PlanResult) -> list[float]:
    """A fit says nothing of later infections, so it adds only the deaths of those it counted."""
    runs, risks = result.runs.values(), result.world.fatality_by_age
    if is_fitted(result) and result.world.immunity_days is None:
        return [float(run.infections_by_age @ risks) + run.overwhelmed_deaths for run in runs]
    return [run.deaths + (0 if is_fitted(result) else run.deaths_left_out) for run in runs]


def _only_put_off(result: PlanResult, baseline: PlanResult) -> bool:
    """Whether, in any model, most of the lives saved are lost after the count stops."""
    return any(map(mostly_timing, result.saved(baseline), saved_in_the_end(result, baseline)))


def _toll(result: PlanResult) -> str:
    opening = "With no restrictions" if result.plan == NO_RESTRICTIONS else "Under this plan"
    deaths = rough_span(figures(result, "deaths"))
    dead = {"0": "nobody dies", "1": "1 person dies"}.get(deaths, f"{deaths} people die")
    return f"{opening}, {dead} and {money(result, figures(result, 'money_cost'), 2)} is lost"


def basis(result: PlanResult, compared_with: str = "") -> str:
    parameters = result.parameters
    parts = [f"In {place(parameters)} {period(parameters)}"]
    if is_fitted(result):
        (model,) = result.runs
        parts.append(f"by the fitted {MODELS[model].label.lower()}")
    elif parameters.is_under_way:
        parts.append("from your counts")
    elif parameters.virus_is_edited:
        parts.append("for an edited virus")
    return ", ".join([*parts, *([f"against {compared_with}"] if compared_with else [])]) + "."


def caveat(result: PlanResult) -> str:
    """A plan buys time for a vaccine. With no plan, the toll turns on what people do unbidden."""
    parameters = result.parameters
    if parameters.count_days < FULL_DAYS:
        return "Later deaths are not counted, so a saving may only be a delay."
    if result.plan != NO_RESTRICTIONS:
        return f"We assume {vaccine(parameters)}."
    if parameters.caution:
        return "We assume that people hold back by themselves as deaths rise."
    return "We assume that nobody holds back, however many die."


def compared_caveat(comparison: Comparison[PlanResult]) -> str:
    """Rules that only delay a wave meet it with tired people, which can make them cost lives."""
    result, baseline = comparison.result, comparison.baseline.result
    is_whole = result.parameters.count_days == FULL_DAYS and not is_fitted(result)
    if is_whole and result.parameters.fatigue and round(max(result.saved(baseline))) < 0:
        mine, theirs = (
            MODEL.run(each.parameters.with_only(fatigue=0)) for each in (result, baseline)
        )
        if round(min(mine.saved(theirs))) >= 0:
            return "The extra deaths come from our assumption that people tire of keeping apart."
    return caveat(result)


def vaccine(parameters: PlanParameters) -> str:
    if (day := parameters.vaccine_day) is None:
        return "that no vaccine comes"
    years = {12: "a year", 24: "two years"}.get(round(day / DAYS_IN_A_MONTH))
    return f"a vaccine after {years or duration([day])}"
