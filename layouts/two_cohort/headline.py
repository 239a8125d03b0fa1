"""The headline, and the line under it."""

from layouts.content.comparison import Comparison
from layouts.two_cohort import wording
from layouts.words import formats, recession
from layouts.words.changes import moving, setting_to
from layouts.words.trade_offs import first_that_fits, lives, more_or_fewer, pounds, trade_off
from models.two_cohort import TwoCohortParameters, TwoCohortResult
from models.two_cohort.economy import Balance
from models.two_cohort.own_fit import recorded_fit, still_fitted

REVERSED = {True: "Overall, it now saves life", False: "Overall, it now loses life"}
PHRASES = {
    "lockdown_date": moving("Locking down"),
    "relaxation_date": moving("Easing", never="Skipping the first easing"),
    "distancing_kept": setting_to("Keeping {} distancing"),
    "second_relaxation_date": moving("Easing again", never="Skipping the second easing"),
    "distancing_kept2": setting_to("Easing again to {} distancing"),
    "restrictions_end": moving("Ending restrictions", never="Never ending restrictions"),
    "vaccine_date": moving("Having a vaccine", never="Having no vaccine"),
}


def headline(comparison: Comparison[TwoCohortResult]) -> str:
    result, p = comparison.result, comparison.result.parameters
    if not comparison.unchanged:
        return comparison.headline(_whose(p, "In Thomas’s model"), _policy_effect(comparison))
    if balance := weighed(result):
        effect = recession.balance(balance.saved, balance.lost_to_recession)
        return f"{_whose(p, 'On Thomas’s method')}, this plan {effect}"
    deaths = formats.plural(result.deaths, "death")
    toll = f"{_whose(p, 'In Thomas’s model')}, this plan means {deaths}"
    peak = f"Patients peak at {wording.against_beds(result)}"
    return first_that_fits(f"{toll} {wording.in_place(p)}. {peak}", f"{toll}. {peak}")


def weighed(result: TwoCohortResult) -> Balance | None:
    """The balance of life, where there is one that deserves a headline."""
    fit = recorded_fit(result.parameters)
    return None if fit and fit.poor else result.balance


def _whose(parameters: TwoCohortParameters, usually: str) -> str:
    if not (fit := recorded_fit(parameters)):
        return usually
    opening = "On" if still_fitted(parameters, fit) else "Adapting"
    return f"{opening} a {'poor fit' if fit.poor else 'fit'} to your file"


def _policy_effect(comparison: Comparison[TwoCohortResult]) -> str:
    deaths = lives(*wording.extra_deaths(comparison))
    mine, theirs = comparison.result.balance, comparison.baseline.result.balance
    if mine and theirs:
        effect = trade_off(deaths, pounds("output", comparison.difference("output_lost") or 0))
        is_reversed = (mine.net_loss > 0) != (theirs.net_loss > 0)
        return f"{effect}. {REVERSED[mine.net_loss <= 0]}" if is_reversed else effect
    patients = comparison.difference("peak_inpatients") or 0
    if not round(patients):
        return deaths.clause
    link = "but" if deaths.gain * patients > 0 else "and"
    return f"{deaths.clause}, {link} needs {more_or_fewer(patients, 'bed')} at the peak"


def basis(comparison: Comparison[TwoCohortResult]) -> str:
    result, p = comparison.result, comparison.result.parameters
    counted = f"{wording.in_place(p)} to {wording.closing(p.count_until)}"
    if comparison.unchanged and weighed(result):
        return "In the UK, against Thomas’s earlier estimate for doing nothing."
    against = "" if comparison.unchanged else f", against {comparison.against}"
    if against and result.balance:
        return f"UK output, and deaths {counted}{against}."
    return f"Deaths are counted {counted}{against}."
