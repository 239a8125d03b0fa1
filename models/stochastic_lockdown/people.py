"""Draws one run's people: where each lives, and the course that an infection would take."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.core.arrays import Floats
from models.data import dataset
from models.stochastic_lockdown.parameters import PAPER_AGENTS, StochasticParameters

Singles = NDArray[np.float32]
Shorts = NDArray[np.int16]

# The paper's Table 1, which starts at age 10: men, then women.
FATALITY = np.array(
    [
        *(0, 0.0033, 0.0033, 0.0033, 0.0066, 0.02145, 0.0594, 0.132, 0.2442),
        *(0, 0.001212, 0.001212, 0.001212, 0.002424, 0.007879, 0.021818, 0.048485, 0.089697),
    ]
)
_INCUBATION_MEANLOG, _INCUBATION_SDLOG = 1.621, 0.418
_LEAST_SUSCEPTIBILITY = 0.01


class People(NamedTuple):
    """One entry a person, with the first cases first. Days count from that person's infection."""

    x: Singles
    y: Singles
    susceptibility: Singles
    compliance: Singles
    contagious_from: Shorts
    ill_until: Shorts
    twin_dies: Shorts
    fatal_group: Shorts
    """An index into FATALITY for those who would die if infected, and its length for the rest."""
    luck: NDArray[np.uint32]
    """The key from which each person's moves and encounters are hashed."""


def side_of_square(parameters: StochasticParameters) -> float:
    return 1000 * math.sqrt(parameters.agents / parameters.density)


def first_cases(parameters: StochasticParameters) -> int:
    return max(1, round(parameters.seed_cases * parameters.agents / PAPER_AGENTS))


@cache
def _fatal_group_limits() -> Floats:
    """Cumulative chances of being in each age and sex group and also drawing a fatal outcome."""
    table = dataset("population_10y_2010")
    population = np.concatenate([table["male"], table["female"]])
    return np.cumsum(population / population.sum() * FATALITY, dtype=np.float64)


def _days(meanlog: float, sdlog: float, normal: Singles) -> Shorts:
    return np.rint(np.exp(meanlog + sdlog * normal)).astype(np.int16)


def draw_people(parameters: StochasticParameters, run: int) -> People:
    """Every draw is made whatever the settings, so a slider changes nobody's luck."""
    p = parameters
    random = np.random.default_rng([p.random_seed, run])
    x, y, compliance, critical, fate = random.random((5, p.agents), np.float32)
    frailty, illness, twin, incubation = random.standard_normal((4, p.agents), np.float32)
    luck = random.integers(2**32, size=p.agents, dtype=np.uint32)

    # Age and sex matter only for those who would die, so one draw settles all three.
    fatal_group = np.searchsorted(_fatal_group_limits(), fate, side="right").astype(np.int16)
    severe = (critical < p.critical_share) | (fatal_group < len(FATALITY))
    short, long = (p.mild_meanlog, p.mild_sdlog), (p.severe_meanlog, p.severe_sdlog)
    if p.illness_lengths == "all-mild":
        long = short
    elif p.illness_lengths == "all-severe":
        short = long

    if p.incubation == "lognormal":
        onset, latent = _days(_INCUBATION_MEANLOG, _INCUBATION_SDLOG, incubation), 0
    else:
        onset, latent = np.full(p.agents, p.onset_lag_days, np.int16), p.latent_days
    contagious_from = onset + np.int16(latent + 1)
    contagious_from[: first_cases(p)] = 1

    side = np.float32(side_of_square(p))
    susceptibility = np.maximum(1 + p.susceptibility_sd * frailty, _LEAST_SUSCEPTIBILITY)
    return People(
        x=x * side,
        y=y * side,
        susceptibility=susceptibility.astype(np.float32),
        compliance=compliance,
        contagious_from=contagious_from,
        ill_until=onset + np.where(severe, _days(*long, illness), _days(*short, illness)),
        twin_dies=np.int16(p.onset_lag_days) + _days(*long, twin),
        fatal_group=fatal_group,
        luck=luck,
    )
