"""What the answer rests on, and what is amiss with these very counts."""

import numpy as np

from layouts.content.report import Note, Point
from layouts.outbreak import wording
from layouts.words import formats
from layouts.words.ranges import rough, rough_span
from models.outbreak import Lack, OutbreakParameters, OutbreakResult
from models.outbreak.hindsight import uk_hindsight
from models.outbreak.presets import OPENS_ON, PRESETS, UK_SPRING, preset_with
from models.outbreak.simulation import SLOWEST_DOUBLING
from models.outbreak.waiting import Waiting
from models.outlook import Pace
from models.outlook.weeks import MOST_WEEKS

_NOT_THE_TOLL = (
    "Deaths in four months are not the final toll. Measures may only put them off, and have costs "
    "of their own."
)
_ON_TOP = (
    "Any measures already in force are part of the pace seen. New ones are counted on top of "
    "them, which flatters the new ones."
)
SLOWING = "The lower part of the band needs growth to slow."
_NO_PRICE = {
    Lack.UNCLEAR: "Waiting has a price only when the counts are clearly rising, and these are not.",
    Lack.FALLING: "Waiting has a price only when the counts are rising, and these are falling.",
    Lack.SLOW: f"Waiting is priced only when the counts double in under {SLOWEST_DOUBLING} days. "
    "A slower pace seldom holds for long enough to say when the beds would fill.",
    Lack.CASES_FOUND: "Cases show how fast an outbreak grows, but not how large it is. That needs "
    "the share of infections that are found, or else counts of admissions or deaths.",
    Lack.MOST_INFECTED: "At this pace, last week’s count would mean that over half of an age group "
    "had already been infected. The population or the virus’s severity is probably wrong, or the "
    "spread has already slowed.",
    Lack.TOO_FEW: "The pace needs two whole weeks, from the first that is above zero. A week is "
    "lost if it lacks two days or more, or if it adds up to less than zero.",
    Lack.OVER_POPULATION: "The counts should be new ones for each day or week, and not a running "
    "total. The population is among the assumptions.",
}


def basis(parameters: OutbreakParameters) -> str:
    where, preset = wording.people(parameters), preset_with(parameters.counts)
    if preset == OPENS_ON:
        return f"A made-up example in {where}."
    if preset == UK_SPRING and parameters.country != PRESETS[preset].parameters.country:
        return f"The UK’s counts of 2020, set in {where}."
    whose = "Counts" if preset else "Your counts"
    return f"{whose} for {where}, as of {formats.day(parameters.today)}."


def is_rising(result: OutbreakResult) -> bool:
    return bool(result.outlook and result.outlook.pace.low > 0)


def caveat(result: OutbreakResult) -> str:
    p = result.parameters
    if result.waiting and p.counted == "cases":
        found = formats.significant_percent(float(p.cases_found))
        return f"We assume that {found} of infections are found."
    if result.waiting and result.summary["days_until_full"] is None:
        return "We assume that people hold back by themselves as deaths rise."
    if is_rising(result):
        return "Early counts often overstate growth."
    return "A change in reporting can look like a change of pace."


def limits(result: OutbreakResult) -> list[str]:
    if not result.waiting:
        return []
    p = result.parameters
    virus = (
        f"The severity and delays are drawn from {p.world.virus.origin}"
        f"{'' if p.resetting('virus').keys() <= p.following else ', with your changes'}. The "
        f"place is taken to have {formats.plural(p.spare_beds, 'spare bed')}."
    )
    return [_NOT_THE_TOLL, _ON_TOP, uk_test(), virus]


def uk_test() -> str:
    test = uk_hindsight()
    return (
        "From the UK’s deaths to 23 March 2020, with lockdown the next day, this method gives "
        f"{wording.range_of(test.foreseen)} deaths in four months. About {rough(test.recorded)} "
        f"died, so its middle figure of {rough_span(test.at_median)} was too high. The ratio "
        "between acting now and later is steadier than either toll."
    )


def beside_the_figures() -> Note:
    points = [Point(_NOT_THE_TOLL), Point(_ON_TOP), Point(uk_test())]
    return Note(name="beside", title="Before you quote these figures", points=points, width="full")


def why_no_price(lack: Lack) -> Note:
    has_pace = lack not in (Lack.TOO_FEW, Lack.OVER_POPULATION)
    title = "Why waiting has no price here" if has_pace else "Why there are no figures"
    return Note(name="no-price", title=title, points=[Point(_NO_PRICE[lack])], width="full")


def warnings(result: OutbreakResult) -> list[str]:
    found = _corrections(result)
    if result.outlook:
        found += _latest_week(result.outlook.pace)
    if result.waiting:
        found += _of_the_models(result.parameters, result.waiting)
    return found


def _corrections(result: OutbreakResult) -> list[str]:
    p = result.parameters
    recent = result.counts[: p.entries_used][-MOST_WEEKS * 7 // p.step :]
    if not (number := int(np.count_nonzero(recent < 0))):
        return []
    which = "One count is" if number == 1 else f"{number} counts are"
    if p.period == "week":
        return [f"{which} negative, and so treated as missing."]
    return [
        f"{which} negative. A correction lowers its week’s total, and a week below zero is "
        "treated as missing."
    ]


def _latest_week(pace: Pace) -> list[str]:
    if pace.latest is None:
        return ["The latest week has no usable total, so the pace comes from earlier weeks."]
    if pace.latest_is_odd:
        return [
            f"The latest week’s count of {formats.decimal(pace.latest, 0)} is far from what "
            "earlier weeks implied. It may be a gap or a backlog in reporting."
        ]
    return []


def _of_the_models(parameters: OutbreakParameters, waiting: Waiting) -> list[str]:
    found, wanted, used = [], waiting.r0_wanted[0], waiting.planner.r0
    if waiting.r0_is_held[0]:
        found.append(
            f"This pace implies an R0 of {formats.significant(wanted)}, which is beyond the "
            f"models’ range. They use {formats.significant(used)}, and so grow "
            f"{'more slowly' if wanted > used else 'faster'} than the counts."
        )
    elif any(waiting.r0_is_held) or len(waiting.deaths) < len(waiting.r0_wanted):
        found.append("The models cannot follow the whole range of paces, so theirs is too narrow.")
    if parameters.response and not waiting.turns_in_time:
        found.append("Even acting now, patients are still rising after four months.")
    if "spare_beds" in waiting.planner.gaps:
        name = wording.country_name(parameters)
        found.append(f"We have no count of beds for {name}, so we use a typical country’s.")
    return found
