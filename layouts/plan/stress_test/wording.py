"""Words for shares of cases, which are counts of what was tried and never chances."""

from dataclasses import replace

from layouts.plan.wording import life_year_price
from layouts.words import formats
from models.plan import PlanParameters
from models.plan.stress.futures import Ranges

OF_100 = formats.Format("tally", 0, "0%", phrase="{} of 100")
_IN_100 = replace(OF_100, phrase="{}")


def in_100(share: float) -> str:
    """Goes before "of 100 cases"."""
    return "none" if share == 0 else _IN_100.write(share)


def opening(name: str) -> str:
    """A plan's name at the start of a sentence."""
    return name[0].upper() + name[1:]


def vaccine_proviso(parameters: PlanParameters, ranges: Ranges) -> str:
    if "vaccine_day" not in ranges:
        return "if no vaccine comes"
    first, last = (parameters.date_of(int(day)) for day in ranges["vaccine_day"])
    if first == last:
        return f"if a vaccine arrives on {formats.day(first)}"
    if formats.month(first) == formats.month(last):
        return f"if a vaccine arrives in {formats.month(first)}"
    return f"if a vaccine arrives between {formats.month(first)} and {formats.month(last)}"


def cost_basis(parameters: PlanParameters) -> str:
    return (
        f"Cost is output lost plus {life_year_price(parameters)} for each life year lost: a "
        "judgement of value, which ties the worth of a life to a country’s income."
    )
