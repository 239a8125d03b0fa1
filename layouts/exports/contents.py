"""The page's blocks as exports give them, where there is no other tab to turn to."""

from collections.abc import Iterable
from dataclasses import replace

from layouts.content.break_evens import TURNING_POINT, turning_point_card
from layouts.content.briefing import Briefing, limits_of
from layouts.content.pins import PINS, Pins
from layouts.content.report import Block, Cell, Note, Table
from layouts.words import formats
from layouts.words.ranges import in_short

_LONGEST_PIN_SETTINGS = 240
"""In characters, in the brief comparison. The full one has a table of every setting."""


def text_of(entry: str | Cell) -> str:
    return entry if isinstance(entry, str) else entry.text


def page_blocks(briefing: Briefing) -> list[Block]:
    """The page's own blocks, with every break-even point, and then its limits."""
    blocks = list(briefing.report.blocks)
    if briefing.break_evens:
        turning = (
            i for i, b in enumerate(blocks) if isinstance(b, Note) and b.name == TURNING_POINT
        )
        index = next(turning, len(blocks))
        shown = [p for b in blocks[index : index + 1] if isinstance(b, Note) for p in b.points]
        # The first point sets the scene. Those on screen come next, so that one sheet holds them.
        opening, *others = briefing.break_evens
        points = list({point.text: point for point in [opening, *shown, *others]}.values())
        blocks[index : index + 1] = [turning_point_card(*points)]
    return [*blocks, *limits_of(briefing.report)]


def pins_in_full(briefing: Briefing) -> list[Table]:
    pins = briefing.report.pins
    return [pins.figures_table(), pins.settings_table()] if pins else []


def reading_order(briefing: Briefing) -> list[Block]:
    pins = pins_in_full(briefing)
    return [*page_blocks(briefing), *pins, *briefing.analyses, *briefing.other_views]


def pins_in_brief(pins: Pins) -> Table:
    """The comparison turned on its side, with each scenario's differences in the row beneath."""

    def row(heading: str, cells: Iterable[Cell]) -> list[str | Cell]:
        return [heading, *(replace(each, text=in_short(each.text)) for each in cells)]

    rows = [row(pins.baseline_heading, pins.baseline)]
    for each in pins.scenarios:
        rows.append(row(each.name, (figure.value for figure in each.figures)))
        if each.has_other_assumptions:
            rows.append(row("From policy", (figure.of_policy for figure in each.figures)))
        else:
            rows.append(row("Difference", (figure.difference for figure in each.figures)))
    settings = [f"{each.name} ({each.settings_text})" for each in pins.scenarios if each.settings]
    is_listed = 0 < len("".join(settings)) <= _LONGEST_PIN_SETTINGS
    described = f"Settings that differ: {formats.listed(settings)}." if is_listed else ""
    return Table(
        name=PINS,
        title=pins.title,
        columns=["Scenario", *pins.labels],
        rows=rows,
        strong_rows=[0, *range(1, len(rows), 2)],
        footnote=f"{described} {pins.footnote}".strip(),
        width="full",
    )


def workings(briefing: Briefing) -> list[Table]:
    """What a full briefing or deck ends with."""
    figures = Table(
        name="key-figures",
        title="Key figures",
        columns=["Figure", "Value", "Note"],
        rows=[
            [each.label, each.text, ". ".join(each.note.splitlines())]
            for each in briefing.report.key_figures
        ],
        width="full",
    )
    return [figures, briefing.summary, assumptions(briefing)]


def assumptions(briefing: Briefing) -> Table:
    """The assumptions, with those that differ from the preset picked out."""
    table = briefing.assumptions
    changed = [i for i, (_, value, _, usual, _) in enumerate(table.rows) if value != usual]
    footnote = "Settings in bold differ from the preset." if changed else ""
    return replace(table, strong_rows=changed, footnote=footnote)
