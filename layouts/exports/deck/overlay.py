"""Shading and rules drawn inside a chart, so that they move, resize and are copied with it."""

from typing import Any
from xml.sax.saxutils import escape

from pptx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from pptx.opc.package import Part
from pptx.oxml.ns import nsdecls

from layouts.exports.deck.drawing import Box, element, solid
from layouts.exports.deck.plot import SIZE
from models.core.arrays import Floats

_NAMESPACE = "http://schemas.openxmlformats.org/drawingml/2006/chartDrawing"
_RECTANGLE = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
_NO_LINE = "<a:ln><a:noFill/></a:ln>"


class Overlay:
    """Positions are in points from the chart's corner."""

    def __init__(self, chart_box: Box) -> None:
        self._box = chart_box
        self._shapes: list[str] = []

    def shade(self, box: Box, colour: str, opacity: float) -> None:
        self._add("Shading", box, _RECTANGLE + solid(colour, opacity) + _NO_LINE)

    def band(self, x: Floats, y: Floats, colour: str) -> None:
        box = Box(x.min(), y.min(), max(x.max() - x.min(), 1), max(y.max() - y.min(), 1))
        first, *others = (
            f'<a:pt x="{round((a - box.left) * 100)}" y="{round((b - box.top) * 100)}"/>'
            for a, b in zip(x, y, strict=True)
        )
        outline = (
            "<a:custGeom><a:avLst/><a:pathLst>"
            f'<a:path w="{round(box.width * 100)}" h="{round(box.height * 100)}">'
            f"<a:moveTo>{first}</a:moveTo>{''.join(f'<a:lnTo>{p}</a:lnTo>' for p in others)}"
            "<a:close/></a:path></a:pathLst></a:custGeom>"
        )
        self._add("Range", box, outline + solid(colour, 0.16) + _NO_LINE)

    def rule(self, box: Box, colour: str) -> None:
        line = f'<a:ln w="19050">{solid(colour)}<a:prstDash val="dash"/></a:ln>'
        self._add("Level", box, f'<a:prstGeom prst="line"><a:avLst/></a:prstGeom>{line}')

    def text(self, box: Box, text: str, colour: str, align: str = "l") -> None:
        words = (
            '<d:txBody><a:bodyPr lIns="0" tIns="0" rIns="0" bIns="0" wrap="square"/>'
            f'<a:p><a:pPr algn="{align}"/><a:r><a:rPr lang="en-GB" sz="{(SIZE - 1) * 100}">'
            f'{solid(colour)}<a:latin typeface="Arial"/></a:rPr>'
            f"<a:t>{escape(text)}</a:t></a:r></a:p></d:txBody>"
        )
        self._add("Label", box, f"{_RECTANGLE}<a:noFill/>{_NO_LINE}", words)

    def _add(self, name: str, box: Box, look: str, words: str = "") -> None:
        def corner(tag: str, x: float, y: float) -> str:
            across = min(max(x / self._box.width, 0), 1)
            down = min(max(y / self._box.height, 0), 1)
            return f"<d:{tag}><d:x>{across:.5f}</d:x><d:y>{down:.5f}</d:y></d:{tag}>"

        left, top, width, height = box.lengths
        self._shapes.append(
            f"<d:relSizeAnchor>{corner('from', box.left, box.top)}"
            f'{corner("to", box.right, box.bottom)}<d:sp macro="" textlink="">'
            f'<d:nvSpPr><d:cNvPr id="{len(self._shapes) + 2}" name="{name}"/><d:cNvSpPr/>'
            f'</d:nvSpPr><d:spPr><a:xfrm><a:off x="{left}" y="{top}"/>'
            f'<a:ext cx="{width}" cy="{height}"/></a:xfrm>{look}</d:spPr>{words}'
            "</d:sp></d:relSizeAnchor>"
        )

    def attach(self, chart: Any) -> None:
        if not self._shapes:
            return
        markup = (
            '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
            f'<c:userShapes {nsdecls("a", "c")} xmlns:d="{_NAMESPACE}">'
            f"{''.join(self._shapes)}</c:userShapes>"
        )
        package = chart.part.package
        name = package.next_partname("/ppt/drawings/drawing%d.xml")
        part = Part(name, CONTENT_TYPE.DML_CHARTSHAPES, package, markup.encode())
        key = chart.part.relate_to(part, RELATIONSHIP_TYPE.CHART_USER_SHAPES)
        chart.element.append(element("c:userShapes", attributes=f'r:id="{key}"'))
