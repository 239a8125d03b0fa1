"""Every setting of the planner. Those of `Plan` are policy, and all the rest are the world."""

from datetime import date
from typing import Annotated, Literal

from pydantic import AfterValidator

from models.core.settings import (
    AUTO,
    POLICY,
    Choice,
    Date,
    Money,
    Number,
    Schedule,
    Share,
    Steps,
    schedule,
)
from models.core.units import Duration, Unit
from models.parameters import Parameters
from models.places.countries import DOLLARS_A_POUND, country_names
from models.plan.kinds import MeasureSet, OptionalCount, Spells, Threshold
from models.plan.measures import MEASURES, USUAL_COSTS
from models.plan.plans import FULL_DAYS, PLAN_DAYS, Spell
from models.plan.viruses import VIRUSES

PLACE = "Country and virus"
SPARE_SHARE_OF_BEDS = 0.3

_TRIGGER = "The trigger and shielding"
_VIRUS = "The virus"
_UNDER_WAY = "An outbreak under way"
_EFFECTS = "What measures do"
_PRICES = "What measures cost"
_RESPONSE = "How people respond"
_VACCINE = "The vaccine"
_COUNTRY = "The country and its hospitals"
_COSTS = "Costs"

_YOURS = "Your choice"
_OURS = "Our assumption"
_BY_INCOME = f"{_OURS}, by the country’s income"
_ILLNESS = "About half the loss for each confirmed case in Sandmann (2022) and van Hoek (2011)"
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


def _delay(label: str, help_text: str) -> Number:
    return Number(
        label=label, help=help_text, group=_VIRUS, source=_OF_VIRUS, unit=Duration.DAYS,
        minimum=2, maximum=25, step=0.1, follows="virus",
    )  # fmt: skip


def _part_effect(name: str) -> Share:
    return Share(
        label=f"{MEASURES[name].noun.capitalize()} cuts spread by",
        help="Set it to overrule both studies. The parts of a lockdown are then rescaled to add "
        "up to one, so the cut achieved may differ.",
        group=_EFFECTS, source=MEASURES[name].source, maximum=0.7, follows="studies",
    )  # fmt: skip


def _part_cost(name: str) -> Share:
    return Share(
        label=f"Cost of {MEASURES[name].noun}",
        help="Its share of the output that a full lockdown loses. Staying at home takes the rest.",
        group=_PRICES, source=MEASURES[name].cost_source, maximum=0.5,
    )  # fmt: skip


def _running_cost(name: str) -> Share:
    return Share(
        label=f"Cost of {MEASURES[name].noun}",
        help="As a share of GDP, for as long as it is in force.",
        group=_PRICES, source=MEASURES[name].cost_source, maximum=0.1, step=0.001,
    )  # fmt: skip


