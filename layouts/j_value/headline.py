"""The headline, the line under it, the key figures and the overview's answer."""

from dataclasses import replace
from datetime import timedelta

from layouts.content.comparison import Comparison
from layouts.content.report import KeyFigure
from layouts.j_value import wording
from layouts.words import formats, recession
from layouts.words.formats import count
from layouts.words.trade_offs import first_that_fits, lives, mostly_timing
from models.j_value import MODEL, JValueResult

NO_BETTER = "The plan is no better than doing nothing"
COST = {True: "Its cost passes his test", False: "Its cost fails his test"}


def headline(comparison: Comparison[JValueResult]) -> str:
    result = comparison.result
    if not comparison.unchanged:
        effect = lives(*wording.extra_deaths(comparison)).clause
        return comparison.headline("In Thomas’s model", f"{effect}. {_verdict(result)}")
    if result.parameters.does_nothing:
        toll = formats.plural(result.deaths, "life", "lives")
        return f"In Thomas’s model, doing nothing avoids a lockdown, but the virus takes {toll}"
    policy = "this lockdown" if result.parameters.locks_down else "vaccination alone"
    weighed = f"On Thomas’s method, {policy} {_own_effect(result)}"
    if not result.parameters.actual_spend:
        return weighed
    return first_that_fits(f"{weighed}. {COST[wording.cost_passes(result)]}", weighed)


def _own_effect(result: JValueResult) -> str:
    own, nothing = result.own, result.options[0]
    saved, lost = result.life_years_saved, result.recession_life_years_lost
    cost = f", and its recession costs {recession.years_of_life(lost)}" if lost >= 1 else ""
    if saved >= 1 and mostly_timing(saved, own.run_out.life_years_saved):
        return f"mostly puts deaths off{cost}"
    is_later = own.peak_date - nothing.peak_date > timedelta(30)
    if is_later and 1 <= saved < nothing.counted.life_years_lost / 20:
        return f"mostly delays the wave to {formats.month(own.peak_date)}{cost}"
    return recession.balance(saved, lost)


def _verdict(result: JValueResult) -> str:
    if not result.parameters.locks_down:
        return "Without lockdown, he counts no recession"
    if result.life_years_saved < 1 and result.net_life_years < 1:
        return NO_BETTER
    return f"The plan {recession.OVERALL[result.net_life_years > 0]}"


def basis(comparison: Comparison[JValueResult]) -> str:
    parameters = comparison.result.parameters
    period = f"In the UK to {formats.month(parameters.count_until)}"
    if not comparison.unchanged:
        return f"{period}, against {comparison.against}."
    return f"{period}." if parameters.does_nothing else f"{period}, against doing nothing."


def _limit_note(limit: float | None) -> str:
    if limit is None:
        return "No fall loses life overall"
    return "Any deeper fall loses life overall" if limit else "No saving to offset a fall"


def _spending(comparison: Comparison[JValueResult]) -> KeyFigure:
    """The J-value once there is a cost, and until then the most that would pass."""
    result = comparison.result
    if not result.parameters.actual_spend:
        note = f"At {formats.money(result.life_year_value)} for a year of life"
        most = comparison.key_figure("justified_spend", "Spending justified", note)
        return most if result.life_years_saved >= 0 else replace(most, text="£0")
    if result.j_value is None:
        return replace(
            comparison.key_figure("j_value", "J-value", "No life is saved"), text="Fails"
        )
    spent, justified = map(
        formats.money, (result.parameters.actual_spend, result.own.counted.justified_spend)
    )
    note = f"The {spent} spent, divided by the {justified} justified"
    return comparison.key_figure("j_value", "J-value (over 1 fails)", note)


def key_figures(comparison: Comparison[JValueResult]) -> list[KeyFigure]:
    result = comparison.result
    limit = comparison.key_figure(
        "gdp_limit", "Break-even fall in GDP", _limit_note(result.own.counted.gdp_limit)
    )
    in_ten_years = count(result.own.run_out.deaths)
    later = "" if in_ten_years == count(result.deaths) else f"{in_ten_years} over ten years"
    unchecked = count(result.options[0].counted.life_years_lost)
    return [
        comparison.key_figure("deaths", "UK deaths", later),
        comparison.key_figure(
            "life_years_saved", "Years of life saved", f"Doing nothing loses {unchecked}"
        ),
        _spending(comparison),
        replace(limit, text=wording.limit_text(result.own.counted)),
    ]


def answer() -> str:
    best = MODEL.run(MODEL.defaults).options[4].counted
    return (
        "Thomas finds that a year’s lockdown and a vaccine save "
        f"{recession.years_of_life(best.life_years_saved)}. He argues that a lasting fall in GDP "
        f"of over {wording.limit_text(best)} would cost more."
    )
