"""Native bar charts: grouped, stacked, overlaid, and floating for timelines and waterfalls."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from pptx.enum.chart import XL_CHART_TYPE, XL_LABEL_POSITION, XL_TICK_LABEL_POSITION

from layouts.content.charts import PLUM, BarChart, Bars
from layouts.content.colours import INK, MUTED, readable_on
from layouts.exports.deck import plot
from layouts.exports.deck.drawing import Box, Paragraph, element, fill
from layouts.exports.deck.overlay import Overlay
from layouts.exports.deck.scales import Scale, value_scale
from layouts.exports.text import line_count, text_width
from models.core.arrays import Floats

_KINDS = {
    (False, False): XL_CHART_TYPE.COLUMN_CLUSTERED,
    (False, True): XL_CHART_TYPE.COLUMN_STACKED,
    (True, False): XL_CHART_TYPE.BAR_CLUSTERED,
    (True, True): XL_CHART_TYPE.BAR_STACKED,
}
_GAP = 0.5
"""Between categories, as a share of one bar's thickness."""


@dataclass(frozen=True)
class Layer:
    """One native series. With no bars, it is the unseen space that holds floating ones up."""

    bars: Bars | None
    values: Floats


def _floats(chart: BarChart) -> bool:
    return any(bars.starts is not None for bars in chart.bars)


def _spans(bars: Bars) -> tuple[Floats, Floats]:
    values = np.asarray(bars.values, dtype=float)
    starts = np.zeros_like(values) if bars.starts is None else np.asarray(bars.starts, dtype=float)
    return starts, starts + values


def layers_of(chart: BarChart) -> list[Layer]:
    if not _floats(chart):
        return [Layer(bars, np.asarray(bars.values, dtype=float)) for bars in chart.bars]
    layers = [*_stacked_outwards(chart, 1), *_stacked_outwards(chart, -1)]
    return layers or [Layer(chart.bars[0], np.zeros(len(chart.categories)))]


def _stacked_outwards(chart: BarChart, sign: int) -> list[Layer]:
    """Office stacks each side of zero in series order, so lay that side's bars nearest first."""
    spans = np.nan_to_num(np.array([_spans(bars) for bars in chart.bars])) * sign
    near, far = spans.min(axis=1).clip(min=0), spans.max(axis=1).clip(min=0)
    waiting, reached = far > near, np.zeros(len(chart.categories))
    layers = []
    while waiting.any():
        for index, bars in enumerate(chart.bars):
            due = waiting[index] & (np.where(waiting, near, np.inf).argmin(axis=0) == index)
            if not due.any():
                continue
            start = np.where(due, np.maximum(near[index], reached), reached)
            end = np.where(due, np.maximum(far[index], start), reached)
            if (start > reached).any():
                layers.append(Layer(None, sign * (start - reached)))
            layers.append(Layer(bars, np.where(due, sign * (end - start), np.nan)))
            waiting[index] &= ~due
            reached = end
    return layers


def _scale(chart: BarChart, layers: Sequence[Layer], stacked: bool) -> Scale:
    values = np.nan_to_num([layer.values for layer in layers])
    if stacked:
        values = np.array([values.clip(min=0).sum(axis=0), values.clip(max=0).sum(axis=0)])
    reach = np.append(values, [level.value for level in chart.levels])
    room = 0 if stacked and len(chart.bars) > 1 else 0.14 if chart.horizontal else 0.08
    return value_scale(reach, chart.format, room=room)


def _inner(chart: BarChart, box: Box, scale: Scale) -> Box:
    top = 22 if chart.horizontal and chart.levels else 8
    if chart.horizontal:
        left = min(max(text_width(name, plot.SIZE) for name in chart.categories), 300) + 20
        return Box(left, top, box.width - left - 40, box.height - top - 26)
    ends = (chart.format.show(end) for end in (scale.low, scale.high))
    left = max(text_width(end, plot.SIZE) for end in ends) + 34
    width = box.width - left - 10
    each = max(width / len(chart.categories) - 6, 50)
    lines = max(line_count(name, each, plot.SIZE) for name in chart.categories)
    return Box(left, top, width, box.height - top - 12 - 15 * min(lines, 4))


def add_bar_chart(slide: Any, box: Box, chart: BarChart) -> None:
    if not chart.bars or not chart.categories:
        return
    layers = layers_of(chart)
    stacked = _floats(chart) or chart.arrangement == "stacked"
    scale = _scale(chart, layers, stacked)
    names = [layer.bars.label if layer.bars else "Space before" for layer in layers]
    keyed = [i for i, layer in enumerate(layers) if layer.bars and names.index(names[i]) == i]
    legend = [names[index] for index in keyed] if len(chart.bars) > 1 else []
    beside = replace(box, width=box.width - plot.legend_width(legend, key=32))
    frame = plot.Frame(box, _inner(chart, beside, scale))
    data: Any = plot.BarData()  # type: ignore[no-untyped-call]
    data.categories = chart.categories
    for name, layer in zip(names, layers, strict=True):
        values = [value if math.isfinite(value) else None for value in layer.values.tolist()]
        data.add_series(name, values, chart.format.spreadsheet)
    drawn = plot.add_chart(slide, frame, chart, _KINDS[chart.horizontal, stacked], data)
    abreast = 1 if stacked or chart.arrangement == "overlaid" else len(layers)
    drawn.plots[0].gap_width = round(_GAP * 100)
    drawn.plots[0].overlap = 100 if abreast == 1 else 0
    plot.style_axis(drawn.category_axis)
    plot.style_axis(drawn.value_axis, grid=True)
    plot.fix_axis(drawn.value_axis, scale)
    if chart.horizontal:
        # Reversed to read downwards, which would also send the figures to the top.
        drawn.category_axis.reverse_order = True
        drawn.value_axis.tick_label_position = XL_TICK_LABEL_POSITION.HIGH
    for series, layer in zip(drawn.plots[0].series, layers, strict=True):
        _paint(series, layer)
    overlay = _levels(chart, frame, scale)
    if _floats(chart) and len(chart.bars) == 1 and not chart.horizontal:
        _label_waterfall(overlay, chart.bars[0], chart, frame.inner, scale)
    else:
        _label(drawn, chart, layers, frame.inner, scale, stacked, abreast)
    hidden = [i for i in range(len(layers)) if i not in keyed]
    if legend and hidden and chart.horizontal:
        # LibreOffice counts such a legend's entries from the other end, and hides the wrong ones.
        _draw_key(overlay, frame, [bars for bars in chart.bars if bars.label in legend])
    elif legend:
        plot.add_legend(drawn, frame, legend, hidden)
    overlay.attach(drawn)


