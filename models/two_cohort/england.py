"""England's recorded cases, and the fit to them."""

from functools import cache, lru_cache

import numpy as np

from models.core.arrays import Floats
from models.data import dataset
from models.two_cohort.fitting import Fit, Problem, solve
from models.two_cohort.parameters import FIRST_CASE, TwoCohortParameters
from models.two_cohort.presets import EXTENDED

_STILL_A_FIT = 1.15
"""How much worse than the best a scenario may fit and still count as a fit. The paper's own
scenarios need this much room, because their printed parameters are rounded."""


@cache
def england_cases() -> Floats:
    """Daily cases by specimen date, from 30 January to 10 April 2020."""
    return dataset("england_cases")["new_cases"].to_numpy(dtype=np.float64)


def fit_england(parameters: TwoCohortParameters) -> Fit:
    """The paper's six-parameter fit, under this scenario's policy.

    A scenario about another place or time has no policy for England, so the paper's stands in.
    """
    scenario = parameters if _is_papers_setting(parameters) else EXTENDED
    scenario = scenario.with_changes(fit="", initial_cohort1=EXTENDED.initial_cohort1)
    return solve(Problem(scenario, england_cases(), spread_seed=False))


def fit_behind(parameters: TwoCohortParameters) -> Fit | None:
    """The fit to England's cases, if this scenario's own virus matches them nearly as well."""
    p = parameters
    if not _is_papers_setting(p):
        return None
    error = _history(p.cohort1_share, p.ramp_days).rmse_of(p)
    # The first test spares a slider that has left the data behind the cost of a new fit.
    if error > _STILL_A_FIT * _fit_history(EXTENDED.cohort1_share, EXTENDED.ramp_days).rmse:
        return None
    return _fit_history(p.cohort1_share, p.ramp_days)


def _is_papers_setting(parameters: TwoCohortParameters) -> bool:
    return parameters.is_england and parameters.start_date == FIRST_CASE


@lru_cache(maxsize=64)
def _history(cohort1_share: float, ramp_days: int) -> Problem:
    """England's cases under the lockdown that really happened, whatever the reader's policy."""
    scenario = EXTENDED.with_changes(cohort1_share=cohort1_share, ramp_days=ramp_days)
    return Problem(scenario, england_cases(), spread_seed=False)


@lru_cache(maxsize=64)
def _fit_history(cohort1_share: float, ramp_days: int) -> Fit:
    return solve(_history(cohort1_share, ramp_days))
