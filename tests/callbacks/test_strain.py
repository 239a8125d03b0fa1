"""The cap counts all of a request's work, and the deadline covers every kind of request."""

import os
import platform
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import count
from threading import Event
from urllib.parse import quote

import psutil
import pytest

from callbacks.runners import capacity
from models.runtime.threads import NICENESS, on_threads
from models.stochastic_lockdown import runs
from tests.visitor import CALLBACK, update_body

PATH = "stochastic-lockdown"
SLOW = (
    "moves_before=30&moves_advice=30&moves_lockdown=30&moves_release=30&illness_lengths=all-severe"
    "&severe_meanlog=3.556&seed_cases=20&release_date=2020-04-01&density=1000&runs=50"
)
_SEEDS = count(500)


def with_pins(query):
    pins = [quote(f"name={seed}&{query}&random_seed={seed}") for seed in range(11, 16)]
    return "&pin=".join([query, *pins])


def never_run_before():
    return f"runs=8&random_seed={next(_SEEDS)}"


@pytest.fixture
def cap_is_full():
    with ExitStack() as places:
        for _ in range(capacity.MOST_JOBS):
            places.enter_context(capacity.heavy_work())
        yield


@pytest.fixture
def played(monkeypatch):
    """The runs played from their first day."""
    started, play = [], runs.play
    monkeypatch.setattr(runs, "play", lambda *given: started.append(1) or play(*given))
    return started


def reply(client, query):
    return client.post(CALLBACK, json=update_body(PATH, query)).json["response"]["response"]["data"]


@pytest.mark.usefixtures("cap_is_full")
def test_pins_that_are_heavy_only_together_need_a_place(client, played):
    assert client.get(f"/api/{PATH}.json?{with_pins(SLOW)}").status_code == 429
    assert "busy" in reply(client, with_pins(SLOW))
    assert "Working out" in client.get(f"/{PATH}?{with_pins(SLOW)}").text
    assert played == []


@pytest.mark.usefixtures("cap_is_full")
def test_a_meetings_five_pins_need_none(client, monkeypatch):
    monkeypatch.setattr(capacity, "_LIGHT_SECONDS", 1000)
    pins = "&".join(f"pin=name%3D{day}%26release_date%3D2020-06-0{day}" for day in range(1, 6))
    assert reply(client, f"release_date=2020-05-20&{pins}")["parts"]


@pytest.mark.usefixtures("cap_is_full")
@pytest.mark.parametrize(
    "address", ["/api/briefing.pptx?", "/api/briefing.xlsx?", "/briefing?full=true&"]
)
def test_a_long_briefing_of_several_results_needs_a_place(client, address):
    assert client.get(f"{address}part=j-value&part=two-cohort").status_code == 429


@pytest.mark.usefixtures("cap_is_full")
def test_a_briefings_parts_count_together(client, played):
    parts = [quote(f"{PATH}?{SLOW}&random_seed={seed}", safe="") for seed in range(11, 17)]
    assert client.get("/briefing?part=" + "&part=".join(parts)).status_code == 429
    assert played == []
    assert client.get("/briefing?part=j-value&part=two-cohort").status_code == 200


@pytest.mark.parametrize("last", ["&part=j-value" * 8, "&part=j-value%3Fr0%3Dlots"], ids=len)
def test_a_ninth_or_faulty_part_is_refused_before_any_work(client, played, last):
    first = quote(f"{PATH}?{never_run_before()}", safe="")
    assert client.get(f"/api/briefing.pptx?part={first}{last}").status_code == 400
    assert played == []


def test_work_that_proves_heavy_takes_a_place_and_gives_it_back(client, monkeypatch):
    monkeypatch.setattr(capacity, "_LIGHT_SECONDS", 0)
    with capacity.heavy_work():
        for _ in range(2):
            assert client.get(f"/api/{PATH}.json?{never_run_before()}").status_code == 200
        with capacity.heavy_work():
            assert client.get(f"/api/{PATH}.json?{never_run_before()}").status_code == 429


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux has a priority for each thread")
def test_heavy_work_gives_way_and_light_work_does_not():
    def priority():
        return on_threads(os.nice, [0])[0]

    usual = os.nice(0)
    with capacity.bounded_work():
        with capacity.heavy_work():
            assert priority() == min(19, usual + NICENESS)
        assert priority() == usual


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="Only glibc can be asked to")
def test_what_heavy_work_has_freed_goes_back_to_the_system():
    with capacity.heavy_work():
        blocks = [b"x" * 100_000 + bytes(size) for size in range(1000)]
        # The survivors stop the heap from shrinking by itself.
        blocks = blocks[::-50]
        before = psutil.Process().memory_info().rss
    assert before - psutil.Process().memory_info().rss > 50e6


@pytest.mark.parametrize("route", [".json", ".csv", ".xlsx", ".pptx"])
def test_the_deadline_stops_a_route(client, monkeypatch, route):
    monkeypatch.setattr(capacity, "DEADLINE_SECONDS", 0)
    response = client.get(f"/api/{PATH}{route}?{never_run_before()}")
    assert response.status_code == 503
    assert "stopped after" in response.json["error"]


def test_the_deadline_stops_a_slider_and_a_first_response(client, monkeypatch):
    monkeypatch.setattr(capacity, "DEADLINE_SECONDS", 0)
    assert "stopped after" in reply(client, never_run_before())["stopped"]
    assert "Working out" in client.get(f"/{PATH}?{never_run_before()}").text


def test_the_deadline_stops_an_ensemble_between_its_runs(client, monkeypatch, played):
    monkeypatch.setattr(capacity, "DEADLINE_SECONDS", 0.2)
    assert client.get(f"/api/{PATH}.json?{SLOW}").status_code == 503
    assert len(played) < 50


def test_a_slow_scenario_holds_up_nobody_elses(client, monkeypatch):
    playing, may_finish, play = Event(), Event(), runs.play

    def stuck(*given):
        playing.set()
        may_finish.wait()
        return play(*given)

    monkeypatch.setattr(runs, "play", stuck)
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(reply, client.application.test_client(), never_run_before())
        try:
            assert playing.wait(60)
            other = pool.submit(client.post, CALLBACK, json=update_body("two-cohort", ""))
            assert other.result(timeout=60).status_code == 200
        finally:
            may_finish.set()
        assert slow.result()["parts"]
