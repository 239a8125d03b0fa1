"""The page's computed sentences: its headline and its warnings."""

from datetime import date

import numpy as np

from layouts.content.comparison import Comparison
from layouts.words.formats import count, percent, plural, portion
from layouts.words.trade_offs import first_that_fits, more_or_fewer
from models.core.arrays import Floats
from models.stochastic_lockdown import StochasticResult
from models.stochastic_lockdown.runs import LAST_DAY


def figure(result: StochasticResult, name: str) -> float:
    """A summary figure, all of which exist in every scenario of this model."""
    value = result.summary[name]
    assert value is not None
    return value


def days_if_kept(result: StochasticResult) -> float:
    return figure(result, "lockdown_days") + result.lockdown_days_avoided


def lifts_lockdown(result: StochasticResult) -> bool:
    """A release date lifts nothing if no run would ever have locked down."""
    return result.is_released and days_if_kept(result) > 0


def day_and_month(when: date) -> str:
    return f"{when.day} {when:%B}"


def runs_with_wave(result: StochasticResult) -> str:
    return f"{result.second_waves} of {plural(len(result.tolls), 'run')}"


def waves_merge(result: StochasticResult) -> bool:
    """Whether the release comes before infections have clearly fallen, and so swells one wave."""
    if not result.second_waves or result.parameters.release_date is None:
        return False
    so_far = result.curves.infected.median[
        result.dates <= np.datetime64(result.parameters.release_date)
    ]
    return bool(so_far[-1] >= 0.9 * so_far.max())


def is_split(result: StochasticResult) -> bool:
    """Whether the runs fall into two clear groups, so that their mean describes neither."""
    if not 0 < result.second_waves < len(result.tolls):
        return False
    extra = np.sort(result.tolls - result.kept_tolls)
    return bool(extra[-result.second_waves] - extra[-result.second_waves - 1] > np.ptp(extra) / 3)


def _change_in_deaths(result: StochasticResult, other: Floats) -> str:
    """The gap between mean tolls, marked as doubtful when it is under two standard errors."""
    mine = result.tolls
    gap = float(mine.mean() - other.mean())
    paired = len(mine) == len(other)
    samples = [mine - other] if paired else [mine, other]
    error = np.sqrt(sum(each.var() / max(len(each) - 1, 1) for each in samples))
    doubt = " (possibly luck)" if round(gap) and abs(gap) < 2 * error else ""
    return more_or_fewer(gap, "UK death", about=True) + doubt


def _verdict(result: StochasticResult) -> str:
    """Whether there is a second wave, said only of a lockdown that happened."""
    if not figure(result, "lockdown_days"):
        return "Lockdown never starts" if result.parameters.has_lockdown else "There is no lockdown"
    if not result.is_released:
        return "With no release, there is no second wave"
    if not result.second_waves:
        return "No run has a second wave"
    if waves_merge(result):
        return f"The first wave grows in {runs_with_wave(result)}"
    return f"A second wave follows in {runs_with_wave(result)}"


def _release_trade_off(result: StochasticResult, last_day: date) -> str:
    opening = f"Ending lockdown on {day_and_month(last_day)}"
    if not figure(result, "lockdown_days"):
        change = _change_in_deaths(result, result.kept_tolls)
        return (
            f"Lifting restrictions on {day_and_month(last_day)}, before lockdown would start, "
            f"means {change} than locking down until the virus is gone"
        )
    avoided = result.lockdown_days_avoided
    gain = "under a day" if avoided < 1 else f"about {plural(avoided, 'day')}"
    if not (avoided or figure(result, "extra_deaths") or result.runs_unfinished):
        deaths = count(figure(result, "deaths"))
        return f"{opening} changes nothing, as the virus is gone: about {deaths} die in the UK"
    if is_split(result):
        have = "has" if result.second_waves == 1 else "have"
        return (
            f"{opening} avoids {gain} of it, but {runs_with_wave(result)} then {have} a second "
            f"wave, which adds about {count(result.wave_extra_deaths)} UK deaths"
        )
    change = _change_in_deaths(result, result.kept_tolls)
    trade = f"{opening}, rather than when the virus is gone, avoids {gain} of it and means {change}"
    return f"{trade}. {_verdict(result)}"


