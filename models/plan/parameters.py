"""Every setting of the planner. Those of `Plan` are policy, and all the rest are the world."""

from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import Annotated, Any, Self

from pydantic import AfterValidator

from models.core.settings import (
    AUTO,
    POLICY,
    Choice,
    Date,
    Money,
    Number,
    Schedule,
    Setting,
    Share,
    Steps,
    schedule,
)
from models.core.units import Duration, Unit
from models.parameters import Parameters
from models.places.countries import DOLLARS_A_POUND, country, country_names, symbol_of
from models.plan.abroad import ABROAD
from models.plan.plans import FULL_DAYS, PLAN_DAYS, Plan
from models.plan.viruses import VIRUSES
from models.plan.world import World, own_fatality, tidy

PLACE = "Country and virus"
SPARE_SHARE_OF_BEDS = 0.3

_TRIGGER = "The trigger and shielding"
_VIRUS = "The virus"
_RESPONSE = "How people respond"
_VACCINE = "The vaccine"
_COUNTRY = "The country and its hospitals"
_COSTS = "Costs"

_YOURS = "Your choice"
_OURS = "Our assumption"
_OF_VIRUS = "A planning assumption for the chosen virus"
_OTHER_NAMES = {
    "ARE": "UAE",
    "CIV": "Ivory Coast",
    "COD": "DRC|DR Congo",
    "CPV": "Cabo Verde",
    "CZE": "Czech Republic",
    "GBR": "UK|Great Britain|England|Scotland|Wales|Northern Ireland",
    "LCA": "Saint Lucia",
    "MMR": "Burma",
    "NLD": "Holland",
    "PSE": "Palestine|West Bank|Gaza",
    "SWZ": "Swaziland",
    "TLS": "East Timor",
    "TUR": "Turkey",
    "USA": "US|United States of America",
    "VCT": "Saint Vincent",
    "VNM": "Viet Nam",
}
_DATED = ("phases", "spread", "shield_from", "vaccine_day")


def _delay(label: str, help_text: str) -> Number:
    return Number(
        label=label, help=help_text, group=_VIRUS, source=_OF_VIRUS, unit=Duration.DAYS,
        minimum=2, maximum=25, step=0.1, follows="virus",
    )  # fmt: skip


