import itertools
import re
from types import SimpleNamespace

import pytest

from layouts.content.hindsight import SCORECARD
from layouts.content.report import Note
from layouts.exports.json_data import scenario_json
from layouts.frame.comparing import change_between
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of
from layouts.frame.tabs import tools_of
from layouts.gathering import briefing_of
from layouts.pages import PAGES
from layouts.screen.view import overview, page_view
from layouts.what_happened import PAGE
from layouts.words.values import read_typed, shown
from models.runtime.deadline import stopping_after
from models.side_by_side.scorecard import scores
from models.what_happened import MODEL
from tests.layouts.reports import block

PAPERS = [path for path, page in PAGES.items() if page.about.is_paper]


def scenario(**values):
    return read_link(PAGE, query_of(values))


def report(**values):
    return report_of(scenario(**values))


def figure(made, name):
    return next(each for each in made.key_figures if each.name == name)


def test_the_opening_headline_gives_both_periods_as_ranges_and_the_cost():
    assert report().headline == (
        "In these models, locking down a week earlier means 24,000 to 28,000 fewer first-wave "
        "deaths and £3.7 billion more lost output. By 27 December, far less surely: 3,200 to "
        "31,000 fewer deaths"
    )


@pytest.mark.parametrize("preset", ["a-week-earlier", "a-week-later"])
def test_each_sides_argument_and_the_years_doubts_travel_with_a_moved_date(preset):
    made = report(preset=preset)
    said = " ".join([made.whole_headline, *made.warnings])
    for words in ("50% of the change", "35 days, not 69", "with no order", "put off"):
        assert words in said


@pytest.mark.parametrize(
    ("shift", "share", "days"), list(itertools.product((-21, -2, 0, 9), (0, 0.6, 1), (0, 20)))
)
def test_a_headline_agrees_with_every_model_and_judges_nobody(shift, share, days):
    asked = scenario(lockdown_shift_days=shift, voluntary_share=share, extra_lockdown_days=days)
    made, mine = report_of(asked), MODEL.run(asked.parameters)
    real = MODEL.run(asked.parameters.as_it_happened)
    assert "these models" in made.headline
    for name, noun in (("first_wave_deaths", "first-wave deaths"), ("deaths", "deaths")):
        pairs = zip(mine.across_models(name), real.across_models(name), strict=True)
        moved = {"more" if a > b else "fewer" for a, b in pairs if round(a - b)}
        said = re.search(rf"(?:(fewer) to \S+ )?(more|fewer) (?:UK )?{noun}", made.headline)
        assert set(filter(None, said.groups() if said else ())) == moved
    notes = [p.text for each in made.blocks if isinstance(each, Note) for p in each.points]
    words = " ".join([made.headline, *made.warnings, *notes, *(b.title for b in made.blocks)])
    assert not re.search(r"caus|should|mistake|wrong|too late|blame|saved", words)


def test_the_baseline_is_the_models_replay_and_not_the_record():
    data = scenario_json(scenario(voluntary_share=0.2))
    replay = MODEL.run(MODEL.presets["as-it-happened"].parameters).summary
    assert data["baseline"]["summary"] == replay
    assert data["policy_effect"]["deaths"] == pytest.approx(
        data["summary"]["deaths"] - replay["deaths"]
    )


def test_a_pin_as_baseline_is_named_and_measured_from():
    made = report(
        preset="two-weeks-earlier", pin="name=Mine&preset=a-week-earlier", baseline="Mine"
    )
    assert "locking down a week earlier means 14,000 to 15,000 fewer" in made.headline
    assert "against “Mine”" in made.headline


def test_a_change_that_costs_more_and_loses_life_has_no_price():
    made = report(lockdown_shift_days=7, extra_lockdown_days=56, extra_lockdown_start="2020-07-01")
    price = figure(made, "cost_per_life_year")
    assert price.value is None
    assert "costs more and loses more life" in price.note
    assert "Loses on both" in [row[-1] for row in block(made, "outcomes").rows]


