"""Writes a Scenario as the shortest link that opens it."""

from collections.abc import Mapping
from functools import lru_cache
from urllib.parse import quote

from layouts.frame.authoring import SEARCH_NAMES, Searches, mark_of_settings
from layouts.frame.scenario import RESULTS_TAB, AnyPage, Pin, Scenario
from models.core.settings import Value, link_text
from models.parameters import Parameters

LINK_FORMAT = "2"


def query_of(values: Mapping[str, Value]) -> str:
    return "&".join(map(_pair, values, values.values()))


@lru_cache(maxsize=512, typed=True)
def _pair(name: str, value: Value) -> str:
    """A slider move writes hundreds of these, and changes few."""
    return f"{quote(name, safe='')}={quote(link_text(value), safe='')}"


def settings_query(page: AnyPage, preset: str, parameters: Parameters) -> str:
    """A preset and what differs from it."""
    changes = parameters.changes_from(page.model.presets[preset].parameters)
    return query_of({"preset": preset, **changes})


def settings_link(scenario: Scenario) -> str:
    """A whole query for the settings alone."""
    return f"v={LINK_FORMAT}&{settings_query(scenario.page, scenario.preset, scenario.parameters)}"


def address_of(path: str, preset: str, changes: Mapping[str, Value]) -> str:
    """A link to another page, relative to the app's root."""
    return f"{path}?{query_of({'v': LINK_FORMAT, 'preset': preset, **changes})}"


def write_link(scenario: Scenario) -> str:
    view = scenario.options.changes_from(scenario.page.options)
    for name, ends in scenario.ranges.items():
        named = zip((f"{name}_low", f"{name}_high"), ends, strict=True)
        view |= {key: end for key, end in named if end is not None}
    chosen = {"figure": scenario.figure, "baseline": scenario.baseline, "tab": scenario.tab}
    view |= {key: text for key, text in chosen.items() if text}
    if scenario.tab == RESULTS_TAB:
        del view["tab"]
    view |= scenario.authored.link_values()
    parts = [
        settings_link(scenario),
        *(query_of({"pin": _pin_query(scenario, pin)}) for pin in scenario.pins),
        query_of(view),
    ]
    return "&".join(filter(None, parts)) + searches_query(scenario.authored.searches)


def searches_query(searches: Searches) -> str:
    """To follow a query, and so with an & in front."""
    return "".join(f"&{query_of(dict(zip(SEARCH_NAMES, each, strict=True)))}" for each in searches)


def pinned_query(scenario: Scenario, pin: Pin) -> str:
    return settings_query(scenario.page, pin.preset, pin.parameters)


def origin_query(scenario: Scenario) -> str:
    return settings_query(scenario.page, scenario.preset, scenario.preset_parameters)


def settings_mark(scenario: Scenario) -> str:
    """Released links hold this digest, so a change to what goes into it flags their words."""
    own = settings_query(scenario.page, scenario.preset, scenario.parameters)
    against = [pinned_query(scenario, p) for p in scenario.pins if p.name == scenario.baseline]
    path = scenario.page.path
    return mark_of_settings(path, " ".join([path, own, *against]))


def _pin_query(scenario: Scenario, pin: Pin) -> str:
    return f"{query_of({'name': pin.name})}&{pinned_query(scenario, pin)}"
