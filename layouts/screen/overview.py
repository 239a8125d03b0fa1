"""The front door: the reader's own questions, then the five papers."""

from functools import cache

from markupsafe import Markup

from layouts.content.hindsight import SCORECARD
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.scenario import AnyPage, Pages
from layouts.screen.markup import render
from layouts.screen.thumbnails import thumbnail


@cache
def _answer(page: AnyPage) -> str:
    card = page.about.card
    return card.answer() if card.answer else page.about.notice


@cache
def _thumbnail(page: AnyPage) -> Markup:
    card = page.about.card
    return thumbnail(card.chart() if card.chart else report_of(read_link(page, "")).blocks[0])


def overview_markup(pages: Pages, missing: str) -> Markup:
    return render(
        "overview.html",
        pages=list(pages.values()),
        answer=_answer,
        thumbnail=_thumbnail,
        scorecard=SCORECARD,
        missing=missing,
    )
