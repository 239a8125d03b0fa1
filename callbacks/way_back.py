"""Remembers the reader's own values for the settings that tools have changed."""

from urllib.parse import parse_qsl

from pydantic import BaseModel, ConfigDict, Field

from layouts.frame.links.reading import LONGEST_QUERY, Problems, with_texts
from layouts.frame.links.writing import query_of
from layouts.frame.scenario import Scenario
from models.core.settings import link_text
from models.parameters import ParameterError, Parameters


class WayBack(BaseModel):
    """The browser keeps this between requests, and it is trusted no more than a link."""

    model_config = ConfigDict(frozen=True, extra="forbid", strict=True)

    preset: str = Field("", max_length=100)
    own: str = Field("", max_length=LONGEST_QUERY)
    """The reader's values, as a query."""
    applied: str = Field("", max_length=LONGEST_QUERY)
    """The values that tools put in their place."""

    def is_open(self, scenario: Scenario) -> bool:
        return bool(self._displaced(scenario))

    def after(self, before: Scenario, proposed: Parameters) -> "WayBack":
        """The way back once a proposal is applied. It leads past any earlier ones."""
        problems: Problems = []
        own = with_texts(before.parameters, self._displaced(before), problems)
        if problems:
            # The reader's edits since do not fit with their older values, so the newer ones win.
            own = before.parameters
        applied = proposed.stated()
        differing = {name: value for name, value in own.stated().items() if value != applied[name]}
        return WayBack(
            preset=before.preset,
            own=query_of(differing),
            applied=query_of({name: applied[name] for name in differing}),
        )

    def taken(self, scenario: Scenario) -> Parameters:
        """The scenario's parameters with the reader's own values back."""
        if not self.is_open(scenario):
            raise ParameterError("", "These are your own settings already.")
        problems: Problems = []
        parameters = with_texts(scenario.parameters, _texts(self.own), problems)
        if problems:
            raise problems[0]
        return parameters

    def _displaced(self, scenario: Scenario) -> dict[str, str]:
        """The reader's own value of each setting that still holds a tool's."""
        if scenario.preset != self.preset:
            return {}
        held, applied = scenario.parameters.stated(), _texts(self.applied)
        return {
            name: text
            for name, text in _texts(self.own).items()
            if name in held and link_text(held[name]) == applied.get(name)
        }


def _texts(query: str) -> dict[str, str]:
    return dict(parse_qsl(query, keep_blank_values=True))
