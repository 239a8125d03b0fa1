from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from models import plan
from models.what_happened import MODEL, record, sweeps
from models.what_happened.changes import Change, Trade, agreed_price
from models.what_happened.changes import changes as changes_between
from models.what_happened.fitting import SPREAD_DAYS, fit, fits
from models.what_happened.levels import as_plan, moved_levels
from models.what_happened.world import uk_of_2020


def run(preset="as-it-happened", **changes):
    return MODEL.run(MODEL.presets[preset].parameters.with_changes(**changes))


def test_the_record_is_45_weeks_of_91_976_deaths():
    weeks, deaths = record.WEEKS_ENDING, record.recorded_deaths()
    assert (weeks[0].item(), weeks[-1].item(), len(deaths)) == (date(2020, 2, 23), record.END, 45)
    assert deaths.sum() == 91_976
    assert deaths[weeks <= np.datetime64(record.FIRST_WAVE_END)].sum() == 56_047


@pytest.mark.parametrize(
    ("model", "first", "r0", "effect", "error", "infected"),
    [
        ("mixed", 5.26, 3.24, 0.788, 0.074, 0.067),
        ("ages", 5.00, 3.26, 0.777, 0.041, 0.075),
        ("doses", 6.59, 2.96, 0.745, 0.060, 0.067),
    ],
)
def test_the_fit_matches_the_reference(model, first, r0, effect, error, infected):
    found = run().fits[model]
    assert found.world.first_infections == pytest.approx(first, rel=0.15)
    assert [found.world.r0, found.world.lockdown_effect] == pytest.approx([r0, effect], rel=0.03)
    assert found.error == pytest.approx(error, rel=0.03)
    assert run().summary[f"infected_share_{model}"] == pytest.approx(infected, rel=0.03)


# In thousands: the first wave, by the autumn, and eventually.
WHAT_IFS = {
    ("as-it-happened", 0.5): ((55.6, 55.9, 55.8), (58.8, 58.9, 58.7), (104, 105, 106)),
    ("a-week-earlier", 0.5): ((27.7, 29.4, 31.8), (29.6, 32.0, 34.3), (75.5, 114, 102)),
    ("a-week-earlier", 0): ((14.0, 14.4, 15.8), (15.0, 16.0, 17.2), (46.1, 98.5, 76.1)),
    ("two-weeks-earlier", 0.5): ((13.0, 15.0, 18.2), (14.0, 16.8, 19.9), (46.6, 108, 89.5)),
    ("a-week-later", 0.5): ((102, 103, 105), (107, 106, 108), (136, 117, 122)),
    ("eased-three-weeks-earlier", 0.5): ((59.3, 59.7, 59.6), (64.1, 65.1, 65.3), (125, 132, 141)),
    ("autumn-circuit-breaker", 0.5): ((55.6, 55.9, 55.8), (58.8, 58.9, 58.7), (81.1, 80.6, 80.1)),
}


@pytest.mark.parametrize(("preset", "share"), WHAT_IFS)
def test_what_ifs_match_the_reference(preset, share):
    result = run(preset, voluntary_share=share)
    first_wave, autumn, eventual = 1000 * np.array(WHAT_IFS[preset, share])
    assert result.across_models("first_wave_deaths") == pytest.approx(first_wave, rel=0.03)
    assert result.across_models("deaths_by_autumn") == pytest.approx(autumn, rel=0.03)
    assert result.across_models("eventual_deaths") == pytest.approx(eventual, rel=0.1)
    assert result.summary["deaths"] == pytest.approx(np.mean(result.across_models("deaths")))


@pytest.mark.parametrize("model", plan.MODELS)
def test_a_fit_recovers_a_synthetic_epidemic(model):
    base = uk_of_2020().world
    spread = tuple((day, 1.0) for day in SPREAD_DAYS)
    truth = replace(base, first_infections=20, r0=2.6, lockdown_effect=0.7, spread=spread)
    deaths = plan.run_plan(
        truth, as_plan(record.recorded_levels()), model, record.DAYS
    ).daily.deaths
    found = fit(base, model, record.by_week(deaths))
    known = [found.world.first_infections, found.world.r0, found.world.lockdown_effect]
    assert known == pytest.approx([20, 2.6, 0.7], rel=0.005)
    assert found.error < 0.001


@pytest.mark.parametrize(
    "changes",
    [
        {"voluntary_share": 0.13},
        {"lockdown_shift_days": -21, "easing_shift_days": 9, "voluntary_share": 1},
    ],
)
def test_no_shift_or_a_wholly_voluntary_change_changes_nothing(changes):
    assert run(**changes).summary == run().summary


