"""A scenario through all three models."""

from dataclasses import dataclass
from functools import lru_cache

import pandas as pd

from models.core.arrays import Days, days_from
from models.core.frames import daily_frame
from models.core.model import Summary
from models.core.read_only import sealed
from models.plan.engine.spread import MODELS
from models.plan.parameters import PlanParameters
from models.plan.plans import Plan
from models.plan.presets import COMPARATOR, PLANS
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
)
TOO_CLOSE = 0.05
"""A cost within this share of the lowest is too close to call."""


@dataclass(frozen=True, kw_only=True, eq=False)
class PlanResult:
    parameters: PlanParameters
    world: World
    plan: Plan
    runs: dict[str, Run]
    """By the names of `MODELS`."""

    @cached_property
    def dates(self) -> Days:
        return sealed(days_from(self.parameters.start_date, self.parameters.count_days))

    @cached_property
    def summary(self) -> Summary:
        """Each figure as the mean of the three models, and as `NAME_MODEL` for each."""
        summary: dict[str, float] = {}
        for figure in FIGURES:
            each = {f"{figure}_{name}": getattr(run, figure) for name, run in self.runs.items()}
            summary |= {figure: sum(each.values()) / len(each), **each}
        return summary

    def span(self, figure: str) -> tuple[float, float]:
        """The lowest and highest of any figure of a Run."""
        values = [getattr(run, figure) for run in self.runs.values()]
        return min(values), max(values)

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
    if parameters.plan == PLANS[COMPARATOR]:
        # A page that wants this plan wants the other presets too, and one batch holds them all.
        return simulate_presets(parameters)[COMPARATOR]
    return _results(parameters, (parameters.plan,))[0]


def simulate_presets(parameters: PlanParameters) -> dict[str, PlanResult]:
    """Asked for by the world alone, so that they stay cached while a plan is dragged."""
    results = simulate_plans(parameters.with_plan(PLANS[COMPARATOR]), tuple(PLANS.values()))
    return dict(zip(PLANS, results, strict=True))


@lru_cache(maxsize=4)
def simulate_plans(parameters: PlanParameters, plans: tuple[Plan, ...]) -> tuple[PlanResult, ...]:
    """Other plans on the same world. Eight take little longer than one."""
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
