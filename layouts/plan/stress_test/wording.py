"""Words for shares of futures, which are counts of what was tried and never chances."""

from dataclasses import replace

from layouts.plan.wording import life_year_price
from layouts.words import formats
from models.plan import MODELS, PlanParameters
from models.plan.stress.futures import Ranges

OF_100 = formats.Format("tally", 0, "0%", phrase="{} of 100")
_IN_100 = replace(OF_100, phrase="{}")

PUT_OFF = "Deaths include those only put off beyond the third year."


def in_100(share: float) -> str:
    """Goes before "of 100 futures"."""
    return "none" if share == 0 else _IN_100.write(share)


def how_often(share: float) -> str:
    """Ends a clause: "in 95 of 100 futures"."""
    if share in (0, 1):
        return "in every future" if share else "in no future"
    return f"in {in_100(share)} of 100 futures"


def hospitals_in(share_over: float) -> str:
    if share_over == 0:
        return "Hospitals coped in every future"
    return f"Hospitals overflowed {how_often(share_over)}"


def opening(name: str) -> str:
    """A plan's name at the start of a sentence."""
    return name[0].upper() + name[1:]


def vaccine_assumed(parameters: PlanParameters, ranges: Ranges) -> str:
    if "vaccine_day" not in ranges:
        return "We assume that no vaccine comes"
    first, last = (formats.month(parameters.date_of(int(day))) for day in ranges["vaccine_day"])
    when = f"in {first}" if first == last else f"between {first} and {last}"
    return f"We assume that a vaccine arrives {when}"


def futures_basis(cases: int) -> str:
    return (
        f"We tried {cases // len(MODELS)} futures, each in three models. A count out of 100 is a "
        "share of those, and is not a chance."
    )


def cost_basis(parameters: PlanParameters) -> str:
    return (
        "Total cost is lost output and schooling, plus life, illness and wellbeing at "
        f"{life_year_price(parameters)} a healthy year. That price is a judgement of value."
    )
