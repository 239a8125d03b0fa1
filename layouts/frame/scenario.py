"""Everything that a link holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from layouts.frame.authoring import Authored
from layouts.frame.links.format_1 import Format1
from layouts.frame.page import Page, Question
from layouts.frame.traits import Origin
from models.analysis.contrast import Contrast, with_policy_of
from models.analysis.sensitivity import Range
from models.core.model import Progress, no_progress
from models.parameters import Parameters

RESULTS_TAB = "results"
MOST_PINS = 5
LONGEST_PIN_NAME = 80

AnyPage = Page[Any, Any]
Pages = Mapping[str, AnyPage]
"""The pages that the app serves, by path."""


@dataclass(frozen=True)
class Pin:
    name: str
    preset: str
    parameters: Parameters


@dataclass(frozen=True, kw_only=True)
class Scenario:
    page: AnyPage
    preset: str
    parameters: Parameters
    options: Parameters
    stated: frozenset[str] = frozenset()
    ranges: Mapping[str, Range] = field(default_factory=dict)
    tab: str = RESULTS_TAB
    figure: str = ""
    pins: tuple[Pin, ...] = ()
    baseline: str = ""
    """The name of the pin to compare against, or nothing for the preset."""
    authored: Authored = field(default_factory=Authored)
    format_1: Format1 | None = field(default=None, compare=False)

    @property
    def origin(self) -> Origin | None:
        return self.page.remarks.origin(self.parameters)

    @property
    def source(self) -> str:
        source, origin = self.page.about.source, self.origin
        return f"{source}, {origin.credit}" if origin else source

    @property
    def caveat(self) -> str:
        caveat, origin = self.page.about.caveat, self.origin
        return f"{caveat} {origin.caution}".strip() if origin else caveat

    @property
    def preset_parameters(self) -> Parameters:
        """What the scenario started from."""
        if origin := self.origin:
            return origin.parameters
        return self._preset_called(self.preset)

    def _preset_called(self, name: str) -> Parameters:
        suited, preset = self.page.policies.suited, self.page.model.presets[name]
        parameters: Parameters = suited(name, self.parameters) if suited else preset.parameters
        return parameters

    @property
    def preset_label(self) -> str:
        origin = self.origin
        return origin.label if origin else self.page.model.presets[self.preset].label

    @property
    def name(self) -> str:
        label = self.preset_label
        contrast = Contrast(self.parameters, self.preset_parameters)
        edited = contrast.policy if self.page.policies.one_world else contrast.changes
        return f"{label} (edited)" if edited else label

    @property
    def usual_parameters(self) -> Parameters:
        """The preset's, for the country or the like that the page's locality has chosen."""
        declared = self.parameters.declared().items()
        chosen = [name for name, setting in declared if setting.group == self.page.locality.group]
        changes = self.parameters.changes_from(self.preset_parameters) if chosen else {}
        own = {name: changes[name] for name in chosen if name in changes}
        return self.preset_parameters.with_changes(**own) if own else self.preset_parameters

    def run(self, parameters: Parameters) -> Any:
        """The model's result for these settings, or for a baseline's or a pin's."""
        result = self.page.model.run(parameters)
        return self.page.policies.narrow(result, self.parameters, self.options)

    def with_preset(self, name: str) -> "Scenario":
        """As choosing it does. Only a page with one world keeps the reader's assumptions."""
        parameters = self._preset_called(name)
        if self.page.policies.one_world:
            parameters = with_policy_of(self.parameters, parameters)
        return replace(self, preset=name, parameters=parameters, stated=frozenset())

    def question(self, progress: Progress = no_progress) -> Question[Any]:
        return Question(
            parameters=self.parameters,
            options=self.options,
            stated=self.stated,
            ranges=self.ranges,
            figure=self.figure or next(iter(self.page.metrics)),
            pins={pin.name: pin.parameters for pin in self.pins},
            progress=progress,
        )
