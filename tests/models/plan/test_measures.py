from dataclasses import replace

import numpy as np
import pytest

from models.plan import (
    MEASURES,
    MODEL,
    MODELS,
    PLANS,
    PRESETS,
    Plan,
    PlanParameters,
    Spell,
    run_plan,
    run_plans,
    simulate,
)
from models.plan.break_evens import life_year_turns, price_turns
from models.plan.contributions import contributions, without
from models.plan.engine import ages
from models.plan.measures import LOCKDOWN, lockdown_shares, terms_of
from models.plan.plans import spells
from models.plan.presets import plans_for
from models.plan.simulation import simulate_presets
from models.plan.world import growth_rate

UK = PlanParameters()
ROLLING = MODEL.defaults
OPEN = PRESETS["schools-stay-open"].parameters


def each(parameters, figure):
    return [getattr(run, figure) for run in simulate(parameters).runs.values()]


def test_the_parts_of_a_lockdown_have_their_known_shares():
    shares = list(lockdown_shares(UK.world).values())
    assert shares == pytest.approx([0.199, 0.305, 0.269, 0.050, 0.177], abs=0.0005)
    schools = terms_of(UK.world)["schools"]
    assert (schools.cut, schools.cost) == pytest.approx((0.24, 0.02), abs=0.002)
    assert schools.cut_range == pytest.approx((0.07, 0.362), abs=0.002)


@pytest.mark.parametrize("name", ["schools", "stay-home", "masks", "testing"])
def test_a_measure_cuts_spread_and_output_by_what_its_terms_say(name):
    world = replace(UK.world, caution=0, imported_infections=0, sick_days=0, schools_effect=0.6)
    terms = terms_of(world)[name]
    ticked = run_plan(world, Plan(measures=spells([name], 0, 9)), "mixed").daily
    scaled = run_plan(replace(world, spread=((0, 1 - terms.cut),)), Plan(), "mixed").daily
    assert ticked.infections[0] == pytest.approx(scaled.infections[0])
    assert ticked.output_lost[0] == pytest.approx(terms.cost * world.annual_output / 365)


@pytest.mark.parametrize(
    "world", [{}, {"schools_effect": 0.7, "venues_effect": 0.6, "venues_cost": 0.1}]
)
def test_staying_at_home_with_schools_closed_is_a_level_of_one(world):
    base = UK.with_changes(trigger_on=0.2, **world)
    levels = base.with_changes(phases="21:1,90:0")
    measures = base.with_changes(measures=spells(LOCKDOWN, 21, 90), trigger_measures=LOCKDOWN)
    assert levels.plan.as_measures() == measures.plan
    assert simulate(measures).summary == pytest.approx(simulate(levels).summary, rel=1e-9)


@pytest.mark.parametrize(
    ("plan", "deaths"),
    [
        ({}, (1055541.3, 1220665.2)),
        ({"phases": "21:1,63:0"}, (1054495.8, 1219079.9)),
        ({"phases": "21:1,77:0.8,450:0"}, (53314.5, 65019.1)),
        ({"phases": "21:0.5,480:0", "trigger_on": 0.1}, (111562.8, 112332.5)),
        ({"shield_days": 430}, (870454.6, 1026100.2)),
    ],
)
def test_without_waning_or_fatigue_two_models_give_the_released_deaths(plan, deaths):
    mixed, _, doses = each(UK.with_changes(immunity_days=None, fatigue=0, **plan), "deaths")
    assert (mixed, doses) == pytest.approx(deaths, abs=0.06)


def test_the_old_have_their_share_of_early_infections():
    place = UK.place
    corrected, surveyed = ages.mixing(place, 3), ages.as_surveyed(place, 3)
    factors = (corrected.outside / surveyed.outside)[0]
    assert factors == pytest.approx([0.98] * 7 + [2.8, 4.2], rel=0.02)
    infections = run_plan(
        replace(UK.world, imported_infections=0), Plan(), "ages", 20
    ).infections_by_age
    assert (infections / infections.sum())[7:] == pytest.approx(
        place.people[7:] / place.population, rel=0.001
    )


