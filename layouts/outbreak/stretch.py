"""The dates that a chart covers, which stay put if they can while today is dragged along it."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from layouts.content.charts import Handle, Line, LineChart
from models.outbreak import OutbreakParameters


def dates_shown(p: OutbreakParameters, *, behind: int, ahead: int) -> tuple[date, date]:
    """From the first count to `ahead` days after the last.

    Counts that span more than `behind` days would squeeze out the future, so the chart then
    follows today.
    """
    if (p.last_day - p.first_day).days > behind:
        return max(p.first_day, p.today - timedelta(behind * 2 // 3)), p.today + timedelta(ahead)
    return p.first_day, max(p.last_day, p.today) + timedelta(ahead)


def stretched(chart: LineChart, p: OutbreakParameters, first: date, last: date) -> LineChart:
    """Over just these dates, with a handle for today."""
    ends = np.array([first, last], dtype="datetime64[D]")
    lines = [_cropped(line, *ends) for line in chart.lines]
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
