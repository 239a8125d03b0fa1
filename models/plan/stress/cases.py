"""Many plans through many cases, on two threads. A case is one world in one model."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from itertools import product

import numpy as np

from models.core.arrays import Floats
from models.plan.engine.batches import Course, run_batches
from models.plan.engine.spread import MODELS
from models.plan.ledger import Ledger, ledger_of
from models.plan.plans import FULL_DAYS, Plan
from models.plan.world import World
from models.runtime.caching import cached_property
from models.runtime.threads import on_threads

THREADS = 2

Case = tuple[World, str]


def in_every_model(worlds: Sequence[World]) -> list[Case]:
    return list(product(worlds, MODELS))


@dataclass(frozen=True, kw_only=True)
class Outcomes:
    """Over a full count. Each has a row for every plan and a column for every case."""

    ledger: Ledger[Floats]
    deaths: Floats
    deaths_put_off: Floats
    life_years_lost: Floats
    peak_inpatients: Floats
    first_triggered: Floats

    @cached_property
    def total_cost(self) -> Floats:
        return self.ledger.total

    @property
    def deaths_in_all(self) -> Floats:
        return self.deaths + self.deaths_put_off

    def of(self, plans: slice | Sequence[int]) -> "Outcomes":
        figures = {name: getattr(self, name)[plans] for name in _FIGURES}
        return Outcomes(ledger=self.ledger.each(lambda amounts: amounts[plans]), **figures)


_FIGURES = [field.name for field in fields(Outcomes) if field.name != "ledger"]


def run_cases(
    plans: Sequence[Plan],
    cases: Sequence[Case],
    *,
    demand: Floats | None = None,
    on_progress: Callable[[float], None] = lambda share_done: None,
    threads: int = THREADS,
    later_years: bool = True,
) -> Outcomes:
    """`demand`, if given, is filled with the first plan's in-patients by case and then by day.

    Without `later_years`, nothing counts as put off.
    """
    distinct = list(dict.fromkeys(plans))

    def run(case: int) -> dict[str, Floats]:
        (world, model), inpatients = cases[case], list[Floats]()

        def note(course: Course) -> None:
            inpatients.append(course.daily("inpatients", 0, FULL_DAYS)[0].copy())

        counted, put_off = run_batches(
            world, distinct, model, on_course=note, later_years=later_years
        )
        if demand is not None:
            demand[case] = inpatients[0]
        ledger = vars(ledger_of(world, counted, put_off))
        return counted._asdict() | ledger | {"deaths_put_off": np.maximum(put_off.deaths, 0)}

    by_case = on_threads(run, range(len(cases)), threads, on_progress)
    places = [distinct.index(plan) for plan in plans]

    def table(name: str) -> Floats:
        return np.column_stack([figures[name] for figures in by_case])[places]

    return Outcomes(
        ledger=Ledger(**{field.name: table(field.name) for field in fields(Ledger)}),
        **{name: table(name) for name in _FIGURES},
    )
