"""The UK of 2020 in the planner's terms, with everything that the replay holds fixed."""

from functools import cache

from models.plan import PlanParameters
from models.what_happened.record import DAYS, START


@cache
def uk_of_2020() -> PlanParameters:
    """The recorded levels stand for all the fall in contacts, so nothing else may add to it."""
    return PlanParameters(
        country="GBR",
        virus="covid-2020",
        start_date=START,
        count_days=DAYS,
        vaccine_day=None,
        imported_infections=0,
        immunity_days=None,
        fatigue=0,
        caution=0,
        overwhelmed_factor=1,
    )
