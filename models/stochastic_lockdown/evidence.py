"""What stays the same whatever the sliders say: recorded deaths, and the paper's own scenarios."""

from collections.abc import Mapping
from datetime import date
from functools import cache

import numpy as np

from models.core.arrays import Days, Floats
from models.core.model import Summary
from models.data import dataset
from models.stochastic_lockdown.presets import PRESETS
from models.stochastic_lockdown.simulation import Curves, simulate

INFECTION_TO_DEATH = np.timedelta64(20, "D")
"""How far the paper's Figure 2 moves recorded deaths back, to stand in for infections."""


@cache
def reported_deaths() -> tuple[Days, Floats]:
    """UK hospital deaths by the day of their announcement, to 28 April 2020."""
    table = dataset("uk_deaths")
    return np.array(list(table["date"]), "datetime64[D]"), table["new_deaths"].to_numpy(np.float64)


def reported_doubling_days(start: date, end: date) -> float:
    """The doubling time of the running total, between two dates on the moved curve."""
    dates, deaths = reported_deaths()
    ends = np.searchsorted(dates - INFECTION_TO_DEATH, np.array([start, end], "datetime64[D]"))
    first, last = deaths.cumsum()[ends]
    return (end - start).days / float(np.log2(last / first))


@cache
def paper_releases() -> Mapping[str, Summary]:
    """The summary of each preset that lifts lockdown."""
    return {
        name: simulate(preset.parameters).summary
        for name, preset in PRESETS.items()
        if preset.parameters.release_date
    }


@cache
def curves_by_illness_length() -> Mapping[str, Curves]:
    """The paper's Figure 7: lockdown kept, under each choice of `illness_lengths`."""
    kept = PRESETS["lockdown-kept"].parameters
    return {
        lengths: simulate(kept.with_changes(illness_lengths=lengths)).curves
        for lengths in ("mixed", "all-mild", "all-severe")
    }
