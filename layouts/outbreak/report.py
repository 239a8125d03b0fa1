"""One answer, under which each of three tabs has its own blocks."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from layouts.content.comparison import Comparison
from layouts.content.report import Block, LazyBlocks, Report
from layouts.outbreak import cautions, track_record
from layouts.outbreak.four_weeks import counts_chart, weeks_chart, weeks_table
from layouts.outbreak.headline import headline, key_figures
from layouts.outbreak.waiting import MAIN_CHART, plan_from_here, waiting_chart, waiting_table
from models.outbreak import OutbreakResult

Builders = dict[str, Callable[[], Block]]


def results(comparison: Comparison[OutbreakResult]) -> Report:
    """The main chart keeps its name whatever it shows, so that a drag survives."""
    result = comparison.result
    if waiting := result.waiting:
        pinned = {pin.name for pin in comparison.pins}
        if comparison.baseline.name not in comparison.name:
            pinned.add(comparison.baseline.name)
        others = [(each, colour) for each, colour in comparison.others() if each.name in pinned]
        blocks: Builders = {
            MAIN_CHART: lambda: waiting_chart(result, waiting, others),
            "waiting": lambda: waiting_table(result, waiting),
            "weeks": lambda: weeks_chart(result, "weeks"),
            "beside": cautions.beside_the_figures,
        }
        return _report(result, blocks)
    assert result.lack
    blocks = {MAIN_CHART: lambda: weeks_chart(result, MAIN_CHART)}
    if outlook := result.outlook:
        blocks["four-weeks"] = lambda: weeks_table(result, outlook)
    return _report(result, blocks | {"no-price": partial(cautions.why_no_price, result.lack)})


def next_four_weeks(comparison: Comparison[OutbreakResult]) -> Report:
    result = comparison.result
    blocks: Builders = {"weeks-ahead": lambda: weeks_chart(result, "weeks-ahead")}
    if outlook := result.outlook:
        blocks["outlook-bands"] = lambda: weeks_table(result, outlook, "outlook-bands")
        blocks["counts"] = lambda: counts_chart(result)
    report = _report(result, blocks)
    if not cautions.is_rising(result):
        return report
    return replace(report, caveat=cautions.SLOWING, limits=[report.caveat, *report.limits])


def record(comparison: Comparison[OutbreakResult]) -> Report:
    replayed = track_record.replayed(comparison.result)
    blocks: Builders = {name: partial(replayed.__getitem__, name) for name in replayed}
    return _report(comparison.result, blocks | {"elsewhere": track_record.elsewhere})


def _report(result: OutbreakResult, blocks: Mapping[str, Callable[[], Block]]) -> Report:
    return Report(
        headline=headline(result),
        basis=cautions.basis(result.parameters),
        caveat=cautions.caveat(result),
        limits=cautions.limits(result),
        warnings=cautions.warnings(result),
        key_figures=key_figures(result),
        blocks=LazyBlocks(blocks),
        next_step=plan_from_here(result, result.waiting) if result.waiting else None,
    )