def _own_trade_off(result: StochasticResult) -> str:
    p = result.parameters
    deaths, infected = count(figure(result, "deaths")), portion(result.infected_share)
    days = figure(result, "lockdown_days")
    if not result.took_hold:
        opening = f"The virus takes hold in none of the {p.runs} runs: it infects"
        return f"{opening} {infected} of people, which means about {deaths} UK deaths"
    if days_if_kept(result) == 0:
        cause = "Lockdown never starts, and" if p.has_lockdown else "With no lockdown,"
        opening = f"{cause} the virus infects"
        return f"{opening} {infected} of people and kills about {deaths} in the UK"
    if p.release_date:
        return _release_trade_off(result, p.release_date)
    opening = f"Keeping lockdown until the virus is gone takes about {plural(days, 'day')}, and"
    if result.runs_unfinished:
        opening = "Never lifting lockdown"
    return f"{opening} means about {deaths} UK deaths, with {infected} of people infected"


def _wave_returns(comparison: Comparison[StochasticResult]) -> bool:
    """Whether a change saves lives in lockdown, only to lose more than those on release."""
    result, baseline = comparison.result, comparison.baseline.result
    return (
        not comparison.unchanged
        and lifts_lockdown(result)
        and result.second_waves > 0
        and figure(result, "deaths") > figure(baseline, "deaths")
        and figure(result, "deaths_if_kept") < figure(baseline, "deaths_if_kept")
    )


def _subject(comparison: Comparison[StochasticResult]) -> str:
    """A release date cannot be said to end a lockdown that never starts."""
    mine, theirs = comparison.result.parameters, comparison.baseline.result.parameters
    if mine.release_date == theirs.release_date or figure(comparison.result, "lockdown_days"):
        return comparison.subject
    others = len(mine.changes_from(theirs)) > 1
    if mine.release_date is None:
        return "Your policy, with no release," if others else "Dropping the release"
    when = day_and_month(mine.release_date)
    return (
        f"Your policy, with new rules from {when}," if others else f"Changing the rules on {when}"
    )


def headline(comparison: Comparison[StochasticResult]) -> str:
    result, baseline = comparison.result, comparison.baseline.result
    if comparison.unchanged or not result.took_hold:
        return _own_trade_off(result)
    days = round(figure(result, "lockdown_days") - figure(baseline, "lockdown_days"))
    toll = f"{_subject(comparison)} means {_change_in_deaths(result, baseline.tolls)}"
    is_level = not round(figure(result, "deaths") - figure(baseline, "deaths"))
    against = f"{'against' if is_level else 'than'} {comparison.against}"
    length = f", and {more_or_fewer(days, 'day')} of lockdown" if days else ""
    ending = f". {_verdict(result)}"
    if _wave_returns(comparison):
        ending = ": the wave returns on release, with no vaccine"
    return first_that_fits(f"{toll} {against}{length}{ending}", f"{toll} {against}{ending}")


def comparison_warnings(comparison: Comparison[StochasticResult]) -> list[str]:
    if not _wave_returns(comparison):
        return []
    saved = -(comparison.difference("deaths_if_kept") or 0)
    return [
        f"With lockdown kept, this change saves about {count(saved)} lives. It leaves fewer people "
        "immune, so the wave after release is larger."
    ]


def warnings(result: StochasticResult) -> list[str]:
    p = result.parameters
    sentences = []
    trigger = f"{percent(1 - p.advice_trigger)} of people"
    if not result.took_hold:
        sentences.append(
            f"No run infects {trigger}, the point that the model dates to 17 March, so no "
            "restriction ever starts. The charts put the first cases on 1 March for want of a date."
        )
    elif result.runs_failed:
        sentences.append(
            f"In {result.runs_failed} of {p.runs} runs the virus never reaches {trigger}. "
            f"The figures cover only the other {len(result.tolls)}."
        )
    if result.runs_unfinished:
        sentences.append(_unfinished(result))
    if is_split(result):
        sentences.append(
            "Each run either has a second wave or escapes one, and the tolls differ so much "
            "that their average describes neither group."
        )
    if 0 < result.runs_locking_down < len(result.tolls):
        sentences.append(
            f"The virus spreads far enough to start a lockdown in only {result.runs_locking_down} "
            f"of {len(result.tolls)} runs. Days of lockdown are an average over all of them."
        )
    if result.lockdown_days_avoided and not p.release_is_looser:
        sentences.append(
            "Your release is at least as strict as the lockdown, so it avoids days of lockdown "
            "in name only."
        )
    return sentences


def _unfinished(result: StochasticResult) -> str:
    stopped = (
        "the limit on computing stops them. Fewer people or fewer runs would go further."
        if result.runs_cut_short
        else f"they stop after {LAST_DAY} days."
    )
    return (
        f"In {result.runs_unfinished} of {result.parameters.runs} runs, with or without a "
        f"release, people are still infected (at most {portion(result.most_still_infected)}) "
        f"when {stopped} Any later infections, and their deaths, are not counted."
    )
