import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given

from models.analysis.final_size import share_yet_to_catch
from models.plan import (
    MEASURES,
    MODEL,
    MODELS,
    PLANS,
    PRESETS,
    Plan,
    PlanParameters,
    run_plan,
    run_plans,
    simulate,
    simulate_plans,
)
from models.plan.engine import ages, doses, mixed
from models.plan.engine.large_population import infected_share
from models.plan.presets import COMPARATOR
from models.plan.published import AGENTS_INFECTED
from models.plan.simulation import simulate_presets
from models.stochastic_lockdown import MODEL as LANDER
from models.stochastic_lockdown.runs import paired_runs
from tests.models.plan import plain
from tests.models.plan.scenarios import any_scenario
from tests.sliders import seeded

FREE = PlanParameters(caution=0, vaccine_day=None, imported_infections=0, immunity_days=None)
ROLLING = MODEL.defaults
OPEN = PRESETS["schools-stay-open"].parameters
KEPT_OUT = PRESETS["keep-it-out"].parameters

AWKWARD = {
    "rolling": ROLLING,
    "every measure": OPEN.with_changes(
        measures="schools:5-40,schools:30-90,venues:200-v10,masks:0-v0,testing:10-730,"
        "borders:50-300,shielding:100-v30,home-working:400-v5",
        virus="covid-omicron",
        spare_beds=20_000,
        second_wave_weight=0.2,
        venues_effect=0.1,
        gatherings_cost=0.3,
        vaccine_rate=0.0008,
        last_week=900,
        last_week_of="deaths",
    ),
    "dies out and returns": KEPT_OUT.with_changes(
        country="NZL", vaccine_day=None, last_week=0.1, last_week_of="cases"
    ),
    "all at once": ROLLING.with_changes(
        country="DEU",
        virus="flu-1918",
        first_infections=300,
        phases=((0, 0.9), (40, 0.3), (700, 0.6)),
        spread=((100, 0.5), (300, 2.5)),
        trigger_on=0.4,
        trigger_level=0.9,
        trigger_days=9,
        shield_from=5,
        shield_days=729,
        vaccine_day=50,
        vaccine_rate=0.001,
        cost_curve=1.3,
        measures="masks:30-200,venues:100-400",
        count_days=500,
    ),
    "fast and capped": PlanParameters(
        country="NER", r0=8, generation_time=2.5, fatality=0.2, spread=((10, 1.5),), shield_days=90
    ),
    "slow and late": PlanParameters(
        virus="sars-2003", r0=1.1, generation_time=15, first_infections=1000, population=20_000
    ),
}


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("scenario", AWKWARD)
def test_the_compiled_loop_agrees_with_the_plain_equations(scenario, model):
    run, expected = MODEL.run(AWKWARD[scenario]).runs[model], plain.run(AWKWARD[scenario], model)
    for name, value in expected.figures.items():
        # What is put off is a difference, and can be no closer than the two that it lies between.
        whole = {"deaths_put_off": run.deaths, "cost_put_off": run.total_cost}.get(name, 0)
        assert getattr(run, name) == pytest.approx(value, rel=1e-3, abs=1e-5 * whole), name
    for name, values in expected.daily.items():
        assert getattr(run.daily, name) == pytest.approx(values, abs=1e-3 * values.max()), name


def test_those_scenarios_include_a_virus_that_dies_out_and_returns():
    for run in MODEL.run(AWKWARD["dies out and returns"]).runs.values():
        assert run.gone_spells[0][1] < 730


def test_the_default_time_scales():
    world = FREE.world
    assert world.doubling_time == pytest.approx(3.56, abs=0.005)
    assert mixed.infectious_days(world) == pytest.approx(10.03, abs=0.005)
    assert ages.infectious_days(world) == pytest.approx(13.99, abs=0.005)
    assert doses.still_contagious().sum() == pytest.approx(13.71, abs=0.005)
    assert doses.profile(world.r0, world.growth_rate).sum() == pytest.approx(9.10, abs=0.005)
    assert doses.lone_chance() == pytest.approx(0.036, abs=1e-5)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("r0", "generation_time"), [(3, 6.5), (1.3, 12), (6, 4)])
