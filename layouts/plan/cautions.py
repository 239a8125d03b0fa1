"""What qualifies the planner's figures: warnings that stay in view, and limits a click away."""

from statistics import fmean

from layouts.content.comparison import Comparison
from layouts.plan.description import spare_beds_basis
from layouts.plan.headline import against, effect_on_deaths, is_compared, saved_in_the_end
from layouts.plan.wording import (
    duration,
    figures,
    in_models,
    is_fitted,
    last_day,
    life_year_price,
    mean_of,
)
from layouts.words import formats
from layouts.words.ranges import rough_span, share_span
from models.plan import FULL_DAYS, PLAN_DAYS, VIRUSES, Plan, PlanParameters, PlanResult
from models.plan.contributions import measures_of
from models.plan.measures import LOCKDOWN
from models.plan.plans import NO_RESTRICTIONS
from models.plan.presets import LIGHT

LEFT_OUT = (
    "Left out: intensive care, treatments, delayed care, regions, sectors, inequality of income "
    "and liberty itself."
)
SHARED_ASSUMPTIONS = (
    "Ranges span three models that share every assumption, and are close partly by construction. "
    "The truth may lie well outside them."
)
_LAST_FITTED_YEAR = 2020
_NOTABLE = 0.01
"""The share of people at which infections before day 0 earn a warning."""
_BURNT_OUT = 0.2
"""The infections per person past which a virus that dies out has not been stamped out."""
_NOTABLY_PUT_OFF = 0.05
"""The share of the lives saved at which deaths that are put off earn one."""
_TRIGGER_NOISE = 0.15
"""About the most that the timing of a trigger's spells moves a plan's deaths, as a share."""


def warnings(result: PlanResult) -> list[str]:
    """Those that need no baseline."""
    if is_fitted(result):
        return _past_the_fit(result.parameters)
    checks = (_uncounted, _after_the_plan, _stamped_out, _before, _capped)
    return [*_gaps(result.parameters), *filter(None, (check(result) for check in checks))]


def compared_warnings(comparison: Comparison[PlanResult]) -> list[str]:
    result, baseline = comparison.result, comparison.baseline.result
    if not is_compared(comparison):
        return warnings(result)
    found = [each for each in warnings(result) if each != _uncounted(result)]
    saved, ending = fmean(result.saved(baseline)), saved_in_the_end(result, baseline)
    if result.parameters.count_days < FULL_DAYS and round(fmean(ending) - saved):
        count = "everyone infected by then" if is_fitted(result) else "all three years"
        found.append(f"Counting {count}, this plan {effect_on_deaths(ending)}.")
    if mean_of(result, "deaths_put_off") > _NOTABLY_PUT_OFF * abs(saved):
        found.append(_put_off(result))
    triggered = all(any(figures(each, "trigger_spells")) for each in (result, baseline))
    if triggered and 1 <= abs(saved) < _TRIGGER_NOISE * mean_of(result, "deaths"):
        found.append(
            f"So small a gap in deaths from {against(comparison)} may come only from when each "
            "trigger happens to fire."
        )
    return list(filter(None, found))


def limits(result: PlanResult, said: list[str], *, light: bool = True) -> list[str]:
    """The rest, leaving out any that is already `said` in a warning."""
    parameters = result.parameters
    if is_fitted(result):
        return [
            "Only one model was fitted to this virus, so there is no range. The other two need "
            "not agree with it.",
            "The levels of 2020 stand for all the fall in contacts, whether ordered or chosen.",
            LEFT_OUT,
        ]
    is_usual = "spare_beds" in parameters.following and "spare_beds" not in parameters.gaps
    found = [
        SHARED_ASSUMPTIONS,
        light_measures(result) if light else "",
        _measured_on_covid(result.plan),
        _virus(parameters),
        _put_off(result),
        _dying_out(result),
        spare_beds_basis(parameters) if is_usual else "",
        "Money is lost output, and the later earnings that pupils lose. Total cost adds life, "
        f"illness and wellbeing at {life_year_price(parameters)} a healthy year, which is a "
        "judgement of value.",
        LEFT_OUT,
    ]
    return [each for each in found if each and each not in said]


def is_light(plan: Plan) -> bool:
    """Whether it leans on light measures, with no dated lockdown and with schools open."""
    dated = {spell.measure for spell in plan.as_measures().measures}
    heavy = dated & set(LOCKDOWN) or "schools" in measures_of(plan) or plan.levels().any()
    return bool(dated & set(LIGHT)) and not heavy


