"""A report's blocks as slides: one for a chart, and as many as a table or a list needs."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from layouts.content.charts import BarChart, Chart, HeatMap, LineChart, PeopleMap
from layouts.content.colours import MUTED
from layouts.content.report import Block, Heading, Note, Table
from layouts.exports.deck.bars import add_bar_chart
from layouts.exports.deck.drawing import Box, Paragraph, add_text, height_of
from layouts.exports.deck.lines import add_line_chart, add_people_map
from layouts.exports.deck.tables import add_heat_map, add_table
from layouts.exports.deck.theme import Deck

_BULLET_INDENT = 28


def add_blocks(deck: Deck, blocks: Sequence[Block]) -> None:
    section = None
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        if not isinstance(block, Heading):
            deck.introduce(section, block.caption)
        section = None
        match block:
            case Heading() if following is None or isinstance(following, Heading):
                add_bullets(deck, block.title, [block.text, *block.warnings])
            case Heading():
                section = block
            case Note():
                add_bullets(deck, block.title, [point.text for point in block.points])
            case Table():
                add_table(deck, block)
            case _:
                _add_chart(deck, block)
        deck.introduce(None)


def add_bullets(deck: Deck, title: str, sentences: Sequence[str]) -> None:
    width = deck.body.width - _BULLET_INDENT
    paragraphs = [Paragraph(sentence, 18, gap=14) for sentence in sentences if sentence]
    if height_of(paragraphs, width) > deck.body.height:
        paragraphs = [replace(paragraph, size=16, gap=8) for paragraph in paragraphs]
    pages: list[list[Paragraph]] = []
    for paragraph in paragraphs:
        if not pages or height_of([*pages[-1], paragraph], width) > deck.body.height:
            pages.append([])
        pages[-1].append(paragraph)
    for number, page in enumerate(pages, 1):
        deck.slide(title + (f" ({number} of {len(pages)})" if len(pages) > 1 else ""), page)


def subtitle_of(chart: Chart) -> str:
    is_log = isinstance(chart, LineChart) and chart.log and "log" not in chart.subtitle.lower()
    return chart.subtitle + (" (log scale)" if is_log else "")


def _add_chart(deck: Deck, chart: Chart) -> None:
    slide, body = deck.slide(chart.title), deck.body
    subtitle = Paragraph(subtitle_of(chart), 15, MUTED)
    above = replace(body, top=body.top - 8, height=subtitle.height(body.width))
    add_text(slide, above, [subtitle])
    draw_chart(slide, body.below(above.bottom + 8), chart)


def draw_chart(slide: Any, box: Box, chart: Chart) -> None:
    match chart:
        case LineChart():
            add_line_chart(slide, box, chart)
        case BarChart():
            add_bar_chart(slide, box, chart)
        case HeatMap():
            add_heat_map(slide, box, chart)
        case PeopleMap():
            add_people_map(slide, box, chart)