def test_trying_either_end_of_the_voluntary_share_gives_what_was_promised():
    for point in block(report(extra_lockdown_days=9), "turning-point").points[:2]:
        there = report(extra_lockdown_days=9, **point.loads)
        promised = re.search(r"give (.*) against", point.text)[1]
        assert promised in there.headline or block(there, "outcomes").rows[0][2].value == 0
        assert promised.startswith("no change") == (point.loads["voluntary_share"] == 1)


def test_a_failed_fit_is_never_said_to_move_no_total():
    made = report(fatality=0.0001, pin="name=Usual", baseline="Usual")
    assert "as one side has none" in made.aside
    assert "no totals to compare" in change_between(scenario(), scenario(fatality=0.0001))


def test_a_wave_far_above_the_record_is_doubted_in_both_directions():
    assert "hospitals might fill" in report(lockdown_shift_days=21).warnings[-1]
    assert "hospitals" not in " ".join(report(preset="a-week-later").warnings)


def test_a_failed_fit_says_so_and_shows_no_what_if_even_as_a_pin():
    made = report(fatality=0.0001)
    assert made.headline.startswith("The fit failed")
    assert [each.name for each in made.blocks] == ["weekly-deaths", "fit"]
    lines = block(report(pin="name=Mild&fatality=0.0001"), "weekly-deaths").lines
    assert not any("Mild" in line.label for line in lines)


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"lockdown_shift_days": 21, "voluntary_share": 0.37, "extra_lockdown_days": 9},
        {
            "fatality": 0.1,
            "generation_time": 2.5,
            "extra_lockdown_days": 56,
            "extra_lockdown_start": "2020-12-01",
        },
    ],
)
def test_the_planner_gives_the_same_deaths_and_names_the_model(values):
    summary = MODEL.run(scenario(**values).parameters).summary
    links = [point.address for point in block(report(**values), "planner").points if point.address]
    for model, address in zip(("mixed", "ages", "doses"), links, strict=True):
        path, query = address.split("?")
        there = read_link(PAGES[path], query)
        assert (there.parameters.count_days, there.options.fitted_to) == (317, model)
        assert there.parameters == MODEL.run(scenario(**values).parameters).in_the_planner(model)
        deaths = there.page.model.run(there.parameters).summary[f"deaths_{model}"]
        assert deaths == pytest.approx(summary[f"deaths_{model}"], rel=1e-9)


def test_the_shift_is_shown_and_typed_as_a_date_and_is_the_only_policy_beside_the_extra_lockdown():
    setting = MODEL.defaults.setting("lockdown_shift_days")
    assert shown(setting, -7) == "16 Mar 2020"
    assert read_typed(setting, "9 March") == -14
    kinds = {name: each.kind for name, each in MODEL.defaults.declared().items()}
    assert [name for name, kind in kinds.items() if kind == "assumption"] == [
        *("voluntary_share", "fatality", "generation_time")
    ]


def test_the_checks_show_their_misses_first_and_follow_the_readers_virus():
    def missed(**values):
        finding = tools_of(PAGE)["checks"].answer(scenario(**values).question())
        assert len(finding.data["checks"]) == 24
        return [row[0] for row in finding.blocks[0].rows]

    assert missed() == ["Peak in-patients", "Date of that peak", "Fall in UK output in 2020"]
    assert "Infected in the first wave" in missed(fatality=0.005)


def test_the_scorecard_gives_each_papers_own_figures():
    score = scores()
    assert score["j-value"].other_fatality == pytest.approx(0.0099, rel=0.01)
    assert score["j-value"].lockdown_effect == pytest.approx(1 - 1.05 / 2.35)
    assert score["stochastic-lockdown"].most_deaths == pytest.approx(58_300, rel=0.001)
    assert score["stochastic-lockdown"].doubling_days == pytest.approx(3.25, abs=0.35)
    assert score["two-cohort"].output_fall == pytest.approx(0.23, abs=0.01)
    made = report(tab="scorecard")
    assert made.headline.startswith("Of the papers, Thomas’s two-cohort model came closest")
    assert "Lander’s model on early growth" in made.headline
    assert [row[5] for row in block(made, "scorecard").rows].count("Not modelled") == 4


