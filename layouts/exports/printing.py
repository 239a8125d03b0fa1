"""Briefings as web pages to print. `assets/briefing/sheets.js` divides each into A4 sheets."""

from collections.abc import Sequence

from markupsafe import Markup

from layouts.content.briefing import Briefing
from layouts.content.charts import Chart, LineChart
from layouts.content.compilation import Compilation
from layouts.content.report import Block
from layouts.exports import choosing, contents
from layouts.exports.text import abridged, cautions, cleaned, credit, document_title, stamp
from layouts.screen.figures import figure_of, figure_text
from layouts.screen.markup import render
from models.parameters import ParameterError

_LONGEST_CHANGES, _LONGEST_LINK = 240, 100
"""In characters, on the first sheet. The full version gives each whole."""


def print_view(briefing: Briefing, *, full: bool, root: str, plotly_script: str) -> str:
    """`root` is the path that the app is served under, and the script's address follows it."""
    briefing = cleaned(briefing)
    return render(
        "print/one_page.html",
        title=f"{document_title(briefing)} briefing, {stamp(briefing)}",
        sheets=_sheets(briefing, full=full, root=root),
        missing=choosing.missing_names(briefing),
        path=briefing.path,
        query=briefing.query,
        searches=briefing.searches,
        full=full,
        root=root,
        plotly_script=plotly_script,
    )


def preview(briefing: Briefing, *, root: str) -> str:
    """For the panel that a briefing is written in: what can be ticked, and the one page."""
    briefing = cleaned(briefing)
    missing = choosing.missing_names(briefing)
    return render(
        "print/preview.html",
        choices=choosing.choices(briefing),
        ticked=[*(block.name for block in choosing.chosen(briefing)), *missing],
        missing=missing,
        is_stale=briefing.words.stale,
        sheets=_sheets(briefing, full=False, root=root),
    )


def compiled_view(
    compilation: Compilation,
    outcomes: Sequence[Briefing | ParameterError],
    set_aside: Sequence[str],
    *,
    full: bool,
    root: str,
    plotly_script: str,
) -> str:
    """The document, beside the panel that its parts are ordered in."""
    compilation = cleaned(compilation)
    parts = [
        _sheets(part, full=full, root=root, number=number)
        for number, part in enumerate(compilation.parts, 1)
    ]
    return render(
        "print/several_pages.html",
        title=f"{document_title(compilation)}, {stamp(compilation)}",
        sheets=Markup("").join([_summary(compilation), *parts] if parts else []),
        entries=cleaned([_entry(outcome, root) for outcome in outcomes]),
        set_aside=cleaned(set_aside),
        is_stale=compilation.words.stale,
        query=compilation.query,
        full=full,
        root=root,
        plotly_script=plotly_script,
    )


def _entry(outcome: Briefing | ParameterError, root: str) -> tuple[str, str, str]:
    """A part's title, what it says and its link, or with no link, why it is left out."""
    if isinstance(outcome, ParameterError):
        return "Left out", outcome.message, ""
    address = f"{root}{outcome.path}?{outcome.query}"
    return f"{outcome.title}: {outcome.scenario_name}", outcome.report.headline, address


def _summary(compilation: Compilation) -> Markup:
    return render(
        "print/summary.html",
        compilation=compilation,
        stamp=stamp(compilation),
        link_fits=len(compilation.link) <= _LONGEST_LINK,
        cautions=cautions,
        credit=credit,
    )


def _sheets(briefing: Briefing, *, full: bool, root: str, number: int = 0) -> Markup:
    """`number` is the result's place in a briefing of several."""
    shown = choosing.chosen(briefing)
    later = [*choosing.left_over(briefing), *contents.workings(briefing)]
    return render(
        "print/result.html",
        briefing=briefing,
        report=briefing.report,
        label=f"{number}. {briefing.title}" if number else briefing.title,
        scope=f"part-{number}-" if number else "",
        rows=_rows(shown),
        later=later if full else [],
        changed=abridged(briefing.changed, _LONGEST_CHANGES),
        link_fits=len(briefing.link) <= _LONGEST_LINK,
        credit=credit(briefing),
        stamp=stamp(briefing),
        root=root,
        figure=_figure,
    )


def _rows(blocks: Sequence[Block]) -> list[list[Block]]:
    """Charts go two abreast, unless one needs the whole width."""
    rows: list[list[Block]] = []
    for block in blocks:
        pair = [*rows[-1], block] if rows else []
        if len(pair) == 2 and all(map(_can_share, pair)):
            rows[-1] = pair
        else:
            rows.append([block])
    return rows


def _can_share(block: Block) -> bool:
    """Lines can be narrowed, where a wide chart's bars and cells would lose their labels."""
    return isinstance(block, LineChart) or (isinstance(block, Chart) and block.width != "full")


def _figure(chart: Chart) -> str:
    return figure_text(figure_of(chart))
