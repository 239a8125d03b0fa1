"""Seven plans to start from."""

from collections.abc import Mapping

from models.core.model import Preset
from models.plan.measures import LOCKDOWN, SHIELDING
from models.plan.parameters import PlanParameters
from models.plan.plans import NO_RESTRICTIONS, Plan, Spell, spells

OPENS_ON = "rolling-lockdowns"
COMPARATOR = "no-restrictions"

USUAL_START = 21
USUAL_END = 115
"""Days after the vaccine arrives."""
LIGHT = ("gatherings", "home-working", "masks", "testing")


def _held(*names: str, first: int = USUAL_START, end: int = USUAL_END) -> tuple[Spell, ...]:
    return spells(names, first, end, after_vaccine=True)


_LABELLED = {
    COMPARATOR: ("No restrictions", NO_RESTRICTIONS),
    "short-lockdown": ("One short lockdown", Plan(measures=spells(LOCKDOWN, USUAL_START, 63))),
    "lockdown-then-hold": (
        "Lock down, then hold",
        Plan(measures=spells(LOCKDOWN, USUAL_START, 77) + _held(*LIGHT, "venues", first=77)),
    ),
    "rolling-lockdowns": (
        "Rolling lockdowns",
        Plan(measures=_held("gatherings", "home-working"), trigger_on=0.1),
    ),
    "schools-stay-open": (
        "Schools stay open",
        Plan(measures=_held(*LIGHT), trigger_on=0.25, trigger_measures=("stay-home",)),
    ),
    "shield-the-old": ("Shield the over-70s", Plan(measures=_held(SHIELDING))),
    "keep-it-out": (
        "Keep it out",
        Plan(
            measures=spells(LOCKDOWN, 7, 105)
            + _held("borders", "testing", "masks", first=7, end=175),
            trigger_on=0.01,
            trigger_off=0.05,
        ),
    ),
}

PLANS = {name: plan for name, (_, plan) in _LABELLED.items()}
PRESETS = {
    name: Preset(label, PlanParameters().with_plan(plan))
    for name, (label, plan) in _LABELLED.items()
}
_STARTING_NOW = {name: plan.starting_now() for name, plan in PLANS.items()}
_PRESETS_STARTING_NOW = {
    name: PlanParameters().with_plan(plan) for name, plan in _STARTING_NOW.items()
}


def plans_for(parameters: PlanParameters) -> Mapping[str, Plan]:
    """The presets' plans. For an outbreak that is already being counted, they start at once."""
    return _STARTING_NOW if parameters.is_under_way else PLANS


def preset_for(name: str, parameters: PlanParameters) -> PlanParameters:
    return _PRESETS_STARTING_NOW[name] if parameters.is_under_way else PRESETS[name].parameters
