"""What an exercise's link holds, which is the whole of its state."""

from dataclasses import replace
from typing import Annotated

from models.core.settings import POLICY, Choice, Switch
from models.exercise.kinds import Code, Reasons, Ticked, Turns, read_reasons, read_turns
from models.exercise.teams import USUAL_CODE, USUAL_COUNTRY, Team, Teams, read_teams
from models.exercise.turns import TURNS, Decision, Decisions, decision_in, held_to_the_end
from models.parameters import Parameters
from models.plan import PlanParameters

_EXERCISE = "The exercise"
_YOURS = "Your choice"
_COUNTRY = replace(PlanParameters.declared_as(Choice)["country"], group=_EXERCISE)


class ExerciseParameters(Parameters):
    # fmt: off
    country: Annotated[str, _COUNTRY] = USUAL_COUNTRY
    code: Annotated[str, Code(
        label="Exercise code",
        help="It decides the hidden virus. Teams with the same code and country face the same "
        "virus and the same luck.",
        group=_EXERCISE, source=_YOURS, scope="population",
    )] = USUAL_CODE
    turns: Annotated[str, Turns(
        label="Decisions", help="The measures chosen in each turn so far.",
        group=POLICY, source=_YOURS, scope="period",
    )] = ""
    ticked: Annotated[str, Ticked(
        label="Ticked for this turn",
        help="The measures ticked but not yet decided, where they are not last turn’s.",
        group=_EXERCISE, source=_YOURS,
    )] = ""
    reasons: Annotated[str, Reasons(
        label="Reasons", help="A line for each turn, in the team’s own words.",
        group=_EXERCISE, source=_YOURS,
    )] = ""
    reveal: Annotated[bool, Switch(
        label="Reveal the virus now",
        help="Ends the exercise, and keeps the last decision in force to week 78.",
        group=_EXERCISE, source=_YOURS, scope="period",
    )] = False
    teams: Annotated[str, Teams(
        label="Teams’ links",
        help="Up to eight, one a line. Put a team’s name before its link if you like.",
        group=_EXERCISE, source=_YOURS,
    )] = ""
    # fmt: on

    def inactive(self) -> dict[str, str]:
        return {"reveal": "Every turn has been played."} if len(self.decided) == TURNS else {}

    @property
    def decided(self) -> Decisions:
        return read_turns(self.turns, [])

    @property
    def played(self) -> Decisions:
        """With those that `reveal` adds."""
        return held_to_the_end(self.decided) if self.reveal else self.decided

    @property
    def finished(self) -> bool:
        return len(self.played) == TURNS

    @property
    def now_ticked(self) -> Decision:
        """Last turn's measures stay ticked until the team changes them."""
        latest = read_turns(self.ticked, [], first=TURNS - 1) or self.decided or ((),)
        return decision_in(len(self.decided), latest[-1])

    @property
    def each_reason(self) -> tuple[str, ...]:
        """One for every turn, of which any may be empty."""
        return read_reasons(self.reasons, [])

    @property
    def room(self) -> tuple[Team, ...]:
        return read_teams(self.teams, [])
