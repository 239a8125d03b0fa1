"""Hope's parameters, at the values of his young adult."""

from typing import Annotated

from models.core.settings import Conversion, Money, Number, Share, Switch
from models.core.units import Duration
from models.parameters import Parameters

_SITUATION = "The person’s situation"
_PERSON = "The person’s health"
_ILLNESS = "Infection and illness"
_QUALITY = "Quality of life"
_OTHERS = "Other people"
_MONEY = "Money"
_ADDED = "Assumptions the paper fixes"

_EVERYONE = "Table of values common to all three people"
_EACH = "Tables for persons A, B and C"
_SCORE = "out of 1"


def _years_as(unit: str, per_year: int) -> Conversion:
    # Rounding lets a typed 2.08 weeks be exactly the paper's 0.04 years.
    return Conversion(
        unit, lambda years: round(years * per_year, 10), lambda shown: round(shown / per_year, 10)
    )


MONTHS = _years_as(Duration.MONTHS, 12)
WEEKS = _years_as(Duration.WEEKS, 52)


def _quality(label: str, help: str, paper_range: tuple[float, float]) -> Number:
    return Number(
        label=label,
        help=f"{help} Full health scores 1, and death 0.",
        group=_QUALITY,
        source=_EACH,
        unit=_SCORE,
        minimum=0,
        maximum=1,
        step=0.01,
        paper_range=paper_range,
    )


