"""A turn against a move on the planner, the debrief, and whether any simple strategy dominates."""

import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from callbacks.application import create_app
from layouts.frame.links.writing import query_of
from layouts.pages import PAGES
from models.exercise.turns import CHOICES
from tests.models.exercise.test_worlds import CODES, cheapest_strategies
from tests.visitor import CALLBACK, update_body

TURNS = ["none", "masks", "masks,testing,trigger", "gatherings,trigger", "testing", "trigger"]
GAMES, TEAMS = 20, 8


def measure() -> list[tuple[str, str, str]]:
    server = create_app(PAGES).server

    def seconds(path, **changes):
        start = time.perf_counter()
        reply = server.test_client().post(CALLBACK, json=update_body(path, query_of(changes)))
        assert "parts" in reply.json["response"]["response"]["data"], "The server was busy."
        return time.perf_counter() - start

    def play(code, count):
        return seconds("exercise", code=code, turns=";".join(TURNS[:count]))

    def finish(last_choice):
        return seconds("exercise", code="ROOM", turns=";".join([*TURNS[:5], last_choice]))

    move = median(seconds("plan", trigger_on=0.1 + step / 100) for step in range(40))
    games = [[play(code, count) for count in range(7)] for code in CODES[:GAMES]]
    turn = median(each for game in games for each in game[1:6])
    debriefs = [game[6] for game in games]
    with ThreadPoolExecutor(TEAMS) as teams:
        together = max(teams.map(finish, CHOICES[:TEAMS]))
    wins = cheapest_strategies(CODES).most_common()
    return [
        (
            "Exercise, a turn with every card",
            f"{turn * 1000:.0f} ms, {turn / move:.1f} times a move on the planner",
            "about the same",
        ),
        (
            f"Exercise, the debrief of {GAMES} codes",
            f"median {median(debriefs):.2f} s, slowest {max(debriefs):.2f} s",
            "under 5 s",
        ),
        (
            f"Exercise, {TEAMS} teams finishing together",
            f"the last waits {together:.2f} s",
            "under 5 s, and none told “busy”",
        ),
        (
            f"Exercise, the cheapest simple strategy in {len(CODES)} codes",
            "; ".join(f"{name} {count}" for name, count in wins),
            "none over about half",
        ),
    ]