def test_the_papers_that_came_closest_are_named_with_their_widest_misses():
    assert report(tab="scorecard").aside == (
        "Their widest misses: Thomas’s two-cohort model gave 24% for the fall in output, against "
        "10%; Lander’s model gave 0.09% for deaths per infection, against 0.9% to 1%."
    )


def test_the_recorded_loss_of_output_is_in_the_same_unit_as_the_models():
    assert figure(report(), "output_lost").note.splitlines() == [
        "As it happened: £327 billion",
        "Recorded: £230 billion, 10% of GDP",
    ]


def test_the_shares_chart_gives_a_toll_and_owns_up_to_scaling_the_studies():
    chart = block(report(), "by-voluntary-share")
    assert chart.title == "One assumption sets the toll: 15,000 to 56,000"
    studies = [each.label for each in (*chart.levels, *chart.markers) if "et al." in each.label]
    assert studies == ["Knock et al. (scaled)", "Arnold et al. (cases, scaled)"]


def test_the_scorecards_briefing_leaves_out_the_what_ifs_turning_points():
    assert briefing_of(scenario(), "link").break_evens
    assert not briefing_of(scenario(tab="scorecard"), "link").break_evens


def test_a_refit_counts_towards_the_cap_on_heavy_work():
    spent = []
    with stopping_after(600, SimpleNamespace(is_heavy=False, count=spent.append)):
        MODEL.simulate(MODEL.defaults.with_changes(fatality=0.01234))
    assert len([seconds for seconds in spent if seconds]) == 3


@pytest.mark.parametrize("path", [*PAPERS, "side-by-side"])
def test_every_paper_and_side_by_side_link_to_the_scorecard(path):
    parts = page_view(read_link(PAGES[path], ""), {}).parts
    assert f'href="{SCORECARD}"' in " ".join(parts.values())


@pytest.mark.parametrize(
    ("path", "query", "words"),
    [
        ("stochastic-lockdown", "", "58,300"),
        ("stochastic-lockdown", "", "recorded 216,000 in 2020–22"),
        ("age-group-exit", "", "recorded 216,000 in 2020–22"),
        ("two-cohort", "", "recorded 216,000 in 2020–22"),
        ("j-value", "count_until=2021-01-03", "recorded 97,400 by then"),
    ],
)
def test_a_papers_toll_says_what_the_uk_recorded(path, query, words):
    assert words in figure(report_of(read_link(PAGES[path], query)), "deaths").note


def test_another_places_toll_is_not_set_beside_the_uks():
    made = report_of(read_link(PAGES["two-cohort"], "population=83000000"))
    assert "UK" not in figure(made, "deaths").note


def test_the_overview_leads_with_two_live_questions_then_the_papers_then_the_comparisons():
    view = overview(PAGES)
    links = re.findall(r'<h[23]><a href="([^"]+)"', view.parts["page"])
    assert links == ["plan", "what-happened", *PAPERS, "side-by-side", SCORECARD]
    assert list(view.figures) == ["card-plan", "card-what-happened"]
    assert "13% below 2019’s for five years, against 0.5% recorded" in view.parts["page"]


def test_the_overviews_card_gives_the_cost_beside_the_deaths():
    assert "£3.7 billion more lost output" in PAGE.about.card.answer()


def test_an_assumptions_effect_names_the_policy_that_it_was_measured_under():
    def wave(shift, share):
        settings = {"lockdown_shift_days": shift, "voluntary_share": share}
        return MODEL.run(MODEL.defaults.with_changes(**settings)).summary["first_wave_deaths"]

    # The same assumption moves the reader's own toll the other way.
    assert wave(7, 0.8) < wave(7, 0.5)
    assert wave(-7, 0.8) > wave(-7, 0.5)
    made = report(voluntary_share=0.8, pin="name=Later&lockdown_shift_days=7", baseline="Later")
    assert re.search("under the policy of “Later” change .* by −", made.aside)
