"""What would reverse the balance between life saved from the virus and life lost to recession."""

from collections.abc import Callable
from functools import lru_cache

from layouts.content.break_evens import (
    REVERSES,
    dates,
    no_reversal,
    stretch,
    try_it,
    turning_point_card,
)
from layouts.content.report import Note, Point
from layouts.j_value import wording
from layouts.j_value.wording import GDP_FALL
from layouts.words import formats
from layouts.words.formats import count, decimal, significant
from layouts.words.recession import years_of_life
from models.analysis.break_evens import BreakEven
from models.j_value import MODEL, JValueParameters, JValueResult
from models.j_value.break_evens import turning_points

SAVES = {True: "saves life overall", False: "stops saving life overall"}
"""What the policy does beyond a turn, by whether it saves more life there than it costs."""
_NOTHING_TO_WEIGH = try_it(
    "This scenario has no lockdown, so it adds no recession to weigh against any life saved.",
    {"lockdown_days": 120},
    "Add a lockdown",
)


def _share(value: float) -> str:
    return formats.significant_percent(round(value, 4))


# Each parameter's name in a list, its condition, and how to write its value unless it is a date.
_LEVERS: dict[str, tuple[str, str, Callable[[float], str] | None]] = {
    "recession_years": (
        "the length of the recession",
        "the recession lasts {}",
        lambda years: f"{decimal(years)} years",
    ),
    "gdp_fall": ("the fall in GDP per head", "the fall in GDP per head is {}", GDP_FALL.show),
    "counterfactual_fall": (
        "the fall in GDP if nothing is done",
        "doing nothing would itself cut GDP per head by {}",
        _share,
    ),
    "causal_share": (
        "income’s effect on life",
        "{} of the link between income and life expectancy is cause and effect",
        _share,
    ),
    "risk_aversion": (
        "risk aversion",
        "risk aversion, which weakens the link between income and life, is {}",
        significant,
    ),
    "r0": ("R with no restrictions", "R with no restrictions is {}", significant),
    "r_lockdown": ("R in lockdown", "R in lockdown is {}", significant),
    "lockdown_start": ("the start of lockdown", "lockdown starts {}", None),
    "second_lockdown_start": (
        "the start of the second lockdown",
        "the second lockdown starts {}",
        None,
    ),
}


def _sentence(result: JValueResult, turn: BreakEven) -> Point:
    _, condition, write = _LEVERS[turn.parameter]
    verdict = SAVES[result.net_life_years <= 0]
    values = stretch(turn, write) if write else dates(turn)
    text = f"The policy {verdict} if {condition.format(values)}."
    return try_it(text, {turn.parameter: turn.beyond})


def _balance(result: JValueResult) -> Point:
    parameters, net = result.parameters, result.net_life_years
    cost = result.recession_life_years_lost
    fall = f"{wording.a_fall(parameters)} in GDP of {GDP_FALL.show(parameters.gdp_fall)}"
    if parameters.gdp_fall == MODEL.defaults.gdp_fall:
        fall += ", as in his next paper,"
    if round(cost) < 0:
        effect = f"costs {count(-cost)} fewer years of life than the fall if nothing is done"
    else:
        effect = f"costs {years_of_life(cost)}"
    outcome = "breaks even"
    if round(net):
        outcome = f"{'saves' if net > 0 else 'loses'} {count(abs(net))}"
    return Point(f"On Thomas’s method, {fall} {effect}. Overall, the policy {outcome}.")


def turning_point_note(result: JValueResult) -> Note:
    if not result.parameters.locks_down:
        return turning_point_card(_NOTHING_TO_WEIGH)
    turns = turning_points(result, "recession_years") or turning_points(result, "gdp_fall")
    unmoved = Point("Neither its depth nor its length alone, within the sliders, reverses that.")
    return turning_point_card(_balance(result), _sentence(result, turns[0]) if turns else unmoved)


def _saving(years: float) -> str:
    return f"{'save' if years >= 0 else 'lose'} {years_of_life(years)}"


def _other_hospitals(result: JValueResult) -> Point:
    coping = result.parameters.baseline_fatality_table == "coping"
    change = {"baseline_fatality_table": "overwhelmed" if coping else "coping"}
    other = MODEL.run(result.parameters.with_changes(**change))
    reverses = (other.net_life_years > 0) != (result.net_life_years > 0)
    return try_it(
        f"If hospitals {'were overwhelmed' if coping else 'coped'} when nothing is done, the "
        f"policy would {_saving(other.life_years_saved)} before any recession. That "
        f"{REVERSES[reverses]} the balance.",
        change,
    )


def _spending(result: JValueResult) -> Point:
    if result.life_years_saved < 1:
        return Point("The policy saves no life from the virus, so Thomas’s test justifies no cost.")
    justified = result.own.counted.justified_spend
    text = (
        "Leaving the recession aside, Thomas’s test justifies a cost of up to "
        f"{formats.money(justified)}. Beyond that the J-value, which is the cost divided by the "
        "value of the life saved, is over 1."
    )
    slider = result.parameters.setting("actual_spend")
    too_costly = result.parameters.actual_spend > justified
    beyond = formats.rounded(justified * (0.94 if too_costly else 1.06), 2)
    return try_it(text, {"actual_spend": beyond}) if slider.allows(beyond) else Point(text)


@lru_cache(maxsize=8)
def break_evens(parameters: JValueParameters) -> tuple[Point, ...]:
    if parameters.does_nothing:
        return (_NOTHING_TO_WEIGH,)
    result = MODEL.run(parameters)
    if not parameters.locks_down:
        return _NOTHING_TO_WEIGH, _spending(result)
    inactive = parameters.inactive()
    turns = {name: turning_points(result, name) for name in _LEVERS if name not in inactive}
    return (
        _balance(result),
        *(_sentence(result, turn) for found in turns.values() for turn in found),
        *no_reversal("the verdict", [_LEVERS[name][0] for name in turns if not turns[name]]),
        _other_hospitals(result),
        _spending(result),
    )
