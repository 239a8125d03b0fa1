"""What all native charts share: safe data, a fixed plot area, axes, labels and a legend."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pptx.chart.data import CategoryChartData, XyChartData
from pptx.enum.chart import (
    XL_AXIS_CROSSES,
    XL_CHART_TYPE,
    XL_LABEL_POSITION,
    XL_LEGEND_POSITION,
    XL_TICK_LABEL_POSITION,
    XL_TICK_MARK,
)
from pptx.util import Pt
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_cell_to_rowcol

from layouts.content.charts import BaseChart
from layouts.content.colours import MUTED, RULE
from layouts.exports.cells import write_cell
from layouts.exports.deck.drawing import (
    SMALLEST,
    Box,
    Paragraph,
    describe,
    element,
    rgb,
    set_font,
    write,
)
from layouts.exports.deck.scales import Scale
from layouts.exports.text import line_count, text_width

SIZE = 12
"""Of a chart's type, in points."""

Range = tuple[str, Sequence[Any], str]
"""A column of a chart's workbook: its reference, values and number format."""


def _workbook(ranges: Sequence[Range]) -> bytes:
    """In place of python-pptx's own, which writes a label such as "=A1" as a formula."""
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.set_column(0, len(ranges), 20)
        for reference, values, pattern in ranges:
            row, column = xl_cell_to_rowcol(reference.partition("!")[2].partition(":")[0])
            style = book.add_format({"num_format": pattern})
            for offset, value in enumerate(values):
                write_cell(sheet, row + offset, column, value, style)
    return file.getvalue()


class PointData(XyChartData):
    x_pattern = "General"

    @property
    def xlsx_blob(self) -> bytes:
        ranges: list[Range] = []
        for series in self:
            ranges.append((series.name_ref, [series.name], "General"))
            ranges.append((series.x_values_ref, series.x_values, self.x_pattern))
            ranges.append((series.y_values_ref, series.y_values, series.number_format))
        return _workbook(ranges)


class BarData(CategoryChartData):
    @property
    def xlsx_blob(self) -> bytes:
        labels = [category.label for category in self.categories]
        ranges: list[Range] = [(self.categories_ref, labels, "General")]
        for series in self:
            ranges.append((series.name_ref, [series.name], "General"))
            ranges.append((series.values_ref, series.values, series.number_format))
        return _workbook(ranges)


@dataclass(frozen=True)
class Frame:
    """A chart's box on its slide, and the area inside its axes, measured from the box's corner."""

    box: Box
    inner: Box


def add_chart(slide: Any, frame: Frame, source: BaseChart, kind: XL_CHART_TYPE, data: Any) -> Any:
    shape = slide.shapes.add_chart(kind, *frame.box.lengths, data)
    describe(shape, source.subtitle, f"{source.title}. {source.subtitle}.")
    chart = shape.chart
    chart.has_title = chart.has_legend = chart.plots[0].vary_by_categories = False
    set_font(chart.font, SIZE, MUTED)
    area = chart.element.xpath(".//c:plotArea")[0]
    for old in chart.element.xpath(".//c:plotArea/c:layout"):
        area.remove(old)
    area.insert(0, _layout(frame.box, frame.inner, '<c:layoutTarget val="inner"/>'))
    return chart


def _layout(box: Box, part: Box, target: str = "") -> Any:
    x, y = part.left / box.width, part.top / box.height
    return element(
        "c:layout",
        f'<c:manualLayout>{target}<c:xMode val="edge"/><c:yMode val="edge"/>'
        f'<c:x val="{x}"/><c:y val="{y}"/>'
        f'<c:w val="{part.width / box.width}"/><c:h val="{part.height / box.height}"/>'
        "</c:manualLayout>",
    )


def style_axis(axis: Any, title: str = "", grid: bool = False) -> None:
    """An axis has either grid lines or a line of its own, as on screen."""
    axis.has_major_gridlines = grid
    axis.major_tick_mark = XL_TICK_MARK.NONE
    axis.tick_label_position = XL_TICK_LABEL_POSITION.LOW
    line = (axis.major_gridlines if grid else axis).format.line
    line.color.rgb, line.width = rgb(RULE if grid else MUTED), Pt(0.75)
    if grid:
        axis.format.line.fill.background()
    if title:
        write(axis.axis_title.text_frame, [Paragraph(title, SIZE, MUTED)])


def fix_axis(axis: Any, scale: Scale) -> None:
    axis.minimum_scale, axis.maximum_scale, axis.major_unit = scale.low, scale.high, scale.step
    axis.tick_labels.number_format = scale.pattern
    axis.tick_labels.number_format_is_linked = False
    if scale.log:
        axis._element.scaling.insert(0, element("c:logBase", attributes='val="10"'))
        axis.crosses = XL_AXIS_CROSSES.MINIMUM


def label_point(series: Any, index: int, text: Paragraph, position: XL_LABEL_POSITION) -> None:
    label = series.points[index].data_label
    write(label.text_frame, [text])
    label.text_frame.word_wrap = False
    label.position = position
    # python-pptx switches on every other point's label as it adds the first.
    for shown in series._element.xpath("c:dLbls/*[starts-with(local-name(), 'show')]"):
        shown.set("val", "0")


def legend_width(labels: Sequence[str], key: float = 56) -> float:
    """`key` is the room for each entry's sample, which is widest for a line."""
    widest = max((text_width(label, SIZE) + key for label in labels), default=0)
    return min(widest, 220 if len(labels) < 5 else 320)


def add_legend(chart: Any, frame: Frame, labels: Sequence[str], hidden: Sequence[int]) -> None:
    """To the right of the plot, leaving out the series whose indices are `hidden`."""
    width = min(legend_width(labels), frame.box.width - frame.inner.right - 10)

    def height_at(size: int) -> float:
        # Office gives every entry the height of the tallest, and drops those that do not fit.
        lines = max(line_count(label, width - 44, size) for label in labels)
        return len(labels) * (lines * 1.25 + 0.55) * size + 6

    size = next(
        (s for s in range(SIZE, SMALLEST, -1) if height_at(s) <= frame.box.height), SMALLEST
    )
    height = min(height_at(size), frame.box.height)
    top = min(frame.inner.top, frame.box.height - height)
    chart.has_legend = True
    chart.legend.position = XL_LEGEND_POSITION.RIGHT
    chart.legend.include_in_layout = False
    set_font(chart.legend.font, size, MUTED)
    legend = chart.element.xpath(".//c:legend")[0]
    for old in legend.xpath("c:layout"):
        legend.remove(old)
    entries = [element("c:legendEntry", f'<c:idx val="{i}"/><c:delete val="1"/>') for i in hidden]
    legend[1:1] = [*entries, _layout(frame.box, Box(frame.box.width - width, top, width, height))]
