"""An exercise as far as it has been played."""

from dataclasses import dataclass
from functools import lru_cache

import pandas as pd

from models.core.arrays import days_from
from models.core.frames import daily_frame
from models.core.model import Summary
from models.exercise.bill import Bill
from models.exercise.debrief import Debrief, debrief_of
from models.exercise.hidden import hidden_world
from models.exercise.kinds import write_turns
from models.exercise.known import known_world
from models.exercise.parameters import ExerciseParameters
from models.exercise.situation import Situation, observe
from models.exercise.teams import Team
from models.exercise.turns import Decisions
from models.plan import FIGURES, PlanParameters


@dataclass(frozen=True, kw_only=True, eq=False)
class ExerciseResult:
    """Until the end it holds no run, world or model, so no page or export can tell of one."""

    parameters: ExerciseParameters
    situations: tuple[Situation, ...]
    """The report before each turn so far, and today's."""
    bill: Bill
    debrief: Debrief | None

    @property
    def today(self) -> Situation:
        return self.situations[-1]

    @property
    def known(self) -> PlanParameters:
        return known_world(self.parameters.country)

    @property
    def summary(self) -> Summary:
        so_far = {
            "turn": len(self.parameters.decided),
            "day": self.today.day,
            "finished": self.debrief is not None,
            "reported_deaths": float(self.today.deaths.sum()),
        }
        run = self.debrief and self.debrief.run
        return so_far | {name: getattr(run, name) for name in (FIGURES if run else ())}

    def to_frame(self) -> pd.DataFrame:
        """What has been reported."""
        days = self.today.days
        return daily_frame(self.today, days_from(self.known.date_of(days.start), len(days)))


def simulate(parameters: ExerciseParameters) -> ExerciseResult:
    """Play the decisions so far.

    >>> simulate(ExerciseParameters(turns="none;masks,testing")).summary["day"]
    35
    """
    country, code, played = parameters.country, parameters.code, parameters.played
    situations, bill = _observed(country, code, played)
    debrief = debrief_of(hidden_world(country, code), played) if parameters.finished else None
    return ExerciseResult(parameters=parameters, situations=situations, bill=bill, debrief=debrief)


def result_for(team: Team) -> ExerciseResult:
    turns = write_turns(team.decisions)
    return simulate(ExerciseParameters(country=team.country, code=team.code, turns=turns))


@lru_cache(maxsize=32)
def _observed(country: str, code: str, played: Decisions) -> tuple[tuple[Situation, ...], Bill]:
    """Kept apart from the result, so that typing a reason runs no model."""
    return observe(hidden_world(country, code), played)