def test_infections_start_at_the_stated_size_and_growth(model, r0, generation_time):
    world = replace(FREE.world, r0=r0, generation_time=generation_time, first_infections=1e-4)
    infections = run_plan(world, Plan(), model, days=15).daily.infections
    assert infections[0] == pytest.approx(1e-10 * world.population, rel=0.005)
    growth = math.log(infections[14] / infections[0]) / 14
    assert growth == pytest.approx(4 * (r0**0.25 - 1) / generation_time, rel=0.005)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("r0", [1.5, 3, 6])
def test_cutting_spread_by_r0_holds_infections_steady(model, r0):
    def growth(multiple):
        world = replace(FREE.world, r0=r0, first_infections=1e-2, spread=((0, multiple / r0),))
        infections = run_plan(world, Plan(), model, days=300).daily.infections
        return infections[-1] / infections[-50]

    assert growth(0.999) < 1 < growth(1.001)


@pytest.mark.parametrize("r0", [1.3, 2, 3, 5])
def test_mixed_meets_the_final_size_law(r0):
    run = run_plan(replace(FREE.world, r0=r0), Plan(), "mixed")
    # Steps of a quarter of a day overshoot the continuous law a little.
    assert run.infected_share == pytest.approx(share_yet_to_catch(r0, 1e-9), rel=0.005)


@seeded(25)
@given(any_scenario())
def test_people_are_conserved_as_immunity_wanes(parameters):
    staying = 1 - 1 / (parameters.immunity_days or math.inf)
    for run in simulate(parameters.with_only(vaccine_day=None)).runs.values():
        before = np.append(run.infected_before_share, run.daily.immune[:-1])
        expected = before * staying + run.daily.infections / parameters.population
        assert run.daily.immune == pytest.approx(expected, abs=1e-9)


@seeded(25)
@given(any_scenario())
def test_more_beds_never_add_deaths_if_people_do_not_react_to_them(parameters):
    few = replace(parameters.world, caution=0)
    for model in MODELS:
        worlds = (few, replace(few, spare_beds=2 * few.spare_beds))
        before, after = (run_plan(world, parameters.plan, model) for world in worlds)
        assert after.trigger_spells == before.trigger_spells
        assert after.deaths <= before.deaths * (1 + 1e-12)


@pytest.mark.parametrize("preset", PRESETS)
def test_doubling_the_beds_adds_no_deaths_to_a_preset(preset):
    usual = PRESETS[preset].parameters
    doubled = simulate(usual.with_changes(spare_beds=2 * usual.spare_beds))
    assert min(doubled.saved(MODEL.run(usual), "deaths")) >= 0


@pytest.mark.parametrize("model", MODELS)
def test_the_vaccine_alone_protects_uptake_times_efficacy(model):
    world = replace(FREE.world, first_infections=0, vaccine_day=100)
    immune = run_plan(world, Plan(), model).daily.immune
    assert immune[[99, 100]] == pytest.approx([0, 0.005 * 0.85], abs=1e-12)
    assert immune[98 + world.rollout_days] < 0.679
    assert immune[99 + world.rollout_days :] == pytest.approx(0.8 * 0.85)


@pytest.mark.parametrize("model", MODELS)
def test_deaths_due_to_full_hospitals_are_those_that_more_beds_would_save(model):
    full, ample = (run_plan(replace(FREE.world, spare_beds=n), Plan(), model) for n in (5e4, 1e7))
    assert ample.overwhelmed_deaths == 0
    assert full.overwhelmed_deaths == pytest.approx(full.deaths - ample.deaths)


def test_a_plan_ends_after_two_years():
    endless = ROLLING.with_changes(
        phases=((0, 0.2),), trigger_on=0.01, shield_from=700, shield_days=200, vaccine_day=None
    )
    for run in simulate(endless).runs.values():
        assert run.daily.rules[729] > 0
        assert not run.daily.rules[730:].any()
        assert run.trigger_spells[-1][1] <= 730
        assert (run.restricted_days, run.shielding_days) == (730, 30)


def test_the_trigger_follows_each_models_own_hospitals():
    threshold = ROLLING.trigger_patients
    runs = MODEL.run(ROLLING).runs.values()
    assert len({run.trigger_spells for run in runs}) == 3
    for run in runs:
        assert run.full_lockdown_days == sum(off - on for on, off in run.trigger_spells)
        for on, off in run.trigger_spells:
            assert run.daily.inpatients[on - 2] < threshold <= run.daily.inpatients[on - 1]
            assert off - on >= ROLLING.trigger_days
            assert run.daily.inpatients[off - 1] < ROLLING.trigger_off * threshold


