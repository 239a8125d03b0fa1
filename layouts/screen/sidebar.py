"""The sidebar: what a government chooses is open, and everything else is in one fold."""

from collections.abc import Mapping, Sequence
from functools import cache

from markupsafe import Markup

from layouts.content.report import Report
from layouts.frame.scenario import AnyPage, Scenario
from layouts.frame.traits import Section
from layouts.screen.controls import controls, groups_of
from layouts.screen.markup import render

_MOST_OPEN = 4


@cache
def sections_of(page: AnyPage) -> Sequence[Section]:
    return page.sidebar or _usual_sections(page)


@cache
def assumptions_of(page: AnyPage) -> Sequence[Section]:
    """The settings that no section names, by group."""
    named = {name for section in sections_of(page) for name in section.settings}
    groups = _groups(page).items()
    left = {group: [name for name in names if name not in named] for group, names in groups}
    return [Section(group, names, folded=True) for group, names in left.items() if names]


def sidebar_parts(
    scenario: Scenario, report: Report, refusals: Mapping[str, str]
) -> dict[str, Markup]:
    page, parameters = scenario.page, scenario.parameters
    usual, remarks = scenario.usual_parameters, page.remarks.controls(parameters)
    shared = {"scenario": scenario, "report": report, "refusals": refusals}
    sections = [*sections_of(page), *assumptions_of(page)]
    parts = {"sidebar-foot": render("sidebar_foot.html", **shared, sections=sections)}
    for index, section in enumerate(sections):
        if section.presets:
            parts["presets"] = render("presets.html", **shared)
        own = render(section.template, **shared) if section.template else Markup()
        generated = controls(parameters, usual, section.settings, refusals, remarks)
        parts[f"group-{index}"] = own + generated
    return parts


def _groups(page: AnyPage) -> dict[str, list[str]]:
    on_tabs = {name for tab in page.tabs for name in tab.settings}
    groups = groups_of(page.model.defaults).items()
    kept = {group: [name for name in names if name not in on_tabs] for group, names in groups}
    return {group: names for group, names in kept.items() if names}


def _usual_sections(page: AnyPage) -> list[Section]:
    groups, declared = _groups(page), page.model.defaults.declared()
    place = groups.pop(page.locality.group, [])
    title, first = next(iter(groups.items()), ("", []))
    shown = first[:_MOST_OPEN]
    policy = [
        name for names in groups.values() for name in names if declared[name].kind == "policy"
    ]
    sections = [
        Section("Situation", place, bare=True),
        Section(title, shown, presets=len(page.model.presets) > 1),
        Section("More choices", [name for name in policy if name not in shown], folded=True),
    ]
    return [section for section in sections if section.settings]
