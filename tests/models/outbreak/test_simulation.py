from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest

from models.core.settings import PartlyReadError, link_text
from models.outbreak import MODEL, PRESETS, Lack, OutbreakParameters, simulate
from models.outbreak.hindsight import uk_hindsight
from models.outbreak.waiting import DAYS, NEVER, WAITS
from models.parameters import ParameterError
from models.plan import MODELS, Plan, run_plan
from models.plan.plans import spells

MADE_UP, UK = (preset.parameters for preset in PRESETS.values())
COUNTS = OutbreakParameters.declared()["counts"]
NOTHING = dict.fromkeys(MODEL.run(MADE_UP).summary)


def weekly(*counts, **changes):
    return simulate(MADE_UP.with_changes(counts=counts, period="week", **changes))


def summary(**changes):
    return simulate(MADE_UP.with_changes(**changes)).summary


def test_days_give_what_their_weeks_give():
    assert weekly(9, 34, 120, 410).summary == summary()


@pytest.mark.parametrize("days", [13, 17, 24, 40, 52])
def test_no_count_after_today_changes_any_figure(days):
    today, known = UK.first_day + timedelta(days), UK.counts[: days + 1]
    futures = [(), UK.counts[days + 1 :], (9e9, None, -5, 0)]
    first, *others = (
        simulate(UK.with_changes(counts=known + later, today=today)).summary for later in futures
    )
    assert first["growth_rate"] is not None
    assert others == [first, first]


def test_today_is_the_last_day_with_a_count_until_it_is_chosen():
    gappy = MADE_UP.with_changes(counts=(*MADE_UP.counts, None, None))
    assert gappy.today == date(2027, 3, 28)
    assert UK.today == date(2020, 3, 23)
    assert UK.with_changes(counts=(1, 2, 3)).today == date(2020, 3, 8)
    assert UK.with_changes(period="week").today == UK.first_day + timedelta(7 * 54 - 1)
    with pytest.raises(ParameterError, match="Today must be from"):
        MADE_UP.with_changes(today=date(2027, 2, 28))


def test_a_week_is_not_used_until_it_has_ended():
    part_way = weekly(9, 34, 120, 410, 5000, today=date(2027, 3, 31))
    assert part_way.summary["doubling_days"] == summary()["doubling_days"]
    assert part_way.parameters.days_to_act == 3


def test_incomplete_days_are_not_used_and_delay_the_first_chance_to_act():
    late = summary(counts=(*MADE_UP.counts, *[1] * 7), incomplete_days=7)
    assert late["doubling_days"] == summary()["doubling_days"]
    assert late["peak_inpatients_0"] == pytest.approx(summary()["peak_inpatients_7"])


def test_the_batch_gives_what_the_planner_gives_alone():
    waiting = simulate(MADE_UP).waiting
    for place, model in enumerate(MODELS):
        plan = Plan(measures=spells(MADE_UP.response, 14, DAYS))
        run = run_plan(waiting.planner.world, plan, model, DAYS)
        assert waiting.peaks(14)[0, place] == pytest.approx(run.peak_inpatients)
        assert waiting.tolls(14)[0, place] == pytest.approx(run.deaths)


def test_each_wait_raises_the_peak_and_the_toll():
    waiting = simulate(MADE_UP).waiting
    for figure in (waiting.peaks, waiting.tolls):
        assert (np.diff([figure(wait) for wait in (*WAITS, NEVER)], axis=0) > 0).all()


@pytest.mark.parametrize(
    ("changes", "name", "way"),
    [
        ({"spare_beds": 100_000}, "days_until_full", 1),
        ({"population": 5_000_000}, "days_until_full", -1),
        ({"hospital_stay": 20}, "peak_inpatients_0", 1),
        ({"generation_time": 10}, "peak_inpatients_0", 1),
        ({"response": ("masks",)}, "peak_inpatients_0", 1),
        ({"response": ("stay-home", "schools", "masks")}, "peak_inpatients_0", -1),
        ({"counted": "deaths"}, "days_until_full", -1),
    ],
)
def test_each_setting_moves_the_answer_the_right_way(changes, name, way):
    assert np.sign(summary(**changes)[name] - summary()[name]) == way


