"""What the reader asks of the search."""

import math
from typing import Annotated

from layouts.frame.page import Question
from models.core.settings import AUTO, Number, Switch
from models.core.units import Duration
from models.parameters import Parameters
from models.plan import PlanParameters
from models.plan.presets import USUAL_START
from models.plan.search.goal import Goal

_GROUP, _SOURCE = "The search", "Your choice"


class SearchOptions(Parameters):
    # fmt: off
    within_beds: Annotated[bool, Switch(
        label="Stay within the beds",
        help="Hospitals must not overflow in any model. Across futures, they must cope in nine "
        "of every ten.",
        group=_GROUP, source=_SOURCE,
    )] = True
    max_deaths: Annotated[int, Number(
        label="At most this many deaths",
        help="This counts deaths that are only put off. It must hold in every model, or in nine "
        "futures of every ten. Type 0 for no limit.",
        group=_GROUP, source=_SOURCE, zero_means="no limit",
        minimum=0, maximum=1_000_000_000, step=1, whole=True, log=True,
    )] = 0
    across_futures: Annotated[bool, Switch(
        label="Search across futures",
        help="Look for the plan that is cheapest on average over many futures. It takes longer, "
        "but the plan is less likely to fail if your assumptions are wrong.",
        group=_GROUP, source=_SOURCE,
    )] = False
    earliest_day: Annotated[int, Number(
        label="Days before you can act",
        help="No measure may start sooner. We allow three weeks for a new outbreak, and none for "
        "one that is already being counted.",
        group=_GROUP, source="Our assumption", unit=Duration.DAYS,
        minimum=0, maximum=729, step=1, whole=True, follows="outbreak",
    )] = AUTO
    # fmt: on

    def followed(self) -> dict[str, float]:
        return {"earliest_day": USUAL_START}

    @property
    def goal(self) -> Goal:
        return Goal(
            across_futures=self.across_futures,
            within_beds=self.within_beds,
            max_deaths=self.max_deaths or math.inf,
            earliest_day=self.earliest_day,
        )


class _UnderWay(SearchOptions):
    def followed(self) -> dict[str, float]:
        return {"earliest_day": 0}


def options_in_use(question: Question[PlanParameters]) -> SearchOptions:
    """An outbreak that is being counted has been noticed already, so action need not wait."""
    kind = _UnderWay if question.parameters.is_under_way else SearchOptions
    stated = question.options.stated()
    return kind(**{name: stated[name] for name in kind.declared()})