def test_a_plan_gives_the_same_in_any_lane_of_any_batch():
    plans = [*PLANS.values(), *PLANS.values()]
    for model in MODELS:
        for plan, run in zip(plans, run_plans(ROLLING.world, plans, model), strict=True):
            assert run.total_cost == run_plan(ROLLING.world, plan, model).total_cost


def test_other_plans_keep_the_world():
    kenya = ROLLING.with_changes(country="KEN", r0=2.2)
    (result,) = simulate_plans(kenya, (PLANS["short-lockdown"],))
    expected = PRESETS["short-lockdown"].parameters.with_changes(country="KEN", r0=2.2)
    assert result.parameters == expected
    assert result.summary == simulate(expected).summary


def test_the_summary_gives_each_model_beside_their_mean():
    result = MODEL.run(ROLLING)
    each = [result.summary[f"deaths_{model}"] for model in MODELS]
    assert result.summary["deaths"] == pytest.approx(np.mean(each))
    assert result.span("deaths") == (min(each), max(each))


def test_a_shared_result_cannot_be_changed_and_can_be_pickled():
    result = MODEL.run(ROLLING)
    run = result.runs["ages"]
    arrays = [result.dates, run.deaths_by_age, *vars(run.daily).values(), result.world.country.home]
    arrays += [run.measure_sets, *vars(run.lead_up).values()]
    assert not any(array.flags.writeable for array in arrays)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.parameters, copy.world, copy.summary) == (ROLLING, result.world, result.summary)


SHIELDED = PRESETS["shield-the-old"].parameters
EARLY_VACCINE = PlanParameters(r0=1.5, vaccine_day=60)
COUNTED = PlanParameters(last_week=400, last_week_of="cases")
CUTTING = ("schools", "gatherings", "venues", "home-working", "masks", "testing")
COSTED = (*CUTTING, "borders")


def _with(measure):
    return PlanParameters(measures=f"{measure}:21-v115")


