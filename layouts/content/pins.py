"""The comparison of pinned scenarios with the baseline, and its tables for each medium."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from layouts.content.effect_sentences import unlike_totals
from layouts.content.effects import Effects
from layouts.content.metrics import Metric
from layouts.content.spreads import Spread, change_span
from layouts.content.tables import Cell, Table, cell, change_cell
from layouts.words import formats, values
from layouts.words.ranges import span
from models.core.model import Result

PINS, PIN_SETTINGS = "pins", "pin-settings"

_RELATIVE = replace(formats.FINE_PERCENT, difference=None)
_UNLIKE = Cell(None, "Not comparable")


@dataclass(frozen=True)
class PinnedFigure:
    value: Cell
    difference: Cell
    relative: Cell
    of_policy: Cell
    of_assumptions: Cell

    @property
    def has_relative(self) -> bool:
        share = self.relative.value
        return isinstance(share, float) and _RELATIVE.shows(share)


@dataclass(frozen=True, kw_only=True)
class PinnedScenario:
    name: str
    figures: Sequence[PinnedFigure]
    settings: Sequence[str]
    """Those that differ from the baseline's, each with its value."""
    has_other_assumptions: bool
    unlike: str
    """What its totals cover, such as "another period", if that is not what the baseline's do."""

    @property
    def settings_text(self) -> str:
        return "; ".join(self.settings) or "None"


def pinned_scenario(name: str, effects: Effects[Any], figures: Sequence[str]) -> PinnedScenario:
    contrast = effects.contrast
    return PinnedScenario(
        name=name,
        figures=[_pinned_figure(effects, figure) for figure in figures],
        settings=values.differences(contrast.scenario, contrast.baseline),
        has_other_assumptions=bool(contrast.assumptions),
        unlike=unlike_totals(contrast) if contrast.scopes else "",
    )


def figure_label(metric: Metric) -> str:
    spread = metric.spread
    return f"{spread.label} (range of {spread.across})" if spread else metric.label


def figure_cell(result: Result, name: str, metric: Metric) -> Cell:
    if metric.spread and (figures := metric.spread.figures(result)):
        return Cell(None, span(figures, metric.format.show))
    return cell(result.summary[name], metric.format)


def _pinned_range(effects: Effects[Any], name: str, spread: Spread) -> PinnedFigure:
    metric, result, baseline = effects.metrics[name], effects.result, effects.baseline

    def change(mine: Result | None, theirs: Result | None) -> Cell:
        gaps = spread.gaps(mine, theirs) if mine and theirs else []
        return Cell(None, change_span(gaps, metric.format)) if gaps else cell(None, _RELATIVE)

    value, of_policy = figure_cell(result, name, metric), change(result, effects.rerun)
    relative = cell(None, _RELATIVE)
    if not effects.is_alike(name):
        return PinnedFigure(value, _UNLIKE, relative, of_policy, _UNLIKE)
    gaps, bases = spread.gaps(result, baseline), spread.figures(baseline)
    if gaps and all(map(metric.format.shows, bases)):
        shares = [gap / abs(base) for gap, base in zip(gaps, bases, strict=True)]
        relative = Cell(None, change_span(shares, _RELATIVE))
    of_assumptions = change(effects.rerun, baseline)
    return PinnedFigure(value, change(result, baseline), relative, of_policy, of_assumptions)


def _pinned_figure(effects: Effects[Any], name: str) -> PinnedFigure:
    if spread := effects.metrics[name].spread:
        return _pinned_range(effects, name, spread)
    form, whole = effects.metrics[name].format, effects.whole(name)
    value = cell(effects.result.summary[name], form)
    of_policy = change_cell(effects.of_policy(name), form)
    if not effects.is_alike(name):
        return PinnedFigure(value, _UNLIKE, cell(None, form), of_policy, _UNLIKE)
    base = effects.baseline.summary[name]
    return PinnedFigure(
        value,
        change_cell(whole, form),
        change_cell(whole / abs(base) if whole is not None and base else None, _RELATIVE),
        of_policy,
        change_cell(effects.of_assumptions(name), form),
    )


@dataclass(frozen=True, kw_only=True)
class Pins:
    baseline_name: str
    labels: Sequence[str]
    """The figures compared. `baseline` and each scenario's `figures` follow this order."""
    baseline: Sequence[Cell]
    scenarios: Sequence[PinnedScenario]
    rerun_elsewhere: bool = False
    """Whether the rest of the page runs each pin's policy on the reader's assumptions."""

    @property
    def title(self) -> str:
        return f"Scenarios compared with “{self.baseline_name}”"

    @property
    def baseline_heading(self) -> str:
        return f"{self.baseline_name} (baseline)"

    @property
    def is_split(self) -> bool:
        """Whether differences are shared out between policy and assumptions."""
        return any(each.has_other_assumptions for each in self.scenarios)

    @property
    def footnote(self) -> str:
        split = "“From policy” is the difference left when both use that scenario’s assumptions."
        unlike = [
            f"“{each.name}” covers {each.unlike}, so its totals are not compared."
            for each in self.scenarios
            if each.unlike
        ]
        kept = ["Only this table shows each pin on the assumptions that it was pinned with."]
        return " ".join([*kept * self.rerun_elsewhere, split, *unlike]) if self.is_split else ""

    def figures_table(self) -> Table:
        parts: dict[str, Callable[[PinnedFigure], Cell]] = {
            "Difference": lambda figure: figure.difference,
            "Relative difference": lambda figure: figure.relative,
        }
        if self.is_split:
            parts["From policy"] = lambda figure: figure.of_policy
            parts["From assumptions"] = lambda figure: figure.of_assumptions
        rows: list[list[str | Cell]] = []
        for index, label in enumerate(self.labels):
            figures = [each.figures[index] for each in self.scenarios]
            rows.append([label, self.baseline[index], *(figure.value for figure in figures)])
            rows += [[heading, "", *map(part, figures)] for heading, part in parts.items()]
        return Table(
            name=PINS,
            title=self.title,
            columns=["Figure", self.baseline_heading, *(each.name for each in self.scenarios)],
            rows=rows,
            strong_rows=range(0, len(rows), len(parts) + 1),
            footnote=self.footnote,
            width="full",
        )

    def table(self) -> Table:
        """The figures, then a row of the settings that differ."""
        table = self.figures_table()
        settings = ["Settings that differ", "", *(each.settings_text for each in self.scenarios)]
        return replace(table, rows=[*table.rows, settings])

    def settings_table(self) -> Table:
        """For pages and slides, where the settings are too much prose for a column."""
        return Table(
            name=PIN_SETTINGS,
            title="Settings that differ from the baseline",
            columns=["Scenario", "Settings that differ"],
            rows=[[each.name, each.settings_text] for each in self.scenarios],
        )
