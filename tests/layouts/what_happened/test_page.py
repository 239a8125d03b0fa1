import random
import re
from statistics import fmean
from types import SimpleNamespace

import pytest

from layouts.content.hindsight import SCORECARD
from layouts.exports.json_data import scenario_json
from layouts.frame.comparing import compare
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of
from layouts.frame.tabs import tools_of
from layouts.gathering import briefing_of
from layouts.pages import PAGES
from layouts.screen.view import page_view
from layouts.what_happened import PAGE
from layouts.words.changes import small_number
from layouts.words.values import read_typed, shown
from models.runtime.deadline import stopping_after
from models.side_by_side.scorecard import scores
from models.what_happened import MODEL
from tests.layouts.claims import claim_in
from tests.layouts.reports import block

PAPERS = [path for path, page in PAGES.items() if page.about.is_paper]


def scenario(**values):
    return read_link(PAGE, query_of(values))


def report(**values):
    return report_of(scenario(**values))


def figure(made, name):
    return next(each for each in made.key_figures if each.name == name)


def gaps(asked, name, against=None):
    mine = MODEL.run(asked.parameters)
    theirs = MODEL.run(against or asked.parameters.as_it_happened)
    return [a - b for a, b in zip(*(r.across_models(name) for r in (mine, theirs)), strict=True)]


def signs(changes):
    return {1 if change > 0 else -1 for change in changes if round(change)}