@pytest.mark.parametrize(
    ("base", "name", "value", "figure", "rises"),
    [
        (SHIELDED, "r0", 3.5, "deaths", True),
        (SHIELDED, "generation_time", 9, "peak_inpatients", False),
        (SHIELDED, "fatality", 0.02, "deaths", True),
        (SHIELDED, "admissions_factor", 2, "peak_inpatients", True),
        (SHIELDED, "days_to_hospital", 25, "days_over_beds", True),
        (SHIELDED, "hospital_stay", 12, "peak_inpatients", True),
        (SHIELDED, "days_to_death", 25, "peak_inpatients", True),
        (SHIELDED, "first_infections", 100, "peak_day", False),
        (SHIELDED, "spread", ((0, 1.2),), "deaths", True),
        (SHIELDED, "caution", 0.8, "deaths", False),
        (SHIELDED, "caution_deaths", 20, "deaths", True),
        (SHIELDED, "shield_days", 0, "deaths", True),
        (SHIELDED, "shield_from", 200, "deaths", True),
        (SHIELDED, "shielding_effect", 0.9, "deaths", False),
        (SHIELDED, "shielding_cost", 0.3, "output_lost", True),
        (SHIELDED, "spare_beds", 100_000, "deaths", False),
        (SHIELDED, "overwhelmed_factor", 2.5, "deaths", True),
        (SHIELDED, "population", 1_000_000, "deaths", False),
        (SHIELDED, "gdp_per_head", 50_000, "total_cost", True),
        (SHIELDED, "life_year_multiple", 4, "total_cost", True),
        (SHIELDED, "count_days", 90, "deaths", False),
        (ROLLING, "phases", ((21, 0.95), (480, 0)), "deaths", False),
        (ROLLING, "trigger_on", 0.5, "peak_inpatients", True),
        (ROLLING, "trigger_level", 0.6, "peak_inpatients", True),
        (ROLLING, "trigger_days", 120, "full_lockdown_days", True),
        (ROLLING, "trigger_off", 1, "deaths", True),
        (ROLLING, "lockdown_effect", 0.6, "deaths", True),
        (ROLLING, "output_loss", 0.4, "output_lost", True),
        (ROLLING, "cost_curve", 1, "output_lost", True),
        (ROLLING, "trigger_measures", "venues", "deaths", True),
        (ROLLING, "school_year_value", 2, "schooling_cost", True),
        (ROLLING, "adaptation", 0.3, "output_lost", True),
        (ROLLING, "wellbeing_loss", 0.1, "total_cost", True),
        (SHIELDED, "immunity_days", 200, "infected_share", True),
        (SHIELDED, "repeat_risk", 0.9, "deaths", True),
        (SHIELDED, "illness_loss", 0.1, "total_cost", True),
        (SHIELDED, "sick_days", 10, "output_lost", True),
        (SHIELDED, "life_quality", 0.5, "total_cost", False),
        (SHIELDED, "last_week", 5000, "peak_day", False),
        (COUNTED, "last_week_of", "deaths", "peak_day", False),
        (COUNTED, "cases_found", 0.05, "peak_day", False),
        (_with("schools"), "second_wave_weight", 1, "deaths", True),
        (_with("schools"), "fatigue", 0.4, "deaths", True),
        (_with("testing"), "testing_capacity", 10_000, "deaths", False),
        (KEPT_OUT, "borders_effect", 0.5, "deaths", True),
        *[(_with(name), MEASURES[name].effect_setting, 0.5, "deaths", False) for name in CUTTING],
        *[(_with(name), MEASURES[name].cost_setting, 0, "output_lost", False) for name in COSTED],
        (EARLY_VACCINE, "imported_infections", 5, "deaths", True),
        (EARLY_VACCINE, "vaccine_day", 120, "deaths", True),
        (EARLY_VACCINE, "vaccine_rate", 0.01, "deaths", False),
        (EARLY_VACCINE, "vaccine_uptake", 0.4, "deaths", True),
        (EARLY_VACCINE, "vaccine_efficacy", 0.5, "deaths", True),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_setting_moves_every_model_the_right_way(base, name, value, figure, rises):
    moved = simulate(base.with_changes(**{name: value}))
    for model, run in MODEL.run(base).runs.items():
        change = getattr(moved.runs[model], figure) - getattr(run, figure)
        assert change > 0 if rises else change < 0, model


@seeded(100)
@given(any_scenario())
def test_any_scenario_gives_figures_that_could_be_true(parameters):
    for run in simulate(parameters).runs.values():
        for series in vars(run.daily).values():
            assert series.min() >= -1e-9 * max(series.max(), 1)
        ever_infected = run.infected_share + run.infected_before_share
        assert run.daily.immune.max() <= 1 + 1e-9
        assert run.deaths <= ever_infected * parameters.population
        assert run.deaths == pytest.approx(run.daily.deaths.sum(), rel=1e-9)
        assert -1e-9 <= run.overwhelmed_deaths <= run.deaths
        assert 0 <= run.output_lost <= run.total_cost < math.inf
        life = parameters.life_quality * run.life_years_lost
        years = life + run.illness_years + run.wellbeing_years
        valued = parameters.life_year_multiple * parameters.gdp_per_head * years
        total = run.output_lost + run.schooling_cost + valued + run.cost_put_off
        assert [run.total_cost, sum(run.ledger.rows.values())] == pytest.approx([total] * 2)
        assert min(run.ledger.rows.values()) >= 0


@pytest.mark.parametrize("preset", AGENTS_INFECTED)
def test_the_large_population_form_matches_the_agents(preset):
    parameters = LANDER.presets[preset].parameters
    runs, _ = paired_runs(parameters.with_changes(agents=20_000, runs=8))
    agents = np.mean([run.infections for run in runs]) / 20_000
    assert infected_share(parameters) == pytest.approx(agents, abs=0.01)


def test_the_comparator_is_kept_from_beside_the_first_plan_and_equals_a_run_of_its_own(monkeypatch):
    parameters = PlanParameters(r0=2.71)
    simulate(parameters)
    with monkeypatch.context() as patch:
        patch.setattr("models.plan.simulation.run_plans", None)
        kept = simulate(parameters.with_plan(PLANS[COMPARATOR]))
    presets = simulate_presets(parameters)
    assert kept.summary == pytest.approx(presets[COMPARATOR].summary)
    for name, plan in PLANS.items():
        (alone,) = simulate_plans(parameters, (plan,))
        assert presets[name].summary == pytest.approx(alone.summary)
