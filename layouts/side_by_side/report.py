"""The page's headline, key figures and warnings, tab by tab."""

from collections.abc import Callable, Collection, Iterable, Sequence

from layouts.content.comparison import Comparison, Metric
from layouts.content.report import Block, KeyFigure, Report
from layouts.frame.page import Tab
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
from layouts.words.changes import Change, Phrase, setting_to
from layouts.words.formats import COUNT
from layouts.words.trade_offs import mostly_timing
from models.side_by_side import MODEL, SideBySideParameters, SideBySideResult
from models.side_by_side.answers import Answer
from models.side_by_side.appraisal import difference
from models.side_by_side.gap import largest, steps_between
from models.side_by_side.papers import PAPERS
from models.side_by_side.projection import Projection

_NOTABLE_SHARE = 0.02
"""Deaths after a horizon earn a warning once they are this share of those before it."""

_MODEL_COUNTS = ("one model", "two models", "three models", "four models")
_DEATHS = {
    "deaths": "under its policy",
    "deaths_if_nothing": "if nothing is done",
    "deaths_common": "under its policy, at the common fatality",
}
METRICS = {
    f"{paper.stem}_{name}": Metric(
        f"{paper.name}: UK deaths {when}", COUNT, f"{wording.in_prose(paper.path)} deaths"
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


def _disagreement(result: SideBySideResult) -> str:
    runs = sorted(result.projections("nothing").values(), key=lambda run: run.deaths)
    factor = differences.FACTOR_NAMES[largest(steps_between(runs[0], runs[-1])).factor]
    return (
        f"If nothing is done, four models of 2020 give {wording.span(run.deaths for run in runs)} "
        f"UK deaths, mainly because they disagree about {factor}"
    )


def _more_or_less(
    changes: Iterable[float | None], write: Callable[[float], str], less: str, noun: str
) -> str:
    """The range among the models that change: "500 to 900 more UK deaths in two models"."""
    moved = [round(change) for change in changes if change and round(change)]
    if not moved:
        return f"no change in {noun}"
    low, high = min(moved), max(moved)
    where = f"{noun} in {_MODEL_COUNTS[len(moved) - 1]}"
    if low < 0 < high:
        return f"from {write(-low)} {less} to {write(high)} more {where}"
    return f"{wording.span(map(abs, moved), write)} {'more' if high > 0 else less} {where}"


def _policy_pairs(comparison: Comparison[SideBySideResult]) -> dict[str, tuple[Projection, ...]]:
    mine, theirs = comparison.result.answers, comparison.baseline.result.answers
    return {path: (mine[path].policy, theirs[path].policy) for path in mine}


def _gains_and_losses(pairs: Collection[tuple[Projection, ...]]) -> str:
    deaths = [mine.deaths - theirs.deaths for mine, theirs in pairs]
    costs = [difference(mine.cost, theirs.cost) for mine, theirs in pairs]
    toll = _more_or_less(deaths, formats.count, "fewer", "UK deaths")
    cost = _more_or_less(costs, lambda pounds: formats.money(pounds, 2), "less", "cost")
    return f"{toll}, and {cost}"


def _trade_off(comparison: Comparison[SideBySideResult]) -> str:
    effect = _gains_and_losses(_policy_pairs(comparison).values())
    return f"{comparison.subject} means {effect}, against {comparison.against}"


def _easing_example(result: SideBySideResult) -> str:
    weeks = result.parameters.ease_weeks or easing.EXAMPLE_WEEKS
    pairs = [(each.sweep[weeks], each.unmoved) for each in result.answers.values()]
    return f"Easing {wording.moved(weeks)} than in each paper would mean {_gains_and_losses(pairs)}"


def _key_figure(comparison: Comparison[SideBySideResult], each: Answer) -> KeyFigure:
    period = "in all" if each.policy.runs_to_extinction else f"to {each.policy.last_day:%b %Y}"
    return comparison.key_figure(
        f"{each.paper.stem}_deaths",
        f"{each.paper.name}: UK deaths {period}",
        f"Under policy; {COUNT.show(each.nothing.deaths)} if nothing is done",
    )


def _common_key_figure(comparison: Comparison[SideBySideResult], each: Answer) -> KeyFigure:
    fatality, run = comparison.result.parameters.common_fatality, each.policy
    if not fatality:
        return _key_figure(comparison, each)
    return comparison.key_figure(
        f"{each.paper.stem}_deaths_common",
        f"{each.paper.name}: UK deaths under policy",
        f"If {FATALITY.show(fatality)} of infections kill\n"
        f"{COUNT.show(run.deaths)} at its own {FATALITY.show(run.fatality)}",
    )


def warnings(comparison: Comparison[SideBySideResult]) -> list[str]:
    answers = comparison.result.answers
    put_off = [
        f"{COUNT.show(each.policy.deaths_to_come)} {in_models([path])}"
        for path, each in answers.items()
        if each.policy.deaths_to_come >= _NOTABLE_SHARE * each.policy.deaths
    ]
    timing = [
        path
        for path, (mine, theirs) in _policy_pairs(comparison).items()
        if mostly_timing(mine.deaths - theirs.deaths, mine.eventual_deaths - theirs.eventual_deaths)
    ]
    held = [path for path, each in answers.items() if each.held_back]
    found = []
    if put_off:
        found.append(f"More deaths come after the count stops: {formats.listed(put_off)}.")
    if timing:
        found.append(
            f"Most or all of the change {in_models(timing)} is deaths brought forward or put "
            "off, and not lives lost or saved."
        )
    if held:
        weeks = wording.moved(comparison.result.parameters.ease_weeks)
        found.append(
            f"Not every date can move {weeks}: at least one stops at its limit {in_models(held)}."
        )
    return found


def _report(
    comparison: Comparison[SideBySideResult],
    headline: str,
    blocks: Sequence[Block],
    key_figure: Callable[[Comparison[SideBySideResult], Answer], KeyFigure] = _key_figure,
) -> Report:
    return Report(
        headline=headline,
        key_figures=[key_figure(comparison, each) for each in comparison.result.answers.values()],
        blocks=blocks,
        warnings=warnings(comparison),
    )


def report(comparison: Comparison[SideBySideResult]) -> Report:
    headline = _disagreement(comparison.result) if comparison.unchanged else _trade_off(comparison)
    return _report(comparison, headline, same_question.blocks(comparison))


def _easing(comparison: Comparison[SideBySideResult]) -> Report:
    result = comparison.result
    headline = _easing_example(result) if comparison.unchanged else _trade_off(comparison)
    return _report(comparison, headline, easing.blocks(result))


def _differences(comparison: Comparison[SideBySideResult]) -> Report:
    result = comparison.result
    return _report(comparison, differences.headline(result), differences.blocks(result))


def _verdicts(comparison: Comparison[SideBySideResult]) -> Report:
    result = comparison.result
    return _report(comparison, verdicts.headline(result), verdicts.blocks(result))


def _common_basis(comparison: Comparison[SideBySideResult]) -> Report:
    result = comparison.result
    headline, blocks = common_basis.effects(result), common_basis.blocks(result)
    return _report(comparison, headline, blocks, _common_key_figure)


def _record(comparison: Comparison[SideBySideResult]) -> Report:
    return _report(comparison, outturn.headline(), outturn.blocks(comparison.result))


TABS: list[Tab[SideBySideParameters]] = [
    Tab("easing", "Ease earlier or later", (), report=_easing),
    Tab(
        "why-they-differ",
        "Why they differ",
        (),
        report=_differences,
        settings=("gap_from", "gap_to", "gap_under"),
    ),
    Tab("worth-it", "Was it worth it?", (), report=_verdicts),
    Tab(
        "common-basis",
        "On a common basis",
        (),
        report=_common_basis,
        settings=("common_fatality", "common_life_year_value"),
    ),
    Tab("record", "Against the record", (), report=_record),
]


def answer() -> str:
    result = MODEL.run(MODEL.defaults)
    return (
        f"{_disagreement(result)}. Give them all the same deaths per infection, and the gap goes "
        f"{common_basis.spread_change(result, 'nothing')}."
    )
