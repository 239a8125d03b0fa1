"""The server's work for a move of today, against that for one of the planner's sliders."""

import time
from statistics import median

from callbacks.actions import Action
from callbacks.updates import Update, respond
from layouts.frame.links.writing import query_of
from layouts.pages import PAGES
from tests.visitor import out_of_sight

MOVES = 21


def _growing(days):
    """It doubles every nine days at its end, so that every move prices the waits."""
    return query_of({"counts": tuple(round(5 + 400 * 1.08 ** (day - days)) for day in range(days))})


OPENINGS = {"outbreak": f"{_growing(70)}&today=2027-04-26"}
"""For the benchmarks over every page. The page's own example has too few days to move among."""


def _cpu_seconds(path, query, name, first):
    reply = respond(PAGES, Update(id=0, path=path, query=query))
    unseen, taken = out_of_sight(reply), []
    for position in range(first, first + MOVES):
        move = Action(do="slide", name=name, value=str(position))
        request = Update(id=1, path=path, query=reply["query"], actions=[move], unseen=unseen)
        started = time.process_time()
        reply = respond(PAGES, request)
        taken.append(time.process_time() - started)
    return median(taken)


def measure() -> list[tuple[str, str, str]]:
    planner = _cpu_seconds("plan", "", "vaccine_day", 300)
    moves = {
        days: _cpu_seconds("outbreak", _growing(days), "today", days - MOVES - 1)
        for days in (56, 400)
    }
    return [
        (
            f"Your outbreak, moving today among {days} counts: CPU time",
            f"{taken * 1000:.1f} ms, {taken / planner:.2f} times a planner's move",
            "no more than a planner's",
        )
        for days, taken in moves.items()
    ]
