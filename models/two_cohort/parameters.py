"""Every setting of the two-cohort model. The defaults are the paper's extended base case."""

from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import Annotated, Self, cast

from models.analysis import economic_settings
from models.analysis.economic_settings import LIFE_LEFT
from models.core.settings import POLICY, Date, Number, Setting, Share, Text
from models.core.units import Duration
from models.parameters import ParameterError, Parameters
from models.two_cohort.calendar import carried_dates
from models.two_cohort.fit_record import FitRecord

ENGLAND = 56_000_000
UK = 67_000_000
FIRST_CASE = date(2020, 1, 30)
EARLIEST = date(2019, 12, 1)
LONGEST_COUNT = (date(2025, 1, 1) - FIRST_CASE).days
LONGEST_PLACE = 60
_MOST_FIRST_CASES = 10_000_000
_ROUNDING_OF_A_FIT = 1.00001

VIRUS = "The virus"
HOSPITALS = "Hospitals"
ECONOMY = "Economy and life expectancy"
HIDDEN = "Assumptions the paper fixes"
PLACE = "Place and calendar"
ADDITION = "An addition"

_LIFE_PER_POUND = ("risk_aversion", "life_expectancy", "recession_years", "counterfactual_fall")
_UK_ONLY = (
    *_LIFE_PER_POUND,
    *("output_coefficient", "years_per_death", "causal_share", "unmitigated_fatality"),
)
_MAY_PRECEDE_THE_COUNTS = (
    *("lockdown_date", "relaxation_date", "second_relaxation_date", "restrictions_end"),
)


