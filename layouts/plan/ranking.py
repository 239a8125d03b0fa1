"""Sets the reader's plan, their pins' plans and the presets against each other on one world."""

from collections.abc import Sequence
from dataclasses import dataclass

from layouts.content.comparison import Named
from layouts.plan.naming import YOUR_PLAN
from layouts.plan.wording import is_fitted, mean_of
from models.plan import PRESETS, TOO_CLOSE, Plan, PlanResult
from models.plan.simulation import simulate_presets


@dataclass(frozen=True)
class Entrant:
    label: str
    """Heads its row of a table."""
    name: str
    """Stands for it inside a sentence."""
    result: PlanResult

    @property
    def mean_cost(self) -> float:
        return mean_of(self.result, "total_cost")

    @property
    def mean_deaths(self) -> float:
        return mean_of(self.result, "deaths_in_all")


def entrants(result: PlanResult, pins: Sequence[Named[PlanResult]] = ()) -> list[Entrant]:
    """The reader's plan, the pins', then the presets from the cheapest. A fit meets no preset."""
    results = {} if is_fitted(result) else simulate_presets(result.parameters)
    presets = [
        Entrant(PRESETS[name].label, f"“{PRESETS[name].label}”", each)
        for name, each in results.items()
    ]
    same = (each for each in presets if each.result.plan == result.plan)
    twin = next(same, None)
    return [
        Entrant(f"{twin.label} (yours)", twin.name, result)
        if twin
        else Entrant(YOUR_PLAN, "your plan", result),
        *(Entrant(pin.name, f"“{pin.name}”", pin.result) for pin in pins),
        *sorted((each for each in presets if each is not twin), key=lambda each: each.mean_cost),
    ]


def is_clearly_below(cost: float, other: float) -> bool:
    return other > cost * (1 + TOO_CLOSE)


def contenders(field: Sequence[Entrant]) -> dict[Plan, Entrant]:
    """The plans that are lowest in mean cost or too close to call, lowest first and each once."""
    ordered = sorted(field, key=lambda each: each.mean_cost)
    close: dict[Plan, Entrant] = {}
    for each in ordered:
        if not is_clearly_below(ordered[0].mean_cost, each.mean_cost):
            close.setdefault(each.result.plan, each)
    return close
