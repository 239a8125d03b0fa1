"""The planner's sentences and tables, checked against runs of its models."""

import io
import re
from dataclasses import replace
from statistics import fmean

import openpyxl
import pytest

from callbacks.actions import Action, act
from layouts.content.chart_data import data_table
from layouts.exports.choosing import chosen
from layouts.exports.json_data import scenario_json
from layouts.frame.comparing import change_between
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of, write_link
from layouts.gathering import briefing_of
from layouts.plan import PAGE, contributions, ranking
from layouts.plan.headline import trade_off
from layouts.screen.view import page_view
from layouts.words.ranges import money_span, rough, rough_span
from models.plan import MODEL, MODELS, PLANS, PRESETS, Plan, simulate_plans
from tests.layouts.claims import claim_in
from tests.layouts.reports import block

KENYA_PIN = query_of({"pin": "name=Nairobi&country=KEN&phases=21:1,111:0&trigger_on=never"})
DEATHS = {1: "lives", -1: "more deaths", 0: "no clear effect on deaths"}


def opened(query=""):
    return read_link(PAGE, query)


def report(query=""):
    return report_of(opened(query))


def run(query=""):
    return MODEL.run(opened(query).parameters)


def under(result, plan):
    return MODEL.run(result.parameters.with_plan(plan))


def each(result, name):
    return [getattr(one, name) for one in result.runs.values()]


def figure(query, name):
    return next(key for key in report(query).key_figures if key.name == name)


def after(query, *actions):
    outcome = act(opened(query), [Action(do=do, name=name, value=v) for do, name, v in actions])
    assert outcome.refusals == {}
    return outcome.scenario


def mean_costs(parameters):
    plans = (parameters.plan, *PLANS.values())
    return {one.plan: one.summary["total_cost"] for one in simulate_plans(parameters, plans)}


def rows_of(table):
    return {row[0]: row[1:] for row in table.rows}


@pytest.mark.parametrize(
    "query", ["", "vaccine_day=never", "preset=short-lockdown", "country=KEN&preset=keep-it-out"]
)
def test_the_headline_counts_deaths_put_off_and_both_output_and_schooling(query):
    result, headline = run(query), report(query).headline
    pairs = list(zip(result.runs.values(), under(result, Plan()).runs.values(), strict=True))
    saved = [none.deaths - mine.deaths - mine.deaths_put_off for mine, none in pairs]
    costs = [mine.output_lost + mine.schooling_cost - none.output_lost for mine, none in pairs]
    assert all(claim_in(headline, DEATHS) * lives > 0 for lives in saved)
    assert rough_span(map(abs, saved)) in headline
    assert money_span(costs, result.world.country.symbol, 2) in headline


@pytest.mark.parametrize(
    ("lives", "costs", "words"),
    [
        ([3, 5], [2e9, 2e9], "saves 3 to 5 lives, at a cost of £2.0 billion"),
        ([1, 1], [-2e9, -3e9], "saves 1 life and £2.0 to 3.0 billion"),
        ([0.2, 40], [0, 2e9], "saves up to 40 lives, at a cost of up to £2.0 billion"),
        ([-3, -5], [2e9, 2e9], "leads to 3 to 5 more deaths, and costs £2.0 billion"),
        ([-1, -1], [-2e9, -2e9], "leads to 1 more death, but saves £2.0 billion"),
        ([-3, 5], [-2e9, 2e9], "has no clear effect on deaths or money"),
        ([0, 0.4], [2e9, 2e9], "saves no lives, and costs £2.0 billion"),
        ([0, 0], [-2e9, -2e9], "saves no lives, but saves £2.0 billion"),
        ([0, 0], [5, -5], "changes neither deaths nor money"),
    ],
)
def test_a_trade_off_reads_truly_at_every_sign(lives, costs, words):
    assert trade_off(run(), lives, costs) == words


def test_against_a_pin_the_headline_turns_round():
    shown = report("preset=no-restrictions&baseline=A&" + query_of({"pin": "name=A"}))
    assert claim_in(shown.headline, DEATHS) == -1
    assert "but saves" in shown.headline
    assert "against “A”" in shown.basis


def test_a_short_count_does_not_call_a_delay_a_saving():
    shown, whole = report("preset=short-lockdown&count_days=90"), run("preset=short-lockdown")
    assert shown.headline.startswith("By 29 May 2027, this plan puts off")
    extra = under(whole, Plan()).saved(whole, "deaths")
    assert f"{rough_span(extra)} more deaths" in shown.warnings[0]
    assert "by 29 May 2027" in block(shown, "contributions").title
    assert len(PAGE.offers.break_evens(opened("count_days=90").parameters)) == 1


