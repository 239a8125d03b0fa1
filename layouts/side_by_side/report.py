"""The page's headline, key figures and warnings, tab by tab."""

from collections.abc import Callable, Iterable, Sequence

from layouts.content.comparison import Comparison, Metric
from layouts.content.report import Block, KeyFigure, Report
from layouts.frame.page import HOW_SURE, Tab
from layouts.side_by_side import (
    common_basis,
    differences,
    easing,
    outturn,
    same_question,
    verdicts,
    wording,
)
from layouts.side_by_side.wording import FATALITY, TIMES, in_models
from layouts.words import formats
from layouts.words.changes import Change, Phrase, setting_to, small_number
from layouts.words.formats import COUNT
from layouts.words.ranges import money_span
from layouts.words.trade_offs import Stake, mostly_timing, trade_off
from models.side_by_side import MODEL, SideBySideParameters, SideBySideResult
from models.side_by_side.answers import Answer
from models.side_by_side.appraisal import difference
from models.side_by_side.gap import largest, steps_between
from models.side_by_side.papers import PAPERS
from models.side_by_side.projection import Projection

Pairs = dict[str, tuple[Projection, Projection]]
"""Each model's run, and the one that it is set against."""

_NOTABLE_SHARE = 0.02
"""Deaths after a horizon earn a warning once they are this share of those before it."""

_WHOSE = "In these models"
_POLICIES = "Compare policies"
_NO_RANKING = "Each has its own policy and period, so this does not rank them."
_COSTS = "Only two of the models count any cost."
_LIMITS = (
    "The two-cohort model counts England, so its figures are scaled up to the UK.",
    "The UK followed none of these policies.",
)
_DEATHS = {
    "deaths": "under its policy",
    "deaths_if_nothing": "if nothing is done",
    "deaths_common": "under its policy, at the common fatality",
}
METRICS = {
    f"{paper.stem}_{name}": Metric(
        f"{paper.name} deaths {when}", COUNT, f"{wording.in_prose(paper.path)} deaths"
    )
    for name, when in _DEATHS.items()
    for paper in PAPERS
} | {
    "spread": Metric("Highest toll against lowest, if nothing is done", TIMES),
    "spread_common": Metric("The same, at a common fatality", TIMES),
    "verdicts_changed": Metric("Verdicts changed by the common basis", COUNT, "verdicts changed"),
}


def _easing_phrase(change: Change) -> str:
    assert isinstance(change.new, int)
    assert isinstance(change.old, int)
    return f"Easing {wording.moved(change.new - change.old)}"


PHRASES: dict[str, Phrase] = {
    "ease_weeks": _easing_phrase,
    **{f"{paper.stem}_preset": setting_to("Choosing “{}”") for paper in PAPERS},
}


def _main_cause(result: SideBySideResult) -> str:
    runs = sorted(result.projections("nothing").values(), key=lambda run: run.deaths)
    return differences.FACTOR_NAMES[largest(steps_between(runs[0], runs[-1])).factor]


def _tolls(result: SideBySideResult, under: str) -> str:
    return wording.span(run.deaths for run in result.projections(under).values())


def _across_models(
    topic: str, extras: Iterable[float | None], write: Callable[[list[int]], str], mixed: str
) -> Stake:
    """The range among the models in which something changes."""
    moved = [round(extra) for extra in extras if extra and round(extra)]
    if not moved:
        return Stake(topic)
    if min(moved) < 0 < max(moved):
        return Stake(topic, instead=mixed)
    return Stake(topic, -moved[0], write([abs(each) for each in moved]))


def _policy_pairs(comparison: Comparison[SideBySideResult]) -> Pairs:
    mine, theirs = comparison.result.answers, comparison.baseline.result.answers
    return {path: (mine[path].policy, theirs[path].policy) for path in mine}


def _effect(pairs: Pairs) -> str:
    deaths = _across_models(
        "deaths",
        (mine.deaths - theirs.deaths for mine, theirs in pairs.values()),
        lambda sizes: f"{wording.span(sizes)} {'life' if max(sizes) == 1 else 'lives'}",
        "has mixed effects on deaths",
    )
    costs = _across_models(
        "costs",
        (difference(mine.cost, theirs.cost) for mine, theirs in pairs.values()),
        lambda sizes: money_span(sizes, "£", 2),
        "has mixed effects on costs",
    )
    # Two of the models count no cost, so a cost that has not moved is no finding.
    return trade_off(deaths, costs) if costs.amount or costs.instead else deaths.clause


def _where_it_shows(pairs: Pairs, against: str) -> str:
    moved = sum(round(mine.deaths - theirs.deaths) != 0 for mine, theirs in pairs.values())
    some = f" Deaths change in {small_number(moved)} of the four." if 0 < moved < len(pairs) else ""
    return f"In the UK, against {against}.{some}"


def _key_figure(comparison: Comparison[SideBySideResult], each: Answer) -> KeyFigure:
    return comparison.key_figure(
        f"{each.paper.stem}_deaths",
        f"Deaths in the {wording.in_prose(each.paper.path)} model",
        f"Under its policy. {wording.horizon(each.policy)}\n"
        f"{COUNT.show(each.nothing.deaths)} if nothing is done",
    )


def _common_key_figure(comparison: Comparison[SideBySideResult], each: Answer) -> KeyFigure:
    fatality, run = comparison.result.parameters.common_fatality, each.policy
    if not fatality:
        return _key_figure(comparison, each)
    return comparison.key_figure(
        f"{each.paper.stem}_deaths_common",
        f"{each.paper.name}, at {FATALITY.show(fatality)} fatality",
        f"If {FATALITY.show(fatality)} of infections kill\n"
        f"{COUNT.show(run.deaths)} at its own {FATALITY.show(run.fatality)}",
    )


