"""A result's first slide: the headline, its line, four figures and the main chart."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from layouts.content.briefing import Briefing
from layouts.content.charts import PLUM, Chart
from layouts.content.colours import MUTED
from layouts.content.report import KeyFigure
from layouts.exports.deck.blocks import draw_chart, subtitle_of
from layouts.exports.deck.drawing import Box, Paragraph, add_text, height_of
from layouts.exports.deck.theme import Deck
from layouts.exports.text import text_width

_FIGURES_WIDTH, _GAP = 190, 12
_LEAST_CHART = 280


def add_answer(deck: Deck, briefing: Briefing, chart: Chart | None) -> bool:
    """Says whether there was room for the chart, which many warnings can take."""
    report, body = briefing.report, deck.body
    slide = deck.slide(report.headline)
    if briefing.link:
        slide.notes_slide.notes_text_frame.text = f"Recreate this scenario at {briefing.link}"
    line = " ".join(filter(None, [report.aside, report.basis, briefing.caveat]))
    words = [Paragraph(line, 14, MUTED, gap=3), *(Paragraph(w, 12, PLUM) for w in report.warnings)]
    height = min(height_of(words, body.width), body.height / 2)
    add_text(slide, above := replace(body, top=body.top - 8, height=height), words)
    room = body.below(above.bottom + _GAP)
    if chart is None or room.height < _LEAST_CHART:
        _add_figures(slide, room, report.key_figures[:4])
        return False
    _add_figures(slide, replace(room, width=_FIGURES_WIDTH), report.key_figures[:4])
    room = replace(
        room, left=room.left + _FIGURES_WIDTH + _GAP, width=room.width - _FIGURES_WIDTH - _GAP
    )
    titles = [Paragraph(chart.title, 15, bold=True), Paragraph(subtitle_of(chart), 12, MUTED)]
    add_text(slide, above := replace(room, height=height_of(titles, room.width)), titles)
    draw_chart(slide, room.below(above.bottom + 4), chart)
    return True


def _add_figures(slide: Any, room: Box, figures: Sequence[KeyFigure]) -> None:
    height = room.height / 4
    size = max(min([26, *(room.width // text_width(f.text or " ", 1, True) for f in figures)]), 16)
    for index, figure in enumerate(figures):
        words = [Paragraph(figure.label, 13, MUTED, gap=1), Paragraph(figure.text, size, bold=True)]
        add_text(slide, replace(room, top=room.top + index * height, height=height - 4), words)