def _draw_key(overlay: Overlay, frame: plot.Frame, keyed: Sequence[Bars]) -> None:
    left, top = frame.inner.right + 24, frame.inner.top
    width = frame.box.width - left - 14
    for bars in keyed:
        height = 15 * line_count(bars.label, width, plot.SIZE) + 5
        overlay.shade(Box(left, top + 2, 9, 9), _colour(bars, 0), 1)
        overlay.text(Box(left + 14, top, width, height), bars.label, MUTED)
        top += height


def _colour(bars: Bars, index: int) -> str:
    return bars.colour if isinstance(bars.colour, str) else bars.colour[index]


def _paint(series: Any, layer: Layer) -> None:
    series.invert_if_negative = False
    if layer.bars is None:
        series.format.fill.background()
        return
    fill(series.format, _colour(layer.bars, 0))
    if not isinstance(layer.bars.colour, str):
        for index, colour in enumerate(layer.bars.colour):
            fill(series.points[index].format, colour)
        for point in series._element.xpath("c:dPt"):
            point.insert(1, element("c:invertIfNegative", attributes='val="0"'))


def _label(
    drawn: Any,
    chart: BarChart,
    layers: Sequence[Layer],
    inner: Box,
    scale: Scale,
    stacked: bool,
    abreast: int,
) -> None:
    """Write each bar's figure on it or beside it, wherever there is room."""
    length, breadth = (
        (inner.width, inner.height) if chart.horizontal else (inner.height, inner.width)
    )
    thickness = breadth / len(chart.categories) / (abreast + _GAP)
    room = thickness if abreast > 1 else thickness * (1 + _GAP)
    size = plot.SIZE if room > 60 or (chart.horizontal and room > 15) else 10
    texts = [_texts(chart, layer) for layer in layers]
    widest = max((text_width(text, size) for each in texts for text in each.values()), default=0)
    if (size if chart.horizontal else 0 if stacked else widest) > room:
        return
    for series, layer, each in zip(drawn.plots[0].series, layers, texts, strict=True):
        for index, text in each.items():
            assert layer.bars is not None
            extent = abs(layer.values[index]) / (scale.high - scale.low) * length
            width, height = (extent, thickness) if chart.horizontal else (thickness, extent)
            if not stacked:
                plot.label_point(
                    series, index, Paragraph(text, size), XL_LABEL_POSITION.OUTSIDE_END
                )
            elif text_width(text, size) + 4 <= width and size <= height:
                words = Paragraph(text, size, readable_on(_colour(layer.bars, index)))
                plot.label_point(series, index, words, XL_LABEL_POSITION.CENTER)


def _label_waterfall(
    overlay: Overlay, bars: Bars, chart: BarChart, inner: Box, scale: Scale
) -> None:
    """Office writes only inside a stacked bar, where a small step has no room."""
    tops, width = np.maximum(*_spans(bars)), inner.width / len(chart.categories)
    for index, text in _texts(chart, Layer(bars, tops)).items():
        y = inner.bottom - float(scale.share(tops[index])) * inner.height
        overlay.text(Box(inner.left + index * width, y - 16, width, 14), text, INK, "ctr")


def _texts(chart: BarChart, layer: Layer) -> dict[int, str]:
    if layer.bars is None:
        return {}
    texts = layer.bars.texts or [chart.format.show(value) for value in layer.bars.values]
    return {i: text for i, text in enumerate(texts) if text and math.isfinite(layer.values[i])}


def _levels(chart: BarChart, frame: plot.Frame, scale: Scale) -> Overlay:
    overlay, inner = Overlay(frame.box), frame.inner
    for level in chart.levels:
        share, width = float(scale.share(level.value)), text_width(level.label, plot.SIZE)
        if chart.horizontal:
            x = inner.left + share * inner.width
            overlay.rule(Box(x, inner.top, 0, inner.height), PLUM)
            left = min(max(x - width / 2, 0), frame.box.width - width)
            overlay.text(Box(left, inner.top - 16, width, 14), level.label, PLUM, "ctr")
        else:
            y = inner.bottom - share * inner.height
            overlay.rule(Box(inner.left, y, inner.width, 0), PLUM)
            overlay.text(Box(inner.right - width, y - 16, width, 14), level.label, PLUM, "r")
    return overlay
