"""The planner's sentences and tables, checked against runs of its models."""

import io
import re

import openpyxl
import pytest

from callbacks.actions import Action, act
from layouts.exports.json_data import scenario_json
from layouts.frame.comparing import change_between
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of, write_link
from layouts.gathering import briefing_of
from layouts.plan import PAGE
from layouts.plan.naming import names_of
from layouts.screen.view import page_view
from models.plan import MODEL, MODELS, PLANS, Plan, simulate_plans
from tests.layouts.reports import block

KENYA_PIN = query_of({"pin": "name=Nairobi&country=KEN&phases=21:1,111:0&trigger_on=never"})


def opened(query=""):
    return read_link(PAGE, query)


def report(query=""):
    return report_of(opened(query))


def figure(query, name):
    return next(each for each in report(query).key_figures if each.name == name)


def after(query, *actions):
    outcome = act(opened(query), [Action(do=do, name=name, value=v) for do, name, v in actions])
    assert outcome.refusals == {}
    return outcome.scenario


def mean_costs(parameters):
    plans = (parameters.plan, *PLANS.values())
    return {each.plan: each.summary["total_cost"] for each in simulate_plans(parameters, plans)}


def test_the_headline_gives_the_trade_off_model_by_model_and_the_vaccine():
    # From the reference runs: 488 − 76 and 1,221 − 112 thousand; 429 − 36.5 and 502 − 49.5 billion.
    assert report().headline == (
        "“Rolling lockdowns” would mean 410,000 to 1.1 million fewer deaths in the UK than no "
        "restrictions and £390 to 450 billion less output, if a vaccine arrives on 29 February 2028"
    )


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("vaccine_day=never", "if no vaccine arrives"),
        ("preset=no-restrictions", "would mean 490,000 to 1.2 million deaths in the UK and £34"),
        ("preset=short-lockdown&count_days=90", "by 29 May 2027 than no restrictions (largely a"),
        ("population=5000000", "in a population of 5.0 million like that of the UK"),
        ("preset=no-restrictions&phases=700:0.5&caution=0", "as many deaths in the UK as no"),
        (
            "preset=no-restrictions&baseline=A&" + query_of({"pin": "name=A"}),
            "410,000 to 1.1 million more deaths in the UK than “A” and £390 to 450 billion more",
        ),
    ],
)
def test_the_headline_suits_the_scenario(query, words):
    assert words in report(query).headline


@pytest.mark.parametrize(
    ("plan", "name"),
    [
        (Plan(phases=((10, 1), (31, 1), (52, 0))), "6 weeks of lockdown"),
        (Plan(phases=((21, 1), (63, 0.6), (480, 0))), "6 weeks of lockdown then 14 months at 60%"),
        (Plan(phases=((0, 0.3),), shield_days=9), "24 months at 30% of lockdown, with shielding,"),
        (Plan(phases=((1, 1), (2, 0), (5, 1), (7, 0))), "2 lockdowns lasting 3 days in all"),
        (Plan(trigger_on=0.5), "Relying on a trigger"),
        (Plan(phases=((5, 0),), trigger_on=0.5, trigger_level=0), "Having no restrictions"),
    ],
)
def test_a_plan_is_named_by_what_it_does(plan, name):
    assert names_of(plan)[0] == name


@pytest.mark.parametrize(
    ("query", "text"),
    [
        ("", "In all 3 models"),
        ("vaccine_day=never", "In no model"),
        ("preset=lockdown-then-hold", "In 2 of 3 models"),
        ("preset=no-restrictions&phases=21:0.1,22:0", "Too close to call"),
    ],
)
def test_the_verdict_counts_models_that_clear_five_per_cent(query, text):
    assert figure(query, "models_in_favour").text == text


def test_the_burden_is_a_key_figure():
    burden = figure("preset=lockdown-then-hold&shield_days=70", "restricted_days")
    assert burden.text == "14 months"
    assert burden.note == "56 days of it in full lockdown\nOver-70s shielded for 10 weeks"


def test_the_lowest_cost_is_marked_unless_it_is_too_close_to_call():
    table = block(report(), "plans")
    marks = [
        {row[0]: row[column].mark for row in table.rows if row[column].mark} for column in (-3, -2)
    ]
    assert marks == [
        {"Lock down, then hold": "lowest"},
        {"Rolling lockdowns (yours)": "about lowest", "Shield the over-70s": "about lowest"},
    ]
    assert table.title.startswith("The models disagree: “Lock down, then hold” costs least where")
    assert "£502 billion where everyone mixes alike, and £429 billion" in table.footnote


