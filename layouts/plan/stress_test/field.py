"""The plans in a stress test, and what each is called."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from layouts.content.charts import GREY, NAVY
from layouts.content.colours import PIN_COLOURS
from layouts.plan.naming import YOUR_PLAN
from layouts.plan.ranking import is_clearly_below
from layouts.plan.wording import money, sums_format
from layouts.words.formats import Format
from models.core.arrays import Floats
from models.plan import MODEL, PRESETS, Plan, PlanParameters
from models.plan.presets import plans_for
from models.plan.stress import Standing, StressTest
from models.plan.stress.futures import Ranges
from models.runtime.caching import cached_property


@dataclass(frozen=True)
class Entry:
    kind: Literal["yours", "pin", "preset"]
    link_name: str
    label: str
    """Heads its row of a table."""
    name: str
    """Stands for it inside a sentence."""
    plan: Plan


def entries(parameters: PlanParameters, pins: Mapping[str, PlanParameters]) -> list[Entry]:
    """The reader's plan, their pins' and the presets. Several may be the same plan."""
    presets = [
        Entry("preset", name, PRESETS[name].label, f"“{PRESETS[name].label}”", plan)
        for name, plan in plans_for(parameters).items()
    ]
    twin = next((each for each in presets if each.plan == parameters.plan), None)
    yours = (f"{twin.label} (yours)", twin.name) if twin else (YOUR_PLAN, "your plan")
    return [
        Entry("yours", "yours", *yours, parameters.plan),
        *(Entry("pin", name, name, f"“{name}”", pin.plan) for name, pin in pins.items()),
        *presets,
    ]


def cheapest(among: Sequence[Standing]) -> list[int]:
    """The plan of lowest mean cost, then any that are too close to call."""
    costs = [standing.mean_cost for standing in among]
    ordered = sorted(range(len(costs)), key=costs.__getitem__)
    return [plan for plan in ordered if not is_clearly_below(min(costs), costs[plan])]


@dataclass(frozen=True)
class Field:
    """A finished test. Labels and names follow its plans, of which the first is the reader's."""

    parameters: PlanParameters
    ranges: Ranges
    entries: Sequence[Entry]
    test: StressTest

    @cached_property
    def _alike(self) -> list[list[Entry]]:
        return [[each for each in self.entries if each.plan == plan] for plan in self.test.plans]

    @cached_property
    def names(self) -> list[str]:
        return [alike[0].name for alike in self._alike]

    @cached_property
    def labels(self) -> list[str]:
        """A pin that shares a plan is named beside it, so that it does not seem to be missing."""
        return [
            " = ".join([first.label, *(each.label for each in rest if each.kind == "pin")])
            for first, *rest in self._alike
        ]

    @cached_property
    def colours(self) -> list[str]:
        """A pin keeps the colour that it has on the page. Presets are told apart by name."""
        pins = [each.link_name for each in self.entries if each.kind == "pin"]
        of_pins, others = (
            dict(zip(pins, PIN_COLOURS, strict=False)),
            {"yours": NAVY, "preset": GREY},
        )
        return [others.get(first.kind) or of_pins[first.link_name] for first, *_ in self._alike]

    @cached_property
    def order(self) -> list[int]:
        """The reader's plan, then the rest from the cheapest on average."""
        others = range(1, len(self.test.plans))
        return [0, *sorted(others, key=lambda plan: self.test.standings[plan].mean_cost)]

    @property
    def sums(self) -> Format:
        return sums_format(self.parameters)

    def money(self, values: Sequence[float] | Floats) -> str:
        """For a sentence."""
        return money(MODEL.run(self.parameters), values, 2)
