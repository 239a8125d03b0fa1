"""A code gives the same world and the same luck in every release."""

import json
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from models.core.settings import json_value
from models.exercise import ExerciseParameters, simulate
from models.exercise.hidden import hidden_world
from models.exercise.hindsight import SIMPLE_STRATEGIES
from models.exercise.luck import Luck
from models.exercise.turns import plan_of
from models.plan import PlanParameters
from models.plan.stress.cases import run_cases

# Add to this file, and never edit it: people have these codes.
WORLDS = json.loads(Path(__file__).with_name("worlds.json").read_text("utf-8"))
CODES = [f"CODE{number}" for number in range(100)]


def described(country, code):
    hidden = hidden_world(country, code)
    changes = hidden.parameters.changes_from(PlanParameters())
    start = simulate(ExerciseParameters(country=country, code=code)).today
    return {
        "country": country,
        "code": code,
        "model": hidden.model,
        "world": {name: json_value(value) for name, value in changes.items()},
        "first_admissions": ",".join(f"{each:.0f}" for each in start.admissions),
        "first_fatality_range": list(start.news.fatality),
    }


@pytest.mark.parametrize("stored", WORLDS, ids=lambda stored: stored["code"])
def test_a_code_gives_the_world_that_it_always_did(stored):
    assert described(stored["country"], stored["code"]) == stored


def test_a_code_is_the_same_in_either_case():
    assert ExerciseParameters(code="Room4") == ExerciseParameters(code="ROOM4")


def test_worlds_are_drawn_as_the_docs_say():
    hidden = [hidden_world("KEN", f"W{number}") for number in range(280)]
    worlds = [each.parameters for each in hidden]
    viruses = Counter(world.virus for world in worlds)
    assert 60 < viruses.pop("flu-2009") < 100
    assert len(viruses) == 5
    assert all(25 < count < 55 for count in viruses.values())
    assert all(70 < count < 115 for count in Counter(each.model for each in hidden).values())
    assert 115 < sum(bool(world.spread) for world in worlds) < 165
    assert {(world.vaccine_rate, world.vaccine_uptake) for world in worlds} == {(0.005, 0.8)}
    assert all(180 <= world.vaccine_day <= 420 for world in worlds)
    assert worlds[0].last_week == pytest.approx(2e-6 * worlds[0].population, rel=1e-4)


def test_the_smallest_country_can_play_every_code():
    starts = {hidden_world("MCO", code).parameters.last_week for code in CODES[:60]}
    assert max(starts) == 5 > min(starts)


@pytest.mark.parametrize("mean", [0.3, 8, 50_000])
def test_noise_is_negative_binomial_of_size_twenty(mean):
    means = np.full(574, float(mean))
    counts = np.concatenate([Luck(code).counts("cases", means) for code in CODES[:12]])
    assert (counts == counts.round()).all()
    assert counts.mean() == pytest.approx(mean, rel=0.06)
    assert counts.var() == pytest.approx(mean + mean**2 / 20, rel=0.08)


def test_nothing_is_counted_where_nothing_happens():
    assert not Luck("A").counts("deaths", np.zeros(574)).any()


def cheapest_strategies(codes):
    worlds = [hidden_world("GBR", code) for code in codes]
    cases = [(each.parameters.world, each.model) for each in worlds]
    costs = run_cases([*map(plan_of, SIMPLE_STRATEGIES.values())], cases).total_cost
    return Counter(list(SIMPLE_STRATEGIES)[place] for place in costs.argmin(axis=0))


def test_no_simple_strategy_is_cheapest_in_more_than_half_of_a_hundred_codes():
    wins = cheapest_strategies(CODES)
    assert max(wins.values()) <= 50
    assert wins["nothing"] >= 5
