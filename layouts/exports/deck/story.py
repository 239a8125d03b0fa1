"""The order of one result's slides: the answer, its blocks, then what it all rests on."""

from layouts.content.authors_words import AuthorsWords
from layouts.content.briefing import Briefing
from layouts.content.charts import NAVY, PLUM, Chart
from layouts.content.colours import MUTED, RULE, WHITE
from layouts.exports.choosing import chosen, missing_names
from layouts.exports.contents import reading_order, workings
from layouts.exports.deck.answer import add_answer
from layouts.exports.deck.blocks import add_blocks
from layouts.exports.deck.drawing import Paragraph, add_text
from layouts.exports.deck.theme import FOOT_SIZE, Deck
from layouts.exports.text import (
    LONGEST_HYPERLINK,
    abridged,
    cautions,
    cleaned,
    credit,
    scenario_names,
    stamp,
)

_LONGEST_CHANGES, _LONGEST_LINK = 200, 300
"""In characters: the settings at the foot of a slide, and a link that is written out on one."""


def slides(briefing: Briefing, *, full: bool = True) -> bytes:
    """The short deck has only the answer and the chosen blocks."""
    briefing = cleaned(briefing)
    deck = Deck(briefing)
    if full or briefing.words:
        add_cover(deck, briefing)
    add_result(deck, briefing, full=full)
    return deck.saved()


def add_cover(deck: Deck, briefing: Briefing) -> None:
    words = briefing.words
    cautions = [
        Paragraph(briefing.notice, 15, WHITE, True, gap=8),
        Paragraph(briefing.caveat, 15, WHITE, gap=14 if words else 26),
        Paragraph(scenario_names(briefing), 13, RULE, gap=4),
        Paragraph(stamp(briefing), 13, RULE),
    ]
    if words:
        subject = Paragraph(f"{briefing.title}. {briefing.question}", 15, WHITE, True, gap=4)
        deck.cover(words.title or briefing.title, [*on_cover(words), subject, *cautions])
    else:
        deck.cover(briefing.title, [Paragraph(briefing.question, 22, WHITE, gap=26), *cautions])


def on_cover(words: AuthorsWords) -> list[Paragraph]:
    """What follows the author's title."""
    return [
        Paragraph(words.note, 18, WHITE, gap=6),
        Paragraph(words.flag, 15, "#FFC9A8", True, gap=4),
        Paragraph(words.byline if words else "", 13, RULE, gap=22),
    ]


def add_result(deck: Deck, briefing: Briefing, *, full: bool) -> None:
    changed = abridged(briefing.changed, _LONGEST_CHANGES)
    origin = f"{credit(briefing)} {changed} {briefing.origin}".strip()
    footer = [Paragraph(cautions(briefing), FOOT_SIZE, PLUM), Paragraph(origin, FOOT_SIZE, MUTED)]
    deck.set_foot(footer, briefing.link)
    blocks = reading_order(briefing) if full else chosen(briefing, for_slides=True)
    main = next((each for each in blocks[:1] if isinstance(each, Chart) and not each.caption), None)
    has_chart = add_answer(deck, briefing, main)
    add_blocks(deck, [*blocks[has_chart:], *(workings(briefing) if full else [])])
    missing = missing_names(briefing)
    is_unsaid = briefing.about or briefing.link_note or missing or changed != briefing.changed
    if full or is_unsaid or len(briefing.link) > LONGEST_HYPERLINK:
        _about(deck, briefing, missing)


def _about(deck: Deck, briefing: Briefing, missing: list[str]) -> None:
    absent = f"Chosen, but no part of this scenario: {', '.join(missing)}." if missing else ""
    sentences = [
        *(scenario_names(briefing), briefing.about, briefing.changed, briefing.origin, absent),
        f"{credit(briefing)} Made with {stamp(briefing)}.",
        briefing.link_note,
    ]
    slide = deck.slide("Where these figures come from")
    paragraphs = [Paragraph(sentence, 16, gap=10) for sentence in sentences]
    if link := briefing.link:
        slide.notes_slide.notes_text_frame.text = link
        words = link if len(link) <= _LONGEST_LINK else "the link in this slide’s notes"
        paragraphs.append(Paragraph(f"Recreate it at {words}", 14, NAVY, link=link))
    add_text(slide, deck.body, paragraphs)
