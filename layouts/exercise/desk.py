"""What the sidebar needs: the question, the news, the measures to tick and the links to load."""

from dataclasses import dataclass

from layouts.content.charts import Changes
from layouts.content.report import Report
from layouts.exercise.wording import brief_sum, news_in_words
from layouts.frame.links.writing import query_of
from layouts.words import formats
from layouts.words.ticks import Tick, ticks_for
from models.exercise import MODEL, ExerciseParameters, ExerciseResult
from models.exercise.bill import weekly_costs
from models.exercise.kinds import LONGEST_REASON, write_turns
from models.exercise.teams import MOST_TEAMS, write_teams
from models.exercise.turns import ORDER_AT, STANDING_ORDER, TURN_WEEKS, TURNS, choices_in
from models.plan import MEASURES


@dataclass(frozen=True)
class Desk:
    parameters: ExerciseParameters

    longest_reason = LONGEST_REASON
    most_teams = MOST_TEAMS
    turns = TURNS

    @property
    def result(self) -> ExerciseResult:
        return MODEL.run(self.parameters)

    @property
    def turn(self) -> int:
        return len(self.parameters.decided)

    @property
    def weeks(self) -> int:
        return TURN_WEEKS[self.turn]

    @property
    def news(self) -> list[str]:
        return news_in_words(self.result.today, self.result.known)

    @property
    def ticks(self) -> tuple[Tick, ...]:
        known, costs = self.result.known, weekly_costs(self.parameters.country)
        asides = {name: brief_sum(cost, known) for name, cost in costs.items()}
        return ticks_for(known.world, MEASURES.keys() & self.parameters.now_ticked, asides=asides)

    @property
    def order(self) -> str:
        """The patients at which the standing order acts, in a turn that allows it."""
        if STANDING_ORDER not in choices_in(self.turn):
            return ""
        return formats.count(ORDER_AT * self.result.known.usual_beds)

    @property
    def taking_back(self) -> Changes:
        """The last decision becomes the ticks, so that nothing is lost."""
        if self.parameters.reveal and self.turn < TURNS:
            return {"reveal": False}
        *earlier, last = self.parameters.decided
        return {"turns": write_turns(earlier), "ticked": write_turns([last]), "reveal": False}

    @property
    def handout(self) -> str:
        game = {"country": self.parameters.country, "code": self.parameters.code}
        return f"exercise?{query_of(game)}"

    @property
    def without_each_team(self) -> dict[str, str]:
        room = self.parameters.room
        return {team.name: write_teams(each for each in room if each != team) for team in room}


@dataclass(frozen=True, kw_only=True)
class ExerciseReport(Report):
    desk: Desk
