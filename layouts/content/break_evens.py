"""The parts that every page's break-even sentences share."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from layouts.content.charts import Changes
from layouts.content.report import Note, Point
from layouts.words.formats import day, listed
from layouts.words.values import wording_of
from models.analysis.break_evens import BreakEven
from models.parameters import Parameters

TURNING_POINT = "turning-point"
REVERSES = {True: "reverses", False: "does not reverse"}


def try_it(text: str, loads: Changes, link_text: str = "Try it") -> Point:
    return Point(text, link_text, loads)


def turning_point_card(*points: Point) -> Note:
    """The results tab's card, which the exports find by its name."""
    title = "What would change this answer"
    return Note(name=TURNING_POINT, title=title, points=points, width="narrow")


def past(
    limit: float | date,
    write: Callable[[Any], str],
    rising: bool,
    words: tuple[str, str] = ("under", "over"),
) -> str:
    """The far side of a turn: "under 7.6 years". Under a limit that rounds to 0 is "almost 0"."""
    is_positive = not isinstance(limit, date) and limit > 0
    is_nearly_nothing = is_positive and not rising and write(limit) == write(0)
    return f"{'almost' if is_nearly_nothing else words[rising]} {write(limit)}"


def as_shown(turn: BreakEven, parameters: Parameters) -> BreakEven:
    """A turn with its ends in the unit, and the direction, of its slider."""
    wording = wording_of(parameters.setting(turn.parameter))
    convert = wording.on_screen
    return replace(
        turn,
        value=convert(turn.value),
        rising=turn.rising != wording.runs_backwards,
        until=None if turn.until is None else convert(turn.until),
    )


def stretch(
    turn: BreakEven, write: Callable[[Any], str], words: tuple[str, str] = ("under", "over")
) -> str:
    """The values that reverse a verdict: "over 2.9", or both ends of a window."""
    if turn.until is None:
        return past(turn.value, write, turn.rising, words)
    low, high = map(write, (turn.value, turn.until) if turn.rising else (turn.until, turn.value))
    return f"about {low}" if low == high else f"between {low} and {high}"


def dates(turn: BreakEven) -> str:
    """The days that reverse a verdict: "on or after 5 May 2020", or both ends of a window."""
    if isinstance(turn.value, date) and turn.until == turn.value:
        return f"on {day(turn.value)}"
    return stretch(turn, day, ("on or before", "on or after"))


def no_reversal(verdict: str, subjects: Sequence[str]) -> list[Point]:
    """Names the settings that were searched in vain, if there are any."""
    if len(subjects) < 2:
        return [Point(f"The slider for {each} cannot reverse {verdict}.") for each in subjects]
    return [Point(f"On its own, none of these sliders reverses {verdict}: {listed(subjects)}.")]
