import random
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from callbacks.updates import Update, respond
from layouts.exercise import PAGE
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of
from layouts.screen.view import page_view
from layouts.words import formats
from models.exercise import MODEL, hindsight
from models.exercise.kinds import write_turns
from models.exercise.turns import choices_in
from models.plan import FIGURES
from tests.layouts.test_every_page import broken_text
from tests.visitor import CALLBACK, update_body

WHOLE = "code=D&turns=none;masks;masks,testing,trigger;gatherings,trigger;schools;trigger"


def random_turns(chance, count):
    share = chance.choice([0, 0.2, 0.5, 0.9])
    return write_turns(
        tuple(name for name in choices_in(turn) if chance.random() < share) for turn in range(count)
    )


@pytest.mark.parametrize("seed", range(14))
def test_every_screen_of_a_random_game_is_sound_and_brief(seed):
    chance = random.Random(seed)
    country = ["GBR", "KEN", "MCO", "PRK", "IND", "NZL", "USA"][seed % 7]
    for count in (seed % 6, 6):
        query = query_of({"country": country, "code": seed, "turns": random_turns(chance, count)})
        scenario = read_link(PAGE, query)
        assert len(report_of(scenario).headline.split()) <= 24
        assert not broken_text(" ".join(page_view(scenario, {}).parts.values())), query


def test_the_debriefs_figures_are_the_planners(client):
    answer = client.get(f"/api/exercise.json?{WHOLE}").json
    address = report_of(read_link(PAGE, WHOLE)).next_step.address
    assert "stay-home" in address
    measures = re.search("measures=[^&]*", address)[0]
    for query in (address.partition("?")[2], f"{answer['world']}&{measures}"):
        planner = client.get(f"/api/plan.json?{query}&fields=summary").json["summary"]
        for name in FIGURES:
            assert answer["summary"][name] == pytest.approx(planner[f"{name}_{answer['model']}"])


def test_the_json_has_no_world_until_the_end(client):
    assert not {"world", "model"} & client.get("/api/exercise.json?turns=masks").json.keys()


@pytest.mark.parametrize("turns", ["stay-home,schools", "schools", "borders", "none;none;trigger"])
@pytest.mark.parametrize("code", ["B", "D"])
def test_the_debriefs_headline_points_the_right_way(code, turns):
    scenario = read_link(PAGE, f"code={code}&turns={turns}&reveal=true")
    headline = report_of(scenario).headline
    own = MODEL.run(scenario.parameters).debrief.run
    idle = MODEL.run(scenario.parameters.with_changes(turns="none")).debrief.run
    assert bool(re.search(r"saved \d", headline)) is (idle.deaths_in_all - own.deaths_in_all > 0.5)
    assert ("at a cost" in headline) is (own.money_cost >= idle.money_cost)


def test_the_debrief_says_when_no_plan_kept_within_the_beds():
    def says_so(code):
        report = report_of(read_link(PAGE, f"code={code}&reveal=true"))
        return "No plan that we tried" in " ".join(report.warnings)

    assert (says_so("D"), says_so("B")) == (True, False)


def test_the_room_gives_each_team_its_own_figures_and_none_to_a_team_still_playing():
    links = {"Red": WHOLE, "Blue": "code=D&turns=masks&reveal=true", "Slow": "code=D&turns=masks"}
    teams = " ".join(f"{name} https://lab.example/exercise?{each}" for name, each in links.items())
    report = report_of(read_link(PAGE, query_of({"tab": "teams", "teams": teams})))
    assert {row[0]: row[1].value for row in report.block("outcomes").rows} == {
        name: MODEL.run(read_link(PAGE, links[name]).parameters).summary["deaths"]
        for name in ("Red", "Blue")
    }
    assert [row[0] for row in report.block("decisions").rows] == [*links]


def test_a_teams_briefing_has_its_log_and_nothing_for_the_facilitator(client):
    text = client.get(f"/exercise/briefing?{WHOLE}&reasons=Too+soon+to+tell&full=true").text
    assert "<td" in text.split("Too soon to tell")[0]
    assert "How to run it" not in text
    assert "These are the settings" not in text
    assert "How to run it" in client.get("/exercise/briefing?tab=guide").text


def test_the_last_turn_can_be_played_while_presenting():
    before, after = (query_of({"turns": ";".join(["masks"] * count)}) for count in (5, 6))
    for start, change in ((before, after), (after, before)):
        actions = [{"do": "load", "value": change}]
        move = Update(id=1, path="exercise", query=start, actions=actions, presenting=True)
        assert change in respond({"exercise": PAGE}, move)["query"]


def test_eight_teams_finishing_together_share_one_search_and_none_is_turned_away(client):
    chance, searches = random.Random(8), hindsight._searched.cache_info().misses
    queries = [f"code=EIGHT&turns={random_turns(chance, 5)};masks" for _ in range(8)]

    def finish(query):
        reply = client.application.test_client().post(CALLBACK, json=update_body("exercise", query))
        return reply.json["response"]["response"]["data"]

    with ThreadPoolExecutor(8) as teams:
        replies = list(teams.map(finish, queries))
    assert all("Open in the planner" in str(reply.get("parts")) for reply in replies)
    assert hindsight._searched.cache_info().misses == searches + 1


def test_a_rise_too_slow_to_show_from_week_to_week_is_told_against_the_last_turn():
    turns = "borders,testing;stay-home,borders;borders,testing,masks;borders,testing,masks"
    scenario = read_link(PAGE, f"code=RIVER2&country=JPN&turns={turns}")
    before, now = (
        each.weekly_admissions[-1] for each in MODEL.run(scenario.parameters).situations[-2:]
    )
    assert now > 2 * before
    assert (
        f"rose from {formats.count(before)} to {formats.count(now)}" in report_of(scenario).headline
    )
