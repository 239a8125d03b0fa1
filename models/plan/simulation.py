"""A scenario through all three models."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd

from models.core.arrays import Days, Floats, days_from
from models.core.frames import daily_frame
from models.core.model import Summary
from models.core.read_only import sealed
from models.plan.engine.spread import MODELS
from models.plan.ledger import by_age
from models.plan.parameters import PlanParameters
from models.plan.plans import NO_RESTRICTIONS, Plan
from models.plan.presets import plans_for
from models.plan.runs import Run, run_plans
from models.plan.world import World
from models.runtime.caching import cached_property

FIGURES = (
    "deaths",
    "life_years_lost",
    "infected_share",
    "peak_inpatients",
    "days_over_beds",
    "lockdown_days",
    "output_lost",
    "total_cost",
    "deaths_put_off",
    "cost_put_off",
    "school_days_lost",
    "schooling_cost",
    "illness_years",
    "wellbeing_years",
    "money_cost",
)
TOO_CLOSE = 0.05
"""A cost within this share of the lowest is too close to call."""


@dataclass(frozen=True, kw_only=True, eq=False)
class PlanResult:
    parameters: PlanParameters
    world: World
    plan: Plan
    runs: dict[str, Run]
    """By the names of `MODELS`. A page may narrow them to one."""

    @cached_property
    def dates(self) -> Days:
        return sealed(days_from(self.parameters.start_date, self.parameters.count_days))

    @cached_property
    def summary(self) -> Summary:
        """Each figure as the mean of the models, and as `NAME_MODEL` for each."""
        summary: dict[str, float | None] = {}
        for figure in FIGURES:
            each = {f"{figure}_{name}": getattr(run, figure) for name, run in self.runs.items()}
            summary[figure] = sum(each.values()) / len(each)
            summary |= {name: each.get(name) for name in (f"{figure}_{m}" for m in MODELS)}
        return summary

    def span(self, figure: str) -> tuple[float, float]:
        """The lowest and highest of any figure of a Run."""
        values = [getattr(run, figure) for run in self.runs.values()]
        return min(values), max(values)

    def saved(self, baseline: "PlanResult", figure: str = "deaths_in_all") -> list[float]:
        """The baseline's figure less this one's, in each model. By default, the lives saved."""
        return [
            getattr(baseline.runs[model], figure) - getattr(run, figure)
            for model, run in self.runs.items()
        ]

    def who_pays(self, baseline: "PlanResult") -> dict[str, Floats]:
        """Each row of the years counted by age group, less the baseline's, as the models' mean."""
        mine, theirs = self.cost_by_age(), baseline.cost_by_age()
        return {row: mine[row] - theirs[row] for row in mine}

    def cost_by_age(self) -> dict[str, Floats]:
        each = [
            by_age(self.world, run.ledger, run.deaths_by_age, run.infections_by_age)
            for run in self.runs.values()
        ]
        return {row: np.mean([rows[row] for rows in each], axis=0) for row in each[0]}

    def to_frame(self) -> pd.DataFrame:
        """A row for each model and date."""
        frames = {name: daily_frame(run.daily, self.dates) for name, run in self.runs.items()}
        return pd.concat(frames, names=["model"])


def simulate(parameters: PlanParameters) -> PlanResult:
    """Run one plan through the three models.

    >>> result = simulate(PlanParameters(country="KEN", phases=((21, 1), (63, 0))))
    >>> list(result.runs)
    ['mixed', 'ages', 'doses']
    """
    world, plan = parameters.world, parameters.plan
    unchecked = _unchecked_runs(world, parameters.count_days)
    if plan == NO_RESTRICTIONS and unchecked:
        return PlanResult(parameters=parameters, world=world, plan=plan, runs=dict(unchecked))
    plans = (plan,) if unchecked or plan == NO_RESTRICTIONS else (plan, NO_RESTRICTIONS)
    results = _results(parameters, plans)
    if not unchecked:
        unchecked |= results[-1].runs
    return results[0]


@lru_cache(maxsize=4)
def _unchecked_runs(world: World, counted: int) -> dict[str, Run]:
    """Where a world's comparator is kept. It is filled beside the first plan, at no extra cost."""
    return {}


def simulate_presets(parameters: PlanParameters) -> dict[str, PlanResult]:
    """Asked for by the world alone, so that they stay cached while a plan is dragged."""
    plans = plans_for(parameters)
    results = simulate_plans(parameters.with_plan(NO_RESTRICTIONS), tuple(plans.values()))
    return dict(zip(plans, results, strict=True))


@lru_cache(maxsize=4)
def simulate_plans(parameters: PlanParameters, plans: tuple[Plan, ...]) -> tuple[PlanResult, ...]:
    """Other plans on the same world. Seven take little longer than one."""
    return _results(parameters, plans)


def _results(parameters: PlanParameters, plans: tuple[Plan, ...]) -> tuple[PlanResult, ...]:
    world = parameters.world
    runs = {name: run_plans(world, plans, name, counted=parameters.count_days) for name in MODELS}
    return tuple(
        PlanResult(
            parameters=parameters.with_plan(plan),
            world=world,
            plan=plan,
            runs={name: runs[name][place] for name in MODELS},
        )
        for place, plan in enumerate(plans)
    )
