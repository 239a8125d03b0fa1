import re
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from layouts.content.charts import LineChart
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.page import Question
from layouts.stochastic_lockdown import PAGE
from layouts.stochastic_lockdown.headline import warnings
from layouts.words.trade_offs import MOST_WORDS, word_count
from models.parameters import ParameterError
from tests.layouts.claims import deaths_claimed
from tests.layouts.reports import block, report_on
from tests.sliders import every_slider, seeded

MODEL = PAGE.model
SMALL = MODEL.defaults.with_changes(agents=500, runs=8)
TOOLS = {tool.name: tool for tab in PAGE.tabs for tool in tab.tools}
report = partial(report_on, PAGE)


def preset(name):
    return MODEL.presets[name].parameters


@seeded(50)
@given(
    st.fixed_dictionaries(
        {},
        optional={
            name: values
            for name, values in every_slider(SMALL).items()
            if name not in ("agents", "runs")
        },
    )
)
def test_any_scenario_gives_a_finite_report(changes):
    parameters = None
    with suppress(ParameterError):
        parameters = SMALL.with_changes(**changes)
    assume(parameters)
    summary = MODEL.run(parameters).summary
    assert summary.keys() == PAGE.metrics.keys()
    assert all(value >= 0 for name, value in summary.items() if name != "extra_deaths")
    assert summary["infected_share"] <= 1
    for made in (report(parameters), report(parameters, SMALL)):
        assert word_count(made.headline) <= MOST_WORDS
        for chart in made.charts:
            assert "nan" not in chart.title
            for line in chart.lines if isinstance(chart, LineChart) else ():
                assert len(line.x) == len(line.y)
                assert np.all(line.y >= 0)


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        ("release-21-may", ["on 21 May", "saves 45 days", "a cost of 17,300 lives"]),
        ("lockdown-kept", ["103 days of lockdown", "31,100 lives"]),
        ("release-1-july", ["A second wave costs", "in 11 of 30 runs"]),
        ("unmitigated", ["with no lockdown", "over 99%"]),
    ],
)
def test_each_preset_states_its_own_trade_off(name, phrases):
    headline = report(preset(name)).headline
    assert all(phrase in headline for phrase in phrases), headline


def opened(query):
    return report_of(read_link(PAGE, query))


def test_the_headline_names_a_change_and_credits_it_only_with_its_difference():
    made = opened("release_date=never")
    assert made.headline.endswith(
        "never ending lockdown saves 17,300 lives, at a cost of 45 days of lockdown"
    )
    assert "against “21 May release”" in made.basis


def test_an_early_lockdown_is_said_to_cost_lives_only_because_the_wave_returns():
    made = opened("lockdown_trigger=0.9")
    assert "locking down earlier costs 5,590 lives" in made.headline
    assert made.warnings[0].endswith("the wave returns on release.")
    early, usual = (
        MODEL.run(preset("lockdown-kept").with_changes(**changes)).summary["deaths"]
        for changes in ({"lockdown_trigger": 0.9}, {})
    )
    assert f"saves {round(usual - early, -1):,.0f} lives" in made.warnings[0]


@pytest.mark.parametrize(
    "query",
    [
        "preset=unmitigated&release_date=2020-05-16",
        "distancing_advice=1&moves_advice=3",
        "distancing_advice=1&release_date=2020-06-01",
    ],
)
def test_a_lockdown_that_never_happened_is_not_described(query):
    scenario = read_link(PAGE, f"{query}&agents=500&runs=8")
    assert MODEL.run(scenario.parameters).runs_locking_down == 0
    assert not descriptions_of_lockdown(report_of(scenario))


def test_a_lockdown_that_happened_is_described():
    """Were it reworded, the test above would otherwise pass whatever the page said."""
    assert MODEL.run(SMALL).runs_locking_down > 0
    assert descriptions_of_lockdown(report(SMALL))


def descriptions_of_lockdown(made):
    charts = [chart for chart in made.charts if isinstance(chart, LineChart)]
    texts = [made.headline, made.basis, *(figure.note for figure in made.key_figures)]
    texts += [each.title for each in made.blocks]
    texts += [each.label for c in charts for each in (*c.lines, *c.levels, *c.shades)]
    described = re.compile(r"(ending|keeping) lockdown|lockdown (is )?kept|second wave|^lockdown$")
    return [text for text in texts if described.search(text.lower())]


def test_a_release_before_the_first_wave_has_fallen_is_not_called_a_second_wave():
    made = opened("release_date=2020-04-01&agents=500&runs=8")
    assert "second wave" not in made.headline + made.blocks[0].title
    assert "joined to the first" in made.key_figures[3].note


def test_a_change_of_luck_is_marked_as_doubtful():
    slight = report(MODEL.defaults.with_changes(confined_release=0.98), MODEL.defaults)
    assert "luck" in slight.caveat
    assert "luck" not in report(MODEL.defaults).caveat


def test_a_release_after_the_virus_has_gone_changes_nothing():
    gone = SMALL.with_changes(moves_lockdown=0, release_date=date(2020, 8, 1))
    assert "changes nothing" in report(gone).headline


