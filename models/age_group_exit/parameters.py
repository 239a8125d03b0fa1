"""Every parameter of the age-group model, at the values of the paper's main scenario."""

from typing import Annotated

from models.age_group_exit.population import WORKING_AGE
from models.core.settings import POLICY, Choice, Conversion, Money, Number, Share
from models.core.units import Duration, Unit
from models.parameters import ParameterError, Parameters
from models.places.ages import AGE_BANDS

RELEASES = tuple(f"release_{decade}s" for decade in range(0, 90, 10))
KNOTS = tuple(f"stage{stage}_{edge}" for stage in range(1, 7) for edge in ("start", "end"))
LAST_RELEASES = (395,) * 8 + (895,)
LAST_KNOT = 840
LOCKDOWN_WEIGHTS = {"paper": (1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.5, 0.25, 0.1)}
LIFE_YEARS = {"paper": (82.0, 72.22, 62.5, 52.86, 43.33, 34.0, 25.0, 16.67, 10.0)}

_YOUNGER = "Release of the under-70s"
_STAGES = "Stages of distancing"
_VIRUS = "The virus"
_CARE = "Critical care"
_COSTS = "Costs"
_METHOD = "Period and method"
_DEFAULTS = "Section 5"
_RECONSTRUCTED = "Reconstructed: the paper prints no dates"


def _rest(share: float) -> float:
    return round(1 - share, 10)


# Links hold the paper's shares of normal life. The screen shows what is cut, so higher is stricter.
_AS_CUT = Conversion(Unit.SHARE, _rest, _rest)
_KEPT = "share of normal life kept"


def _release(group: int) -> Number:
    return Number(
        label=f"Release ages {AGE_BANDS[group]}",
        help="The day on which this age group starts to leave lockdown. Day 0 is the start of "
        "both the outbreak and the lockdown.",
        group=POLICY if group >= 7 else _YOUNGER, policy=True, source=_RECONSTRUCTED,
        unit=Unit.DAY_NUMBER,
        minimum=0, maximum=LAST_RELEASES[group], step=1, whole=True, is_day=True,
    )  # fmt: skip


def _knot(stage: int, edge: str) -> Number:
    return Number(
        label=f"Stage {stage} {edge}",
        help="Distancing eases steadily between a stage’s start and its end. Days that are out "
        "of order are sorted, then taken in pairs.",
        group=_STAGES, policy=True, source=_RECONSTRUCTED, unit=Unit.DAY_NUMBER,
        minimum=0, maximum=LAST_KNOT, step=1, whole=True, is_day=True,
    )  # fmt: skip


def _by_age(tables: dict[str, tuple[float, ...]]) -> dict[str, str]:
    return {name: ", ".join(f"{value:g}" for value in table) for name, table in tables.items()}


