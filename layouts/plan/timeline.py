"""The reader's plan as the rows under the planner's main chart."""

from layouts.content.charts import ORANGE
from layouts.content.timeline import Response, Timeline
from models.plan import MODELS, PlanResult


def timeline_of(result: PlanResult, *, editable: bool = True) -> Timeline:
    """Set `editable` to False to draw a plan that is not the reader's."""
    responses = [
        Response(MODELS[model].label, ORANGE, run.trigger_spells, run.daily.caution)
        for model, run in result.runs.items()
    ]
    return Timeline(
        parameters=result.parameters,
        responses=responses,
        roll_out_days=result.world.rollout_days,
        editable=editable,
    )