class PlanSettings(Parameters):
    """`PlanParameters` adds the rules that tie them together."""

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
        help="Planning assumptions drawn from past viruses, with nobody immune at the start. They "
        "are not estimates of those epidemics.",
        group=PLACE, source="Imperial College’s Report 9; the Jameel Institute’s DAEDALUS",
        choices={name: virus.label for name, virus in VIRUSES.items()},
    )] = "covid-2020"
    start_date: Annotated[date, Date(
        label="The outbreak starts",
        help="Day 0. The plan and the vaccine move with it, and the people are those of its year.",
        group=PLACE, source=_YOURS, minimum=date(1900, 1, 1), maximum=date(2108, 12, 31),
        analysed=False, scope="period",
    )] = date(2027, 3, 1)

    measures: Annotated[tuple[Spell, ...], Spells(
        label="Measures",
        help="Each spell runs from its first day, to a date or to some days after the vaccine "
        "arrives. All measures end after two years.",
        group=POLICY, source=_YOURS, most=60,
    )] = ()
    phases: Annotated[Schedule, AfterValidator(schedule), Steps(
        label="Phases",
        help="Each level holds from its date until the next. 100% is a lockdown like the UK’s of "
        "March 2020, and 0% is normal life. All restrictions end after two years.",
        group=POLICY, source=_YOURS, unit=Unit.SHARE, value_name="level",
        most=60, last_day=PLAN_DAYS - 1, minimum=0, maximum=1, step=0.01, before=0,
    )] = ()
    trigger_on: Annotated[float | None, Threshold(
        label="Trigger when patients reach",
        help="The trigger goes on at this many patients in hospital, which does not move if you "
        "add beds. A link holds it as a share of the country’s usual spare beds.",
        group=POLICY, source=_YOURS, minimum=1e-10, maximum=2e7, slider=(0.01, 2), never=True,
    )] = None
    trigger_measures: Annotated[tuple[str, ...], MeasureSet(
        label="Triggered measures",
        help="The measures added while the trigger is on.",
        group=POLICY, source=_YOURS,
    )] = ()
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
    immunity_days: Annotated[float | None, Number(
        label="Immunity lasts",
        help="The mean time for which an infection protects against another.",
        group=_VIRUS, unit=Duration.DAYS,
        source="Our reading of Stein (2023) and Bobrovitz (2023) for COVID-19, and our assumption "
        "for other viruses",
        minimum=90, maximum=7300, step=10, log=True, never=True, follows="virus",
    )] = AUTO
    repeat_risk: Annotated[float, Share(
        label="Risk in a repeat infection",
        help="The risk of hospital and death, as a share of that in a first infection.",
        group=_VIRUS, source="Our reading of Stein (2023) and Bobrovitz (2023)",
    )] = 0.4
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

    last_week: Annotated[float | Literal["none"], OptionalCount(
        label="Count in the week before",
        help="What was counted in the seven days before day 0. If you give it, each model starts "
        "from this and not from the infections on the first day.",
        group=_UNDER_WAY, source=_YOURS, minimum=0.1, maximum=1e9, step=1, log=True, analysed=False,
    )] = "none"
    last_week_of: Annotated[str, Choice(
        label="What was counted",
        help="Cases follow infections by about six days, and admissions and deaths by longer.",
        group=_UNDER_WAY, source=_YOURS,
        choices={"cases": "Cases", "admissions": "Admissions", "deaths": "Deaths"},
    )] = "admissions"
    cases_found: Annotated[float, Share(
        label="Infections that are found",
        help="The share of infections that become known cases.",
        group=_UNDER_WAY, source=_OURS, minimum=0.005, step=0.005,
    )] = 0.25

    second_wave_weight: Annotated[float, Share(
        label="Weight on the second wave’s study",
        help="Two large studies measured each part of a lockdown. At 0% the first wave’s is used, "
        "in which closing schools did much; at 100% the second wave’s, in which it did little.",
        group=_EFFECTS, source=f"{_OURS}, between Brauner’s and Sharma’s studies (2021)",
    )] = 0.5
    schools_effect: Annotated[float, _part_effect("schools")] = AUTO
    gatherings_effect: Annotated[float, _part_effect("gatherings")] = AUTO
    venues_effect: Annotated[float, _part_effect("venues")] = AUTO
    home_working_effect: Annotated[float, _part_effect("home-working")] = AUTO
    masks_effect: Annotated[float, Share(
        label="Masks cut spread by",
        help="The fall in transmission while masks are required.",
        group=_EFFECTS, source=MEASURES["masks"].source, maximum=0.6,
    )] = 0.12
    testing_effect: Annotated[float, Share(
        label="Testing cuts spread by",
        help="The fall in transmission from testing and isolating, while the service can cope.",
        group=_EFFECTS, source=MEASURES["testing"].source, maximum=0.6,
    )] = 0.2
    testing_capacity: Annotated[float, Number(
        label="Infections that testing can handle",
        help="With twice as many infections as this, testing has half its effect.",
        group=_EFFECTS, source=_OURS, unit="per million a day",
        minimum=10, maximum=10_000, step=10, log=True,
    )] = 500.0
    borders_effect: Annotated[float, Share(
        label="Closed borders stop",
        help="The share of infections from abroad that are kept out.",
        group=_EFFECTS, source=MEASURES["borders"].source,
    )] = 0.99

    lockdown_effect: Annotated[float, Share(
        label="A lockdown cuts spread by",
        help="The fall in transmission under a full lockdown, before people tire of it. The "
        "measures that make up a lockdown share this between them.",
        group=_RESPONSE, source="Birrell and others (2021) estimate 75% for England",
        minimum=0.1, maximum=0.95,
    )] = 0.75
    fatigue: Annotated[float, Share(
        label="Effect lost as people tire",
        help="Rules and caution wear thin over months of keeping apart. This is the most that "
        "they lose of their strength.",
        group=_RESPONSE, maximum=0.5,
        source=f"{_OURS}: about half the fall between the first and second waves’ studies",
    )] = 0.15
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
        group=_VACCINE, source=_BY_INCOME, minimum=0.0005, maximum=0.02, step=0.0005,
        follows="country",
    )] = AUTO
    vaccine_uptake: Annotated[float, Share(
        label="Vaccine uptake",
        help="The share of each age group who are vaccinated, whether or not they were infected.",
        group=_VACCINE, source=_BY_INCOME, follows="country",
    )] = AUTO
    vaccine_efficacy: Annotated[float, Share(
        label="Vaccine efficacy",
        help="The share of those vaccinated who can no longer be infected. Boosters are "
        "assumed to keep it up.",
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
        group=_COUNTRY, unit="beds",
        source=f"{_OURS} that 30% are spare, of the World Bank’s count of beds",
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
        help="The share of each day’s output that is lost at the start of a full lockdown.",
        group=_COSTS, source="UK output in April 2020 was about 25% below February’s", maximum=0.5,
    )] = 0.25
    adaptation: Annotated[float, Share(
        label="Loss that firms learn to avoid",
        help="Firms adapt over months of restrictions. This is the most of that loss that they "
        "come to avoid.",
        group=_COSTS, maximum=0.9,
        source="UK output was 25% down in April 2020, and 9% in January 2021’s lockdown",
    )] = 0.64
    cost_curve: Annotated[float, Number(
        label="Cheapest measures first",
        help="Output lost grows as the cut in contacts to this power. At 1, half a lockdown costs "
        "half as much; at 2, a quarter.",
        group=_COSTS, source="Our assumption; Thomas uses 1", minimum=1, maximum=3, step=0.1,
    )] = 2.0
    school_year_value: Annotated[float, Number(
        label="Cost of a year’s school closure",
        help="The later earnings that each pupil loses when schools are shut for a year.",
        group=_COSTS, unit="times GDP a head", minimum=0, maximum=3, step=0.05,
        source="DAEDALUS’s method: 8% of earnings for each year, with a third of teaching kept",
    )] = 1.05
    life_quality: Annotated[float, Share(
        label="Health in the years lost",
        help="The years that the dead lose would not all have been in full health. Each counts as "
        "this share of a healthy year.",
        group=_COSTS, source=_OURS, minimum=0.3,
    )] = 0.75
    illness_loss: Annotated[float, Number(
        label="Health lost to an infection",
        help="The healthy time lost to each infection on average, long illness included.",
        group=_COSTS, source=_ILLNESS, unit=Duration.YEARS,
        minimum=0, maximum=0.2, step=0.001, follows="virus",
    )] = AUTO
    sick_days: Annotated[float, Number(
        label="Output lost to an infection",
        help="The days of one person’s output that each infection costs on average.",
        group=_COSTS, source=_ILLNESS, unit=Duration.DAYS, minimum=0, maximum=20, step=0.5,
    )] = 3.0
    wellbeing_loss: Annotated[float, Number(
        label="Wellbeing lost in a year apart",
        help="What a year of full lockdown costs each person, in healthy years. Keeping apart "
        "from fear counts too.",
        group=_COSTS, source=_OURS, unit=Duration.YEARS, minimum=0, maximum=0.2, step=0.005,
    )] = 0.03
    count_days: Annotated[int, Number(
        label="Days counted",
        help="With all three years counted, a plan also pays for what it puts off to the three "
        "after. A shorter count leaves that out.",
        group=_COSTS, source=_OURS, unit=Duration.DAYS,
        minimum=90, maximum=FULL_DAYS, step=1, whole=True,
        analysed=False, scope="period",
    )] = FULL_DAYS

    schools_cost: Annotated[float, _part_cost("schools")] = USUAL_COSTS["schools"]
    gatherings_cost: Annotated[float, _part_cost("gatherings")] = USUAL_COSTS["gatherings"]
    venues_cost: Annotated[float, _part_cost("venues")] = USUAL_COSTS["venues"]
    home_working_cost: Annotated[float, _part_cost("home-working")] = USUAL_COSTS["home-working"]
    masks_cost: Annotated[float, _running_cost("masks")] = 0.001
    testing_cost: Annotated[float, _running_cost("testing")] = 0.006
    borders_cost: Annotated[float, _running_cost("borders")] = 0.02
    shielding_cost: Annotated[float, Share(
        label="Cost of shielding",
        help="For each person shielded, as a share of GDP a head over the same time.",
        group=_PRICES, source=MEASURES["shielding"].cost_source,
    )] = 0.1
    # fmt: on
