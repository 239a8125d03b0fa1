"""Gathers everything that the exports say of a scenario, as a Briefing."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from layouts.content.briefing import Briefing, limits_of
from layouts.content.comparison import Comparison, Named
from layouts.content.report import Block, Cell, Heading, Point, Table, cell, date_cell
from layouts.frame.comparing import compare
from layouts.frame.gathering import VERSION, changed_sentence, report_of
from layouts.frame.links.public import is_withheld, public_query
from layouts.frame.scenario import RESULTS_TAB, Scenario
from layouts.frame.tabs import views_with
from layouts.words import values
from models.core.settings import Setting, Value


def briefing_of(scenario: Scenario, link: str, analyses: Sequence[Block] = ()) -> Briefing:
    page, comparison, report = scenario.page, compare(scenario), report_of(scenario)
    withheld = is_withheld(scenario)
    return Briefing(
        path=page.path,
        title=page.title,
        question=page.about.question,
        scenario_name=scenario.name,
        baseline_name=comparison.baseline.name,
        notice=page.about.notice,
        caveat=report.caveat,
        source=scenario.source,
        about=page.remarks.description(scenario.parameters),
        changed=changed_sentence(scenario),
        # Built now, within the caller's deadline and its share of the cap on heavy work.
        report=replace(report, blocks=list(report.blocks)),
        summary=_summary_table(comparison),
        assumptions=_assumptions_table(scenario),
        break_evens=_break_evens(scenario),
        analyses=analyses,
        other_views=_other_views(scenario, comparison),
        csv_table=page.offers.csv_table,
        query=link.partition("?")[2],
        link="" if withheld else link,
        public_link="" if withheld else f"{link.partition('?')[0]}?{public_query(scenario)}",
        made_on=datetime.now(UTC).date(),
        version=VERSION,
    )


def _open_view(scenario: Scenario) -> str:
    own = (tab.name for tab in scenario.page.tabs if tab.report and tab.name == scenario.tab)
    return next(own, RESULTS_TAB)


def _other_views(scenario: Scenario, comparison: Comparison[Any]) -> list[Block]:
    page, open_view = scenario.page, _open_view(scenario)
    labels = views_with(page, scenario.tab)
    if len(labels) == 1:
        return []
    reports = {name: page.report_on(name, comparison) for name in labels}
    said, blocks = reports[open_view].warnings, list[Block]()
    for name, report in reports.items():
        if name != open_view:
            warnings = [warning for warning in report.warnings if warning not in said]
            text = f"{report.whole_headline.rstrip('.')}. {report.standfirst}".strip()
            blocks += [Heading(labels[name], text, warnings=warnings), *report.blocks]
            blocks += limits_of(report, f"{name}-limits")
    return blocks


def _break_evens(scenario: Scenario) -> Sequence[Point]:
    """They qualify the main results, and so stay out of a tab with a report of its own."""
    points, is_main = scenario.page.offers.break_evens, _open_view(scenario) == RESULTS_TAB
    return points(scenario.parameters) if points and is_main else ()


def _summary_table(comparison: Comparison[Any]) -> Table:
    others = [other for other, _ in comparison.others()]
    compared = [Named(comparison.label, comparison.result), *others]
    return Table(
        name="summary",
        title="Summary figures",
        columns=["Figure", *(each.name for each in compared)],
        rows=[
            [metric.label, *(cell(each.result.summary[name], metric.format) for each in compared)]
            for name, metric in comparison.metrics.items()
            if any(each.result.summary[name] is not None for each in compared)
        ],
        width="full",
    )


def _own_sources(scenario: Scenario) -> dict[str, str]:
    """The values that a starting point such as a fit has put in place of the paper's."""
    if not (origin := scenario.origin):
        return {}
    preset = scenario.page.model.presets[scenario.preset].parameters
    return dict.fromkeys(origin.parameters.changes_from(preset), origin.label)


def _assumptions_table(scenario: Scenario) -> Table:
    parameters, preset = scenario.parameters, scenario.usual_parameters
    sources = _own_sources(scenario)
    settings = {name: parameters.setting(name) for name in parameters.declared()}
    return Table(
        name="assumptions",
        title="Assumptions",
        columns=["Setting", "Value", "Unit", "Preset’s value", "Source"],
        rows=[
            [
                setting.label,
                _value_cell(setting, getattr(parameters, name)),
                values.wording_of(setting).unit,
                _value_cell(setting, getattr(preset, name)),
                sources.get(name, setting.source),
            ]
            for name, setting in settings.items()
        ],
        width="full",
    )


def _value_cell(setting: Setting, value: Value) -> str | Cell:
    wording = values.wording_of(setting)
    text, held = wording.shown(value), wording.in_sheet(value)
    if held is None:
        return text
    return (
        Cell(held, text, wording.sheet_format) if isinstance(held, int | float) else date_cell(held)
    )