def test_extra_deaths_are_laid_to_fatigue_only_where_they_go_without_it():
    assert "people tire" in report("preset=short-lockdown").caveat
    assert claim_in(report("preset=short-lockdown&fatigue=0").headline, DEATHS) == 1
    against_a_pin = report("preset=no-restrictions&baseline=A&" + query_of({"pin": "name=A"}))
    assert "people tire" not in against_a_pin.caveat


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("", "a vaccine after a year"),
        ("vaccine_day=540", "a vaccine after 18 months"),
        ("vaccine_day=never", "no vaccine comes"),
        ("preset=no-restrictions", "people hold back"),
        ("preset=no-restrictions&caution=0", "nobody holds back"),
        ("population=5000000", "a population of 5.0 million like that of the UK"),
        ("r0=4", "an edited virus"),
        ("last_week=900&r0=2", "from your counts"),
    ],
)
def test_the_line_beneath_suits_the_scenario(query, words):
    assert words in report(query).standfirst


def test_the_four_figures_are_the_plans_own():
    result, keys = run(), report().key_figures[:4]
    assert [key.value for key in keys] == pytest.approx(
        [fmean(each(result, name)) for name in ("deaths", "money_cost", "restricted_days")]
        + [fmean(each(result, "peak_inpatients"))]
    )
    shares = [peak / result.world.spare_beds for peak in each(result, "peak_inpatients")]
    assert keys[3].text == f"{min(shares):.0%} to {max(shares):.0%} of spare beds"
    assert keys[2].note.startswith("Equivalent to")


def test_a_move_runs_neither_the_presets_nor_each_measure(monkeypatch):
    def refuse(parameters):
        raise AssertionError("Only the plan and its baseline may run.")

    monkeypatch.setattr(ranking, "simulate_presets", refuse)
    monkeypatch.setattr(contributions, "nudged_contributions", refuse)
    page_view(opened("trigger_on=0.13"), {}, unseen=["table-contributions"])
    with pytest.raises(AssertionError, match="Only the plan"):
        page_view(opened("trigger_on=0.13"), {})


def test_the_main_chart_keeps_the_plan_the_comparator_and_the_beds_in_sight():
    result, chart = run(), report().blocks[0]
    own, comparator = chart.lines
    tallest = max(each(under(result, Plan()), "peak_inpatients"))
    assert own.band[1].max() == max(each(result, "peak_inpatients"))
    assert [level.value for level in chart.levels] == [result.world.spare_beds]
    assert result.world.spare_beds < chart.ceiling < comparator.y.max()
    assert rough(tallest) in chart.markers[0].label


@pytest.mark.parametrize("query", ["", "trigger_on=never", "vaccine_day=730", "vaccine_day=never"])
def test_the_main_charts_title_and_dates_follow_the_hospitals(query):
    over, chart = each(run(query), "days_over_beds"), report(query).blocks[0]
    claims = {"cope": "Hospitals cope", "may": "may overflow", "do": "Hospitals overflow"}
    assert claim_in(chart.title, claims) == ("do" if min(over) else "may" if max(over) else "cope")
    assert len(chart.lines[0].x) > max(730, *each(run(query), "peak_day"))


@pytest.mark.parametrize("query", ["", "preset=schools-stay-open", "vaccine_day=never"])
def test_the_ledger_adds_up_and_its_title_follows_the_totals(query):
    result, table = run(query), report(query).blocks[1]
    *rows, total = ([entry.value for entry in row] for row in rows_of(table).values())
    mine, theirs = (one.summary["total_cost"] for one in (result, under(result, Plan())))
    assert list(map(sum, zip(*rows, strict=True))) == pytest.approx(total)
    assert total == pytest.approx([mine, theirs, mine - theirs])
    claim = claim_in(table.title, {1: " more", -1: " less", 0: "about the same"})
    assert claim == (mine > 1.05 * theirs) - (theirs > 1.05 * mine)


def test_who_pays_shares_out_the_ledgers_differences():
    shown = report()
    ledger, chart = rows_of(block(shown, "ledger")), block(shown, "who-pays")
    for bars in chart.bars:
        assert sum(bars.values) == pytest.approx(ledger[bars.label][-1].value)
    net = sum(bars.values for bars in chart.bars)
    payers, gainers = (
        chart.categories[at].replace("–", " to ") for at in (net.argmax(), net.argmin())
    )
    assert re.findall(r"\d+ to \d+", chart.title) == [payers, gainers]


