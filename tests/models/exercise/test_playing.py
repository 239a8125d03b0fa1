import numpy as np
import pytest

from models.exercise import ExerciseParameters, simulate
from models.exercise.hidden import hidden_world
from models.exercise.hindsight import SIMPLE_STRATEGIES
from models.exercise.situation import COUNTED
from models.exercise.turns import REPORT_DAYS, plan_of, with_decision
from models.plan import FIGURES, run_plan, run_plans

TURNS = ["none", "masks", "masks,testing,trigger", "gatherings,trigger", "schools", "trigger"]
MILD, WITH_VARIANT, UNSTOPPABLE = "B", "PRACTICE", "D"


def played(count, code="PRACTICE", turns=TURNS, **more):
    return simulate(ExerciseParameters(code=code, turns=turns[:count], **more))


@pytest.mark.parametrize("code", [MILD, WITH_VARIANT, UNSTOPPABLE])
def test_a_later_turn_changes_no_earlier_count_but_fills_in_the_last_three(code):
    reports = [played(count, code).today for count in range(7)]
    for earlier in reports[:-1]:
        days = 28 + earlier.day
        assert np.array_equal(earlier.patients, reports[-1].patients[:days])
        for name in COUNTED:
            then, whole = getattr(earlier, name), getattr(reports[-1], name)[:days]
            assert np.array_equal(then, (whole * [*[1] * (days - 3), 0.85, 0.6, 0.3]).round())


def test_the_summary_has_the_planners_figures_only_at_the_end():
    assert played(3).summary.keys() == {"turn", "day", "finished", "reported_deaths"}
    assert [played(count).summary["day"] for count in range(7)] == [0, 14, 35, 70, 154, 322, 546]
    assert played(5).debrief is None
    assert played(6).summary.keys() > {*FIGURES}


def test_reveal_keeps_the_last_decision_to_week_78():
    ended, whole = played(3, reveal=True), played(6, turns=TURNS[:3] + TURNS[2:3] * 3)
    assert ended.summary == whole.summary | {"turn": 3}
    assert played(0, reveal=True).summary["lockdown_days"] == 0


def test_the_standing_order_runs_on_through_turns_that_hold_it_and_stops_in_one_that_does_not():
    turns = ["none", "none", "trigger", "trigger", "none", "none"]
    (first, end), *_ = played(6, UNSTOPPABLE, turns).bill.order_spells
    assert first == 35
    assert end > 70
    turns[3] = "none"
    assert played(6, UNSTOPPABLE, turns).bill.order_spells == ((35, 70),)


def test_the_bill_is_the_same_for_any_virus():
    turns = ["schools,gatherings", "stay-home"]
    mild, deadly = (played(2, code, turns).bill for code in (MILD, UNSTOPPABLE))
    assert mild == deadly
    assert mild.school_days_lost == pytest.approx(14 * 190 / 365)
    assert mild.days_under["gatherings"] == 35
    assert played(2, UNSTOPPABLE, ["none", "none"]).bill.output_lost == 0


def test_each_item_of_news_comes_once_and_on_time():
    truth = hidden_world("GBR", WITH_VARIANT).parameters
    situations = played(6, turns=["none"] * 6).situations

    def told_on(item):
        return [each.day for each in situations if getattr(each.news, item)]

    def first_report_from(day):
        return [next(each for each in REPORT_DAYS if each >= day)]

    full = int(np.argmax(situations[-1].patients > truth.spare_beds)) - 28
    assert told_on("variant") == first_report_from(truth.spread[0][0] + 21)
    assert told_on("vaccine_day") == first_report_from(truth.vaccine_day - 120)
    assert told_on("hospitals_full_on") == first_report_from(full + 1)


def test_the_range_for_fatality_holds_the_truth_anywhere_and_narrows():
    places = []
    for code in (f"F{number}" for number in range(30)):
        truth = hidden_world("GBR", code).parameters.fatality
        ranges = [each.news.fatality for each in played(5, code).situations]
        assert all(low <= truth <= high < 1 for low, high in ranges)
        widths = [high / low for low, high in ranges]
        assert widths == sorted(widths, reverse=True)
        assert 30 <= widths[0] < 36
        assert 2 <= widths[-1] < 2.4
        places.append(np.log(truth / ranges[0][0]) / np.log(widths[0]))
    assert min(places) < 0.2
    assert max(places) > 0.8


@pytest.mark.parametrize("code", [MILD, WITH_VARIANT, UNSTOPPABLE])
def test_hindsight_is_no_dearer_than_anything_beside_it_and_can_be_opened(code):
    debrief = played(6, code).debrief
    world = debrief.world.world
    simple = run_plans(world, [*map(plan_of, SIMPLE_STRATEGIES.values())], debrief.model)
    rivals = [debrief.run, *debrief.presets.values(), *simple]
    assert debrief.best.total_cost < min(run.total_cost for run in rivals)
    again = run_plan(world, debrief.world.with_plan(debrief.best_plan).plan, debrief.model)
    assert again.total_cost == pytest.approx(debrief.best.total_cost)
    assert debrief.beds_could_hold is (code != UNSTOPPABLE)


def test_each_swap_is_what_playing_it_would_have_given():
    debrief = played(6).debrief
    assert len(debrief.swaps) == 10
    for swap in debrief.swaps:
        turns = with_decision(debrief.decisions, swap.turn, debrief.decisions[swap.taken_from])
        other = played(6, turns=turns).debrief.run
        assert other.total_cost - debrief.run.total_cost == pytest.approx(swap.cost)
        assert other.deaths_in_all - debrief.run.deaths_in_all == pytest.approx(swap.deaths)


def test_a_team_that_never_changed_course_is_shown_a_later_start_and_an_earlier_end():
    swaps = played(6, turns=["masks"] * 6).debrief.swaps
    assert [(swap.turn, swap.decision) for swap in swaps] == [(0, ()), (5, ())]
