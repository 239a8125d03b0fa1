"""Charts as plain data, which the screen, slides, workbook and JSON all draw from."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from layouts.content.captions import Caption
from layouts.content.timeline import Timeline
from layouts.words.formats import COUNT, NUMBER, Format
from models.core.arrays import Days, Floats
from models.core.settings import Value

# The UK Government Analysis Function's palette.
NAVY, TEAL, PLUM, ORANGE = "#12436D", "#28A197", "#801650", "#F46A25"
GREY = "#6B7785"
PALETTE = (NAVY, TEAL, PLUM, ORANGE, "#3D3D3D", "#A285D1")
AGE_RAMP = (
    *("#86C5BC", "#5FB0B0", "#439AA6", "#32839B", "#296C8E"),
    *("#27547E", "#313D6C", "#4C2A5C", "#6B1245"),
)
"""Nine ten-year age bands, youngest first."""

Width = Literal["narrow", "half", "wide", "full"]
"""A card's share of a row. Narrow and wide fill one row, as do two halves."""

Style = Literal["solid", "thin", "dotted", "dashed", "steps", "points", "hollow", "area", "band"]
"""An area is shaded down to zero. A band is its range alone, and its `y` only places its name."""

Changes = Mapping[str, Value]
"""Parameter values that a click loads on top of the present scenario."""


@dataclass(frozen=True)
class Line:
    """A series, labelled directly on the chart. NaN leaves a gap."""

    label: str
    x: Days | Floats
    y: Floats
    colour: str = NAVY
    style: Style = "solid"
    band: tuple[Floats, Floats] | None = None
    """The low and high edges of a shaded range."""
    labelled: bool = True
    optional: str = ""
    """Hidden until the reader ticks a box with this text, such as "Show single runs"."""
    loads: Sequence[Changes] = ()
    """What clicking each point loads."""

    @property
    def is_dots(self) -> bool:
        return self.style in ("points", "hollow")


@dataclass(frozen=True)
class Shade:
    """A stretch of the x axis, such as a lockdown. Strength runs from 0 to 1."""

    label: str
    start: date | float
    end: date | float
    strength: float = 1.0


@dataclass(frozen=True)
class Level:
    """A limit across the chart, such as capacity."""

    label: str
    value: float
    colour: str = PLUM


@dataclass(frozen=True)
class Marker:
    """One labelled point, or an upright line when `y` is None."""

    label: str
    x: date | float
    y: float | None = None
    colour: str = PLUM


@dataclass(frozen=True)
class Handle:
    """A date to drag along a chart. It moves a slider that stops at each day in its range."""

    parameter: str
    at: date
    earliest: date
    latest: date


@dataclass(frozen=True, kw_only=True)
class Inset:
    """A few bars with no axes, to the left of a line chart's data. Only a wide screen shows it."""

    title: str
    values: Sequence[float]
    solid: int
    """How many of the bars are filled. The rest are hollow."""
    reach: float
    """The share of the plot's width that it may cover."""
    is_high: bool = False
    """Whether it goes at the top, because the lines need the bottom."""


@dataclass(frozen=True, kw_only=True)
class BaseChart:
    name: str
    """Unique on its page, in lower case with hyphens, and the same in every scenario."""
    title: str
    """The finding, computed, and true in every scenario."""
    subtitle: str
    """What is measured, with its unit and geography."""
    hint: str = ""
    """What a click does, such as "Click a date to use it". Only the screen shows it."""
    width: Width = "half"
    format: Format = COUNT
    """How the measured values are written."""
    caption: Caption | None = None


@dataclass(frozen=True, kw_only=True)
class LineChart(BaseChart):
    lines: Sequence[Line]
    shades: Sequence[Shade] = ()
    levels: Sequence[Level] = ()
    markers: Sequence[Marker] = ()
    handle: Handle | None = None
    inset: Inset | None = None
    x_label: str = ""
    """Needed unless x holds dates."""
    numbers_days: bool = False
    """Whether x holds the days since the page's day 0, on a page with no calendar."""
    x_format: Format = NUMBER
    log: bool = False
    """Whether it opens on a log scale."""
    ceiling: float = math.inf
    """Lines above it run off the top, and a marker above it points up from there."""
    timeline: Timeline | None = None
    """Drawn under the chart on screen. Other media have only the shades, levels and markers."""

    @property
    def is_dated(self) -> bool:
        return any(line.x.dtype.kind == "M" for line in self.lines)


@dataclass(frozen=True)
class Bars:
    label: str
    values: Sequence[float] | Floats
    colour: str | Sequence[str] = NAVY
    """One colour, or one for each bar."""
    starts: Sequence[float] | Floats | None = None
    """Floats each bar from its start to start + value, for timelines and waterfalls."""
    texts: Sequence[str] | None = None
    """Written on the bars in place of their values."""


@dataclass(frozen=True, kw_only=True)
class BarChart(BaseChart):
    categories: Sequence[str]
    bars: Sequence[Bars]
    category_label: str = "Category"
    horizontal: bool = False
    arrangement: Literal["grouped", "stacked", "overlaid"] = "grouped"
    levels: Sequence[Level] = ()


@dataclass(frozen=True, kw_only=True)
class HeatMap(BaseChart):
    columns: Sequence[str]
    rows: Sequence[str]
    values: Floats
    """Indexed by row, then column. The first row is drawn at the bottom."""
    x_label: str
    y_label: str
    loads: Sequence[Sequence[Changes]] = field(default=())
    """What clicking each cell loads."""


@dataclass(frozen=True, kw_only=True)
class PeopleMap(BaseChart):
    """One run's people at their homes, played day by day."""

    x: Floats
    y: Floats
    infected_on: Floats
    """Days after `start`, or NaN for those never infected."""
    over_on: Floats
    """The first day on which each is no longer infected."""
    start: date | None
    """The date of day 0, or None for a run with no calendar."""
    opens_on: int


Chart = LineChart | BarChart | HeatMap | PeopleMap
