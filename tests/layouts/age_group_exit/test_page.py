import re

import pytest
from hypothesis import given

from layouts.age_group_exit import PAGE
from layouts.age_group_exit.break_evens import ALL_ADMITTED, CHEAPER, ENOUGH_BEDS
from layouts.age_group_exit.headline import OVERALL
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of
from layouts.frame.page import Question
from layouts.words.trade_offs import MOST_WORDS, word_count
from models.age_group_exit import MODEL, doing_nothing
from models.age_group_exit.parameters import KNOTS
from tests.layouts.claims import claim_in
from tests.layouts.reports import report_on
from tests.models.age_group_exit.scenarios import scenarios
from tests.sliders import seeded

STAGED = MODEL.defaults
NOTHING = MODEL.presets["do-nothing"].parameters
SMALL = {"horizon_days": 200, "run_out_days": 100, "distancing_stages": 1}
BEST_POLICY, FRONTIER = PAGE.tabs[0].tools


def report(parameters, baseline=STAGED):
    return report_on(PAGE, parameters, baseline)


def ask(tool, changes, progress=lambda share, message: None, **options):
    return tool.answer(
        Question(
            parameters=STAGED.with_changes(**changes),
            stated=frozenset(changes),
            options=PAGE.options.with_changes(**options),
            progress=progress,
        )
    )


def test_the_opening_page_states_its_trade_off_and_what_is_put_off():
    opening = report(STAGED)
    assert opening.headline.endswith("saves 69,000 lives, at a cost of £146 billion")
    assert "against doing nothing" in opening.basis
    assert "58,300 fewer deaths" in " ".join(opening.limits)
    (warning,) = opening.warnings
    assert "10,700 more deaths" in warning


def test_a_longer_count_is_not_blamed_for_the_deaths_that_it_reveals():
    longer = report_of(read_link(PAGE, "run_out_days=365&imported_cases=1"))
    assert "11,700" not in longer.whole_headline + longer.key_figures[0].note
    assert "a staged exit saves" in longer.headline


def test_doing_nothing_is_not_compared_with_itself():
    nothing = report(NOTHING, NOTHING)
    assert "takes 81,700 lives" in nothing.headline
    assert not nothing.warnings
    assert all(row[1] == row[2] for row in nothing.tables[0].rows)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"release_shift_days": -21}, "earlier mostly brings deaths forward, and saves £4.76"),
        ({"release_shift_days": -21}, "1,180 more deaths in the period counted, but 2,280 fewer"),
        ({"contacts_at_end": 1}, "easing to 0% distancing mostly brings deaths forward"),
        ({"release_80s": 300}, "releasing the over-80s 240 days earlier"),
        (dict.fromkeys(KNOTS, 840), "58,900 more in the end"),
    ],
)
def test_the_headline_names_a_change_and_gives_its_effect(changes, words):
    built = report_of(read_link(PAGE, query_of(changes)))
    assert words in f"{built.headline}. {built.standfirst}"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"release_shift_days": -31}, "ends for ages 0–69 on day 0"),
        ({"release_shift_days": 360}, "ages 70–79 on day 395 and ages 80+ on day 895"),
        ({"stage1_start": 90}, "days 75–80, 90–105, 140–555 and 590–675"),
        ({"horizon_days": 300}, "All restrictions end on day 300"),
    ],
)
def test_the_page_warns_of_moved_dates(changes, words):
    assert any(words in warning for warning in report(STAGED.with_changes(**changes)).warnings)


def test_a_policy_that_wins_only_by_putting_deaths_off_is_not_called_cheaper_outright():
    held_down = STAGED.with_changes(life_year_cost_ratio=50, **dict.fromkeys(KNOTS, 840))
    assert verdicts(held_down)["cheaper"]
    assert not verdicts(held_down.with_changes(run_out_days=730, imported_cases=1))["cheaper"]
    assert f"{OVERALL[True]}, until later deaths are counted." in report(held_down).limits[0]
    assert report(STAGED.with_changes(life_year_cost_ratio=50)).caveat.endswith(f"{OVERALL[True]}.")


def test_demand_that_is_still_rising_is_not_called_a_peak():
    assert "and rising" in report(NOTHING.with_changes(infectivity=1.5), NOTHING).charts[0].title


def test_a_shift_that_just_reaches_a_limit_is_not_called_held():
    def called_held(days):
        warnings = report(STAGED.with_changes(release_shift_days=days)).warnings
        return any("limits" in warning for warning in warnings)

    assert (called_held(-30), called_held(-31)) == (False, True)


@seeded(60)
@given(scenarios())
def test_any_scenario_gives_a_readable_report(parameters):
    built = report(parameters)
    assert list(PAGE.metrics) == list(MODEL.run(parameters).summary)
    texts = [built.headline, *built.warnings, *(block.title for block in built.blocks)]
    assert not re.search(r"\b(nan|inf|None)\b|−", " ".join(texts))
    assert word_count(built.headline) <= MOST_WORDS
    costs, by_age = built.tables
    totals = [row[1].value for row in costs.rows]
    assert [each.value for each in by_age.rows[-1][1:]] == pytest.approx(totals)


