import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from layouts.content.report import Note
from layouts.exports.choosing import chosen
from layouts.exports.contents import reading_order
from layouts.exports.json_data import scenario_json
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of
from layouts.gathering import briefing_of
from layouts.pages import PAGES
from layouts.screen.view import page_view
from layouts.side_by_side import PAGE
from layouts.side_by_side.verdicts import POLICIES, verdict
from layouts.side_by_side.wording import in_prose
from layouts.words import formats
from layouts.words.values import read_typed, shown
from models.side_by_side import MODEL
from models.side_by_side.appraisal import Weighing
from models.side_by_side.papers import PAPERS, STOCHASTIC


def report(**values):
    """The results, with the blocks of every other tab as well."""
    scenario = read_link(PAGE, query_of(values))
    first, *others = (
        report_of(replace(scenario, tab=tab)) for tab in ["results", *(t.name for t in PAGE.tabs)]
    )
    return replace(first, blocks=[block for each in [first, *others] for block in each.blocks])


def block(made, name):
    return next(each for each in made.blocks if getattr(each, "name", "") == name)


def rows(made, name):
    return {row[0]: row[1:] for row in block(made, name).rows}


def opened(address):
    path, query = address.split("?")
    return PAGES[path].model.run(read_link(PAGES[path], query).parameters)


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"ease_weeks": -12},
        {
            "ease_weeks": 5,
            "j_value_preset": "option-3",
            "two_cohort_preset": "table-3-i",
            "stochastic_lockdown_preset": "lockdown-kept",
            "age_group_exit_preset": "staged-exit-fewer-symptoms",
        },
    ],
)
def test_each_link_opens_the_run_behind_the_figures(values):
    made = report(**values)
    for note, column in (("doing-nothing", 3), ("policies", 4)):
        for point, row in zip(block(made, note).points, block(made, "deaths").rows, strict=True):
            to_uk = 67 / 56 if row[0] == "Two-cohort" else 1
            there = opened(point.address).summary["deaths"] * to_uk
            assert there == pytest.approx(row[column].value, rel=1e-12)


def test_a_link_to_england_gives_both_figures_and_so_does_the_page_it_opens():
    point = block(report(), "doing-nothing").points[1]
    assert point.link_text == "Open (England only: 492,000 of the UK’s 589,000 deaths)"
    path, query = point.address.split("?")
    deaths = report_of(read_link(PAGES[path], query)).key_figures[0]
    assert deaths.text == "492,000"
    assert "589,000" in deaths.note


@pytest.mark.parametrize("name", ["worth-it", "common-verdicts"])
def test_the_jsons_verdicts_are_the_screens(name):
    shown = block(report(), name)
    [sent] = [each for each in scenario_json(read_link(PAGE, ""))["tables"] if each["name"] == name]
    assert "Controlled infection" not in shown.columns
    assert (sent["title"], sent["columns"]) == (shown.title, shown.columns)
    assert sent["rows"][-1] == list(shown.rows[-1])


@pytest.mark.parametrize("value", [10_000, 70_000, 200_000])
@pytest.mark.parametrize("person", ["retired", "parent"])
def test_the_count_of_changed_verdicts_is_that_of_the_table(value, person):
    query = f"common_life_year_value={value}&controlled_infection_preset={person}"
    data = scenario_json(read_link(PAGE, query))
    [table] = [each for each in data["tables"] if each["name"] == "common-verdicts"]
    marked = sum(verdict.endswith("(changed)") for verdict in table["rows"][-1])
    assert data["summary"]["verdicts_changed"] == marked


def test_every_cell_of_every_table_has_a_column():
    for table in scenario_json(read_link(PAGE, ""))["tables"]:
        assert {len(row) for row in table["rows"]} == {len(table["columns"])}, table["name"]


def test_the_record_has_a_tab():
    shown = report_of(read_link(PAGE, "tab=record"))
    assert [chart.name for chart in shown.charts] == ["recorded-deaths", "recorded-gdp"]
    assert formats.COUNT.show(shown.tables[0].rows[0][3].value) in shown.headline


@pytest.mark.parametrize("tab", ["results", "common-basis"])
def test_the_json_has_every_block_whichever_tab_is_open(tab):
    data = scenario_json(read_link(PAGE, f"tab={tab}"))
    assert [chart["name"] for chart in data["charts"]] == [
        *("deaths-under-policy", "deaths-if-nothing", "easing", "gap"),
        *("common-nothing", "common-policy", "recorded-deaths", "recorded-gdp"),
    ]
    assert [table["name"] for table in data["tables"]] == [
        *("deaths", "easing-changes", "worth-it"),
        *("assumptions-compared", "common-verdicts", "recorded"),
    ]
    assert "no-fair-test" in [note["name"] for note in data["notes"]]


