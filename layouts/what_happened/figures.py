"""The key figures: the toll, what changes over the year, and at what price."""

from dataclasses import replace
from statistics import fmean

from layouts.content.report import KeyFigure
from layouts.what_happened.headline import Compared, gaps, is_compared, period
from layouts.what_happened.wording import (
    LABELS,
    PERIODS_EXPLAINED,
    WAVE,
    YEAR,
    directions,
    more_or_fewer,
    more_or_less,
    pounds,
)
from layouts.words import formats
from layouts.words.formats import FINE_PERCENT
from layouts.words.ranges import rough, rough_span, span
from models.places.outturn import outturn
from models.what_happened import WhatHappenedResult
from models.what_happened.changes import Trade, agreed_price, changes
from models.what_happened.record import FIRST_WAVE_END, recorded_by

_UNPRICED = {
    Trade.LOSES_BOTH: ("No life gained", "It costs more and loses more life in every model."),
    Trade.GAINS_BOTH: ("No cost", "It costs less and loses less life in every model."),
    Trade.NONE: ("No life gained", "No year of life is gained or lost."),
}
_DISPUTED = ("Unclear", "The models differ on whether life or output is gained over the year.")


def across_models(result: WhatHappenedResult, name: str) -> str:
    """A figure's range, written in the same way wherever it appears."""
    each = result.across_models(name)
    if name == "infected_share":
        return span(each, FINE_PERCENT.write)
    return pounds(each) if name == "output_lost" else rough_span(each)


def change_across_models(comparison: Compared, name: str) -> str:
    return (more_or_less if name == "output_lost" else more_or_fewer)(gaps(comparison, name))


def _recorded(result: WhatHappenedResult, name: str) -> str:
    if name == WAVE:
        return f"Recorded: {rough(recorded_by(FIRST_WAVE_END))}"
    if name != "output_lost":
        return ""
    fell, fit = -outturn().gdp[2020], next(iter(result.fits.values()))
    return f"Recorded: {pounds([fell * fit.world.annual_output])}, {formats.percent(fell)} of GDP"


def _total(comparison: Compared, name: str) -> KeyFigure:
    result, baseline = comparison.result, comparison.baseline
    theirs = f"{baseline.name}: {across_models(baseline.result, name)}"
    notes = filter(None, [theirs if is_compared(comparison) else "", _recorded(result, name)])
    text = across_models(result, name)
    return KeyFigure(name, LABELS[name], result.summary[name], text, "\n".join(notes), True)


def _year(comparison: Compared) -> KeyFigure:
    mean, text = fmean(gaps(comparison, YEAR)), change_across_models(comparison, YEAR)
    return KeyFigure(f"{YEAR}_change", LABELS[YEAR], mean, text, PERIODS_EXPLAINED, is_range=True)


def _output(comparison: Compared) -> KeyFigure:
    each = gaps(comparison, "output_lost")
    if len(way := directions(each)) != 1:
        label, value, text = LABELS["output_lost"], fmean(each), more_or_less(each)
    else:
        label = "Extra output lost" if 1 in way else "Output saved"
        value, text = abs(fmean(each)), pounds(each)
    return KeyFigure("output_lost_change", label, value, text, is_range=True)


def _price(comparison: Compared) -> KeyFigure:
    each = changes(comparison.result, comparison.baseline.result).values()
    trade, *others = {change.trade for change in each}
    name, label = "cost_per_life_year", "Cost per life year"
    if prices := agreed_price(each):
        mean = fmean(change.price or 0 for change in each)
        label = "Saved per life year lost" if trade is Trade.SELLS_LIFE else label
        return KeyFigure(name, label, mean, pounds(prices), is_range=True)
    return KeyFigure(name, label, None, *(_DISPUTED if others else _UNPRICED.get(trade, _DISPUTED)))


def key_figures(comparison: Compared) -> list[KeyFigure]:
    counted = period(comparison)
    first = WAVE if counted == YEAR else counted
    totals = [_total(comparison, name) for name in (first, YEAR, "output_lost")]
    if not is_compared(comparison):
        return [*totals, _total(comparison, "infected_share")]
    toll, *rest = totals
    toll = replace(toll, label=f"{toll.label} in all")
    return [toll, _year(comparison), _output(comparison), _price(comparison), *rest]
