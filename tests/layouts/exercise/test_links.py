"""The link is the game, so a fault in it is named and costs nothing else."""

import pytest

from callbacks.actions import Action, act
from layouts.exercise import PAGE
from layouts.frame.links.reading import read_link, read_link_leniently
from layouts.frame.links.writing import query_of, write_link
from models.exercise import ExerciseParameters

SITE = "https://lab.example/exercise?v=2&preset=start"


@pytest.mark.parametrize(
    ("query", "named", "turns"),
    [
        ("turns=masks;testing,maks;schools", "Turn 2 cannot hold “maks”", "masks;testing;schools"),
        ("turns=masks,trigger;none;trigger", "Turn 1 cannot hold “trigger”", "masks;none;trigger"),
        ("turns=masks;;schools", "Turn 2", "masks;none;schools"),
        ("turns=" + "masks;" * 6 + "schools", "turn 7, “schools”", ";".join(["masks"] * 6)),
        ("code=no+spaces&turns=masks", "“no spaces”", "masks"),
        ("code=" + "A" * 21 + "&turns=masks", "code must be 1 to 20", "masks"),
        ("turns=masks&reasons=" + "x" * 201, "turn 1 has 201 characters", "masks"),
        ("turns=masks&ticked=hats", "“hats”", "masks"),
    ],
)
def test_a_fault_is_named_and_the_good_turns_stay(query, named, turns):
    scenario, problems = read_link_leniently(PAGE, query)
    assert [named in problem.message for problem in problems] == [True]
    assert scenario.parameters.turns == turns


def test_turns_typed_by_hand_are_tidied():
    scenario = read_link(PAGE, "turns=None; Testing , masks,masks;")
    assert scenario.parameters.turns == "none;masks,testing"


@pytest.mark.parametrize(
    "reason", ["a; b", "ends in \\", "\\;", ";", "50% & rising?", "<b>é</b> 病毒 🦠", "none"]
)
def test_a_reason_comes_back_from_a_link_as_it_was_typed(reason):
    reasons = ("", reason, "next", "", "", reason)
    written = write_link(
        read_link(PAGE, query_of({"reasons": ExerciseParameters(reasons=reasons).reasons}))
    )
    assert read_link(PAGE, written).parameters.each_reason == reasons


def test_six_of_the_longest_reasons_fit_in_a_link():
    changes = query_of({"reasons": ";".join(["🦠" * 200] * 6), "turns": ";".join(["masks"] * 6)})
    assert not act(read_link(PAGE, ""), [Action(do="load", value=changes)]).refusals


def pasted(text):
    outcome = act(read_link(PAGE, ""), [Action(do="set", name="teams", value=text)])
    return outcome.scenario.parameters, outcome.refusals.get("teams")


def test_links_are_read_as_people_paste_them_and_keep_no_reasons():
    parameters, refusal = pasted(
        f"Red team:\r\n<{SITE}&code=x1&turns=masks%3Bnone&reasons=Secret>\n\n"
        f"{SITE}&code=X1&turns=schools&reveal=true.\n"
        f"Blue\t{SITE}&code=X1  Red team {SITE}&code=X1&turns=testing&reasons=Secret"
    )
    assert not refusal
    assert "Secret" not in parameters.teams
    assert {team.name: team.decisions for team in parameters.room} == {
        "Red team": (("testing",),),
        "Team 1": (("schools",),) * 6,
        "Blue": (),
    }


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (f"A {SITE}&code=X B {SITE}&code=Y", "“B” is for the code Y"),
        (f"A {SITE} B {SITE}&country=KEN", "Kenya"),
        ("A https://lab.example/plan?r0=3", "“A” is not a link to an exercise"),
        (f"A {SITE}&turns=hats", "“hats”"),
        (f"{SITE} " * 9, "“Team 9” is over the limit of 8"),
        ("hello there", "“hello there” has no link"),
    ],
)
def test_a_link_that_cannot_join_the_room_is_named(text, named):
    assert named in pasted(text)[1]
