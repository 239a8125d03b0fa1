"""Why a fit may not be trusted, and how a page that rests on the reader's own fit is credited."""

from functools import lru_cache

from layouts.frame.traits import Origin
from layouts.two_cohort import wording
from layouts.words import formats
from models.two_cohort import Fit, TwoCohortParameters
from models.two_cohort.futures import WIDE_RANGE, range_of
from models.two_cohort.own_fit import recorded_fit, still_fitted


def doubts(fit: Fit) -> list[str]:
    """The warnings that go wherever the fit's figures go."""
    found = []
    if fit.poor:
        found.append(
            f"This is a poor fit: it misses weekly averages by "
            f"{formats.percent(fit.relative_error)}, so do not rely on its projection. Check the "
            f"population and the lockdown date ({formats.day(fit.parameters.lockdown_date)}), or "
            "fit fewer days."
        )
    if fit.several_waves:
        found.append(
            "The dates fitted hold more than one wave. The fit adjusts the virus and not the "
            "policy, so choose dates that cover one wave and the lockdown that ended it."
        )
    if reasons := _why_unsettled(fit):
        found.append(f"These counts cannot settle the future. {' '.join(reasons)}")
    if stuck := [f"“{fit.parameters.setting(name).label}”" for name in fit.at_limits]:
        found.append(
            f"The best fit leaves {formats.listed(stuck)} stuck at the limit of the range allowed, "
            "so the counts do not settle the virus."
        )
    return found


def _why_unsettled(fit: Fit) -> list[str]:
    p, reasons = fit.parameters, []
    lockdown = formats.day(p.lockdown_date)
    if not fit.has_restrictions:
        reasons.append("No restrictions are in force on any of their days, so none is measured.")
    elif fit.starts_too_late:
        reasons.append(
            f"They miss the growth before the lockdown of {lockdown}, which decides what easing "
            "brings back."
        )
    elif fit.ends_too_soon:
        reasons.append(f"They hold less than a week of the lockdown of {lockdown}.")
    low, high = range_of(fit)
    if not fit.poor and high >= WIDE_RANGE * max(low, 1):
        reasons.append(
            f"Under the policy fitted, equally good fits give from {formats.count(low)} to "
            f"{formats.count(high)} deaths."
        )
    return reasons


def about_the_dates(fit: Fit) -> list[str]:
    """What a fit assumed or changed in the policy's dates, for the reader to put right."""
    p, found = fit.parameters, [wording.plan_dates(fit.parameters)]
    if fit.follows_lockdown:
        found.append(
            "The dates for easing have moved with the lockdown date, keeping the gaps between "
            "them. Set them to what really happened."
        )
    if p.freedom_date and p.freedom_date <= p.start_date:
        found.append(
            f"Your policy’s restrictions ended on {formats.day(p.freedom_date)}, before these "
            "counts begin. If this place had a lockdown, give its date."
        )
    elif p.relaxation_date and p.relaxation_date < fit.last_day:
        found.append(
            f"The data run past the easing on {formats.day(p.relaxation_date)}. The fit takes "
            "your policy as what really happened, so set it to match."
        )
    if moved := [
        f"“{p.setting(name).label}” to {formats.day(getattr(p, name))}" for name in fit.moved_dates
    ]:
        found.append(f"To suit these dates, the fit moves {formats.listed(moved)}.")
    return found


def on_the_page(parameters: TwoCohortParameters) -> list[str]:
    """The warnings that a scenario inherits from the fit that it started from."""
    fit = recorded_fit(parameters)
    if fit is None:
        unfitted = parameters.place and not parameters.is_england
        return [f"The virus here has not been fitted to {parameters.place}’s cases."] * bool(
            unfitted
        )
    changed = "The virus or its setting has changed since the fit, so it may not match your counts."
    return [*_doubts_of(fit.parameters), *[changed] * (not still_fitted(parameters, fit))]


@lru_cache(maxsize=32)
def _doubts_of(fitted: TwoCohortParameters) -> list[str]:
    fit = recorded_fit(fitted)
    return doubts(fit) if fit else []


@lru_cache(maxsize=32)
def _caution(fitted: TwoCohortParameters) -> str:
    """The gravest doubt, short enough for the foot of every image and slide."""
    fit = recorded_fit(fitted)
    assert fit
    if fit.poor:
        miss = formats.percent(fit.relative_error)
        return f"This is a poor fit, missing weekly averages by {miss}: do not rely on it."
    if fit.several_waves or _why_unsettled(fit):
        return "The counts fitted cannot settle the future."
    return "Some fitted values are stuck at their limits." if fit.at_limits else ""


def origin(parameters: TwoCohortParameters) -> Origin | None:
    fit = recorded_fit(parameters)
    if fit is None:
        return None
    return Origin(
        label=f"Fit to {parameters.place or 'your file'}",
        parameters=fit.parameters,
        credit=f"fitted to your own file: {wording.counts_fitted(fit)}",
        caution=_caution(fit.parameters),
    )