@pytest.mark.parametrize(
    ("tab", "first"),
    [("easing", "easing"), ("why-they-differ", "gap"), ("worth-it", "worth-it")],
)
def test_a_briefing_opens_with_the_open_tab(tab, first):
    briefing = briefing_of(read_link(PAGE, f"tab={tab}"), "link")
    assert chosen(briefing)[0].name == first
    assert "deaths-if-nothing" not in [each.name for each in chosen(briefing, for_slides=True)]
    names = [each.name for each in reading_order(briefing) if each.name]
    assert len(names) == len(set(names))
    assert {"deaths-if-nothing", "common-verdicts", "recorded-deaths"} < set(names)
    verdicts = [each for each in reading_order(briefing) if each.name == "common-verdicts"]
    assert "Controlled infection" not in verdicts[0].columns


def test_a_control_that_changes_one_tab_is_on_that_tab_alone():
    def places(tab, name):
        parts = page_view(read_link(PAGE, f"tab={tab}"), {}).parts
        return [part for part, html in parts.items() if f'data-parameter="{name}"' in html]

    assert places("common-basis", "common_fatality") == ["panel"]
    assert places("why-they-differ", "gap_from") == ["panel"]
    assert places("results", "common_fatality") == []
    assert places("common-basis", "ease_weeks") == ["group-0"]


def test_only_the_easing_and_the_choice_of_scenarios_are_policy():
    declared = MODEL.defaults.declared()
    policy = {name for name, setting in declared.items() if setting.kind == "policy"}
    assert policy == {"ease_weeks", *(f"{paper.stem}_preset" for paper in PAPERS)}
    assert not any(setting.scope for setting in declared.values())


def common_basis(**values):
    return report_of(read_link(PAGE, query_of({**values, "tab": "common-basis"})))


def test_neither_common_figure_is_credited_with_what_only_both_do():
    assert common_basis().headline.endswith("reverse the age-group verdict. Neither does so alone")
    without = common_basis(common_fatality=0)
    assert without.headline == "A common £70,000 a life year reverses no verdict"


def test_a_setting_that_only_chooses_what_a_tab_shows_is_not_called_an_assumption():
    assert not report(gap_from="two-cohort").aside
    assert not report(common_fatality=0.02).aside


def test_with_both_common_figures_off_every_paper_keeps_its_own():
    result = MODEL.run(MODEL.defaults.with_changes(common_fatality=0, common_life_year_value=0))
    assert all(each.common == each.own for each in result.appraisals.values())
    assert result.summary["spread_common"] == result.summary["spread"]
    assert result.summary["j_value_deaths_common"] == result.summary["j_value_deaths"]


def test_a_verdict_names_its_author_and_value_of_life_and_is_not_bold():
    table = block(report(), "worth-it")
    _, cohorts, _, ages = rows(report(), "worth-it")["Verdict"]
    assert re.fullmatch(r"Not worth it in Thomas’s model, where each £[\d,]+ .* life year", cohorts)
    assert ages.endswith("in Rogers’s model, at £10,000 a life year")
    assert not table.strong_rows
    headline = report_of(read_link(PAGE, "tab=worth-it")).headline
    assert headline.startswith(
        "Each year of life gained costs £226,000 in the two-cohort model and"
    )


def test_a_shift_is_shown_and_typed_without_a_sign():
    setting = MODEL.defaults.setting("ease_weeks")
    texts = [shown(setting, weeks) for weeks in (-3, 0, 1)]
    assert texts == ["3 weeks earlier", "As planned", "1 week later"]
    assert [read_typed(setting, text) for text in [*texts, "-3"]] == [-3, 0, 1, -3]


def test_the_opening_headline_gives_the_range_and_its_main_cause():
    made = report()
    for said in (f"{made.headline} {made.basis}", PAGE.about.card.answer()):
        assert "58,200 to 996,000 UK deaths" in said
        assert said.endswith("deaths per infection.")


@pytest.mark.parametrize(
    ("values", "pattern"),
    [
        ({"ease_weeks": -4}, r"four weeks earlier saves £.* a cost of [\d,]+ to [\d,]+ lives"),
        ({"ease_weeks": 1}, r"one week later saves .* lives, at a cost of £"),
        ({"ease_weeks": -12}, r"mixed effects on deaths, and saves £"),
        ({"j_value_preset": "option-4"}, r"saves [\d,]+ lives$"),
    ],
)
def test_the_headline_follows_the_change(values, pattern):
    assert re.search(pattern, report(**values).headline)


