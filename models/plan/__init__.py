"""Your plan: one country, one virus and one plan, through three models."""

from models.core.model import Model
from models.places.countries import Country, country, country_names
from models.plan.engine.spread import MODELS
from models.plan.measures import MEASURES
from models.plan.parameters import PlanParameters
from models.plan.plans import FULL_DAYS, PLAN_DAYS, Plan, Spell
from models.plan.presets import COMPARATOR, OPENS_ON, PLANS, PRESETS
from models.plan.published import PUBLISHED
from models.plan.runs import Run, run_plan, run_plans
from models.plan.simulation import FIGURES, TOO_CLOSE, PlanResult, simulate, simulate_plans
from models.plan.stress.futures import draw_futures, ranges_for
from models.plan.viruses import VIRUSES, Virus
from models.plan.world import World


def _warm_searches() -> None:
    """Imported before jobs are forked, the library for futures costs each no time or memory."""
    opening = PRESETS[OPENS_ON].parameters
    draw_futures(opening.world, ranges_for(opening), 2)


MODEL: Model[PlanParameters, PlanResult] = Model(
    simulate=simulate,
    presets=PRESETS,
    opens_on=OPENS_ON,
    published=PUBLISHED,
    warm_tools=_warm_searches,
)

__all__ = [
    "COMPARATOR",
    "FIGURES",
    "FULL_DAYS",
    "MEASURES",
    "MODEL",
    "MODELS",
    "PLANS",
    "PLAN_DAYS",
    "PRESETS",
    "TOO_CLOSE",
    "VIRUSES",
    "Country",
    "Plan",
    "PlanParameters",
    "PlanResult",
    "Run",
    "Spell",
    "Virus",
    "World",
    "country",
    "country_names",
    "run_plan",
    "run_plans",
    "simulate",
    "simulate_plans",
]
