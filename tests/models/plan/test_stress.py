import numpy as np
import pytest

from models.plan import MODEL, MODELS, PLANS, simulate
from models.plan.ledger import Ledger
from models.plan.stress import MODEL_CHOICE, stress_test
from models.plan.stress.futures import UNKNOWNS, draw_futures, ranges_for
from models.plan.stress.regret import (
    best_split,
    cheapest_by_value,
    equal_groups,
    regret,
    worth_of_knowing,
)

ROLLING = MODEL.defaults
COSTS = np.array([[1.0, 2, 9, 12], [5, 5, 5, 5], [4, 1, 8, 20]])

# Mean cost in billions, share of cases lowest, mean deaths in thousands, and share over the beds.
REFERENCE = {
    "no-restrictions": (885, 0.04, 1057, 0.99),
    "short-lockdown": (1001, 0.0, 1068, 0.99),
    "lockdown-then-hold": (617, 0.06, 97.4, 0.08),
    "rolling-lockdowns": (945, 0.0, 180, 0.03),
    "schools-stay-open": (485, 0.86, 164, 0.04),
    "shield-the-old": (843, 0.04, 893, 0.97),
    "keep-it-out": (988, 0.0, 18.5, 0.01),
}


def test_the_presets_fare_as_in_an_independent_implementation():
    test = stress_test(ROLLING, [PLANS[name] for name in REFERENCE], futures=128)
    for standing, (cost, lowest, deaths, over) in zip(
        test.standings, REFERENCE.values(), strict=True
    ):
        assert standing.mean_cost == pytest.approx(cost * 1e9, rel=0.08)
        assert standing.mean_deaths == pytest.approx(deaths * 1e3, rel=0.15, abs=8000)
        assert standing.lowest_share == pytest.approx(lowest, abs=0.06)
        assert standing.over_beds_share == pytest.approx(over, abs=0.06)
    assert sum(standing.lowest_share for standing in test.standings) == pytest.approx(1)


def test_regret_worked_by_hand():
    assert regret(COSTS).tolist() == [[0, 1, 4, 7], [4, 4, 0, 0], [3, 0, 3, 15]]


@pytest.mark.parametrize(
    ("groups", "worth"),
    [
        # One plan for all costs 5 a case. Knowing the half gives (1 + 2 + 5 + 5) / 4.
        ([0, 0, 1, 1], 5 - 13 / 4),
        # Knowing the case gives (1 + 1 + 5 + 5) / 4.
        ([0, 1, 2, 3], 5 - 12 / 4),
        # The third plan is best only for the middle two, by 1 in all.
        ([0, 1, 1, 0], 1 / 4),
        ([0, 0, 0, 0], 0),
    ],
)
def test_the_worth_of_knowing_worked_by_hand(groups, worth):
    assert worth_of_knowing(COSTS, np.array(groups)) == pytest.approx(worth)


def test_groups_are_equal_and_never_part_equal_values():
    assert equal_groups(np.array([8.0, 1, 5, 3, 2, 7, 4, 6]), 4).tolist() == [
        3,
        0,
        2,
        1,
        0,
        3,
        1,
        2,
    ]
    assert equal_groups(np.full(8, 2.0), 4).tolist() == [0] * 8


@pytest.mark.parametrize("above", [True, False])
def test_a_split_finds_the_unknown_that_decides(above):
    cause, bystander = np.arange(40.0), np.arange(40.0) % 7
    flagged = cause > 29 if above else cause < 10
    split = best_split({"bystander": bystander, "cause": cause}, flagged)
    assert (split.unknown, split.above, split.threshold) == ("cause", above, 29 if above else 10)
    assert (split.share_inside, split.share_outside, split.share_caught) == (1, 0, 1)
    assert best_split({"cause": cause}, cause >= 0) is None


def test_the_cheapest_at_each_value_of_a_life_year_worked_by_hand():
    none = dict.fromkeys(Ledger.__annotations__, np.zeros((4, 1)))
    output, years = np.array([[0.0], [9], [39], [30]]), np.array([[10.0], [5], [0], [5]])
    ledger = Ledger(**none | {"output_lost": output, "illness_years": years})
    assert cheapest_by_value(ledger, np.arange(1.5, 9)) == [
        (1.5, 2.5, 0),
        (2.5, 6.5, 1),
        (6.5, 8.5, 2),
    ]
    assert cheapest_by_value(ledger, np.arange(3.0, 6)) == [(3, 5, 1)]