def warnings(comparison: Comparison[SideBySideResult]) -> list[str]:
    put_off = [
        f"{COUNT.show(each.policy.deaths_to_come)} ({wording.in_prose(path)})"
        for path, each in comparison.result.answers.items()
        if each.policy.deaths_to_come >= _NOTABLE_SHARE * each.policy.deaths
    ]
    return [f"More deaths come after counting stops: {formats.listed(put_off)}."] if put_off else []


def _caveat_on_easing(pairs: Pairs) -> str:
    timing = [
        path
        for path, (mine, theirs) in pairs.items()
        if mostly_timing(mine.deaths - theirs.deaths, mine.eventual_deaths - theirs.eventual_deaths)
    ]
    return f"Most of the change {in_models(timing)} is only timing." if timing else _COSTS


def _limits(result: SideBySideResult) -> list[str]:
    held = [path for path, each in result.answers.items() if each.held_back]
    stopped = [f"A date stops at its limit {in_models(held)}."] if held else []
    return [*stopped, _NO_RANKING, _COSTS, *_LIMITS]


def _report(
    comparison: Comparison[SideBySideResult],
    headline: str,
    blocks: Sequence[Block],
    basis: str,
    caveat: str = _NO_RANKING,
    key_figure: Callable[[Comparison[SideBySideResult], Answer], KeyFigure] = _key_figure,
) -> Report:
    return Report(
        headline=headline,
        basis=basis,
        caveat=caveat,
        limits=[each for each in _limits(comparison.result) if each != caveat],
        key_figures=[key_figure(comparison, each) for each in comparison.result.answers.values()],
        blocks=blocks,
        warnings=warnings(comparison),
    )


def _changed(comparison: Comparison[SideBySideResult], blocks: Sequence[Block]) -> Report:
    pairs = _policy_pairs(comparison)
    headline = comparison.headline(_WHOSE, _effect(pairs))
    return _report(
        comparison,
        headline,
        blocks,
        _where_it_shows(pairs, comparison.against),
        _caveat_on_easing(pairs),
    )


def report(comparison: Comparison[SideBySideResult]) -> Report:
    result, blocks = comparison.result, same_question.blocks(comparison)
    if not comparison.unchanged:
        return _changed(comparison, blocks)
    headline = (
        f"Four models give {_tolls(result, 'nothing')} UK deaths if nothing is done, and "
        f"{_tolls(result, 'policy')} under their own policies"
    )
    basis = f"With nothing done, they differ most in {_main_cause(result)}."
    return _report(comparison, headline, blocks, basis)


def _easing(comparison: Comparison[SideBySideResult]) -> Report:
    result, blocks = comparison.result, easing.blocks(comparison.result)
    if not comparison.unchanged:
        return _changed(comparison, blocks)
    weeks = result.parameters.ease_weeks or easing.EXAMPLE_WEEKS
    pairs = {path: (each.sweep[weeks], each.unmoved) for path, each in result.answers.items()}
    headline = f"{_WHOSE}, easing {wording.moved(weeks)} {_effect(pairs)}"
    return _report(
        comparison,
        headline,
        blocks,
        _where_it_shows(pairs, "each paper’s dates"),
        _caveat_on_easing(pairs),
    )


def _differences(comparison: Comparison[SideBySideResult]) -> Report:
    result = comparison.result
    return _report(
        comparison,
        differences.headline(result),
        differences.blocks(result),
        differences.basis(result),
        "This is arithmetic, and does not show which is right.",
    )


def _verdicts(comparison: Comparison[SideBySideResult]) -> Report:
    return _report(
        comparison,
        verdicts.headline(comparison.result),
        verdicts.blocks(comparison.result),
        "In the UK, against doing nothing.",
        "Whether that is worth paying rests on the value put on life.",
    )


def _common_basis(comparison: Comparison[SideBySideResult]) -> Report:
    result = comparison.result
    return _report(
        comparison,
        common_basis.effects(result),
        common_basis.blocks(result),
        "Two papers say whether their policy is worth its cost in the UK.",
        "Neither common figure is a finding.",
        _common_key_figure,
    )


def _record(comparison: Comparison[SideBySideResult]) -> Report:
    return _report(
        comparison,
        outturn.headline(),
        outturn.blocks(comparison.result),
        "The record is The Economist’s.",
        "No model here has the later lockdowns or variants.",
    )


TABS: list[Tab[SideBySideParameters]] = [
    Tab("easing", "Ease earlier or later", (), report=_easing, under=_POLICIES),
    Tab("worth-it", "Was it worth it?", (), report=_verdicts, under=_POLICIES),
    Tab(
        "why-they-differ",
        "Why they differ",
        (),
        report=_differences,
        settings=("gap_from", "gap_to", "gap_under"),
        under=HOW_SURE,
    ),
    Tab(
        "common-basis",
        "On a common basis",
        (),
        report=_common_basis,
        settings=("common_fatality", "common_life_year_value"),
        under=HOW_SURE,
    ),
    Tab("record", "Against the record", (), report=_record, under=HOW_SURE),
]


def answer() -> str:
    result = MODEL.run(MODEL.defaults)
    return (
        f"If nothing is done, four models give {_tolls(result, 'nothing')} UK deaths. They differ "
        f"most in {_main_cause(result)}."
    )
