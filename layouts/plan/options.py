"""What travels in the planner's links without going into its models."""

from dataclasses import replace
from typing import Annotated

from layouts.plan.lowest_cost.options import SearchOptions
from models.core.settings import Choice
from models.plan import MODELS, PlanParameters, PlanResult

NOT_FITTED = "none"


class PlanOptions(SearchOptions):
    fitted_to: Annotated[
        str,
        Choice(
            label="Virus fitted to",
            help="The model that was fitted to the UK’s deaths in 2020 to give this virus.",
            group="Where this came from",
            source="The page “What happened”",
            choices={NOT_FITTED: "None", **{name: each.label for name, each in MODELS.items()}},
        ),
    ] = NOT_FITTED


def fitted_alone(
    result: PlanResult, parameters: PlanParameters, options: PlanOptions
) -> PlanResult:
    """The other models were not fitted. Another country or virus leaves nothing of a fit."""
    model = options.fitted_to
    if model == NOT_FITTED or parameters.country != "GBR" or "r0" in parameters.following:
        return result
    return replace(result, runs={model: result.runs[model]})
