"""Which of a briefing's blocks go on its one page and in its short deck."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from layouts.content.break_evens import TURNING_POINT
from layouts.content.briefing import Briefing
from layouts.content.charts import Chart
from layouts.content.pins import PINS
from layouts.content.report import Block, Heading, Note, Table
from layouts.exports import contents

_MOST_TURNING_POINTS = 4


@dataclass(frozen=True)
class Choice:
    """Something that the author can tick."""

    block: Block
    finding: str = ""
    """The tool whose finding it is, or is part of."""


def choices(briefing: Briefing) -> list[Choice]:
    """The page's charts, tables and notes, then each finding followed by its own."""
    blocks, pins = contents.page_blocks(briefing), briefing.report.pins
    # A stored link may name a block that is now on another tab.
    elsewhere = set(briefing.show or ()) - {block.name for block in blocks}
    blocks += {each.name: each for each in briefing.other_views if each.name in elsewhere}.values()
    own = [
        *(block for block in blocks if isinstance(block, Chart)),
        *(block for block in blocks if isinstance(block, Table)),
        *([contents.pins_in_brief(pins)] if pins else []),
        *(_brief(block) for block in blocks if isinstance(block, Note)),
    ]
    return [*map(Choice, own), *_findings(briefing)]


def _brief(note: Note) -> Note:
    is_long = note.name == TURNING_POINT and len(note.points) > _MOST_TURNING_POINTS
    return replace(note, points=note.points[:_MOST_TURNING_POINTS]) if is_long else note


def _findings(briefing: Briefing) -> Iterator[Choice]:
    finding = ""
    for block in briefing.analyses:
        if block.name:
            finding = block.name if isinstance(block, Heading) else finding
            yield Choice(block, finding)


def usual_names(briefing: Briefing) -> list[str]:
    """The main chart, then the comparison of any pins, or else the cost table."""
    report = briefing.report
    table = [PINS] if report.pins else [table.name for table in report.tables[:1]]
    return [*(chart.name for chart in report.charts[:1]), *table]


def _names_after_search(briefing: Briefing, offered: list[Choice]) -> list[str]:
    """What each tool on the tab found, and the last one's first chart and table."""
    findings = list(dict.fromkeys(choice.finding for choice in offered if choice.finding))
    if not findings:
        return []
    own = [choice.block for choice in offered if choice.finding == findings[-1]]
    charts = [block for block in own if isinstance(block, Chart)] or briefing.report.charts
    tables = [block for block in own if isinstance(block, Table)] or briefing.report.tables
    firsts: list[Block] = [*charts[:1], *tables[:1]]
    return [*findings, *(block.name for block in firsts)]


def chosen(briefing: Briefing, *, for_slides: bool = False) -> list[Block]:
    """What the author ticked, or else the usual blocks. Slides have room for more of those."""
    offered = choices(briefing)
    names: Collection[str] = usual_names(briefing) if briefing.show is None else briefing.show
    if for_slides and briefing.show is None:
        found = (choice.block.name for choice in offered if choice.finding)
        tables = (table.name for table in briefing.report.tables[:1])
        names = [*names, *tables, TURNING_POINT, *found]
    elif briefing.searches and briefing.show is None:
        names = _names_after_search(briefing, offered) or names
    # A finding's headline and warnings come with any part of it.
    findings = {choice.finding for choice in offered if choice.block.name in names}
    return [choice.block for choice in offered if choice.block.name in {*names, *findings}]


def left_over(briefing: Briefing) -> list[Block]:
    """Whatever the one page does not give whole, under its headings."""
    shown = chosen(briefing)
    whole = {block.name for block in shown if not isinstance(block, Heading)} - {PINS}
    points = {block.name: len(block.points) for block in shown if isinstance(block, Note)}
    left = [
        block
        for block in contents.reading_order(briefing)
        if block.name not in whole
        or (isinstance(block, Note) and len(block.points) > points[block.name])
    ]
    said = [block for block in shown if isinstance(block, Heading)]
    return [
        block
        for block, following in zip(left, [*left[1:], None], strict=False)
        if not (isinstance(block, Heading) and block in said)
        or not (following is None or isinstance(following, Heading))
    ]


def missing_names(briefing: Briefing) -> list[str]:
    """What was ticked, but is no part of this scenario."""
    offered = {choice.block.name for choice in choices(briefing)}
    return [name for name in briefing.show or () if name not in offered]
