"""The pages, in menu order. A new paper adds one line here."""

from layouts import (
    age_group_exit,
    controlled_infection,
    exercise,
    j_value,
    outbreak,
    plan,
    side_by_side,
    stochastic_lockdown,
    two_cohort,
    what_happened,
)
from layouts.frame.scenario import AnyPage, Pages

_LISTED: list[AnyPage] = [
    plan.PAGE,
    outbreak.PAGE,
    exercise.PAGE,
    what_happened.PAGE,
    j_value.PAGE,
    two_cohort.PAGE,
    stochastic_lockdown.PAGE,
    age_group_exit.PAGE,
    controlled_infection.PAGE,
    side_by_side.PAGE,
]

PAGES: Pages = {page.path: page for page in _LISTED}