def test_agreement_is_claimed_only_where_one_plan_is_clearly_lowest_in_each_model():
    table = block(report("life_year_multiple=15&fatality=0.03"), "plans")
    winners = {row[0] for row in table.rows for entry in row[-3:] if entry.mark}
    assert ("agree that" in table.title) == (len(winners) == 1)
    assert "disagree" not in block(report("country=KEN"), "plans").title


def test_a_pins_plan_is_run_on_the_readers_country():
    shown = report(KENYA_PIN)
    row = next(row for row in block(shown, "plans").rows if row[0] == "Nairobi")
    here = MODEL.run(MODEL.defaults.with_plan(Plan(phases=((21, 1), (111, 0)))))
    assert [entry.value for entry in row[-3:]] == pytest.approx(
        [here.runs[model].total_cost for model in MODELS]
    )
    assert "You pinned “Nairobi” on other assumptions" in shown.warnings[0]
    assert shown.pins.scenarios[-1].figures[-1].value.text.startswith("$")


@pytest.mark.parametrize("query", ["", "country=KEN&virus=flu-1918", "vaccine_day=never"])
def test_each_break_even_link_puts_the_plan_that_it_names_ahead(query):
    parameters = opened(query).parameters
    labels = {preset.parameters.plan: preset.label for preset in MODEL.presets.values()}
    turns = [point for point in PAGE.offers.break_evens(parameters) if "takes over" in point.text]
    assert turns
    for point in turns:
        before, costs = mean_costs(parameters), mean_costs(parameters.with_changes(**point.loads))
        winner = min(costs, key=costs.get)
        assert winner != min(before, key=before.get)
        assert f"“{labels[winner]}” takes over" in point.text


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("count_days=120&preset=short-lockdown", "The count stops on 28 June 2027, and leaves out"),
        ("phases=0:1&vaccine_day=never&r0=1.15&trigger_on=never", "The epidemic is not over"),
        ("first_infections=1000&r0=1.2", "had already been infected"),
        ("fatality=0.3", "not 30%"),
        ("country=PRK", "Our data has no GDP for North Korea"),
        ("fitted_to=ages&r0=3.2", "through one model, “Ages mix differently”"),
    ],
)
def test_a_warning_names_what_qualifies_the_figures(query, words):
    assert any(words in warning for warning in report(query).warnings)


@pytest.mark.parametrize("query", ["", "country=PRK&gdp_per_head=900", "fitted_to=ages"])
def test_there_is_no_warning_without_a_cause(query):
    assert report(query).warnings == []


def test_another_country_leaves_nothing_of_the_uk_in_the_answer():
    scenario = opened("country=KEN")
    parts = page_view(scenario, {}).parts
    data = scenario_json(scenario)
    texts = [*parts.values(), str(briefing_of(scenario, "").assumptions)]
    texts += [str(data), *(point.text for point in PAGE.offers.break_evens(scenario.parameters))]
    shown = re.sub(r"<(option|li)\b.*?</\1>|data-choices=\S.*", "", " ".join(texts))
    assert not re.findall(r".{0,30}(?:£|\bUK\b|United Kingdom|England|GBP).{0,30}", shown)
    assert data["currency"] == "USD"


def test_a_pin_that_would_flatten_the_hospital_chart_is_named_and_not_drawn():
    pins = ["name=Old&preset=shield-the-old", "name=Hold&preset=lockdown-then-hold"]
    shown = report("&".join(query_of({"pin": pin}) for pin in pins))
    hospitals, deaths = block(shown, "hospitals"), block(shown, "deaths")
    assert [line.label for line in hospitals.lines[3:]] == ["Hold"]
    assert hospitals.subtitle.endswith("Too high to draw: “Old”")
    assert [line.label for line in deaths.lines[3:]] == ["No restrictions", "Old", "Hold"]


def test_paper_is_told_the_whole_plan():
    briefing = briefing_of(opened("country=KEN&shield_from=700&shield_days=100"), "")
    assert "£" not in str([briefing.assumptions, briefing.summary])
    assert "United Kingdom" not in str(briefing.assumptions)
    assert briefing.about == (
        "The virus, “Like COVID-19 in 2020”, reaches Kenya on 1 March 2027, with an R0 of 3 and a "
        "fatality of 0.26%. Rules, where 100% is a lockdown, are 50% for 15 months from 22 March "
        "2027. A lockdown of at least 3 weeks is called whenever patients fill 10% of the spare "
        "beds. The over-70s shield for 30 days from 29 January 2029."
    )


