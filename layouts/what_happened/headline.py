"""The headline, key figures and warnings. Each speaks of the models, and judges no decision."""

from datetime import date, timedelta

import numpy as np

from layouts.content.comparison import Comparison
from layouts.content.report import KeyFigure
from layouts.what_happened.wording import WAVE_END, YEAR_END, in_2020, more_or_fewer, output_change
from layouts.words import formats
from layouts.words.changes import span as length_of_time
from layouts.words.formats import COUNT, MONEY
from layouts.words.ranges import span
from models.places.outturn import outturn
from models.what_happened import WhatHappenedParameters, WhatHappenedResult
from models.what_happened.changes import Change, Trade, changes
from models.what_happened.evidence import ARNOLD_LOCKDOWN_DAYS
from models.what_happened.record import END, FIRST_WAVE_END, recorded_by

_ENGLANDS_SECOND_LOCKDOWN = (date(2020, 11, 5), date(2020, 12, 1))


def subject(mine: WhatHappenedParameters, theirs: WhatHappenedParameters) -> str:
    """The change of policy, in lower case."""
    named = []
    if days := mine.lockdown_shift_days - theirs.lockdown_shift_days:
        when = length_of_time(abs(days)).replace("one week", "a week")
        named.append(f"locking down {when} {'later' if days > 0 else 'earlier'}")
    if mine.extra_lockdown != theirs.extra_lockdown:
        added = (
            f"locking down for {length_of_time(mine.extra_lockdown_days)} from "
            f"{in_2020(mine.extra_lockdown_start)}"
        )
        named.append(added if mine.extra_lockdown else "dropping the extra lockdown")
    return " and ".join(named) or "your policy"


def _tolls(result: WhatHappenedResult, name: str) -> str:
    return span(result.across_models(name), formats.count)


def _recorded(day: date) -> str:
    return f"{recorded_by(day):,.0f}"


def _is_compared(comparison: Comparison[WhatHappenedResult]) -> bool:
    mine, theirs = comparison.result.parameters, comparison.baseline.result.parameters
    return (mine.lockdown_shift_days, mine.extra_lockdown) != (
        theirs.lockdown_shift_days,
        theirs.extra_lockdown,
    )


def _uncompared(result: WhatHappenedResult) -> str:
    wave, year = _tolls(result, "first_wave_deaths"), _tolls(result, "deaths")
    if result.is_as_it_happened:
        return (
            f"Fitted to the UK’s record, these models replay {wave} deaths in the first wave and "
            f"{year} by {YEAR_END}. Move the date of lockdown to see what they make of another"
        )
    return (
        f"In these models, your scenario gives {wave} UK deaths in the first wave and, far less "
        f"surely, {year} by {YEAR_END}"
    )


def headline(comparison: Comparison[WhatHappenedResult]) -> str:
    result, baseline = comparison.result, comparison.baseline.result
    if not _is_compared(comparison):
        return _uncompared(result)
    opening = f"In these models, {subject(result.parameters, baseline.parameters)}"
    against = "" if baseline.is_as_it_happened else f", against {comparison.against}"
    if np.array_equal(result.levels, baseline.levels):
        moved = result.parameters.lockdown_shift_days != baseline.parameters.lockdown_shift_days
        if moved and result.parameters.voluntary_share == 1:
            return f"{opening} changes nothing if all the change in behaviour came anyway{against}"
        return f"{opening} changes nothing, because no day’s restrictions differ{against}"
    each = changes(result, baseline).values()
    output = output_change(next(iter(each)).output_lost)
    if not any(round(change.first_wave_deaths) for change in each):
        year = more_or_fewer((change.deaths for change in each), "UK deaths")
        return (
            f"{opening} means {year} by {YEAR_END}, and {output}{against}. Deaths after that day "
            "are not counted"
        )
    wave = more_or_fewer((change.first_wave_deaths for change in each), "first-wave deaths")
    year = more_or_fewer((change.deaths for change in each), "deaths")
    return f"{opening} means {wave} and {output}{against}. By {YEAR_END}, far less surely: {year}"


def _moves_the_date(comparison: Comparison[WhatHappenedResult]) -> bool:
    results = (comparison.result, comparison.baseline.result)
    return any(result.parameters.lockdown_shift_days for result in results)


def disputed_share(parameters: WhatHappenedParameters) -> str:
    return (
        f"That takes {formats.significant_percent(parameters.voluntary_share)} of the change in "
        "behaviour as coming anyway, which is disputed. At 0% the date matters most, and at 100% "
        "not at all."
    )


def condition(comparison: Comparison[WhatHappenedResult]) -> str:
    """The assumption that decides the headline, which follows it wherever it goes."""
    return disputed_share(comparison.result.parameters) if _moves_the_date(comparison) else ""


