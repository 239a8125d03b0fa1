from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from callbacks.actions import Action, act
from layouts import plan
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import origin_query, query_of
from layouts.outbreak import PAGE
from layouts.screen.view import page_view
from layouts.words.trade_offs import MOST_WORDS, word_count
from models.outbreak import MODEL, PRESETS
from models.outlook import forecast, track_record
from models.plan import MODEL as PLANNER
from tests.layouts.claims import claim_in
from tests.layouts.test_every_page import broken_text
from tests.sliders import seeded

TABS = ("results", "outlook", "track-record")
UK = PRESETS["uk-spring-2020"].parameters
WEEKLY = "period=week&counts="
PACES = {1: "double every", -1: "halve every", 0: "not clear"}


def opened(query):
    scenario = read_link(PAGE, query)
    return MODEL.run(scenario.parameters), report_of(scenario)


def uk_on(day):
    return f"preset=uk-spring-2020&today={UK.first_day + timedelta(day)}"


def test_the_opening_answer_is_the_models():
    result, report = opened("")
    figures = {figure.name: figure.text for figure in report.key_figures}
    assert "every 4 days" in report.headline
    assert "about a month" in report.headline
    assert 26 <= result.summary["days_until_full"] <= 35
    assert figures["doubling_days"] == "3.4 to 4.6 days"
    assert figures["days_until_full"] == "24 April to 10 May"
    assert figures["wait_multiple"] == "about 3"
    assert "made-up" in report.basis


@pytest.mark.parametrize("day", range(13, 54, 4))
def test_the_headline_points_the_way_that_the_pace_does(day):
    result, report = opened(uk_on(day))
    low, high = result.summary["growth_rate_low"], result.summary["growth_rate_high"]
    assert claim_in(report.headline, PACES) == (low > 0) - (high < 0)
    assert ("hospitals" in report.headline) == bool(result.waiting) == bool(report.next_step)
    assert not report.aside


@pytest.mark.parametrize("counts", ["900,700,610,450", "0,3,,5,4"])
def test_a_falling_or_unclear_pace_says_that_and_no_more(counts):
    _, report = opened(WEEKLY + counts)
    assert ". " not in report.headline
    assert {"days_until_full", "wait_multiple"}.isdisjoint(f.name for f in report.key_figures)
    assert report.block("no-price").points


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("counts=" + ",".join("0" * 28), "No admissions have been counted"),
        ("counts=1,2,3,4,5,6,7", "seven more days"),
        (WEEKLY + "40", "one more week of"),
        (WEEKLY + "9,34,80000000", "outnumber the 70 million people"),
    ],
)
def test_counts_that_can_say_nothing_get_a_sentence_and_no_figure(query, said):
    _, report = opened(query)
    assert said in report.headline
    assert not report.key_figures
    assert not report.tables


@pytest.mark.parametrize(
    ("query", "said"),
    [
        (WEEKLY + "9,34,-5,410", "One count is negative"),
        (WEEKLY + "50,60,70,0", "gap or a backlog"),
        (WEEKLY + "50,60,70,900", "gap or a backlog"),
        (WEEKLY + "9,34,120,&today=2027-03-28", "no usable total"),
        (WEEKLY + "50,65,85,110,143,186&response=borders", "still rising"),
        (WEEKLY + "1,40,1600", "beyond the models’ range"),
    ],
)
def test_a_fault_of_these_counts_stays_in_view(query, said):
    assert said in " ".join(opened(query)[1].warnings)
    assert not opened("")[1].warnings


@pytest.mark.parametrize("tab", TABS)
def test_later_counts_change_no_word_and_no_table(tab):
    def said(later):
        counts = query_of({"counts": (*UK.counts[:25], *later)})
        report = opened(f"{uk_on(24)}&{counts}&tab={tab}&pin=name%3DExample")[1]
        titles = [chart.title for chart in report.charts]
        return report.headline, report.key_figures, report.warnings, report.tables, titles

    assert said([5] * 30) == said([-9, 9e9, None])


def test_an_earlier_today_draws_what_came_hollow_beside_what_was_said():
    result, report = opened("preset=uk-spring-2020&tab=outlook")
    lines = {line.label: line for line in report.block("weeks-ahead").lines}
    assert lines["What came"].style == "hollow"
    assert lines["What came"].y[0] == sum(UK.counts[18:25])
    assert lines["90% range"].band[1][1] == forecast(result.weeks)[0, -3]
    assert len(lines["90% range"].x) == 1 + result.outlook.weeks_told == 3
    assert [row[1] for row in report.block("outlook-bands").rows][2:] == ["Too early to tell"] * 2
    assert "needs growth to slow" in report.caveat


def test_the_charts_bands_reach_the_tables_highest_peaks():
    result, report = opened("")
    drawn = [line.band[1].max() for line in report.blocks[0].lines if line.band]
    assert drawn[:4] == [result.summary[f"peak_inpatients_{wait}_high"] for wait in (0, 7, 14, 21)]


