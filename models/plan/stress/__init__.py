"""Does it hold up? Several plans through the same futures, in all three models."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from models.core.arrays import Floats
from models.core.model import Progress, no_progress
from models.plan.engine.spread import MODELS
from models.plan.parameters import PlanParameters
from models.plan.plans import FULL_DAYS, Plan
from models.plan.stress.cases import Outcomes, in_every_model, run_cases
from models.plan.stress.futures import Futures, Ranges, draw_futures, ranges_for
from models.plan.stress.regret import (
    Flags,
    Split,
    best_split,
    equal_groups,
    regret,
    worth_of_knowing,
)
from models.runtime.caching import cached_property

FUTURES = 256
HIGH = 0.9
"""The quantile that stands for a plan's bad cases."""
FAN = (0.05, 0.25, 0.5, 0.75, 0.95)
MODEL_CHOICE = "model"
"""Stands beside the unknowns' names for not knowing which model is right."""

_GROUPS = 4


@dataclass(frozen=True, kw_only=True)
class Standing:
    """How one plan fared over all the cases."""

    mean_cost: float
    lowest_share: float
    """Plans that tie each count as lowest."""
    mean_regret: float
    high_regret: float
    over_beds_share: float
    mean_deaths: float
    high_deaths: float
    mean_deaths_put_off: float
    mean_deaths_in_all: float
    """With those put off, as is the next."""
    high_deaths_in_all: float
    mean_output_lost: float
    mean_money_cost: float
    """Output and schooling together."""
    mean_life_years_lost: float


def standings(outcomes: Outcomes, beds: float) -> list[Standing]:
    return [
        Standing(
            mean_cost=float(outcomes.total_cost[plan].mean()),
            lowest_share=float((regrets == 0).mean()),
            mean_regret=float(regrets.mean()),
            high_regret=float(np.quantile(regrets, HIGH)),
            over_beds_share=float((outcomes.peak_inpatients[plan] > beds).mean()),
            mean_deaths=float(outcomes.deaths[plan].mean()),
            high_deaths=float(np.quantile(outcomes.deaths[plan], HIGH)),
            mean_deaths_put_off=float(outcomes.deaths_put_off[plan].mean()),
            mean_deaths_in_all=float(outcomes.deaths_in_all[plan].mean()),
            high_deaths_in_all=float(np.quantile(outcomes.deaths_in_all[plan], HIGH)),
            mean_output_lost=float(outcomes.ledger.output_lost[plan].mean()),
            mean_money_cost=float(outcomes.ledger.money[plan].mean()),
            mean_life_years_lost=float(outcomes.life_years_lost[plan].mean()),
        )
        for plan, regrets in enumerate(regret(outcomes.total_cost))
    ]


@dataclass(frozen=True)
class WeakSpot:
    split: Split
    future: int
    """A middling one of those that it describes."""


@dataclass(frozen=True, kw_only=True)
class StressTest:
    """Cases run through the three models for the first future, then for the second, and so on."""

    plans: tuple[Plan, ...]
    futures: Futures
    outcomes: Outcomes
    without_vaccine: Outcomes | None
    """The same if none ever comes. None where no future has one."""
    fan: Floats
    """The first plan's in-patients: for each quantile of FAN, its value on each day."""

    @cached_property
    def standings(self) -> list[Standing]:
        return standings(self.outcomes, self.futures.world.spare_beds)

    @cached_property
    def unknowns(self) -> dict[str, Floats]:
        """The value in each case of every unknown that varies."""
        draws = self.futures.draws.items()
        return {name: np.repeat(values, len(MODELS)) for name, values in draws if np.ptp(values)}

    @cached_property
    def models(self) -> Floats:
        """Each case's place in MODELS."""
        return np.tile(np.arange(len(MODELS), dtype=float), self.futures.count)

    def worth_of_knowing(self) -> dict[str, float]:
        """For each unknown and MODEL_CHOICE, most valuable first."""
        groups = {name: equal_groups(values, _GROUPS) for name, values in self.unknowns.items()}
        groups[MODEL_CHOICE] = equal_groups(self.models, len(MODELS))
        worth = {name: worth_of_knowing(self.outcomes.total_cost, g) for name, g in groups.items()}
        return dict(sorted(worth.items(), key=lambda item: -item[1]))

    def weak_spot(self, harm: Floats, bearable: float) -> WeakSpot | None:
        """What best marks out the cases in which some harm is more than is bearable."""
        flagged = harm > bearable
        split = best_split(self.unknowns, flagged)
        if split is None:
            return None
        described = flagged & split.holds(self.unknowns[split.unknown])
        return WeakSpot(split, self._middling_future(described, harm))

    def _middling_future(self, cases: Flags, harm: Floats) -> int:
        """Among the futures on which most models agree, that with the median harm."""
        agreeing = cases.reshape(-1, len(MODELS)).sum(axis=1)
        futures = np.flatnonzero(agreeing == agreeing.max())
        in_order = futures[harm.reshape(-1, len(MODELS))[futures].mean(axis=1).argsort()]
        return int(in_order[len(in_order) // 2])


def stress_test(
    parameters: PlanParameters,
    plans: Sequence[Plan],
    ranges: Ranges | None = None,
    futures: int = FUTURES,
    progress: Progress = no_progress,
) -> StressTest:
    """The same arguments always give the same answer. All three years count.

    >>> from models.plan import PLANS
    >>> test = stress_test(PlanParameters(), list(PLANS.values()), futures=8)
    >>> test.outcomes.deaths.shape
    (7, 24)
    """
    drawn = draw_futures(parameters.world, ranges or ranges_for(parameters), futures)
    worlds = drawn.worlds()
    unvaccinated = (
        [] if parameters.vaccine_day is None else [replace(w, vaccine_day=None) for w in worlds]
    )
    cases, count = in_every_model([*worlds, *unvaccinated]), futures * len(MODELS)
    demand = np.empty((count, FULL_DAYS))

    def tell(done: float) -> None:
        progress(done, f"Tried {int(done * futures)} of {futures} futures")

    share = count / len(cases)
    outcomes = run_cases(
        plans, cases[:count], demand=demand, on_progress=lambda done: tell(done * share)
    )
    without_vaccine = None
    if unvaccinated:
        without_vaccine = run_cases(
            plans, cases[count:], on_progress=lambda done: tell(share + done * share)
        )
    return StressTest(
        plans=tuple(plans),
        futures=drawn,
        outcomes=outcomes,
        without_vaccine=without_vaccine,
        fan=np.quantile(demand, FAN, axis=0, overwrite_input=True),
    )
