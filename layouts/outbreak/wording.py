"""The page's names for its place, its measures and its figures."""

from dataclasses import replace

from layouts.content.metrics import Metric
from layouts.content.spreads import Spread
from layouts.words import formats
from layouts.words.formats import COUNT, Format
from layouts.words.ranges import rough, rough_span
from models.outbreak import OutbreakParameters
from models.outbreak.waiting import NEVER, WAITS, Estimate
from models.places.countries import country
from models.plan.measures import LOCKDOWN, MEASURES, with_included

STARTS = {0: "Now", 7: "In a week", 14: "In two weeks", 21: "In three weeks", NEVER: "Never"}

_SHORT_PLACES = {"GBR": "the UK", "USA": "the US"}
_DAYS = Format("significant", 2, "0.0", phrase="{} days")
_ROUGH = replace(COUNT, digits=2)
_FIGURES = {
    "doubling_days": ("Doubling time (halving, if negative)", _DAYS),
    "growth_rate": ("Growth a day", formats.FINE_PERCENT),
    "next_week": ("Next week’s count", _ROUGH),
    "days_until_full": ("Days until the beds fill", _ROUGH),
    **{
        f"peak_inpatients_{wait}": (f"Peak patients, acting {STARTS[wait].lower()}", _ROUGH)
        for wait in WAITS
    },
}
_ENDS = {"": "", "_low": ", low end", "_high": ", high end"}
_UNLIKE = {"next_week": ("counted",), "days_until_full": ("today", "incomplete_days")}
_OTHER_COUNTS = ("counts", "first_day", "period", "country", "population")

METRICS = {
    name + end: Metric(label + words, form, unlike_when=(*_OTHER_COUNTS, *_UNLIKE.get(name, ())))
    for name, (label, form) in _FIGURES.items()
    for end, words in _ENDS.items()
}
# In a fast outbreak the median assumes a slowing, so the table of pins gives the band in its place.
METRICS["next_week"] = replace(
    METRICS["next_week"],
    label="Next week’s count, middle (this assumes that any rise slows)",
    spread=Spread("Next week’s count", "", ["next_week_low", "next_week_high"], "the outlook"),
)


def country_name(parameters: OutbreakParameters) -> str:
    return _SHORT_PLACES.get(parameters.country) or country(parameters.country).in_sentence


def people(parameters: OutbreakParameters) -> str:
    """Whom the counts are set against. It follows "in" or "for"."""
    if "population" in parameters.following:
        return country_name(parameters)
    size = f"{rough(parameters.population)} people"
    return f"{parameters.place} ({size})" if parameters.place else f"a place of {size}"


def is_lockdown(parameters: OutbreakParameters) -> bool:
    return with_included(parameters.response) == with_included(LOCKDOWN)


def measures(parameters: OutbreakParameters) -> str:
    """For the middle of a sentence: "lockdown", or "wearing masks and closing schools"."""
    if is_lockdown(parameters):
        return "lockdown"
    return formats.listed([MEASURES[name].noun for name in parameters.response])


def range_of(estimate: Estimate) -> str:
    return rough_span([estimate.low or 0, estimate.high or 0])


def multiple(value: float) -> str:
    """As it would be said: 1.2, 2.5, 3, 26."""
    return formats.significant(value, 1 if 2.95 <= value < 10 else 2)
