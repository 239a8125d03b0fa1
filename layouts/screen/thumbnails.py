"""The shape of a line chart, with no words or axes, to stand for its page on the overview."""

import numpy as np
from markupsafe import Markup

from layouts.content.charts import LineChart
from layouts.content.report import Block
from layouts.screen.markup import render
from models.core.arrays import Floats

_MOST_POINTS = 160
_HEADROOM = 1.2
_SHOWN = ("solid", "thin", "steps", "area", "band")


def thumbnail(chart: Block) -> Markup:
    lines = chart.lines if isinstance(chart, LineChart) else ()
    drawn = [
        line
        for line in lines
        if line.style in _SHOWN and not line.optional and np.isfinite(line.y).any()
    ]
    if not isinstance(chart, LineChart) or not drawn:
        return Markup()
    days = np.concatenate([line.x.astype(float) for line in drawn])
    highest = max(float(np.nanmax(line.y)) for line in drawn)
    top = min(chart.ceiling, _HEADROOM * highest) or 1

    def points(x: Floats, y: Floats) -> list[str]:
        across, down = 100 * (x - days.min()) / (np.ptp(days) or 1), 100 - 100 * y / top
        kept = np.flatnonzero(np.isfinite(y))[:: 1 + len(y) // _MOST_POINTS]
        return [f"{across[index]:.1f},{down[index]:.1f}" for index in kept]

    shapes = []
    for line in drawn:
        x = line.x.astype(float)
        low, high = line.band or (np.zeros_like(line.y), line.y)
        area = [*points(x, high), *reversed(points(x, low))]
        stroke = [] if line.style in ("area", "band") else points(x, line.y)
        shapes.append((line.colour, " ".join(stroke), " ".join(area)))
    return render("thumbnail.html", shapes=shapes)
