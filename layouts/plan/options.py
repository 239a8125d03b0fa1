"""What travels in the planner's links without going into its models."""

from typing import Annotated

from layouts.plan.lowest_cost.options import SearchOptions
from models.core.settings import Choice
from models.plan import MODELS, PlanParameters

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


def fitted_warning(parameters: PlanParameters, options: PlanOptions) -> list[str]:
    """Picking another country or virus leaves nothing of the fit to speak of."""
    model = options.fitted_to
    if model == NOT_FITTED or parameters.country != "GBR" or "r0" in parameters.following:
        return []
    return [
        f"This came from “What happened”, with its virus fitted to the UK’s deaths in 2020 through "
        f"one model, “{MODELS[model].label}”. The other two were not fitted, and need not match."
    ]