class AgeGroupParameters(Parameters):
    # fmt: off
    release_shift_days: Annotated[int, Number(
        label="Lockdown ends",
        help="Ends lockdown this many days earlier or later for every age group. "
        "The stages of distancing stay where they are.",
        group=POLICY, source="An addition", unit=Duration.DAYS,
        minimum=-365, maximum=365, step=1, whole=True, is_day=True,
        either_way=("earlier", "later"), zero_means="as planned",
    )] = 0
    release_70s: Annotated[int, _release(7)] = 180
    release_80s: Annotated[int, _release(8)] = 540
    contacts_at_start: Annotated[float, Share(
        label="Distancing at first",
        help="The share of normal contacts outside the home that is cut on day 0. It cannot be "
        "below the distancing at the end. Links hold the share kept.",
        group=POLICY, source=_DEFAULTS, minimum=0.1, step=0.005,
        unit=_KEPT, shown_as=_AS_CUT,
    )] = 0.2
    contacts_at_end: Annotated[float, Share(
        label="Distancing at the end",
        help="The share of normal contacts outside the home that is still cut once distancing has "
        "eased as far as it will. 0% is a full reopening. Links hold the share kept.",
        group=POLICY, source=_DEFAULTS, minimum=0.5,
        unit=_KEPT, shown_as=_AS_CUT,
    )] = 0.9
    lockdown_outside_working: Annotated[float, Share(
        label="Staying in, ages 20–59",
        help="How much of their normal time outside the home people of working age give up while "
        "locked down. 0% is no lockdown. Links hold the share kept.",
        group=POLICY, source=_DEFAULTS,
        unit=_KEPT, shown_as=_AS_CUT,
    )] = 0.1
    lockdown_outside_other: Annotated[float, Share(
        label="Staying in, other ages",
        help="How much of their normal time outside the home the under-20s and those aged 60 or "
        "more give up while locked down. 0% is no lockdown. Links hold the share kept.",
        group=POLICY, source=_DEFAULTS,
        unit=_KEPT, shown_as=_AS_CUT,
    )] = 0.05

    release_0s: Annotated[int, _release(0)] = 30
    release_10s: Annotated[int, _release(1)] = 30
    release_20s: Annotated[int, _release(2)] = 30
    release_30s: Annotated[int, _release(3)] = 30
    release_40s: Annotated[int, _release(4)] = 30
    release_50s: Annotated[int, _release(5)] = 30
    release_60s: Annotated[int, _release(6)] = 30

    distancing_stages: Annotated[int, Number(
        label="Number of stages",
        help="Distancing eases in this many equal stages.",
        policy=True,
        group=_STAGES, source=_DEFAULTS, unit="stages",
        minimum=1, maximum=6, step=1, whole=True, analysed=False,
    )] = 4
    stage1_start: Annotated[int, _knot(1, "starts")] = 0
    stage1_end: Annotated[int, _knot(1, "ends")] = 75
    stage2_start: Annotated[int, _knot(2, "starts")] = 80
    stage2_end: Annotated[int, _knot(2, "ends")] = 105
    stage3_start: Annotated[int, _knot(3, "starts")] = 140
    stage3_end: Annotated[int, _knot(3, "ends")] = 555
    stage4_start: Annotated[int, _knot(4, "starts")] = 590
    stage4_end: Annotated[int, _knot(4, "ends")] = 675
    stage5_start: Annotated[int, _knot(5, "starts")] = LAST_KNOT
    stage5_end: Annotated[int, _knot(5, "ends")] = LAST_KNOT
    stage6_start: Annotated[int, _knot(6, "starts")] = LAST_KNOT
    stage6_end: Annotated[int, _knot(6, "ends")] = LAST_KNOT

    infectivity: Annotated[float, Number(
        label="Infectivity",
        help="How many people one case would infect at the outset if nobody stayed at home when "
        "ill. Most with symptoms do stay in, so the true figure, R0, is lower.",
        group=_VIRUS, source="Section 4", minimum=1.5, maximum=4, step=0.05,
    )] = 2.4
    infectious_days: Annotated[float, Number(
        label="Time infectious",
        help="How long the average case can pass the virus on. A shorter time makes a faster, "
        "sharper wave.",
        group=_VIRUS, source="Section 4", unit=Duration.DAYS, minimum=3, maximum=14, step=0.5,
    )] = 7.0
    symptomatic_share: Annotated[float, Share(
        label="Cases with symptoms",
        help="The share of infections that cause symptoms. Only these can lead to hospital.",
        group=_VIRUS, source="Section 4", minimum=0.1, maximum=0.8,
    )] = 0.3
    symptomatic_mixing: Annotated[float, Share(
        label="Spread by the ill",
        help="How much someone with symptoms spreads the virus, compared with someone who has "
        "none. It is low when the ill isolate.",
        group=_VIRUS, source=_DEFAULTS,
    )] = 0.05
    not_immune_share: Annotated[float, Share(
        label="Left without immunity",
        help="The share of cases who can catch the virus again straight away.",
        group=_VIRUS, source=_DEFAULTS, maximum=0.5,
    )] = 0.05
    seed_cases: Annotated[int, Number(
        label="First cases per group",
        help="People infected on day 0 in each of the nine age groups.",
        group=_VIRUS, source=_DEFAULTS, unit="people",
        minimum=1, maximum=10_000, step=1, whole=True, log=True,
    )] = 50
    imported_cases: Annotated[float, Number(
        label="Cases from abroad",
        help="Infected people without symptoms who arrive each day. They can restart an "
        "epidemic that has died down.",
        group=_VIRUS, source="Equation 2", unit="a day", minimum=0, maximum=100, step=1,
    )] = 0.0
    susceptible_arrivals: Annotated[float, Number(
        label="Uninfected newcomers",
        help="People with no immunity who join the population each day, spread evenly over "
        "the age groups.",
        group=_VIRUS, source="Equation 3", unit="a day", minimum=0, maximum=5_000, step=50,
    )] = 0.0

    critical_beds: Annotated[int, Number(
        label="Critical-care beds",
        help="Beds for the sickest patients. The youngest are admitted first, and everyone "
        "turned away dies. The paper calls its figure optimistic.",
        group=_CARE, source="Section 4", unit="beds",
        minimum=2_000, maximum=30_000, step=100, whole=True,
    )] = 12_500
    critical_stay_days: Annotated[int, Number(
        label="Stay in critical care",
        help="How long each patient occupies a bed.",
        group=_CARE, source="Section 3.3", unit=Duration.DAYS,
        minimum=5, maximum=40, step=1, whole=True,
    )] = 20
    critical_survival: Annotated[float, Share(
        label="Survival with a bed",
        help="The share of patients given a critical-care bed who live.",
        group=_CARE, source="Section 3.3", minimum=0.2, maximum=0.9,
    )] = 0.5

    lockdown_year_cost: Annotated[float, Money(
        label="A year of lockdown",
        help="The cost of locking one person down for a year. Every other cost is a multiple of "
        "it. The paper names no currency, so pounds are assumed.",
        group=_COSTS, source=_DEFAULTS, minimum=1_000, maximum=50_000, step=500,
    )] = 10_000.0
    distancing_cost_ratio: Annotated[float, Share(
        label="Cost of distancing",
        help="The cost of a year with no contacts outside the home, as a share of the cost of "
        "a year of lockdown.",
        group=_COSTS, source=_DEFAULTS,
    )] = 0.25
    life_year_cost_ratio: Annotated[float, Number(
        label="Value of a life year",
        help="What a year of life is worth, as a multiple of the cost of a year of lockdown. "
        "The paper’s value of 1 makes it £10,000.",
        group=_COSTS, source="Section 3.3", unit="times",
        minimum=0.5, maximum=100, step=0.1, log=True,
    )] = 1.0
    lockdown_cost_weights: Annotated[str, Choice(
        label="Lockdown cost by age",
        help="The weight given to each age group’s lockdown, youngest first. It is fixed.",
        group=_COSTS, source=_DEFAULTS, choices=_by_age(LOCKDOWN_WEIGHTS), analysed=False,
    )] = "paper"
    life_years: Annotated[str, Choice(
        label="Years lost per death",
        help="The years of life that a death takes in each age group, youngest first. It is fixed.",
        group=_COSTS, source=_DEFAULTS, choices=_by_age(LIFE_YEARS), analysed=False,
    )] = "paper"

    horizon_days: Annotated[int, Number(
        label="Policy period",
        help="How long restrictions can last and are paid for. Any still in force end then.",
        scope="period",
        group=_METHOD, source=_DEFAULTS, unit=Duration.DAYS,
        minimum=200, maximum=900, step=5, whole=True, analysed=False,
    )] = 900
    run_out_days: Annotated[int, Number(
        label="Extra days counted",
        help="Time after the policy period, with no restrictions, in which deaths still count. "
        "It shows up a policy that only puts deaths off.",
        scope="period",
        group=_METHOD, source="An addition", unit=Duration.DAYS,
        minimum=0, maximum=730, step=5, whole=True, analysed=False,
    )] = 0
    banding: Annotated[str, Choice(
        label="Contact data",
        help="How survey contacts are merged into ten-year age groups. Paired comes nearest the "
        "paper. Reciprocal is sounder, as both sides of each meeting tally.",
        group=_METHOD, source="An addition: the paper does not give its method",
        choices={"paired": "Paired", "reciprocal": "Reciprocal"},
    )] = "paired"
    normal_time_outside: Annotated[float, Share(
        label="Normal time outside",
        help="The share of waking time normally spent outside the home: 60 hours in 112.",
        group=_METHOD, source="Section 3.1", minimum=60 / 112, maximum=60 / 112,
    )] = 60 / 112
    release_ramp_days: Annotated[int, Number(
        label="Length of a release",
        help="How long an age group takes to return to normal once released.",
        group=_METHOD, source="Section 3.1", unit=Duration.DAYS,
        minimum=5, maximum=5, step=1, whole=True,
    )] = 5
    # fmt: on

    @property
    def counted_days(self) -> int:
        return self.horizon_days + self.run_out_days

    @property
    def life_year_value(self) -> float:
        return self.lockdown_year_cost * self.life_year_cost_ratio

    @property
    def going_out(self) -> list[float]:
        """Each age group's time outside in lockdown, relative to normal."""
        working, other = self.lockdown_outside_working, self.lockdown_outside_other
        return [working if works else other for works in WORKING_AGE]

    def inactive(self) -> dict[str, str]:
        unused = "This stage is not in use. Raise the number of stages to use it."
        reasons = dict.fromkeys(KNOTS[2 * self.distancing_stages :], unused)
        if self.contacts_at_start == self.contacts_at_end:
            level = "Distancing is the same at first and at the end, so nothing eases."
            reasons |= dict.fromkeys(("distancing_stages", *KNOTS), level)
        if self.contacts_at_start == 1:
            reasons["distancing_cost_ratio"] = "There is no distancing to pay for."
        for name, share in zip(RELEASES, self.going_out, strict=True):
            if share == 1:
                reasons[name] = "This age group goes out as normal, so it has no lockdown to leave."
        if min(self.going_out) == 1:
            reasons["release_shift_days"] = "Everyone goes out as normal, so nobody needs release."
        return reasons

    def check_together(self) -> None:
        if self.contacts_at_start > self.contacts_at_end:
            raise ParameterError(
                "contacts_at_start",
                "Distancing can only ease, so it cannot end higher than it starts. In a link, "
                f"contacts_at_start ({self.contacts_at_start:g}) must be from 0.1 to "
                f"contacts_at_end ({self.contacts_at_end:g}).",
                related=("contacts_at_end",),
            )