def test_reset_all_resets_the_world_too():
    assert after("country=KEN&r0=4", ("preset", "all", "rolling-lockdowns")) == after(
        "", ("view", "tab", "results")
    )


def test_a_preset_changes_the_plan_and_keeps_the_world():
    scenario = after("country=KEN&r0=4&shield_days=50", ("preset", "", "short-lockdown"))
    assert write_link(scenario) == "v=1&preset=short-lockdown&country=KEN&r0=4"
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
    # From the reference runs: 53.3, 53.9 and 65.0 thousand, against 112, 76.1 and 112.
    shown = report("baseline=Hold&" + query_of({"pin": "name=Hold&preset=lockdown-then-hold"}))
    label, baseline, yours = shown.pins.table().rows[0]
    assert (label, baseline.text) == ("Deaths (range of the models)", "53,300 to 65,000")
    assert yours.text == "76,100 to 112,000"
    assert re.fullmatch(r"\+22,\d00 to \+5\d,\d00", shown.pins.table().rows[1][-1].text)


@pytest.mark.parametrize(
    ("query", "start"),
    [
        ("preset=no-restrictions", "Phases removed, and one other setting: +411,000 to +1.11 mil"),
        ("phases=21:0.7,480:0", "Phases (70% from 22 Mar 2027, not 50%): −"),
        ("phases=21:0.5,200:0", "Phases (0% from 17 Sep 2027, not from 23 Jun 2028): +"),
        ("phases=21:1,60:0.5,480:0", "Phases (now 3 dates, not 2): "),
        ("virus=flu-2009&population=10000", "Population from"),
    ],
)
def test_the_last_change_names_only_what_moved_and_gives_a_range(query, start):
    sentence = change_between(opened(), opened(query))
    assert sentence.startswith(start)
    assert "average" not in sentence


def test_the_beds_are_drawn_even_where_the_plan_stays_far_below_them():
    chart = block(report(), "beds")
    assert [level.value for level in chart.levels] == [MODEL.defaults.spare_beds]
    # From the reference runs: 7.79 to 10.3 and 166 to 387 thousand, for 51,700 beds.
    assert chart.title == (
        "Demand peaks at 15% to 20% of the beds, against 3.2 to 7.5 times the beds under "
        "“No restrictions”"
    )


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
    assert ("of those infected" in figure(query, "deaths").note) == is_given


@pytest.mark.parametrize("query", ["fatality=0.05", "count_days=90"])
def test_2020_is_no_yardstick_for_another_fatality_or_a_count_cut_short(query):
    assert "measured in 2020" in block(report(), "plans").footnote
    assert "measured in 2020" not in block(report(query), "plans").footnote


def test_a_cost_far_above_the_lowest_keeps_a_short_form():
    table = block(report("r0=1.1&spread=0:0.3&imported_infections=0"), "plans")
    assert table.rows[0][-1].text == "£184 bn"


def test_a_break_even_at_the_present_value_says_so():
    points = [point.text for point in PAGE.offers.break_evens(opened("country=TON").parameters)]
    assert points[1].startswith("If a life year is worth slightly under $10,000, ")


def test_the_workbook_says_that_a_ranges_one_number_is_its_mean(client):
    book = openpyxl.load_workbook(io.BytesIO(client.get("/api/plan.xlsx").data), read_only=True)
    headings = next(row for row in book["Summary"].values if "As shown" in row)
    assert headings[2] == "Unrounded (mean of a range)"


def test_a_shortened_name_keeps_the_level_of_the_rules():
    headline = report("country=DEU&phases=21:0.7,480:0").headline
    assert headline.startswith("15 months of 70% rules and a trigger would mean")


def test_a_plan_that_is_behind_is_told_the_value_of_life_at_which_it_pays():
    parameters = opened("country=KEN").parameters
    [point] = [
        each for each in PAGE.offers.break_evens(parameters) if "Your plan costs less" in each.text
    ]
    assert "than “No restrictions”" in point.text
    multiple = point.loads["life_year_multiple"]
    for value, is_cheaper in ((multiple, True), (multiple - 0.1, False)):
        costs = mean_costs(parameters.with_changes(life_year_multiple=value))
        assert (costs[parameters.plan] < costs[PLANS["no-restrictions"]]) == is_cheaper


def test_a_baseline_from_another_country_is_said_to_be_shown_as_it_was():
    assert "Only this table" in report(f"{KENYA_PIN}&baseline=Nairobi").pins.footnote
