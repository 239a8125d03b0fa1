"""Sentences on what would reverse the verdicts on cost and on critical care."""

import math
from collections.abc import Callable
from functools import lru_cache

from layouts.content.break_evens import as_shown, no_reversal, past, stretch, try_it
from layouts.content.report import Point
from layouts.words.formats import money, percent, plural, significant, significant_percent
from models.age_group_exit import MODEL, AgeGroupParameters, AgeGroupResult
from models.age_group_exit.break_evens import (
    beats_doing_nothing,
    bed_turns,
    beds_last,
    break_even_life_year_value,
    cost_turns,
    is_doing_nothing,
)
from models.age_group_exit.presets import doing_nothing
from models.analysis.break_evens import BreakEven

# Each verdict, by whether it favours the policy.
CHEAPER = {
    True: "This policy becomes cheaper than doing nothing",
    False: "Doing nothing becomes cheaper than this policy",
}
ENOUGH_BEDS = {True: "Critical care has enough beds", False: "Critical care runs out of beds"}
ALL_ADMITTED = {True: "Nobody would be turned away", False: "Patients would be turned away"}
# Each parameter's name in a sentence, how to write its value, and what follows the value.
_PHRASES: dict[str, tuple[str, Callable[[float], str], str]] = {
    "infectivity": ("infectivity", significant, ""),
    "symptomatic_share": ("the share of cases with symptoms", percent, ""),
    "distancing_cost_ratio": (
        "the cost of distancing",
        lambda share: significant_percent(round(share, 4), 2),
        " of lockdown’s",
    ),
    "lockdown_outside_other": ("staying in by the young and old", percent, ""),
    "release_shift_days": ("the timing of every release", lambda days: plural(days, "day"), ""),
}
# Why beds can move the opposite way to what a reader expects.
_SURPRISES = {
    "infectivity": " Slower spread can put the wave off until restrictions have eased.",
    "symptomatic_share": " People with symptoms mix less, so more of them means slower spread.",
}
# Far enough past a turn for rounded figures to show it.
_CLEARLY_UNDER, _CLEARLY_OVER = 0.98, 1.02
_COST_LEVERS = ("distancing_cost_ratio", "infectivity", "release_shift_days")
_BED_LEVERS = ("infectivity", "release_shift_days", "lockdown_outside_other", "symptomatic_share")


def turning_point(result: AgeGroupResult) -> Point:
    """The one break-even for the results tab. It needs no further runs."""
    return _bed_count(result) if is_doing_nothing(result) else _life_year_value(result)


@lru_cache(maxsize=8)
def break_evens(parameters: AgeGroupParameters) -> tuple[Point, ...]:
    result = MODEL.run(parameters)
    on_cost = [] if is_doing_nothing(result) else [_life_year_value(result), *_on_cost(parameters)]
    return (*on_cost, _bed_count(result), *_on_beds(parameters))


def _life_year_value(result: AgeGroupResult) -> Point:
    parameters, nothing = result.parameters, doing_nothing(result.parameters)
    cheaper = result.summary["total_cost"] < nothing.summary["total_cost"]
    value = break_even_life_year_value(result)
    if value is None:
        verdict = "less" if cheaper else "more"
        return Point(
            f"This policy costs {verdict} than doing nothing, whatever a year of life is worth."
        )
    rising = value > parameters.life_year_value
    text = (
        f"{CHEAPER[not cheaper]} if a year of life is worth {past(value, money, rising)}. "
        f"Your scenario uses {money(parameters.life_year_value)}."
    )
    if result.leaves_deaths_uncounted:
        text += " Deaths after the period are not priced."
    tenths = (
        10 * value * (_CLEARLY_OVER if rising else _CLEARLY_UNDER) / parameters.lockdown_year_cost
    )
    ratio = (math.floor(tenths) + 1 if rising else math.ceil(tenths) - 1) / 10
    return _offer(parameters, text, "life_year_cost_ratio", ratio)


def _bed_count(result: AgeGroupResult) -> Point:
    parameters, peak = result.parameters, result.summary["peak_beds_needed"]
    available = f"{parameters.critical_beds:,}"
    if peak < 1:
        return Point("Almost nobody needs critical care, so the number of beds does not matter.")
    if peak > parameters.critical_beds:
        text = f"{ALL_ADMITTED[True]} with about {plural(peak, 'critical-care bed')}."
        beds = 100 * math.ceil(_CLEARLY_OVER * peak / 100)
    else:
        text = f"{ALL_ADMITTED[False]} with under {plural(peak, 'critical-care bed')}."
        beds = 100 * math.floor(_CLEARLY_UNDER * peak / 100)
    return _offer(parameters, f"{text} Your scenario has {available}.", "critical_beds", beds)


def _offer(parameters: AgeGroupParameters, text: str, name: str, value: float) -> Point:
    if parameters.setting(name).allows(value):
        return try_it(text, {name: value})
    return Point(f"{text} The slider stops short of showing that.")


def _in_use(parameters: AgeGroupParameters, names: tuple[str, ...]) -> list[str]:
    inactive = parameters.inactive()
    return [name for name in names if name not in inactive]


def _unmoved(subject: str, turns: dict[str, list[BreakEven]]) -> list[Point]:
    steady = [_PHRASES[name][0] for name, found in turns.items() if not found]
    return no_reversal(f"the verdict on {subject}", steady)


def _on_cost(parameters: AgeGroupParameters) -> list[Point]:
    turns = {name: cost_turns(parameters, name) for name in _in_use(parameters, _COST_LEVERS)}
    reversal = CHEAPER[not beats_doing_nothing(parameters)]
    points = [
        try_it(f"{reversal} if {_condition(parameters, turn)}.", {name: turn.beyond})
        for name, found in turns.items()
        for turn in found
    ]
    return points + _unmoved("cost", turns)


def _on_beds(parameters: AgeGroupParameters) -> list[Point]:
    turns = {name: bed_turns(parameters, name) for name in _in_use(parameters, _BED_LEVERS)}
    lasting = beds_last(parameters)
    reversal = ENOUGH_BEDS[not lasting]
    points = []
    for name, found in turns.items():
        for turn in found:
            surprise = _SURPRISES.get(name, "") if turn.rising != lasting else ""
            text = f"{reversal} if {_condition(parameters, turn)}.{surprise}"
            points.append(try_it(text, {name: turn.beyond}))
    return points + _unmoved("beds", turns)


def _condition(parameters: AgeGroupParameters, turn: BreakEven) -> str:
    phrase, write, unit = _PHRASES[turn.parameter]
    if turn.parameter != "release_shift_days":
        return f"{phrase} is {stretch(as_shown(turn, parameters), write)}{unit}"
    nearest, furthest = (
        write(abs(shift - parameters.release_shift_days)) if isinstance(shift, int) else ""
        for shift in (turn.value, turn.until)
    )
    days = f"at least {nearest}"
    if furthest:
        days = nearest if furthest == nearest else f"between {nearest} and {furthest}"
    return f"every release is moved {days} {'later' if turn.rising else 'earlier'}"
