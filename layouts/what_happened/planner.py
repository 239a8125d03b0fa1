"""Links that carry a what-if into the planner, with one model's fit."""

from functools import lru_cache

from layouts.content.report import Note, Point
from layouts.frame.links.writing import address_of, query_of
from layouts.what_happened.wording import YEAR_END
from layouts.words.ranges import rough
from models import plan
from models.what_happened import WhatHappenedResult
from models.what_happened.fitting import Fit
from models.what_happened.levels import as_plan
from models.what_happened.record import recorded_levels

_OPEN = "Open in the planner"
_BASELINE = "As it happened"


@lru_cache(maxsize=96)
def _address_without_phases(fit: Fit, model: str) -> str:
    """The phases are the only part that a move of a date changes."""
    settings = fit.as_settings().changes_from(plan.PRESETS[plan.COMPARATOR].parameters)
    recorded = {"phases": as_plan(recorded_levels()).phases}
    pin = query_of({"name": _BASELINE, "preset": plan.COMPARATOR, **settings, **recorded})
    view = {"fitted_to": model, "pin": pin, "baseline": _BASELINE}
    return address_of("plan", plan.COMPARATOR, {**settings, **view})


def _address(result: WhatHappenedResult, model: str) -> str:
    phases = query_of({"phases": as_plan(result.levels).phases})
    return f"{_address_without_phases(result.fits[model], model)}&{phases}"


def with_the_closest_fit(result: WhatHappenedResult) -> Point:
    closest = min(result.fits, key=lambda model: result.fits[model].error)
    return Point("", _OPEN, address=_address(result, closest))


def for_each_model(result: WhatHappenedResult) -> Note:
    lead = Point(
        "The planner can take this scenario with one model’s fit. There the lockdown can end "
        "sooner, a trigger can lift it, and people can hold back as deaths rise. It stops "
        f"counting on {YEAR_END}, so it leaves out the deaths that were still to come."
    )
    links = [
        Point(
            f"{structure.label}: {rough(result.figures[model]['deaths'])} deaths by {YEAR_END}.",
            _OPEN,
            address=_address(result, model),
        )
        for model, structure in plan.MODELS.items()
    ]
    return Note(name="planner", title="Take it further", points=[lead, *links])
