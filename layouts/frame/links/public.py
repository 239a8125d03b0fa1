"""What a link may hold once it leaves its author's hands unread.

The address bar, a save and a copied link hold the whole scenario. Every other link is written here,
so this is the one place to leave out anything private. A reader's own counts may be unpublished:

- a preview says nothing of them, nor of anything worked out from them;
- a chart of them cannot be embedded;
- a file or a picture of them has no link, unless the reader has ticked `link_in_files`.
"""

from dataclasses import replace
from typing import Annotated

from layouts.frame.authoring import Authored
from layouts.frame.links.writing import write_link
from layouts.frame.scenario import Scenario
from models.core.settings import NONE, Switch, Value
from models.exercise.kinds import Reasons
from models.exercise.teams import Teams
from models.outbreak.kinds import Counts
from models.parameters import ParameterError, Parameters
from models.plan.kinds import OptionalCount

NO_EMBEDDING = "A chart of your own counts cannot be embedded, as the other site would get them."


class Sharing(Parameters):
    """The options of a page that takes a reader's own counts."""

    link_in_files: Annotated[
        bool,
        Switch(
            label="Put the link in files and pictures",
            help="The link holds all your counts, so whoever gets the file could then read them.",
            group="Sharing",
            source="Your choice",
        ),
    ] = False


def own_counts(scenario: Scenario) -> set[Value]:
    """Each series, in the scenario or a pin, that is no preset's."""
    presets = [preset.parameters for preset in scenario.page.model.presets.values()]
    return _held(Counts, _every_setting(scenario)) - _held(Counts, presets)


def is_withheld(scenario: Scenario) -> bool:
    """Whether files and pictures must go without the link."""
    options = scenario.options
    return bool(own_counts(scenario)) and not (
        isinstance(options, Sharing) and options.link_in_files
    )


def public_query(scenario: Scenario) -> str:
    """For a picture or a data file, which shows its pins by name. Empty if it is withheld."""
    return "" if is_withheld(scenario) else write_link(_public(scenario))


def embedded_query(scenario: Scenario) -> str:
    """Raises ParameterError if the scenario may not be shown on another site."""
    if own_counts(scenario):
        raise ParameterError("counts", NO_EMBEDDING)
    return public_query(scenario)


def as_previewed(scenario: Scenario) -> Scenario | None:
    """For the tags that other sites read when a link is pasted. Pins go by number there."""
    # A plan for an outbreak under way holds one week's count.
    if own_counts(scenario) or _held(OptionalCount, _every_setting(scenario)) - {NONE}:
        return None
    numbered = {pin.name: f"Pin {number}" for number, pin in enumerate(scenario.pins, 1)}
    return replace(
        _without(Teams, _public(scenario)),
        pins=tuple(replace(pin, name=numbered[pin.name]) for pin in scenario.pins),
        baseline=numbered.get(scenario.baseline, ""),
    )


def asking_again(before: Scenario, after: Scenario) -> Scenario:
    """A tick was for the counts that were there at the time, so new ones clear it."""
    if isinstance(after.options, Sharing) and not own_counts(after) <= own_counts(before):
        return replace(after, options=after.options.with_changes(link_in_files=False))
    return after


def _every_setting(scenario: Scenario) -> list[Parameters]:
    return [scenario.parameters, *(pin.parameters for pin in scenario.pins)]


def _held(kind: type[Counts | OptionalCount], scenarios: list[Parameters]) -> set[Value]:
    names = scenarios[0].declared_as(kind)
    return {getattr(each, name) for each in scenarios for name in names}


def _public(scenario: Scenario) -> Scenario:
    return _without(Reasons, replace(scenario, authored=Authored()))


def _without(kind: type[Reasons | Teams], scenario: Scenario) -> Scenario:
    """An exercise holds its players' own words: their reasons, and their teams' names."""
    blank = dict.fromkeys(scenario.parameters.declared_as(kind), "")
    return (
        replace(scenario, parameters=scenario.parameters.with_only(**blank)) if blank else scenario
    )
