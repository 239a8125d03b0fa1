"""What to offer, and what to warn of, when the page is about somewhere other than England."""

from dataclasses import dataclass
from datetime import date
from urllib.parse import urlencode

from layouts.content.report import Note, Point
from layouts.two_cohort import wording
from layouts.words import formats
from models.places.countries import country
from models.places.lookup import country_called
from models.plan.declarations import SPARE_SHARE_OF_BEDS
from models.plan.parameters import PlanParameters
from models.two_cohort import MODEL, TwoCohortParameters


@dataclass(frozen=True)
class Offer:
    """The planner's figures for a country."""

    name: str
    population: int
    spare_beds: int
    has_own_beds: bool

    @property
    def sentence(self) -> str:
        beds = "its hospital beds" if self.has_own_beds else "a typical country’s beds a head"
        return (
            f"The planner gives {self.name} {formats.count(self.population)} people and "
            f"{self.spare_beds:,} spare beds, which is {formats.percent(SPARE_SHARE_OF_BEDS)} of "
            f"{beds}."
        )


def offer_for(place: str, first_day: date) -> Offer | None:
    code = country_called(place)
    if code is None or not PlanParameters.declared()["start_date"].allows(first_day):
        return None
    planned = PlanParameters(country=code, start_date=first_day)
    return Offer(
        country(code).in_sentence,
        max(10_000, min(int(formats.rounded(planned.population, 3)), 1_500_000_000)),
        max(10, min(round(planned.spare_beds), 5_000_000)),
        "spare_beds" not in planned.gaps,
    )


def borrowed(parameters: TwoCohortParameters) -> list[str]:
    """A warning of whatever is still England's."""
    p, england = parameters, MODEL.defaults
    still = {
        f"population of {formats.count(p.population)}": p.population == england.population,
        f"{formats.exactly(p.spare_beds, 'spare bed')}": p.spare_beds == england.spare_beds,
        "lockdown date": bool(p.fit) and p.as_fitted.lockdown_date == england.lockdown_date,
        f"fatality of spring 2020 ({formats.percent(p.deaths_per_case)} of recorded cases)": (
            p.deaths_per_case == england.deaths_per_case
        ),
    }
    figures = [figure for figure, is_englands in still.items() if is_englands]
    if p.is_england or not figures:
        return []
    return [
        f"The figures for {wording.somewhere(p)} still use England’s {formats.listed(figures)}."
    ]


def planner_note(parameters: TwoCohortParameters) -> Note:
    code = country_called(parameters.place) if parameters.place else None
    query = {"country": code} if code else {"population": parameters.population}
    point = Point(
        f"This page has no ages, and leaves out the paper’s costs, which do not describe "
        f"{wording.somewhere(parameters)}. The planner has both, for "
        f"{country(code).in_sentence if code else 'a country like yours'}.",
        "Open the planner",
        address=f"plan?{urlencode(query)}",
    )
    return Note(name="planner", title="For ages and costs", points=[point], width="narrow")