def _toll_figure(
    comparison: Comparison[WhatHappenedResult], name: str, label: str, last_day: date
) -> KeyFigure:
    result, baseline = comparison.result, comparison.baseline
    notes = [f"Recorded: {_recorded(last_day)}"]
    if _is_compared(comparison):
        notes.insert(0, f"{baseline.name}: {_tolls(baseline.result, name)}")
    return KeyFigure(name, label, result.summary[name], _tolls(result, name), "\n".join(notes))


def _output_figure(comparison: Comparison[WhatHappenedResult]) -> KeyFigure:
    """All in pounds, so that the models' own miss is not read as the cost of the change."""
    lost, fell = comparison.result.across_models("output_lost")[0], -outturn().gdp[2020]
    recorded = fell * next(iter(comparison.result.fits.values())).world.annual_output
    notes = [f"Recorded: {formats.money(recorded, 2)}, {formats.percent(fell)} of GDP"]
    if _is_compared(comparison):
        theirs = comparison.baseline.result.summary["output_lost"]
        notes.insert(0, f"{comparison.baseline.name}: {MONEY.show(theirs)}")
    label = f"Output lost to {YEAR_END}"
    return KeyFigure("output_lost", label, lost, MONEY.show(lost), "\n".join(notes))


def price_span(each: list[Change]) -> str:
    prices = [change.price for change in each if change.price is not None]
    return span(prices, lambda pounds: formats.money(pounds, 2))


def _trade_figure(comparison: Comparison[WhatHappenedResult]) -> KeyFigure:
    each = list(changes(comparison.result, comparison.baseline.result).values())
    trades = [change.trade for change in each]
    if set(trades) == {Trade.NONE}:
        name, years = "life_years_lost", comparison.result.across_models("life_years_lost")
        label = f"Life years lost to {YEAR_END}"
        return KeyFigure(name, label, comparison.result.summary[name], span(years, COUNT.write))
    label, value = "Cost for each life year gained", None
    note = more_or_fewer((change.life_years_lost for change in each), "life years lost")
    if set(trades) in ({Trade.BUYS_LIFE}, {Trade.SELLS_LIFE}):
        value, text = sum(change.price or 0 for change in each) / len(each), price_span(each)
        if Trade.SELLS_LIFE in trades:
            label = "Output kept for each life year lost"
    elif Trade.LOSES_BOTH in trades:
        number = trades.count(Trade.LOSES_BOTH)
        text, note = "No figure", f"It costs more and loses more life in {number} of 3 models"
    elif set(trades) == {Trade.GAINS_BOTH}:
        text, note = "No cost", "It costs less and loses less life in all 3 models"
    else:
        text = "Models disagree"
    note = f"{note[0].upper()}{note[1:]}\nCounted only to {YEAR_END}"
    return KeyFigure("cost_per_life_year", label, value, text, note)


def key_figures(comparison: Comparison[WhatHappenedResult]) -> list[KeyFigure]:
    wave = f"UK first-wave deaths, to {WAVE_END}"
    return [
        _toll_figure(comparison, "first_wave_deaths", wave, FIRST_WAVE_END),
        _toll_figure(comparison, "deaths", f"UK deaths to {YEAR_END}", END),
        _output_figure(comparison),
        _trade_figure(comparison),
    ]


def warnings(comparison: Comparison[WhatHappenedResult]) -> list[str]:
    result, baseline = comparison.result, comparison.baseline.result
    if result.is_as_it_happened and baseline.is_as_it_happened:
        return ["The models were fitted to these deaths, so matching them is no test."]
    p, found = result.parameters, []
    if _moves_the_date(comparison):
        sooner, real = ARNOLD_LOCKDOWN_DAYS
        found += [
            f"Not tested here: an earlier lockdown might have ended sooner (Arnold et al.: "
            f"{sooner} days, not {real}); with no order, people might have kept cutting contacts "
            "as deaths rose.",
            "The year is far less sure: nobody here reacts to a different autumn, a smaller spring "
            f"leaves less immunity, and deaths put off beyond {YEAR_END} are not counted.",
        ]
    else:
        found.append(
            "Later restrictions are held as they were, with nobody reacting to a larger or smaller "
            f"wave. Deaths put off beyond {YEAR_END} are not counted, so a saving may not last."
        )
    if max(result.across_models("first_wave_deaths")) > 3 * recorded_by(FIRST_WAVE_END):
        found.append(
            "A wave this large is far from the deaths that were fitted. People would probably hold "
            "back more, which lowers the toll, and hospitals might fill, which raises it."
        )
    first, last = _ENGLANDS_SECOND_LOCKDOWN
    start = p.extra_lockdown_start
    if p.extra_lockdown and start <= last and start + timedelta(p.extra_lockdown_days) > first:
        found.append(
            "The extra lockdown overlaps England’s of November, which the recorded restrictions "
            "hardly show but the fit already reflects. Its effect is probably overstated."
        )
    return found
