"""The searches that a page's own link names, so that a briefing reopens with what they found."""

from dataclasses import replace

from layouts.frame.findings import inputs_of, starting_point
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import write_link
from layouts.frame.scenario import Scenario
from layouts.frame.tabs import tools_of


def without_stale_searches(scenario: Scenario) -> Scenario:
    """Each search that is left also says where it started, so that it outlasts the next edit."""
    if not scenario.authored.searches:
        return scenario
    tools, kept = tools_of(scenario.page), []
    for name, searched_from in scenario.authored.searches:
        tool = tools[name]
        started = read_link(scenario.page, searched_from) if searched_from else scenario
        if tool.button and inputs_of(tool, started) == inputs_of(tool, scenario):
            kept.append((name, write_link(starting_point(tool, started))))
    return replace(scenario, authored=replace(scenario.authored, searches=tuple(kept)))