class TwoCohortParameters(Parameters):
    relaxation_date: Annotated[
        date | None,
        Date(
            label="Start easing",
            help="The day on which lockdown begins to be eased, gradually.",
            group=POLICY,
            source="Section 4",
            minimum=date(2020, 3, 31),
            maximum=date(2020, 12, 31),
            never=True,
            moves_with="start_date",
        ),
    ] = date(2020, 5, 5)
    distancing_kept: Annotated[
        float,
        Share(
            label="Distancing after easing",
            help="How much of lockdown’s effect on the virus remains after the first easing. "
            "100% is full lockdown and 0% is normal life.",
            group=POLICY,
            source="Section 5.1",
            paper_range=(0.7, 0.9),
        ),
    ] = 0.8
    second_relaxation_date: Annotated[
        date | None,
        Date(
            label="Ease again",
            help="The day of a second easing, which takes effect at once.",
            group=POLICY,
            source="Table 5",
            minimum=date(2020, 7, 1),
            maximum=date(2023, 12, 31),
            never=True,
            moves_with="start_date",
        ),
    ] = date(2021, 8, 1)
    distancing_kept2: Annotated[
        float,
        Share(
            label="Distancing after second easing",
            help="How much of lockdown’s effect on the virus remains after the second easing. "
            "100% is full lockdown and 0% is normal life.",
            group=POLICY,
            source="Table 5",
        ),
    ] = 0.47
    restrictions_end: Annotated[
        date | None,
        Date(
            label="End all restrictions",
            help="From this day there is no distancing, whatever the other dates say.",
            group=POLICY,
            source="Table 5",
            minimum=date(2020, 7, 1),
            maximum=date(2024, 12, 31),
            never=True,
            moves_with="start_date",
        ),
    ] = date(2023, 3, 1)
    vaccine_date: Annotated[
        date | None,
        Date(
            label="Vaccine arrives",
            help="From this day nobody is infected and all restrictions end. The paper has no "
            "vaccine, and a real one takes months to give and is not perfect.",
            group=POLICY,
            source=ADDITION,
            minimum=date(2020, 9, 1),
            maximum=date(2024, 12, 31),
            never=True,
            moves_with="start_date",
        ),
    ] = None

    cohort1_share: Annotated[
        float,
        Share(
            label="Ill enough to be tested",
            help="The share of people who, if infected, become a recorded case (cohort 1). "
            "The rest have mild symptoms or none and are never recorded (cohort 2).",
            group=VIRUS,
            source="Section 5.1",
            minimum=0.05,
            maximum=0.5,
            paper_range=(0.1, 0.3),
        ),
    ] = 0.2
    r0_cohort1: Annotated[
        float,
        Number(
            label="R, recorded cases",
            help="How many people one recorded case infects, with no distancing or immunity.",
            group=VIRUS,
            source="Table 1(i)",
            minimum=1,
            maximum=5,
            step=0.01,
            paper_range=(2.25, 3.89),
        ),
    ] = 2.9
    r0_cohort2: Annotated[
        float,
        Number(
            label="R, unrecorded cases",
            help="How many people one unrecorded case infects, with no distancing or immunity.",
            group=VIRUS,
            source="Table 1(i)",
            minimum=1,
            maximum=5,
            step=0.01,
            paper_range=(1.79, 2.77),
        ),
    ] = 2.34
    generation_time1: Annotated[
        float,
        Number(
            label="Generation, recorded",
            help="The average time for a recorded case to pass the virus on. "
            "It is also the average stay in hospital.",
            group=VIRUS,
            source="Table 1(i)",
            unit=Duration.DAYS,
            minimum=3,
            maximum=16,
            step=0.01,
            paper_range=(6.28, 11.78),
        ),
    ] = 8.23
    generation_time2: Annotated[
        float,
        Number(
            label="Generation, unrecorded",
            help="The average time for an unrecorded case to pass the virus on.",
            group=VIRUS,
            source="Table 1(i)",
            unit=Duration.DAYS,
            minimum=3,
            maximum=16,
            step=0.01,
            paper_range=(6.44, 11.84),
        ),
    ] = 10.18
    lockdown_reduction: Annotated[
        float,
        Share(
            label="Lockdown cuts spread by",
            help="How much full lockdown lowers R, the number of people that each case infects.",
            group=VIRUS,
            source="Table 1(i)",
            minimum=0.2,
            maximum=0.95,
            step=0.001,
            paper_range=(0.5725, 0.6666),
        ),
    ] = 0.638
    initial_cohort1: Annotated[
        float,
        Number(
            label="First cases, recorded",
            help="Recorded cases who are infectious on the first day, up to the whole cohort.",
            group=VIRUS,
            source="Section 2",
            unit="people",
            minimum=0,
            maximum=_MOST_FIRST_CASES,
            step=1,
            headcount=True,
            log=True,
        ),
    ] = 1.0
    initial_cohort2: Annotated[
        float,
        Number(
            label="First cases, unrecorded",
            help="Unrecorded cases who are infectious on the first day, up to the whole cohort.",
            group=VIRUS,
            source="Table 1(i)",
            unit="people",
            minimum=0,
            maximum=40_000_000,
            step=1,
            headcount=True,
            log=True,
            paper_range=(9, 20),
        ),
    ] = 13.0

    spare_beds: Annotated[
        int,
        Number(
            label="Spare beds",
            help="Hospital beds free for COVID-19 patients. Exceeding them adds no deaths here.",
            group=HOSPITALS,
            source="Section 5.1.1",
            unit="beds",
            minimum=10,
            maximum=5_000_000,
            step=10,
            whole=True,
            log=True,
        ),
    ] = 42_540
    hospitalised_share: Annotated[
        float,
        Share(
            label="Cases admitted",
            help="The share of recorded cases who go into hospital.",
            group=HOSPITALS,
            source="Section 3",
            minimum=0.1,
            maximum=0.8,
        ),
    ] = 0.45
    hospital_fatality: Annotated[
        float,
        Share(
            label="Patients who die",
            help="The share of those admitted who die. Nobody dies outside hospital here.",
            group=HOSPITALS,
            source="Section 3",
            minimum=0.03,
            maximum=0.3,
            step=0.001,
        ),
    ] = 0.11

    output_coefficient: Annotated[
        float,
        Share(
            label="Output under lockdown",
            help="The change in the economy’s weekly output under full lockdown. "
            "Partial distancing costs in proportion, and the economy never adapts.",
            group=ECONOMY,
            source="Appendix C",
            minimum=-0.5,
            maximum=0,
        ),
    ] = -0.37
    years_per_death: Annotated[
        float,
        Number(
            label="Life lost per death",
            help="How much longer the average victim would have lived.",
            group=ECONOMY,
            source="Section 5.1.1",
            unit=Duration.YEARS,
            minimum=5,
            maximum=17,
            step=0.1,
        ),
    ] = 12.0
    risk_aversion: Annotated[float, economic_settings.risk_aversion(ECONOMY, "Section 7")] = 0.91
    life_expectancy: Annotated[float, economic_settings.life_expectancy(ECONOMY, "Section 7")] = (
        LIFE_LEFT
    )

    recession_years: Annotated[float, economic_settings.recession_years(HIDDEN)] = LIFE_LEFT
    counterfactual_fall: Annotated[
        float, economic_settings.counterfactual_fall(HIDDEN, "five years’ GDP")
    ] = 0.0
    causal_share: Annotated[float, economic_settings.causal_share(HIDDEN)] = 1.0
    unmitigated_fatality: Annotated[
        float,
        Share(
            label="Fatality if no action",
            help="Deaths per infection in an unchecked epidemic, from the author’s earlier paper. "
            "It is scaled further when you make the virus milder or deadlier.",
            group=HIDDEN,
            source=ADDITION,
            minimum=0.003,
            maximum=0.06,
            step=0.0001,
        ),
    ] = 0.017

    population: Annotated[
        int,
        Number(
            label="Population",
            help="England’s is 56 million. For any other, the UK’s GDP and the balance of lives "
            "are left out.",
            scope="population",
            group=PLACE,
            source="Section 2",
            unit="people",
            minimum=10_000,
            maximum=1_500_000_000,
            step=1000,
            whole=True,
            log=True,
            analysed=False,
        ),
    ] = ENGLAND
    uk_population: Annotated[
        int,
        Number(
            label="UK population",
            help="England’s deaths are scaled up to this for the balance of lives.",
            scope="population",
            group=PLACE,
            source="Section 5",
            unit="people",
            minimum=UK,
            maximum=UK,
            step=1,
            whole=True,
            analysed=False,
        ),
    ] = UK
    start_date: Annotated[
        date,
        Date(
            label="First day",
            help="The day on which the model starts. Every other date moves with it.",
            scope="period",
            group=PLACE,
            source="Section 2",
            minimum=EARLIEST,
            maximum=date(2040, 12, 31),
            analysed=False,
        ),
    ] = FIRST_CASE
    lockdown_date: Annotated[
        date,
        Date(
            label="Lockdown starts",
            help="The day on which distancing begins to build up to full lockdown.",
            policy=True,
            group=PLACE,
            source="Section 3",
            minimum=FIRST_CASE,
            maximum=date(2021, 1, 31),
            moves_with="start_date",
        ),
    ] = date(2020, 3, 24)
    ramp_days: Annotated[
        int,
        Number(
            label="Time to adjust",
            help="How long people take to adjust fully to lockdown, and to its first easing.",
            group=PLACE,
            source="Sections 3 and 4",
            unit=Duration.DAYS,
            minimum=1,
            maximum=42,
            step=1,
            whole=True,
        ),
    ] = 21
    count_until: Annotated[
        date,
        Date(
            label="Count until",
            help="The last day of the epidemic’s totals, peaks and charts. "
            "GDP and the balance of lives always cover five calendar years.",
            scope="period",
            group=PLACE,
            source="Section 6",
            minimum=date(2020, 12, 1),
            maximum=date(2024, 12, 31),
            moves_with="start_date",
            analysed=False,
        ),
    ] = date(2024, 12, 31)

    place: Annotated[
        str,
        Text(
            label="Place",
            help="The name of the place whose counts were fitted.",
            scope="population",
            group=PLACE,
            source=ADDITION,
            choices={"": "Not named"},
            longest=LONGEST_PLACE,
            analysed=False,
        ),
    ] = ""
    fit: Annotated[
        str,
        Text(
            label="Cases fitted",
            help="What a fit to your own file found, without the file’s counts.",
            group=PLACE,
            source=ADDITION,
            choices={"": "England’s, by the paper"},
            shown_as="Your own file’s",
            described_as="the record of a fit, as the page wrote it",
            longest=1000,
            analysed=False,
        ),
    ] = ""

    def setting(self, name: str) -> Setting:
        """Counts from another place or time can begin after the policy has."""
        if name not in _MAY_PRECEDE_THE_COUNTS or (self.population, self.start_date) == (
            ENGLAND,
            FIRST_CASE,
        ):
            return super().setting(name)
        setting = self.usual_limits(name)
        return replace(setting, minimum=min(setting.minimum, EARLIEST))

    def usual_limits(self, name: str) -> Date:
        """A date's limits at the paper's distances from the first day."""
        return cast(Date, super().setting(name))

    def check_together(self) -> None:
        if self.fit:
            fitted_scenarios(self.fit)
        first_cases = self.initial_cohort1 + self.initial_cohort2
        if first_cases > self.population * _ROUNDING_OF_A_FIT:
            raise ParameterError(
                "initial_cohort2",
                f"The first cases add up to {first_cases:,.0f}, which is more than the "
                f"population of {self.population:,}.",
                ("initial_cohort1", "population"),
            )

    def brought_here(self, other: Self) -> Self:
        if other.fit == self.fit:
            return other
        policy = {
            name: getattr(other, name)
            for name, setting in self.declared().items()
            if setting.kind == "policy"
        }
        return self.with_changes(**policy | carried_dates(other, self))

    @property
    def as_fitted(self) -> "TwoCohortParameters":
        """The scenario that was matched to the counts: the reader's own, or else England's."""
        return fitted_scenarios(self.fit)[0] if self.fit else TwoCohortParameters()

    @property
    def is_england(self) -> bool:
        """Counts that name no place are not taken to be England's."""
        named = self.place.casefold() == "england" if self.place or self.fit else True
        return named and self.population == ENGLAND

    @property
    def deaths_per_case(self) -> float:
        """Deaths per recorded case."""
        return self.hospitalised_share * self.hospital_fatality

    @property
    def freedom_date(self) -> date | None:
        """The first day from which there are no restrictions, for good."""
        return min(filter(None, (self.restrictions_end, self.vaccine_date)), default=None)

    def inactive(self) -> dict[str, str]:
        reasons = {}
        for kept, easing in (
            ("distancing_kept", self.relaxation_date),
            ("distancing_kept2", self.second_relaxation_date),
        ):
            if easing is None:
                reasons[kept] = "This easing never happens."
            elif self.freedom_date and easing >= self.freedom_date:
                reasons[kept] = "All restrictions have ended by the date of this easing."
        if self.relaxation_date and self.relaxation_date == self.second_relaxation_date:
            reasons["distancing_kept"] = "The second easing replaces this one on the same day."
        if not self.is_england:
            reasons |= dict.fromkeys(_UK_ONLY, "This applies only to England.")
        elif self.causal_share == 0:
            reasons |= dict.fromkeys(_LIFE_PER_POUND, "Income is set to have no effect on life.")
        return reasons


@lru_cache(maxsize=32)
def fitted_scenarios(fit: str) -> list[TwoCohortParameters]:
    """The best fit in a record, then those that are as good. Raises ParameterError."""
    try:
        record = FitRecord.read(fit)
        if not 0 < record.days <= LONGEST_COUNT:
            raise ValueError(fit)
        best = TwoCohortParameters().with_changes(start_date=record.first_day, **record.settings)
        odds = best.cohort1_share / (1 - best.cohort1_share)
        others = [
            best.with_changes(
                r0_cohort1=each.r0,
                r0_cohort2=each.r0,
                generation_time1=each.generation_time,
                generation_time2=each.generation_time,
                lockdown_reduction=each.lockdown_reduction,
                initial_cohort2=each.initial_cohort2,
                initial_cohort1=min(float(f"{each.initial_cohort2 * odds:.6g}"), _MOST_FIRST_CASES),
            )
            for each in record.alternatives
        ]
    except (ValueError, ParameterError):
        message = "The fit in this link is damaged or cut short. Fit the file again."
        raise ParameterError("fit", message) from None
    return [best, *others]
