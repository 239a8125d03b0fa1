"""Native tables, split across slides when long or wide, and heat maps as coloured tables."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Pt

from layouts.content.charts import NAVY, HeatMap
from layouts.content.colours import INK, MUTED, RULE, WASH, WHITE, mixed, readable_on
from layouts.content.report import Table
from layouts.exports.contents import text_of
from layouts.exports.deck.drawing import (
    LEADING,
    SMALLEST,
    Box,
    Paragraph,
    add_text,
    describe,
    element,
    fill,
    height_of,
    set_font,
    solid,
    write,
)
from layouts.exports.deck.theme import Deck
from layouts.exports.sheet import number_columns
from layouts.exports.text import line_count, text_width

Grid = Sequence[Sequence[str]]

_SIZES = (16, 14, 13, 12, 11)
_SIDE, _MOST_SLACK = 7, 120
_MOST_COLUMNS = 9
_PLAIN_STYLE = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"


def add_table(deck: Deck, table: Table) -> None:
    footnote = [Paragraph(table.footnote, 11, MUTED)]
    foot = height_of(footnote, deck.body.width)
    room = replace(deck.body, height=deck.body.height - (foot + 10 if foot else 0))
    pages = [page for part in _narrow_parts(table) for page in _pages(part, room)]
    for number, (part, size, widths, rows) in enumerate(pages, 1):
        title = table.title + (f" ({number} of {len(pages)})" if len(pages) > 1 else "")
        slide = deck.slide(title)
        bottom = _draw(slide, room, part, size, widths, rows)
        if foot:
            add_text(slide, Box(room.left, bottom + 10, room.width, foot), footnote)


def _narrow_parts(table: Table) -> Iterator[Table]:
    """The table in even parts that fit across a slide, each with the row headings."""
    others = len(table.columns) - 1
    each = math.ceil(others / math.ceil(others / (_MOST_COLUMNS - 1))) if others else 1
    for start in range(1, max(others, 1) + 1, each):
        columns = [table.columns[0], *table.columns[start : start + each]]
        rows = [[row[0], *row[start : start + each]] for row in table.rows]
        yield replace(table, columns=columns, rows=rows)


def _grid(table: Table) -> Grid:
    return [table.columns, *([text_of(e) for e in r] for r in table.rows)]


def _pages(table: Table, room: Box) -> list[tuple[Table, int, list[float], list[int]]]:
    """Each slide's rows, in the largest type that takes the fewest slides."""
    grid, trials = _grid(table), []
    for size in _SIZES:
        widths, cramped = _widths(grid, size, room.width)
        head, *heights = (_row_height(row, widths, size) for row in grid)
        count = len(_split(heights, room.height - head))
        trials.append((count, cramped and size, -size, widths, heights, room.height - head))
    _, _, size, widths, heights, space = min(trials)
    pages = _split(heights, space)
    # The least height that needs no more slides, so that the last is not left with one row.
    while space > 20 and len(tighter := _split(heights, space - 10)) == len(pages):
        pages, space = tighter, space - 10
    return [(table, -size, widths, rows) for rows in pages]


def _split(heights: Sequence[float], space: float) -> list[list[int]]:
    pages: list[list[int]] = [[]]
    for index, height in enumerate(heights):
        if pages[-1] and sum(heights[row] for row in pages[-1]) + height > space:
            pages.append([])
        pages[-1].append(index)
    return pages


def _widths(grid: Grid, size: int, total: float) -> tuple[list[float], bool]:
    """Each column's width, and whether any word must break."""

    def widest(texts: Sequence[str]) -> float:
        lines = (line for text in texts for line in text.split("\n"))
        return max((text_width(line, size, True) for line in lines), default=0) + 2 * _SIDE + 1

    columns = list(zip(*grid, strict=True))
    most = np.array([widest(column) for column in columns])
    # Short entries, such as "£1.4 billion", stay on one line.
    least = np.array(
        [
            widest([w for text in column for w in ([text] if len(text) < 16 else text.split())])
            for column in columns
        ]
    )
    if most.sum() <= total:
        widths = most + min((total - most.sum()) / len(columns), _MOST_SLACK)
    elif least.sum() < total:
        # Only the widest columns wrap.
        caps = np.arange(total, 0, -1)[:, np.newaxis].clip(least, most)
        widths = caps[np.argmax(caps.sum(axis=1) <= total)]
    else:
        widths = least * total / least.sum()
    return widths.tolist(), bool(least.sum() > total * 0.85)


