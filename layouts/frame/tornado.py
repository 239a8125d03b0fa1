"""The "What matters most" tool, which every paper shares."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

from layouts.content.charts import NAVY, ORANGE, BarChart, Bars, Level
from layouts.content.comparison import Metric
from layouts.content.report import Finding, Table, cell
from layouts.frame.page import Page, Question, Tool
from layouts.words import values
from layouts.words.formats import count, listed
from models.analysis.sensitivity import Influence, influences, ranges_in_use
from models.core.settings import json_value
from models.parameters import Parameters

_MOST_BARS = 10

PutOff = dict[tuple[str, Any], float]
"""Deaths that come after the period counted, by the setting and value that put them off."""


def tornado_tool(page: Page[Any, Any]) -> Tool[Any]:
    slow, is_paper = page.model.thinned is not None, page.about.is_paper
    return Tool(
        name="sensitivity",
        title="What matters most",
        intro=(
            "We move one setting at a time, by a fifth or two weeks either way."
            + (" Where the paper gives a range, we use that." if is_paper else "")
            + (" Every run has the same luck." if slow else "")
        ),
        answer=lambda question: _answer(page, question),
        button="Rank the settings" if slow else "",
        ranges=lambda question: ranges_in_use(question.parameters, question.ranges),
        picks_figure=True,
    )


def _answer(page: Page[Any, Any], question: Question[Any]) -> Finding:
    model, metric = page.model, page.metrics_of(question.parameters)[question.figure]
    parameters = model.thinned(question.parameters) if model.thinned else question.parameters

    toll_name, toll = next(iter(page.metrics.items()))

    @cache
    def figures(trial: Parameters) -> tuple[float | None, float, float]:
        """The chosen figure, the deaths counted, and those that come later."""
        result = model.simulate(trial)
        deaths = result.summary[toll_name] or 0.0
        later = toll.later.figure(result) - deaths if toll.later else 0.0
        return result.summary[question.figure], deaths, later

    def figure(trial: Parameters) -> float | None:
        return figures(trial)[0]

    centre = figure(parameters)
    ranges = ranges_in_use(parameters, question.ranges)
    found = [] if centre is None else influences(parameters, figure, ranges, question.progress)
    data = {"figure": question.figure, "value": centre, "influences": list(map(_json, found))}
    if centre is None:
        return Finding(headline=f"“{metric.label}” has no value in this scenario.", data=data)
    # A setting that does harm at both ends matters, however alike the two ends are.
    found = sorted(found, key=lambda influence: -influence.reach(centre))
    moving = [influence for influence in found if influence.reach(centre) > 0]
    show = metric.format.show
    if all(show(each.low) == show(centre) == show(each.high) for each in moving):
        return Finding(headline=f"No single setting moves “{metric.label}” here.", data=data)

    put_off = _put_off(parameters, moving, figures)
    # Only a toll of deaths can be said to leave out the deaths that come later.
    marked = put_off if metric.later else {}
    moving, found = ([_as_shown(parameters, each) for each in both] for both in (moving, found))
    lighter = "; ".join(values.differences(parameters, question.parameters))
    return Finding(
        headline=_headline(parameters, metric, moving[0]),
        blocks=[
            _chart(parameters, metric, centre, moving[:_MOST_BARS], marked),
            _table(parameters, metric, found, marked),
        ],
        warnings=[
            *_only_put_off(parameters, moving[0], marked),
            *([f"To finish quickly, this uses a lighter run. {lighter}."] if lighter else []),
            *([] if marked or metric.unlike_when == () else _put_off_warning(parameters, put_off)),
        ],
        data=data,
    )


def _put_off(
    parameters: Parameters,
    found: list[Influence],
    figures: Callable[[Parameters], tuple[float | None, float, float]],
) -> PutOff:
    """The ends at which a tenth or more of a fall in deaths comes back after the period."""
    _, deaths_now, later_now = figures(parameters)
    put_off = {}
    for name, value in ((each.parameter, value) for each in found for value in each.values):
        _, deaths, later = figures(parameters.with_only(**{name: value}))
        if deaths < deaths_now and later - later_now > max(50, (deaths_now - deaths) / 10):
            put_off[name, value] = later
    return put_off


def _put_off_warning(parameters: Parameters, put_off: PutOff) -> list[str]:
    names = list(dict.fromkeys(f"“{parameters.setting(name).label}”" for name, _ in put_off))[:3]
    if not names:
        return []
    return [
        f"Moving {listed(names)} can put deaths off beyond the period counted. Choose deaths as "
        "the figure to see how many."
    ]


def _as_shown(parameters: Parameters, influence: Influence) -> Influence:
    """With its ends in the order of its slider."""
    if not values.wording_of(parameters.setting(influence.parameter)).runs_backwards:
        return influence
    return replace(influence, values=influence.values[::-1], low=influence.high, high=influence.low)


def _headline(parameters: Parameters, metric: Metric, top: Influence) -> str:
    setting = parameters.setting(top.parameter)
    low, high = map(metric.format.show, (top.low, top.high))
    first, last = (values.spoken(setting, value) for value in top.values)
    ends = f"{low} at both {first} and {last}"
    if low != high:
        ends = f"{low} at {first}, and {high} at {last}"
    return f"“{setting.label}” matters most. {metric.label} would be {ends}"


def _only_put_off(parameters: Parameters, top: Influence, put_off: PutOff) -> list[str]:
    setting = parameters.setting(top.parameter)
    return [
        f"At {values.spoken(setting, value)}, a further {count(later)} deaths are only put off."
        for value in top.values
        if (later := put_off.get((top.parameter, value)))
    ]


def _json(influence: Influence) -> dict[str, Any]:
    return {
        "parameter": influence.parameter,
        "low": influence.low,
        "high": influence.high,
        "parameter_low": json_value(influence.values[0]),
        "parameter_high": json_value(influence.values[1]),
    }


def _span(parameters: Parameters, influence: Influence) -> str:
    setting, (low, high) = parameters.setting(influence.parameter), influence.values
    return f"{values.shown(setting, low)} to {values.spoken(setting, high)}"


def _chart(
    parameters: Parameters, metric: Metric, centre: float, found: list[Influence], put_off: PutOff
) -> BarChart:
    settings = [parameters.setting(influence.parameter) for influence in found]

    def text(influence: Influence, end: int) -> str:
        name, value = influence.parameter, influence.values[end]
        return values.shown(parameters.setting(name), value) + "*" * ((name, value) in put_off)

    starred = any((each.parameter, value) in put_off for each in found for value in each.values)

    def side(label: str, colour: str, end: int) -> Bars:
        return Bars(
            label,
            [(each.low, each.high)[end] - centre for each in found],
            colour,
            starts=[centre] * len(found),
            texts=[text(each, end) for each in found],
        )

    return BarChart(
        name="tornado",
        title=f"“{settings[0].label}” moves the figure furthest",
        subtitle=f"{metric.label}. Each bar is labelled with the setting’s value."
        + (" A star marks a fall that puts deaths off." if starred else ""),
        categories=[setting.label for setting in settings],
        category_label="Setting",
        bars=[side("Setting lower or earlier", NAVY, 0), side("Higher or later", ORANGE, 1)],
        horizontal=True,
        levels=[Level(f"Now {metric.format.show(centre)}", centre)],
        format=metric.format,
        width="full",
    )


def _table(
    parameters: Parameters, metric: Metric, found: list[Influence], put_off: PutOff
) -> Table:
    def later(influence: Influence) -> str:
        setting = parameters.setting(influence.parameter)
        return "; ".join(
            f"{count(deaths)} at {values.shown(setting, value)}"
            for value in influence.values
            if (deaths := put_off.get((influence.parameter, value)))
        )

    return Table(
        name="influences",
        title=f"{metric.label}, at each end of each range",
        columns=["Setting", "Range", "At the low end", "At the high end"]
        + (["More deaths, only put off"] if put_off else []),
        rows=[
            [
                parameters.setting(each.parameter).label,
                _span(parameters, each),
                cell(each.low, metric.format),
                cell(each.high, metric.format),
                *([later(each)] if put_off else []),
            ]
            for each in found
        ],
        width="full",
    )
