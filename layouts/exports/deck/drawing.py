"""Boxes and text on a slide. Lengths are in points, on a slide of 960 by 540."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_AUTO_SIZE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Length, Pt

from layouts.content.colours import INK, WASH
from layouts.exports.text import LONGEST_HYPERLINK, line_count

WIDTH, HEIGHT, MARGIN = 960, 540, 44
LEADING = 1.2
SMALLEST = 9
"""No type is smaller than this."""


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    @property
    def lengths(self) -> tuple[Length, Length, Length, Length]:
        return Pt(self.left), Pt(self.top), Pt(self.width), Pt(self.height)

    def below(self, top: float) -> "Box":
        return replace(self, top=top, height=self.bottom - top)


@dataclass(frozen=True)
class Paragraph:
    text: str
    size: float
    colour: str = INK
    bold: bool = False
    gap: float = 0
    """The space after it."""
    link: str = ""

    def height(self, width: float) -> float:
        return line_count(self.text, width, self.size, self.bold) * self.size * LEADING + self.gap


def height_of(paragraphs: Sequence[Paragraph], width: float) -> float:
    return sum(paragraph.height(width) for paragraph in paragraphs if paragraph.text)


def fitted(paragraphs: Sequence[Paragraph], box: Box) -> Sequence[Paragraph]:
    """The paragraphs, in smaller type if that is what it takes to stay in the box."""
    while (
        height_of(paragraphs, box.width) > box.height and max(p.size for p in paragraphs) > SMALLEST
    ):
        paragraphs = [
            replace(p, size=max(p.size - 1, SMALLEST), gap=p.gap * 0.9) for p in paragraphs
        ]
    return paragraphs


def rgb(colour: str) -> RGBColor:
    return RGBColor(*bytes.fromhex(colour.lstrip("#")))  # type: ignore[no-untyped-call]


def element(tag: str, inside: str = "", attributes: str = "") -> Any:
    """Markup for what python-pptx has no setting. Never give it a user's text unescaped."""
    return parse_xml(f"<{tag} {nsdecls('a', 'c', 'p', 'r')} {attributes}>{inside}</{tag}>")


def solid(colour: str, opacity: float = 1) -> str:
    alpha = f'<a:alpha val="{round(opacity * 100_000)}"/>'
    return f'<a:solidFill><a:srgbClr val="{colour[1:]}">{alpha}</a:srgbClr></a:solidFill>'


def fill(target: Any, colour: str) -> None:
    target.fill.solid()
    target.fill.fore_color.rgb = rgb(colour)


def set_font(font: Any, size: float, colour: str, bold: bool = False) -> None:
    font.size, font.bold = Pt(size), bold
    font.color.rgb = rgb(colour)


def place(shape: Any, box: Box) -> None:
    shape.left, shape.top, shape.width, shape.height = box.lengths


def write(frame: Any, paragraphs: Sequence[Paragraph]) -> None:
    for index, each in enumerate(paragraph for paragraph in paragraphs if paragraph.text):
        paragraph = frame.add_paragraph() if index else frame.paragraphs[0]
        paragraph.text = each.text
        paragraph.space_before, paragraph.space_after = Pt(0), Pt(each.gap)
        for run in paragraph.runs:
            set_font(run.font, each.size, each.colour, each.bold)
            if 0 < len(each.link) <= LONGEST_HYPERLINK:
                run.hyperlink.address = each.link


def add_text(slide: Any, box: Box, paragraphs: Sequence[Paragraph]) -> Any:
    shape = slide.shapes.add_textbox(*box.lengths)
    frame = shape.text_frame
    frame.word_wrap, frame.auto_size = True, MSO_AUTO_SIZE.NONE
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    write(frame, fitted(paragraphs, box))
    return shape


def add_panel(slide: Any, box: Box, paragraphs: Sequence[Paragraph], padding: float) -> None:
    """Text on a pale ground."""
    inside = Box(0, 0, box.width - 2 * padding, box.height - 2 * padding + 0.1)
    shape = add_text(slide, box, fitted(paragraphs, inside))
    frame = shape.text_frame
    frame.margin_left = frame.margin_right = frame.margin_top = Pt(padding)
    fill(shape, WASH)


def describe(shape: Any, name: str, description: str) -> None:
    """Name a shape, and give it the text that a screen reader speaks."""
    shape.name = name
    shape.element.xpath(".//p:cNvPr")[0].set("descr", description)
