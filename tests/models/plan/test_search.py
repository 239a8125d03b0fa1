from dataclasses import replace
from itertools import pairwise, product
from random import Random

import pytest

from models.plan import MODEL, PLANS, Plan, simulate
from models.plan import search as searching
from models.plan.measures import LOCKDOWN
from models.plan.plans import spells
from models.plan.presets import LIGHT
from models.plan.search import FIRST_PRESET, FOUND, lowest_cost_plan
from models.plan.search.designs import DesignSpace
from models.plan.search.goal import Fault, Goal
from models.plan.stress.cases import in_every_model, run_cases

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
    assert saving(unlimited) > 0.1
    result = simulate(ROLLING.with_plan(unlimited.plans[FOUND]))
    assert result.summary["total_cost"] == pytest.approx(unlimited.as_set.total_cost[FOUND].mean())


def test_it_beats_the_cheapest_preset_on_futures_that_it_never_saw():
    search = lowest_cost_plan(ROLLING, Goal(across_futures=True))
    assert search.judged is search.unseen
    assert saving(search) > 0.02


def test_the_frontier_trades_money_for_deaths_and_each_point_is_true(unlimited):
    assert len(unlimited.frontier) > 10
    for cheaper, safer in pairwise(unlimited.frontier):
        assert cheaper.money_cost < safer.money_cost
        assert cheaper.deaths > safer.deaths
    point = unlimited.frontier[5]
    summary = simulate(ROLLING.with_plan(point.plan)).summary
    assert summary["deaths"] + summary["deaths_put_off"] == pytest.approx(point.deaths)
    assert summary["output_lost"] + summary["schooling_cost"] == pytest.approx(point.money_cost)


def test_a_preset_that_acts_too_early_is_set_aside_for_that(unlimited):
    set_aside = dict(zip(PLANS, unlimited.objections[FIRST_PRESET:], strict=True))
    assert [(each.fault, each.amount) for each in set_aside.pop("keep-it-out")] == [
        (Fault.STARTS_EARLY, 7)
    ]
    assert not any(set_aside.values())


def test_each_limit_that_a_plan_breaks_is_named_with_its_worst_figure():
    result, goal = simulate(ROLLING), Goal(within_beds=True, max_deaths=1000, earliest_day=200)
    world = ROLLING.with_changes(spare_beds=5000).world
    outcomes = run_cases([ROLLING.plan], in_every_model([ROLLING.world]))
    assert {each.fault: each.amount for each in goal.objections(ROLLING.plan, outcomes, world)} == {
        Fault.STARTS_EARLY: 21,
        Fault.TRIGGERS_EARLY: min(run.trigger_spells[0][0] for run in result.runs.values()),
        Fault.OVER_BEDS: result.span("peak_inpatients")[1],
        Fault.TOO_MANY_DEATHS: result.span("deaths_in_all")[1],
    }


def test_within_limits_it_does_no_worse_than_brute_force():
    goal = Goal(within_beds=True, max_deaths=250_000, earliest_day=10)
    sets = (LIGHT, (*LIGHT, "venues"), (*LOCKDOWN, "masks", "testing"))
    grid = [
        Plan(
            measures=spells(first, 10, change) + spells(second, change, end),
            trigger_on=trigger,
            trigger_measures=("stay-home",),
        )
        for first, change, second, end, trigger in product(
            sets, (40, 130), sets, (400, 550, 730), (None, 0.05, 0.2)
        )
    ]
    outcomes = run_cases(grid, in_every_model([KENYA.world]))
    allowed = (goal.load(outcomes, KENYA.world) <= 1).all(axis=1)
    by_brute_force = outcomes.total_cost[allowed].mean(axis=1).min()

    search = lowest_cost_plan(KENYA, goal)
    result = simulate(KENYA.with_plan(search.plans[FOUND]))
    assert search.goal_met
    assert result.summary["total_cost"] <= by_brute_force
    assert result.span("deaths_in_all")[1] <= goal.max_deaths
    assert result.span("days_over_beds")[1] == 0


def test_a_limit_out_of_reach_is_reported_and_never_met_by_acting_early(monkeypatch):
    brief = replace(searching._AS_SET[0], spreading_rounds=4, closing_rounds=6)
    monkeypatch.setattr(searching, "_AS_SET", (brief,))
    search = lowest_cost_plan(ROLLING, Goal(within_beds=True, earliest_day=90))
    assert [each.fault for each in search.objections[FOUND]] == [Fault.OVER_BEDS]
    for plan in [search.plans[FOUND], *(point.plan for point in search.frontier)]:
        for run in simulate(ROLLING.with_plan(plan)).runs.values():
            assert not run.measure_sets[:90].any()


@pytest.mark.parametrize("name", PLANS)
def test_each_preset_is_a_design_of_the_search(name):
    plan = PLANS[name].as_measures()
    space = DesignSpace((plan.span(365) or (21,))[0], 365, plan)
    assert space.plan_of(space.design_near(plan)) == plan


@pytest.mark.parametrize(
    ("earliest_day", "vaccine_day"), [*product((0, 21, 729), (30, 365, 900, None))]
)
def test_every_design_is_a_plan_that_a_link_can_hold(earliest_day, vaccine_day):
    space, random = DesignSpace(earliest_day, vaccine_day, Plan(trigger_off=0.3)), Random(0)
    design = space.drawn_blind(random)
    for _ in range(40):
        plan = space.plan_of(design := space.varied(design, random))
        assert space.waits(plan)
        assert ROLLING.with_plan(plan).plan == plan
        assert (plan.trigger_off, plan.phases) == (0.3, ())
