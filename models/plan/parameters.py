"""The planner's settings as a whole: what follows what, and the plan and world that they make."""

from collections.abc import Callable, Collection
from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import Any, Self

from models.core.settings import NONE, Setting, Value
from models.parameters import ParameterError, once
from models.places.countries import Country, country, country_names, symbol_of
from models.plan.abroad import ABROAD
from models.plan.declarations import SPARE_SHARE_OF_BEDS, PlanSettings
from models.plan.engine.outset import first_infections, infected_before
from models.plan.engine.spread import MODELS
from models.plan.kinds import MeasureSet, Threshold
from models.plan.measures import LOCKDOWN, PARTS, SHIELDING, blended_cut
from models.plan.plans import PLAN_SETTINGS, Plan
from models.plan.viruses import VIRUSES
from models.plan.world import World, own_fatality, tidy

_DATED = ("measures", "phases", "spread", "shield_from", "vaccine_day")
_LOCAL = {*_DATED, *ABROAD, "spare_beds"}
_ROUNDING = 1e-9
_changed: Callable[..., Setting] = lru_cache(maxsize=64)(replace)


class PlanParameters(PlanSettings):
    """With nothing given: the UK, a virus like COVID-19 in 2020, and no restrictions."""

    def setting(self, name: str) -> Setting:
        if name in _LOCAL:
            return _suited(name, self.start_date, self.country)
        setting = super().setting(name)
        if isinstance(setting, Threshold):
            return _changed(setting, beds=self.usual_beds)
        if isinstance(setting, MeasureSet) and self.trigger_level == 1:
            return _changed(setting, if_none=LOCKDOWN)
        return setting

    def is_ours(self, name: str) -> bool:
        """Whether a setting's default is our own figure, as its source then begins by saying."""
        return self.setting(name).source.startswith("Our ")

    @once
    def followed(self) -> dict[str, Any]:
        place, virus = self.place, VIRUSES[self.virus]
        own = ("r0", "generation_time", "days_to_hospital", "hospital_stay", "days_to_death")
        return {
            "population": round(place.population),
            "gdp_per_head": tidy(place.gdp_per_head),
            "spare_beds": self.usual_beds,
            "vaccine_rate": place.vaccine_rate,
            "vaccine_uptake": place.vaccine_uptake,
            "fatality": own_fatality(virus, place),
            "admissions_factor": 1.0,
            **{name: getattr(virus, name) for name in (*own, "immunity_days", "illness_loss")},
            **{
                part.effect_setting: tidy(blended_cut(part.name, self.second_wave_weight))
                for part in PARTS
            },
        }

    def dropped_by(self, stated: Collection[str]) -> dict[str, Value]:
        """What is stated replaces whatever else does the same job."""
        kept, dropped = self.measures, dict[str, Value]()
        if "phases" in stated:
            dropped["measures"] = kept = tuple(each for each in kept if each.measure == SHIELDING)
        if "shield_from" in stated or "shield_days" in stated:
            dropped["measures"] = tuple(each for each in kept if each.measure != SHIELDING)
        if "measures" in stated:
            dropped["phases"] = ()
        if "trigger_level" in stated:
            dropped["trigger_measures"] = ()
        return dropped

    def check_together(self) -> None:
        costs = tuple(part.cost_setting for part in PARTS)
        if (total := sum(getattr(self, name) for name in costs)) > 1 + _ROUNDING:
            raise ParameterError(
                costs[0],
                f"The shares of a lockdown’s cost ({', '.join(costs)}) must add up to at most 1, "
                f"not {total:.6g}.",
                costs[1:],
            )
        if self.is_under_way:
            self._check_last_week()

    def _check_last_week(self) -> None:
        world = self.world
        before = (infected_before(world, first_infections(world, model)) for model in MODELS)
        if any((infected > world.people / 2).any() for infected in before):
            raise ParameterError(
                "last_week",
                f"That many {self.last_week_of} in a week would mean that over half of an age "
                "group had already been infected. The population or the virus’s severity is "
                "probably wrong.",
                ("population", "fatality", "admissions_factor", "cases_found", "last_week_of"),
            )

    @once
    def inactive(self) -> dict[str, str]:
        trigger = "trigger_measures trigger_level trigger_days trigger_off"
        vaccine = "vaccine_rate vaccine_uptake vaccine_efficacy"
        rules = (
            (bool(self.trigger_measures), "trigger_level", "The trigger switches on measures."),
            (self.trigger_on is None, trigger, "The plan has no trigger."),
            (not self.shield_days, "shield_from", "No days of shielding are set."),
            (not self.caution, "caution_deaths", "People do not hold back by themselves."),
            (self.vaccine_day is None, vaccine, "No vaccine arrives."),
            (self.immunity_days is None, "repeat_risk", "Immunity lasts for ever."),
            (self.is_under_way, "first_infections", "The count in the week before sets this."),
            (self.last_week_of != "cases", "cases_found", "The count is not of cases."),
            (not self.is_under_way, "last_week_of cases_found", "No count is given."),
        )
        return {name: reason for holds, names, reason in rules if holds for name in names.split()}

    @property
    @once
    def place(self) -> Country:
        return country(self.country, self.start_date.year)

    @property
    @once
    def plan(self) -> Plan:
        return Plan(**{name: getattr(self, name) for name in PLAN_SETTINGS})

    @property
    @once
    def world(self) -> World:
        following = self.following
        chosen: dict[str, Any] = {
            "country": self.place,
            "virus": VIRUSES[self.virus],
            "last_week": self.last_week if self.is_under_way else None,
            **{part.effect_setting: None for part in PARTS if part.effect_setting in following},
        }
        return World(**{name: getattr(self, name) for name in World.__dataclass_fields__} | chosen)

    @property
    def is_under_way(self) -> bool:
        """Whether the outbreak starts from a week's count."""
        return self.last_week != NONE

    @property
    @once
    def usual_beds(self) -> float:
        """The spare beds on `auto`, of which `trigger_on` is a share."""
        people = round(self.place.population) if "population" in self.following else self.population
        return max(1, tidy(SPARE_SHARE_OF_BEDS * self.place.beds_per_thousand * people / 1e3))

    @property
    def trigger_patients(self) -> float | None:
        return None if self.trigger_on is None else self.trigger_on * self.usual_beds

    @property
    def virus_is_edited(self) -> bool:
        followed = self.followed()
        return any(getattr(self, name) != followed[name] for name in self.resetting("virus"))

    @property
    def gaps(self) -> tuple[str, ...]:
        """The settings that still rest on a median of other countries, for want of this one's."""
        return tuple(name for name in self.place.gaps if name in self.following)

    @property
    def income_is_known(self) -> bool:
        """If not, a sum of money means something only as a share of `world.annual_output`."""
        return "gdp_per_head" not in self.gaps

    def with_plan(self, plan: Plan) -> Self:
        return self if plan == self.plan else self.with_changes(**plan.changes())

    def date_of(self, day: int) -> date:
        return date.fromordinal(self.start_date.toordinal() + day)


@lru_cache(maxsize=256)
def _suited(name: str, origin: date, code: str) -> Setting:
    setting = PlanParameters.declared()[name]
    if code != "GBR" and name in ABROAD:
        setting = ABROAD[name].applied_to(setting)
    if name in _DATED:
        return replace(setting, origin=origin)
    if name == "gdp_per_head":
        return replace(setting, unit=symbol_of(code))
    if name == "spare_beds" and code in country_names() and (year := country(code).beds_year):
        return replace(setting, source=f"{setting.source} in {year}")
    return setting
