"""The planner's models against plain NumPy, batches against single runs, and its two tools."""

import time
from dataclasses import replace
from functools import partial
from itertools import count
from statistics import median
from typing import NamedTuple

from layouts.words.formats import money
from models.plan import MODEL, MODELS, PLANS, run_plan, simulate
from models.plan.search import FIRST_PRESET, FOUND, lowest_cost_plan
from models.plan.search.goal import Goal
from models.plan.stress import FUTURES, stress_test
from models.plan.stress.cases import THREADS, in_every_model, run_cases
from models.plan.stress.futures import draw_futures, ranges_for
from tests.models.plan import plain

ROUNDS = 5
ROLLING = MODEL.defaults
PRESETS = list(PLANS.values())


class Timing(NamedTuple):
    clock: float
    processor: float

    def __str__(self):
        return f"{self.clock:.1f} s ({self.processor:.1f} s of processor time)"


def _timed(work, repeats=1):
    clock, processor = time.perf_counter(), time.process_time()
    for _ in range(repeats):
        result = work()
    spent = (time.perf_counter() - clock, time.process_time() - processor)
    return Timing(*(seconds / repeats for seconds in spent)), result


def _medians(*works):
    """The works take turns, so that a slow minute falls on all of them."""
    rounds = [[_timed(*work)[0] for work in works] for _ in range(ROUNDS)]
    return [Timing(*map(median, zip(*times, strict=True))) for times in zip(*rounds, strict=True)]


def _plainly():
    return [plain.run(ROLLING, model) for model in MODELS]


def _other_plans(count):
    return [replace(ROLLING.plan, trigger_days=30 + more) for more in range(count)]


def _runs():
    worlds = draw_futures(ROLLING.world, ranges_for(ROLLING), 16).worlds()
    cases, plans, nudges = in_every_model(worlds), [*PRESETS, *_other_plans(9)], count()

    def new_virus():
        return simulate(ROLLING.with_changes(r0=3 + 1e-6 * next(nudges)))

    def singly():
        return [run_plan(world, ROLLING.plan, model) for world, model in cases]

    *timings, batched, threaded = _medians(
        (_plainly,),
        (partial(simulate, ROLLING), 50),
        (new_virus, 50),
        (singly,),
        (partial(run_cases, plans, cases, threads=1),),
        (partial(run_cases, plans, cases),),
    )
    slow, fast, solving, single = (timing.processor for timing in timings)
    plain_rate, single_rate = len(MODELS) / slow, len(cases) / single
    rows = [
        (
            "One plan through three models, against plain NumPy",
            f"{slow / fast:.0f} times faster ({1000 * fast:.1f} ms against {1000 * slow:.0f} ms)",
            "100 times",
        ),
        ("The same with a new virus", f"{1000 * solving:.1f} ms", "none"),
        ("Runs a second, plain", f"{plain_rate:,.0f}", "none"),
        ("Runs a second, one at a time", f"{single_rate:,.0f}", "none"),
    ]
    rate = len(plans) * len(cases) / batched.processor
    ratios = f"{rate / single_rate:.1f} times one at a time, {rate / plain_rate:,.0f} times plain"
    gain = f"{batched.clock / threaded.clock:.1f} times as fast by the clock"
    return [
        *rows,
        ("Runs a second, in batches on one thread", f"{rate:,.0f} ({ratios})", "none"),
        (f"The same on {THREADS} threads", gain, "none"),
    ]


def _stress_tests():
    usual, _ = _timed(partial(stress_test, ROLLING, PRESETS))
    tenfold, _ = _timed(partial(stress_test, ROLLING, PRESETS, futures=10 * FUTURES))
    growth = tenfold.processor / usual.processor
    return [
        ("Stress test of the presets, with and without a vaccine", str(usual), "about 3 s"),
        ("Ten times the futures", f"{growth:.1f} times as long", "at most 12 times"),
    ]


def _searches():
    rows = []
    for name, across, aim in (
        ("virus as set", False, "10% below, in about 5 s"),
        ("across futures", True, "2% below, in about 15 s"),
    ):
        for method, at_random in (("Lowest-cost plan", False), ("Random search", True)):
            goal = Goal(across_futures=across)
            seconds, search = _timed(partial(lowest_cost_plan, ROLLING, goal, at_random=at_random))
            costs = search.judged.total_cost.mean(axis=1)
            saving = 1 - costs[FOUND] / costs[FIRST_PRESET:].min()
            found = f"{money(costs[FOUND])}, {saving:.1%} below the cheapest preset"
            target = "none: the same budget" if at_random else aim
            rows.append((f"{method}, {name}", f"{found}, in {seconds}", target))
    return rows


def measure() -> list[tuple[str, str, str]]:
    _plainly()
    simulate(ROLLING)
    return [*_runs(), *_stress_tests(), *_searches()]