def test_each_measures_route_gives_what_its_link_then_shows(client):
    query = "preset=schools-stay-open"
    served = client.get(f"/api/plan/measures.json?{query}").json["measures"]
    scenario, result = opened(query), run(query)
    points = contributions.MEASURES_TOOL.answer(scenario.question()).blocks[1].points
    assert [one["measure"] for one in served if one["change"] == "add"] == [
        *("schools", "venues", "borders", "shielding")
    ]
    for entry, point in zip(served, points, strict=True):
        loaded = after(query, ("load", "", query_of(point.loads))).parameters
        extra = result.saved(MODEL.run(loaded))
        assert [entry["deaths"][model] for model in MODELS] == pytest.approx(extra)
        claim = claim_in(point.text, DEATHS)
        assert not claim or all(claim * deaths < 0 for deaths in extra)


def test_no_direction_is_claimed_that_a_nudge_of_the_trigger_reverses():
    def without_schools(query):
        result = run(query)
        return result.saved(under(result, replace(result.plan, trigger_measures=("stay-home",))))

    assert min(without_schools("trigger_on=0.125")) > 0 > min(without_schools(""))
    table = block(report("trigger_on=0.125"), "contributions")
    assert claim_in(table.title, DEATHS) == 0
    assert rows_of(table)["Drop “Close schools” from the trigger"][0].text.startswith("Unclear")


def test_a_measure_that_never_comes_into_force_is_said_to_change_nothing():
    assert not any(each(run("virus=flu-2009"), "trigger_spells"))
    assert "never comes into force" in block(report("virus=flu-2009"), "contributions").title


@pytest.mark.parametrize("query", ["", "country=KEN", "life_year_multiple=15", "last_week=900"])
def test_all_plans_names_and_marks_the_cheapest(query):
    shown = report(f"{query}&tab=all-plans")
    rows = rows_of(block(shown, "plans"))
    least = min(row[-1].value for row in rows.values())
    assert len(rows) >= len(PRESETS)
    for label, row in rows.items():
        assert bool(row[-1].mark) == (row[-1].value <= 1.05 * least)
        assert row[-1].value > least or label.removesuffix(" (yours)") in shown.headline


def test_what_light_measures_rest_on_is_said_only_where_they_win():
    for query, wins in (("", True), ("country=KEN", False)):
        costs = mean_costs(opened(query).parameters)
        assert (min(costs, key=costs.get) == PLANS["schools-stay-open"]) == wins
        shown = report(f"{query}&tab=all-plans")
        assert ("observational" in shown.caveat) == wins
        assert ("Stricter plans save more" in block(shown, "plans").footnote) == wins


def test_the_models_are_named_only_under_how_sure():
    def named(query):
        shown = report(query)
        tables = [data_table(chart) for chart in shown.charts] + shown.tables
        return "Exposure model" in str([shown.headline, shown.limits, tables])

    assert [named(f"tab={tab}") for tab in ("results", "all-plans", "three-models")] == [0, 0, 1]


def test_a_pins_plan_is_run_on_the_readers_country():
    shown = report(f"{KENYA_PIN}&tab=three-models")
    row = rows_of(block(shown, "costs-by-model"))["Nairobi"]
    here = under(run(), Plan(phases=((21, 1), (111, 0))))
    assert [entry.value for entry in row] == pytest.approx(each(here, "total_cost"))
    assert "You pinned “Nairobi” on other assumptions" in shown.warnings[0]
    assert shown.pins.scenarios[-1].figures[-1].value.text.startswith("$")


@pytest.mark.parametrize("query", ["", "country=KEN&virus=flu-1918", "life_year_multiple=2.9"])
def test_each_break_even_link_puts_the_plan_that_it_names_ahead(query):
    parameters = opened(query).parameters
    labels = {preset.parameters.plan: preset.label for preset in MODEL.presets.values()}
    turns = [point for point in PAGE.offers.break_evens(parameters) if "takes over" in point.text]
    assert turns
    assert "2.9" not in query or any("our own figure" in point.text for point in turns)
    for point in turns:
        before, costs = mean_costs(parameters), mean_costs(parameters.with_changes(**point.loads))
        winner = min(costs, key=costs.get)
        assert winner != min(before, key=before.get)
        assert f"“{labels[winner]}” takes over" in point.text


