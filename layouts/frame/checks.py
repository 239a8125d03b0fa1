"""The "Check against the paper" tool: each printed figure beside the one computed now."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from itertools import pairwise
from typing import Any

from layouts.content.report import Cell, Finding, Table
from layouts.frame.page import Tool
from layouts.words import formats
from models.core.published import Absolute, Between, PublishedFigure, Relative
from models.core.settings import json_value
from models.core.units import Unit


@dataclass(frozen=True)
class Check:
    printed: PublishedFigure
    computed: float | date

    @classmethod
    def of(cls, printed: PublishedFigure) -> "Check":
        return cls(printed, printed.compute())

    @property
    def agrees(self) -> bool:
        return self.printed.agrees_with(self.computed)

    @property
    def note(self) -> str:
        return f"{self.printed.fails_because} {self.printed.note}".strip()


def checks_tool(published: Sequence[PublishedFigure], of_paper: bool = True) -> Tool[Any]:
    """A model that is no paper's is checked against reference figures."""
    kind, whose = ("published", "the paper’s") if of_paper else ("reference", "their")
    finding = cache(lambda: _finding([Check.of(each) for each in published], kind))
    return Tool(
        name="checks",
        title="Check against the paper" if of_paper else "Checks",
        intro=f"These use {whose} own settings, so your sliders do not change them.",
        answer=lambda question: finding(),
    )


def _finding(checks: list[Check], kind: str) -> Finding:
    failing = [check for check in checks if not check.agrees]
    passing = [check for check in checks if check.agrees]
    matched = f"{len(passing)} of {len(checks)}" if failing else f"all {len(checks)}"
    headline = f"We reproduce {matched} {kind} figures, within the tolerances shown."
    sections = (
        ("not-reproduced", "Not reproduced", "Why", failing),
        ("reproduced", "Reproduced", "Note", passing),
    )
    return Finding(
        headline=headline,
        blocks=[
            Table(
                name=name,
                title=title,
                columns=["Figure", "Where", kind.title(), "Computed now", "Tolerance", last],
                rows=[_row(check, above) for above, check in pairwise([None, *rows]) if check],
                width="full",
            )
            for name, title, last, rows in sections
            if rows
        ],
        data=checks_json(checks),
    )


def checks_json(checks: Sequence[Check]) -> dict[str, Any]:
    return {"checks": [_json(check) for check in checks]}


def _json(check: Check) -> dict[str, Any]:
    return {
        "figure": check.printed.figure,
        "place": check.printed.place,
        "published": json_value(check.printed.published),
        "computed": json_value(check.computed),
        "unit": check.printed.unit,
        "tolerance": _tolerance(check.printed),
        "within_tolerance": check.agrees,
        "note": check.note,
    }


def _row(check: Check, above: Check | None) -> list[str | Cell]:
    printed = check.printed
    return [
        printed.figure,
        printed.place,
        Cell(printed.published, printed.printed_as or _quantity(printed.published, printed.unit)),
        Cell(check.computed, _quantity(check.computed, printed.unit)),
        Cell(None, _tolerance(printed)),
        "As above." if check.note and above and above.note == check.note else check.note,
    ]


def _quantity(value: float | date, unit: str) -> str:
    """More figures than the rest of the app gives, since the gap is the point."""
    if isinstance(value, date):
        return formats.short_day(value)
    if unit is Unit.SHARE:
        return formats.significant_percent(value, 4)
    if abs(value) >= 1e9:
        text = formats.count(value, 4)
    else:
        text = formats.decimal(value, 0) if abs(value) >= 1e3 else formats.significant(value, 4)
    is_money = unit is Unit.POUNDS or unit is Unit.DOLLARS
    return f"{unit}{text}" if is_money else f"{text} {unit}".strip()


def _tolerance(printed: PublishedFigure) -> str:
    match printed.tolerance:
        case Relative(share):
            margin = f"±{_quantity(share, Unit.SHARE)}"
            return f"{margin} of it" if printed.unit is Unit.SHARE else margin
        case Between(low, high):
            return f"{_quantity(low, printed.unit)} to {_quantity(high, printed.unit)}"
        case Absolute(0):
            return "Exact"
        case Absolute(days) if isinstance(printed.published, date):
            return f"±{formats.plural(days, 'day')}"
        case Absolute(amount) if printed.unit is Unit.SHARE:
            return f"±{formats.significant(amount * 100)} point{'' if amount == 0.01 else 's'}"
        case Absolute(amount):
            return f"±{_quantity(amount, printed.unit)}"
