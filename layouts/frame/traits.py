"""The small objects that a Page is put together from. It needs only `About`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, Literal

from layouts.content.charts import Chart
from layouts.content.comparison import Comparison
from layouts.content.metrics import Metrics
from layouts.content.report import Point
from layouts.frame.upload import Upload
from layouts.words.changes import Phrase
from models.core.model import P, R
from models.parameters import Parameters


@dataclass(frozen=True, kw_only=True)
class Card:
    """The page's entry in the overview."""

    section: Literal["question", "paper", "comparison"] = "paper"
    """A question has its own place in the masthead. The others share the papers' menu."""
    answer: Callable[[], str] | None = None
    """A paper's finding, computed and attributed. Without one, it gives the page's notice."""
    chart: Callable[[], Chart] | None = None
    """The chart on a question's card, if not the first that the page opens on."""


@dataclass(frozen=True, kw_only=True)
class About:
    """What is said of the page, whatever the scenario."""

    question: str
    caveat: str
    """Whose model it is, its main omission, and that it is no forecast and not official."""
    source: str
    """A short citation, for footers and images."""
    explanation: Path
    """The Markdown of "How it works"."""
    disclaimer: str = "Simple models: not a forecast or official analysis."
    """Follows the report's own caveat, wherever that goes."""
    notice: str = ""
    """Shown above everything else, and on every export."""
    see_also: Point | None = None
    """A link to another page, which stays in sight at the foot of this one."""
    card: Card = field(default_factory=Card)

    @property
    def is_paper(self) -> bool:
        return self.card.section == "paper"


@dataclass(frozen=True)
class Section:
    """Part of the sidebar. The settings that no section names go under "Assumptions"."""

    title: str
    settings: Sequence[str] = ()
    presets: bool = False
    """Whether the choice of preset heads it."""
    folded: bool = False
    bare: bool = False
    """Whether its values speak for themselves, as a country's name does, and need no label."""
    template: str = ""
    """Further markup, above its settings. It is given `scenario`, `report` and `refusals`."""


@dataclass(frozen=True, kw_only=True)
class Offers(Generic[P, R]):
    """The frame's tools that the page takes up. It has none that it does not ask for."""

    pins: bool = False
    tornado: bool = False
    checks: bool = False
    """The model's published figures, each beside the one computed now."""
    break_evens: Callable[[P], Sequence[Point]] | None = None
    batches: Callable[[Comparison[R]], Sequence[str]] | None = None
    """Gives each row of a batch the report's warnings, without building the rest of it."""
    upload: Upload[P] | None = None
    csv_table: str = ""
    """The table to give as CSV, for a page with no daily series."""


@dataclass(frozen=True, kw_only=True)
class Policies:
    """How the page's policies are named, and what they are set against."""

    phrases: Mapping[str, Phrase] = field(default_factory=dict)
    """How a headline names a change to each setting of policy."""
    comparator: str = ""
    """A preset whose policy is the baseline, on the reader's assumptions, until a pin is chosen."""
    suited: Callable[[str, Any], Any] | None = None
    """Gives a preset, by name, for a page whose presets depend on the reader's parameters."""
    narrow: Callable[[Any, Any, Any], Any] = lambda result, parameters, options: result
    """The part of any result that counts, given the reader's parameters and options."""

    @property
    def one_world(self) -> bool:
        """With a comparator, presets and pins too are tried on the reader's own assumptions."""
        return bool(self.comparator)


@dataclass(frozen=True, kw_only=True)
class Locality(Generic[P]):
    """For a page on which the reader chooses the place."""

    group: str = ""
    """The group of settings that chooses it. It comes before the presets, and is no edit."""
    currency: Callable[[P], str] = lambda parameters: "GBP"
    """The ISO code of the money in a scenario's figures."""
    metrics: Callable[[P], Metrics] | None = None
    """The page's metrics, written in that money."""


@dataclass(frozen=True, kw_only=True)
class Origin:
    """A starting point that the link itself holds, such as a fit. It stands in for the preset."""

    label: str
    parameters: Parameters
    credit: str
    """Follows the page's source and a comma."""
    caution: str = ""
    """Follows the page's caveat, and so goes on every image and export."""
    is_whole: bool = False
    """Whether it is the whole scenario, which then has no changes to list or to reset."""


@dataclass(frozen=True, kw_only=True)
class Remarks(Generic[P, R]):
    """Computed words that the frame places around the page's report."""

    description: Callable[[P], str] = lambda parameters: ""
    """The scenario in words, for exports of a page whose presets do not say it all."""
    controls: Callable[[P], Mapping[str, str]] = lambda parameters: {}
    """A sentence to put under some of the controls."""
    on_assumptions: bool = True
    """Whether to say what changed assumptions did. An answer that is no comparison has no need."""
    hindsight: Callable[[R], str] | None = None
    """A few words on what was later found, which follow the key figure for deaths."""
    origin: Callable[[P], Origin | None] = lambda parameters: None
