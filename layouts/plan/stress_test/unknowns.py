"""How the stress test speaks of each thing that it varies."""

from dataclasses import dataclass

from layouts.words import formats
from models.core.settings import Share
from models.plan import PlanParameters
from models.plan.stress import MODEL_CHOICE
from models.plan.stress.regret import Split


@dataclass(frozen=True)
class _Words:
    question: str
    """Follows "Find out first"."""
    condition: str
    """With blanks for one of `sides` and for a value."""
    sides: tuple[str, str] = ("less than", "more than")


_BELOW = ("below", "above")
_WORDS = {
    "r0": _Words("how fast it spreads", "R0 is {} {}", _BELOW),
    "fatality": _Words("how deadly it is", "the virus kills {} {} of those infected"),
    "first_infections": _Words(
        "how far it has got",
        "the first day has {} {} infections per million",
        ("fewer than", "more than"),
    ),
    "last_week": _Words("how far it has got", "the true count last week was {} {}", _BELOW),
    "lockdown_effect": _Words("how well lockdown works", "a lockdown cuts spread by {} {}"),
    "caution": _Words(
        "how much people hold back", "people’s own caution can do {} {} of what a lockdown does"
    ),
    "vaccine_day": _Words("when the vaccine comes", "the vaccine comes {} {}", ("before", "after")),
    "second_wave_weight": _Words(
        "which parts of lockdown work",
        "the second wave’s study, in which closing schools did little, has {} {} of the weight",
    ),
    "masks_effect": _Words("how well masks work", "masks cut spread by {} {}"),
    "testing_effect": _Words("how well testing works", "testing cuts spread by {} {}"),
    "overwhelmed_factor": _Words(
        "how deadly full hospitals are", "a patient without a bed is {} {} times as likely to die"
    ),
    "gatherings_cost": _Words(
        "what limiting gatherings costs", "limiting gatherings costs {} {} of what a lockdown does"
    ),
}


def question_of(unknown: str) -> str:
    return "which model is right" if unknown == MODEL_CHOICE else _WORDS[unknown].question


def condition(parameters: PlanParameters, split: Split) -> str:
    """Its threshold is written in full, so that the sentence is true of every future."""
    value = formats.significant(split.threshold, 6)
    if split.unknown == "vaccine_day":
        value = formats.day(parameters.date_of(int(split.threshold)))
    elif isinstance(parameters.setting(split.unknown), Share):
        value = formats.significant_percent(split.threshold, 6)
    words = _WORDS[split.unknown]
    return words.condition.format(words.sides[split.above], value)