@pytest.mark.parametrize("preset", [name for name in MODEL.presets if name != "as-it-happened"])
def test_nothing_differs_before_the_first_changed_level(preset):
    real, changed = run(), run(preset)
    day = np.flatnonzero(changed.levels != real.levels)[0]
    for model, moved in changed.runs.items():
        for series in ("infections", "deaths"):
            mine, theirs = (getattr(each.daily, series) for each in (moved, real.runs[model]))
            assert np.array_equal(mine[:day], theirs[:day])
        assert moved.daily.infections[day] != real.runs[model].daily.infections[day]


@pytest.mark.parametrize("shift", [-21, -7, 7, 21])
def test_a_shift_moves_the_climb_and_leaves_the_easing(shift):
    real, moved = record.recorded_levels(), moved_levels(shift, 0)
    assert moved.argmax() == record.day_of(date(2020, 3, 24)) + shift
    may = record.day_of(date(2020, 5, 1))
    assert np.array_equal(moved[may:], real[may:])


def test_a_move_of_the_date_needs_no_refit():
    run()
    before = fits.cache_info().misses
    run(lockdown_shift_days=-3, voluntary_share=0.37, extra_lockdown_days=5)
    assert fits.cache_info().misses == before


def test_a_virus_that_cannot_match_the_record_gives_no_what_if():
    result = run("a-week-earlier", fatality=0.0001)
    assert all(each.failed for each in result.fits.values())
    assert set(result.summary.values()) == {None}


def test_the_sweeps_pass_through_the_what_if():
    result = run(lockdown_shift_days=-5, voluntary_share=0.3, extra_lockdown_days=9)
    dates, shares = sweeps.by_date(result.parameters), sweeps.by_voluntary_share(result.parameters)
    for model, figures in result.figures.items():
        found = [dates[model][sweeps.SHIFTS.index(-5)], shares[model][sweeps.SHARES.index(0.3)]]
        assert found == pytest.approx([figures["first_wave_deaths"]] * 2)


@pytest.mark.parametrize(
    ("years", "output", "trade", "price"),
    [
        (-10, 500, Trade.BUYS_LIFE, 50),
        (10, -500, Trade.SELLS_LIFE, 50),
        (10, 500, Trade.LOSES_BOTH, None),
        (-10, -500, Trade.GAINS_BOTH, None),
        (0.2, 500, Trade.NONE, None),
    ],
)
def test_a_life_year_has_a_price_only_when_it_is_traded(years, output, trade, price):
    change = Change(0, 0, 0, years, 0, years, output)
    assert (change.trade, change.price) == (trade, price)


def test_eventual_deaths_are_those_of_everyone_infected_by_the_last_day():
    result = run("a-week-earlier")
    for model, each in result.runs.items():
        followed = each.infections_by_age @ result.fits[model].world.fatality_by_age
        # The few who were infected before day 0 are in the deaths, and not in the infections.
        assert 0 < result.figures[model]["eventual_deaths"] - followed < 50


def test_a_life_year_has_no_price_where_the_models_disagree_or_both_are_lost():
    def price(preset):
        return agreed_price(changes_between(run(preset), run()).values())

    assert price("a-week-earlier") is price("as-it-happened") is None
    low, high = price("autumn-circuit-breaker")
    assert 0 < low < high
    assert agreed_price([Change(0, 0, 0, 1, 0, 10, 500)] * 3) is None


def test_later_easing_saves_lives_by_the_autumn_and_its_sweep_passes_through_the_what_if():
    result = run("eased-three-weeks-earlier")
    assert result.parameters.headline_figure == "deaths_by_autumn"
    for model, deaths in sweeps.by_easing_date(result.parameters).items():
        assert (np.diff(deaths) < 0).all()
        at_the_shift = deaths[sweeps.EASING_SHIFTS.index(-21)]
        assert at_the_shift == pytest.approx(result.figures[model]["deaths_by_autumn"])


@pytest.mark.parametrize("model", plan.MODELS)
def test_the_planner_gives_the_same_figures_for_the_what_if_and_its_baseline(model):
    result = run("two-weeks-earlier", easing_shift_days=-10, extra_lockdown_days=9)
    pairs = ((result.in_the_planner(model), result), (result.replay_in_the_planner(model), run()))
    for settings, replayed in pairs:
        for figure in ("deaths", "output_lost"):
            name = f"{figure}_{model}"
            assert plan.simulate(settings).summary[name] == pytest.approx(replayed.summary[name])


def test_every_pair_of_dates_fits_in_the_planners_list_of_phases():
    lengths = [
        len(as_plan(moved_levels(shift, 0.5, easing)).phases)
        for shift in sweeps.SHIFTS
        for easing in range(-42, 43)
    ]
    extra_lockdown = 2
    assert max(lengths) + extra_lockdown <= uk_of_2020().setting("phases").most
