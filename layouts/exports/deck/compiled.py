"""Several results as one deck: a cover, a summary, then each result's own slides."""

from layouts.content.briefing import Briefing
from layouts.content.charts import NAVY, PLUM
from layouts.content.colours import MUTED, RULE, WHITE
from layouts.content.compilation import Compilation
from layouts.exports.deck.drawing import Paragraph, add_text, height_of
from layouts.exports.deck.story import add_cover, add_result, on_cover
from layouts.exports.deck.theme import FOOT_SIZE, Deck
from layouts.exports.text import cautions, cleaned, credit, stamp


def compiled_slides(compilation: Compilation, *, full: bool = False) -> bytes:
    compilation = cleaned(compilation)
    deck, words = Deck(compilation), compilation.words
    deck.cover(
        words.title or compilation.title,
        [
            *on_cover(words),
            Paragraph(compilation.title if words.title else "", 15, WHITE, True, gap=4),
            Paragraph(compilation.caution, 15, WHITE, gap=14),
            Paragraph(stamp(compilation), 13, RULE),
        ],
    )
    _summary(deck, compilation)
    for part in compilation.parts:
        if full or part.words:
            add_cover(deck, part)
        add_result(deck, part, full=full)
    return deck.saved()


def _summary(deck: Deck, compilation: Compilation) -> None:
    footer = f"Each result follows, with its own settings. {compilation.caution}"
    deck.set_foot([Paragraph(footer.strip(), FOOT_SIZE, PLUM)], compilation.link)
    # Type may shrink by a point or two to save a slide.
    room = deck.body.height * 1.15
    pages: list[list[Paragraph]] = []
    for number, part in enumerate(compilation.parts, 1):
        entry = _entry(number, part)
        if not pages or height_of([*pages[-1], *entry], deck.body.width) > room:
            pages.append([])
        pages[-1] += entry
    for number, page in enumerate(pages, 1):
        slide = deck.slide(f"Summary ({number} of {len(pages)})" if len(pages) > 1 else "Summary")
        add_text(slide, deck.body, page)
        if link := compilation.link:
            slide.notes_slide.notes_text_frame.text = f"Recreate this briefing at {link}"


def _entry(number: int, part: Briefing) -> list[Paragraph]:
    return [
        Paragraph(f"{number}. {part.title}: {part.scenario_name}", 12, NAVY, True, gap=1),
        Paragraph(part.report.headline, 15, bold=True, gap=2),
        Paragraph(f"{part.report.aside} {part.report.basis}".strip(), 12, gap=2),
        *(Paragraph(warning, 11, gap=1) for warning in part.report.warnings),
        Paragraph(cautions(part), 11, PLUM),
        Paragraph(credit(part), 10, MUTED, gap=12),
    ]
