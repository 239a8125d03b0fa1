"""A page's answer as plain data. Every medium renders the same Report."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, overload

from layouts.content.captions import Caption
from layouts.content.charts import Changes, Chart, Width
from layouts.content.pins import Pins
from layouts.content.tables import Cell, Table, cell, change_cell, date_cell
from models.parameters import Parameters

__all__ = ["Cell", "Table", "cell", "change_cell", "date_cell"]


@dataclass(frozen=True)
class KeyFigure:
    name: str
    label: str
    value: float | None
    text: str
    note: str = ""
    is_range: bool = False
    """Whether `text` is a range over models, of which `value` is the mean."""


@dataclass(frozen=True)
class Point:
    """A sentence, with an optional link that loads changes, opens another page or shows a case."""

    text: str
    link_text: str = ""
    loads: Changes | None = None
    address: str = ""
    """Another page and its query, with no leading slash: `two-cohort?distancing_kept=0.7`."""
    case: Parameters | None = None
    """For a search's note: other settings to see the results on, without loading them."""


@dataclass(frozen=True, kw_only=True)
class Note:
    """A card of sentences."""

    name: str
    title: str
    points: Sequence[Point]
    width: Width = "half"
    caption: Caption | None = None


@dataclass(frozen=True)
class Heading:
    """Starts a section of a long page."""

    title: str
    text: str = ""
    name: str = ""
    warnings: Sequence[str] = ()
    """They qualify the text, and go wherever it does."""


Block = Chart | Table | Note | Heading


class LazyBlocks(Sequence[Block]):
    """Blocks by name, in reading order. Each is built when it is first asked for."""

    def __init__(self, builders: Mapping[str, Callable[[], Block]]) -> None:
        self.builders = {name: cache(build) for name, build in builders.items()}

    def __len__(self) -> int:
        return len(self.builders)

    @overload
    def __getitem__(self, index: int) -> Block: ...
    @overload
    def __getitem__(self, index: slice) -> list[Block]: ...
    def __getitem__(self, index: int | slice) -> Block | list[Block]:
        chosen = list(self.builders.values())[index]
        return [build() for build in chosen] if isinstance(chosen, list) else chosen()

    def __iter__(self) -> Iterator[Block]:
        # Sequence's own would take an IndexError in a builder for the end of the blocks.
        return (build() for build in self.builders.values())


@dataclass(frozen=True, kw_only=True)
class Report:
    headline: str
    key_figures: Sequence[KeyFigure]
    """The screen shows the first four. Their notes, and the rest, are one click away."""
    blocks: Sequence[Block]
    """In reading order. The first two charts and the first table make the one-page briefing."""
    basis: str = ""
    """A sentence under the headline: where, against what, and by whose model."""
    caveat: str = ""
    """The one assumption that could reverse this answer. The frame adds the disclaimer."""
    limits: Sequence[str] = ()
    """The other caveats, which are one click away. The frame adds the page's standing one."""
    warnings: Sequence[str] = ()
    """Faults of this very scenario. They stay in view."""
    next_step: Point | None = None
    """A button at the foot of the settings, which opens the point's address."""
    aside: str = ""
    """The headline's second sentence, on changed assumptions. The frame writes it."""
    pins: Pins | None = None
    data: Mapping[str, Any] = field(default_factory=dict)
    """Further fields for the page's JSON route."""

    @property
    def whole_headline(self) -> str:
        return f"{self.headline}. {self.aside}" if self.aside else self.headline

    @property
    def standfirst(self) -> str:
        """The line under the headline. The two stand alone."""
        return f"{self.basis} {self.caveat}".strip()

    @property
    def outline(self) -> list[str]:
        """The blocks' names, for a medium that wants only some of them."""
        if isinstance(self.blocks, LazyBlocks):
            return list(self.blocks.builders)
        return [block.name for block in self.blocks]

    def block(self, name: str) -> Block | None:
        return self.blocks[self.outline.index(name)] if name in self.outline else None

    @property
    def charts(self) -> list[Chart]:
        return [block for block in self.blocks if isinstance(block, Chart)]

    @property
    def tables(self) -> list[Table]:
        """The page's own tables, then the comparison of any pins."""
        own = [block for block in self.blocks if isinstance(block, Table)]
        return [*own, self.pins.table()] if self.pins else own


@dataclass(frozen=True, kw_only=True)
class Finding:
    """What a decision tool has to say."""

    headline: str
    blocks: Sequence[Block] = ()
    warnings: Sequence[str] = ()
    found: Parameters | None = None
    """The scenario that it arrived at, which it proposes to the reader."""
    shows: Mapping[str, Parameters] = field(default_factory=dict)
    """By name, each block that is drawn from what was found, with the settings that it ran on."""
    data: Mapping[str, Any] = field(default_factory=dict)
    """JSON for the tool's route, laid over the found scenario's own."""
    inputs: Mapping[str, str] = field(default_factory=dict)
    """What it depended on, by link name. The frame fills in this and `proposes`."""
    proposes: Changes = field(default_factory=dict)
    """The settings that applying it changes, and no others."""
