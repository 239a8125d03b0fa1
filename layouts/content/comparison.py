"""A result beside its baseline and pins, so that every page compares them the same way."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic

import numpy as np

from layouts.content.charts import GREY, NAVY, Bars, Line
from layouts.content.colours import PIN_COLOURS
from layouts.content.effects import Effects
from layouts.content.metrics import Metric, Metrics, gap
from layouts.content.report import KeyFigure
from layouts.words.changes import in_sentence
from layouts.words.trade_offs import first_that_fits
from models.core.arrays import Days, Floats
from models.core.model import R

__all__ = ["YOURS", "Comparison", "Metric", "Named"]

YOURS = "Your scenario"


@dataclass(frozen=True)
class Named(Generic[R]):
    name: str
    result: R


@dataclass(frozen=True, kw_only=True)
class Comparison(Generic[R]):
    result: R
    name: str
    """The preset's label, with "(edited)" where it applies."""
    baseline: Named[R]
    """The policy of the preset, comparator or chosen pin, run on the reader's assumptions."""
    unchanged: bool
    """Whether there is no other policy to compare with."""
    pins: Sequence[Named[R]]
    """The pins other than the baseline, as they were pinned."""
    metrics: Metrics
    subject: str = "Your policy"
    """Names the change of policy, to open a headline: "Easing three weeks earlier"."""
    label: str = YOURS
    """What charts and tables call the reader's scenario: a pin's name, if it is that pin."""
    effects: Effects[R] | None = None
    """The split against the baseline as it stands, on its own assumptions."""

    @property
    def against(self) -> str:
        """The baseline's name, quoted for use in a sentence."""
        return f"“{self.baseline.name}”"

    def headline(self, opening: str, effect: str) -> str:
        """Names the change of policy where there is room. The effect is never cut to make room."""
        subjects = (in_sentence(self.subject), "your policy")
        return first_that_fits(*(f"{opening}, {subject} {effect}" for subject in subjects))

    def difference(self, name: str) -> float | None:
        """What the change of policy does to a figure."""
        return gap(self.result, self.baseline.result, name)

    def change_note(self, name: str) -> str:
        """A figure's change: that of the policy, or else that of the assumptions."""
        if not self.unchanged:
            difference, cause = self.difference(name), "against the baseline"
        elif self.effects and self.effects.contrast.assumptions:
            difference, cause = self.effects.of_assumptions(name), "from your assumptions"
        else:
            return ""
        form = self.metrics[name].format
        return "" if difference is None else f"{form.change(difference)} {cause}"

    def key_figure(self, name: str, label: str = "", note: str = "") -> KeyFigure:
        """A summary figure with its change, followed by `note`."""
        metric, value = self.metrics[name], self.result.summary[name]
        notes = "\n".join(filter(None, [self.change_note(name), note]))
        return KeyFigure(name, label or metric.label, value, metric.format.show(value), notes)

    def others(self) -> list[tuple[Named[R], str]]:
        """The scenarios to draw beside the reader's, each with its colour."""
        pins = zip(self.pins, PIN_COLOURS, strict=False)
        return [*self._faint(), *((pin, colour) for pin, colour in pins if pin.name != self.label)]

    def _faint(self) -> list[tuple[Named[R], str]]:
        if not self.unchanged:
            return [(self.baseline, GREY)]
        effects = self.effects
        if effects and effects.contrast.assumptions and not effects.contrast.scopes:
            return [(Named(self.baseline.name, effects.baseline), GREY)]
        return []

    def other_lines(self, trace: Callable[[R], tuple[Days | Floats, Floats]]) -> list[Line]:
        """The baseline as a faint line, and each pin as a dashed one."""
        return [
            Line(other.name, *trace(other.result), colour, "dotted" if colour == GREY else "dashed")
            for other, colour in self.others()
        ]

    def lines(
        self, trace: Callable[[R], tuple[Days | Floats, Floats]], label: str = ""
    ) -> list[Line]:
        own, others = Line(label or self.label, *trace(self.result)), self.other_lines(trace)
        # An assumption such as a price leaves the curve as it was, and one curve needs one name.
        if self.unchanged and self._faint() and np.array_equal(own.y, others[0].y):
            del others[0]
        return [own, *others]

    def bars(self, values: Callable[[R], Sequence[float] | Floats]) -> list[Bars]:
        others = [Bars(each.name, values(each.result), colour) for each, colour in self.others()]
        return [Bars(self.label, values(self.result), NAVY), *others]
