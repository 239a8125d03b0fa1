import math
import re
from datetime import date
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from layouts.content.break_evens import REVERSES
from layouts.content.charts import LineChart
from layouts.content.folds import Fold
from layouts.content.report import Note
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of
from layouts.frame.page import Question
from layouts.j_value import PAGE
from layouts.j_value.break_evens import SAVES
from layouts.words.formats import money
from layouts.words.trade_offs import MOST_WORDS, word_count
from models.j_value import MODEL, JValueParameters
from tests.layouts.claims import claim_in
from tests.layouts.reports import block, report_on
from tests.sliders import anywhere, seeded

OPTION = [preset.parameters for preset in MODEL.presets.values()]
BROKEN = re.compile(r"\b(nan|inf|None)\b")
SCENARIOS = anywhere(JValueParameters)
report = partial(report_on, PAGE)


def opened(**changes):
    return report_of(read_link(PAGE, query_of(changes)))


def timing(parameters):
    return PAGE.tabs[0].tools[0].answer(Question(parameters=parameters))


@seeded(120)
@given(SCENARIOS, st.booleans())
def test_any_scenario_gives_sound_figures_and_sentences(parameters, unchanged):
    summary = MODEL.run(parameters).summary
    assert set(summary) == set(PAGE.metrics)
    assert all(value is None or math.isfinite(value) for value in summary.values())
    assert 0 < summary["deaths"] < summary["infected"] <= summary["run_out_infected"] <= 67e6
    assert summary["gdp_limit"] is None or 0 <= summary["gdp_limit"] <= 1

    built = report(parameters, None if unchanged else OPTION[1], pins=[OPTION[4]])
    notes = [each for each in built.blocks if isinstance(each, Note)]
    texts = [built.headline, built.standfirst, *built.limits, *built.warnings]
    texts += [each.title for each in built.blocks]
    texts += [point.text for note in notes for point in note.points]
    assert not [text for text in texts if BROKEN.search(text)]
    assert word_count(built.headline) <= MOST_WORDS
    for chart in built.charts:
        if isinstance(chart, LineChart):
            assert len({line.label for line in chart.lines}) == len(chart.lines)
            assert all(np.isfinite(line.y).all() for line in chart.lines)
    assert all((line.y >= 0).all() for line in block(built, "infectious").lines)


@seeded(12)
@given(SCENARIOS)
def test_every_break_even_link_does_what_its_sentence_says(parameters):
    now = MODEL.run(parameters)
    for point in PAGE.offers.break_evens(parameters):
        assert not BROKEN.search(point.text)
        if point.loads:
            assert_the_model_bears_out(
                point, now, MODEL.run(parameters.with_changes(**point.loads))
            )


def assert_the_model_bears_out(point, now, tried):
    saves = tried.net_life_years > 0
    is_reversed = saves != (now.net_life_years > 0)
    match list(point.loads):
        case ["lockdown_days"]:
            assert (now.parameters.locks_down, tried.parameters.locks_down) == (False, True)
        case ["actual_spend"]:
            justified = now.own.counted.justified_spend
            spends = [each.parameters.actual_spend for each in (now, tried)]
            assert min(spends) <= justified < max(spends)
            assert money(justified) in point.text
        case ["baseline_fatality_table"]:
            assert claim_in(point.text, REVERSES) == is_reversed
        case _:
            assert is_reversed
            assert claim_in(point.text, SAVES) == saves


@pytest.mark.parametrize(("years", "saves_now"), [(41.8, False), (5, True)])
def test_a_reversal_is_offered_from_either_side(years, saves_now):
    now = MODEL.run(OPTION[1].with_changes(recession_years=years))
    assert (now.net_life_years > 0) == saves_now
    card = block(report(now.parameters), "turning-point").points
    offers = [each for each in (*card, *PAGE.offers.break_evens(now.parameters)) if each.loads]
    assert sum("recession_years" in each.loads for each in offers) == 2
    for point in offers:
        assert_the_model_bears_out(
            point, now, MODEL.run(now.parameters.with_changes(**point.loads))
        )


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        (OPTION[0], "doing nothing avoids a lockdown, but the virus takes 996,000 lives"),
        (OPTION[1], "saves 5.64 million years of life, but its recession costs six times as many"),
        (OPTION[2], "mostly delays the wave to May 2021"),
        (OPTION[2].with_changes(count_until=date(2020, 12, 31)), "mostly puts deaths off"),
        (OPTION[4].with_changes(recession_years=5), "which is more than its recession costs"),
        (OPTION[1].with_changes(r0=1.6, r_lockdown=1.6), "saves no life"),
        (OPTION[1].with_changes(baseline_fatality_table="coping"), "loses 2.73 million years"),
    ],
)
def test_the_headline_states_a_scenarios_own_trade_off(parameters, words):
    assert words in report(parameters).headline


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"lockdown_days": 60}, "ending lockdown 60 days earlier costs 91,400 lives"),
        ({"lockdown_days": 121}, "mostly puts deaths off"),
        ({"lockdown_days": 0}, "he counts no recession"),
        ({"second_lockdown_days": 30}, "adding a second lockdown of 30 days"),
        ({"fatality_table": "coping"}, "having hospitals cope saves"),
        ({"actual_spend": 1e12}, "Its cost passes"),
        ({"actual_spend": 2e12}, "Its cost fails"),
    ],
)
def test_the_headline_states_what_a_change_does(changes, words):
    assert words in opened(**changes).headline


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "a permanent fall in GDP of 13%"),
        ({"recession_years": 8.5}, "an 8.5-year fall"),
        ({"gdp_fall": 0.021}, "5.17 million years of life, which is less than the recession"),
        ({"lockdown_days": 121}, "but only 266 fewer over ten years"),
        ({"preset": "option-0"}, "nobody takes care unless told to"),
    ],
)
def test_the_caveat_is_the_one_that_could_reverse_this_answer(changes, words):
    assert words in opened(**changes).caveat


