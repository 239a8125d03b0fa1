"""The headline, the line under it, and the warnings."""

import numpy as np

from layouts.content.comparison import Comparison
from layouts.words.formats import count, listed, money, plural
from layouts.words.trade_offs import later_deaths, lives, more_or_fewer, pounds, trade_off
from models.age_group_exit import AgeGroupResult, doing_nothing
from models.age_group_exit.break_evens import beats_doing_nothing_in_the_end, is_doing_nothing
from models.age_group_exit.policy import asked_knots, asked_releases
from models.places.ages import AGE_BANDS

_WHOSE = "In Rogers’s model"
BEDS_RUN_OUT = "Critical-care beds run out"
OVERALL = {True: "this policy is cheaper than doing nothing", False: "doing nothing is cheaper"}
"""By whether the policy is the cheaper, once deaths are priced."""


def period(result: AgeGroupResult) -> str:
    return f"{result.parameters.counted_days:,} days"


def _other(comparison: Comparison[AgeGroupResult]) -> AgeGroupResult:
    """What the headline sets the policy against."""
    if comparison.unchanged:
        return doing_nothing(comparison.result.parameters)
    return comparison.baseline.result


def _extra_deaths(comparison: Comparison[AgeGroupResult]) -> tuple[float, float]:
    """In the period counted, and with any later deaths that are enough to matter."""
    mine, theirs = comparison.result, _other(comparison)
    counted = mine.summary["deaths"] - theirs.summary["deaths"]
    if mine.leaves_deaths_uncounted or theirs.leaves_deaths_uncounted:
        return counted, mine.eventual_deaths - theirs.eventual_deaths
    return counted, counted


def headline(comparison: Comparison[AgeGroupResult]) -> str:
    result = comparison.result
    overrun = f". {BEDS_RUN_OUT}" if result.summary["turned_away"] >= 0.5 else ""
    if comparison.unchanged and is_doing_nothing(result):
        toll = plural(result.summary["deaths"], "life", "lives")
        return f"{_WHOSE}, doing nothing avoids restrictions, but the virus takes {toll}{overrun}"
    spent = result.summary["restriction_cost"] - _other(comparison).summary["restriction_cost"]
    effect = trade_off(lives(*_extra_deaths(comparison)), pounds("costs", spent)) + overrun
    if not comparison.unchanged:
        return comparison.headline(_WHOSE, effect)
    locks_down = min(result.parameters.going_out) < 1
    return f"{_WHOSE}, {'a staged exit' if locks_down else 'distancing alone'} {effect}"


def basis(comparison: Comparison[AgeGroupResult]) -> str:
    where = f"In the UK over {period(comparison.result)}"
    if not comparison.unchanged:
        return f"{where}, against {comparison.against}."
    return (
        f"{where}." if is_doing_nothing(comparison.result) else f"{where}, against doing nothing."
    )


def _verdict(result: AgeGroupResult) -> str:
    p = result.parameters
    pays = result.summary["total_cost"] < doing_nothing(p).summary["total_cost"]
    for_now = pays and result.leaves_deaths_uncounted and not beats_doing_nothing_in_the_end(p)
    ending = ", until later deaths are counted" if for_now else ""
    return f"If a year of life is worth {money(p.life_year_value)}, {OVERALL[pays]}{ending}."


def assumptions(comparison: Comparison[AgeGroupResult]) -> list[str]:
    """What the answer rests on, starting with what could most easily reverse it."""
    result, (counted, eventual) = comparison.result, _extra_deaths(comparison)
    timing = later_deaths(counted, eventual)
    found = [timing, "" if is_doing_nothing(result) else _verdict(result)]
    found.append("This assumes that no vaccine or treatment ever comes.")
    if not timing and count(counted) != count(eventual):
        found.append(f"With later deaths, the policy means {more_or_fewer(eventual, 'death')}.")
    if result.leaves_deaths_uncounted:
        found.append(
            "Later deaths are those of two more years, with no restrictions and cases arriving "
            "from abroad."
        )
    found.append("Rogers calls his costs fairly arbitrary, and says that they need expert input.")
    return [each for each in found if each]


def uncounted_warning(result: AgeGroupResult) -> list[str]:
    if not result.leaves_deaths_uncounted:
        return []
    later, last = count(result.summary["deaths_uncounted"]), result.parameters.counted_days
    return [f"About {later} more deaths would follow after day {last:,}."]


def warnings(comparison: Comparison[AgeGroupResult]) -> list[str]:
    result = comparison.result
    parameters, policy = result.parameters, result.policy
    inactive = parameters.inactive()
    locked = np.array(parameters.going_out) < 1
    found = uncounted_warning(result)

    held = locked & (asked_releases(parameters) != policy.releases)
    if held.any():
        limits = [
            f"{_ages(held & (policy.releases == day))} on day {day:.0f}"
            for day in np.unique(policy.releases[held])
        ]
        found.append(
            f"Releases cannot move past their limits, so lockdown ends for {listed(limits)}."
        )
    if "stage1_start" not in inactive and (asked_knots(parameters) != policy.knots).any():
        stages = [f"{start:.0f}–{end:.0f}" for start, end in policy.knots.reshape(-1, 2)]
        found.append(
            f"Your stages of distancing are out of order, so we use days {listed(stages)}."
        )
    late_release = (policy.releases[locked] > parameters.horizon_days).any()
    late_stage = "stage1_start" not in inactive and policy.knots[-1] > parameters.horizon_days
    if late_release or late_stage:
        found.append(
            f"All restrictions end on day {parameters.horizon_days}, before some of your dates."
        )
    return found


def _ages(chosen: np.typing.NDArray[np.bool_]) -> str:
    """Name age groups, joining neighbours: ages 0–69 and 80+."""
    if chosen.all():
        return "all ages"
    groups = np.flatnonzero(chosen)
    runs = np.split(groups, np.flatnonzero(np.diff(groups) > 1) + 1)
    return f"ages {listed([age_span(run[0], run[-1]) for run in runs])}"


def age_span(first_group: int, last_group: int) -> str:
    end = "+" if last_group == len(AGE_BANDS) - 1 else f"–{10 * last_group + 9}"
    return f"{10 * first_group}{end}"
