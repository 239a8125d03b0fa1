"""Deaths at every date of lockdown or of easing, and at every voluntary share."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

from models.core.arrays import Floats
from models.plan import run_plans
from models.what_happened.fitting import fits
from models.what_happened.levels import as_plan, levels_of
from models.what_happened.parameters import (
    MOST_EASING_DAYS,
    MOST_SHIFT_DAYS,
    WhatHappenedParameters,
)
from models.what_happened.record import DAYS_TO_AUTUMN, FIRST_WAVE_DAYS

SHIFTS = range(-MOST_SHIFT_DAYS, MOST_SHIFT_DAYS + 1)
EASING_SHIFTS = range(-MOST_EASING_DAYS, MOST_EASING_DAYS + 1, 3)
SHARES = tuple(tenths / 10 for tenths in range(11))

Curves = Mapping[str, Floats]
"""By model. The arrays are shared, so never change one."""


@lru_cache(maxsize=128)
def _sweep(
    parameters: WhatHappenedParameters,
    name: str,
    values: Sequence[float],
    days: int = FIRST_WAVE_DAYS,
) -> Curves:
    trials = (parameters.model_copy(update={name: value}) for value in values)
    plans = [as_plan(levels_of(trial)[:days]) for trial in trials]
    return {
        model: np.array([run.deaths for run in run_plans(fit.world, plans, model, days)])
        for model, fit in fits(parameters.fatality, parameters.generation_time).items()
    }


def by_date(parameters: WhatHappenedParameters) -> Curves:
    """In the first wave, at each of `SHIFTS`."""
    return _sweep(parameters.with_changes(lockdown_shift_days=0), "lockdown_shift_days", SHIFTS)


def by_voluntary_share(parameters: WhatHappenedParameters) -> Curves:
    """At each of `SHARES`: by the autumn if the easing is moved, or else in the first wave."""
    days = DAYS_TO_AUTUMN if parameters.easing_shift_days else FIRST_WAVE_DAYS
    return _sweep(parameters.with_changes(voluntary_share=0), "voluntary_share", SHARES, days)


def by_easing_date(parameters: WhatHappenedParameters) -> Curves:
    """By the autumn, at each of `EASING_SHIFTS`."""
    held = parameters.with_changes(easing_shift_days=0)
    return _sweep(held, "easing_shift_days", EASING_SHIFTS, DAYS_TO_AUTUMN)