def test_a_plan_that_is_behind_is_told_the_value_of_life_at_which_it_pays():
    parameters = opened("country=KEN&preset=schools-stay-open").parameters
    points = PAGE.offers.break_evens(parameters)
    [point] = [one for one in points if "Your plan costs less" in one.text]
    assert "than “No restrictions”" in point.text
    multiple = point.loads["life_year_multiple"]
    for value, is_cheaper in ((multiple, True), (multiple - 0.1, False)):
        costs = mean_costs(parameters.with_changes(life_year_multiple=value))
        assert (costs[parameters.plan] < costs[PLANS["no-restrictions"]]) == is_cheaper


@pytest.mark.parametrize(
    ("query", "words", "holds"),
    [
        ("count_days=90&preset=no-restrictions", "leaves out", lambda one: one.deaths_left_out),
        ("vaccine_day=never", "puts off", lambda one: one.deaths_put_off > 10_000),
        ("vaccine_day=never", "Most deaths", lambda one: one.death_share_from(730) > 0.5),
        ("country=NZL&preset=keep-it-out", "dies out", lambda one: one.gone_spells),
        ("first_infections=1000&r0=1.2", "already", lambda one: one.infected_before_share > 0.01),
    ],
)
def test_a_warning_names_what_qualifies_the_figures(query, words, holds):
    assert any(map(holds, run(query).runs.values()))
    assert any(words in warning for warning in report(query).warnings)


def test_a_small_gap_between_two_triggered_plans_is_flagged():
    def flagged(pinned):
        shown = report("baseline=A&" + query_of({"pin": f"name=A&trigger_on={pinned}"}))
        return any("happens to fire" in warning for warning in shown.warnings)

    assert flagged(0.105)
    assert not flagged(0.5)


def test_a_capped_fatality_is_owned_up_to():
    assert any("not 30%" in warning for warning in report("fatality=0.3").warnings)


@pytest.mark.parametrize("query", ["", "country=PRK&gdp_per_head=900", "preset=schools-stay-open"])
def test_there_is_no_warning_without_a_cause(query):
    assert report(query).warnings == []


def test_the_limits_mark_the_share_of_beds_as_ours_until_the_reader_sets_them():
    def says(query):
        return any(f"in {MODEL.defaults.place.beds_year}." in one for one in report(query).limits)

    assert says("")
    assert not says("spare_beds=9000")


@pytest.mark.parametrize("tab", ["results", "all-plans", "three-models"])
def test_an_unknown_income_gives_shares_of_gdp_and_no_sums(tab):
    shown = report(f"country=PRK&tab={tab}&" + query_of({"pin": "name=A&country=PRK"}))
    cells = [getattr(c, "text", c) for table in shown.tables for row in table.rows for c in row]
    titles = [(one.title, getattr(one, "footnote", "")) for one in shown.blocks]
    assert "$" not in str([shown.headline, shown.key_figures, shown.limits, cells, titles])
    assert "$" in figure("country=PRK&gdp_per_head=900", "money_cost").text


def test_a_fit_is_shown_through_its_own_model_and_never_against_no_restrictions():
    query = "fitted_to=ages&r0=3.2&start_date=2020-02-15&count_days=317"
    deaths = run(query).runs["ages"].deaths
    for tab in ("results", "all-plans", "three-models"):
        shown = report(f"{query}&tab={tab}")
        assert shown.key_figures[0].value == deaths
        said = str([shown.headline, shown.standfirst, shown.limits, list(shown.blocks)])
        assert not re.search("no restrictions|three models|Simple model\\b", said, re.IGNORECASE)
    assert scenario_json(opened(query))["summary"]["deaths"] == deaths
    assert "only 2020" in report(query.replace("317", "700")).warnings[0]
    assert " to " in figure(f"{query}&country=FRA", "deaths").text


def test_another_country_leaves_nothing_of_the_uk_in_the_answer():
    scenario = opened("country=KEN")
    parts = page_view(scenario, {}).parts
    data = scenario_json(scenario)
    texts = [*parts.values(), str(briefing_of(scenario, "").assumptions)]
    texts += [str(data), *(point.text for point in PAGE.offers.break_evens(scenario.parameters))]
    shown = re.sub(r"<(option|li)\b.*?</\1>|data-choices=\S.*", "", " ".join(texts))
    assert not re.findall(r".{0,30}(?:£|\bUK\b|United Kingdom|England|GBP).{0,30}", shown)
    assert data["currency"] == "USD"


