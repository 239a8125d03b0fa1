"""Fits a chart to the dates that it should cover, and gives it a handle for today."""

from dataclasses import replace
from datetime import date

import numpy as np

from layouts.content.charts import Handle, Line, LineChart
from models.outbreak import OutbreakParameters


def stretched(chart: LineChart, p: OutbreakParameters, first: date, last: date) -> LineChart:
    ends = np.array([first, last], dtype="datetime64[D]")
    lines = [_cropped(line, *ends) for line in chart.lines]
    if not np.isin(ends, np.concatenate([line.x for line in lines])).all():
        plain = next(index for index, line in enumerate(lines) if line.band is None)
        lines[plain] = _reaching(lines[plain], *ends)
    return replace(chart, lines=lines, handle=Handle("today", p.today, *p.limits_of("today")))


def _cropped(line: Line, first: np.datetime64, last: np.datetime64) -> Line:
    kept = (line.x >= first) & (line.x <= last)
    band = line.band and (line.band[0][kept], line.band[1][kept])
    return replace(line, x=line.x[kept], y=line.y[kept], band=band)


def _reaching(line: Line, first: np.datetime64, last: np.datetime64) -> Line:
    """An axis spans its lines, so one of them is given a gap at each end."""
    x = np.union1d(line.x, np.array([first, last]))
    y = np.full(len(x), np.nan)
    y[np.isin(x, line.x)] = line.y
    return replace(line, x=x, y=y)
