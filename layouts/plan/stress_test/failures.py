"""Where the reader's plan fails, in sentences that each link to such a case."""

from dataclasses import dataclass

import numpy as np

from layouts.content.report import Note, Point
from layouts.plan.stress_test.field import Field
from layouts.plan.stress_test.wording import in_100
from layouts.plan.wording import WHERE
from layouts.words import formats
from models.core.arrays import Floats
from models.plan import MODELS, PlanParameters
from models.plan.stress import standings
from models.plan.stress.regret import Split, regret

_CLEAR_GAP, _CLEAR_RATIO = 0.1, 10
_NEARLY_ALWAYS = 0.9

_CONDITIONS = {
    "r0": ("R0 is below {}", "R0 is above {}"),
    "fatality": ("the fatality is below {}", "the fatality is above {}"),
    "first_infections": (
        "the first day has fewer than {} infections per million",
        "the first day has more than {} infections per million",
    ),
    "lockdown_effect": (
        "a lockdown cuts spread by less than {}",
        "a lockdown cuts spread by more than {}",
    ),
    "caution": (
        "the most that people hold back is under {} of a lockdown",
        "the most that people hold back is over {} of a lockdown",
    ),
    "vaccine_day": ("the vaccine comes before {}", "the vaccine comes after {}"),
}
_SHARES = ("fatality", "lockdown_effect", "caution")


@dataclass(frozen=True)
class Failure:
    happens: str
    """A clause, such as "It overruns the beds"."""
    harm: Floats
    """In each case."""
    bearable: float


def failures_of(field: Field) -> list[Failure]:
    """Each way in which the reader's plan fails in at least one case."""
    outcomes, beds = field.test.outcomes, field.parameters.spare_beds
    regrets = regret(outcomes.total_cost)[0]
    cost = Failure("Another plan costs less", regrets, 0)
    if (regrets > 0).mean() > _NEARLY_ALWAYS:
        # Nothing marks out what nearly always happens, so look at where it is worst.
        middling = formats.rounded(float(np.median(regrets)), 2)
        cost = Failure(f"Another plan saves over {field.money.show(middling)}", regrets, middling)
    hospitals = Failure("Demand overruns the beds", outcomes.peak_inpatients[0], beds)
    return [each for each in (cost, hospitals) if (each.harm > each.bearable).any()]


def condition(parameters: PlanParameters, split: Split) -> str:
    text = formats.significant(split.threshold, 6)
    if split.unknown == "vaccine_day":
        text = formats.day(parameters.date_of(int(split.threshold)))
    elif split.unknown in _SHARES:
        text = formats.significant_percent(split.threshold, 6)
    return _CONDITIONS[split.unknown][split.above].format(text)


def _is_clear(inside: float, outside: float) -> bool:
    """A wide gap between the two sides or, for what is rare, nearly all of it on one."""
    return inside - outside >= _CLEAR_GAP or inside >= _CLEAR_RATIO * outside


def point_for(field: Field, failure: Failure) -> Point:
    failed = failure.harm > failure.bearable
    if failed.all():
        return Point(f"{failure.happens} in every case tried.")
    overall = f"{failure.happens} in {in_100(failed.mean())} of 100 cases"

    def marked_out(circumstance: str, inside: float, outside: float, caught: float) -> str:
        return (
            f"{overall}, {'mostly' if caught > 0.5 else 'most readily'} {circumstance}. That "
            f"happens in {in_100(inside)} of 100 such cases, against {in_100(outside)} of 100 "
            "others."
        )

    spot = field.test.weak_spot(failure.harm, failure.bearable)
    if spot and _is_clear(spot.split.share_inside, spot.split.share_outside):
        split = spot.split
        shares = (split.share_inside, split.share_outside, split.share_caught)
        text = marked_out(f"when {condition(field.parameters, split)}", *shares)
        case = field.parameters.with_changes(**field.test.futures.changes(spot.future))
        return Point(text, "See one such case", case=case)

    by_model = failed.reshape(-1, len(MODELS)).mean(axis=0)
    worst = int(by_model.argmax())
    inside, outside = by_model[worst], np.delete(by_model, worst).mean()
    if _is_clear(inside, outside):
        where = WHERE[list(MODELS)[worst]]
        return Point(marked_out(where, inside, outside, inside / by_model.sum()))
    return Point(f"{overall}, and no one unknown or model marks them out.")


def where_it_fails(field: Field) -> Note:
    points = [point_for(field, failure) for failure in failures_of(field)]
    own = field.test.standings[0]
    if own.lowest_share == 1:
        points.append(Point("No other plan here costs less in any case tried."))
    if not own.over_beds_share:
        points.append(Point("Demand stays within the beds in every case tried."))
    rivals = [plan for plan in field.order[1:] if field.test.standings[plan].lowest_share]
    if rivals and own.lowest_share < 1:
        points.append(_rival(field, rivals))
    points += _without_a_vaccine(field)
    return Note(name="where-it-fails", title=f"Where {field.names[0]} fails", points=points)


def _without_a_vaccine(field: Field) -> list[Point]:
    """No case tried lacks a vaccine, so the plan's worst failure could go unmentioned."""
    if field.test.without_vaccine is None:
        return []
    own = standings(field.test.without_vaccine, field.parameters.spare_beds)[0]
    usual = field.test.standings[0]
    if usual.lowest_share - own.lowest_share < _CLEAR_GAP:
        return []
    return [
        Point(
            f"If no vaccine comes, {field.names[0]} costs least in {in_100(own.lowest_share)} of "
            f"100 cases, and its mean toll goes from {formats.count(usual.mean_deaths, 2)} to "
            f"{formats.count(own.mean_deaths, 2)}."
        )
    ]


def _rival(field: Field, rivals: list[int]) -> Point:
    """Cheaper is not safer, so say what the plan that most often wins does to the toll."""
    outcomes = field.test.outcomes
    regrets = regret(outcomes.total_cost)
    wins = (regrets == 0) & (regrets[0] > 0)
    rival = max(rivals, key=lambda plan: wins[plan].sum())
    theirs, yours = (
        formats.count(outcomes.deaths[plan, wins[rival]].mean(), 2) for plan in (rival, 0)
    )
    return Point(
        f"When it is beaten on cost, the cheapest is most often {field.names[rival]}. In those "
        f"cases that plan’s mean toll is {theirs}, against {yours}."
    )