def test_a_release_stricter_than_lockdown_saves_lives_and_is_flagged():
    made = report(SMALL.with_changes(moves_release=0, release_date=date(2020, 4, 1)))
    assert deaths_claimed(made.headline) < 0
    assert any("in name only" in warning for warning in made.warnings)


def test_only_two_distinct_outcomes_get_the_warning_about_averages():
    assert "describes neither" in report(preset("release-1-july")).warnings[0]
    assert not report(MODEL.defaults).warnings


def test_a_virus_that_never_takes_hold_is_explained():
    made = report(SMALL.with_changes(distancing_before=1), SMALL)
    assert "takes hold in none of the 8 runs" in made.headline
    assert "no restriction ever starts" in made.warnings[0]
    assert not any("2020" in chart.title for chart in made.charts)


def test_runs_that_fail_to_take_hold_are_counted_and_left_out():
    parameters = SMALL.with_changes(seed_cases=1, density=2500)
    failed = MODEL.run(parameters).runs_failed
    assert 0 < failed < 8
    assert f"In {failed} of 8 runs" in report(parameters).warnings[0]
    assert len(MODEL.run(parameters).tolls) == 8 - failed


@pytest.mark.parametrize(("cut_short", "cause"), [(0, "730 days"), (2, "limit on computing")])
def test_unfinished_runs_say_what_is_left_uncounted(cut_short, cause):
    result = replace(
        MODEL.run(MODEL.defaults),
        runs_unfinished=2,
        runs_cut_short=cut_short,
        most_still_infected=0.03,
    )
    (warning,) = warnings(result)
    assert all(part in warning for part in ("2 of 30 runs", "at most 3%", cause, "not counted"))


def test_a_presets_row_matches_the_papers_row_and_only_yours_follows_the_sliders():
    (table,) = report(preset("release-10-may")).tables
    rows = {heading: cells for heading, *cells in table.rows}
    assert rows["Your scenario"] == rows["10 May release"]
    (other,) = report(SMALL).tables
    assert other.rows[1:] == table.rows[1:]
    assert other.rows[0] != table.rows[0]


def test_daily_charts_have_a_band_and_single_runs_on_request():
    charts = {chart.name: chart for chart in report(MODEL.defaults).charts}
    for name in ("daily-deaths", "infected"):
        yours, *others = charts[name].lines
        assert np.all((yours.band[0] <= yours.y) & (yours.y <= yours.band[1]))
        assert sum(bool(line.optional) for line in others) == 8


def test_the_spread_of_tolls_counts_every_run_in_its_band():
    parameters = preset("release-1-july")
    yours, kept = block(report(parameters), "final-tolls").lines
    result = MODEL.run(parameters)
    for line, tolls in ((yours, result.tolls), (kept, result.kept_tolls)):
        assert line.y[:-1] * len(tolls) == pytest.approx(np.histogram(tolls, line.x)[0])
        assert line.y.sum() == pytest.approx(1)


def test_the_map_of_people_shows_the_run_in_its_title():
    (people,) = (chart for chart in report(MODEL.defaults).charts if chart.name == "people")
    assert f"{np.isfinite(people.infected_on).mean():.0%}" in people.title
    infected = (people.infected_on <= people.opens_on) & (people.opens_on < people.over_on)
    assert 0.2 < infected.mean() < 0.3


def test_each_cell_of_the_release_map_loads_its_own_scenario():
    finding = TOOLS["release-map"].answer(Question(parameters=SMALL))
    deaths, waves = finding.blocks
    assert (deaths.columns[2], deaths.rows[4]) == ("1 May", "50%")
    summary = MODEL.run(SMALL.with_changes(**deaths.loads[4][2])).summary
    assert deaths.values[4, 2] == pytest.approx(summary["deaths"])
    assert waves.values[4, 2] == summary["second_wave_chance"]
    assert finding.headline.startswith("With 50% distancing and 18 moves a day (normal life)")


def test_the_release_map_explains_a_virus_that_never_takes_hold():
    finding = TOOLS["release-map"].answer(Question(parameters=SMALL.with_changes(moves_before=0)))
    assert "no lockdown to lift" in finding.headline


@pytest.mark.parametrize(
    "parameters",
    [
        preset("unmitigated").with_changes(agents=500, runs=8),
        SMALL.with_changes(distancing_advice=1, moves_advice=3),
    ],
)
def test_the_release_map_lifts_no_lockdown_that_never_started(parameters):
    finding = TOOLS["release-map"].answer(Question(parameters=parameters))
    assert finding.headline.startswith("This scenario has no lockdown to lift")
    for chart in finding.blocks:
        assert not re.search("lockdown|second wave", chart.title + chart.subtitle + chart.x_label)


def test_reported_deaths_double_as_the_paper_reads_them():
    finding = TOOLS["doubling"].answer(Question(parameters=SMALL))
    assert "every 3 days at first, every 6 after the advice" in finding.headline
    moved, reported, *_ = finding.blocks[0].lines
    assert set(reported.x - moved.x) == {np.timedelta64(20, "D")}


def test_short_illnesses_bring_deaths_a_week_forward():
    finding = TOOLS["illness-lengths"].answer(Question(parameters=SMALL))
    assert "deaths come 7 days earlier" in finding.headline
