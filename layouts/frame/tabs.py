"""A page's tabs: its own, and those that the frame gives it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from layouts.content.report import Block, Finding, Heading, Note, Point
from layouts.frame.checks import checks_tool
from layouts.frame.page import HOW_SURE, METHOD, Page, Question, Tab, Tool
from layouts.frame.scenario import RESULTS_TAB
from layouts.frame.tornado import tornado_tool

EXPLANATION_TAB = "how-it-works"
BREAK_EVENS = "break-evens"


@cache
def tabs_of(page: Page[Any, Any]) -> Mapping[str, Tab[Any]]:
    offers = page.offers
    tabs: list[Tab[Any]] = [Tab(RESULTS_TAB, "Results", ()), *page.tabs]
    if offers.tornado:
        tabs.append(_alone(tornado_tool(page), HOW_SURE))
    if offers.break_evens:
        tabs.append(_alone(_break_even_tool(offers.break_evens), HOW_SURE))
    if offers.checks:
        tabs.append(_alone(checks_tool(page.model.published, page.about.is_paper), METHOD))
    tabs.append(Tab(EXPLANATION_TAB, "How it works", (), under=METHOD))
    return {tab.name: tab for tab in tabs}


@cache
def tab_row(page: Page[Any, Any]) -> Mapping[str, Sequence[Tab[Any]]]:
    """The tabs by their place in the row. A place opens on the first of them."""
    row: dict[str, list[Tab[Any]]] = {}
    for tab in sorted(tabs_of(page).values(), key=lambda tab: tab.name != EXPLANATION_TAB):
        row.setdefault(tab.under or tab.label, []).append(tab)
    return dict(sorted(row.items(), key=lambda place: (place[0] == METHOD, place[0] == HOW_SURE)))


def views_with(page: Page[Any, Any], open_tab: str) -> Mapping[str, str]:
    """The tabs whose reports an export gives while one is open, as labels by name."""
    if (tab := tabs_of(page)[open_tab]).apart:
        return {tab.name: tab.label}
    shared = [tab for tab in page.tabs if tab.report and not tab.apart]
    return {RESULTS_TAB: "Results"} | {tab.name: tab.label for tab in shared}


def tools_of(page: Page[Any, Any]) -> Mapping[str, Tool[Any]]:
    return {tool.name: tool for tab in tabs_of(page).values() for tool in tab.tools}


def as_section(tool: Tool[Any], finding: Finding) -> list[Block]:
    """A tool's answer as part of an export, with names that cannot clash with the page's own."""
    return [
        Heading(tool.title, finding.headline, tool.name, finding.warnings),
        *(
            block
            if isinstance(block, Heading)
            else replace(block, name=f"{tool.name}-{block.name}")
            for block in finding.blocks
        ),
    ]


def _alone(tool: Tool[Any], under: str) -> Tab[Any]:
    return Tab(tool.name, tool.title, [tool], under=under)


def _break_even_tool(break_evens: Callable[[Any], Sequence[Point]]) -> Tool[Any]:
    def answer(question: Question[Any]) -> Finding:
        points = break_evens(question.parameters)
        note = Note(name="break-evens", title="Break-even points", points=points, width="full")
        return Finding(headline="", blocks=[note], data={"break_evens": [p.text for p in points]})

    return Tool(
        name=BREAK_EVENS,
        title="What would change this",
        intro="Each point moves only what it names, and leaves the rest as you have it.",
        answer=answer,
    )
