from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.plan import MODEL, PLANS, Plan, simulate
from models.plan.search import FIRST_PRESET, FOUND, lowest_cost_plan
from models.plan.search.goal import Goal
from models.plan.search.plan_space import DIMENSIONS, PlanSpace
from models.plan.stress.cases import in_every_model, run_cases
from tests.sliders import seeded

ROLLING = MODEL.defaults
KENYA = ROLLING.with_changes(country="KEN", virus="flu-1918", vaccine_day=200)


@pytest.fixture(scope="module")
def unlimited():
    return lowest_cost_plan(ROLLING, Goal())


def saving(search):
    costs = search.judged.total_cost.mean(axis=1)
    return 1 - costs[FOUND] / costs[FIRST_PRESET:].min()


def test_it_beats_the_cheapest_preset_for_the_virus_as_set(unlimited):
    assert unlimited.goal_met
    assert saving(unlimited) > 0.035
    result = simulate(ROLLING.with_plan(unlimited.plans[FOUND]))
    assert result.summary["total_cost"] == pytest.approx(unlimited.as_set.total_cost[FOUND].mean())


def test_it_beats_the_cheapest_preset_on_futures_that_it_never_saw():
    search = lowest_cost_plan(ROLLING, Goal(across_futures=True))
    assert search.judged is search.unseen
    assert saving(search) > 0.035


def test_the_frontier_trades_output_for_deaths_and_each_point_is_true(unlimited):
    assert len(unlimited.frontier) > 10
    for cheaper, safer in pairwise(unlimited.frontier):
        assert cheaper.output_lost < safer.output_lost
        assert cheaper.deaths > safer.deaths
    point = unlimited.frontier[5]
    summary = simulate(ROLLING.with_plan(point.plan)).summary
    assert (summary["deaths"], summary["output_lost"]) == pytest.approx(
        (point.deaths, point.output_lost)
    )


def test_within_limits_it_does_no_worse_than_brute_force():
    goal = Goal(within_beds=True, max_deaths=60_000, earliest_day=10)
    grid = [
        Plan(phases=((10, first), (10 + days, second), (end, 0)), trigger_on=trigger)
        for first, days, second, end, trigger in product(
            (0.5, 0.8, 1), (30, 120), (0.4, 0.7, 0.85), (250, 320, 400), (None, 0.05, 0.2)
        )
    ]
    outcomes = run_cases(grid, in_every_model([KENYA.world]))
    allowed = (outcomes.peak_inpatients <= KENYA.spare_beds) & (outcomes.deaths <= 60_000)
    by_brute_force = outcomes.total_cost[allowed.all(axis=1)].mean(axis=1).min()

    search = lowest_cost_plan(KENYA, goal)
    result = simulate(KENYA.with_plan(search.plans[FOUND]))
    assert search.goal_met
    assert result.summary["total_cost"] <= by_brute_force
    assert result.span("deaths")[1] <= 60_000
    assert result.span("days_over_beds")[1] == 0


def test_a_limit_out_of_reach_is_reported_and_never_met_by_acting_early():
    search = lowest_cost_plan(ROLLING, Goal(within_beds=True, earliest_day=90))
    assert not search.goal_met
    for plan in [search.plans[FOUND], *(point.plan for point in search.frontier)]:
        assert not plan.shield_days or plan.shield_from >= 90
        for run in simulate(ROLLING.with_plan(plan)).runs.values():
            assert not run.daily.rules[:90].any()


@pytest.mark.parametrize("name", PLANS)
def test_each_preset_is_a_point_of_the_search(name):
    space = PlanSpace(21, Plan())
    assert space.plan_at(space.point_near(PLANS[name])) == PLANS[name]


@seeded(200)
@given(st.lists(st.floats(0, 1), min_size=DIMENSIONS, max_size=DIMENSIONS), st.integers(0, 729))
def test_every_point_is_a_plan_that_a_link_can_hold(point, earliest_day):
    space = PlanSpace(earliest_day, Plan(trigger_off=0.3))
    plan = space.plan_at(np.array(point))
    assert space.waits(plan)
    assert ROLLING.with_plan(plan).plan == plan
    assert plan.trigger_off == 0.3
    again = space.plan_at(space.point_near(plan))
    assert (again.phases, again.trigger_on, again.shield_days) == (
        plan.phases,
        plan.trigger_on,
        plan.shield_days,
    )
