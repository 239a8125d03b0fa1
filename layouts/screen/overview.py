"""The front door: the reader's own questions, then the five papers, then how they compare."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from layouts.content.charts import Chart
from layouts.content.hindsight import SCORECARD
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.scenario import AnyPage, Pages
from layouts.screen.figures import figure_of
from layouts.screen.markup import render


@cache
def _answer(page: AnyPage) -> str:
    card = page.about.card
    return card.answer() if card.answer else page.about.notice


@cache
def _chart(page: AnyPage) -> Chart:
    card = page.about.card
    return card.chart() if card.chart else report_of(read_link(page, "")).charts[0]


def overview_parts(pages: Pages, missing: str) -> tuple[str, Mapping[str, Any]]:
    """The markup, and a figure for each card that has a chart."""
    charts = {
        path: _chart(page) for path, page in pages.items() if page.about.card.section == "question"
    }
    html = render(
        "overview.html",
        pages=list(pages.values()),
        answer=_answer,
        charts=charts,
        scorecard=SCORECARD,
        missing=missing,
    )
    return html, {f"card-{path}": figure_of(chart) for path, chart in charts.items()}
