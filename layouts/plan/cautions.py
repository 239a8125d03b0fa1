"""Warnings that travel with the planner's figures, and the remarks under its controls."""

from layouts.plan.wording import figures, life_year_price
from layouts.words import formats
from layouts.words.formats import money_format
from layouts.words.ranges import rough_span, share_span
from models.plan import PlanParameters, PlanResult

_NOTABLE = 0.01
"""The share of deaths, or of people, at which something left out earns a warning."""


def warnings(result: PlanResult) -> list[str]:
    found = [*_gaps(result.parameters), _uncounted(result), _before(result), _capped(result)]
    return list(filter(None, found))


def _gaps(parameters: PlanParameters) -> list[str]:
    country = parameters.world.country
    income = money_format(country.symbol).show(parameters.gdp_per_head)
    sentences = {
        "gdp_per_head": f"Our data has no GDP for {country.in_sentence}. Every sum of money rests "
        f"on the median of other countries, {income} a head, until you set your own.",
        "spare_beds": f"Our data has no count of hospital beds for {country.in_sentence}. Its "
        f"{formats.count(parameters.spare_beds)} spare beds rest on the median of other "
        "countries, until you set your own.",
    }
    return [sentences[name] for name in parameters.gaps]


def _uncounted(result: PlanResult) -> str:
    last_day = formats.day(result.parameters.date_of(result.parameters.count_days - 1))
    later = figures(result, "deaths_left_out")
    if round(max(later)):
        return (
            f"The count stops on {last_day}, and leaves out {rough_span(later)} later deaths. "
            "A plan that only puts deaths off looks better than it is."
        )
    late = max(figures(result, "late_death_share"))
    if late > _NOTABLE and round(max(figures(result, "deaths"))):
        return (
            f"The epidemic is not over on {last_day}: up to {formats.portion(late)} of the deaths "
            "come in the last 30 days, and any after that are not counted."
        )
    return ""


def _before(result: PlanResult) -> str:
    shares = figures(result, "infected_before_share")
    if max(shares) <= _NOTABLE:
        return ""
    return (
        f"Before {formats.day(result.parameters.start_date)}, {share_span(shares)} of "
        "people had already been infected. Totals count only from that day."
    )


def _capped(result: PlanResult) -> str:
    asked, achieved = (
        formats.significant_percent(share)
        for share in (result.world.fatality, result.world.fatality_achieved)
    )
    if asked == achieved:
        return ""
    return (
        f"The fatality used is {achieved}, not {asked}. The risk to the oldest is capped, so that "
        "with full hospitals it does not pass 100%."
    )


def _reproduction(r0: float) -> str:
    return formats.decimal(r0, 1 if r0 == round(r0, 1) else 2)


def remarks(parameters: PlanParameters) -> dict[str, str]:
    world = parameters.world
    found = {
        "virus": f"R0 {_reproduction(parameters.r0)}, doubling every "
        f"{formats.significant(world.doubling_time, 2)} days, "
        f"{formats.significant_percent(world.fatality_achieved, 2)} fatal. "
        "For planning: no estimate of that epidemic.",
        "life_year_multiple": f"That is {life_year_price(parameters)} a life year.",
    }
    stand_in = "Not in our data: this is from the median of other countries."
    return found | dict.fromkeys(parameters.gaps, stand_in)
