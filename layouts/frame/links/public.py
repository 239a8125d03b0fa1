"""What a link may hold once it leaves its author's hands unread.

The address bar, a save, a copied link and a briefing hold the whole scenario. Every other link is
written here, so this is the one place to leave out anything private.
"""

from dataclasses import replace

from layouts.frame.authoring import Authored
from layouts.frame.links.writing import write_link
from layouts.frame.scenario import Scenario


def public_query(scenario: Scenario) -> str:
    """For an embedded chart, a picture or a data file. Each shows its pins by name."""
    return write_link(_public(scenario))


def as_previewed(scenario: Scenario) -> Scenario:
    """For the tags that other sites read when a link is pasted. Pins go by number there."""
    numbered = {pin.name: f"Pin {number}" for number, pin in enumerate(scenario.pins, 1)}
    return replace(
        _public(scenario),
        pins=tuple(replace(pin, name=numbered[pin.name]) for pin in scenario.pins),
        baseline=numbered.get(scenario.baseline, ""),
    )


def _public(scenario: Scenario) -> Scenario:
    return replace(scenario, authored=Authored())
