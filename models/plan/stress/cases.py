"""Many plans through many cases, on two threads. A case is one world in one model."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from itertools import product

import numpy as np

from models.core.arrays import Floats
from models.plan.engine.batches import run_batch
from models.plan.engine.lanes import LANES
from models.plan.engine.policy import rules_for
from models.plan.engine.spread import MODELS
from models.plan.plans import FULL_DAYS, Plan
from models.plan.world import World
from models.runtime.threads import on_threads

THREADS = 2

Case = tuple[World, str]


def in_every_model(worlds: Sequence[World]) -> list[Case]:
    return list(product(worlds, MODELS))


@dataclass(frozen=True)
class Outcomes:
    """Over all three years. Each has a row for every plan and a column for every case."""

    total_cost: Floats
    output_lost: Floats
    deaths: Floats
    life_years_lost: Floats
    peak_inpatients: Floats
    first_triggered: Floats

    def of(self, plans: slice | Sequence[int]) -> "Outcomes":
        return Outcomes(*(getattr(self, field.name)[plans] for field in fields(self)))


def run_cases(
    plans: Sequence[Plan],
    cases: Sequence[Case],
    *,
    unvaccinated: int = 0,
    demand: Floats | None = None,
    on_progress: Callable[[float], None] = lambda share_done: None,
    threads: int = THREADS,
) -> Outcomes:
    """No vaccine comes for the last `unvaccinated` plans.

    `demand`, if given, is filled with the first plan's in-patients by case and then by day.
    """
    batches = rules_for(plans, unvaccinated=unvaccinated)
    names = [field.name for field in fields(Outcomes)]
    figures = np.empty((len(names), len(batches), LANES, len(cases)))

    def run(case: int) -> None:
        world, model = cases[case]
        for batch, rules in enumerate(batches):
            course = run_batch(world, rules, model)
            totals = course.totals(FULL_DAYS)
            figures[:, batch, :, case] = [getattr(totals, name) for name in names]
            if demand is not None and batch == 0:
                demand[case] = course.daily("inpatients", FULL_DAYS)[0]

    on_threads(run, range(len(cases)), threads, on_progress)
    return Outcomes(*figures.reshape(len(names), -1, len(cases))[:, : len(plans)])
