"""Five plans to start from."""

from models.core.model import Preset
from models.plan.parameters import PlanParameters
from models.plan.plans import Plan

OPENS_ON = "rolling-lockdowns"
COMPARATOR = "no-restrictions"

_LABELLED = {
    "no-restrictions": ("No restrictions", Plan()),
    "short-lockdown": ("One short lockdown", Plan(phases=((21, 1.0), (63, 0.0)))),
    "lockdown-then-hold": ("Lock down, then hold", Plan(phases=((21, 1.0), (77, 0.8), (450, 0.0)))),
    "rolling-lockdowns": (
        "Rolling lockdowns",
        Plan(phases=((21, 0.5), (480, 0.0)), trigger_on=0.1),
    ),
    "shield-the-old": ("Shield the over-70s", Plan(shield_days=430)),
}

PLANS = {name: plan for name, (_, plan) in _LABELLED.items()}
PRESETS = {
    name: Preset(label, PlanParameters().with_plan(plan))
    for name, (label, plan) in _LABELLED.items()
}
