"""What the reader asks of the search."""

import math
from typing import Annotated

from models.core.settings import Number, Switch
from models.core.units import Duration
from models.parameters import Parameters
from models.plan.search.goal import Goal

_GROUP, _SOURCE = "The search", "Your choice"


class SearchOptions(Parameters):
    # fmt: off
    within_beds: Annotated[bool, Switch(
        label="Stay within the beds",
        help="Demand must not pass the spare beds in any model or, across futures, in more than "
        "one case in ten. Cheaper plans than this allows usually cost more lives.",
        group=_GROUP, source=_SOURCE,
    )] = True
    max_deaths: Annotated[int, Number(
        label="At most this many deaths",
        help="Over three years, in every model or, across futures, in nine cases of ten. Type 0 "
        "for no limit. If no plan is found that meets it, the search says so.",
        group=_GROUP, source=_SOURCE, zero_means="no limit",
        minimum=0, maximum=1_000_000_000, step=1, whole=True, log=True,
    )] = 0
    across_futures: Annotated[bool, Switch(
        label="Search across futures",
        help="Seek the lowest mean cost over many futures, and not for the virus as you have set "
        "it. It takes longer, and the plan is less likely to fail if you are wrong.",
        group=_GROUP, source=_SOURCE,
    )] = False
    earliest_day: Annotated[int, Number(
        label="Days before you can act",
        help="No phase, trigger or shielding may start sooner after the outbreak does.",
        group=_GROUP, source="Our assumption", unit=Duration.DAYS,
        minimum=0, maximum=729, step=1, whole=True,
    )] = 21
    # fmt: on

    @property
    def goal(self) -> Goal:
        return Goal(
            across_futures=self.across_futures,
            within_beds=self.within_beds,
            max_deaths=self.max_deaths or math.inf,
            earliest_day=self.earliest_day,
        )
