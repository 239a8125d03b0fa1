"""A whole scenario in words, for paper and slides, and the remarks under its controls."""

from layouts.plan.naming import plan_in_words
from layouts.plan.wording import life_year_price, place, small_share
from layouts.words import formats
from models.plan import VIRUSES, PlanParameters
from models.plan.declarations import SPARE_SHARE_OF_BEDS


def describe(parameters: PlanParameters) -> str:
    virus, start = VIRUSES[parameters.virus], formats.day(parameters.start_date)
    name = f"“{virus.label}”{' (edited)' if parameters.virus_is_edited else ''}"
    if parameters.is_under_way:
        arrival = f"is already spreading in {place(parameters)} on {start}"
    else:
        arrival = f"reaches {place(parameters)} on {start}"
    return (
        f"The virus, {name}, {arrival}, with an R0 of {formats.significant(parameters.r0)} and a "
        f"fatality of {small_share(parameters.world.fatality_achieved)}. "
        f"{plan_in_words(parameters)}"
    )


def remarks(parameters: PlanParameters) -> dict[str, str]:
    origin, doubling = VIRUSES[parameters.virus].origin, parameters.world.doubling_time
    days = formats.significant(doubling, 2)
    found = {
        "virus": f"{'Edited' if parameters.virus_is_edited else 'Drawn'} from {origin}. "
        "Nobody starts immune.",
        "r0": f"Infections double every {days} {formats.noun_for(days, 'day')} at first.",
    }
    if parameters.income_is_known:
        found["life_year_multiple"] = f"That is {life_year_price(parameters)} a life year."
    if "spare_beds" in parameters.following:
        found["spare_beds"] = spare_beds_basis(parameters)
    stand_in = "Not in our data: this is from the median of other countries."
    return found | dict.fromkeys(parameters.gaps, stand_in)


def spare_beds_basis(parameters: PlanParameters) -> str:
    year = parameters.place.beds_year
    counted = f", which were counted in {year}" if year else ""
    return (
        f"It is our own assumption that the virus can have {formats.percent(SPARE_SHARE_OF_BEDS)} "
        f"of all hospital beds{counted}."
    )
