"""A 16:9 presentation whose master, layouts and theme carry the app's look."""

import io
import re
from collections.abc import Sequence
from datetime import datetime, time
from typing import Any

from pptx import Presentation
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.util import Pt

from layouts.content.briefing import Briefing
from layouts.content.captions import Caption
from layouts.content.charts import NAVY, ORANGE, PALETTE, PLUM
from layouts.content.colours import INK, MUTED, WASH, WHITE
from layouts.content.compilation import Compilation
from layouts.content.report import Heading
from layouts.exports.deck.drawing import (
    HEIGHT,
    MARGIN,
    WIDTH,
    Box,
    Paragraph,
    add_panel,
    element,
    fill,
    fitted,
    height_of,
    place,
    solid,
    write,
)
from layouts.exports.text import APP, abridged, document_title, stamp

FULL = WIDTH - 2 * MARGIN
TITLE = Box(MARGIN, 26, FULL, 60)
COVER_TITLE = Box(MARGIN * 2, 96, FULL - 2 * MARGIN, 110)
COVER_TEXT = Box(MARGIN * 2, 246, FULL - 2 * MARGIN, 250)
FOOT_SIZE = 9
_PADDING, _TALLEST_PANEL = 8, 130
_LONGEST_CREDIT = 400
_COVER, _TEXT, _TITLE_ONLY = "Title Slide", "Title and Content", "Title Only"


