"""A plan as rows of bars along the dates of a chart. On screen they can be dragged."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any, ClassVar, Literal, Self

import orjson

from layouts.words import formats


@dataclass(frozen=True)
class Bar:
    """From its first day, up to the day before its end."""

    first: int
    end: int
    level: float | None = None
    """For a row of levels: the share of a lockdown, or the multiple of the usual spread."""
    after: int | None = None
    """The days after the vaccine at which it ends, if it is tied to the vaccine."""
    model: str = ""
    """For the trigger, which acts on different days in each model."""


@dataclass(frozen=True, kw_only=True)
class Row:
    name: str
    kind: Literal["measure", "phases", "spread", "trigger"]
    label: str
    """Short enough for the chart's margin."""
    title: str
    colour: str
    bars: Sequence[Bar]
    limits: Mapping[str, Any] | None = None
    """Within which a script edits it. The trigger's row is a result, and has none."""

    def opacity(self, bar: Bar) -> float:
        return 0.08 + 0.3 * (bar.level or 0) if self.kind == "phases" else 0.24

    def amount(self, bar: Bar) -> str:
        if bar.level is None:
            return ""
        if self.kind == "phases":
            return formats.significant_percent(bar.level)
        return f"×{formats.significant(bar.level)}"


@dataclass(frozen=True, kw_only=True)
class Timeline:
    MARGIN: ClassVar[int] = 96
    """Pixels for the names of its rows. It is fixed, so that no drag shifts the dates."""

    start: date
    rows: Sequence[Row]
    vaccine_day: int | None
    vaccine_limits: tuple[int, int]
    has_shield_days: bool
    """Whether one bar of shielding comes from `shield_days`, until an edit makes it a spell."""
    editable: bool = True
    """False draws a plan that is not the reader's own, such as one that a search found."""

    def fixed(self) -> Self:
        return replace(self, editable=False)

    def date_of(self, day: int) -> date:
        return self.start + timedelta(day)

    def dates(self, bar: Bar) -> str:
        first, last = (formats.short_day(self.date_of(day)) for day in (bar.first, bar.end - 1))
        return f"{first} to {last}"

    @property
    def spells(self) -> list[tuple[Row, Bar]]:
        """Every bar that covers a day. An early vaccine can end one before it begins."""
        return [(row, bar) for row in self.rows for bar in row.bars if bar.end > bar.first]

    @property
    def in_words(self) -> str:
        """The days that the plan itself sets."""
        return " ".join(
            f"{' '.join(filter(None, [row.title, row.amount(bar)]))}: {self.dates(bar)}."
            for row, bar in self.spells
            if row.kind != "trigger"
        )

    def as_json(self) -> str:
        """What `assets/timeline/` draws and edits."""
        return orjson.dumps(self).decode()
