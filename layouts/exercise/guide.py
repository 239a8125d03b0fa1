"""One page for whoever runs the exercise in a room."""

from layouts.content.comparison import Comparison
from layouts.content.report import KeyFigure, Table
from layouts.exercise.desk import Desk, ExerciseReport
from layouts.plan.wording import place
from models.exercise import ExerciseResult
from models.exercise.teams import MOST_TEAMS
from models.exercise.turns import TURNS

_STEPS = (
    (
        "Beforehand",
        "Choose a country and a fresh code, and play it once. Give each team the link and a "
        "laptop. Teams of three to five work well.",
    ),
    (
        "5 minutes",
        "Say that this is a rehearsal and not an examination. Anyone could look ahead, so ask "
        "them not to. Give out roles: health, the economy, schools and a chair.",
    ),
    (
        "30 minutes",
        "Allow five minutes a turn. Ask for a reason each time. Warn that the turns grow longer, "
        "and that every measure ends in week 78.",
    ),
    (
        "10 minutes",
        "Teams read their debriefs, and send you their links. Paste them under “Compare teams”.",
    ),
    (
        "15 minutes",
        "Ask what each team knew when it first acted, what would have changed its mind, and what "
        "it would want ready next time. Judge the reasons, since outcomes are partly luck.",
    ),
)


def guide_report(comparison: Comparison[ExerciseResult]) -> ExerciseReport:
    result = comparison.result
    code = result.parameters.code
    steps = Table(
        name="guide",
        title="How to run it",
        columns=["When", "What to do"],
        rows=_STEPS,
        width="full",
    )
    return ExerciseReport(
        headline="Give every team the same unknown virus, then compare what they did",
        basis=f"A facilitator’s guide, for an exercise set in {place(result.known)}.",
        key_figures=[
            KeyFigure("code", "Code", None, code),
            KeyFigure("minutes", "Time", 60, "About an hour"),
            KeyFigure("turns", "Turns", TURNS, str(TURNS)),
            KeyFigure("teams", "Teams", MOST_TEAMS, f"Up to {MOST_TEAMS}"),
        ],
        blocks=[steps],
        desk=Desk(result.parameters),
    )
