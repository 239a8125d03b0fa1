"""The age-group model written plainly from its equations, for SciPy's solve_ivp.

It shares only the data tables with the product.
"""

from functools import cache

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from models.age_group_exit import population
from models.age_group_exit.parameters import KNOTS, RELEASES
from models.places.contacts import housemate_chances

NORMAL = 60 / 112
FACTORIALS = np.array([1, 1, 2, 6, 24])


def transmission(beta, tau, banding, phi):
    outside = beta * np.outer(phi, phi) * population.contacts("outside", banding) / NORMAL**2
    towards = population.contacts("home", banding) / (1 - NORMAL) ** 2 * (1 - phi)
    total = towards.sum(axis=1)
    mean = (beta * tau * (1 - phi) * total)[:, None]
    at_least = 1 - np.cumsum(np.exp(-mean) * mean ** np.arange(5) / FACTORIALS, axis=1)
    reached = at_least @ housemate_chances()
    return outside, (reached / tau / total)[:, None] * towards


@cache
def infection_chance(infectivity, tau, banding):
    def excess(beta):
        matrix = sum(transmission(beta, tau, banding, np.full(9, NORMAL)))
        return tau * max(abs(np.linalg.eigvals(matrix))) - infectivity

    return brentq(excess, 1e-4, 1)


def controls(p):
    """A function from time to each group's time outside, relative to normal, and contacts kept."""
    releases = np.array([getattr(p, name) for name in RELEASES])
    knots = sorted(getattr(p, name) for name in KNOTS[: 2 * p.distancing_stages])
    levels = np.repeat(np.linspace(p.contacts_at_start, p.contacts_at_end, len(knots) // 2 + 1), 2)
    lock = np.full(9, p.lockdown_outside_other)
    lock[2:6] = p.lockdown_outside_working

    def at(t):
        if t > p.horizon_days:
            return np.ones(9), 1.0
        going_out = lock + (1 - lock) * np.clip((t - releases) / 5, 0, 1)
        return going_out, np.interp(t, knots, levels[1:-1])

    return at


def solve(p, **tolerances):
    """Daily symptomatic, asymptomatic, susceptible, people and symptomatic endings, by group."""
    beta, r = infection_chance(p.infectivity, p.infectious_days, p.banding), 9 / p.infectious_days
    restrictions = controls(p)

    def rates(t, flat):
        state = flat.reshape(21, 9)
        ill, silent, susceptible, people = state[:9], state[9:18], state[18], state[19]
        going_out, kept = restrictions(t)
        outside, home = transmission(beta, p.infectious_days, p.banding, NORMAL * going_out)
        sources = silent.sum(axis=0) + p.symptomatic_mixing * ill.sum(axis=0)
        new = susceptible / people * (sources @ (kept * outside + home))
        change = np.empty((21, 9))
        change[:18] = -r * state[:18]
        change[1:9] += r * ill[:-1]
        change[10:18] += r * silent[:-1]
        change[0] += p.symptomatic_share * new
        change[9] += (1 - p.symptomatic_share) * new + p.imported_cases / 9
        returning = p.not_immune_share * r * (ill[-1] + silent[-1])
        change[18] = returning - new + p.susceptible_arrivals / 9
        change[19] = (p.imported_cases + p.susceptible_arrivals) / 9
        change[20] = r * ill[-1]
        return change.ravel()

    start = np.zeros((21, 9))
    start[9], start[18] = p.seed_cases, population.people() - p.seed_cases
    start[19] = population.people()
    days = np.arange(p.counted_days + 1)
    solution = solve_ivp(rates, (0, days[-1]), start.ravel(), t_eval=days, **tolerances)
    state = solution.y.T.reshape(-1, 21, 9)
    ended = np.diff(state[:, 20], axis=0)
    return state[:, :9].sum(axis=1), state[:, 9:18].sum(axis=1), state[:, 18], state[:, 19], ended


def care(p, ended):
    """Deaths by group, and patients turned away."""
    admitted, deaths, turned_away = [], np.zeros(9), 0.0
    for need in ended * population.critical_share():
        free = p.critical_beds - sum(admitted[-(p.critical_stay_days - 1) :])
        given = np.clip(free - (np.cumsum(need) - need), 0, np.maximum(need, 0))
        admitted.append(given.sum())
        deaths += need - p.critical_survival * given
        turned_away += (need - given).sum()
    return deaths, turned_away
