"""All that a plan takes as given: the country, the virus, behaviour, the vaccine and costs."""

import math
from dataclasses import dataclass

import numpy as np

from models.core.arrays import Floats
from models.core.settings import Schedule
from models.places.ages import share_from_seventy
from models.places.countries import Country
from models.plan.viruses import Virus


def tidy(figure: float) -> float:
    """To five significant figures, which a box can show and a reader can type back."""
    return float(f"{figure:.5g}")


def own_fatality(virus: Virus, country: Country) -> float:
    """The share who would die if all ages were infected alike."""
    return tidy(float(country.people @ virus.fatality) / country.population)


def growth_rate(r0: float, generation_time: float) -> float:
    """The early growth a day, which all three models are made to share."""
    return 4 * (math.pow(r0, 0.25) - 1) / generation_time


@dataclass(frozen=True, kw_only=True)
class World:
    """The fields are those of `PlanParameters`. Nothing is validated, so `replace` is cheap."""

    country: Country
    virus: Virus
    population: float
    gdp_per_head: float
    spare_beds: float
    usual_beds: float
    """The spare beds that a place of its size has in the country, whatever `spare_beds` says."""
    r0: float
    generation_time: float
    fatality: float
    admissions_factor: float
    days_to_hospital: float
    hospital_stay: float
    days_to_death: float
    first_infections: float
    last_week: float | None
    last_week_of: str
    cases_found: float
    imported_infections: float
    immunity_days: float | None
    repeat_risk: float
    spread: Schedule
    shielding_effect: float
    lockdown_effect: float
    second_wave_weight: float
    schools_effect: float | None
    """None where it follows the studies, as for the next three."""
    gatherings_effect: float | None
    venues_effect: float | None
    home_working_effect: float | None
    masks_effect: float
    testing_effect: float
    testing_capacity: float
    borders_effect: float
    fatigue: float
    caution: float
    caution_deaths: float
    vaccine_day: int | None
    vaccine_rate: float
    vaccine_uptake: float
    vaccine_efficacy: float
    overwhelmed_factor: float
    output_loss: float
    cost_curve: float
    adaptation: float
    schools_cost: float
    gatherings_cost: float
    venues_cost: float
    home_working_cost: float
    masks_cost: float
    testing_cost: float
    borders_cost: float
    shielding_cost: float
    school_year_value: float
    illness_loss: float
    sick_days: float
    wellbeing_loss: float
    life_quality: float
    life_year_multiple: float

    @property
    def people(self) -> Floats:
        return self.country.people * (self.population / self.country.population)

    @property
    def growth_rate(self) -> float:
        return growth_rate(self.r0, self.generation_time)

    @property
    def doubling_time(self) -> float:
        return math.log(2) / self.growth_rate

    @property
    def over_seventies_share(self) -> float:
        return share_from_seventy(self.country.people)

    @property
    def admitted_by_age(self) -> Floats:
        return np.minimum(self.virus.hospitalised * self._severity * self.admissions_factor, 1)

    @property
    def fatality_by_age(self) -> Floats:
        """Capped so that nobody dies twice when hospitals are full."""
        return np.minimum(self.virus.fatality * self._severity, 1 / self.overwhelmed_factor)

    @property
    def fatality_capped(self) -> bool:
        return bool(self.virus.fatality.max() * self._severity > 1 / self.overwhelmed_factor)

    @property
    def fatality_achieved(self) -> float:
        if not self.fatality_capped:
            return self.fatality
        return float(self.people @ self.fatality_by_age) / self.population

    @property
    def rollout_days(self) -> int:
        """How long it takes to vaccinate all who are willing."""
        return math.ceil(round(self.vaccine_uptake / self.vaccine_rate, 9))

    @property
    def life_year_value(self) -> float:
        return self.life_year_multiple * self.gdp_per_head

    @property
    def annual_output(self) -> float:
        return self.population * self.gdp_per_head

    @property
    def _severity(self) -> float:
        return self.fatality / own_fatality(self.virus, self.country)
