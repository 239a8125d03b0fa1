"""The compiled loop: people walk, pass close to one another, and catch the virus.

Each random choice is a hash of who, which day and which move. So nothing depends on the order
of a loop, neighbouring settings share their luck, and infection days are a run's whole state.

The inner loops use unsigned indices, which spare numba its test for negative ones, and they keep
list entries by arithmetic and not by `if`, because the processor cannot predict random branches.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from models.core.arrays import Floats
from models.runtime.compiling import kernel
from models.stochastic_lockdown.people import People, Shorts, Singles

Indices = NDArray[np.uint32]

NEVER = 30_000
"""Stands for the day of something that does not happen."""

BEFORE, ADVICE, LOCKDOWN, RELEASE = range(4)

NORMALS: Singles = ndtri((np.arange(2**16) + 0.5) / 2**16).astype(np.float32)
"""Evenly spaced quantiles, so that 16 random bits make one normal draw."""


class Rules(NamedTuple):
    phases: Floats
    """A row for each phase: moves a day, distancing and confinement."""
    advice_at: float
    lockdown_below: float
    """The two triggers, as numbers of people never infected."""
    release_after: int
    """Days from the advice to the last day of lockdown."""
    side: float
    step_sd: float
    threshold: float
    contact_radius: float
    safe_distance: float
    min_distance: float
    last_day: int
    most_moves: int
    """The run stops early once its people have made this many moves in all."""


class _Walkers(NamedTuple):
    """The free walk ignores the walls. `x` and `y` are that walk folded into the square."""

    luck: Indices
    free_x: Singles
    free_y: Singles
    x: Singles
    y: Singles
    scratch: Indices


class _Grid(NamedTuple):
    """Cells two contact radii wide, each with a linked list of the sources within reach.

    Source `s` has the four nodes from `4 * s + 4`, and node 0 ends a list.
    """

    width: int
    per_metre: np.float32
    first: Indices
    following: Indices
    cell_of_node: Indices


@kernel(inline="always")
def _mix(key: int | np.integer) -> np.uint32:
    """Chris Wellons's public-domain "lowbias32" integer hash."""
    bits = np.uint32(key)
    bits = np.uint32((bits ^ (bits >> np.uint32(16))) * np.uint32(0x7FEB352D))
    bits = np.uint32((bits ^ (bits >> np.uint32(15))) * np.uint32(0x846CA68B))
    return np.uint32(bits ^ (bits >> np.uint32(16)))


@kernel()
def _at_home(people: People, who: Indices) -> _Walkers:
    luck = np.empty(len(who), np.uint32)
    x, y = np.empty(len(who), np.float32), np.empty(len(who), np.float32)
    for place, person in enumerate(who):
        luck[place], x[place], y[place] = people.luck[person], people.x[person], people.y[person]
    return _Walkers(luck, x.copy(), y.copy(), x, y, np.empty_like(luck))


@kernel(error_model="numpy")
def _walk(walkers: _Walkers, moment: np.uint32, rules: Rules, normals: Singles) -> None:
    """One move each. The loops are apart so that the first and last can be vectorised."""
    luck, free_x, free_y, x, y, bits = walkers
    for i in range(len(luck)):
        bits[i] = _mix(luck[i] ^ moment)
    for i in range(len(luck)):
        x[i] = normals[bits[i] >> np.uint32(16)]
        y[i] = normals[bits[i] & np.uint32(0xFFFF)]
    step, period = np.float32(rules.step_sd), np.float32(2 * rules.side)
    per_period = np.float32(1) / period
    for free, folded in ((free_x, x), (free_y, y)):
        for i in range(len(luck)):
            free[i] += step * folded[i]
            folded[i] = abs(free[i] - period * np.rint(free[i] * per_period))


