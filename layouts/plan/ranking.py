"""Sets the reader's plan, their pins' plans and the presets against each other on one world."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from layouts.content.comparison import Named
from layouts.plan.naming import YOUR_PLAN, preset_label
from layouts.plan.wording import WHERE, money
from layouts.words.formats import listed
from layouts.words.ranges import rough
from models.plan import MODELS, PRESETS, TOO_CLOSE, Plan, PlanParameters, PlanResult
from models.plan.simulation import simulate_presets

_FAR_FEWER = 0.75


@dataclass(frozen=True)
class Entrant:
    label: str
    """Heads its row of a table."""
    name: str
    """Stands for it inside a sentence."""
    result: PlanResult

    def cost(self, model: str) -> float:
        return self.result.runs[model].total_cost

    @property
    def mean_cost(self) -> float:
        return sum(map(self.cost, MODELS)) / len(MODELS)


def entrants(result: PlanResult, pins: Sequence[Named[PlanResult]] = ()) -> list[Entrant]:
    """The reader's plan, then the pins', then the other presets from the cheapest."""
    own = preset_label(result.plan)
    presets = [
        Entrant(PRESETS[name].label, f"“{PRESETS[name].label}”", each)
        for name, each in simulate_presets(result.parameters).items()
        if each.plan != result.plan
    ]
    return [
        Entrant(f"{own} (yours)", f"“{own}”", result)
        if own
        else Entrant(YOUR_PLAN, "your plan", result),
        *(Entrant(pin.name, f"“{pin.name}”", pin.result) for pin in pins),
        *sorted(presets, key=lambda each: each.mean_cost),
    ]


def is_clearly_below(cost: float, other: float) -> bool:
    return other > cost * (1 + TOO_CLOSE)


def contenders(field: Sequence[Entrant], model: str) -> dict[Plan, Entrant]:
    """The plans that are lowest in cost or too close to call, lowest first and each once."""
    ordered = sorted(field, key=lambda each: each.cost(model))
    close: dict[Plan, Entrant] = {}
    for each in ordered:
        if not is_clearly_below(ordered[0].cost(model), each.cost(model)):
            close.setdefault(each.result.plan, each)
    return close


def agreement(field: Sequence[Entrant]) -> tuple[str, str]:
    """Whether the models agree on the plan of lowest cost and, if they do not, why."""
    close = {model: contenders(field, model) for model in MODELS}
    first, *others = close.values()
    shared = [each for plan, each in first.items() if all(plan in other for other in others)]
    if shared and all(len(each) == 1 for each in close.values()):
        return f"All three models agree that {shared[0].name} costs least", ""
    if len(shared) > 2:
        return f"In all three models, {len(shared)} of these plans are too close to call", ""
    if shared:
        names, verb = listed([each.name for each in shared]), "are" if shared[1:] else "is"
        return f"In all three models, {names} {verb} lowest in cost or too close to call", ""
    lowest = {model: next(iter(each.values())) for model, each in close.items()}

    def gulf(pair: tuple[str, str]) -> float:
        """How much dearer each model finds the other's choice."""
        return sum(lowest[b].cost(a) - lowest[a].cost(a) for a, b in (pair, pair[::-1]))

    one, other = max(combinations(MODELS, 2), key=gulf)
    verdict = (
        f"The models disagree: {lowest[one].name} costs least {WHERE[one]}, "
        f"and {lowest[other].name} {WHERE[other]}"
    )
    return verdict, _reason(lowest[one], lowest[other], one, other)


def _reason(first: Entrant, second: Entrant, one: str, other: str) -> str:
    """Names the plan and the part of its cost that does most to turn the order round."""

    def swing(entrant: Entrant, part: str) -> float:
        runs = entrant.result.runs
        moved: float = getattr(runs[other], part) - getattr(runs[one], part)
        return moved if entrant is first else -moved

    parts = [(each, part) for each in (first, second) for part in ("life_cost", "output_lost")]
    entrant, part = max(parts, key=lambda each: swing(*each))
    runs = entrant.result.runs
    if part == "output_lost":
        here, there = (money(entrant.result, [runs[m].output_lost]) for m in (one, other))
        return (
            f"The main reason is output: {entrant.name} loses {here} {WHERE[one]}, "
            f"and {there} {WHERE[other]}."
        )
    reason = (
        f"The main reason is life lost: {entrant.name} has {rough(runs[one].deaths)} deaths "
        f"{WHERE[one]}, and {rough(runs[other].deaths)} {WHERE[other]}."
    )
    if "ages" not in (one, other):
        return reason
    rival = runs[one if other == "ages" else other]
    spares_the_old = runs["ages"].deaths < _FAR_FEWER * rival.deaths
    return reason + (_too_few(entrant.result.parameters) if spares_the_old else "")


def _too_few(parameters: PlanParameters) -> str:
    if parameters.country == "GBR":
        return " The age model infects fewer of the old; for the UK in 2020 that was too few."
    return " The age model infects fewer of the old; when tested on 2020, that was too few."