def numbers_in(text):
    return [float(each.replace(",", "")) for each in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def seeded_what_ifs(count):
    pick = random.Random(2020)
    for _ in range(count):
        yield {
            "lockdown_shift_days": pick.choice([0, 0, -21, -10, -1, 2, 21]),
            "easing_shift_days": pick.choice([0, 0, -42, -5, 1, 42]),
            "extra_lockdown_days": pick.choice([0, 0, 1, 11, 56]),
            "extra_lockdown_start": pick.choice(["2020-02-15", "2020-07-01", "2020-12-27"]),
            "voluntary_share": pick.choice([0, 0.37, 0.5, 1]),
        }


WHAT_IFS = [*({"preset": name} for name in MODEL.presets), *seeded_what_ifs(40)]
COUNTS = {
    "first_wave_deaths": "first-wave deaths",
    "deaths_by_autumn": "deaths by the autumn",
    "eventual_deaths": "deaths over the year",
}


@pytest.mark.parametrize("values", WHAT_IFS, ids=query_of)
def test_a_headline_is_short_true_in_every_model_and_judges_nobody(values):
    asked = scenario(**values)
    p, made = asked.parameters, report_of(asked)
    assert len(made.headline.split()) <= 24
    assert not re.search(r"should|mistake|wrong|too late|blame", made.headline)
    year = signs(gaps(asked, "eventual_deaths"))
    if MODEL.run(p).is_as_it_happened or "changes nothing" in made.headline:
        assert not year
        return
    first, _, second = made.headline.partition(". ")
    counted = claim_in(first, COUNTS)
    assert counted == (
        "eventual_deaths"
        if p.extra_lockdown_days
        else "deaths_by_autumn"
        if p.easing_shift_days
        else "first_wave_deaths"
    )
    moved = gaps(asked, counted)
    ways = {(1,): "more", (-1,): "fewer", (-1, 1): "more or fewer", (): "no difference"}
    assert set(claim_in(first, ways)) == signs(moved)
    if len(signs(moved)) == 1:
        said = numbers_in(re.search("means (.*?) (more|fewer)", first)[1])
        sizes = [abs(round(each)) for each in moved]
        assert [said[0], said[-1]] == pytest.approx([min(sizes), max(sizes)], rel=0.05)
    if second:
        later = {(-1, 1): "disagree", (1,): "rise", (-1,): "fall", (): "unchanged"}
        assert set(claim_in(second, later)) == year != signs(moved)
    elif len(signs(moved)) < 2:
        assert year == signs(moved)
    if "£" in first:
        assert {claim_in(first, {1: "costs", -1: "saves"})} == signs(gaps(asked, "output_lost"))


@pytest.mark.parametrize("values", WHAT_IFS, ids=query_of)
def test_a_life_year_is_priced_only_where_every_model_makes_the_same_trade(values):
    asked = scenario(**values)
    if MODEL.run(asked.parameters).is_as_it_happened:
        return
    life, output = gaps(asked, "life_years_lost"), gaps(asked, "output_lost")
    price = figure(report_of(asked), "cost_per_life_year")
    is_one_trade = all(a * b < 0 and abs(a) >= 1 for a, b in zip(life, output, strict=True))
    if is_one_trade and len(signs(gaps(asked, "eventual_deaths") + life)) == 1:
        assert price.value == pytest.approx(
            fmean(-b / a for a, b in zip(life, output, strict=True))
        )
    else:
        assert price.value is None
        assert "£" not in price.text


def test_a_week_earlier_saves_the_first_wave_and_the_models_disagree_on_the_year():
    made = report()
    assert "disagree on whether the saving lasted" in made.headline
    year = figure(made, "eventual_deaths_change").text
    assert re.fullmatch(r"\S+ fewer to \S+ more", year)
    assert numbers_in(year) == pytest.approx([29_000, 9_000], rel=0.1)


@pytest.mark.parametrize(
    ("preset", "rests_on_the_share"),
    [
        ("a-week-earlier", True),
        ("eased-three-weeks-earlier", True),
        ("autumn-circuit-breaker", False),
        ("as-it-happened", False),
    ],
)
def test_the_disputed_share_is_the_caveat_exactly_where_it_moves_the_answer(
    preset, rests_on_the_share
):
    low, high = (
        MODEL.run(scenario(preset=preset, voluntary_share=share).parameters).summary
        for share in (0.1, 0.9)
    )
    assert (low != high) == rests_on_the_share
    assert ("30% of" in report(preset=preset, voluntary_share=0.3).caveat) == rests_on_the_share


def test_each_sides_argument_comes_with_the_other_and_fits_the_direction():
    def arguments(preset):
        return [limit for limit in report(preset=preset).limits if "no order" in limit]

    (earlier,), (later,) = arguments("a-week-earlier"), arguments("a-week-later")
    assert "35 days in place of 69" in earlier
    assert "later lockdown" in later
    assert "earlier" not in later
    assert arguments("autumn-circuit-breaker") == []


def test_a_pin_as_baseline_is_named_and_measured_from():
    asked = scenario(
        preset="two-weeks-earlier", pin="name=Mine&preset=a-week-earlier", baseline="Mine"
    )
    made = report_of(asked)
    sizes = sorted(-each for each in gaps(asked, "first_wave_deaths", MODEL.defaults))
    assert "locking down a week earlier" in made.headline
    assert numbers_in(made.headline)[:2] == pytest.approx([sizes[0], sizes[-1]], rel=0.05)
    assert "against “Mine”" in made.basis


@pytest.mark.parametrize("preset", ["a-week-earlier", "eased-three-weeks-earlier"])
def test_trying_either_end_of_the_voluntary_share_gives_what_was_promised(preset):
    none, everyone = block(report(preset=preset), "turning-point").points[:2]
    promised = re.search(r"give (.*), against", none.text)[1]
    assert promised in report(preset=preset, **none.loads).headline
    assert "no change" in everyone.text
    assert not signs(gaps(scenario(preset=preset, **everyone.loads), "eventual_deaths"))


@pytest.mark.parametrize(
    ("chart", "name", "counted"),
    [
        ("by-date", "lockdown_shift_days", "first_wave_deaths"),
        ("by-easing-date", "easing_shift_days", "deaths_by_autumn"),
        ("by-voluntary-share", "voluntary_share", "deaths_by_autumn"),
    ],
)
def test_a_sweeps_title_gives_the_tolls_at_the_ends_of_its_slider(chart, name, counted):
    asked = scenario(easing_shift_days=-9)
    setting = asked.parameters.setting(name)
    ends = [asked.parameters.with_changes(**{name: e}) for e in (setting.minimum, setting.maximum)]
    tolls = [MODEL.run(end).summary[counted] for end in ends]
    assert numbers_in(block(report_of(asked), chart).title) == pytest.approx(tolls, rel=0.05)


def test_a_flat_sweep_is_not_given_as_a_range():
    flat = report(voluntary_share=1)
    assert len(numbers_in(block(flat, "by-date").title)) == 1


def test_only_a_scenario_with_a_fault_of_its_own_is_warned_of():
    assert not any(report(preset=preset).warnings for preset in MODEL.presets)
    assert "hospitals might fill" in report(lockdown_shift_days=21).warnings[0]
    assert "November" in report(extra_lockdown_days=56).warnings[0]


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"lockdown_shift_days": 21, "easing_shift_days": -30, "extra_lockdown_days": 9},
        {"fatality": 0.1, "generation_time": 2.5, "voluntary_share": 0.37},
    ],
)
def test_the_planner_opens_on_the_fitted_model_alone_against_its_replay(values):
    asked = scenario(**values)
    result, made = MODEL.run(asked.parameters), report_of(asked)
    replay = MODEL.run(asked.parameters.as_it_happened)
    links = [point.address for point in block(made, "planner").points if point.address]
    assert made.next_step.address in links
    for model, address in zip(result.runs, links, strict=True):
        path, query = address.split("?")
        there = read_link(PAGES[path], query)
        assert there.parameters == result.in_the_planner(model)
        compared = compare(there)
        for planned, replayed in (compared.result, result), (compared.baseline.result, replay):
            deaths = replayed.figures[model]["deaths"]
            assert planned.summary[f"deaths_{model}"] == pytest.approx(deaths, rel=1e-9)
        shown = report_of(there)
        toll = result.figures[model]["deaths"]
        assert numbers_in(figure(shown, "deaths").text) == pytest.approx([toll], rel=0.05)
        said = " ".join([shown.whole_headline, shown.standfirst, *shown.warnings])
        assert not re.search("no restrictions|2021", said, re.IGNORECASE)


