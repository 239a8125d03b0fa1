"""A plan's timeline as labelled bars under its chart, on the chart's own dates."""

import numpy as np

from layouts.content.colours import INK, MUTED, WASH
from layouts.content.timeline import Timeline
from layouts.exports.deck.drawing import Box
from layouts.exports.deck.overlay import Overlay
from layouts.exports.deck.plot import SIZE
from layouts.exports.deck.scales import Scale, serial
from layouts.exports.text import text_width

_PITCH, _BAR = 16, 14
_BESIDE = 8


def room_for(timeline: Timeline | None) -> tuple[float, float]:
    """The margin that its rows' names need, and the height of its rows."""
    rows = timeline.rows if timeline else ()
    widest = max((text_width(row.label, SIZE) + _BESIDE for row in rows), default=0)
    return widest, _PITCH * len(rows)


def add_timeline(
    overlay: Overlay, timeline: Timeline, area: Box, across: Scale, edge: float
) -> None:
    """Words may run past the area, as far as `edge`."""
    for place, row in enumerate(timeline.rows):
        top = area.top + place * _PITCH
        overlay.text(Box(0, top, area.left - _BESIDE, _BAR), row.label, MUTED, "r")
        overlay.shade(Box(area.left, top, area.width, _BAR), WASH, 1)
        for bar in row.bars:
            days = np.array([serial(timeline.date_of(day)) for day in (bar.first, bar.end)])
            left, right = area.left + across.share(days).clip(0, 1) * area.width
            if right <= left:
                continue
            box = Box(left, top, right - left, _BAR)
            overlay.shade(box, row.colour, row.opacity(bar))
            whole = ", ".join(filter(None, [row.amount(bar), timeline.dates(bar)]))
            after = Box(right + 4, top, edge - right - 4, _BAR)
            spots = [] if row.kind == "trigger" else [(whole, box, "ctr")]
            if row.kind == "trigger" and bar is max(row.bars, key=lambda each: each.end):
                spots.append((row.title, after, "l"))
            elif len(row.bars) == 1:
                spots.append((whole, after, "l"))
            for words, spot, align in (*spots, (row.amount(bar), box, "ctr")):
                if words and text_width(words, SIZE) < spot.width:
                    overlay.text(spot, words, INK, align)
                    break
