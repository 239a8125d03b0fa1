"""What would reverse the verdict on whether the policy costs more life than it saves."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from layouts.content.break_evens import no_reversal, stretch, try_it, turning_point_card
from layouts.content.report import Note, Point
from layouts.two_cohort import wording
from layouts.words import formats
from models.analysis.break_evens import BreakEven
from models.two_cohort import TwoCohortParameters, TwoCohortResult
from models.two_cohort.break_evens import break_even, costs_life, recession_break_even
from models.two_cohort.economy import Balance


@dataclass(frozen=True)
class _Lever:
    clause: str
    """Follows "if", with a slot for the direction and the value."""
    directions: tuple[str, str]
    """For a turn below the present value, and for one above it."""
    write: Callable[[Any], str]
    context: str


def _years(value: float) -> str:
    return f"{formats.decimal(value)} years"


def _share(value: float) -> str:
    return formats.significant_percent(round(abs(value), 4), 3 if abs(value) >= 0.1 else 2)


_UNDER = ("under", "over")
_LEVERS = {
    "recession_years": _Lever(
        "the recession’s effect lasts {}", _UNDER, _years, "The paper treats it as permanent."
    ),
    "counterfactual_fall": _Lever(
        "doing nothing would itself cut five years’ GDP by {}",
        _UNDER,
        _share,
        "The paper assumes that an unchecked epidemic costs no output.",
    ),
    "causal_share": _Lever(
        "{} of the link between income and life expectancy is cause and effect",
        _UNDER,
        _share,
        "The paper assumes that all of it is.",
    ),
    "vaccine_date": _Lever(
        "a vaccine ends the epidemic {}",
        ("by", "on or after"),
        formats.day,
        "The paper has no vaccine.",
    ),
    "output_coefficient": _Lever(
        "full lockdown cuts output by {}",
        ("over", "under"),
        _share,
        "The paper takes 37%, and the economy never adapts.",
    ),
    "risk_aversion": _Lever(
        "risk aversion, which weakens the link between income and life, is {}",
        _UNDER,
        formats.significant,
        "The paper takes 0.91.",
    ),
    "unmitigated_fatality": _Lever(
        "the fatality of an unchecked epidemic is set {}", _UNDER, _share, "The paper takes 1.7%."
    ),
    "years_per_death": _Lever("each victim loses {}", _UNDER, _years, "The paper takes 12 years."),
}


_NEVER_LIFTED = Point(
    "Restrictions never end here. Thomas weighs only his extended case, in which they end in 2023."
)


def _point(turn: BreakEven, costs_now: bool) -> Point:
    lever = _LEVERS[turn.parameter]
    condition = lever.clause.format(stretch(turn, lever.write, lever.directions))
    text = f"The policy {wording.verdict(not costs_now)} if {condition}. {lever.context}"
    return try_it(text, {turn.parameter: turn.beyond})


def break_evens(parameters: TwoCohortParameters) -> list[Point]:
    if not parameters.is_england:
        return [Point(f"There is no verdict to reverse. {wording.NOT_THE_UK}")]
    costs = costs_life(parameters)
    turns = {name: break_even(parameters, name) for name in _LEVERS}
    points = [Point(f"As set, the policy {wording.verdict(costs)}, on Thomas’s method.")]
    points += [_point(turn, costs) for turn in turns.values() if turn]
    firm = [f"“{parameters.setting(name).label}”" for name, turn in turns.items() if not turn]
    return points + no_reversal("the verdict", firm)


def turning_point(result: TwoCohortResult, balance: Balance) -> Note:
    costs = balance.net_loss > 0
    if turn := recession_break_even(result):
        point = _point(turn, costs)
    else:
        point = Point(
            f"The policy {wording.verdict(costs)} whether the recession’s effect lasts one year "
            "or a lifetime. Other assumptions may still reverse that."
        )
    if result.parameters.freedom_date:
        return turning_point_card(point)
    return turning_point_card(point, _NEVER_LIFTED)
