"""Lander's own scenarios in the large-population form, which ties `doses` to his agents."""

import math

import numpy as np

from models.plan.engine import doses
from models.plan.engine.doses import CLASSES
from models.stochastic_lockdown.parameters import PAPER_AGENTS, PHASES, StochasticParameters
from models.stochastic_lockdown.runs import ADVICE_DATE, LAST_DAY

# His phases start on whole days, so one starting size would be lucky or unlucky by up to a day.
_STARTING_SIZES = np.linspace(0.87, 1.13, 5)


def infected_share(parameters: StochasticParameters) -> float:
    """With no stretching of time and no fitted constant. Only his phases and density are read."""
    p, contagious = parameters, doses.still_contagious()
    meetings_a_move = p.density / 1e6 * math.pi * doses.CONTACT_RADIUS**2
    release_after = math.inf if p.release_date is None else (p.release_date - ADVICE_DATE).days

    def from_seeds(seeds: float) -> float:
        susceptible = np.full(CLASSES, (1 - seeds) / CLASSES)
        # The share contagious on each day, filled in ahead as people are infected.
        spreading = np.zeros(LAST_DAY + len(contagious))
        spreading[: len(contagious)] = seeds * contagious
        spreading[1 : contagious.argmax()] = seeds
        phase = advice_day = 0
        for day in range(1, LAST_DAY):
            moves, distancing, _ = p.phase(PHASES[phase])
            new = susceptible * doses.chances(moves * meetings_a_move * spreading[day], distancing)
            susceptible -= new
            spreading[day : day + len(contagious)] += new.sum() * contagious
            if phase == 0 and susceptible.sum() <= p.advice_trigger:
                phase, advice_day = 1, day
            if phase == 1 and susceptible.sum() < p.lockdown_trigger:
                phase = 2
            if phase and day - advice_day >= release_after:
                phase = 3
        return float(1 - susceptible.sum())

    return float(
        np.mean([from_seeds(size * p.seed_cases / PAPER_AGENTS) for size in _STARTING_SIZES])
    )