class PlanParameters(Parameters):
    """With nothing given: the UK, a virus like COVID-19 in 2020, and no restrictions."""

    # fmt: off
    country: Annotated[str, Choice(
        label="Country",
        help="Sets the people and their ages, years of life left, contacts, income and beds. "
        "Household sizes are the UK’s everywhere.",
        group=PLACE, source="UN World Population Prospects 2024; Prem and others; World Bank",
        choices=country_names(), other_names=_OTHER_NAMES, scope="population",
        described_as=f"the three-letter ISO code of one of {len(country_names())} countries, "
        "such as GBR or KEN",
    )] = "GBR"
    virus: Annotated[str, Choice(
        label="Virus",
        help="Planning assumptions named after past viruses, not estimates of those epidemics.",
        group=PLACE, source="Imperial College’s Report 9; the Jameel Institute’s DAEDALUS",
        choices={name: virus.label for name, virus in VIRUSES.items()},
    )] = "covid-2020"
    start_date: Annotated[date, Date(
        label="The outbreak starts",
        help="Day 0. The plan and the vaccine move with it, and the people are those of its year.",
        group=PLACE, source=_YOURS, minimum=date(2019, 12, 1), maximum=date(2040, 12, 31),
        analysed=False, scope="period",
    )] = date(2027, 3, 1)

    phases: Annotated[Schedule, AfterValidator(schedule), Steps(
        label="Phases",
        help="Each level holds from its date until the next. 100% is a lockdown like the UK’s of "
        "March 2020, and 0% is normal life. All restrictions end after two years.",
        group=POLICY, source=_YOURS, unit=Unit.SHARE, value_name="level",
        most=60, last_day=PLAN_DAYS - 1, minimum=0, maximum=1, step=0.01, before=0,
    )] = ()
    trigger_on: Annotated[float | None, Share(
        label="Lock down when beds reach",
        help="The trigger goes on when patients in hospital fill this share of the spare beds. "
        "Each model triggers on its own hospitals.",
        group=POLICY, source=_YOURS, minimum=0.01, maximum=2, never=True,
    )] = None
    shield_days: Annotated[int, Number(
        label="Shield over-70s for",
        help="How long the over-70s cut their contacts outside the home.",
        group=POLICY, source=_YOURS, unit=Duration.DAYS,
        minimum=0, maximum=PLAN_DAYS - 1, step=1, whole=True,
    )] = 0

    trigger_level: Annotated[float, Share(
        label="Level when triggered",
        help="The restrictions in force while the trigger is on, unless the phase’s are stricter.",
        group=_TRIGGER, source=_YOURS, policy=True,
    )] = 1.0
    trigger_days: Annotated[int, Number(
        label="Shortest triggered spell",
        help="Once on, the trigger stays on for at least this long.",
        group=_TRIGGER, source=_YOURS, unit=Duration.DAYS, policy=True,
        minimum=7, maximum=120, step=1, whole=True,
    )] = 21
    trigger_off: Annotated[float, Share(
        label="Lift when patients fall to",
        help="As a share of the number of patients that sets the trigger off.",
        group=_TRIGGER, source=_YOURS, minimum=0.05, policy=True,
    )] = 0.5
    shield_from: Annotated[int, Number(
        label="Shielding starts",
        help="The first day on which the over-70s shield.",
        group=_TRIGGER, source=_YOURS, unit=Unit.DAY_NUMBER, policy=True,
        minimum=0, maximum=PLAN_DAYS - 1, step=1, whole=True, is_day=True,
    )] = 21

    r0: Annotated[float, Number(
        label="R0",
        help="How many people one case infects in normal life, when nobody is immune.",
        group=_VIRUS, source=_OF_VIRUS, minimum=1.1, maximum=8, step=0.05, follows="virus",
    )] = AUTO
    generation_time: Annotated[float, Number(
        label="Time between infections",
        help="The mean time from being infected to infecting another. With R0, it sets how fast "
        "infections double at first.",
        group=_VIRUS, source=_OF_VIRUS, unit=Duration.DAYS,
        minimum=2.5, maximum=15, step=0.1, follows="virus",
    )] = AUTO
    fatality: Annotated[float, Share(
        label="Fatality",
        help="The share of those infected who would die, if all ages were infected alike and "
        "hospitals coped. Changing it scales deaths and admissions at every age.",
        group=_VIRUS, source="The virus’s risks by age, on the country’s ages",
        minimum=0.0001, maximum=0.3, step=0.0001, log=True, follows="virus",
    )] = AUTO
    admissions_factor: Annotated[float, Number(
        label="Admissions, times the usual",
        help="Scales the share of infections that need a hospital bed, and not the fatality.",
        group=_VIRUS, source=_OURS, minimum=0.25, maximum=4, step=0.05, follows="virus",
    )] = AUTO
    days_to_hospital: Annotated[float, _delay(
        "Infection to hospital", "The mean time from being infected to being admitted."
    )] = AUTO
    hospital_stay: Annotated[float, _delay(
        "Stay in hospital", "The mean time for which a patient needs a bed."
    )] = AUTO
    days_to_death: Annotated[float, _delay(
        "Hospital to death", "The mean time from needing a bed to dying, for those who die."
    )] = AUTO
    first_infections: Annotated[float, Number(
        label="Infections on the first day",
        help="How far the outbreak has got by day 0. More means that it was noticed later.",
        group=_VIRUS, source=_OURS, unit="per million",
        minimum=0.0001, maximum=1000, step=0.0001, log=True,
    )] = 1.0
    imported_infections: Annotated[float, Number(
        label="Infections from abroad",
        help="Each day, for every million people still susceptible. They restart an outbreak "
        "that has been stamped out.",
        group=_VIRUS, source=_OURS, unit="per million a day", minimum=0, maximum=10, step=0.05,
    )] = 0.1
    spread: Annotated[Schedule, AfterValidator(schedule), Steps(
        label="Changes in spread",
        help="From each date, the virus spreads this many times as readily as at first. Use it "
        "for a variant or a winter.",
        group=_VIRUS, source=_YOURS, value_name="multiple",
        most=24, last_day=FULL_DAYS - 1, minimum=0.3, maximum=3, step=0.05, before=1,
    )] = ()

    lockdown_effect: Annotated[float, Share(
        label="A lockdown cuts spread by",
        help="The fall in transmission at a level of 100%. Lower levels cut it in proportion.",
        group=_RESPONSE, source="Birrell and others (2021) estimate 75% for England",
        minimum=0.1, maximum=0.95,
    )] = 0.75
    caution: Annotated[float, Share(
        label="Most that people hold back",
        help="People cut their contacts as deaths rise, whatever the rules. This is the furthest "
        "that they go, where 100% equals a lockdown.",
        group=_RESPONSE,
        source="The IMF (October 2020) gives choice and rules comparable parts",
    )] = 0.5
    caution_deaths: Annotated[float, Number(
        label="Deaths that alarm people",
        help="At this many deaths a day over the past week, people hold back half of that most.",
        group=_RESPONSE, source=_OURS, unit="per million a day",
        minimum=0.2, maximum=50, step=0.1, log=True,
    )] = 2.0
    shielding_effect: Annotated[float, Share(
        label="Shielding cuts contacts by",
        help="The fall in the over-70s’ contacts outside the home. Those at home go on.",
        group=_RESPONSE, source=_OURS,
    )] = 0.6

    vaccine_day: Annotated[int | None, Number(
        label="Vaccine arrives",
        help="The first day of vaccination, which starts with the oldest. It is an assumption, and "
        "no part of the plan, but every verdict rests on it.",
        group=POLICY, policy=False, source=_OURS, unit=Unit.DAY_NUMBER,
        minimum=30, maximum=900, step=1, whole=True, is_day=True, never=True,
    )] = 365
    vaccine_rate: Annotated[float, Share(
        label="Vaccinated each day",
        help="As a share of the whole population.",
        group=_VACCINE, source=_OURS, minimum=0.0005, maximum=0.02, step=0.0005,
    )] = 0.005
    vaccine_uptake: Annotated[float, Share(
        label="Vaccine uptake",
        help="The share of each age group who are vaccinated, whether or not they were infected.",
        group=_VACCINE, source=_OURS,
    )] = 0.8
    vaccine_efficacy: Annotated[float, Share(
        label="Vaccine efficacy",
        help="The share of those vaccinated who can no longer be infected. It never wanes.",
        group=_VACCINE, source=_OURS, maximum=0.99,
    )] = 0.85

    population: Annotated[int, Number(
        label="Population",
        help="Set it to plan for a region with the country’s ages. The spare beds follow it "
        "until you set them.",
        group=_COUNTRY, source="UN World Population Prospects 2024", unit="people",
        minimum=10_000, maximum=2_000_000_000, step=1000, whole=True, log=True,
        follows="country", scope="population", analysed=False,
    )] = AUTO
    spare_beds: Annotated[float, Number(
        label="Spare hospital beds",
        help="The beds that can be given to this virus’s patients: at first, 30% of all beds.",
        group=_COUNTRY, source="World Bank, latest year to 2019", unit="beds",
        minimum=1, maximum=10_000_000, step=1, log=True, follows="country",
    )] = AUTO
    overwhelmed_factor: Annotated[float, Number(
        label="Risk without a bed",
        help="How many times as likely a patient is to die when there is no bed for them.",
        group=_COUNTRY, source="The ratio of Thomas’s two fatality tables", unit="times",
        minimum=1, maximum=3, step=0.05,
    )] = 1.7

    life_year_multiple: Annotated[float, Number(
        label="Value of a life year",
        help="A judgement of value, which ties the worth of a life to a country’s income. The "
        "marks are UK figures; NICE’s and the Green Book’s are for a year in full health.",
        group=_COSTS, source="HM Treasury’s Green Book, over GDP a head", unit="times GDP a head",
        minimum=0.1, maximum=15, step=0.1,
        marks=(("Rogers", 0.3), ("NICE", 0.9), ("Green Book", 2.1), ("J-value", 7.5)),
    )] = 2.1
    gdp_per_head: Annotated[float, Money(
        label="GDP a head",
        help=f"In pounds of 2019, at ${DOLLARS_A_POUND} to the pound. It scales both "
        "the output lost and the value of a life year.",
        group=_COSTS, source="World Bank", minimum=100, maximum=300_000, step=10, log=True,
        follows="country",
    )] = AUTO
    output_loss: Annotated[float, Share(
        label="Output lost in a lockdown",
        help="The share of each day’s output that is lost at a level of 100%.",
        group=_COSTS, source="UK output in April 2020 was about 25% below February’s", maximum=0.5,
    )] = 0.25
    cost_curve: Annotated[float, Number(
        label="Cheapest measures first",
        help="Output lost grows as the cut in contacts to this power. At 1, half a lockdown costs "
        "half as much; at 2, a quarter.",
        group=_COSTS, source="Our assumption; Thomas uses 1", minimum=1, maximum=3, step=0.1,
    )] = 2.0
    shielding_cost: Annotated[float, Share(
        label="Cost of shielding",
        help="For each person shielded, as a share of GDP a head over the same time.",
        group=_COSTS, source=_OURS,
    )] = 0.1
    count_days: Annotated[int, Number(
        label="Days counted",
        help="Three years leave a last year with no restrictions, so that a plan gains nothing "
        "by putting deaths off.",
        group=_COSTS, source=_OURS, unit=Duration.DAYS,
        minimum=90, maximum=FULL_DAYS, step=1, whole=True,
        analysed=False, scope="period",
    )] = FULL_DAYS
    # fmt: on

    def setting(self, name: str) -> Setting:
        if name in _DATED or name in ABROAD:
            return _suited(name, self.start_date, symbol_of(self.country), self.country != "GBR")
        return super().setting(name)

    def followed(self) -> dict[str, float]:
        place, virus = country(self.country, self.start_date.year), VIRUSES[self.virus]
        people = round(place.population) if "population" in self.following else self.population
        return {
            "population": round(place.population),
            "gdp_per_head": tidy(place.gdp_per_head),
            "spare_beds": max(
                1, tidy(SPARE_SHARE_OF_BEDS * place.beds_per_thousand * people / 1e3)
            ),
            "r0": virus.r0,
            "generation_time": virus.generation_time,
            "fatality": own_fatality(virus, place),
            "admissions_factor": 1.0,
            "days_to_hospital": virus.days_to_hospital,
            "hospital_stay": virus.hospital_stay,
            "days_to_death": virus.days_to_death,
        }

    def inactive(self) -> dict[str, str]:
        reasons: dict[str, str] = {}
        if self.trigger_on is None:
            names = ("trigger_level", "trigger_days", "trigger_off")
            reasons |= dict.fromkeys(names, "The plan has no trigger.")
        if not self.shield_days:
            reasons["shield_from"] = "The plan has no shielding."
        if not self.caution:
            reasons["caution_deaths"] = "People do not hold back by themselves."
        if self.vaccine_day is None:
            names = ("vaccine_rate", "vaccine_uptake", "vaccine_efficacy")
            reasons |= dict.fromkeys(names, "No vaccine arrives.")
        return reasons

    @property
    def plan(self) -> Plan:
        return Plan(**{name: getattr(self, name) for name in Plan.__dataclass_fields__})

    @property
    def world(self) -> World:
        chosen: dict[str, Any] = {
            "country": country(self.country, self.start_date.year),
            "virus": VIRUSES[self.virus],
        }
        return World(**{name: getattr(self, name) for name in World.__dataclass_fields__} | chosen)

    @property
    def gaps(self) -> tuple[str, ...]:
        """The settings that still rest on a median of other countries, for want of this one's."""
        gaps = country(self.country, self.start_date.year).gaps
        return tuple(name for name in gaps if name in self.following)

    def with_plan(self, plan: Plan) -> Self:
        return self if plan == self.plan else self.with_changes(**plan.changes())

    def date_of(self, day: int) -> date:
        return date.fromordinal(self.start_date.toordinal() + day)


@lru_cache(maxsize=256)
def _suited(name: str, origin: date, symbol: str, is_abroad: bool) -> Setting:
    setting = PlanParameters.declared()[name]
    if is_abroad and name in ABROAD:
        setting = ABROAD[name].applied_to(setting)
    if name in _DATED:
        return replace(setting, origin=origin)
    return replace(setting, unit=symbol) if name == "gdp_per_head" else setting
