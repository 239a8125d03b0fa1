"""The form for fitting a reader's own file: what was understood, and what is still to ask."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from layouts.content.charts import ORANGE, Line, LineChart
from layouts.content.report import Finding
from layouts.frame.findings import ask
from layouts.frame.links.writing import write_link
from layouts.frame.page import Tool
from layouts.frame.scenario import Scenario
from layouts.screen.figures import figure_of
from layouts.screen.markup import render
from layouts.screen.tools import finding_view
from layouts.two_cohort.own_counts import suggested
from layouts.words import formats, values
from models.case_files import CaseFileError, CaseSeries
from models.core.arrays import days_from
from models.data import dataset

WINDOW_LABELS = {"start": "First day to fit", "end": "Last day to fit"}
_TEMPLATE_DAYS = 72


@dataclass
class Attempt:
    """How far a file has got."""

    scenario: Scenario
    typed: Mapping[str, str]
    """The text in each box that the reader has changed."""
    series: CaseSeries | None = None
    fault: CaseFileError | None = None
    refusals: dict[str, str] = field(default_factory=dict)
    """Why the fit did not go ahead, by the name of the value at fault."""
    finding: Finding | None = None


@dataclass(frozen=True)
class _Box:
    name: str
    label: str
    text: str
    refusal: str


def template_csv() -> str:
    """A file that works as it stands: the England series that the paper fits."""
    cases = dataset("england_cases").head(_TEMPLATE_DAYS).assign(area="England")
    return cases[["date", "area", "new_cases"]].to_csv(index=False, lineterminator="\r\n")


def understood_json(series: CaseSeries) -> dict[str, Any]:
    chosen: dict[str, Any] = {made.option: made.value for made in series.decisions}
    return chosen | {
        "area": series.area or None,
        "column": series.column or None,
        "rows": [made.value for made in series.decisions if made.option == "rows"],
        "start": series.first_day,
        "end": series.last_day,
        "missing_days": int(np.isnan(series.daily).sum()),
        "negative_days": int((series.daily < 0).sum()),
    }


def attempt_json(attempt: Attempt) -> dict[str, Any]:
    """The markup and figures that the browser paints."""
    series, finding, scenario = attempt.series, attempt.finding, attempt.scenario
    chart = _preview_chart(series) if series else None
    data: dict[str, Any] = {
        "form": _form(attempt, chart),
        "finding": "",
        "figures": {chart.name: figure_of(chart)} if chart else {},
        "said": attempt.fault.cause if attempt.fault else chart.title if chart else "",
    }
    if finding and finding.found:
        tool: Tool[Any] = Tool(
            name="upload",
            title="Your fit",
            intro="",
            answer=lambda question: finding,
            apply_text="Use this fit for the whole page",
        )
        view = finding_view(tool, ask(tool, scenario))
        found = replace(scenario, parameters=finding.found)
        data |= {
            "finding": view.parts["finding"],
            "figures": data["figures"] | view.figures,
            "said": finding.headline,
            "asked": write_link(scenario),
            "found": write_link(found),
            "source": f"Source: {found.source}.",
            "caveat": found.caveat,
        }
    return data


def _form(attempt: Attempt, chart: LineChart | None) -> str:
    series, fault, parameters = attempt.series, attempt.fault, attempt.scenario.parameters
    question = fault.question if fault else None
    decisions = list(series.decisions if series else fault.decisions if fault else ())
    if question:
        decisions = [*(made for made in decisions if made.label != question.label), question]
    refusals = {fault.option: fault.cause} if fault and not question else dict(attempt.refusals)

    def box(name: str, label: str, usual: str) -> _Box:
        return _Box(name, label, attempt.typed.get(name, usual), refusals.pop(name, ""))

    ends = [formats.short_day(day) for day in series.available] if series else ["", ""]
    window = [box(*entry, end) for entry, end in zip(WINDOW_LABELS.items(), ends, strict=True)]
    usual, offer = suggested(attempt.scenario, series)
    settings = {name: parameters.setting(name) for name in usual}
    place = [
        box(
            name,
            settings[name].label,
            value if isinstance(value, str) else values.shown(settings[name], value),
        )
        for name, value in usual.items()
    ]
    has_days = bool(series) or any(entry.refusal for entry in window)
    html = render(
        "upload_form.html",
        decisions=decisions,
        doubt=fault.cause if fault and question else "",
        window=window if has_days else [],
        place=place if has_days else [],
        offer=offer.sentence if offer else "",
        problems=list(refusals.values()),
        warnings=series.notes if series else [],
        chart=chart,
    )
    return str(html)


def _preview_chart(series: CaseSeries) -> LineChart:
    place = f", {name}" if (name := series.place or series.area) else ""
    cases = "case" if round(series.total) == 1 else "cases"
    return LineChart(
        name="upload-preview",
        title=f"{formats.decimal(series.total, 0)} {cases} from {formats.day(series.first_day)} "
        f"to {formats.day(series.last_day)}",
        subtitle=f"New cases a day as read from your file{place}",
        width="wide",
        lines=[
            Line(
                "Recorded",
                days_from(series.first_day, len(series.daily)),
                series.daily,
                ORANGE,
                "points",
                labelled=False,
            )
        ],
    )