def test_a_pin_as_baseline_is_what_the_headline_and_chart_compare_with():
    made = report(ease_weeks=4, pin="name=Plan&ease_weeks=8", baseline="Plan")
    assert "easing four weeks earlier" in made.headline
    assert "against “Plan”" in made.basis
    assert "J-value: Plan" in [line.label for line in block(made, "deaths-under-policy").lines]


def test_deaths_put_off_and_dates_held_back_are_named():
    (put_off,) = report().warnings
    assert [name in put_off for name in ("J-value", "age-group", "two-")] == [True, True, False]
    assert not [each for each in report().limits if "its limit" in each]
    assert "limit in the stochastic model." in report(ease_weeks=12).limits[0]
    later = report(ease_weeks=4, j_value_preset="option-1").caveat
    assert "change in the J-value and age-group models is only timing" in later


def test_a_policy_is_called_moved_only_when_it_has_moved():
    assert rows(report(), "deaths")["Stochastic"][0] == "21 May release"
    assert rows(report(ease_weeks=4), "deaths")["Stochastic"][0] == "21 May release (moved)"
    kept = report(ease_weeks=4, stochastic_lockdown_preset="lockdown-kept")
    assert rows(kept, "deaths")["Stochastic"][0] == "Lockdown kept"


def test_the_waterfall_joins_up():
    made = report(gap_from="two-cohort", gap_to="age-group-exit", gap_under="policy")
    bars, deaths = block(made, "gap").bars[0], rows(made, "deaths")
    ends = np.add(bars.starts, bars.values)
    assert bars.starts[1:4] == pytest.approx(ends[:3])
    assert ends[0] == deaths["Two-cohort"][3].value
    assert ends[3:] == pytest.approx([deaths["Age-group"][3].value] * 2)


def test_one_model_against_itself_claims_no_gap():
    assert "two different models" in block(report(gap_from="j-value"), "gap").title


def test_what_a_paper_lacks_is_not_modelled():
    table = rows(report(), "worth-it")
    assert table["Cost"][0] == table["Cost"][2] == table["Verdict"][2] == "Not modelled"


def test_a_policy_that_loses_life_justifies_no_spending():
    assert verdict("j-value", Weighing(-5.0, None, 70_000.0)) == "No life gained in Thomas’s model"
    assert verdict("two-cohort", Weighing(-5.0, 1.0, 70_000.0)).startswith("Not worth it")


def _any(name):
    return st.sampled_from(list(MODEL.defaults.setting(name).choices))


@settings(max_examples=30, derandomize=True, deadline=None, database=None)
@given(
    st.fixed_dictionaries(
        {
            "ease_weeks": st.integers(-12, 12),
            "common_fatality": st.floats(0.0005, 0.03),
            "common_life_year_value": st.floats(5_000, 1_000_000),
            "stochastic_lockdown_preset": st.sampled_from(["release-21-may", "lockdown-kept"]),
        }
        | {f"{p.stem}_preset": _any(f"{p.stem}_preset") for p in PAPERS if p is not STOCHASTIC}
        | {n: _any(n) for n in ("controlled_infection_preset", "gap_from", "gap_to", "gap_under")}
    )
)
def test_any_setting_gives_finite_figures_and_a_true_count_of_verdicts(values):
    made = report(**values)
    notes = [p.text for each in made.blocks if isinstance(each, Note) for p in each.points]
    cells = [getattr(c, "text", c) for table in made.tables for row in table.rows for c in row]
    titles = [each.title for each in made.blocks]
    words = " ".join([made.headline, *made.warnings, *notes, *cells, *titles])
    assert not re.search(r"\b(nan|inf)\b|None", words)
    assert all(cell.value > -1e-6 for row in rows(made, "deaths").values() for cell in row[2:])

    appraisals = MODEL.run(read_link(PAGE, query_of(values)).parameters).appraisals
    table = block(made, "common-verdicts")
    turned = []
    for row, basis in zip(
        table.rows[-3:], ("common_value", "common_fatality", "common"), strict=True
    ):
        turned.append([])
        for cell, path in zip(row[1:], POLICIES, strict=True):
            weighing = getattr(appraisals[path], basis)
            is_reversed = weighing.worthwhile != appraisals[path].own.worthwhile
            assert cell.startswith(verdict(path, weighing))
            assert (cell != verdict(path, weighing)) == is_reversed, "Only a change is marked"
            turned[-1] += [in_prose(path)] * is_reversed
    said = common_basis(**values).headline
    named = re.findall("|".join(map(in_prose, POLICIES)), said)
    assert named == turned[-1] or ("both verdicts" in said and len(turned[-1]) == 2)
