"""One set of cases, and the ways of choosing which plans to run through it next."""

from bisect import insort
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from random import Random

from models.plan.plans import Plan
from models.plan.search.designs import Design, DesignSpace
from models.plan.search.goal import Goal
from models.plan.search.tries import Try, evenly_spaced, tries_of, unbeaten
from models.plan.stress.cases import Case, run_cases

_SHARE_AIMED_AT = 0.925
"""Above nine in ten, so that limits met in the search still hold on other futures."""
_DRAWS_FOR_EACH = 20
"""How often to look for a plan that is new, before a round goes ahead short."""


def _order(each: Try) -> tuple[float, int]:
    """Of plans that fare exactly alike, the simplest comes first."""
    return each.rank, len(each.plan.measures) + len(each.plan.trigger_measures)


@dataclass
class Trials:
    """Every plan that is run is remembered, and never run twice."""

    space: DesignSpace
    goal: Goal
    cases: Sequence[Case]
    random: Random
    after_round: Callable[[Try], None]
    """Told the best so far."""
    designs: dict[Plan, Design]
    """What each plan was made from. Stages share it."""
    later_years: bool = True
    """Whether to run on past the third year, which is half the work."""
    tried: dict[Plan, Try] = field(default_factory=dict)
    _from_best: list[Try] = field(default_factory=list)

    def run(self, plans: Sequence[Plan]) -> None:
        if new := [plan for plan in dict.fromkeys(plans) if plan not in self.tried]:
            outcomes = run_cases(new, self.cases, later_years=self.later_years)
            share = _SHARE_AIMED_AT if self.goal.across_futures else 1
            ranks = self.goal.ranks(outcomes, self.cases[0][0], share)
            for each in tries_of(new, outcomes, ranks):
                self.tried[each.plan] = each
                insort(self._from_best, each, key=_order)
        self.after_round(self.best)

    @property
    def best(self) -> Try:
        return self._from_best[0]

    def best_of_each_kind(self, count: int) -> list[Plan]:
        """Plans that differ only in their days soon crowd out the rest, so each kind gives one."""
        kinds: dict[object, Plan] = {}
        for each in self._from_best:
            design = self.designs[each.plan]
            kinds.setdefault((design.second, design.triggered), each.plan)
            if len(kinds) == count:
                break
        return list(kinds.values())

    def frontier(self, count: int) -> list[Plan]:
        return [each.plan for each in evenly_spaced(unbeaten(list(self.tried.values())), count)]

    def draw_blind(self, population: int) -> None:
        self._run_new(population, lambda: self.space.drawn_blind(self.random))

    def vary(self, population: int, parents: Sequence[Plan]) -> None:
        designs = [self.designs[plan] for plan in parents]
        self._run_new(
            population, lambda: self.space.varied(self.random.choice(designs), self.random)
        )

    def _run_new(self, population: int, draw: Callable[[], Design]) -> None:
        new: dict[Plan, Design] = {}
        for _ in range(_DRAWS_FOR_EACH * population):
            if (plan := self.space.plan_of(design := draw())) not in self.tried:
                new[plan] = design
            if len(new) == population:
                break
        self.designs |= new
        self.run(list(new))
