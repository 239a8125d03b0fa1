"""The form for a reader's own file: what was understood, and what is still to ask."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from markupsafe import Markup

from layouts.content.charts import ORANGE, Line, LineChart
from layouts.content.report import Finding
from layouts.frame.findings import ask
from layouts.frame.links.public import public_query
from layouts.frame.links.writing import query_of, write_link
from layouts.frame.page import Tool
from layouts.frame.scenario import AnyPage, Scenario
from layouts.frame.upload import Asked, Brought, Upload
from layouts.screen.figures import figure_of
from layouts.screen.markup import render
from layouts.screen.tools import finding_view
from layouts.words import formats, values
from models.case_files import MAX_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES, CaseFileError, CaseSeries
from models.case_files.limits import MEGABYTE
from models.core.arrays import days_from
from models.core.settings import Value

_WINDOW_LABELS = {"start": "First day to use", "end": "Last day to use"}


@dataclass
class Attempt:
    """How far a file has got."""

    upload: Upload[Any]
    scenario: Scenario
    typed: Mapping[str, str]
    """The text in each box that the reader has changed."""
    series: CaseSeries | None = None
    fault: CaseFileError | None = None
    refusals: dict[str, str] = field(default_factory=dict)
    """Why there is no answer, by the name of the value at fault."""
    finding: Finding | None = None


def brought_to(scenario: Scenario, series: CaseSeries, given: Mapping[str, Value]) -> Brought[Any]:
    preset = scenario.page.model.presets[scenario.preset]
    return Brought(series, scenario.parameters, preset.parameters, given)


@dataclass(frozen=True)
class _Box:
    name: str
    label: str
    text: str
    refusal: str


def upload_section(page: AnyPage) -> Markup:
    """Where a file is chosen or pasted. The script fills it from `attempt_json`."""
    return render(
        "upload.html",
        upload=page.offers.upload,
        routes=f"api/{page.path}",
        megabytes=MAX_BYTES // MEGABYTE,
        unpacked_megabytes=MAX_UNPACKED_BYTES // MEGABYTE,
        rows=f"{MAX_ROWS:,}",
    )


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
    if finding and finding.found and not attempt.upload.apply_text:
        changes = finding.found.changes_from(scenario.parameters)
        data |= {"loads": query_of(changes), "said": finding.headline}
    elif finding and finding.found:
        tool: Tool[Any] = Tool(
            name="upload",
            title=attempt.upload.title,
            intro="",
            answer=lambda question: finding,
            apply_text=attempt.upload.apply_text,
        )
        view = finding_view(tool, ask(tool, scenario))
        found = replace(scenario, parameters=finding.found)
        data |= {
            "finding": view.parts["finding"],
            "figures": data["figures"] | view.figures,
            "said": finding.headline,
            "asked": write_link(scenario),
            "proposed": write_link(found),
            "found": public_query(found),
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
    window = [box(*entry, end) for entry, end in zip(_WINDOW_LABELS.items(), ends, strict=True)]
    asked = attempt.upload.asks(brought_to(attempt.scenario, series, {})) if series else Asked("")
    usual = asked.boxes
    settings = {name: parameters.setting(name) for name in usual}
    place = [
        box(
            name,
            settings[name].label,
            value
            if isinstance(value, str)
            else ""
            if value is None
            else values.shown(settings[name], value),
        )
        for name, value in usual.items()
    ]
    has_days = bool(series) or any(entry.refusal for entry in window)
    html = render(
        "upload_form.html",
        decisions=decisions,
        doubt=fault.cause if fault and question else "",
        window=window if has_days else [],
        place=place,
        asked=asked,
        button=attempt.upload.button,
        typed=attempt.typed,
        problems=list(refusals.values()),
        warnings=series.notes if series else [],
        chart=chart,
    )
    return str(html)


def _preview_chart(series: CaseSeries) -> LineChart:
    place = f", {name}" if (name := series.place or series.area) else ""
    cases = series.counted.removesuffix("s") if round(series.total) == 1 else series.counted
    return LineChart(
        name="upload-preview",
        title=f"{formats.decimal(series.total, 0)} {cases} from {formats.day(series.first_day)} "
        f"to {formats.day(series.last_day)}",
        subtitle=f"New {series.counted} a day as read from your file{place}",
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