class InfectionParameters(Parameters):
    emergency_years: Annotated[
        float,
        Number(
            label="Emergency lasts",
            help="How long until restrictions end for everyone, perhaps because of a vaccine.",
            group=_SITUATION,
            source=_EVERYONE,
            unit=Duration.YEARS,
            minimum=0.25,
            maximum=3,
            step=0.01,
            paper_range=(0.5, 1),
            shown_as=MONTHS,
        ),
    ] = 0.75
    immunity_pass_years: Annotated[
        float,
        Number(
            label="Wait for a pass",
            help="How long until an immunity pass lets people who have recovered stop distancing "
            "and earn again.",
            policy=True,
            group=_SITUATION,
            source=_EVERYONE,
            unit=Duration.YEARS,
            minimum=0,
            maximum=2,
            step=0.01,
            paper_range=(0.06, 0.18),
            shown_as=WEEKS,
        ),
    ] = 0.12
    lost_earnings: Annotated[
        float,
        Money(
            label="Earnings lost a year",
            help="Income that this person goes without while distancing, after government support.",
            group=_SITUATION,
            source=_EACH,
            minimum=0,
            maximum=100_000,
            step=500,
            paper_range=(20_000, 30_000),
        ),
    ] = 25_000
    infection_chance_distancing: Annotated[
        float,
        Share(
            label="Infected despite distancing",
            help="The chance of catching the virus anyway. Stricter distancing makes it smaller.",
            group=_SITUATION,
            source=_EVERYONE,
            paper_range=(0.1, 0.5),
        ),
    ] = 0.3
    bed_chance_controlled: Annotated[
        float,
        Share(
            label="Bed free if infected now",
            help="The chance of getting intensive care, if needed, after controlled infection.",
            group=_SITUATION,
            source=_EVERYONE,
            paper_range=(0.8, 1),
        ),
    ] = 0.9
    bed_chance_distancing: Annotated[
        float,
        Share(
            label="Bed free if infected later",
            help="The chance of getting intensive care, if needed, after catching the virus "
            "while distancing. The paper expects hospitals to be fuller by then.",
            group=_SITUATION,
            source=_EVERYONE,
            paper_range=(0.6, 0.8),
        ),
    ] = 0.7

    remaining_years: Annotated[
        float,
        Number(
            label="Life ahead",
            help="Years that death would take away, marked down for time and frailty. "
            "The paper counts a young adult’s 60 years as 40.",
            group=_PERSON,
            source=_EACH,
            unit=Duration.YEARS,
            minimum=5,
            maximum=60,
            step=1,
            paper_range=(30, 50),
        ),
    ] = 40
    intensive_care_chance: Annotated[
        float,
        Share(
            label="Needs intensive care",
            help="The chance that an infection is severe. In this model nobody else dies.",
            group=_PERSON,
            source=_EACH,
            maximum=0.5,
            step=0.005,
            paper_range=(0.02, 0.08),
        ),
    ] = 0.05
    illness_years: Annotated[
        float,
        Number(
            label="Illness lasts",
            help="The length of an infection, whether mild or severe.",
            group=_PERSON,
            source=_EACH,
            unit=Duration.YEARS,
            minimum=0.01,
            maximum=0.25,
            step=0.01,
            paper_range=(0.02, 0.06),
            shown_as=WEEKS,
        ),
    ] = 0.04

    infection_chance_controlled: Annotated[
        float,
        Share(
            label="Infected if exposed",
            help="The chance that supervised exposure causes an infection. "
            "If it does not, the person goes on distancing.",
            group=_ILLNESS,
            source=_EVERYONE,
            paper_range=(0.9, 1),
        ),
    ] = 0.95
    infection_time_years: Annotated[
        float,
        Number(
            label="Later infection starts after",
            help="When a person who is distancing catches the virus, if they do.",
            group=_ILLNESS,
            source=_EVERYONE,
            unit=Duration.YEARS,
            minimum=0,
            maximum=2,
            step=0.01,
            paper_range=(0.13, 0.37),
            shown_as=MONTHS,
        ),
    ] = 0.25
    death_chance_with_bed: Annotated[
        float,
        Share(
            label="Dies in intensive care",
            help="The chance of dying for someone who needs intensive care and gets it.",
            group=_ILLNESS,
            source=_EVERYONE,
            paper_range=(0.05, 0.15),
        ),
    ] = 0.1
    death_chance_without_bed: Annotated[
        float,
        Share(
            label="Dies if no bed is free",
            help="The chance of dying for someone who needs intensive care and cannot get it.",
            group=_ILLNESS,
            source=_EVERYONE,
            paper_range=(0.3, 0.5),
        ),
    ] = 0.4

    quality_normal: Annotated[
        float, _quality("Normal life", "Life with no emergency.", (0.96, 1))
    ] = 0.98
    quality_near_normal: Annotated[
        float,
        _quality("Life with a pass", "Life after recovery, while others distance.", (0.85, 0.95)),
    ] = 0.9
    quality_distancing: Annotated[
        float, _quality("Life while distancing", "Life under restrictions.", (0.6, 0.8))
    ] = 0.7
    quality_infected: Annotated[
        float, _quality("Life while mildly ill", "Life in quarantine with symptoms.", (0.5, 0.7))
    ] = 0.6
    quality_intensive_care: Annotated[
        float, _quality("Life while severely ill", "Life while needing intensive care.", (0, 0.2))
    ] = 0.1

    household_size: Annotated[
        float,
        Number(
            label="Household size",
            help="Includes this person. Everyone in it has the same health loss. "
            "The paper counts a child as a half.",
            group=_OTHERS,
            source=_EACH,
            unit="people",
            minimum=1,
            maximum=8,
            step=0.5,
        ),
    ] = 1
    concern_household: Annotated[
        float,
        Share(
            label="Concern for household",
            help="How much a loss to someone at home counts. At 100% it counts like one’s own.",
            group=_OTHERS,
            source=_EACH,
            maximum=1.5,
            paper_range=(0.8, 1),
        ),
    ] = 0.9
    others_infected: Annotated[
        float,
        Number(
            label="Others infected",
            help="People outside the home who catch the virus from an unnoticed infection. "
            "The paper assumes that controlled infection reaches none.",
            group=_OTHERS,
            source=_EACH,
            unit="people",
            minimum=0,
            maximum=5,
            step=0.1,
            paper_range=(1, 3),
        ),
    ] = 2
    concern_outside: Annotated[
        float,
        Share(
            label="Concern for others",
            help="How much a loss to someone outside the home counts. "
            "At 100% it counts like one’s own.",
            group=_OTHERS,
            source=_EACH,
            paper_range=(0.3, 0.5),
        ),
    ] = 0.4

    qaly_value: Annotated[
        float,
        Money(
            label="Value of a QALY",
            help="The money that counts the same as one quality-adjusted life year (QALY), "
            "a year in full health. A higher value makes lost earnings matter less.",
            group=_MONEY,
            source=_EVERYONE,
            minimum=10_000,
            maximum=300_000,
            step=1_000,
            paper_range=(20_000, 40_000),
        ),
    ] = 30_000
    medical_cost: Annotated[
        float,
        Money(
            label="Bill for severe illness",
            help="What the person pays if they need intensive care. Under the NHS it is small.",
            group=_MONEY,
            source=_EVERYONE,
            minimum=0,
            maximum=100_000,
            step=100,
            paper_range=(0, 200),
        ),
    ] = 100

    lasting_harm_qalys: Annotated[
        float,
        Number(
            label="Long-term illness",
            help="Years in full health (QALYs) lost by everyone who survives an infection, "
            "including those whom this person infects. The paper counts none.",
            group=_ADDED,
            source="An addition",
            unit="QALYs",
            minimum=0,
            maximum=2,
            step=0.01,
        ),
    ] = 0
    weight_outside_by_infection: Annotated[
        bool,
        Switch(
            label="Spreads only if infected",
            help="The paper charges a person who is distancing for infecting others even if they "
            "never catch the virus. On, that harm is multiplied by their chance of catching it.",
            group=_ADDED,
            source="An addition",
        ),
    ] = False

    def inactive(self) -> dict[str, str]:
        # Each rule runs one way only, so that two controls can never lock each other.
        reasons = {}
        if self.household_size == 1:
            reasons["concern_household"] = "This person lives alone."
        if self.concern_outside == 0:
            reasons["weight_outside_by_infection"] = "Harm outside the home counts for nothing."
        if self.others_infected == 0:
            outside = ("concern_outside", "weight_outside_by_infection")
            reasons |= dict.fromkeys(outside, "Nobody outside the home is infected.")
        if self.infection_chance_controlled == 0:
            reasons["bed_chance_controlled"] = "Supervised exposure never infects."
        if self.bed_chance_controlled == self.bed_chance_distancing == 1:
            reasons["death_chance_without_bed"] = "A bed is always free."
        if self.bed_chance_controlled == self.bed_chance_distancing == 0:
            reasons["death_chance_with_bed"] = "A bed is never free."
        if self.lost_earnings == 0 and self.medical_cost * self.intensive_care_chance == 0:
            reasons["qaly_value"] = "No money is lost."
        if self.intensive_care_chance == 0:
            reasons |= dict.fromkeys(_ONLY_IF_SEVERE, "No infection is severe.")
        return reasons


_ONLY_IF_SEVERE = (
    *("bed_chance_controlled", "bed_chance_distancing"),
    *("death_chance_with_bed", "death_chance_without_bed"),
    *("remaining_years", "quality_intensive_care", "medical_cost"),
)