def light_measures(result: PlanResult) -> str:
    """To be said wherever such a plan wins. Empty for any other."""
    parameters = result.parameters
    span = result.plan.span(parameters.vaccine_day)
    if not (span and is_light(result.plan)):
        return ""
    grounds = [
        "on observational studies",
        "on costs that are our own",
        f"on people keeping to rules for {duration([span[1] - span[0]])}",
        *(["on a vaccine"] if parameters.vaccine_day is not None else []),
    ]
    return f"The case for light measures rests {formats.listed(grounds)}."


def _measured_on_covid(plan: Plan) -> str:
    if plan == NO_RESTRICTIONS:
        return ""
    return (
        "What each measure does was measured on COVID-19, or is our own assumption. Apart from "
        "shielding, no measure changes who meets whom."
    )


def _virus(parameters: PlanParameters) -> str:
    origin = VIRUSES[parameters.virus].origin
    if not parameters.is_under_way:
        return (
            f"The virus is a planning assumption drawn from {origin}, with nobody immune at the "
            "start. It is no estimate of that epidemic."
        )
    return (
        f"The outbreak starts from your count of {parameters.last_week_of} in the week before "
        f"{formats.day(parameters.start_date)}, and keeps its pace unless people or rules slow it. "
        f"Its risks by age are assumed, and drawn from {origin}."
    )


def _gaps(parameters: PlanParameters) -> list[str]:
    name = parameters.place.in_sentence
    sentences = {
        "gdp_per_head": f"We have no income for {name}, so money is a share of GDP until you "
        "set one.",
        "spare_beds": f"We have no count of hospital beds for {name}, so we use the median of "
        "other countries.",
    }
    return [sentences[name] for name in parameters.gaps]


def _past_the_fit(parameters: PlanParameters) -> list[str]:
    if parameters.date_of(parameters.count_days - 1).year <= _LAST_FITTED_YEAR:
        return []
    return ["The fit covers only 2020. Figures after that describe nothing that happened."]


def _uncounted(result: PlanResult) -> str:
    later = figures(result, "deaths_left_out")
    if not round(max(later)):
        return ""
    deaths = rough_span(later)
    return (
        f"The count stops on {last_day(result.parameters)}, and leaves out {deaths} later "
        f"{formats.noun_for(deaths, 'death')}."
    )


def _put_off(result: PlanResult) -> str:
    later = figures(result, "deaths_put_off")
    if not round(max(later)):
        return ""
    deaths = rough_span(later)
    return (
        f"This plan puts off {deaths} {formats.noun_for(deaths, 'death')} until after the third "
        "year. We do not count that as life saved."
    )


def _after_the_plan(result: PlanResult) -> str:
    parameters, runs = result.parameters, result.runs.values()
    span = result.plan.span(parameters.vaccine_day)
    if not span or parameters.count_days < FULL_DAYS or not round(mean_of(result, "deaths")):
        return ""
    end = max([span[1], *(end for run in runs for _, end in run.trigger_spells)])
    if fmean(run.death_share_from(end) for run in runs) <= 0.5:
        return ""
    ended = formats.month(parameters.date_of(end - 1))
    return f"Most deaths come after the last measure ends, in {ended}."


def _dying_out(result: PlanResult) -> str:
    gone = [run for run in result.runs.values() if run.gone_spells]
    if not gone:
        return ""
    where = "" if len(gone) == len(result.runs) else f" in {in_models(len(gone))}"
    returns = any(not run.daily.gone[-1] for run in gone)
    return (
        f"The virus dies out{' for a time' if returns else ''}{where}. With so few cases, chance "
        "would decide."
    )


def _stamped_out(result: PlanResult) -> str:
    """Dying out matters less once the virus has run its course, and is then only a limit."""
    spared = (
        run.daily.infections[: run.gone_spells[0][0]].sum() < _BURNT_OUT * result.world.population
        for run in result.runs.values()
        if run.gone_spells and run.gone_spells[0][0] < PLAN_DAYS
    )
    return _dying_out(result) if any(spared) else ""


def _before(result: PlanResult) -> str:
    shares = figures(result, "infected_before_share")
    if max(shares) <= _NOTABLE:
        return ""
    return (
        f"Totals count from {formats.day(result.parameters.start_date)}, when "
        f"{share_span(shares)} of people had already been infected."
    )


def _capped(result: PlanResult) -> str:
    asked, achieved = (
        formats.significant_percent(share)
        for share in (result.world.fatality, result.world.fatality_achieved)
    )
    if asked == achieved:
        return ""
    return f"The fatality used is {achieved}, not {asked}, as no age group’s risk may pass 100%."
