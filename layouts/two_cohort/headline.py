"""The page's one-sentence answer."""

from collections.abc import Iterator
from itertools import product

from layouts.content.comparison import Comparison
from layouts.two_cohort import wording
from layouts.words import formats
from layouts.words.changes import in_sentence, moving, setting_to
from layouts.words.trade_offs import first_that_fits, more_or_fewer, more_or_less, mostly_timing
from models.two_cohort import TwoCohortParameters, TwoCohortResult
from models.two_cohort.economy import Balance
from models.two_cohort.own_fit import recorded_fit, still_fitted

PHRASES = {
    "lockdown_date": moving("Locking down"),
    "relaxation_date": moving("Easing", never="Skipping the first easing"),
    "distancing_kept": setting_to("Keeping {} distancing"),
    "second_relaxation_date": moving("Easing again", never="Skipping the second easing"),
    "distancing_kept2": setting_to("Later keeping {} distancing"),
    "restrictions_end": moving("Ending restrictions", never="Never ending restrictions"),
    "vaccine_date": moving("Having a vaccine", never="Having no vaccine"),
}


def headline(comparison: Comparison[TwoCohortResult]) -> str:
    result = comparison.result
    if not comparison.unchanged:
        return first_that_fits(*_policy_effect(comparison))
    fit = recorded_fit(result.parameters)
    if result.balance and not (fit and fit.poor):
        method = (
            f"{_basis(result.parameters)}, Thomas’s method says that"
            if fit
            else "On Thomas’s method"
        )
        return f"{method} this plan {_trade_off(result.balance)}"
    return _on_the_fit(
        result.parameters,
        f"This plan means {wording.toll(result)}, "
        f"with hospital demand peaking at {wording.against_beds(result)}",
    )


def _on_the_fit(parameters: TwoCohortParameters, sentence: str) -> str:
    return f"{_basis(parameters)}, {in_sentence(sentence)}" if parameters.fit else sentence


def _basis(parameters: TwoCohortParameters) -> str:
    fit = recorded_fit(parameters)
    assert fit
    kind = "a poor fit" if fit.poor else "a fit"
    opening = "On" if still_fitted(parameters, fit) else "Starting from"
    return f"{opening} {kind} to your file"


def _trade_off(balance: Balance) -> str:
    saved, lost = balance.saved, balance.lost_to_recession
    verdict = wording.verdict(balance.net_loss > 0)
    virus = f"{formats.count(abs(saved))} UK life years {'saved' if saved >= 0 else 'lost'}"
    if lost == 0:
        economy = "none lost to recession"
    elif lost > 0:
        economy = f"{formats.count(lost)} lost to recession"
    else:
        economy = f"{formats.count(-lost)} gained from higher output"
    return (
        f"{verdict}: {virus} against his earlier paper’s unchecked "
        f"epidemic, {'but' if saved * lost > 0 else 'and'} {economy}"
    )


def _policy_effect(comparison: Comparison[TwoCohortResult]) -> Iterator[str]:
    """The same sentence, fullest first."""
    result, baseline = comparison.result, comparison.baseline.result
    p = result.parameters
    deaths = more_or_fewer(result.deaths - baseline.deaths, "death", figures=2)
    toll = f"{deaths} {wording.in_place(p)}"
    timing, other = _timing(result, baseline), _other_side(comparison)
    verdict, brief = _verdicts(result.balance, baseline.balance)
    period = f" by {wording.short_closing(p.count_until)}"
    joint = " than" if _both_differ(comparison) else ", against"
    for until, ending in product((period, ""), (verdict, brief)):
        effect = f"{comparison.subject} means {toll}{until}{timing} and {other}"
        yield _on_the_fit(p, f"{effect}{joint} {comparison.against}{ending}")


def _both_differ(comparison: Comparison[TwoCohortResult]) -> bool:
    other = "output_lost" if comparison.result.balance else "peak_inpatients"
    return all(abs(comparison.difference(name) or 0) >= 0.5 for name in ("deaths", other))


def _verdicts(mine: Balance | None, theirs: Balance | None) -> tuple[str, str]:
    """Whether the whole plan beats doing nothing, which is the paper's question, and in brief."""
    if mine is None or theirs is None:
        return "", ""
    costs = mine.net_loss > 0
    when = "still" if costs == (theirs.net_loss > 0) else "now"
    return (
        f". On Thomas’s method the plan {when} {wording.verdict(costs)}",
        f". Thomas’s method {when} finds a net {'loss' if costs else 'gain'} of life",
    )


def _timing(result: TwoCohortResult, baseline: TwoCohortResult) -> str:
    """Says so where most of a difference in deaths is gone once the epidemic has run its course."""
    counted = result.deaths - baseline.deaths
    if not mostly_timing(counted, result.eventual_deaths - baseline.eventual_deaths):
        return ""
    return " (mostly brought forward)" if counted > 0 else " (mostly put off)"


def _other_side(comparison: Comparison[TwoCohortResult]) -> str:
    balance = comparison.result.balance
    if balance is None:
        patients = comparison.difference("peak_inpatients") or 0
        return f"{more_or_fewer(patients, 'in-patient', figures=2)} at the peak"
    output = -(comparison.difference("output_lost") or 0)
    if abs(output) < 0.5:
        return "the same UK output"
    change = f"{more_or_less(output, 2)} UK output"
    count_until = comparison.result.parameters.count_until
    if (count_until.year, count_until.month, count_until.day) == (balance.years[-1], 12, 31):
        return change
    return f"{change} in {wording.period(balance.years)}"
