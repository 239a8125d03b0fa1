"""Where the reader's plan fails, in sentences that each offer such a case to look at."""

from dataclasses import dataclass

import numpy as np

from layouts.content.report import Note, Point
from layouts.plan.stress_test.field import Field
from layouts.plan.stress_test.unknowns import condition
from layouts.plan.stress_test.wording import hospitals_in, how_often, in_100
from layouts.plan.wording import WHERE
from layouts.words import formats
from layouts.words.ranges import rough
from models.core.arrays import Floats
from models.plan import MODELS
from models.plan.stress import standings
from models.plan.stress.regret import regret

_CLEAR_GAP, _CLEAR_RATIO = 0.1, 10
_NEARLY_ALWAYS = 0.9
_MANY_MORE = 1.5
"""The multiple of its deaths at which a plan is said to lean on the vaccine."""


@dataclass(frozen=True)
class Failure:
    happens: str
    """A clause, such as "Hospitals overflowed"."""
    harm: Floats
    """In each case."""
    bearable: float


def failures_of(field: Field) -> list[Failure]:
    """Each way in which the reader's plan fails in at least one case."""
    outcomes, beds = field.test.outcomes, field.parameters.spare_beds
    regrets = regret(outcomes.total_cost)[0]
    cost = Failure("Another plan cost less", regrets, 0)
    if (regrets > 0).mean() > _NEARLY_ALWAYS:
        # Nothing marks out what nearly always happens, so look at where it is worst.
        middling = formats.rounded(float(np.median(regrets)), 2)
        saved = f"Another plan would have saved over {field.money([middling])}"
        cost = Failure(saved, regrets, middling)
    hospitals = Failure("Hospitals overflowed", outcomes.peak_inpatients[0], beds)
    return [each for each in (cost, hospitals) if (each.harm > each.bearable).any()]


def _is_clear(inside: float, outside: float) -> bool:
    """A wide gap between the two sides or, for what is rare, nearly all of it on one."""
    return inside - outside >= _CLEAR_GAP or inside >= _CLEAR_RATIO * outside


def point_for(field: Field, failure: Failure) -> Point:
    failed = failure.harm > failure.bearable
    overall = f"{failure.happens} {how_often(failed.mean())}."
    if failed.all():
        return Point(overall)

    def marked_out(circumstance: str, inside: float, outside: float) -> str:
        return (
            f"{overall} That rises to {in_100(inside)} of 100 {circumstance}. Otherwise it is "
            f"{in_100(outside)} of 100."
        )

    spot = field.test.weak_spot(failure.harm, failure.bearable)
    if spot and _is_clear(spot.split.share_inside, spot.split.share_outside):
        split = spot.split
        circumstance = f"if {condition(field.parameters, split)}"
        text = marked_out(circumstance, split.share_inside, split.share_outside)
        case = field.parameters.with_changes(**field.test.futures.changes(spot.future))
        return Point(text, "See one such case", case=case)

    by_model = failed.reshape(-1, len(MODELS)).mean(axis=0)
    worst = int(by_model.argmax())
    inside, outside = by_model[worst], np.delete(by_model, worst).mean()
    if _is_clear(inside, outside):
        return Point(marked_out(WHERE[list(MODELS)[worst]], inside, outside))
    return Point(f"{overall} No one unknown explains when.")


def where_it_fails(field: Field) -> Note:
    points = [point_for(field, failure) for failure in failures_of(field)]
    own = field.test.standings[0]
    if own.lowest_share == 1:
        points.append(Point("No other plan here cost less in any future."))
    else:
        points.append(_rival(field))
    if not own.over_beds_share:
        points.append(Point(f"{hospitals_in(0)}."))
    points += _without_a_vaccine(field)
    return Note(name="where-it-fails", title=f"Where {field.names[0]} fails", points=points)


def _without_a_vaccine(field: Field) -> list[Point]:
    """No future lacks a vaccine, so the plan's worst failure could go unmentioned."""
    if field.test.without_vaccine is None:
        return []
    own = standings(field.test.without_vaccine, field.parameters.spare_beds)[0]
    usual = field.test.standings[0]
    sentences = []
    if own.mean_deaths_in_all > _MANY_MORE * usual.mean_deaths_in_all + 1:
        before, after = rough(usual.mean_deaths_in_all), rough(own.mean_deaths_in_all)
        sentences.append(f"deaths rise from {before} to {after} on average")
    if usual.lowest_share - own.lowest_share >= _CLEAR_GAP:
        sentences.append(f"{field.names[0]} is cheapest {how_often(own.lowest_share)}")
    return [Point(f"If no vaccine comes, {', and '.join(sentences)}.")] if sentences else []


def _rival(field: Field) -> Point:
    """Cheaper is not safer, so say what the plan that most often wins does to the toll."""
    outcomes = field.test.outcomes
    regrets = regret(outcomes.total_cost)
    wins = (regrets == 0) & (regrets[0] > 0)
    rival = int(wins.sum(axis=1).argmax())
    theirs, yours = (rough(outcomes.deaths_in_all[plan, wins[rival]].mean()) for plan in (rival, 0))
    return Point(
        f"The plan that most often beat it was {field.names[rival]}. In those futures, that plan "
        f"averaged {theirs} {formats.noun_for(theirs, 'death')} and yours averaged {yours}."
    )