def test_paper_is_told_the_whole_plan():
    about = briefing_of(opened("preset=lockdown-then-hold&r0=4&trigger_on=0.1"), "").about
    assert about == (
        "The virus, “Fast, deadly to the old” (edited), reaches the UK on 1 March 2027, with an R0 "
        "of 4 and a fatality of 1.4%. From 22 March 2027, for 8 weeks, the plan means a full "
        "lockdown. From 17 May 2027, for 13 months, the plan means limiting gatherings, closing "
        "pubs and shops, working from home, wearing masks and testing and isolating. Whenever "
        "patients in hospital reach 5,170, the plan means a full lockdown for at least 3 weeks."
    )


def test_stored_links_still_find_the_blocks_that_are_on_other_tabs(client):
    briefing = replace(briefing_of(opened(), ""), show=("hospitals", "plans", "beds"))
    assert {one.name for one in chosen(briefing)} == {"hospitals", "plans", "beds"}
    for name in ("beds", "cost", "deaths-by-age"):
        assert client.get(f"/plan/embed?chart={name}").status_code == 200


def test_reset_all_resets_the_world_too():
    assert after("country=KEN&r0=4", ("preset", "all", "rolling-lockdowns")) == after(
        "", ("view", "tab", "results")
    )


def test_a_preset_changes_the_plan_and_keeps_the_world():
    scenario = after("country=KEN&r0=4&shield_days=50", ("preset", "", "short-lockdown"))
    assert write_link(scenario).endswith("&preset=short-lockdown&country=KEN&r0=4")
    assert scenario.name == "One short lockdown"


def test_picking_a_country_or_virus_resets_only_what_follows_it():
    start = "spare_beds=100&r0=4"
    assert write_link(after(start, ("set", "country", "DEU"))).endswith("&country=DEU&r0=4")
    assert write_link(after(start, ("set", "virus", "flu-1957"))).endswith(
        "flu-1957&spare_beds=100"
    )
    assert after(start, ("set", "country", "GBR")).parameters.spare_beds == 100


def test_a_reset_value_follows_again():
    scenario = after("country=DEU&spare_beds=100", ("reset", "spare_beds", ""))
    assert "spare_beds" in scenario.parameters.following


def test_pins_are_compared_model_by_model_and_never_by_the_mean():
    shown = report("baseline=Hold&" + query_of({"pin": "name=Hold&preset=lockdown-then-hold"}))
    gaps = run("preset=lockdown-then-hold").saved(run(), "deaths")
    low, high = (f"+{round(gap, -3):,.0f}" for gap in (min(gaps), max(gaps)))
    assert shown.pins.table().rows[1][-1].text == f"{low} to {high}"


@pytest.mark.parametrize(
    ("query", "start"),
    [
        ("phases=21:0.7,480:0", "Phases (70% from 22 Mar 2027, not 50%): −"),
        ("phases=21:0.5,200:0", "Phases (0% from 17 Sep 2027, not from 23 Jun 2028): +"),
        ("phases=21:1,60:0.5,480:0", "Phases (now 3 dates, not 2): "),
        ("virus=flu-2009&population=10000", "Population from"),
    ],
)
def test_the_last_change_names_only_what_moved_and_gives_a_range(query, start):
    sentence = change_between(opened("phases=21:0.5,480:0"), opened(query))
    assert sentence.startswith(start)
    assert "average" not in sentence


@pytest.mark.parametrize(
    ("query", "is_given"),
    [
        ("", True),
        ("count_days=90", False),
        ("first_infections=1000&r0=1.1&phases=0:1", False),
        ("r0=1.1&spread=0:0.3&imported_infections=0&first_infections=0.0001", False),
    ],
)
def test_deaths_per_infection_are_given_only_where_both_count_the_same_people(query, is_given):
    assert ("of infections" in figure(query, "deaths").note) == is_given


def test_the_workbook_says_that_a_ranges_one_number_is_its_mean(client):
    book = openpyxl.load_workbook(io.BytesIO(client.get("/api/plan.xlsx").data), read_only=True)
    headings = next(row for row in book["Summary"].values if "As shown" in row)
    assert headings[2] == "Unrounded (mean of a range)"


def test_a_baseline_from_another_country_is_said_to_be_shown_as_it_was():
    assert "Only this table" in report(f"{KENYA_PIN}&baseline=Nairobi").pins.footnote
