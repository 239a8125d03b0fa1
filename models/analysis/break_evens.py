"""Finds where moving one parameter alone reverses a verdict."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache, lru_cache
from typing import Generic

from models.core.model import P
from models.core.settings import Scale
from models.parameters import ParameterError

_HALVINGS = 12


@dataclass(frozen=True)
class BreakEven:
    parameter: str
    value: float | date
    """Where the verdict turns."""
    rising: bool
    """Whether it turns above (or after) `value`, and not below it."""
    beyond: float | date
    """A step at which the reversal is plain to see: the middle one, if it has two ends."""
    until: float | date | None = None
    """The far end of the reversal, or None if it holds to the end of the slider."""


@lru_cache(maxsize=200)
def steps_of(setting: Scale) -> tuple[float, ...]:
    return setting.steps()


def find_break_evens(
    parameters: P,
    name: str,
    verdict: Callable[[P], bool],
    *,
    steady: bool = False,
    is_plain: Callable[[P], bool] = lambda parameters: True,
    verdicts: Sequence[bool] | None = None,
    untied: bool = False,
) -> list[BreakEven]:
    """The first reversal in each direction, nearest first.

    Every step of the slider is tried, because an epidemic can reverse a verdict for a few days
    only. `steady` promises that it turns at most once, which lets the search halve the slider.
    `is_plain` says whether a reader would see the verdict, and so how far `beyond` must go.
    `verdicts` gives the answer at each of `steps_of`, for a model that has them all at once.
    `untied` promises that no rule ties this parameter to another, so no step needs validating.
    """
    slider = _Slider(parameters, name, verdict, verdicts, untied)
    below = [step for step in reversed(slider.steps) if step < slider.now]
    above = [step for step in slider.steps if step > slider.now]
    found = []
    for path in (below, above):
        stretch = slider.steady_stretch(path) if steady else slider.first_stretch(path)
        if stretch:
            found.append(slider.break_even(*stretch, is_plain))
    return [turn for _, turn in sorted(found, key=lambda each: each[0])]


_Stretch = tuple[float, list[float], float | None]
"""The position before a run of reversed steps, those steps, and the position after them."""


class _Slider(Generic[P]):
    """One parameter as positions on a line."""

    def __init__(
        self,
        parameters: P,
        name: str,
        verdict: Callable[[P], bool],
        verdicts: Sequence[bool] | None,
        untied: bool,
    ) -> None:
        setting = parameters.setting_as(name, Scale)
        self.parameters, self.name, self.steps = parameters, name, steps_of(setting)
        self.untied, self.whole, self.value_at = untied, setting.whole, setting.value_at
        self.now = setting.point_of(getattr(parameters, name))
        present = verdict(parameters)
        known = {} if verdicts is None else dict(zip(self.steps, verdicts, strict=True))

        @cache
        def is_reversed(position: float) -> bool | None:
            """None for a value that the rules tying parameters together refuse."""
            if position in known:
                return known[position] != present
            try:
                return verdict(self.moved_to(position)) != present
            except ParameterError:
                return None

        self.is_reversed = is_reversed

    def moved_to(self, position: float) -> P:
        change = {self.name: self.value_at(position)}
        if self.untied:
            return self.parameters.model_copy(update=change)
        return self.parameters.with_only(**change)

    def first_stretch(self, path: list[float]) -> _Stretch | None:
        before, inside = self.now, list[float]()
        for step in path:
            match self.is_reversed(step):
                case True:
                    inside.append(step)
                case False if inside:
                    return before, inside, step
                case False:
                    before = step
        return (before, inside, None) if inside else None

    def steady_stretch(self, path: list[float]) -> _Stretch | None:
        if not path or not self.is_reversed(path[-1]):
            return None
        first = bisect_left(path, True, key=lambda step: bool(self.is_reversed(step)))
        return path[first - 1] if first else self.now, path[first:], None

    def edge(self, outside: float, inside: float) -> float:
        """The reversed position nearest to `outside`."""
        for _ in range(_HALVINGS):
            if self.whole and abs(inside - outside) <= 1:
                break
            middle = (outside + inside) // 2 if self.whole else (outside + inside) / 2
            outside, inside = (outside, middle) if self.is_reversed(middle) else (middle, inside)
        return inside

    def break_even(
        self, before: float, inside: list[float], after: float | None, is_plain: Callable[[P], bool]
    ) -> tuple[float, BreakEven]:
        """The turn, with its distance from the present value."""
        turn = self.edge(before, inside[0])
        if after is None:
            beyond = next((step for step in inside if is_plain(self.moved_to(step))), inside[-1])
            until = None
        else:
            beyond, until = inside[len(inside) // 2], self.value_at(self.edge(after, inside[-1]))
        return abs(turn - self.now), BreakEven(
            self.name, self.value_at(turn), turn > self.now, self.value_at(beyond), until
        )


def find_break_even(
    parameters: P,
    name: str,
    verdict: Callable[[P], bool],
    *,
    steady: bool = False,
    is_plain: Callable[[P], bool] = lambda parameters: True,
) -> BreakEven | None:
    """The nearest of `find_break_evens`, or None if no step of the slider reverses the verdict."""
    turns = find_break_evens(parameters, name, verdict, steady=steady, is_plain=is_plain)
    return turns[0] if turns else None


def differ_plainly(first: float, second: float) -> bool:
    """Whether two figures still differ once each is rounded to three significant figures."""
    return abs(first - second) >= max(1.0, 0.01 * max(abs(first), abs(second)))
