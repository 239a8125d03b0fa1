"""The numbers behind any chart, in one shape for JSON, data tables and files."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import ArrayLike

from layouts.content.charts import BarChart, Chart, HeatMap, LineChart, PeopleMap
from layouts.content.report import Cell, Table, cell, date_cell
from layouts.words.formats import NUMBER
from models.core.arrays import days_from

Position = date | float | str


@dataclass(frozen=True)
class Series:
    label: str
    positions: Sequence[Position]
    values: Sequence[float | None]


def _numbers(values: ArrayLike) -> list[float | None]:
    return [v if math.isfinite(v) else None for v in np.asarray(values, dtype=float).tolist()]


def position_label(chart: Chart) -> str:
    """What the chart's positions are: a heading for the first column of its data."""
    match chart:
        case LineChart() | HeatMap():
            return chart.x_label or "Date"
        case BarChart():
            return chart.category_label
        case PeopleMap():
            return "Day" if chart.start is None else "Date"


def series_of(chart: Chart) -> list[Series]:
    """Every series that the chart shows as it opens, with range edges as series of their own."""
    match chart:
        case LineChart():
            return _line_series(chart)
        case BarChart():
            return _bar_series(chart)
        case HeatMap():
            return [
                Series(f"{chart.y_label}: {row}", chart.columns, _numbers(values))
                for row, values in zip(chart.rows, chart.values, strict=True)
            ]
        case PeopleMap():
            return _people_series(chart)


def _line_series(chart: LineChart) -> list[Series]:
    found = []
    for line in chart.lines:
        if line.optional:
            continue
        positions = line.x.tolist()
        if line.style != "band":
            found.append(Series(line.label, positions, _numbers(line.y)))
        for edge, values in zip(("low", "high"), line.band or (), strict=False):
            found.append(Series(f"{line.label}, {edge}", positions, _numbers(values)))
    return found


def _bar_series(chart: BarChart) -> list[Series]:
    found = []
    for bars in chart.bars:
        if bars.starts is not None:
            found.append(Series(f"{bars.label}, from", chart.categories, _numbers(bars.starts)))
        found.append(Series(bars.label, chart.categories, _numbers(bars.values)))
    return found


def _people_series(chart: PeopleMap) -> list[Series]:
    days = np.arange(int(np.nanmax(chart.over_on, initial=0)) + 1)
    ever = np.searchsorted(np.sort(chart.infected_on), days, side="right")
    over = np.searchsorted(np.sort(chart.over_on), days, side="right")
    positions = (days if chart.start is None else days_from(chart.start, len(days))).tolist()
    counts = {"Not infected": len(chart.x) - ever, "Infected": ever - over, "Had it": over}
    return [Series(label, positions, _numbers(values)) for label, values in counts.items()]


def data_table(chart: Chart) -> Table:
    """The chart's series side by side, one row a position."""
    series = series_of(chart)
    columns = [dict(zip(each.positions, each.values, strict=True)) for each in series]
    positions = list(dict.fromkeys(position for column in columns for position in column))
    if isinstance(chart, LineChart):
        positions.sort()

    def heading(position: Position) -> str | Cell:
        if isinstance(position, str):
            return position
        if isinstance(position, date):
            return date_cell(position)
        return cell(position, chart.x_format if isinstance(chart, LineChart) else NUMBER)

    return Table(
        name=chart.name,
        title=chart.subtitle,
        columns=[position_label(chart), *(each.label for each in series)],
        rows=[
            [heading(position), *(cell(column.get(position), chart.format) for column in columns)]
            for position in positions
        ],
    )
