"""A result's first slide: the headline, its line, four figures and the main chart."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from layouts.content.briefing import Briefing
from layouts.content.charts import PLUM, Chart, LineChart
from layouts.content.colours import MUTED
from layouts.content.report import KeyFigure
from layouts.exports.deck.blocks import draw_chart, subtitle_of
from layouts.exports.deck.drawing import Box, Paragraph, add_text, height_of
from layouts.exports.deck.theme import Deck
from layouts.exports.deck.timeline import room_for
from layouts.exports.text import text_width

_FIGURES_HEIGHT, _GAP = 46, 8
_LEAST_CHART = 190
"""With its title, and without the rows of any timeline."""


def add_answer(deck: Deck, briefing: Briefing, chart: Chart | None) -> bool:
    """Says whether there was room for the chart, which many warnings or measures can take."""
    report, body = briefing.report, deck.body
    slide = deck.slide(report.headline)
    if briefing.link:
        slide.notes_slide.notes_text_frame.text = f"Recreate this scenario at {briefing.link}"
    line = " ".join(filter(None, [report.aside, report.basis, briefing.caveat]))
    words = [Paragraph(line, 14, MUTED, gap=3), *(Paragraph(w, 12, PLUM) for w in report.warnings)]
    height = min(height_of(words, body.width), body.height / 2)
    add_text(slide, above := replace(body, top=body.top - 8, height=height), words)
    figures = replace(body, top=above.bottom + _GAP, height=_FIGURES_HEIGHT)
    _add_figures(slide, figures, report.key_figures[:4])
    room = body.below(figures.bottom + _GAP)
    rows = room_for(chart.timeline)[1] if isinstance(chart, LineChart) else 0
    if chart is None or room.height - rows < _LEAST_CHART:
        return False
    titles = [Paragraph(chart.title, 15, bold=True), Paragraph(subtitle_of(chart), 12, MUTED)]
    add_text(slide, above := replace(room, height=height_of(titles, room.width)), titles)
    draw_chart(slide, room.below(above.bottom + 4), chart)
    return True


def _add_figures(slide: Any, room: Box, figures: Sequence[KeyFigure]) -> None:
    """In one row, each as wide as its words need."""
    needs = [max(text_width(each.label, 12), text_width(each.text, 22, True)) for each in figures]
    left = room.left
    for figure, need in zip(figures, needs, strict=True):
        width = room.width * (need + 24) / (sum(needs) + 24 * len(needs))
        words = [Paragraph(figure.label, 12, MUTED, gap=1), Paragraph(figure.text, 22, bold=True)]
        add_text(slide, replace(room, left=left, width=width - _GAP), words)
        left += width