def _padding(size: float) -> float:
    return (size - 5) * 0.55


def _row_height(row: Sequence[str], widths: Sequence[float], size: int) -> float:
    pairs = zip(row, widths, strict=True)
    lines = max(line_count(text, width - 2 * _SIDE, size, True) for text, width in pairs)
    return lines * size * LEADING + 2 * _padding(size)


def _new_table(
    slide: Any, box: Box, title: str, widths: Sequence[float], heights: Sequence[float]
) -> Any:
    shape = slide.shapes.add_table(len(heights), len(widths), *box.lengths)
    describe(shape, "Table", title)
    shape.element.xpath(".//a:tableStyleId")[0].text = _PLAIN_STYLE
    shape.table.horz_banding = False
    for column, width in zip(shape.table.columns, widths, strict=True):
        column.width = Pt(width)
    for row, height in zip(shape.table.rows, heights, strict=True):
        row.height = Pt(height)
    return shape.table


def _set_cell(cell: Any, text: Paragraph, align: PP_ALIGN, side: float, above: float) -> None:
    write(cell.text_frame, [text])
    paragraph = cell.text_frame.paragraphs[0]
    paragraph.alignment = align
    if not text.text:
        # An empty cell would otherwise take the height of 18-point type.
        paragraph.text = " "
        set_font(paragraph.runs[0].font, text.size, text.colour)
    cell.vertical_anchor = MSO_ANCHOR.MIDDLE
    cell.margin_left = cell.margin_right = Pt(side)
    cell.margin_top = cell.margin_bottom = Pt(above)


def _draw(
    slide: Any, room: Box, table: Table, size: int, widths: Sequence[float], rows: Sequence[int]
) -> float:
    """Draw the heading and these rows, and give the foot of the table."""
    whole = _grid(table)
    grid = [whole[0], *(whole[row + 1] for row in rows)]
    heights = [_row_height(row, widths, size) for row in grid]
    drawn = _new_table(slide, room, table.title, widths, heights)
    right = number_columns(table)
    for row, index, texts in zip(drawn.rows, [None, *rows], grid, strict=True):
        for cell, text, is_number in zip(row.cells, texts, right, strict=True):
            is_head = index is None
            is_bold = index is None or table.is_strong(index)
            words = Paragraph(text, size, WHITE if is_head else INK, is_bold)
            align = PP_ALIGN.RIGHT if is_number else PP_ALIGN.LEFT
            _set_cell(cell, words, align, _SIDE, _padding(size))
            cell._tc.tcPr.append(element("a:lnB", solid(RULE), 'w="9525"'))
            if words.bold:
                fill(cell, NAVY if is_head else WASH)
    return room.top + sum(heights)


def add_heat_map(slide: Any, box: Box, chart: HeatMap) -> None:
    """PowerPoint has no heat map, so each cell of a table is shaded by the value written in it."""
    finite = chart.values[np.isfinite(chart.values)]
    low, high = (finite.min(), finite.max()) if finite.size else (0, 0)
    grid = [[f"{chart.y_label} (down), {chart.x_label} (across)", *chart.columns]]
    for label, values in zip(chart.rows[::-1], chart.values[::-1], strict=True):
        grid.append([label, *map(chart.format.show, values)])
    width, height = (box.width - 130) / len(chart.columns), (box.height - 44) / len(chart.rows)
    longest = max(text_width(text, 1) for row in grid[1:] for text in row[1:])
    size = max(math.floor(min(12, (width - 3) / longest, height / LEADING)), SMALLEST)
    widths, heights = [130, *[width] * len(chart.columns)], [44, *[height] * len(chart.rows)]
    drawn = _new_table(slide, box, chart.subtitle, widths, heights)
    for i, (row, texts) in enumerate(zip(drawn.rows, grid, strict=True)):
        for j, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
            colour = MUTED
            if i and j and math.isfinite(value := chart.values[-i, j - 1]):
                shade = mixed(WASH, NAVY, (value - low) / (high - low) if high > low else 0)
                fill(cell, shade)
                colour = readable_on(shade)
            words = Paragraph(text, size if i or j else min(size, 10), colour)
            _set_cell(cell, words, PP_ALIGN.CENTER, 1, 0)
