"""A finished search, with names for the plans that it is set beside."""

from collections.abc import Sequence
from dataclasses import dataclass

from layouts.plan.naming import YOUR_PLAN
from layouts.plan.wording import money, sums_format
from layouts.words.formats import Format
from models.core.arrays import Floats
from models.plan import MODEL, PRESETS, Plan, PlanParameters, PlanResult
from models.plan.search import FIRST_PRESET, FOUND, YOURS, Search
from models.plan.stress import Standing, standings
from models.plan.stress.cases import Outcomes
from models.plan.stress.futures import Ranges
from models.runtime.caching import cached_property

_PRESET_LABELS = dict(enumerate((preset.label for preset in PRESETS.values()), FIRST_PRESET))


@dataclass(frozen=True)
class Found:
    parameters: PlanParameters
    """The reader's, which the search started from."""
    ranges: Ranges
    search: Search

    @property
    def plan(self) -> Plan:
        return self.search.plans[FOUND]

    @property
    def result(self) -> PlanResult:
        return MODEL.run(self.parameters.with_plan(self.plan))

    @cached_property
    def labels(self) -> dict[int, str]:
        """By place in the search's plans: that found, the reader's, and the other presets."""
        plans = self.search.plans
        twins = [place for place in self.presets if plans[place] == plans[YOURS]]
        return {
            FOUND: "Plan found" if self.search.goal_met else "Nearest found",
            YOURS: f"{_PRESET_LABELS[twins[0]]} (yours)" if twins else YOUR_PLAN,
            **{place: _PRESET_LABELS[place] for place in self.presets if place not in twins},
        }

    @staticmethod
    def name(place: int) -> str:
        """The reader's plan or a preset, inside a sentence."""
        return "your plan" if place == YOURS else f"“{_PRESET_LABELS[place]}”"

    @cached_property
    def presets(self) -> list[int]:
        """Their places, from the cheapest."""
        costs = self.search.judged.total_cost.mean(axis=1)
        return sorted(_PRESET_LABELS, key=lambda place: costs[place])

    @property
    def able_presets(self) -> list[int]:
        return [place for place in self.presets if self.search.meets_goal[place]]

    @cached_property
    def unseen(self) -> list[Standing]:
        return standings(self.search.unseen, self.parameters.spare_beds)

    def share_within_limits(self, outcomes: Outcomes, place: int = FOUND) -> float:
        return float((self.search.goal.load(outcomes, self.parameters.world)[place] <= 1).mean())

    @property
    def sums(self) -> Format:
        return sums_format(self.parameters)

    def money(self, values: Sequence[float] | Floats) -> str:
        """For a sentence."""
        return money(self.result, values)
