"""First-wave deaths at every date of lockdown, and at every voluntary share."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

from models.core.arrays import Floats
from models.plan import run_plans
from models.what_happened.fitting import fits
from models.what_happened.levels import as_plan, levels_of
from models.what_happened.parameters import MOST_SHIFT_DAYS, WhatHappenedParameters
from models.what_happened.record import FIRST_WAVE_DAYS

SHIFTS = range(-MOST_SHIFT_DAYS, MOST_SHIFT_DAYS + 1)
SHARES = tuple(tenths / 10 for tenths in range(11))

Curves = Mapping[str, Floats]
"""By model. The arrays are shared, so never change one."""


@lru_cache(maxsize=128)
def _sweep(parameters: WhatHappenedParameters, name: str, values: Sequence[float]) -> Curves:
    trials = (parameters.model_copy(update={name: value}) for value in values)
    plans = [as_plan(levels_of(trial)[:FIRST_WAVE_DAYS]) for trial in trials]
    return {
        model: np.array([run.deaths for run in run_plans(fit.world, plans, model, FIRST_WAVE_DAYS)])
        for model, fit in fits(parameters.fatality, parameters.generation_time).items()
    }


def by_date(parameters: WhatHappenedParameters) -> Curves:
    """At each of `SHIFTS`."""
    return _sweep(parameters.with_changes(lockdown_shift_days=0), "lockdown_shift_days", SHIFTS)


def by_voluntary_share(parameters: WhatHappenedParameters) -> Curves:
    """At each of `SHARES`."""
    return _sweep(parameters.with_changes(voluntary_share=0), "voluntary_share", SHARES)
