"""A column of counts, the day that it is read on, and the place and virus that it is from."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date, timedelta
from functools import lru_cache
from typing import Annotated, Any, Literal

from models.core.settings import AUTO, POLICY, Choice, Date, Number, Setting, Text, Value
from models.core.units import Duration
from models.outbreak.kinds import UNKNOWN, Counts, Today, UnsureShare
from models.parameters import ParameterError, Parameters
from models.plan.kinds import MeasureSet
from models.plan.measures import LOCKDOWN, MEASURES
from models.plan.parameters import PlanParameters
from models.plan.world import World

MOST_COUNTS = 400
LONGEST_PLACE = 60
SITUATION = "Situation"

_COUNTS, _HOSPITALS, _VIRUS = "Your counts", "The place and its hospitals", "The virus"
_YOURS = "Your own figures"
_FIRST_DAY, _LAST_DAY = date(1900, 1, 1), date(2100, 12, 31)
_LONGEST_SILENCE = 28
"""The most days that today may be after the last count."""
_CALENDAR = ("counts", "first_day", "period")
_VIRUS_FIGURES = (
    *("generation_time", "fatality", "admissions_factor", "days_to_hospital", "hospital_stay"),
    *("days_to_death", "immunity_days"),
)
_FOLLOWING_THE_PLANNER = ("population", "spare_beds", *_VIRUS_FIGURES)


def _as_in_the_planner(name: str, group: str, **changes: Any) -> Setting:
    return replace(PlanParameters.declared()[name], group=group, **changes)


class OutbreakParameters(Parameters):
    # fmt: off
    counts: Annotated[tuple[float | None, ...], Counts(
        label="Counts",
        help="New cases, admissions or deaths, by day or by week, oldest first.",
        group=_COUNTS, source=_YOURS, most=MOST_COUNTS, scope="period",
    )] = ()
    first_day: Annotated[date, Date(
        label="First day counted",
        help="The date of the first count. For weeks, it is the first day of that week.",
        group=_COUNTS, source=_YOURS, minimum=_FIRST_DAY, maximum=_LAST_DAY,
        analysed=False, scope="period",
    )] = date(2027, 3, 1)
    period: Annotated[str, Choice(
        label="Each count is for",
        help="Days are added into weeks, which removes the dip at weekends.",
        group=_COUNTS, source=_YOURS, choices={"day": "A day", "week": "A week"}, scope="period",
    )] = "day"
    counted: Annotated[str, Choice(
        label="What is counted",
        help="Admissions are the best guide. Cases depend on testing, and deaths come late.",
        group=_COUNTS, source=_YOURS,
        choices={"cases": "Cases", "admissions": "Hospital admissions", "deaths": "Deaths"},
    )] = "admissions"
    cases_found: Annotated[float | Literal["unknown"], UnsureShare(
        label="Infections that are found",
        help="The share of infections that become known cases. Without it, cases say how fast "
        "the outbreak is growing, but not how large it is.",
        group=_COUNTS, source=_YOURS, minimum=0.005, step=0.005, analysed=False,
    )] = "unknown"
    today: Annotated[date, Today(
        label="Today",
        help="The last day that may be used. Later counts are drawn hollow and change no figure, "
        "so an earlier day shows what would have been said then.",
        group=_COUNTS, source="The last day that has a count", minimum=_FIRST_DAY,
        maximum=_LAST_DAY, follows="counts", analysed=False,
    )] = AUTO
    incomplete_days: Annotated[int, Number(
        label="Last days still incomplete",
        help="Counts that are still coming in would look like a fall. These days are drawn, but "
        "not used.",
        group=_COUNTS, source=_YOURS, unit=Duration.DAYS,
        minimum=0, maximum=14, step=1, whole=True, analysed=False,
    )] = 0

    response: Annotated[tuple[str, ...], MeasureSet(
        label="Measures",
        help="The measures whose delay is priced. They are counted on top of any already in force.",
        group=POLICY, source="Your choice", names=tuple(MEASURES),
    )] = LOCKDOWN

    country: Annotated[str, _as_in_the_planner(
        "country", SITUATION, help="Sets the people and their ages, contacts and hospital beds."
    )] = "GBR"
    virus: Annotated[str, _as_in_the_planner(
        "virus", SITUATION,
        help="Sets how severe the illness is and how long each stage takes. The pace of spread "
        "comes from the counts.",
    )] = "covid-2020"
    place: Annotated[str, Text(
        label="Place", help="The name of the place that the counts are from.",
        group=_HOSPITALS, source=_YOURS, choices={"": "Not named"}, longest=LONGEST_PLACE,
        analysed=False,
    )] = ""
    population: Annotated[int, _as_in_the_planner(
        "population", _HOSPITALS,
        help="The people whom the counts cover. The spare beds follow it until you set them.",
    )] = AUTO
    spare_beds: Annotated[float, _as_in_the_planner("spare_beds", _HOSPITALS)] = AUTO

    generation_time: Annotated[float, _as_in_the_planner(
        "generation_time", _VIRUS,
        help="The mean time from being infected to infecting another. At a given pace, a longer "
        "time means that each case infects more people, so the outbreak is harder to stop.",
    )] = AUTO
    fatality: Annotated[float, _as_in_the_planner("fatality", _VIRUS)] = AUTO
    admissions_factor: Annotated[float, _as_in_the_planner("admissions_factor", _VIRUS)] = AUTO
    days_to_hospital: Annotated[float, _as_in_the_planner("days_to_hospital", _VIRUS)] = AUTO
    hospital_stay: Annotated[float, _as_in_the_planner("hospital_stay", _VIRUS)] = AUTO
    days_to_death: Annotated[float, _as_in_the_planner("days_to_death", _VIRUS)] = AUTO
    immunity_days: Annotated[float | None, _as_in_the_planner("immunity_days", _VIRUS)] = AUTO
    # fmt: on

    def setting(self, name: str) -> Setting:
        if name == "today":
            return _today_between(self.first_day, max(self.last_day, self.first_day + timedelta(1)))
        return super().setting(name)

    def followed(self) -> dict[str, Any]:
        known = [place for place, count in enumerate(self.counts, 1) if count is not None]
        latest = self._end_of(known[-1] if known else len(self.counts))
        today = latest if "today" in self.following else self.today
        population = AUTO if "population" in self.following else self.population
        return {"today": latest, **_usual(self.country, self.virus, self._year(today), population)}

    def resetting(self, choice: str) -> dict[str, Value]:
        return {"today": AUTO} if choice in _CALENDAR else super().resetting(choice)

    def dropped_by(self, stated: Collection[str]) -> dict[str, Value]:
        """A day that was chosen among one series of counts means nothing among another."""
        is_moved = "today" not in self.following and any(name in stated for name in _CALENDAR)
        return {"today": AUTO} if is_moved else {}

    def check_together(self) -> None:
        latest = self.last_day + timedelta(_LONGEST_SILENCE)
        if not self.first_day <= self.today <= latest:
            raise ParameterError(
                "today",
                f"Today must be from the first day counted to {_LONGEST_SILENCE} days after the "
                f"last: {self.first_day} to {latest}.",
                _CALENDAR,
            )

    def inactive(self) -> dict[str, str]:
        return {} if self.counted == "cases" else {"cases_found": "The counts are not of cases."}

    @property
    def step(self) -> int:
        """The days that each count covers."""
        return 7 if self.period == "week" else 1

    @property
    def last_day(self) -> date:
        """The last that the counts cover, whether or not it has been reached."""
        return self._end_of(len(self.counts))

    @property
    def entries_used(self) -> int:
        return self._entries_by(self.today)

    @property
    def day_zero(self) -> date:
        """The day after the last day used."""
        return self.first_day + timedelta(self.step * self.entries_used)

    @property
    def days_to_act(self) -> int:
        """From day 0 to the day after today, which is the soonest that measures can start."""
        return (self.today - self.day_zero).days + 1

    @property
    def planner_settings(self) -> dict[str, Value]:
        """Its place, virus and day 0, in the planner's terms."""
        stated = self.stated()
        names = ("country", "virus", *_FOLLOWING_THE_PLANNER)
        settings = {name: stated[name] for name in names if stated[name] != AUTO}
        if self.counted == "cases" and self.cases_found != UNKNOWN:
            settings["cases_found"] = self.cases_found
        return settings | {"start_date": self.day_zero, "last_week_of": self.counted}

    @property
    def world(self) -> World:
        """Before the counts have set its pace and size."""
        return _world(tuple(self.planner_settings.items()))

    def _end_of(self, entries: int) -> date:
        return self.first_day + timedelta(max(0, self.step * entries - 1))

    def _entries_by(self, today: date) -> int:
        days = (today - self.first_day).days + 1 - self.incomplete_days
        return min(max(0, days // self.step), len(self.counts))

    def _year(self, today: date) -> int:
        """The year of day 0, held to those in which a country's people change."""
        day_zero = self.first_day + timedelta(self.step * self._entries_by(today))
        return min(max(day_zero.year, 2020), 2030)


@lru_cache(maxsize=64)
def _today_between(first: date, last: date) -> Setting:
    today = OutbreakParameters.declared_as(Today)["today"]
    return replace(today, minimum=first, maximum=last)


@lru_cache(maxsize=64)
def _usual(country: str, virus: str, year: int, population: int) -> dict[str, Any]:
    planner = PlanParameters(
        country=country, virus=virus, start_date=date(year, 1, 1), population=population
    )
    return {
        name: each for name, each in planner.followed().items() if name in _FOLLOWING_THE_PLANNER
    }


@lru_cache(maxsize=32)
def _world(settings: tuple[tuple[str, Any], ...]) -> World:
    return PlanParameters(**dict(settings)).world
