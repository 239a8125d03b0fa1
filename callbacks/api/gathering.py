"""Gathers the Briefing that an address asks for, with the findings that were on screen."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

from callbacks.hosting.site import public_address
from callbacks.runners import finding_cache
from callbacks.runners.capacity import heavy_work, room_for, within_deadline
from layouts.content.briefing import Briefing
from layouts.content.report import Block, Finding
from layouts.frame.findings import (
    APPLIED_NOTE,
    MOVED_ON_NOTE,
    Standing,
    ask,
    inputs_of,
    standing_of,
)
from layouts.frame.links.reading import LONGEST_QUERY, read_link
from layouts.frame.links.writing import searches_query, write_link
from layouts.frame.page import Tool
from layouts.frame.scenario import AnyPage, Scenario
from layouts.frame.tabs import BREAK_EVENS, as_section, tabs_of, tools_of
from layouts.frame.written_for import figures_mark, with_figures_marked
from layouts.gathering import briefing_of
from models.core.model import Progress
from models.parameters import ParameterError

_CAUTIONS = {
    Standing.APPLIED: [APPLIED_NOTE],
    Standing.MOVED_ON: [MOVED_ON_NOTE],
    Standing.STALE: ["This search was run on other settings than the rest of this briefing."],
}
_NO_ROOM = "The link has no room for the search, so it opens these settings without it."


@dataclass(frozen=True)
class _Search:
    tool: Tool[Any]
    started: Scenario
    searched_from: str


def briefing_at(
    page: AnyPage, query: str, *, with_tools: bool, ignoring: Collection[str] = ()
) -> Briefing:
    """`with_tools` adds what the open tab's tools found, and any findings that the author chose.

    `ignoring` names the route's arguments.
    """
    scenario = read_link(page, query, ignoring)
    searches = _searches_named(scenario)
    shown = _tools_shown(scenario) if with_tools else []
    # A search that is not shown matters only if it may have chosen the policy.
    needed = [each for each in searches if each.tool in shown or each.searched_from]
    findings = _findings(needed, progress := within_deadline())
    standings = {
        each.tool.name: standing_of(findings[each.tool.name], each.tool, each.started, scenario)
        for each in needed
    }
    with room_for(scenario):
        analyses: list[Block] = []
        for tool in shown:
            if tool.button and tool.name in findings:
                finding, cautions = findings[tool.name], _CAUTIONS.get(standings[tool.name], [])
                analyses += as_section(
                    tool, replace(finding, warnings=[*cautions, *finding.warnings])
                )
            # Every export has the break-even points already.
            elif not tool.button and tool.name != BREAK_EVENS:
                analyses += as_section(tool, _answer(tool, scenario, progress))
        scenario = with_figures_marked(scenario)
        linked = _as_linked(scenario)
        briefing = briefing_of(scenario, public_address(page.path, write_link(linked)), analyses)
    return replace(
        briefing,
        link_note="" if linked is scenario else _NO_ROOM,
        origin=" ".join(
            _origin(each.tool)
            for each in needed
            if standings[each.tool.name] is Standing.APPLIED
            and each.started.parameters != scenario.parameters
        ),
        searches=searches_query(tuple((each.tool.name, each.searched_from) for each in searches)),
        words=scenario.authored.words([figures_mark(scenario)]),
        show=scenario.authored.show,
    )


def _as_linked(scenario: Scenario) -> Scenario:
    """With its searches, unless they would make the link too long for the page to open."""
    if len(write_link(scenario)) <= LONGEST_QUERY or not scenario.authored.searches:
        return scenario
    return replace(scenario, authored=replace(scenario.authored, searches=()))


def _tools_shown(scenario: Scenario) -> list[Tool[Any]]:
    on_tab, chosen = tabs_of(scenario.page)[scenario.tab].tools, scenario.authored.show or ()
    tools = tools_of(scenario.page).values()
    return [tool for tool in tools if tool in on_tab or tool.name in chosen]


def _searches_named(scenario: Scenario) -> list[_Search]:
    tools, on_tab = tools_of(scenario.page), tabs_of(scenario.page)[scenario.tab].tools
    searches = []
    for name, start in scenario.authored.searches:
        if not (start or tools[name] in on_tab):
            message = f"with must name a search on the open tab, not “{name[:40]}”."
            raise ParameterError("with", message)
        if tools[name].button:
            started = read_link(scenario.page, start) if start else scenario
            searches.append(_Search(tools[name], started, start))
    return searches


def _findings(searches: Sequence[_Search], progress: Progress) -> dict[str, Finding]:
    """What each search found. Only one that has left the cache takes a place under the cap."""
    findings = {}
    for search in searches:
        finding = finding_cache.kept(search.tool, search.started)
        if finding is None:
            with heavy_work():
                finding = _answer(search.tool, search.started, progress)
            finding_cache.keep(search.tool, search.started, finding)
        findings[search.tool.name] = finding
    return findings


def _answer(tool: Tool[Any], scenario: Scenario, progress: Progress) -> Finding:
    """A tool that has no answer says why, and does not stop the export."""
    try:
        return ask(tool, scenario, progress)
    except ParameterError as error:
        return Finding(headline=error.message, inputs=inputs_of(tool, scenario))


def _origin(tool: Tool[Any]) -> str:
    return (
        f"A search (“{tool.title}”) produced this policy. It is tuned to these assumptions, "
        "and may do badly under others."
    )
