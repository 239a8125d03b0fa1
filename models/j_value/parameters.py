"""The J-value model's parameters. The defaults are the paper's Option 1."""

from datetime import date
from typing import Annotated

from models.analysis import economic_settings
from models.analysis.economic_settings import LIFE_LEFT
from models.analysis.economics import PLEX_YEARS
from models.core.settings import POLICY, Choice, Date, Money, Number, Share
from models.core.units import Duration
from models.j_value.policy import OPTIONS, Policy
from models.parameters import Parameters

COSTS = "What the policy costs"
VIRUS = "The virus and vaccine"
VALUATION = "The value of life"
COUNTING = "How savings are counted"

EARLIEST_START, LATEST_START = date(2020, 2, 1), date(2021, 12, 31)
_HOSPITALS = {"coping": "Coping", "overwhelmed": "Overwhelmed"}
_OPENING = OPTIONS[1]


class JValueParameters(Parameters):
    lockdown_start: Annotated[
        date,
        Date(
            label="Lockdown starts",
            help="The first day of lockdown. It takes full effect at once.",
            group=POLICY,
            source="Sections 5.2 to 5.5",
            minimum=EARLIEST_START,
            maximum=LATEST_START,
        ),
    ] = _OPENING.lockdown_start
    lockdown_days: Annotated[
        int,
        Number(
            label="Lockdown lasts",
            help="All restrictions are lifted afterwards. Zero days means no lockdown.",
            group=POLICY,
            source="Sections 5.2 to 5.5",
            unit=Duration.DAYS,
            minimum=0,
            maximum=730,
            step=1,
            whole=True,
        ),
    ] = _OPENING.lockdown_days
    second_lockdown_start: Annotated[
        date,
        Date(
            label="Lockdown 2 starts",
            help="The first day of another lockdown. A day that falls in both counts once.",
            group=POLICY,
            source="Section 5.4",
            minimum=EARLIEST_START,
            maximum=LATEST_START,
        ),
    ] = _OPENING.second_lockdown_start
    second_lockdown_days: Annotated[
        int,
        Number(
            label="Lockdown 2 lasts",
            help="Zero days means no second lockdown. The paper tries one of 120 days.",
            group=POLICY,
            source="Section 5.4",
            unit=Duration.DAYS,
            minimum=0,
            maximum=730,
            step=1,
            whole=True,
        ),
    ] = _OPENING.second_lockdown_days
    vaccine_date: Annotated[
        date | None,
        Date(
            label="Mass vaccination",
            help="Everyone who is to be vaccinated becomes fully immune on this one day.",
            group=POLICY,
            source="Section 5.5",
            minimum=date(2020, 9, 1),
            maximum=date(2022, 12, 31),
            never=True,
        ),
    ] = _OPENING.vaccine_date
    fatality_table: Annotated[
        str,
        Choice(
            label="Hospitals",
            help="About 1.0% of the infected die if hospitals cope, and 1.7% if they are "
            "overwhelmed. The choice holds throughout, however many fall ill.",
            group=POLICY,
            source="Tables 1 and 2",
            choices=_HOSPITALS,
        ),
    ] = _OPENING.fatality_table

    gdp_fall: Annotated[
        float,
        Share(
            label="Fall in GDP per head",
            help="The recession that follows a lockdown. This paper gives no figure; 13% comes "
            "from the author’s next one. It does not change with the length of lockdown.",
            group=COSTS,
            source="An addition",
            maximum=0.3,
            step=0.001,
        ),
    ] = 0.13
    recession_years: Annotated[float, economic_settings.recession_years(COSTS)] = LIFE_LEFT
    counterfactual_fall: Annotated[
        float, economic_settings.counterfactual_fall(COSTS, "GDP per head")
    ] = 0.0
    causal_share: Annotated[float, economic_settings.causal_share(COSTS)] = 1.0
    actual_spend: Annotated[
        float,
        Money(
            label="Cost of your policy",
            help="Give a cost to see its J-value: the cost divided by the spending that the life "
            "saved would justify. Above 1 fails Thomas’s test.",
            group=COSTS,
            source="An addition",
            minimum=0,
            maximum=5e12,
            step=1e10,
            zero_means="Not set",
        ),
    ] = 0.0

    r0: Annotated[
        float,
        Number(
            label="R with no restrictions",
            help="R is the number of people that each case infects while nobody is immune.",
            group=VIRUS,
            source="Section 3",
            minimum=1.5,
            maximum=4,
            step=0.01,
        ),
    ] = 2.35
    r_lockdown: Annotated[
        float,
        Number(
            label="R in lockdown",
            help="The number that each case infects in lockdown, while nobody is immune. "
            "Below 1 the epidemic shrinks. The paper takes Wuhan’s figure.",
            group=VIRUS,
            source="Section 5.2",
            minimum=0.5,
            maximum=1.6,
            step=0.01,
        ),
    ] = 1.05
    generation_time: Annotated[
        float,
        Number(
            label="Time to pass it on",
            help="The average time from catching the virus to infecting someone else.",
            group=VIRUS,
            source="Section 3",
            unit=Duration.DAYS,
            minimum=4,
            maximum=14,
            step=0.1,
        ),
    ] = 9.5
    initial_infectious: Annotated[
        float,
        Number(
            label="First cases",
            help="People infectious on 30 January 2020. More bring the whole epidemic forward.",
            group=VIRUS,
            source="Section 3",
            unit="people",
            minimum=1,
            maximum=100,
            step=1,
        ),
    ] = 2.0
    vaccinated: Annotated[
        int,
        Number(
            label="Number vaccinated",
            policy=True,
            help="They are all drawn from those not yet infected. The paper’s 38.5 million is "
            "just enough, on its own, to stop the virus growing.",
            group=VIRUS,
            source="Section 5.5",
            unit="people",
            minimum=0,
            maximum=67_000_000,
            step=100_000,
            whole=True,
        ),
    ] = _OPENING.vaccinated

    gdp_per_head: Annotated[
        float,
        Money(
            label="GDP per head",
            help="UK output per person in 2019. The value of a year of life is proportional to it.",
            group=VALUATION,
            source="Section 2.1",
            minimum=20_000,
            maximum=50_000,
            step=100,
        ),
    ] = 33_141.0
    risk_aversion: Annotated[float, economic_settings.risk_aversion(VALUATION, "Section 2.1")] = (
        0.91
    )
    discount_rate: Annotated[
        float,
        Share(
            label="Yearly discount rate",
            help="How much less a payment counts for each year that it lies ahead. A higher rate "
            "lowers the value of a year of life.",
            group=VALUATION,
            source="Section 2.1",
            minimum=0.001,
            maximum=0.05,
            step=0.0001,
        ),
    ] = 0.0203
    life_expectancy: Annotated[
        float, economic_settings.life_expectancy(VALUATION, "Section 2.1")
    ] = LIFE_LEFT
    plex_years: Annotated[
        float,
        Number(
            label="Years in one plex",
            help="The paper’s unit for large losses: the life left to one average person.",
            group=VALUATION,
            source="Section 5.1",
            unit=Duration.YEARS,
            minimum=PLEX_YEARS,
            maximum=PLEX_YEARS,
            step=1,
        ),
    ] = PLEX_YEARS

    baseline_fatality_table: Annotated[
        str,
        Choice(
            label="Hospitals if no action",
            help="Every saving is measured against doing nothing. The paper assumes "
            "that hospitals would then be overwhelmed.",
            group=COUNTING,
            source="Section 5.1",
            choices=_HOSPITALS,
        ),
    ] = OPTIONS[0].fatality_table
    count_until: Annotated[
        date,
        Date(
            label="Count infections until",
            help="The paper states no last day, but its totals match this one. Later infections "
            "appear only in the ten-year totals.",
            scope="period",
            group=COUNTING,
            source="Inferred from Table 4",
            minimum=date(2020, 12, 1),
            maximum=date(2029, 12, 31),
            analysed=False,
        ),
    ] = date(2021, 9, 30)
    population: Annotated[
        int,
        Number(
            label="UK population",
            help="Everyone can catch the virus at the start.",
            scope="population",
            group=COUNTING,
            source="Section 3",
            unit="people",
            minimum=67_000_000,
            maximum=67_000_000,
            step=1,
            whole=True,
        ),
    ] = 67_000_000

    @property
    def policy(self) -> Policy:
        return Policy(*(getattr(self, name) for name in Policy._fields))

    @property
    def locks_down(self) -> bool:
        return bool(self.lockdown_days or self.second_lockdown_days)

    @property
    def does_nothing(self) -> bool:
        """Whether the policy is Option 0 itself."""
        same_hospitals = self.fatality_table == self.baseline_fatality_table
        return same_hospitals and not self.locks_down and not self.policy.vaccinates

    def inactive(self) -> dict[str, str]:
        reasons = {}
        if not self.lockdown_days:
            reasons["lockdown_start"] = "Give the lockdown a length to use this."
        if not self.second_lockdown_days:
            reasons["second_lockdown_start"] = "Give lockdown 2 a length to use this."
        # Only ever one of this pair, so that the other can bring it back.
        if self.vaccine_date is None:
            reasons["vaccinated"] = "Your policy has no vaccination date."
        elif not self.vaccinated:
            reasons["vaccine_date"] = "Nobody is vaccinated."
        if not self.causal_share:
            for name in ("gdp_fall", "recession_years", "counterfactual_fall"):
                reasons[name] = "Income is set to have no effect on life."
        if not self.locks_down:
            reasons["gdp_fall"] = "Your policy has no lockdown, so it adds no recession."
        return reasons
