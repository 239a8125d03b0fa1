"""Reads what a link of format 1 meant. Only the planner's settings have changed their meaning.

Its presets were levels, every country had one roll-out, and the trigger moved with the beds. A
link's values are laid over `with_released_plan`, and the result is then `carried_over`.
"""

from collections.abc import Collection
from dataclasses import dataclass

from models.core.settings import Number, Value
from models.parameters import Parameters
from models.plan import MODELS, Plan, PlanParameters
from models.plan.engine.ages import as_surveyed
from models.plan.world import tidy
from models.what_happened.fitting import fits
from models.what_happened.world import uk_of_2020

CORRECTED_PAGES = ("plan", "what-happened")
"""Their figures have moved since links had this format."""

_PLANS = {
    "no-restrictions": Plan(),
    "short-lockdown": Plan(phases=((21, 1.0), (63, 0.0))),
    "lockdown-then-hold": Plan(phases=((21, 1.0), (77, 0.8), (450, 0.0))),
    "rolling-lockdowns": Plan(phases=((21, 0.5), (480, 0.0)), trigger_on=0.1),
    "shield-the-old": Plan(shield_days=430),
}
_ROLL_OUT = {"vaccine_rate": 0.005, "vaccine_uptake": 0.8}
_AS_FITTED = {"immunity_days": None, "fatigue": 0}
_FITTED = ("r0", "first_infections", "lockdown_effect", "spread")


def with_released_plan(preset: str, parameters: Parameters) -> Parameters:
    if isinstance(parameters, PlanParameters) and preset in _PLANS:
        return parameters.with_plan(_PLANS[preset])
    return parameters


def carried_over(parameters: Parameters, stated: Collection[str], fitted_to: str) -> Parameters:
    """The settings that now say what these said then."""
    if not isinstance(parameters, PlanParameters):
        return parameters
    changes: dict[str, Value] = {
        name: value
        for name, value in _ROLL_OUT.items()
        if name in parameters.following and getattr(parameters, name) != value
    }
    if parameters.trigger_on is not None:
        patients = parameters.trigger_on * parameters.spare_beds
        changes["trigger_on"] = _held("trigger_on", patients / parameters.usual_beds)
    if fitted_to in MODELS:
        changes |= {name: value for name, value in _AS_FITTED.items() if name not in stated}
    if _holds_rescaling(parameters, fitted_to):
        changes["fatality"] = _held(
            "fatality", tidy(parameters.fatality / _rescaling(parameters.r0))
        )
    return parameters.with_only(**changes)


def _held(name: str, value: float) -> float:
    limits = PlanParameters.declared_as(Number)[name]
    return float(f"{min(max(value, limits.minimum), limits.maximum):.12g}")


def _holds_rescaling(parameters: PlanParameters, fitted_to: str) -> bool:
    """Choosing another virus put both figures back on `auto`."""
    is_fitted = not parameters.following & {"r0", "fatality"}
    return fitted_to == "ages" and is_fitted and parameters.virus == uk_of_2020().virus


def _rescaling(r0: float) -> float:
    """The age model infected too few of the old, so its fit raised every risk by this factor."""
    world = uk_of_2020().world
    early, risks = as_surveyed(world.country, r0).early_shares, world.virus.fatality
    return float(world.people @ risks / world.population / (early @ risks))


@dataclass(frozen=True)
class Format1:
    """What a scenario keeps of the link of format 1 that opened it, until its first change."""

    parameters: Parameters
    """Before they were carried over. A batch's rows start from these."""
    fitted_to: str

    @property
    def has_old_fit(self) -> bool:
        given = self.parameters
        return isinstance(given, PlanParameters) and _holds_rescaling(given, self.fitted_to)

    def warning(self, path: str) -> str:
        if path not in CORRECTED_PAGES:
            return ""
        changed = (
            "We have corrected the models since this link was made, so its figures have moved."
        )
        if self.has_old_fit:
            return (
                f"{changed} Its virus is an earlier fit to 2020. “What happened” has the new one."
            )
        return changed

    def new_fit(self) -> dict[str, Value]:
        """The changes that put today's fit in place of an old one, if there is one to offer."""
        now = carried_over(self.parameters, (), self.fitted_to)
        if not (self.has_old_fit and isinstance(now, PlanParameters)):
            return {}
        fit = fits(now.fatality, now.generation_time)[self.fitted_to]
        return {} if fit.failed else {name: getattr(fit.world, name) for name in _FITTED}
