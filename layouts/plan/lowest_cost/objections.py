"""Why the search set a plan aside."""

import math

from layouts.content.report import Note, Point
from layouts.plan.lowest_cost.found import Found
from layouts.plan.stress_test.wording import in_100, opening
from layouts.words import formats
from models.plan.search import FOUND
from models.plan.search.goal import Fault, Objection

_MARKS = {
    Fault.STARTS_EARLY: "Acts too early",
    Fault.TRIGGERS_EARLY: "Acts too early",
    Fault.OVER_BEDS: "Hospitals overflow",
    Fault.TOO_MANY_DEATHS: "Too many deaths",
    Fault.LIMITS_TOGETHER: "Breaks your limits too often",
}


def mark(found: Found, place: int) -> str:
    """For a table's cell."""
    marks = dict.fromkeys(_MARKS[each.fault] for each in found.search.objections[place])
    return f"No: {', '.join(marks).lower()}" if marks else "Yes"


def reasons(found: Found, place: int) -> list[str]:
    """Each follows a plan's name. One that starts too early need not also trigger too early."""
    objections = found.search.objections[place]
    starts_early = any(each.fault is Fault.STARTS_EARLY for each in objections)
    return [
        _reason(found, each)
        for each in objections
        if not (starts_early and each.fault is Fault.TRIGGERS_EARLY)
    ]


def _reason(found: Found, objection: Objection) -> str:
    goal, amount = found.search.goal, objection.amount

    def too_soon() -> str:
        early = formats.plural(goal.earliest_day - amount, "day")
        return f"{formats.day(found.parameters.date_of(int(amount)))}, {early} before you can act"

    worst = " or more in one future of ten" if goal.across_futures else ""
    up_to = "" if goal.across_futures else "up to "
    match objection.fault:
        case Fault.STARTS_EARLY:
            return f"starts on {too_soon()}"
        case Fault.TRIGGERS_EARLY:
            return f"can set off its trigger on {too_soon()}"
        case Fault.OVER_BEDS:
            return f"needs {up_to}{_over(amount, found.parameters.spare_beds, 'bed')}{worst}"
        case Fault.TOO_MANY_DEATHS:
            return f"has {up_to}{_over(amount, goal.max_deaths, 'death')}{worst}"
        case Fault.LIMITS_TOGETHER:
            # Rounded down, or 89.6 would read as the 90 that it missed.
            kept = in_100(math.floor(amount * 100) / 100 or amount)
            return f"meets both limits in only {kept} of 100 futures"


def _over(amount: float, limit: float, noun: str) -> str:
    """In full where rounding would hide that it passes the limit."""
    if formats.rounded(amount, 3) > formats.rounded(limit, 3) and round(amount) > limit:
        return formats.plural(amount, noun)
    return formats.exactly(math.ceil(amount), noun)


def set_aside_notes(found: Found) -> list[Note]:
    """None if no plan was."""
    points = [
        Point(f"{opening(found.name(place))} {why}.")
        for place in found.labels
        if place != FOUND and (why := ", and ".join(reasons(found, place)))
    ]
    if not points:
        return []
    goal, parameters = found.search.goal, found.parameters
    limits = [f"You can act from {formats.day(parameters.date_of(goal.earliest_day))}."]
    if goal.within_beds:
        limits.append(f"You have {formats.plural(parameters.spare_beds, 'spare bed')}.")
    title = f"Why {formats.plural(len(points), 'plan was', 'plans were')} set aside"
    return [Note(name="set-aside", title=title, points=[Point(" ".join(limits)), *points])]
