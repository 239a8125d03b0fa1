"""Moves take turns in order, a slow one holds nobody up for long, and heavy work gives way."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from callbacks.runners import capacity
from callbacks.runners.turns import Turns
from models.runtime.threads import on_threads
from tests.serving import eventually

FOR_EVER = 1000


def take(turns, then=lambda: None):
    with turns.take():
        return then()


def test_moves_run_one_at_a_time_in_the_order_that_they_came():
    turns, done = Turns(FOR_EVER), []
    with ThreadPoolExecutor(5) as pool, turns.take():
        for number in range(5):
            ahead = turns._last
            pool.submit(take, turns, lambda number=number: done.append(number))
            eventually(lambda ahead=ahead: turns._last is not ahead)
        assert done == []
    assert done == [0, 1, 2, 3, 4]


def test_a_move_that_outlasts_its_turn_lets_the_next_begin():
    turns = Turns(0.01)
    with ThreadPoolExecutor() as pool, turns.take():
        assert pool.submit(take, turns, lambda: "ran").result(timeout=60) == "ran"


def test_a_move_that_fails_ends_its_turn():
    turns = Turns(FOR_EVER)
    with pytest.raises(ZeroDivisionError):
        take(turns, lambda: 1 / 0)
    following = threading.Thread(target=take, args=[turns], daemon=True)
    following.start()
    following.join(60)
    assert not following.is_alive()


def test_heavy_work_rests_only_after_a_move_has_queued_and_only_within_its_patience(monkeypatch):
    now, turns = [100.0], Turns(10)
    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    monkeypatch.setattr(time, "sleep", lambda seconds: now.append(now.pop() + seconds))
    take(turns)
    turns.wait_for_calm(FOR_EVER)
    assert now == [100]
    monkeypatch.setattr(threading.Event, "wait", lambda _, seconds=0: time.sleep(seconds))
    take(turns)
    turns.wait_for_calm(1)
    assert now == [111]
    turns.wait_for_calm(FOR_EVER)
    assert now == [130]


def test_each_piece_of_heavy_work_waits_for_calm_and_light_work_never_does(monkeypatch):
    waits = []
    monkeypatch.setattr(capacity.MOVES, "wait_for_calm", waits.append)
    with capacity.bounded_work():
        on_threads(str, range(3))
        assert waits == []
        with capacity.heavy_work():
            on_threads(str, range(3))
    assert len(waits) == 3