@pytest.mark.parametrize(
    ("vaccine_day", "span"), [(365, (200, 480)), (700, (200, 730)), (None, (200, 730)), (30, None)]
)
def test_a_spell_can_follow_the_vaccine(vaccine_day, span):
    run = run_plan(
        replace(UK.world, vaccine_day=vaccine_day),
        Plan(measures=(Spell("masks", 200, 115, True),)),
        "mixed",
    )
    assert run.measure_spells == ({"masks": (span,)} if span else {})


def test_overlapping_spells_count_once():
    overlapping = UK.with_changes(measures="venues:21-60,venues:40-90,stay-home:50-70")
    plain = UK.with_changes(measures="venues:21-90,stay-home:50-70")
    assert simulate(overlapping).summary == simulate(plain).summary


def test_a_run_records_what_the_trigger_switched_on():
    run = simulate(OPEN).runs["ages"]
    assert run.trigger_spells
    assert run.measure_spells["venues"] == run.measure_spells["stay-home"] == run.trigger_spells
    assert (run.measure_spells["masks"], run.school_days_lost) == (((21, 480),), 0)


def test_a_virus_that_has_died_out_stays_out_behind_sealed_borders():
    sealed = PlanParameters(country="NZL", phases="0:1,200:0", imported_infections=0)
    for run in simulate(sealed).runs.values():
        ((gone, until),) = run.gone_spells
        assert (run.deaths < 2, until, run.daily.infections[gone:].sum()) == (True, 1095, 0)


def test_it_returns_from_abroad_as_one_whole_person():
    nearly_sealed = PlanParameters(
        country="NZL", phases="0:1,200:0", first_infections=0.05, imported_infections=0.001
    )
    for run in simulate(nearly_sealed).runs.values():
        gone, back = run.gone_spells[0]
        assert not run.daily.infections[gone:back].any()
        assert 1 <= run.daily.infections[back] < 1.01


def test_a_plan_pays_for_what_it_only_puts_off():
    slow = PlanParameters(
        virus="sars-2003", vaccine_day=None, measures=spells(LOCKDOWN, 0, 730), r0=1.4
    )
    for run in simulate(slow).runs.values():
        assert run.deaths_put_off > run.deaths / 2
        assert run.cost_put_off > 0
    assert each(slow.with_changes(count_days=1094), "cost_put_off") == [0, 0, 0]


def test_who_pays_shares_out_each_row_of_the_three_years():
    result, free = simulate(ROLLING), simulate(UK)
    paid = result.who_pays(free)
    for row, by_age in paid.items():
        mine, theirs = (
            np.mean([run.ledger.rows[row] for run in one.runs.values()]) for one in (result, free)
        )
        assert by_age.sum() == pytest.approx(mine - theirs)
    people = result.world.people
    assert np.flatnonzero(paid["output"]).tolist() == [2, 3, 4, 5, 6]
    assert (paid["schooling"] / people / (paid["schooling"][1] / people[1])).round(9).tolist() == [
        0.5,
        1,
    ] + [0] * 7
    assert paid["life"][8] < 20 * paid["life"][0] < 0


def test_schools_can_be_dropped_from_a_trigger_that_sets_a_full_lockdown():
    by_name = {one.measure: one for one in contributions(ROLLING)}
    assert list(by_name) == list(MEASURES)
    dropped = {name for name, one in by_name.items() if one.dropped}
    assert dropped == {"schools", "stay-home", "gatherings", "home-working"}
    schools = by_name["schools"]
    assert schools.plan == replace(ROLLING.plan, trigger_measures=("stay-home",))
    assert schools.change("school_days_lost") == [
        -days for days in each(ROLLING, "school_days_lost")
    ]
    assert (by_name["masks"].added, by_name["venues"].also_through) == (
        Spell("masks", 21, 115, True),
        "stay-home",
    )
    with_masks = each(ROLLING.with_plan(by_name["masks"].plan), "total_cost")
    assert by_name["masks"].change("total_cost") == pytest.approx(
        np.subtract(with_masks, each(ROLLING, "total_cost"))
    )


