"""The part of the world that no code changes."""

from functools import lru_cache

from models.plan import PlanParameters


@lru_cache(maxsize=32)
def known_world(country: str) -> PlanParameters:
    """What every team may know: the people, the beds, the calendar and the usual prices."""
    return PlanParameters(country=country, vaccine_rate=0.005, vaccine_uptake=0.8)
