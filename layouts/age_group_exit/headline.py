"""The sentence at the top of the page, and the warnings under it."""

import numpy as np

from layouts.content.comparison import Comparison
from layouts.words.formats import count, listed, money, plural
from layouts.words.trade_offs import first_that_fits, more_or_fewer, more_or_less
from models.age_group_exit import AgeGroupResult, doing_nothing
from models.age_group_exit.break_evens import beats_doing_nothing_in_the_end, is_doing_nothing
from models.age_group_exit.policy import asked_knots, asked_releases
from models.places.ages import AGE_BANDS


def period(result: AgeGroupResult) -> str:
    return f"{result.parameters.counted_days:,} days"


def headline(comparison: Comparison[AgeGroupResult]) -> str:
    result = comparison.result
    if not comparison.unchanged:
        return _trade_off(
            comparison.subject, result, comparison.baseline.result, comparison.against
        )
    if not is_doing_nothing(result):
        locks_down = min(result.parameters.going_out) < 1
        policy = "A staged exit" if locks_down else "Distancing alone"
        return _trade_off(policy, result, doing_nothing(result.parameters), "doing nothing")
    refused = result.summary["turned_away"]
    patients = plural(refused, "patient") if refused >= 0.5 else "nobody"
    return (
        f"Doing nothing costs almost nothing in restrictions, but means "
        f"{plural(result.summary['deaths'], 'UK death')} in {period(result)}, with "
        f"{patients} turned away from critical care"
    )


def _verdicts(result: AgeGroupResult) -> tuple[str, str]:
    """Whether beds last and the policy beats doing nothing: in full, and in brief."""
    lasts = result.summary["peak_beds_needed"] <= result.parameters.critical_beds
    beds = "Beds last" if lasts else "Beds run out"
    if is_doing_nothing(result):
        return beds, beds
    pays = result.summary["total_cost"] < doing_nothing(result.parameters).summary["total_cost"]
    balance = "doing nothing is dearer" if pays else "doing nothing is cheaper"
    if (
        pays
        and result.leaves_deaths_uncounted
        and not beats_doing_nothing_in_the_end(result.parameters)
    ):
        balance += " only until later deaths are counted"
    priced = f"{money(result.parameters.life_year_value)} a life year {balance}"
    both = f"{beds}, {'and' if lasts == pays else 'but'} at {priced}"
    return both, f"At {priced}" if lasts else both


def _trade_off(subject: str, mine: AgeGroupResult, theirs: AgeGroupResult, against: str) -> str:
    counted, spent = (
        mine.summary[name] - theirs.summary[name] for name in ("deaths", "restriction_cost")
    )
    eventual = mine.eventual_deaths - theirs.eventual_deaths
    unfinished = mine.leaves_deaths_uncounted or theirs.leaves_deaths_uncounted
    later_deaths_matter = unfinished and abs(eventual - counted) > 0.05 * abs(counted) + 50
    toll = f"{subject} means {more_or_fewer(counted, 'UK death')}"
    baseline = f"{'than' if round(counted) else 'against'} {against}"
    if later_deaths_matter:
        baseline += f" ({more_or_fewer(eventual)} in the end)"
    cost = more_or_less(spent) if abs(spent) >= 1 else "the same cost"
    verdict, brief = _verdicts(mine)
    return first_that_fits(
        f"{toll} in {period(mine)} {baseline}, for {cost} in restrictions. {verdict}",
        f"{toll} {baseline}, for {cost} in restrictions. {verdict}",
        f"{toll} {baseline}, for {cost}. {verdict}",
        f"{toll} {baseline}, for {cost}. {brief}",
    )


def uncounted_warning(result: AgeGroupResult) -> list[str]:
    if not result.leaves_deaths_uncounted:
        return []
    return [
        f"The totals leave out about {count(result.summary['deaths_uncounted'])} more deaths that "
        f"would follow in the two years after day {result.parameters.counted_days:,}, with no "
        "restrictions and cases arriving from abroad."
    ]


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
            "The days of the distancing stages are out of order, so they are sorted and taken in "
            f"pairs: days {listed(stages)}."
        )
    late_release = (policy.releases[locked] > parameters.horizon_days).any()
    late_stage = "stage1_start" not in inactive and policy.knots[-1] > parameters.horizon_days
    if late_release or late_stage:
        found.append(
            f"Some of your dates fall after the policy period. All restrictions end with it, on "
            f"day {parameters.horizon_days}, and cost nothing after that."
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
