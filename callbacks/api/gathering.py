"""Gathers the Briefing that an address asks for, with the findings that were on screen."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import parse_qs, quote, urlencode

from callbacks.hosting.site import public_address
from callbacks.runners import shelf
from callbacks.runners.capacity import heavy_work, room_for, within_deadline
from layouts.content.briefing import Briefing
from layouts.content.report import Block, Finding
from layouts.frame.findings import MOVED_ON_NOTE, Standing, ask, inputs_of, standing_of
from layouts.frame.gathering import briefing_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import figures_mark, write_link
from layouts.frame.page import Tool
from layouts.frame.scenario import AnyPage, Scenario
from layouts.frame.tabs import BREAK_EVENS, as_section, tabs_of, tools_of
from models.core.model import Progress
from models.parameters import ParameterError

SEARCH_NAMES = ("with", "searched_from")

_CAUTIONS = {
    Standing.MOVED_ON: [MOVED_ON_NOTE],
    Standing.STALE: ["This search was run on other settings than the rest of this briefing."],
}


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
    scenario = read_link(page, query, [*ignoring, *SEARCH_NAMES])
    searches = _searches_named(scenario, query)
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
        briefing = briefing_of(scenario, public_address(page.path, write_link(scenario)), analyses)
    return replace(
        briefing,
        origin=" ".join(
            _origin(each.tool)
            for each in needed
            if standings[each.tool.name] is Standing.APPLIED
            and each.started.parameters != scenario.parameters
        ),
        searches="".join(map(_as_arguments, searches)),
        words=scenario.authored.words([figures_mark(scenario)]),
        show=scenario.authored.show,
    )


def _tools_shown(scenario: Scenario) -> list[Tool[Any]]:
    on_tab, chosen = tabs_of(scenario.page)[scenario.tab].tools, scenario.authored.show or ()
    tools = tools_of(scenario.page).values()
    return [tool for tool in tools if tool in on_tab or tool.name in chosen]


def _searches_named(scenario: Scenario, query: str) -> list[_Search]:
    """Each `with`, beside its `searched_from`. One `searched_from` serves them all."""
    given = parse_qs(query, keep_blank_values=True)
    names, starts = (given.get(name, []) for name in SEARCH_NAMES)
    if len(starts) > len(names) or 1 < len(starts) < len(names):
        message = "Give searched_from once for each search that with names, or once for them all."
        raise ParameterError("searched_from", message)
    if len(starts) < len(names):
        starts = (starts or [""]) * len(names)
    tools, on_tab = tools_of(scenario.page), tabs_of(scenario.page)[scenario.tab].tools
    searches = {}
    for name, start in zip(names, starts, strict=True):
        tool = tools.get(name)
        if tool is None or not (start or tool in on_tab):
            message = f"with must name a search on the open tab, not “{name[:40]}”."
            raise ParameterError("with", message)
        if tool.button:
            searches[name] = _Search(tool, _started_at(scenario, start), start)
    return list(searches.values())


def _started_at(scenario: Scenario, searched_from: str) -> Scenario:
    try:
        return read_link(scenario.page, searched_from) if searched_from else scenario
    except ParameterError as error:
        raise ParameterError("searched_from", f"In searched_from: {error.message}") from None


def _findings(searches: Sequence[_Search], progress: Progress) -> dict[str, Finding]:
    """What each search found. Only one that has left the shelf takes a place under the cap."""
    findings = {}
    for search in searches:
        finding = shelf.kept(search.tool, search.started)
        if finding is None:
            with heavy_work():
                finding = _answer(search.tool, search.started, progress)
            shelf.keep(search.tool, search.started, finding)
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


def _as_arguments(search: _Search) -> str:
    values = [search.tool.name, search.searched_from]
    return "&" + urlencode(dict(zip(SEARCH_NAMES, values, strict=True)), quote_via=quote)
