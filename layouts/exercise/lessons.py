"""What else a team could have done: a neighbouring turn's decision, or the plan of hindsight."""

import math

from layouts.content.report import Note, Point
from layouts.exercise.truth import planner_address
from layouts.exercise.wording import weeks_of
from layouts.plan.wording import sums_format
from layouts.words import formats
from layouts.words.changes import in_sentence
from layouts.words.kinds.exercise import decision_in_words
from layouts.words.ranges import rough
from layouts.words.trade_offs import more_or_fewer
from models.exercise.debrief import Debrief, Swap
from models.exercise.turns import TURNS
from models.plan import MEASURES, TOO_CLOSE


def mattered_note(debrief: Debrief) -> Note:
    if not debrief.swaps:
        point = Point("You had no measures in any turn, so there was none to move.")
        return Note(name="mattered", title="No turn stands out", points=[point])
    deaths = max(debrief.swaps, key=lambda swap: abs(swap.deaths))
    cost = max(debrief.swaps, key=lambda swap: abs(swap.cost))
    title = f"Turn {deaths.turn + 1} mattered most"
    if cost.turn != deaths.turn:
        title += f" for deaths, and turn {cost.turn + 1} for cost"
    points = [Point(_swap_in_words(debrief, swap)) for swap in dict.fromkeys([deaths, cost])]
    method = Point("We played each turn again with the decision before it, and the one after.")
    return Note(name="mattered", title=title, points=[*points, method])


def _swap_in_words(debrief: Debrief, swap: Swap) -> str:
    instead = f"({in_sentence(decision_in_words(swap.decision))})"
    if swap.taken_from in (-1, TURNS):
        change = "Having no measures in"
    elif swap.taken_from < swap.turn:
        change = f"Keeping turn {swap.taken_from + 1}’s decision {instead} through"
    else:
        change = f"Bringing turn {swap.taken_from + 1}’s decision {instead} forward to"
    return (
        f"{change} {weeks_of(swap.turn)} would have meant "
        f"{_effects(debrief, swap.deaths, swap.cost)}."
    )


def _effects(debrief: Debrief, deaths: float, cost: float) -> str:
    return (
        f"{more_or_fewer(deaths, 'death', figures=2)}, and a total cost "
        f"{sums_format(debrief.world).write(abs(cost))} {'higher' if cost > 0 else 'lower'}"
    )


def hindsight_note(debrief: Debrief) -> Note:
    run, best = debrief.run, debrief.best
    if best is run:
        point = Point("Even knowing the virus, we found no plan that cost less than yours.")
        return Note(name="hindsight", title="With hindsight", points=[point], width="full")
    deaths, cost = best.deaths_in_all - run.deaths_in_all, best.total_cost - run.total_cost
    remarks = " That is too close to call." if -cost < TOO_CLOSE * best.total_cost else ""
    if rough(abs(deaths)) != rough(abs(best.deaths - run.deaths)):
        remarks += " This counts deaths that are put off until after the third year."
    points = [
        Point(
            f"The cheapest plan that we found was this: {_plan_in_words(debrief)}.",
            "Open it in the planner",
            address=planner_address(debrief, debrief.best_plan),
        ),
        Point(f"It would have meant {_effects(debrief, deaths, cost)}.{remarks}"),
        Point("Nobody could have known it. It was fitted to this virus, and may fail on another."),
    ]
    return Note(name="hindsight", title="With hindsight", points=points, width="full")


def _plan_in_words(debrief: Debrief) -> str:
    best, by_weeks = debrief.best, dict[int, list[str]]()
    weeks_on = {name: math.ceil(best.in_force(name).sum() / 7) for name in best.measure_spells}
    implied = {(part, on) for name, on in weeks_on.items() for part in MEASURES[name].includes}
    for name, weeks in weeks_on.items():
        if (name, weeks) not in implied:
            by_weeks.setdefault(weeks, []).append(MEASURES[name].noun)
    lengths = [
        f"{formats.listed(names)} for {formats.plural(weeks, 'week')}"
        for weeks, names in sorted(by_weeks.items(), reverse=True)
    ]
    return "; ".join(lengths) or "no measures at all"
