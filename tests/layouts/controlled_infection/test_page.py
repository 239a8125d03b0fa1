import json
import re
from functools import partial

import numpy as np
import pytest
from hypothesis import given

from layouts.content.break_evens import REVERSES
from layouts.content.chart_data import series_of
from layouts.controlled_infection import PAGE
from layouts.controlled_infection.break_evens import AHEAD
from layouts.controlled_infection.wording import INVISIBLE
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.page import Question
from models.controlled_infection import MODEL, InfectionParameters
from models.controlled_infection.break_evens import reversals, reversible
from models.controlled_infection.uncertainty import ranges_in_use
from tests.layouts.claims import claim_in
from tests.layouts.reports import block, report_on
from tests.sliders import anywhere, seeded

YOUNG, PARENT, RETIRED = (preset.parameters for preset in MODEL.presets.values())
NOBODY_INFECTED = YOUNG.with_changes(
    infection_chance_controlled=0, infection_chance_distancing=0, others_infected=0
)
UNCERTAINTY = PAGE.tabs[0].tools[0]
report = partial(report_on, PAGE)


def ahead(parameters):
    return MODEL.simulate(parameters).net_benefit > 1e-9


@pytest.mark.parametrize(
    ("parameters", "ending"),
    [
        (YOUNG, "gains 0.50 healthy years (QALYs), but raises the chance of dying"),
        (RETIRED, "loses 0.22 healthy years (QALYs), and raises the chance of dying"),
        (YOUNG.with_changes(infection_chance_distancing=1), "(QALYs), and cuts"),
        (YOUNG.with_changes(intensive_care_chance=0), "the chance of dying is 0% either way"),
        (NOBODY_INFECTED, "ties with distancing, and the chance of dying is 0%"),
    ],
)
def test_the_headline_states_the_trade_off(parameters, ending):
    assert ending in report(parameters).headline


@pytest.mark.parametrize(
    ("preset", "effect", "verdict"),
    [("young-adult", "by 0.28", "gains 0.22"), ("retired", "by 0.0", "loses 0.23")],
)
def test_a_change_is_named_under_a_headline_that_keeps_the_verdict(preset, effect, verdict):
    made = report_of(read_link(PAGE, f"preset={preset}&immunity_pass_years=0.5"))
    assert f"Waiting 26 weeks for a pass lowers the net benefit {effect}" in made.basis
    assert verdict in made.headline


@seeded(60)
@given(anywhere(InfectionParameters))
def test_any_setting_gives_finite_figures_and_no_advice(parameters):
    answer = report(parameters, YOUNG, pins=[PARENT, RETIRED])
    sentences = [answer.headline, answer.standfirst, *answer.limits, *answer.warnings]
    sentences += [each.title for each in answer.blocks]
    sentences += [f"{figure.text} {figure.note}" for figure in answer.key_figures]
    assert not re.search(r"\b(nan|inf|should|you)\b", " ".join(sentences), re.IGNORECASE)
    for chart in answer.charts:
        series = series_of(chart)
        assert len({each.label for each in series}) == len(series)
        assert all(None not in each.values for each in series)
    summary = MODEL.simulate(parameters).summary
    expected = [summary[name] for name in ("loss_controlled", "loss_distancing", "net_benefit")]
    assert [each.value for each in block(answer, PAGE.offers.csv_table).rows[-1][3:]] == expected
    totals = [sum(bars.values) for bars in block(answer, "sources-of-loss").bars]
    assert totals == pytest.approx(expected[:2], abs=1e-9)
    *parts, total = ([each.value for each in row[1:]] for row in block(answer, "balance").rows)
    assert np.sum(parts, axis=0) == pytest.approx(total, abs=1e-9)


@seeded(60)
@given(anywhere(InfectionParameters))
def test_every_break_even_link_does_what_its_sentence_says(parameters):
    card = block(report(parameters), "turning-point").points
    points = [*card, *PAGE.offers.break_evens(parameters)]
    for point in (each for each in points if each.loads):
        after = ahead(parameters.with_changes(**point.loads))
        if point.loads.keys() == {"weight_outside_by_infection"}:
            assert claim_in(point.text, REVERSES) == (after != ahead(parameters))
        else:
            assert claim_in(point.text, AHEAD) == after != ahead(parameters)
    offered = {name for point in points for name in point.loads or ()}
    for name in set(reversible(parameters)) - offered:
        for turn in reversals(parameters, name):
            landed = MODEL.simulate(parameters.with_changes(**{name: turn.beyond}))
            assert abs(landed.net_benefit) < INVISIBLE, f"{name} reverses it, but has no link"


