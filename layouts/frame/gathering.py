"""Runs a scenario with its baseline and pins, and gathers the Report."""

from dataclasses import replace
from importlib.metadata import version

from layouts.content.effect_sentences import assumptions_sentence
from layouts.content.report import Report
from layouts.frame.comparing import compare, pin_warnings, pins_of
from layouts.frame.scenario import Scenario
from layouts.words import values

VERSION = version("lockdown-lab")


def report_of(scenario: Scenario) -> Report:
    """The page's own report, with what the frame says of assumptions and pins."""
    comparison = compare(scenario)
    report = _with_small_print(scenario.page.report_on(scenario.tab, comparison), scenario)
    # A tab's own settings choose what it shows, and its headline says what they do.
    views = {name for tab in scenario.page.tabs for name in tab.settings}
    effects = comparison.effects if scenario.page.remarks.on_assumptions else None
    if effects and not views.issuperset(effects.contrast.assumptions):
        aside = assumptions_sentence(effects, comparison.baseline.name)
        report = replace(report, aside=f"{report.aside} {aside}".strip())
    if scenario.format_1 and (moved := scenario.format_1.warning(scenario.page.path)):
        report = replace(report, warnings=[moved, *report.warnings])
    if not scenario.pins:
        return report
    figures = [key.name for key in report.key_figures if key.name in comparison.metrics]
    return replace(
        report,
        pins=pins_of(scenario, figures or [next(iter(comparison.metrics))]),
        warnings=[*report.warnings, *pin_warnings(scenario)],
    )


def _with_small_print(report: Report, scenario: Scenario) -> Report:
    """A report with no caveat of its own shows the page's standing one."""
    if not report.caveat:
        return replace(report, caveat=scenario.caveat)
    about, origin = scenario.page.about, scenario.origin
    sentences = [report.caveat, origin.caution if origin else "", about.disclaimer]
    caveat = " ".join(filter(None, sentences))
    return replace(report, caveat=caveat, limits=[*report.limits, about.caveat])


def changed_sentence(scenario: Scenario, most: int | None = None) -> str:
    if (origin := scenario.origin) and origin.is_whole:
        return ""
    label = scenario.preset_label
    changes = values.differences(scenario.parameters, scenario.preset_parameters)
    if not changes:
        return f"These are the settings of “{label}”."
    if most and len(changes) > most + 1:
        changes = [*changes[:most], f"and {len(changes) - most} more"]
    return f"Changed from “{label}”. {'; '.join(changes)}."
