"""The page's computed sentences: its headline, the line under it and its warnings."""

from datetime import date

import numpy as np

from layouts.content.comparison import Comparison
from layouts.words.formats import count, percent, plural, portion
from layouts.words.trade_offs import counted, first_that_fits, lives, trade_off
from models.stochastic_lockdown import StochasticResult
from models.stochastic_lockdown.runs import LAST_DAY

_WHOSE = "In Lander’s model"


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


def _may_be_luck(comparison: Comparison[StochasticResult]) -> bool:
    """Whether the headline's gap between mean tolls is under two standard errors."""
    mine = comparison.result.tolls
    other = (
        comparison.result.kept_tolls if comparison.unchanged else comparison.baseline.result.tolls
    )
    gap = float(mine.mean() - other.mean())
    samples = [mine - other] if len(mine) == len(other) else [mine, other]
    error = np.sqrt(sum(each.var() / max(len(each) - 1, 1) for each in samples))
    return bool(round(gap) and abs(gap) < 2 * error)


def _effect(extra_deaths: float, extra_days: float) -> str:
    days = counted("the length of lockdown", extra_days, "day of lockdown", "days of lockdown")
    return trade_off(lives(extra_deaths), days) if days.amount else lives(extra_deaths).clause


def _release_trade_off(result: StochasticResult, last_day: date) -> str:
    when = day_and_month(last_day)
    extra, avoided = figure(result, "extra_deaths"), result.lockdown_days_avoided
    if not figure(result, "lockdown_days"):
        return f"{_WHOSE}, relaxing on {when}, before any lockdown, {_effect(extra, -avoided)}"
    release = f"{_WHOSE}, a release on {when}"
    if not (avoided or extra or result.runs_unfinished):
        return f"{release} changes nothing, because the virus has already gone"
    on_average = f"{release} {_effect(extra, -avoided)}"
    if not is_split(result) or avoided < 1:
        return on_average
    return first_that_fits(
        f"{release} saves {plural(avoided, 'day')} of lockdown. A second wave costs "
        f"{plural(result.wave_extra_deaths, 'life', 'lives')} in {runs_with_wave(result)}",
        on_average,
    )


def _own_trade_off(result: StochasticResult) -> str:
    p = result.parameters
    toll = f"takes {plural(figure(result, 'deaths'), 'life', 'lives')}"
    if not result.took_hold:
        return f"{_WHOSE}, the virus takes hold in none of the {p.runs} runs"
    if days_if_kept(result) == 0:
        opening = "lockdown never starts, and" if p.has_lockdown else "with no lockdown,"
        infected = portion(result.infected_share)
        return f"{_WHOSE}, {opening} the virus infects {infected} of people and {toll}"
    if p.release_date:
        return _release_trade_off(result, p.release_date)
    if result.runs_unfinished:
        return f"{_WHOSE}, the virus {toll} even though lockdown is never lifted"
    days = plural(figure(result, "lockdown_days"), "day")
    return f"{_WHOSE}, {days} of lockdown end the epidemic, which still {toll}"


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


def headline(comparison: Comparison[StochasticResult]) -> str:
    result, baseline = comparison.result, comparison.baseline.result
    if comparison.unchanged or not result.took_hold:
        return _own_trade_off(result)
    effect = _effect(*(comparison.difference(name) or 0 for name in ("deaths", "lockdown_days")))
    moves_release = result.parameters.release_date != baseline.parameters.release_date
    # A release date cannot be said to end a lockdown that never starts.
    if moves_release and not figure(result, "lockdown_days"):
        return f"{_WHOSE}, your policy {effect}"
    return comparison.headline(_WHOSE, effect)


def basis(comparison: Comparison[StochasticResult]) -> str:
    result = comparison.result
    if not comparison.unchanged and result.took_hold:
        return f"In the UK in 2020, against {comparison.against}."
    if lifts_lockdown(result):
        return "In the UK in 2020, against lockdown until the virus is gone."
    return "In the UK in 2020."


def assumptions(comparison: Comparison[StochasticResult]) -> list[str]:
    """What the answer rests on, starting with what could most easily reverse it."""
    result, p = comparison.result, comparison.result.parameters
    ceiling = count(p.uk_deaths_per_infection * p.agents)
    found = [
        "The difference in deaths is small enough to be luck." * _may_be_luck(comparison),
        "This assumes that no cases arrive from abroad." * bool(days_if_kept(result)),
        f"Its scale allows at most {ceiling} deaths, even if everyone is infected.",
        f"It simulates {p.agents:,} people, among whom a virus dies out far more easily than in a "
        "country.",
    ]
    if 0 < result.runs_locking_down < len(result.tolls):
        found.append(
            f"The virus spreads far enough to start a lockdown in only {result.runs_locking_down} "
            f"of {len(result.tolls)} runs. Days of lockdown are an average over all of them."
        )
    return [each for each in found if each]


def comparison_warnings(comparison: Comparison[StochasticResult]) -> list[str]:
    if not _wave_returns(comparison):
        return []
    saved = -(comparison.difference("deaths_if_kept") or 0)
    return [
        f"This change saves {plural(saved, 'life', 'lives')} if lockdown is kept. It leaves fewer "
        "people immune, so the wave returns on release."
    ]


def warnings(result: StochasticResult) -> list[str]:
    p = result.parameters
    sentences = []
    trigger = f"{percent(1 - p.advice_trigger)} of people"
    if not result.took_hold:
        sentences.append(
            f"No run infects {trigger}, so no restriction ever starts. The charts’ dates are "
            "arbitrary."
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
            "Some runs have a second wave and some do not. Their average describes neither."
        )
    if result.lockdown_days_avoided and not p.release_is_looser:
        sentences.append(
            "Your release is no looser than lockdown, so it ends lockdown in name only."
        )
    return sentences


def _unfinished(result: StochasticResult) -> str:
    stopped = "at the limit on computing" if result.runs_cut_short else f"after {LAST_DAY} days"
    return (
        f"We stop {result.runs_unfinished} of {result.parameters.runs} runs {stopped}, with at "
        f"most {portion(result.most_still_infected)} of people still infected. Later deaths are "
        "not counted."
    )