@pytest.mark.parametrize("person", [YOUNG, PARENT, RETIRED])
def test_trying_a_break_even_never_lands_on_a_tie(person):
    for point in [*block(report(person), "turning-point").points, *PAGE.offers.break_evens(person)]:
        landed = report(person.with_changes(**(point.loads or {})))
        benefit = next(each for each in landed.key_figures if each.name == "net_benefit")
        assert benefit.text != "0 QALYs", point.text


def test_long_term_illness_alone_cannot_reverse_the_young_adults_answer():
    points = PAGE.offers.break_evens(YOUNG)
    assert points[0].loads.keys() == {"weight_outside_by_infection", "lasting_harm_qalys"}
    assert "long-term illness" in points[-1].text
    assert ahead(YOUNG.with_changes(lasting_harm_qalys=2))


def test_a_dead_heat_turns_at_the_present_value():
    texts = [point.text for point in PAGE.offers.break_evens(NOBODY_INFECTED)]
    assert any("supervised exposure rises above its present 0%." in text for text in texts)


def test_it_says_so_when_nothing_reverses_the_answer():
    one_sided = RETIRED.with_changes(
        intensive_care_chance=0.5,
        remaining_years=40,
        bed_chance_distancing=1,
        infection_chance_distancing=0,
        quality_near_normal=0.5,
        others_infected=0,
    )
    assert [point.text[:13] for point in PAGE.offers.break_evens(one_sided)][-1] == "No one number"
    assert block(report(one_sided), "turning-point").points[0].text.startswith("No one number")


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"immunity_pass_years": 1}, "With either choice, the emergency"),
        ({"infection_time_years": 2}, "With distancing, the emergency ends"),
        ({"intensive_care_chance": 0}, "Infecting other people counts as a gain"),
        ({"quality_normal": 0.8}, "Normal life scores below"),
    ],
)
def test_settings_outside_the_papers_reasoning_carry_a_warning(changes, warning):
    assert any(each.startswith(warning) for each in report(YOUNG.with_changes(**changes)).warnings)


@pytest.mark.parametrize("person", [YOUNG, PARENT, RETIRED])
def test_the_papers_people_need_no_warning(person):
    assert not report(person).warnings
    assert not UNCERTAINTY.answer(Question(parameters=person)).warnings


def test_the_baseline_is_drawn_only_where_it_differs():
    answer = report(YOUNG.with_changes(immunity_pass_years=0.25), YOUNG)
    labels = [line.label for line in block(answer, "quality-of-life").lines]
    assert labels == ["Controlled infection", "Distancing", "Plan: infection"]


def test_the_histogram_splits_the_draws_as_the_summary_does():
    finding = UNCERTAINTY.answer(Question(parameters=PARENT))
    summary = json.loads(json.dumps(finding.data, allow_nan=False))["summary"]
    (outline,) = block(finding, "net-benefit-draws").lines
    sides = [outline.y[outline.x < 0].sum(), outline.y[outline.x >= 0].sum()]
    assert sides == pytest.approx([summary["share_distancing"], summary["share_controlled"]])
    assert summary["low"] < 0 < summary["mean"] < summary["high"]


def test_moved_ranges_are_owned_up_to():
    def first_point(person):
        finding = UNCERTAINTY.answer(Question(parameters=person))
        return block(finding, "reading-the-draws").points[0].text

    assert "shrunk to fit" in first_point(PARENT)
    assert "shrunk to fit" not in first_point(YOUNG)


def test_an_edited_range_is_shown_used_and_warned_about():
    question = Question(parameters=YOUNG, ranges={"emergency_years": (1, 2)})
    assert UNCERTAINTY.ranges(question)["emergency_years"] == (1, 2)
    finding = UNCERTAINTY.answer(question)
    assert finding.data["summary"]["mean"] > 0.8
    assert "leaves out its value on the slider" in finding.warnings[0]


def test_with_every_range_closed_there_is_no_spread_to_draw():
    closed = {name: (getattr(YOUNG, name),) * 2 for name in ranges_in_use(YOUNG)}
    finding = UNCERTAINTY.answer(Question(parameters=YOUNG, ranges=closed))
    assert finding.headline.endswith("every draw gives a net benefit of about 0.50 QALYs")
    assert [each.name for each in finding.blocks] == ["net-benefit-spread", "reading-the-draws"]