def test_without_a_trigger_each_measure_that_is_dropped_costs_lives():
    held = PRESETS["lockdown-then-hold"].parameters
    for one in contributions(held):
        assert (np.sign(one.change("deaths_in_all")) == (1 if one.dropped else -1)).all(), (
            one.measure
        )


def test_a_trigger_goes_with_the_last_of_its_measures():
    assert without(OPEN.plan, "stay-home").trigger_on is None


def test_a_break_even_on_the_value_of_a_life_year_holds_when_it_is_run():
    turns = life_year_turns(list(simulate_presets(UK).values()))
    assert [turn.rising for turn in turns] == [False, True]
    for turn in turns:
        results = simulate_presets(UK.with_changes(life_year_multiple=turn.beyond)).values()
        assert np.argmin([result.summary["total_cost"] for result in results]) == turn.winner


def test_one_of_our_own_prices_is_named_if_it_decides_the_cheapest_plan():
    plans = [PLANS["no-restrictions"], PLANS["schools-stay-open"]]
    assert price_turns(UK, plans) == {}
    assert (
        price_turns(UK.with_changes(testing_cost=0.1, masks_cost=0.1), plans).get("testing_cost")
        == 1
    )


@pytest.mark.parametrize("model", MODELS)
def test_a_trigger_can_act_on_some_days_only(model):
    plan = Plan(trigger_on=0.02, trigger_measures=("venues",), trigger_acts=((70, 80), (100, 130)))
    assert run_plan(UK.world, plan, model).trigger_spells == plan.trigger_acts
    with pytest.raises(ValueError, match="only on some days"):
        UK.with_plan(plan)


@pytest.mark.parametrize("model", MODELS)
def test_the_first_days_never_depend_on_later_policy(model):
    early = replace(
        OPEN.plan, measures=spells(["masks", "testing"], 0, 90), trigger_acts=((0, 90),)
    )
    later = replace(
        early, measures=early.measures + spells(MEASURES, 90, 500), trigger_acts=((0, 500),)
    )
    short = run_plan(UK.world, early, model, days=90)
    long = run_plans(UK.world, [PLANS["shield-the-old"], PLANS["keep-it-out"], later], model)[-1]
    for name, series in vars(short.daily).items():
        assert np.array_equal(series, getattr(long.daily, name)[:90]), name


@pytest.mark.parametrize("counted", ["cases", "admissions", "deaths"])
def test_each_model_starts_from_the_count_of_the_week_before(counted):
    for run in simulate(UK.with_changes(last_week=410, last_week_of=counted)).runs.values():
        lead_up = getattr(run.lead_up, counted)
        assert lead_up[-7:].sum() == pytest.approx(410)
        assert np.diff(np.log(lead_up)) == pytest.approx([growth_rate(3, 6.5)] * 27)


@pytest.mark.parametrize(
    ("wait", "peaks", "deaths"),
    [
        (0, (1110, 1160, 1240), (3070, 3350, 3110)),
        (7, (3680, 3810, 4150), (10_000, 10_900, 10_300)),
        (21, (27_800, 29_000, 35_200), (71_100, 75_900, 81_800)),
        (120, (197_000, 188_000, 318_000), (929_000, 854_000, 1_120_000)),
    ],
)
def test_waiting_costs_what_an_independent_implementation_found(wait, peaks, deaths):
    r0 = (1 + np.log(2) / 3.92 * 6.5 / 4) ** 4
    outbreak = UK.with_changes(
        last_week=410, r0=r0, count_days=120, measures=spells(LOCKDOWN, wait, 730)
    )
    assert each(outbreak, "peak_inpatients") == pytest.approx(peaks, rel=0.03)
    assert each(outbreak, "deaths") == pytest.approx(deaths, rel=0.03)


def test_the_presets_start_at_once_in_an_outbreak_that_is_under_way():
    plans = plans_for(UK.with_changes(last_week=410))
    assert plans["keep-it-out"].measures[1:3] == (
        Spell("stay-home", 0, 98),
        Spell("masks", 0, 175, True),
    )
    assert plans_for(UK) == PLANS