def test_the_fewer_cases_are_found_the_sooner_the_beds_fill():
    assert simulate(MADE_UP.with_changes(counted="cases")).lack is Lack.CASES_FOUND
    few, most = (summary(counted="cases", cases_found=share) for share in (0.05, 0.8))
    assert few["days_until_full"] < most["days_until_full"]


@pytest.mark.parametrize(
    ("weeks", "lack"),
    [
        ((900, 700, 610, 450), Lack.FALLING),
        ((0, 3, None, 5, 4), Lack.UNCLEAR),
        (tuple(round(5000 * 1.15**week) for week in range(12)), Lack.SLOW),
        ((2e4, 6e4, 2e5, 7e5), Lack.MOST_INFECTED),
    ],
)
def test_waiting_has_no_price_unless_the_pace_can_bear_one(weeks, lack):
    result = weekly(*weeks)
    assert (result.lack, result.waiting) == (lack, None)
    assert result.summary["growth_rate"] is not None
    assert result.summary["peak_inpatients_0"] is result.summary["days_until_full"] is None
    assert (result.summary["doubling_days"] is None) == (lack is Lack.UNCLEAR)


@pytest.mark.parametrize(
    ("counts", "lack"),
    [
        ((), Lack.TOO_FEW),
        ((0,) * 28, Lack.TOO_FEW),
        ((5,) * 7, Lack.TOO_FEW),
        ((-5,) * 28, Lack.TOO_FEW),
        ((8e7, *MADE_UP.counts), Lack.OVER_POPULATION),
    ],
)
def test_counts_that_can_say_nothing_give_no_figure(counts, lack):
    result = simulate(MADE_UP.with_changes(counts=counts))
    assert (result.lack, result.summary) == (lack, NOTHING)


@pytest.mark.parametrize("days", [0, 7, 10, 13])
def test_the_counts_said_to_be_wanted_are_just_enough(days):
    def known(length):
        return simulate(MADE_UP.with_changes(counts=(5,) * length))

    enough = days + known(days).entries_wanted
    assert known(enough).outlook
    assert not known(enough - 1).outlook


def test_a_pace_beyond_the_planners_range_is_held_to_it():
    waiting = weekly(1, 40, 1600).waiting
    assert waiting.r0_wanted[0] > waiting.planner.r0 == 8
    assert waiting.r0_is_held[0]


def test_the_uks_toll_was_inside_the_range_and_well_below_its_middle():
    test = uk_hindsight()
    assert (test.foreseen.low, test.foreseen.high) == pytest.approx((16e3, 540e3), rel=0.03)
    assert test.at_median == pytest.approx((100e3, 120e3), rel=0.03)
    assert test.recorded == pytest.approx(56e3, rel=0.01)


def test_counts_come_back_from_a_link_as_they_were():
    counts = (None, 3.0, None, -2.0, 0.25, None)
    assert COUNTS.read(link_text(counts)) == counts
    given = pd.Series([np.nan, 3, np.nan, -2, 0.25, np.nan])
    assert MADE_UP.with_changes(counts=given).counts == counts


@pytest.mark.parametrize("bad", ["x", "nan", "inf", "1e13", "auto", "never"])
def test_a_bad_entry_is_named_and_moves_no_other_to_another_day(bad):
    with pytest.raises(PartlyReadError, match="Entry 2") as fault:
        COUNTS.read(f"1,{bad},3")
    assert fault.value.kept == (1, None, 3)


def test_401_counts_are_refused():
    assert len(COUNTS.read(",".join("1" * 400))) == 400
    with pytest.raises(PartlyReadError, match="at most 400 entries, and this has 401"):
        COUNTS.read(",".join("1" * 401))
    with pytest.raises(ParameterError, match="up to 400"):
        MADE_UP.with_changes(counts=[1] * 401)
