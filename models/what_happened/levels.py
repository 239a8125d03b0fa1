"""The recorded restrictions with the lockdown or its easing moved, or another added, as a plan."""

import numpy as np

from models.core.arrays import Floats
from models.plan import Plan
from models.what_happened.parameters import WhatHappenedParameters
from models.what_happened.record import DAYS, EASING_END, day_of, recorded_levels

_PLACES = 6
"""Levels are rounded, so that a link to the planner is short and still exact."""


def moved_levels(shift_days: int, voluntary_share: float, easing_days: int = 0) -> Floats:
    """The climb to the first peak and the easing move, but only the part that followed rules."""
    recorded, days = recorded_levels(), np.arange(DAYS)
    peak = int(recorded.argmax())
    moved = recorded[np.clip(days - shift_days, 0, peak)]
    eased, caps = day_of(EASING_END), recorded.copy()
    caps[peak : eased + 1] = recorded[np.clip(days[peak : eased + 1] - easing_days, peak, eased)]
    moved[peak:] = np.minimum(moved[peak:], caps[peak:])
    return np.round(recorded + (1 - voluntary_share) * (moved - recorded), _PLACES)


def levels_of(parameters: WhatHappenedParameters) -> Floats:
    levels = moved_levels(
        parameters.lockdown_shift_days, parameters.voluntary_share, parameters.easing_shift_days
    )
    start = day_of(parameters.extra_lockdown_start)
    levels[start : start + parameters.extra_lockdown_days] = 1.0
    return levels


def as_plan(levels: Floats) -> Plan:
    """A phase for each change of level, and normal life once the levels run out."""
    padded = np.append(levels, 0.0)
    days = np.flatnonzero(np.diff(padded, prepend=0.0))
    return Plan(phases=tuple(zip(days.tolist(), padded[days].tolist(), strict=True)))