def test_the_papers_that_came_closest_are_named_with_their_widest_misses():
    misses = report(tab="scorecard").limits[0]
    assert f"{scores()['two-cohort'].output_fall:.0%} for the fall in output" in misses
    assert f"{scores()['stochastic-lockdown'].fatality:.2%} for deaths per infection" in misses


def test_the_recorded_loss_of_output_is_in_the_same_unit_as_the_models():
    assert "Recorded: £230 billion, 10% of GDP" in figure(report(), "output_lost").note


def test_the_baseline_is_the_models_replay_and_not_the_record():
    data = scenario_json(scenario(voluntary_share=0.2))
    replay = MODEL.run(MODEL.presets["as-it-happened"].parameters).summary
    assert data["baseline"]["summary"] == replay
    assert data["policy_effect"]["deaths"] == pytest.approx(
        data["summary"]["deaths"] - replay["deaths"]
    )


def test_a_failed_fit_says_so_and_shows_no_what_if_even_as_a_pin():
    made = report(fatality=0.0001)
    assert made.headline.startswith("The fit failed")
    assert [each.name for each in made.blocks] == ["weekly-deaths", "fit"]
    pinned = report(pin="name=Mild&fatality=0.0001")
    assert pinned.pins.scenarios[-1].figures[0].value.value is None
    assert pinned.headline == report().headline


def test_the_shift_is_shown_and_typed_as_a_date_and_only_the_share_and_the_virus_are_assumptions():
    setting = MODEL.defaults.setting("lockdown_shift_days")
    assert shown(setting, -7) == "16 Mar 2020"
    assert read_typed(setting, "9 March") == -14
    kinds = {name: each.kind for name, each in MODEL.defaults.declared().items()}
    assert [name for name, kind in kinds.items() if kind == "assumption"] == [
        *("voluntary_share", "fatality", "generation_time")
    ]


def test_the_checks_show_their_misses_first_and_follow_the_readers_virus():
    def misses(**values):
        finding = tools_of(PAGE)["checks"].answer(scenario(**values).question())
        assert len(finding.data["checks"]) == 24
        rows = finding.blocks[0].rows
        return {row[0]: sum("miss" in each.text for each in row[2:5]) for row in rows}

    assert misses() == {"Infected in the first wave": 1, "Date of that peak": 3}
    assert misses(fatality=0.005)["Infected in the first wave"] == 3


def test_the_scorecard_gives_each_papers_own_figures():
    score = scores()
    assert score["j-value"].other_fatality == pytest.approx(0.0099, rel=0.01)
    assert score["j-value"].lockdown_effect == pytest.approx(1 - 1.05 / 2.35)
    assert score["stochastic-lockdown"].most_deaths == pytest.approx(58_300, rel=0.001)
    assert score["stochastic-lockdown"].doubling_days == pytest.approx(3.25, abs=0.35)
    assert score["two-cohort"].output_fall == pytest.approx(0.23, abs=0.01)
    made = report(tab="scorecard")
    rows = block(made, "scorecard").rows
    wins = {row[0]: sum(getattr(each, "mark", "") == "closest" for each in row) for row in rows}
    assert max(wins, key=wins.get).startswith("Two-cohort")
    assert (
        f"two-cohort model came closest to later evidence on {small_number(max(wins.values()))}"
        in (made.headline)
    )
    assert [row[5] for row in block(made, "scorecard").rows].count("Not modelled") == 4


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
