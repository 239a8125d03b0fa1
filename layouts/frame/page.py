"""What a page declares. The frame, routes and exports are all built from this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic

from layouts.content.comparison import Comparison
from layouts.content.metrics import Metrics
from layouts.content.report import Finding, Report
from layouts.frame.traits import About, Locality, Offers, Policies, Remarks, Section
from models.core.model import Model, P, Progress, R, no_progress
from models.parameters import Parameters

HOW_SURE = "How sure?"
METHOD = "Method"


@dataclass(frozen=True, kw_only=True)
class Question(Generic[P]):
    """All that a decision tool is given. It all comes from the link."""

    parameters: P
    options: Any = field(default_factory=Parameters)
    """An instance of the page's `options`."""
    stated: frozenset[str] = frozenset()
    """The names that the link itself sets."""
    ranges: Mapping[str, tuple[Any | None, Any | None]] = field(default_factory=dict)
    """The link's `NAME_low` and `NAME_high`, either of which may be None."""
    figure: str = ""
    pins: Mapping[str, P] = field(default_factory=dict)
    """By name. A tool that reads these must say so in `uses_pins`."""
    progress: Progress = no_progress


@dataclass(frozen=True, kw_only=True)
class Tool(Generic[P]):
    """One analysis, shown on a tab and served at `/api/PAGE/NAME.json`."""

    name: str
    title: str
    intro: str
    answer: Callable[[Question[P]], Finding]
    """May raise ParameterError, which the reader sees as a sentence."""
    button: str = ""
    """Set for work over about a second, which then runs as a job when the button is pressed."""
    apply_text: str = "Use these settings"
    options: Sequence[str] = ()
    """Which of the page's options to show as controls."""
    options_in_use: Callable[[Question[P]], Parameters] = lambda question: question.options
    """For a tool with an option whose `auto` follows the scenario."""
    ranges: Callable[[Question[P]], Mapping[str, tuple[Any, Any]]] | None = None
    """The low and high values in use, for a tool that lets the reader edit them."""
    picks_figure: bool = False
    uses_pins: bool = False
    varies: Sequence[str] = ()
    """The settings that it chooses itself. Applying sets them all, and none makes it stale."""
    ignores: Sequence[str] = ()
    """The other settings that its answer does not depend on."""
    assumes: Callable[[Question[P]], P] | None = None
    """The parameters that it runs on, if it overrides some of the reader's."""


@dataclass(frozen=True)
class Tab(Generic[P]):
    name: str
    label: str
    tools: Sequence[Tool[P]]
    report: Callable[[Comparison[Any]], Report] | None = None
    """For a further view of the results. While it is open, screen and exports give this report."""
    settings: Sequence[str] = ()
    """Parameters that change only this tab, and so have their controls on it."""
    under: str = ""
    """Tabs with the same words here share one place in the row, and open in a row beneath it."""
    apart: bool = False
    """Whether its report is for another reader, and so shares no export with the other tabs."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Page(Generic[P, R]):
    path: str
    title: str
    about: About
    model: Model[P, R]
    metrics: Metrics
    """One for each entry of the summary. The first is the one analysed by default."""
    report: Callable[[Comparison[R]], Report]
    tabs: Sequence[Tab[P]] = ()
    """The page's own. The frame adds the results, those that it `offers`, and "How it works"."""
    sidebar: Sequence[Section] = ()
    """Without one, the presets and the first few settings of policy are open."""
    options: Parameters = field(default_factory=Parameters)
    """The tools' settings at their defaults. They travel in the link but not into the model."""
    offers: Offers[P, R] = field(default_factory=Offers)
    policies: Policies = field(default_factory=Policies)
    locality: Locality[P] = field(default_factory=Locality)
    remarks: Remarks[P, R] = field(default_factory=Remarks)

    def metrics_of(self, parameters: P) -> Metrics:
        return self.locality.metrics(parameters) if self.locality.metrics else self.metrics

    def report_on(self, tab: str, comparison: Comparison[R]) -> Report:
        """The report that stands while a tab is open."""
        own = next((each.report for each in self.tabs if each.name == tab), None)
        report = (own or self.report)(comparison)
        later = self.remarks.hindsight(comparison.result) if self.remarks.hindsight else ""
        figures = [
            replace(key, note=f"{key.note}\n{later}".strip()) if key.name == "deaths" else key
            for key in report.key_figures
        ]
        return replace(report, key_figures=figures)
