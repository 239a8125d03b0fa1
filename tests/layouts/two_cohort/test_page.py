import math
import re
from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from layouts.content.charts import LineChart
from layouts.frame import gathering
from layouts.frame.links.reading import read_link
from layouts.two_cohort import PAGE
from layouts.two_cohort.headline import REVERSED
from layouts.two_cohort.wording import verdict
from layouts.words.trade_offs import MOST_WORDS, word_count
from models.two_cohort import MODEL
from models.two_cohort.break_evens import costs_life
from models.two_cohort.england import fit_england
from tests.layouts.claims import claim_in
from tests.layouts.reports import report_on
from tests.sliders import every_slider, seeded

EXTENDED = MODEL.defaults


def report_of(parameters, baseline=EXTENDED, pins=()):
    return report_on(PAGE, parameters, baseline, pins)


def report(**changes):
    return report_of(EXTENDED.with_changes(**changes))


def words(report):
    texts = [report.headline, report.standfirst, *report.warnings]
    texts += [block.title for block in report.blocks]
    texts += [f"{key.label} {key.text} {key.note}" for key in report.key_figures]
    texts += [chart.subtitle for chart in report.charts]
    return " ".join([*texts, *(table.footnote for table in report.tables)])


@st.composite
def scenarios(draw):
    drawn = every_slider(EXTENDED)
    start, population = drawn.pop("start_date"), drawn.pop("population")
    parameters = EXTENDED.with_changes(**draw(st.fixed_dictionaries(drawn)))
    first_cases = math.ceil(parameters.initial_cohort1 + parameters.initial_cohort2)
    population = population.map(lambda people: max(people, first_cases))
    return parameters.with_changes(
        **draw(st.fixed_dictionaries({}, optional={"start_date": start, "population": population}))
    )


@seeded(150)
@given(scenarios())
def test_any_scenario_gives_a_sound_result_and_report(parameters):
    result = MODEL.run(parameters)
    assert all(value is None or math.isfinite(value) for value in result.summary.values())
    assert result.summary.keys() == PAGE.metrics.keys()
    assert result.infected_share.max() <= 1 + 1e-9
    assert result.eventual_deaths >= result.deaths - 1e-6
    assert sum(wave.deaths for wave in result.waves()) == pytest.approx(result.deaths)
    built = report_of(parameters, pins=[MODEL.presets["table-2-i"].parameters])
    assert not re.search(r"\b(nan|inf|None)\b", words(built))
    assert word_count(built.headline) <= MOST_WORDS
    for chart in built.charts:
        for line in chart.lines if isinstance(chart, LineChart) else ():
            assert len(line.x) == len(line.y)
            assert np.isfinite(line.y).all()
            assert line.y.min() >= 0


@pytest.mark.parametrize(
    ("changes", "phrases"),
    [
        ({"distancing_kept": 0.75}, ["keeping 75%", "saves £49.9 billion", "of 39,800 lives"]),
        ({"relaxation_date": date(2020, 4, 14)}, ["easing three weeks earlier"]),
        ({"restrictions_end": None}, ["mostly puts deaths off, and costs £712 billion"]),
        ({"vaccine_date": date(2020, 12, 1)}, ["having a vaccine", "it now saves life"]),
        ({}, ["Thomas", "saves 6.51 million", "costs five times as many"]),
        ({"recession_years": 5.0}, ["which is more than its recession costs"]),
    ],
)
def test_the_headline_says_what_changed(changes, phrases):
    headline = report(**changes).headline
    assert [phrase for phrase in phrases if phrase not in headline] == []


@pytest.mark.parametrize("kept", [0.0, 0.75, 1.0])
@pytest.mark.parametrize("years", [3.0, 7.0, 41.8])
def test_the_headline_gives_the_verdict_that_a_policy_reverses(kept, years):
    scenario = read_link(PAGE, f"distancing_kept={kept}&recession_years={years}")
    headline = gathering.report_of(scenario).headline
    costs = costs_life(scenario.parameters)
    if costs == costs_life(EXTENDED.with_changes(recession_years=years)):
        assert not any(phrase in headline for phrase in REVERSED.values())
    else:
        assert claim_in(headline, REVERSED) != costs


def test_the_borrowed_toll_of_doing_nothing_stands_beside_the_models_own():
    unchecked = MODEL.run(
        EXTENDED.with_changes(
            distancing_kept=0,
            relaxation_date=date(2020, 3, 31),
            lockdown_date=date(2021, 1, 31),
            restrictions_end=date(2020, 7, 1),
        )
    )
    saved = (unchecked.deaths - MODEL.run(EXTENDED).deaths) * 67 / 56 * 12
    label, own = report().tables[0].rows[3]
    assert "own unchecked" in label
    assert own.value == pytest.approx(saved, rel=0.02)
    assert "the verdict reverses" in report(recession_years=5.0).caveat


