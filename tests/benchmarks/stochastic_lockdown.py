"""The agent model against a vectorised first attempt, and the cost of a slider move."""

import time
from datetime import date, timedelta
from statistics import mean, median

import numpy as np
from scipy.spatial import KDTree

from layouts.content.comparison import Comparison, Named
from layouts.stochastic_lockdown import PAGE
from models.stochastic_lockdown import MODEL
from models.stochastic_lockdown.people import draw_people, first_cases, side_of_square
from models.stochastic_lockdown.runs import LAST_DAY, play

KEPT = MODEL.presets["lockdown-kept"].parameters
ROUNDS = 8


def numpy_run(p, run):
    """Lockdown kept, with everyone moved at once and k-d trees rebuilt after each move."""
    people, random = draw_people(p, run), np.random.default_rng(run)
    homes, side = np.column_stack([people.x, people.y]).astype(float), side_of_square(p)
    infected_on = np.full(p.agents, np.inf)
    infected_on[: first_cases(p)] = 0
    for day in range(1, LAST_DAY + 1):
        since = day - infected_on
        if not ((since > 0) & (since <= people.ill_until)).any():
            break
        susceptible = np.flatnonzero(np.isinf(infected_on))
        contagious = (since >= people.contagious_from) & (since <= people.ill_until)
        left = len(susceptible) / p.agents
        phase = "advice" if left <= p.advice_trigger else "before"
        moves, distancing, confined = p.phase("lockdown" if left < p.lockdown_trigger else phase)
        moving = ~(contagious & (people.compliance < confined))
        places, exposure = homes.copy(), np.zeros(len(susceptible))
        for _ in range(moves if contagious.any() else 0):
            places += moving[:, None] * random.normal(0, p.step_sd, places.shape)
            places = side - np.abs(places % (2 * side) - side)
            pairs = KDTree(places[susceptible]).sparse_distance_matrix(
                KDTree(places[contagious]), p.contact_radius, output_type="ndarray"
            )
            apart = (pairs["v"] < p.safe_distance) & (random.random(len(pairs)) < distancing)
            distance = np.where(apart, p.safe_distance, np.maximum(pairs["v"], p.min_distance))
            exposure += np.bincount(pairs["i"], distance**-2, len(susceptible))
        infected_on[susceptible[people.susceptibility[susceptible] * exposure > p.threshold]] = day
    return int(np.isfinite(infected_on).sum())


def compiled_run(p, run):
    return play(p, draw_people(p, run)).infections


def slider_move(parameters):
    baseline = Named("Preset", MODEL.run(MODEL.defaults))
    comparison = Comparison(
        result=MODEL.simulate(parameters),
        name="Edited",
        baseline=baseline,
        unchanged=False,
        pins=(),
        metrics=PAGE.metrics,
    )
    return PAGE.report(comparison)


def timed(work, *arguments):
    """CPU seconds, elapsed seconds and the outcome."""
    cpu, elapsed = time.process_time(), time.perf_counter()
    outcome = work(*arguments)
    return time.process_time() - cpu, time.perf_counter() - elapsed, outcome


def measure():
    slider_move(MODEL.defaults)
    large = KEPT.with_changes(agents=10 * KEPT.agents)
    plain, tuned, tenfold, whole, release_only = [], [], [], [], []
    for turn in range(ROUNDS):
        plain.append(timed(numpy_run, KEPT, turn))
        tuned += [timed(compiled_run, KEPT, run) for run in range(turn, 10 * ROUNDS, ROUNDS)]
        tenfold.append(timed(compiled_run, large, turn))
        # A new seed defeats every cache; a new date then reuses the runs kept in lockdown.
        fresh = MODEL.defaults.with_changes(random_seed=100 + turn)
        whole.append(timed(slider_move, fresh))
        later = fresh.with_changes(release_date=date(2020, 5, 22) + timedelta(turn % 2))
        release_only.append(timed(slider_move, later))

    def cpu(timings):
        return mean(timing[0] for timing in timings)

    def infected(timings):
        return f"{mean(timing[2] for timing in timings):,.0f}"

    def milliseconds(timings):
        elapsed = median(timing[1] for timing in timings)
        return f"{elapsed * 1000:.0f} ms ({cpu(timings) * 1000:.0f} ms of CPU)"

    return [
        (
            "One 2,000-agent run against NumPy with a k-d tree",
            f"{cpu(plain) / cpu(tuned):.0f} times faster "
            f"({infected(tuned)} infected against {infected(plain)})",
            "at least 60 times",
        ),
        (
            "Ten times the agents",
            f"{cpu(tenfold) / cpu(tuned):.1f} times the time",
            "at most 20 times",
        ),
        ("30 random runs with their comparator, two threads", milliseconds(whole), "about 200 ms"),
        ("The same when only the release changes", milliseconds(release_only), "about 100 ms"),
    ]
