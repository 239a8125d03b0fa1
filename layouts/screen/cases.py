"""The cases that a search's notes offer: the reader's plan in another world, only to look at."""

from dataclasses import replace
from typing import Any

from markupsafe import Markup

from layouts.content.captions import Caption
from layouts.content.charts import LineChart
from layouts.content.report import Block, Finding, Heading, Note
from layouts.frame.findings import caption_of, starting_point
from layouts.frame.gathering import report_of
from layouts.frame.page import Tool
from layouts.frame.scenario import Scenario
from layouts.screen.markup import render
from layouts.screen.parts import View, figures_of
from layouts.words import values

_BLOCKS_SHOWN = 2


def cases_view(tool: Tool[Any], started: Scenario, finding: Finding) -> View:
    """Each is hidden until its button is pressed. No link holds one, so it can strand nobody."""
    cases = {
        f"{tool.name}-{note.name}-{number}": point.case
        for note in finding.blocks
        if isinstance(note, Note)
        for number, point in enumerate(note.points, 1)
        if point.case
    }
    sections = []
    figures: dict[str, Any] = {}
    for name, parameters in cases.items():
        scenario = replace(starting_point(tool, started), parameters=parameters, ranges={})
        report, scope = report_of(scenario), f"{name}-"
        caption = caption_of(scenario, f"This shows one case from “{tool.title}”.")
        blocks = [_to_look_at(block, caption) for block in report.blocks[:_BLOCKS_SHOWN]]
        changes = values.differences(parameters, started.parameters)
        sections.append(
            render(
                "case.html", name=name, changes=changes, report=report, blocks=blocks, scope=scope
            )
        )
        figures |= figures_of(blocks, scope)
    return View(tool.title, {"cases": Markup("").join(sections)}, figures)


def _to_look_at(block: Block, caption: Caption) -> Block:
    """Nothing in it may edit the reader's settings."""
    if isinstance(block, LineChart):
        timeline = block.timeline and block.timeline.fixed()
        block = replace(block, timeline=timeline, handle=None, hint="")
    return block if isinstance(block, Heading) else replace(block, caption=caption)