@kernel()
def _list_sources(grid: _Grid, x: Singles, y: Singles, start: int, stop: int) -> None:
    half = np.float32(0.5)
    for source in range(start, stop):
        column = np.int32(x[np.uint32(source)] * grid.per_metre + half)
        row = np.int32(y[np.uint32(source)] * grid.per_metre + half)
        for corner in range(4):
            node = np.uint32(4 * source + 4 + corner)
            cell = np.uint32((row + corner // 2) * grid.width + column + corner % 2)
            grid.following[node], grid.cell_of_node[node] = grid.first[cell], cell
            grid.first[cell] = node


@kernel()
def _unlist_sources(grid: _Grid, start: int, stop: int) -> None:
    """Undo `_list_sources`, which touches far fewer cells than clearing the grid would."""
    for node in range(4 * stop + 3, 4 * start + 3, -1):
        grid.first[grid.cell_of_node[np.uint32(node)]] = grid.following[np.uint32(node)]


@kernel(error_model="numpy")
def _exposures(
    people: People,
    susceptible: Indices,
    sources: Indices,
    confined: int,
    day: int,
    phase: int,
    rules: Rules,
    grid: _Grid,
    normals: Singles,
) -> Singles:
    """One day's exposure for each susceptible. The first `confined` sources stay at home."""
    walkers, staying = _at_home(people, susceptible), _at_home(people, sources)
    source_luck, source_x, source_y = staying.luck, staying.x, staying.y
    roaming = _Walkers(
        source_luck[confined:],
        staying.free_x[confined:],
        staying.free_y[confined:],
        source_x[confined:],
        source_y[confined:],
        staying.scratch[confined:],
    )
    x, y, cells = walkers.x, walkers.y, walkers.scratch
    width, per_metre, first, following, _ = grid
    reach = np.float32(rules.contact_radius**2)
    safe, closest = np.float32(rules.safe_distance**2), np.float32(rules.min_distance**2)
    keeps_apart = np.uint64(rules.phases[phase, 1] * 2.0**32)
    exposure = np.zeros(len(x), np.float32)
    near, nodes = np.empty_like(cells), np.empty_like(cells)

    _list_sources(grid, source_x, source_y, 0, confined)
    for move in range(int(rules.phases[phase, 0])):
        moment = _mix(64 * day + move)
        _walk(walkers, moment, rules, normals)
        if confined < len(sources):
            _walk(roaming, moment, rules, normals)
            _list_sources(grid, source_x, source_y, confined, len(sources))
        for i in range(len(x)):
            cells[i] = (np.int32(y[i] * per_metre) + 1) * width + np.int32(x[i] * per_metre) + 1
        listed = np.uint64(0)
        for i in range(len(x)):
            node = first[cells[i]]
            near[listed], nodes[listed] = i, node
            listed += np.uint64(node != 0)
        # Each pass meets one more source for everyone whose cell still has one.
        while listed:
            waiting, listed = listed, np.uint64(0)
            for entry in range(waiting):
                person, node = near[entry], nodes[entry]
                source = np.uint32((node >> np.uint32(2)) - np.uint32(1))
                across, along = x[person] - source_x[source], y[person] - source_y[source]
                squared = across * across + along * along
                if squared < safe:
                    pair = _mix(walkers.luck[person] ^ moment) + source_luck[source]
                    squared = safe if _mix(pair) < keeps_apart else max(squared, closest)
                exposure[person] += np.float32(squared <= reach) / squared
                node = following[node]
                near[listed], nodes[listed] = person, node
                listed += np.uint64(node != 0)
        _unlist_sources(grid, confined, len(sources))
    _unlist_sources(grid, 0, confined)
    return exposure


@kernel()
def _those(chosen: NDArray[np.bool_]) -> Indices:
    """A branch-free `flatnonzero`."""
    found, count = np.empty(len(chosen), np.uint32), np.uint64(0)
    for person in range(len(chosen)):
        found[count] = person
        count += np.uint64(chosen[person])
    return found[:count]


@kernel()
def spread(
    people: People, rules: Rules, infected_on: Shorts, known_until: int, normals: Singles
) -> tuple[int, int, int, int]:
    """Fill in `infected_on`, which is already right up to and including day `known_until`.

    Returns the day of the advice, the first day of lockdown, the last day run, and the moves made.
    """
    width = int(rules.side / (2 * rules.contact_radius)) + 4
    nodes = np.empty((2, 4 * len(infected_on) + 4), np.uint32)
    per_metre = np.float32(0.5 / rules.contact_radius)
    grid = _Grid(width, per_metre, np.zeros(width * width, np.uint32), nodes[0], nodes[1])
    contagious_from, ill_until = people.contagious_from, people.ill_until
    contagious = np.empty(len(infected_on), np.bool_)
    advice_day = lockdown_day = NEVER
    day = moves_made = 0
    while True:
        day += 1
        uninfected = ill = spreading = 0
        for person in range(len(infected_on)):
            since = day - infected_on[person]
            contagious[person] = (since >= contagious_from[person]) & (since <= ill_until[person])
            uninfected += since <= 0
            ill += (since > 0) & (since <= ill_until[person])
            spreading += contagious[person]

        if advice_day == NEVER and uninfected <= rules.advice_at:
            advice_day = day - 1
        if not ill or day > rules.last_day or moves_made >= rules.most_moves:
            return advice_day, lockdown_day, day - 1, moves_made
        if day > advice_day + rules.release_after:
            phase = RELEASE
        elif uninfected < rules.lockdown_below:
            phase, lockdown_day = LOCKDOWN, min(day, lockdown_day)
        else:
            phase = ADVICE if day > advice_day else BEFORE
        if not (spreading and uninfected):
            continue
        moves_made += (uninfected + spreading) * int(rules.phases[phase, 0])
        if day <= known_until:
            continue

        susceptible, sources = _those(infected_on == NEVER), _those(contagious)
        stays = people.compliance[sources] < rules.phases[phase, 2]
        sources = np.concatenate((sources[stays], sources[~stays]))
        exposure = _exposures(
            people, susceptible, sources, stays.sum(), day, phase, rules, grid, normals
        )
        for place, person in enumerate(susceptible):
            if people.susceptibility[person] * exposure[place] > rules.threshold:
                infected_on[person] = day
