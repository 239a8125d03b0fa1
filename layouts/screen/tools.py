"""A tool's section of a tab, and its Finding, as markup and figures."""

from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from layouts.content.report import Finding
from layouts.frame.findings import (
    APPLIED_NOTE,
    MOVED_ON_NOTE,
    STALE_NOTE,
    ask,
    choices_of,
    inputs_of,
    starting_point,
)
from layouts.frame.links.writing import query_of, write_link
from layouts.frame.page import Tool
from layouts.frame.scenario import Scenario
from layouts.frame.tabs import tabs_of
from layouts.screen.cases import cases_view
from layouts.screen.controls import controls
from layouts.screen.markup import render
from layouts.screen.parts import View, digest, figures_of
from layouts.words import values
from models.parameters import ParameterError


def tool_section(
    scenario: Scenario, tool: Tool[Any], refusals: Mapping[str, str], figures: dict[str, Any]
) -> Markup:
    """A quick tool is answered here, and its figures are added to `figures`."""
    question, answer = scenario.question(), ""
    if not tool.button:
        try:
            found = finding_view(tool, ask(tool, scenario))
            answer = found.parts["finding"]
            figures |= found.figures
        except ParameterError as error:
            answer = render("refusal.html", message=error.message)
    return render(
        "tool.html",
        tool=tool,
        tab_label=tabs_of(scenario.page)[scenario.tab].label,
        scenario=scenario,
        figure=question.figure,
        options=controls(
            tool.options_in_use(question), scenario.page.options, tool.options, refusals
        ),
        ranges=[
            (name, scenario.parameters.setting(name), ends)
            for name, ends in (tool.ranges(question) if tool.ranges else {}).items()
        ],
        wording_of=values.wording_of,
        refusals=refusals,
        answer=answer,
        stale_note=STALE_NOTE,
        moved_on_note=MOVED_ON_NOTE,
        applied_note=APPLIED_NOTE,
    )


def finding_view(tool: Tool[Any], finding: Finding) -> View:
    scope = f"{tool.name}-"
    html = render("finding.html", tool=tool, finding=finding, scope=scope)
    return View(tool.title, {"finding": html}, figures_of(finding.blocks, scope))


def search_result(tool: Tool[Any], started: Scenario, finding: Finding) -> dict[str, Any]:
    """A finished search as the browser keeps it. See `assets/searches/findings.js`."""
    view, cases = finding_view(tool, finding), cases_view(tool, started, finding)
    return {
        "html": str(view.parts["finding"]) + str(cases.parts["cases"]),
        "figures": view.figures | cases.figures,
        "inputs": digest(query_of(finding.inputs)),
        "choices": query_of(choices_of(tool, started.parameters)),
        "proposes": query_of(finding.proposes),
        "searchedFrom": write_link(starting_point(tool, started)),
    }


def search_basis(scenario: Scenario) -> dict[str, Any]:
    """What the browser holds each search's result against, whichever tab is open."""
    searches = [t for tab in tabs_of(scenario.page).values() for t in tab.tools if t.button]
    return {
        "inputs": {tool.name: digest(query_of(inputs_of(tool, scenario))) for tool in searches},
        "settings": query_of(scenario.parameters.stated()),
    }
