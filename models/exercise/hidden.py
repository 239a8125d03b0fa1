"""The world that a code stands for. Its ranges are written out, as no release may change them."""

from dataclasses import dataclass
from functools import lru_cache

from models.core.settings import Number, Value
from models.exercise.known import known_world
from models.exercise.luck import Luck
from models.parameters import ParameterError
from models.plan import PlanParameters
from models.plan.world import tidy

_VIRUSES = (
    *((name, 1.0) for name in ("covid-2020", "flu-1918", "flu-1957", "sars-2003", "covid-delta")),
    *[("flu-2009", 0.25)] * 2,
)
"""Equal chances, each with the share of its usual fatality."""
_MODELS = ("mixed", "ages", "doses")
_EVEN = {
    "lockdown_effect": (0.65, 0.85),
    "caution": (0.25, 0.75),
    "second_wave_weight": (0.0, 1.0),
    "masks_effect": (0.0, 0.25),
    "testing_effect": (0.05, 0.37),
    "cases_found": (0.1, 0.4),
}
_ADMISSIONS_A_MILLION, _FEWEST_ADMISSIONS = 2, 5


@dataclass(frozen=True)
class Hidden:
    parameters: PlanParameters
    """With no restrictions."""
    model: str
    luck: Luck


@lru_cache(maxsize=64)
def hidden_world(country: str, code: str) -> Hidden:
    luck = Luck(code)
    virus, severity = luck.one_of("virus", _VIRUSES)
    usual = known_world(country).with_changes(virus=virus)
    drawn = {
        "r0": usual.r0 * luck.log_between("r0", 0.85, 1.2),
        "fatality": usual.fatality * severity * luck.log_between("fatality", 0.5, 2),
        "gatherings_cost": luck.log_between("gatherings_cost", 0.1, 0.4),
        **{name: luck.between(name, *ends) for name, ends in _EVEN.items()},
    }
    changes: dict[str, Value] = {
        name: usual.setting_as(name, Number).nearest(_short(value)) for name, value in drawn.items()
    }
    changes["vaccine_day"] = luck.one_of("vaccine_day", range(180, 421))
    if luck.share("variant") < 0.5:
        day = luck.one_of("variant_day", range(150, 401))
        changes["spread"] = ((day, _short(luck.between("variant_spread", 1.3, 1.7))),)
    admissions = max(_ADMISSIONS_A_MILLION * usual.population / 1e6, _FEWEST_ADMISSIONS)
    world = _under_way(usual.with_changes(**changes), tidy(admissions))
    return Hidden(world, luck.one_of("model", _MODELS), luck)


def _under_way(world: PlanParameters, admissions: float) -> PlanParameters:
    """In the smallest countries, five admissions for a mild virus would mean it was half over."""
    while True:
        try:
            return world.with_changes(last_week=admissions)
        except ParameterError:
            if (admissions := admissions / 2) < world.limits_of("last_week")[0]:
                raise


def _short(value: float) -> float:
    """So that a link holds it exactly, and no platform's last digit changes it."""
    return float(f"{value:.3g}")