class Deck:
    """Adds slides that each stand alone, with the caveat, source, date and link at the foot."""

    def __init__(self, briefing: Briefing | Compilation) -> None:
        self.file: Any = Presentation()
        self._briefing = briefing
        self.set_foot([], briefing.link)
        self._set_up_file()
        self._set_up_theme()
        self._set_up_layouts()

    def set_foot(self, footer: Sequence[Paragraph], link: str) -> None:
        """For the slides from here on."""
        self._usual_foot = footer, link
        self.introduce(None)

    def introduce(self, section: Heading | None, caption: Caption | None = None) -> None:
        """For the slides from here on, a section goes in a panel and a caption at the foot."""
        self._footer, self._link = self._usual_foot
        if caption:
            self._link = caption.link_beside(self._link)
            self._footer = [
                Paragraph(f"{caption.notice} {caption.caveat}".strip(), FOOT_SIZE, PLUM),
                Paragraph(abridged(caption.credit, _LONGEST_CREDIT), FOOT_SIZE, MUTED),
            ]
        room = FULL - 190
        height = max(height_of(self._footer, room), 22)
        self._foot = Box(MARGIN, HEIGHT - 14 - height, room, height)
        self._panel: list[Paragraph] = []
        if section:
            self._panel = [
                Paragraph(section.title, 13, NAVY, True, gap=2),
                Paragraph(section.text, 13),
                *(Paragraph(warning, 12, PLUM) for warning in section.warnings),
            ]
        words = height_of(self._panel, FULL - 2 * _PADDING)
        taken = min(words, _TALLEST_PANEL) + 3 * _PADDING if words else 0
        self.body = Box(MARGIN, 96, FULL, self._foot.top - 10 - 96 - taken)

    def saved(self) -> bytes:
        file = io.BytesIO()
        self.file.save(file)
        return file.getvalue()

    def cover(self, title: str, paragraphs: list[Paragraph]) -> None:
        slide = self.file.slides.add_slide(self.file.slide_layouts.get_by_name(_COVER))
        write(
            slide.shapes.title.text_frame, fitted([Paragraph(title, 38, WHITE, True)], COVER_TITLE)
        )
        self._fill_text(slide, fitted(paragraphs, COVER_TEXT))

    def slide(self, title: str, paragraphs: list[Paragraph] | None = None) -> Any:
        """A slide with a title and, if there are paragraphs, a bullet for each."""
        layout = self.file.slide_layouts.get_by_name(_TEXT if paragraphs else _TITLE_ONLY)
        slide = self.file.slides.add_slide(layout)
        write(slide.shapes.title.text_frame, fitted([Paragraph(title, 24, INK, True)], TITLE))
        if paragraphs:
            self._fill_text(slide, paragraphs)
            place(slide.placeholders[1], self.body)
        if self._panel:
            top = self.body.bottom + _PADDING
            add_panel(
                slide, Box(MARGIN, top, FULL, self._foot.top - 10 - top), self._panel, _PADDING
            )
        for holder in layout.placeholders:
            if holder.placeholder_format.type in (
                PP_PLACEHOLDER.DATE,
                PP_PLACEHOLDER.FOOTER,
                PP_PLACEHOLDER.SLIDE_NUMBER,
            ):
                slide.shapes.clone_placeholder(holder)
                self._fill_foot(slide.shapes[-1])
        return slide

    def _fill_text(self, slide: Any, paragraphs: Any) -> None:
        holder = slide.placeholders[1]
        if any(paragraph.text for paragraph in paragraphs):
            write(holder.text_frame, paragraphs)
        else:
            holder.element.getparent().remove(holder.element)

    def _fill_foot(self, holder: Any) -> None:
        frame, kind = holder.text_frame, holder.placeholder_format.type
        if kind == PP_PLACEHOLDER.FOOTER:
            write(frame, self._footer)
            place(holder, self._foot)
        elif kind == PP_PLACEHOLDER.DATE:
            write(frame, [Paragraph(stamp(self._briefing), FOOT_SIZE, MUTED, link=self._link)])
        else:
            field = 'id="{C1FF6DA9-008F-8B48-92A6-B652298478BF}" type="slidenum"'
            number = element("a:fld", f"<a:t>{len(self.file.slides)}</a:t>", field)
            holder.element.xpath(".//a:p")[0].append(number)

    def _set_up_file(self) -> None:
        self.file.slide_width, self.file.slide_height = Pt(WIDTH), Pt(HEIGHT)
        self.file.element.sldSz.attrib.pop("type", None)
        about = self.file.core_properties
        about.title = document_title(self._briefing)
        about.author = about.last_modified_by = APP
        about.created = about.modified = datetime.combine(self._briefing.made_on, time())
        about.comments, about.version = "", self._briefing.version
        package = self.file.part.package
        for key, relation in list(package._rels.items()):
            if relation.reltype == RELATIONSHIP_TYPE.THUMBNAIL:
                package.drop_rel(key)

    def _set_up_theme(self) -> None:
        """So that whatever a reader adds to the slides comes out in the same colours and type."""
        colours = {"dk1": INK, "lt1": WHITE, "dk2": NAVY, "lt2": WASH}
        colours |= {f"accent{number}": colour for number, colour in enumerate(PALETTE, 1)}
        colours |= {"hlink": NAVY, "folHlink": NAVY}
        scheme = "".join(f'<a:{k}><a:srgbClr val="{v[1:]}"/></a:{k}>' for k, v in colours.items())
        theme = self.file.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
        markup = theme.blob.decode().replace('"Calibri"', '"Arial"')
        scheme = f'<a:clrScheme name="{APP}">{scheme}</a:clrScheme>'
        theme.blob = re.sub("<a:clrScheme.*</a:clrScheme>", scheme, markup, flags=re.S).encode()

    def _set_up_layouts(self) -> None:
        layouts, master = self.file.slide_layouts, self.file.slide_master
        for layout in list(layouts):
            if layout.name not in (_COVER, _TEXT, _TITLE_ONLY):
                layouts.remove(layout)
        line = Box(WIDTH - MARGIN - 180, self._foot.bottom - 24, 180, 11)
        looks = {
            PP_PLACEHOLDER.TITLE: (TITLE, 24, INK, "l", MSO_ANCHOR.MIDDLE),
            PP_PLACEHOLDER.BODY: (self.body, 18, INK, "l", MSO_ANCHOR.TOP),
            PP_PLACEHOLDER.FOOTER: (self._foot, FOOT_SIZE, MUTED, "l", MSO_ANCHOR.BOTTOM),
            PP_PLACEHOLDER.DATE: (line, FOOT_SIZE, MUTED, "r", MSO_ANCHOR.BOTTOM),
            PP_PLACEHOLDER.SLIDE_NUMBER: (
                Box(line.left, line.bottom + 2, line.width, 11),
                FOOT_SIZE,
                MUTED,
                "r",
                MSO_ANCHOR.BOTTOM,
            ),
        }
        for holder in master.placeholders:
            _style(holder, *looks[holder.placeholder_format.type])
        _add_band(master, Box(0, 0, WIDTH, 10), NAVY)
        cover = layouts.get_by_name(_COVER)
        fill(cover.background, NAVY)
        _style(cover.placeholders[0], COVER_TITLE, 38, WHITE, "l", MSO_ANCHOR.BOTTOM)
        _style(cover.placeholders[1], COVER_TEXT, 20, WHITE, "l", MSO_ANCHOR.TOP)
        _add_band(cover, Box(COVER_TITLE.left, COVER_TITLE.bottom + 16, 96, 4), ORANGE)


def _style(holder: Any, box: Box, size: int, colour: str, align: str, anchor: MSO_ANCHOR) -> None:
    place(holder, box)
    frame = holder.text_frame
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    frame.vertical_anchor, frame.auto_size = anchor, MSO_AUTO_SIZE.NONE
    kind = holder.placeholder_format.type
    bold = int(kind in (PP_PLACEHOLDER.TITLE, PP_PLACEHOLDER.CENTER_TITLE))
    font = f'<a:defRPr sz="{size * 100}" b="{bold}">{solid(colour)}</a:defRPr>'
    if kind == PP_PLACEHOLDER.SUBTITLE:
        level = f'<a:lvl1pPr marL="0" indent="0" algn="{align}"><a:buNone/>{font}</a:lvl1pPr>'
    else:
        level = f'<a:lvl1pPr algn="{align}">{font}</a:lvl1pPr>'
    old = holder.element.xpath(".//a:lstStyle")[0]
    old.getparent().replace(old, element("a:lstStyle", level))


def _add_band(layout: Any, box: Box, colour: str) -> None:
    band = layout.element.cSld.spTree.add_autoshape(99, "Band", "rect", *box.lengths)
    band.remove(band.xpath("p:style")[0])
    band.spPr.append(element("a:solidFill", f'<a:srgbClr val="{colour[1:]}"/>'))