def verdicts(parameters):
    summary = MODEL.run(parameters).summary
    cheaper = summary["total_cost"] < doing_nothing(parameters).summary["total_cost"]
    return {"cheaper": cheaper, "beds": summary["turned_away"] == 0}


@pytest.mark.parametrize(
    "parameters",
    [
        STAGED,
        NOTHING,
        STAGED.with_changes(life_year_cost_ratio=30.0),
        STAGED.with_changes(release_shift_days=-100, critical_beds=4000),
    ],
)
def test_every_break_even_reverses_the_verdict_that_it_names(parameters):
    wordings = [("cheaper", CHEAPER), ("beds", ENOUGH_BEDS), ("beds", ALL_ADMITTED)]
    offers = [point for point in PAGE.offers.break_evens(parameters) if point.loads]
    assert offers
    for point in offers:
        before, after = verdicts(parameters), verdicts(parameters.with_changes(**point.loads))
        ((subject, phrases),) = (
            (subject, phrases)
            for subject, phrases in wordings
            if any(phrase in point.text for phrase in phrases.values())
        )
        assert claim_in(point.text, phrases) == after[subject] != before[subject], point.text


def test_beds_are_said_to_run_out_on_both_sides_of_the_present_infectivity():
    tried = [
        point for point in PAGE.offers.break_evens(STAGED) if "infectivity" in (point.loads or ())
    ]
    assert "between 1.95 and 2.16" in tried[0].text
    assert "over 2.87" in tried[1].text
    lasts = [
        verdicts(STAGED.with_changes(infectivity=value))["beds"]
        for value in (1.94, 1.96, 2.15, 2.17, 2.86, 2.88)
    ]
    assert lasts == [True, False, False, True, True, False]


def test_the_break_even_value_of_a_life_year_is_where_it_says():
    assert "over £112,000" in PAGE.offers.break_evens(STAGED)[0].text
    below, above = (STAGED.with_changes(life_year_cost_ratio=ratio) for ratio in (11.15, 11.25))
    assert (verdicts(below)["cheaper"], verdicts(above)["cheaper"]) == (False, True)


def test_a_policy_that_saves_no_life_has_no_break_even():
    # Holding the virus down until the period ends only delays the same wave.
    delayed = STAGED.with_changes(imported_cases=1.0, run_out_days=730, **dict.fromkeys(KNOTS, 840))
    point = PAGE.offers.break_evens(
        delayed.with_changes(contacts_at_end=0.5, contacts_at_start=0.1)
    )[0]
    assert point.text.startswith("This policy costs more than doing nothing, whatever")
    assert point.loads is None


def test_the_best_policy_shows_its_progress_guards_and_weak_points():
    updates = []
    finding = ask(BEST_POLICY, SMALL, lambda *update: updates.append(update), within_beds=True)
    assert finding.data["goal_met"] is True
    assert MODEL.run(finding.found).summary["turned_away"] == 0
    assert (finding.found.contacts_at_end, finding.found.run_out_days) == (1, 100)
    shares = [share for share, _ in updates]
    assert shares == sorted(shares)
    assert updates[-1][1].startswith("Best so far: £")
    blocks = {block.name: block for block in finding.blocks}
    assert len(blocks["robustness"].rows) == 4
    assert "0%, in place of 10%" in blocks["search-settings"].points[0].text


@pytest.mark.parametrize("method", ["best", "random"])
def test_an_unreachable_cap_is_answered_and_not_refused(method):
    finding = ask(BEST_POLICY, SMALL | {"run_out_days": 200}, max_deaths=1, search_method=method)
    assert finding.data["goal_met"] is False
    assert "found no policy that keeps deaths to 1." in finding.headline


def test_clicking_a_frontier_point_loads_the_policy_drawn_there():
    changes = SMALL | {"run_out_days": 200}
    finding = ask(FRONTIER, changes)
    assert finding.headline.startswith("With a full reopening and 1 case a day from abroad")
    chart = finding.blocks[0]
    (line,) = chart.lines
    assert [marker.label for marker in chart.markers] == ["Your policy", "Doing nothing"]
    for cost, deaths, loads in zip(line.x, line.y, line.loads, strict=True):
        summary = MODEL.run(STAGED.with_changes(**changes).with_changes(**loads)).summary
        assert (summary["restriction_cost"], summary["deaths"]) == pytest.approx((cost, deaths))


def test_the_main_chart_shows_the_wave_that_the_policy_avoids_without_being_flattened_by_it():
    chart, unchecked = report(STAGED).blocks[0], doing_nothing(STAGED).summary["peak_beds_needed"]
    assert [marker.y for marker in chart.markers] == [unchecked]
    assert STAGED.critical_beds < chart.ceiling < unchecked
    assert len(report(NOTHING, NOTHING).blocks[0].markers) == 0
