"""An exercise: the planner's engine, played in six turns with the truth hidden."""

from models.core.model import Model, Preset
from models.exercise.parameters import ExerciseParameters
from models.exercise.simulation import ExerciseResult, simulate

MODEL: Model[ExerciseParameters, ExerciseResult] = Model(
    simulate=simulate,
    presets={"start": Preset("The start", ExerciseParameters())},
    opens_on="start",
)

__all__ = ["MODEL", "ExerciseParameters", "ExerciseResult", "simulate"]