def test_a_stricter_policy_is_not_blamed_for_deaths_that_the_other_only_puts_off():
    strict = EXTENDED.with_changes(
        r0_cohort1=3.358, r0_cohort2=1.913, generation_time1=3, generation_time2=14.18,
        lockdown_reduction=0.644,
    )  # fmt: skip
    loose = strict.with_changes(distancing_kept=0.6)
    assert MODEL.run(strict).deaths > MODEL.run(loose).deaths
    assert MODEL.run(strict).eventual_deaths < MODEL.run(loose).eventual_deaths
    assert "only within the dates counted" in report_of(loose, strict).warnings[0]


def test_a_stricter_policy_with_more_deaths_is_explained():
    strict, usual = MODEL.run(EXTENDED.with_changes(distancing_kept=1.0)), MODEL.run(EXTENDED)
    assert strict.deaths > usual.deaths
    assert strict.peak_inpatients > usual.peak_inpatients
    assert "fewer people immune" in report(distancing_kept=1.0).warnings[0]
    assert "fewer people immune" not in " ".join(report(distancing_kept=0.75).warnings)


def test_a_wave_cut_off_by_the_count_is_not_said_to_peak():
    text = words(report(lockdown_date=date(2020, 1, 30), count_until=date(2020, 12, 1)))
    assert "Hospital demand is still rising" in text
    assert "Cases are still rising" in text


def test_a_plan_that_saves_no_life_and_costs_no_output_is_described_so():
    parameters = EXTENDED.with_changes(unmitigated_fatality=0.003, output_coefficient=0.0)
    headline = report_of(parameters, parameters).headline
    assert re.search("loses .* to the virus, but higher output adds", headline)


def test_the_range_holds_its_own_figure_even_at_its_end():
    longest = fit_england(EXTENDED).alternatives[-1].parameters
    deaths = report_of(longest, longest).key_figures[0]
    assert f"to {deaths.text}" in deaths.note


def test_the_deaths_figure_carries_the_range_only_for_a_virus_that_fits():
    assert "190,000 to 443,000" in report().key_figures[0].note
    assert "fits" not in report(r0_cohort2=3.0).key_figures[0].note


@pytest.mark.parametrize(
    ("changes", "phrase"),
    [
        ({"restrictions_end": None}, "About 81,000 more deaths"),
        ({"count_until": date(2021, 1, 1), "vaccine_date": date(2022, 6, 1)}, "before the vaccine"),
        ({"initial_cohort1": 0.0, "initial_cohort2": 0.0}, "no epidemic"),
        ({"lockdown_reduction": 0.95, "distancing_kept": 1.0}, "less than one case"),
        ({"lockdown_date": date(2020, 6, 1)}, "not in the usual order"),
    ],
)
def test_warnings_appear_only_when_they_apply(changes, phrase):
    assert phrase in " ".join(report(**changes).warnings)
    assert not report(spare_beds=100_000).warnings


@pytest.mark.parametrize("beds", [10, 100_000])
def test_a_toll_that_ignores_full_hospitals_says_so_on_the_chart(beds):
    built = report(spare_beds=beds)
    is_overrun = MODEL.run(EXTENDED).peak_inpatients > beds
    assert ("adds no deaths" in built.blocks[0].subtitle) == is_overrun
    assert ("adds no deaths" in " ".join(built.limits)) == is_overrun


@pytest.mark.parametrize("r0", [1.0, 1.01])
def test_a_virus_that_barely_spreads_reads_sensibly(r0):
    text = words(report(r0_cohort1=r0, r0_cohort2=r0))
    assert "Cases never reach one a day" in text
    assert "under 1% of the spare beds" in text


def test_another_country_has_its_own_dates_and_nothing_of_england():
    built = report(population=83_000_000, start_date=date(2020, 3, 1))
    assert "left out" in " ".join(built.limits)
    assert not re.search("England|UK|against “Plan”", words(replace(built, warnings=[])))
    assert "83 million" in built.basis
    for chart in built.charts:
        assert [line.x[0] for line in chart.lines] == [np.datetime64("2020-03-01")]


def test_another_country_is_compared_with_its_own_pin():
    pin = EXTENDED.with_changes(population=83_000_000)
    built = report_of(pin.with_changes(distancing_kept=0.7), pin)
    assert "more beds at the peak" in built.headline
    assert re.search("among 83 million people.*“Plan”", built.basis)


@pytest.mark.parametrize("changes", [{}, {"recession_years": 5.0}, {"causal_share": 0.0}])
def test_every_try_it_link_reverses_the_verdict(changes):
    parameters = EXTENDED.with_changes(**changes)
    points = [
        *PAGE.offers.break_evens(parameters),
        *report_of(parameters).block("turning-point").points,
    ]
    links = [point for point in points if point.loads]
    assert links
    for point in links:
        costs = costs_life(parameters.with_changes(**point.loads))
        assert costs != costs_life(parameters)
        assert claim_in(point.text, {each: verdict(each) for each in (True, False)}) == costs
