"""Whether a policy saves more life than its recession costs, and where that reverses."""

from models.analysis.break_evens import BreakEven, differ_plainly, find_break_evens
from models.j_value.parameters import JValueParameters
from models.j_value.simulation import JValueResult, simulate
from models.j_value.valuation import own_recession_cost

ECONOMIC = ("recession_years", "gdp_fall", "counterfactual_fall", "causal_share", "risk_aversion")
"""The parameters of the recession's cost. They leave the epidemic as it is."""


def turning_points(result: JValueResult, name: str) -> list[BreakEven]:
    """Where the sign of `net_life_years` changes as one parameter moves, nearest first."""
    economic = name in ECONOMIC

    def saved(parameters: JValueParameters) -> float:
        return (result if economic else simulate(parameters)).life_years_saved

    return find_break_evens(
        result.parameters,
        name,
        lambda parameters: saved(parameters) > own_recession_cost(parameters),
        steady=economic,
        untied=True,
        is_plain=lambda parameters: differ_plainly(
            saved(parameters), own_recession_cost(parameters)
        ),
    )
