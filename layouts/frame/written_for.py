"""Ties an author's words to the figures that they were written for.

Reading a link runs no model, so new words are first marked with their settings. Whatever then shows
them swaps that mark for one of the figures, provided that the settings are still the same.
"""

from dataclasses import replace
from datetime import date

from layouts.content.tables import Cell
from layouts.frame.authoring import mark_of
from layouts.frame.comparing import compare
from layouts.frame.links.writing import settings_mark
from layouts.frame.scenario import Scenario


def figures_mark(scenario: Scenario) -> str:
    """A digest of the summary, key figures and tables. No tab or further pin changes it."""
    page, baseline = scenario.page, [pin for pin in scenario.pins if pin.name == scenario.baseline]
    comparison = compare(replace(scenario, pins=tuple(baseline)))
    figures: list[float | date | None] = []
    as_pinned = [page.model.run(pin.parameters) for pin in baseline]
    for result in (comparison.result, comparison.baseline.result, *as_pinned):
        figures += [value for _, value in sorted(result.summary.items())]
    for view in [page.report, *(tab.report for tab in page.tabs if tab.report)]:
        report = view(comparison)
        entries = [entry for table in report.tables for row in table.rows for entry in row]
        figures += [key.value for key in report.key_figures]
        figures += [entry.value for entry in entries if isinstance(entry, Cell)]
    return mark_of(" ".join([page.path, *map(_rounded, figures)]))


def _rounded(figure: float | date | None) -> str:
    """Machines differ in a figure's last digits, and in the sign of a zero."""
    if figure is None or isinstance(figure, date):
        return str(figure)
    return f"{round(figure, 6) + 0.0:.5g}"


def with_figures_marked(scenario: Scenario) -> Scenario:
    """Call this before showing an author's words, or handing out a link that holds them."""
    authored = scenario.authored
    if not authored.written_for or (mark := settings_mark(scenario)) not in authored.written_for:
        return scenario
    return replace(scenario, authored=authored.with_marks({mark: figures_mark(scenario)}))