def test_the_track_record_counts_the_weeks_in_which_the_band_held():
    result, report = opened(WEEKLY + "50,60,70,80,900,100,110&tab=track-record")
    held = track_record(result.weeks).held
    assert 0 < sum(held) < len(held)
    assert f"{sum(held)} of {len(held)} weeks" in report.block("record").title
    assert [row[1] == "Held" for row in report.block("weeks-tested").rows] == held[::-1]


def test_the_main_chart_keeps_its_name_and_its_handle_whatever_it_shows():
    for day in (3, 17, 53):
        report = opened(uk_on(day))[1]
        assert report.outline[0] == "outbreak"
        assert report.blocks[0].handle.at == UK.first_day + timedelta(day)


def test_a_pins_measures_are_drawn_and_tabled():
    result, report = opened("pin=name%3DMasks%26response%3Dmasks")
    (pinned,) = (line for line in report.blocks[0].lines if "Masks" in line.label)
    assert pinned.y.max() > 10 * result.summary["peak_inpatients_0"]
    assert any("Peak patients" in row[0] for row in report.pins.table().rows)


@pytest.mark.parametrize(
    "query",
    [
        "",
        "response=masks,testing&country=KEN&virus=flu-1918&spare_beds=900&hospital_stay=12",
        "incomplete_days=3&counted=cases&cases_found=0.1&population=3000000",
    ],
)
def test_the_planner_opens_on_the_same_outbreak_with_a_plan_that_starts_now(query):
    result, report = opened(query)
    path, _, address = report.next_step.address.partition("?")
    planned, p = read_link(plan.PAGE, address), result.parameters
    assert path == "plan"
    assert "counts" not in address
    assert planned.parameters.date_of(planned.options.earliest_day) == p.today + timedelta(1)
    assert min(spell.first for spell in planned.parameters.measures) == p.days_to_act
    for place, run in enumerate(PLANNER.run(planned.parameters).runs.values()):
        assert len(run.daily.inpatients) == 1095
        ours = result.waiting.patients(0)[0, place, -120:]
        np.testing.assert_allclose(run.daily.inpatients[:50], ours[:50], rtol=1e-6)


def test_from_there_each_preset_starts_now_and_is_not_called_edited():
    planned = read_link(plan.PAGE, opened("")[1].next_step.address.partition("?")[2])
    assert "edited" not in planned.name
    chosen = act(planned, [Action(do="preset", value="short-lockdown")]).scenario
    assert {(spell.first, spell.end) for spell in chosen.parameters.measures} == {(0, 42)}
    assert chosen.parameters.last_week == 410
    assert "edited" not in chosen.name


def test_resetting_keeps_the_readers_own_counts_and_the_people_that_they_cover():
    scenario = read_link(PAGE, f"{WEEKLY}40,70,131,240&place=Kent&population=1600000&spare_beds=9")
    reset = act(scenario, [Action(do="adopt", value=origin_query(scenario))]).scenario.parameters
    assert reset == scenario.parameters.with_changes(spare_beds="auto")


@pytest.mark.parametrize(
    ("query", "claim"),
    [("", "fill"), (WEEKLY + "40,70,131,240", "may"), ("spare_beds=1e6", "cope")],
)
def test_hospitals_are_said_to_cope_only_if_they_do_in_every_run(query, claim):
    result, report = opened(query)
    fills = np.isfinite(result.waiting.days_until_full())
    assert claim == ("fill" if fills[0].all() else "may" if fills.any() else "cope")
    phrases = {"fill": "hospitals fill", "may": "probably cope", "cope": "hospitals cope"}
    assert claim_in(report.headline, phrases) == claim
    assert not report.warnings


def test_the_route_gives_every_quantile_even_where_the_chart_stops(client):
    answer = client.get("/api/outbreak/outlook.json?preset=uk-spring-2020").json
    assert len(answer["levels"]) == 23
    np.testing.assert_allclose(answer["weeks"], forecast(MODEL.run(UK).weeks))
    assert client.get("/api/outbreak/outlook.json?counts=1").json["weeks"] is None


@seeded(40)
@given(
    counts=st.lists(st.none() | st.integers(-3, 40), max_size=45),
    growth=st.sampled_from([0.9, 1, 1.1, 1.3]),
    period=st.sampled_from(["day", "week"]),
    back=st.integers(0, 20),
    incomplete=st.sampled_from([0, 0, 3, 14]),
)
def test_any_counts_give_a_sound_page(counts, growth, period, back, incomplete):
    grown = tuple(n and round(n * growth**at) for at, n in enumerate(counts))
    p = MODEL.defaults.with_changes(counts=grown, period=period, incomplete_days=incomplete)
    p = p.with_changes(today=max(p.first_day, p.today - timedelta(back)))
    for tab in TABS:
        scenario = replace(read_link(PAGE, f"tab={tab}"), parameters=p)
        assert not broken_text(" ".join(page_view(scenario, {}).parts.values()))
        assert word_count(report_of(scenario).headline) <= MOST_WORDS
