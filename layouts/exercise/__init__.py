"""The exercise: a team decides on late, noisy counts of a virus that it does not know."""

from pathlib import Path

from layouts.content.comparison import Comparison
from layouts.content.report import Report
from layouts.exercise.debrief import debrief_report
from layouts.exercise.guide import guide_report
from layouts.exercise.room import room_report
from layouts.exercise.situation import situation_report
from layouts.exercise.wording import describe, metrics_for
from layouts.frame.page import Page, Tab
from layouts.frame.traits import About, Card, Locality, Origin, Remarks, Section
from models.exercise import MODEL, ExerciseParameters, ExerciseResult
from models.exercise.known import known_world

_FACILITATORS = "For facilitators"


def report(comparison: Comparison[ExerciseResult]) -> Report:
    result = comparison.result
    return debrief_report(result, result.debrief) if result.debrief else situation_report(result)


def _itself(parameters: ExerciseParameters) -> Origin:
    """An exercise is no edit of another, so the frame compares it with nothing."""
    code = parameters.code
    return Origin(
        label=f"Exercise {code}", parameters=parameters, credit=f"code {code}", is_whole=True
    )


PAGE = Page(
    path="exercise",
    title="Exercise",
    about=About(
        question="What would you do, not knowing the virus?",
        caveat="The virus is made up, and runs on one of the planner’s simple models.",
        disclaimer="A made-up virus: not a forecast or official analysis.",
        source="Lockdown Lab’s exercise",
        explanation=Path(__file__).with_name("explanation.md"),
        card=Card(section="question"),
    ),
    model=MODEL,
    metrics=metrics_for(MODEL.defaults),
    report=report,
    tabs=[
        Tab("guide", "Guide", (), guide_report, under=_FACILITATORS, apart=True),
        Tab("teams", "Compare teams", (), room_report, under=_FACILITATORS, apart=True),
    ],
    sidebar=[
        Section("", template="exercise/desk.html"),
        Section("Country and code", ["country"], template="exercise/code.html", folded=True),
        Section("End early", ["reveal"], folded=True),
    ],
    locality=Locality(
        currency=lambda parameters: known_world(parameters.country).place.currency,
        metrics=metrics_for,
    ),
    remarks=Remarks(origin=_itself, description=describe),
)
