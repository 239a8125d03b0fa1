"""A finished search, with names for the plans that it is set beside."""

from dataclasses import dataclass

from layouts.plan.naming import YOUR_PLAN, preset_label
from layouts.words.formats import Format, money_format
from models.plan import Plan, PlanParameters
from models.plan.search import FIRST_PRESET, FOUND, YOURS, Search
from models.plan.stress import Standing, standings
from models.plan.stress.cases import Outcomes
from models.plan.stress.futures import Ranges
from models.runtime.caching import cached_property


@dataclass(frozen=True)
class Found:
    parameters: PlanParameters
    """The reader's, which the search started from."""
    ranges: Ranges
    search: Search

    @property
    def plan(self) -> Plan:
        return self.search.plans[FOUND]

    @cached_property
    def labels(self) -> dict[int, str]:
        """By place in the search's plans: that found, the reader's, and the other presets."""
        plans = self.search.plans
        own = preset_label(plans[YOURS])
        presets = [place for place in self.presets if plans[place] != plans[YOURS]]
        return {
            FOUND: "Plan found" if self.search.goal_met else "Nearest found",
            YOURS: f"{own} (yours)" if own else YOUR_PLAN,
            **{place: preset_label(plans[place]) for place in presets},
        }

    @cached_property
    def presets(self) -> list[int]:
        """Their places, from the cheapest."""
        costs = self.search.judged.total_cost.mean(axis=1)
        return sorted(range(FIRST_PRESET, len(costs)), key=lambda place: costs[place])

    @cached_property
    def unseen(self) -> list[Standing]:
        return standings(self.search.unseen, self.parameters.spare_beds)

    def share_within_limits(self, outcomes: Outcomes, place: int = FOUND) -> float:
        return float((self.search.goal.load(outcomes, self.parameters.world)[place] <= 1).mean())

    @property
    def symbol(self) -> str:
        return self.parameters.world.country.symbol

    @property
    def money(self) -> Format:
        return money_format(self.symbol)