def test_ranges_lie_around_the_readers_values_and_within_the_sliders():
    assert ranges_for(ROLLING)["r0"] == (2.4, 3.75)
    assert ranges_for(ROLLING)["vaccine_day"] == (275, 545)
    edge = ranges_for(ROLLING.with_changes(r0=8, caution=0.1, vaccine_day=None))
    assert (edge["r0"], edge["caution"], "vaccine_day" in edge) == ((6.4, 8), (0, 0.35), False)
    chosen = ranges_for(ROLLING, {"r0": (5, None), "caution": (None, 0.6)})
    assert (chosen["r0"], chosen["caution"]) == ((5, 5), (0.25, 0.6))


def test_the_ranges_of_the_evidence_widen_to_hold_the_readers_value():
    usual, moved = ranges_for(ROLLING), ranges_for(ROLLING.with_changes(masks_effect=0.5))
    assert (len(usual), usual["masks_effect"], moved["masks_effect"]) == (11, (0, 0.25), (0, 0.5))
    counted = ranges_for(ROLLING.with_changes(last_week=400))
    assert (counted["last_week"], "first_infections" in counted) == ((200, 800), False)


@pytest.mark.parametrize(
    "costs", [{"venues_cost": 0.5, "schools_cost": 0.2}, {"gatherings_cost": 0}]
)
def test_every_drawn_cost_can_be_loaded_as_a_setting(costs):
    parameters = ROLLING.with_changes(**costs)
    futures = draw_futures(parameters.world, ranges_for(parameters), 16)
    drawn = {parameters.with_changes(**futures.changes(each)).gatherings_cost for each in range(16)}
    assert len(drawn) > 8


def test_futures_are_seeded_and_fill_every_range_evenly():
    ranges = ranges_for(ROLLING)
    futures = draw_futures(ROLLING.world, ranges, 256)
    assert futures.changes(7) == draw_futures(ROLLING.world, ranges, 256).changes(7)
    assert futures.changes(7) != draw_futures(ROLLING.world, ranges, 256, seed=1).changes(7)
    for name, values in futures.draws.items():
        scale = np.log if UNKNOWNS[name].multiplied else np.asarray
        low, high = scale(ranges[name])
        even = (np.arange(256) + 0.5) / 256
        assert (np.sort(scale(values)) - low) / (high - low) == pytest.approx(even, abs=0.008)


def test_ranges_of_no_width_give_the_figures_of_the_results_tab():
    kenya = ROLLING.with_changes(country="KEN", r0=2.3456, shield_days=99)
    fixed = {name: (getattr(kenya, name),) * 2 for name in ranges_for(kenya)}
    test = stress_test(kenya, [kenya.plan, PLANS["no-restrictions"]], fixed, futures=2)
    runs = list(simulate(kenya).runs.values())
    never = simulate(kenya.with_changes(vaccine_day=None)).runs.values()
    assert test.outcomes.total_cost[0].tolist() == [run.total_cost for run in runs] * 2
    assert test.outcomes.peak_inpatients[0].tolist() == [run.peak_inpatients for run in runs] * 2
    assert test.without_vaccine.deaths[0].tolist() == [run.deaths for run in never] * 2
    assert test.fan[2] == pytest.approx(np.median([run.daily.inpatients for run in runs], axis=0))
    assert list(test.worth_of_knowing()) == [MODEL_CHOICE]


def test_any_future_can_be_loaded_as_settings():
    test = stress_test(ROLLING, [ROLLING.plan], futures=4)
    summary = simulate(ROLLING.with_changes(**test.futures.changes(3))).summary
    assert test.outcomes.deaths[0, -3:].tolist() == [summary[f"deaths_{m}"] for m in MODELS]


def test_it_stops_when_told_to():
    told = []

    def stop(share_done, message):
        told.append(share_done)
        raise TimeoutError

    with pytest.raises(TimeoutError):
        stress_test(ROLLING, [ROLLING.plan], progress=stop)
    assert len(told) == 1
