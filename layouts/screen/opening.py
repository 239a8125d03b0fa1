"""What the first response shows: a link's own answer, before any script has run."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import orjson
from markupsafe import Markup

from layouts.content.charts import LineChart
from layouts.content.report import Report
from layouts.frame.scenario import AnyPage
from layouts.screen.markup import render
from layouts.screen.stills import still_of

_SITE = "Lockdown Lab"
_ABOUT = (
    "Try lockdown policies on simple epidemic models, and see their cost in lives and money. "
    "Neither a forecast nor official analysis."
)
_MOST_STILLS = 2
"""As many charts as the first screen holds."""


@dataclass(frozen=True, kw_only=True)
class Opening:
    path: str
    title: str = _SITE
    headline: str = _SITE
    description: str = _ABOUT
    """With the headline, what a preview of the link says."""
    markup: str = ""
    digests: Mapping[str, str] = field(default_factory=dict)
    """Of the parts in the markup, which the live page then has no need to repaint."""


def working_on(page: AnyPage) -> Opening:
    """For a scenario that the first response should not wait for."""
    return Opening(
        path=page.path,
        title=f"{page.title} – {_SITE}",
        headline=page.about.question,
        description=_cautions(page),
        markup=render("opening.html", page=page),
    )


def description_of(page: AnyPage, report: Report) -> str:
    return " ".join([_cautions(page), *report.warnings])


def _cautions(page: AnyPage) -> str:
    return " ".join(filter(None, [page.about.caveat, page.about.notice]))


def stills_of(figures: Mapping[str, str]) -> dict[str, str]:
    """Pictures of the first of these figures, each of which is JSON."""
    return {name: str(still_of(orjson.loads(figures[name]))) for name in [*figures][:_MOST_STILLS]}


def with_stills(
    parts: Mapping[str, str], stills: Mapping[str, str], report: Report | None
) -> Markup:
    """The parts put inside each other, with the first charts drawn."""
    # The browser makes an axis logarithmic, so a still would be on the wrong scale.
    charts = {name: report and report.block(name) for name in stills}
    first = [
        name for name, chart in charts.items() if not (isinstance(chart, LineChart) and chart.log)
    ]
    inner = {**parts, **{f"plot-{name}": stills[name] for name in first}}
    markup = inner.pop("page")
    for name, content in inner.items():
        start_tag = re.search(rf'<[^<>]*\sid="{re.escape(name)}"[^<>]*>', markup)
        if start_tag is None:
            raise LookupError(f"The page has no place for its part “{name}”.")
        markup = f"{markup[: start_tag.end()]}{content}{markup[start_tag.end() :]}"
    return Markup(markup)
