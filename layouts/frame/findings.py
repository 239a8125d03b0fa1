"""Asks a tool, and notes what its Finding rests on. Staleness, applying and exporting follow."""

from collections.abc import Mapping
from dataclasses import replace
from enum import Enum, auto
from typing import Any

from layouts.content.captions import Caption
from layouts.content.charts import Changes
from layouts.content.report import Block, Finding, Heading
from layouts.frame.authoring import Authored
from layouts.frame.gathering import changed_sentence
from layouts.frame.links.public import public_query
from layouts.frame.links.writing import query_of
from layouts.frame.page import Tool
from layouts.frame.scenario import RESULTS_TAB, Scenario
from layouts.frame.tabs import tabs_of
from models.core.model import Progress, no_progress
from models.core.settings import Value, link_text
from models.parameters import Parameters

_MOST_CHANGES_LISTED = 7


class Standing(Enum):
    """How a Finding stands to a later scenario. `findings.js` judges it in the same way."""

    AS_ASKED = auto()
    APPLIED = auto()
    MOVED_ON = auto()
    """Only settings that the tool chooses for itself have changed, so it still holds."""
    STALE = auto()


def ask(tool: Tool[Any], scenario: Scenario, progress: Progress = no_progress) -> Finding:
    """The tool's answer, with its inputs, its proposal and its blocks' captions filled in."""
    finding = tool.answer(scenario.question(progress))
    return replace(
        finding,
        blocks=_captioned(tool, scenario, finding),
        inputs=inputs_of(tool, scenario),
        proposes=_proposal(tool, scenario, finding.found),
    )


def caption_of(scenario: Scenario, subject: str) -> Caption:
    return Caption(
        subject=subject,
        changed=changed_sentence(scenario, _MOST_CHANGES_LISTED),
        source=scenario.source,
        notice=scenario.page.about.notice,
        caveat=scenario.caveat,
        query=public_query(scenario),
    )


def _captioned(tool: Tool[Any], scenario: Scenario, finding: Finding) -> list[Block]:
    """A search outlives the settings on screen, so none of its blocks can borrow the page's."""
    started, usual = starting_point(tool, scenario), None
    if tool.button:
        tabs = (tab.name for tab in tabs_of(scenario.page).values() if tool in tab.tools)
        on_its_tab = replace(started, tab=next(tabs, RESULTS_TAB))
        usual = caption_of(on_its_tab, f"“{tool.title}” was worked out from these settings.")
    own = {
        name: caption_of(replace(started, parameters=shown), "This shows what the search found.")
        for name, shown in finding.shows.items()
    }
    return [
        block if isinstance(block, Heading) else replace(block, caption=own.get(block.name, usual))
        for block in finding.blocks
    ]


def inputs_of(tool: Tool[Any], scenario: Scenario) -> Mapping[str, str]:
    """Everything that the tool's answer depends on, by link name."""
    question = scenario.question()
    used = tool.assumes(question) if tool.assumes else question.parameters
    inputs: dict[str, Value] = {
        name: value
        for name, value in used.values().items()
        if name not in tool.varies and name not in tool.ignores
    }
    inputs |= {name: getattr(tool.options_in_use(question), name) for name in tool.options}
    if tool.ranges:
        for name, (low, high) in question.ranges.items():
            inputs |= {f"{name}_low": low, f"{name}_high": high}
    if tool.picks_figure:
        inputs["figure"] = question.figure
    if tool.uses_pins:
        inputs |= {f"pin {name}": query_of(pin.values()) for name, pin in question.pins.items()}
    return {name: link_text(value) for name, value in sorted(inputs.items())}


def _proposal(tool: Tool[Any], scenario: Scenario, found: Parameters | None) -> Changes:
    """What was found, and nothing else.

    A value that the tool chose or assumed counts even if the reader had it too, since they may
    have left it by the time that they apply this.
    """
    if found is None:
        return {}
    idle = found.inactive()
    chosen = {name: value for name, value in choices_of(tool, found).items() if name not in idle}
    assumed = {
        name: value
        for name, value in _overrides(tool, scenario).items()
        if getattr(found, name) == value
    }
    return chosen | assumed | found.changes_from(scenario.parameters)


def _overrides(tool: Tool[Any], scenario: Scenario) -> Changes:
    """What the tool assumes in place of the preset's values."""
    preset = scenario.preset_parameters
    if tool.assumes is None:
        return {}
    untouched = replace(scenario, parameters=preset, stated=frozenset())
    overrides: Changes = tool.assumes(untouched.question()).changes_from(preset)
    return overrides


def starting_point(tool: Tool[Any], scenario: Scenario) -> Scenario:
    """The scenario without what the tool is never given. Its query is `searched_from`."""
    page = scenario.page
    options = {name: scenario.options.stated()[name] for name in tool.options}
    return replace(
        scenario,
        options=page.options.with_changes(**options),
        ranges=scenario.ranges if tool.ranges else {},
        figure=scenario.figure if tool.picks_figure else "",
        pins=scenario.pins if tool.uses_pins else (),
        baseline="",
        tab=RESULTS_TAB,
        authored=Authored(),
    )


def choices_of(tool: Tool[Any], parameters: Parameters) -> Changes:
    """The values of the settings that the tool chooses for itself."""
    stated = parameters.stated()
    return {name: stated[name] for name in tool.varies}


def standing_of(finding: Finding, tool: Tool[Any], started: Scenario, now: Scenario) -> Standing:
    if finding.inputs != inputs_of(tool, now):
        return Standing.STALE
    held = now.parameters.stated()
    if finding.proposes and all(held[name] == value for name, value in finding.proposes.items()):
        return Standing.APPLIED
    if choices_of(tool, started.parameters) == choices_of(tool, now.parameters):
        return Standing.AS_ASKED
    return Standing.MOVED_ON


STALE_NOTE = (
    "Stale: the settings have changed since this was worked out. Run it again to update it."
)
_YOURS = "Where it says “yours”, it means the settings that it started from."
APPLIED_NOTE = f"You are now using what this search found. {_YOURS}"
MOVED_ON_NOTE = (
    "You have since changed settings that this search chooses for itself, so it still holds. "
    + _YOURS
)
