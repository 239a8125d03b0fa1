"""What would put the other choice ahead, in sentences."""

from layouts.content.break_evens import REVERSES, stretch, try_it, turning_point_card
from layouts.content.charts import Changes
from layouts.content.report import Note, Point
from layouts.controlled_infection.wording import INVISIBLE, amount, qalys
from layouts.words import formats
from models.analysis.break_evens import BreakEven
from models.controlled_infection import MODEL, InfectionParameters
from models.controlled_infection.break_evens import controlled_is_ahead, reversals, reversible
from models.core.settings import Number

AHEAD = {True: "comes out ahead", False: "loses its lead"}
"""What controlled infection does beyond a turn, by whether it is ahead there."""
_HARM, _WEIGHTED = "lasting_harm_qalys", "weight_outside_by_infection"
_TELLING = (_HARM, "intensive_care_chance", "emergency_years", "lost_earnings")
"""Listed first, and named even when they reverse nothing."""

_SUBJECTS = {
    "emergency_years": "the length of the emergency",
    "immunity_pass_years": "the wait for an immunity pass",
    "lost_earnings": "the yearly loss of earnings",
    "infection_chance_distancing": "the chance of infection while distancing",
    "bed_chance_controlled": "the chance of a bed after controlled infection",
    "bed_chance_distancing": "the chance of a bed after a later infection",
    "remaining_years": "the life ahead of this person",
    "intensive_care_chance": "the chance of needing intensive care",
    "illness_years": "the length of the illness",
    "infection_chance_controlled": "the chance of infection from supervised exposure",
    "infection_time_years": "the time until a later infection",
    "death_chance_with_bed": "the chance of dying in intensive care",
    "death_chance_without_bed": "the chance of dying when no bed is free",
    "quality_normal": "the quality of normal life",
    "quality_near_normal": "the quality of life with a pass",
    "quality_distancing": "the quality of life while distancing",
    "quality_infected": "the quality of life while mildly ill",
    "quality_intensive_care": "the quality of life while severely ill",
    "household_size": "the size of the household",
    "concern_household": "concern for the household",
    "others_infected": "the number infected outside the home",
    "concern_outside": "concern for people outside the home",
    "qaly_value": "the value of a QALY",
    "medical_cost": "the bill for severe illness",
    "lasting_harm_qalys": "each survivor’s long-term illness",
}
_NOTHING = "No one number, moved alone anywhere on its slider, reverses the model’s answer."


def turning_point(parameters: InfectionParameters) -> Note:
    """The one most telling reversal, for the results tab."""
    names = _telling_first(reversible(parameters))
    both = None if _HARM in names else _harm_with_weighting(parameters)
    if both or not names:
        return turning_point_card(both or Point(_NOTHING))
    return turning_point_card(_turn(parameters, reversals(parameters, names[0])[0]))


def break_evens(parameters: InfectionParameters) -> list[Point]:
    names = _telling_first(reversible(parameters))
    turns = [turn for name in names for turn in reversals(parameters, name)]
    points: list[Point | None] = [_turn(parameters, turn, turn != turns[0]) for turn in turns]
    if _HARM not in names:
        points.insert(0, _harm_with_weighting(parameters))
    if _WEIGHTED not in parameters.inactive():
        points.append(_weighting(parameters))
    steady = [_SUBJECTS[name] for name in _TELLING if name not in names]
    examples = f" That includes {formats.listed(steady)}." if steady else ""
    rest = f"No other number reverses the answer alone, anywhere on its slider.{examples}"
    return [*filter(None, points), Point(rest if names else _NOTHING)]


def _telling_first(names: list[str]) -> list[str]:
    return [name for name in dict.fromkeys((*_TELLING, *names)) if name in names]


def _outcome(parameters: InfectionParameters) -> str:
    return AHEAD[not controlled_is_ahead(parameters)]


def _condition(parameters: InfectionParameters, turn: BreakEven) -> str:
    name = turn.parameter
    now, setting = getattr(parameters, name), parameters.setting_as(name, Number)
    assert isinstance(turn.value, float)
    if turn.until is not None:
        between = stretch(turn, lambda value: amount(name, value))
        return f"while {_SUBJECTS[name]} is {between}. It is {amount(name, now)} here."
    passes = f"once {_SUBJECTS[name]} {'rises above' if turn.rising else 'falls below'}"
    # From a dead heat any move decides it, and the gap that is left is only the search's own.
    if abs(turn.value - now) < setting.step / 100:
        return f"{passes} its present {amount(name, now)}."
    return f"{passes} {amount(name, turn.value)}. It is {amount(name, now)} here."


def _turn(parameters: InfectionParameters, turn: BreakEven, follows: bool = False) -> Point:
    subject = "It also" if follows else "In the model, controlled infection"
    text = f"{subject} {_outcome(parameters)} {_condition(parameters, turn)}"
    return _offer(parameters, text, {turn.parameter: turn.beyond})


def _offer(parameters: InfectionParameters, text: str, changes: Changes) -> Point:
    if abs(MODEL.simulate(parameters.with_changes(**changes)).net_benefit) < INVISIBLE:
        return Point(f"{text} Even then, the gap is too small to show.")
    return try_it(text, changes)


def _harm_with_weighting(parameters: InfectionParameters) -> Point | None:
    """The paper's sum for outside harm can hide long-term illness, so try the two together."""
    if parameters.weight_outside_by_infection or not controlled_is_ahead(parameters):
        return None
    weighted = parameters.with_changes(weight_outside_by_infection=True)
    turn = next(iter(reversals(weighted, _HARM)), None) if controlled_is_ahead(weighted) else None
    if turn is None or not turn.rising or not isinstance(turn.value, float):
        return None
    return _offer(
        parameters,
        f"In the model, controlled infection {AHEAD[False]} with two changes together: counting "
        "harm to others only when this person is infected, and long-term illness of over "
        f"{amount(_HARM, turn.value)} for each survivor.",
        {_WEIGHTED: True, _HARM: turn.beyond},
    )


def _weighting(parameters: InfectionParameters) -> Point:
    on = not parameters.weight_outside_by_infection
    other = parameters.with_changes(weight_outside_by_infection=on)
    reverses = controlled_is_ahead(other) != controlled_is_ahead(parameters)
    change = (
        "Counting harm to others only when this person is infected"
        if on
        else "Counting harm to others whether or not this person is infected, as the paper does,"
    )
    return try_it(
        f"{change} {REVERSES[reverses]} the answer: "
        f"the net benefit would be {qalys(MODEL.simulate(other).net_benefit)} QALYs.",
        {_WEIGHTED: on},
    )
