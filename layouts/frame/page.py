"""What a paper's layout declares. The frame, routes and exports are all built from this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Generic, Literal

from layouts.content.charts import Chart
from layouts.content.comparison import Comparison, Metric
from layouts.content.report import Block, Finding, Point, Report
from layouts.words.changes import Phrase
from models.core.model import Model, P, Progress, R, no_progress
from models.core.settings import Value
from models.parameters import Parameters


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
    applies_itself: bool = False
    """Whether a finished job moves the sliders to what it found."""
    options: Sequence[str] = ()
    """Which of the page's options to show as controls."""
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
    route_options: Mapping[str, Value] = field(default_factory=dict)
    """Options whose default on its route differs from the one on screen."""


@dataclass(frozen=True)
class Tab(Generic[P]):
    name: str
    label: str
    tools: Sequence[Tool[P]]
    template: str = ""
    """Extra markup from `templates/`, placed before the tools."""
    report: Callable[[Comparison[Any]], Report] | None = None
    """For a further view of the results. While it is open, screen and exports give this report."""
    settings: Sequence[str] = ()
    """Parameters that change only this tab, and so have their controls on it."""


@dataclass(frozen=True, kw_only=True)
class Origin:
    """A starting point that the link itself holds, such as a fit. It stands in for the preset."""

    label: str
    parameters: Parameters
    credit: str
    """Follows the page's source and a comma."""
    caution: str = ""
    """Follows the page's caveat, and so goes on every image and export."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Page(Generic[P, R]):
    path: str
    title: str
    question: str
    caveat: str
    """Whose 2020 model it is, its main omission, and that it is no forecast and not official."""
    source: str
    """A short citation, for footers and images."""
    model: Model[P, R]
    metrics: Mapping[str, Metric]
    """One for each entry of the summary. The first is the one analysed by default."""
    report: Callable[[Comparison[R]], Report]
    explanation: Path
    """The Markdown of "How it works"."""
    comparator: str = ""
    """A preset whose policy is the baseline, on the reader's assumptions, until a pin is chosen."""
    one_world: bool = False
    """Whether presets and pins are policies to try on the reader's own assumptions."""
    first_group: str = ""
    """A group that says what the page is about. It comes before the presets, and is no edit."""
    metrics_for: Callable[[P], Mapping[str, Metric]] | None = None
    """For metrics that are written to suit the scenario, as in its country's currency."""
    currency: Callable[[P], str] = lambda parameters: "GBP"
    """The ISO code of the money in a scenario's figures."""
    describe: Callable[[P], str] = lambda parameters: ""
    """The scenario in words, for exports of a page whose presets do not say it all."""
    remarks: Callable[[P], Mapping[str, str]] = lambda parameters: {}
    """A computed sentence to put under some of the controls."""
    warnings: Callable[[Comparison[R]], Sequence[str]] = lambda comparison: ()
    """The report's warnings without the rest of it, for each row of a batch."""
    option_warnings: Callable[[Question[P]], Sequence[str]] = lambda question: ()
    """Warnings that rest on the options, which a report is not given."""
    phrases: Mapping[str, Phrase] = field(default_factory=dict)
    """How a headline names a change to each setting of policy."""
    origin: Callable[[P], Origin | None] | None = None
    answer: Callable[[], str] | None = None
    """The paper's answer for the overview, computed and attributed."""
    notice: str = ""
    """Shown above everything else, and on every export."""
    break_evens: Callable[[P], Sequence[Point]] | None = None
    tabs: Sequence[Tab[P]] = ()
    """The page's own tools. The frame adds the tabs that every page has."""
    options: Parameters = field(default_factory=Parameters)
    """The tools' settings at their defaults. They travel in the link but not into the model."""
    csv_table: str = ""
    """The table to give as CSV, for a page with no daily series."""
    off_screen: Callable[[R], Sequence[Block]] | None = None
    """Released blocks that the JSON and full exports still give. One with the name of a block on
    screen takes its place, in the JSON alone."""
    hindsight: Callable[[R], str] | None = None
    """A few words on what was later found, which follow the key figure for deaths."""
    see_also: Point | None = None
    """A link to another page, which stays in sight at the foot of this one."""
    shelf: Literal["question", "paper", "comparison"] = "paper"
    """Where the overview lists it."""
    invitation: str = ""
    """Heads a question's card in the overview, above the question itself."""
    card_chart: Callable[[], Chart] | None = None
    """The chart on a question's card in the overview, if not the first that the page opens on."""

    def metrics_of(self, parameters: P) -> Mapping[str, Metric]:
        return self.metrics_for(parameters) if self.metrics_for else self.metrics

    def report_on(self, tab: str, comparison: Comparison[R]) -> Report:
        """The report that stands while a tab is open."""
        own = next((each.report for each in self.tabs if each.name == tab), None)
        report = (own or self.report)(comparison)
        later = self.hindsight(comparison.result) if self.hindsight else ""
        figures = [
            replace(key, note=f"{key.note}\n{later}".strip()) if key.name == "deaths" else key
            for key in report.key_figures
        ]
        return replace(report, key_figures=figures)