def test_an_early_lockdown_is_said_to_cost_lives_only_because_the_wave_returns():
    early = {"lockdown_start": date(2020, 3, 23)}
    built = opened(**early)
    assert "starting lockdown nine weeks earlier costs 333,000 lives" in built.headline
    assert "the wave returns with no vaccine" in built.warnings[0]
    by_release = {"count_until": date(2020, 12, 1), "lockdown_days": 300}
    sooner, later = (OPTION[1].with_changes(**by_release, **start) for start in (early, {}))
    assert MODEL.run(sooner).deaths < MODEL.run(later).deaths / 100
    assert "wave returns" not in " ".join(opened(lockdown_start=date(2020, 6, 20)).warnings)


def test_a_shorter_lockdown_is_warned_to_keep_its_recession():
    shorter = MODEL.run(OPTION[1].with_changes(lockdown_days=1))
    assert shorter.recession_life_years_lost == MODEL.run(OPTION[1]).recession_life_years_lost
    assert "however long the lockdown" in opened(lockdown_days=1).caveat


def test_a_wave_after_the_count_is_drawn_and_warned_of():
    built = report(OPTION[2].with_changes(count_until=date(2020, 12, 31)))
    chart = block(built, "infectious")
    assert chart.lines[0].y.max() > 13e6
    assert "May 2021" in chart.title
    assert "Counting stops" in [marker.label for marker in chart.markers]
    assert re.search(r"98\d,000 deaths come after counting stops", built.warnings[0])
    assert not report(OPTION[1]).warnings


def test_regrowth_from_a_fraction_of_a_person_is_pointed_out():
    built = report(OPTION[2].with_changes(r_lockdown=0.5))
    assert any("less than one case" in warning for warning in built.warnings)


def test_the_j_value_is_a_key_figure_once_there_is_a_cost():
    def j_values(parameters):
        return [each for each in report(parameters).key_figures if each.name == "j_value"]

    assert not j_values(OPTION[1])
    (figure,) = j_values(OPTION[1].with_changes(actual_spend=7e11))
    assert figure.value == pytest.approx(0.5, rel=0.001)
    assert "£700 billion" in figure.note
    assert j_values(OPTION[0].with_changes(actual_spend=7e11))[0].text == "Fails"


def test_the_main_chart_keeps_to_your_policy_and_the_other_options_are_folded_away():
    built = opened(lockdown_days=60)
    labels = [line.label for line in built.charts[0].lines]
    assert labels == ["Your scenario", "Option 1: timed lockdown", "If nothing is done"]
    fold = next(index for index, each in enumerate(built.blocks) if isinstance(each, Fold))
    assert len(built.blocks[fold + 1].lines) == len(OPTION)
    assert len(opened(preset="option-0").charts[0].lines) == 1


def test_the_preset_is_drawn_beside_a_changed_assumption_only_where_its_curve_differs():
    assert [len(opened(**each).charts[0].lines) for each in ({"gdp_fall": 0.02}, {"r0": 3})] == [
        2,
        3,
    ]


def test_the_ten_year_toll_is_noted_only_where_it_differs():
    assert report(OPTION[0]).key_figures[0].note == ""
    assert report(OPTION[1]).key_figures[0].note == "691,000 over ten years"


def test_best_timing_proposes_the_best_date_and_each_point_loads_its_own():
    finding = timing(OPTION[3])
    assert finding.found == OPTION[3].with_changes(second_lockdown_start=date(2021, 5, 16))
    assert finding.data["goal_met"] is True
    line = finding.blocks[0].lines[0]
    clicked = MODEL.simulate(OPTION[3].with_changes(**line.loads[10]))
    assert clicked.own.run_out.deaths == pytest.approx(line.y[10], abs=1)
    assert timing(finding.found).headline.startswith("No date beats yours")


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        (OPTION[0], "no lockdown"),
        (OPTION[1].with_changes(r0=1.5, r_lockdown=1.5), "makes no difference"),
        (OPTION[1].with_changes(r0=1.5, r_lockdown=1.6, lockdown_days=730), "least harmful"),
    ],
)
def test_best_timing_says_when_no_date_helps(parameters, words):
    finding = timing(parameters)
    assert words in finding.headline
    assert finding.data["goal_met"] is False
