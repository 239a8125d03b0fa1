"""Labels on stills and slides stand beside their own line, clear of all else."""

from itertools import combinations

import numpy as np
import pytest

from layouts.screen.labelling import CORNERS, SIDES, Area, Labeller

PLOT, SIZE = Area(0, 0, 600, 300), (50, 14)
X = np.arange(601.0)


def wave(peak_at, height):
    return np.column_stack([X, 299 - height * np.exp(-(((X - peak_at) / 70) ** 2))])


def gap(area, path):
    middle = np.array(area[:2]) + np.array(area[2:]) / 2
    return np.hypot(*(abs(path - middle) - np.array(area[2:]) / 2).clip(0).T).min()


@pytest.mark.parametrize("seed", range(5))
def test_labels_are_inside_beside_their_line_and_clear_of_lines_and_labels(seed):
    chance = np.random.default_rng(seed)
    paths = [wave(chance.uniform(0, 600), chance.uniform(40, 295)) for _ in range(5)]
    labeller = Labeller(PLOT, paths, [True] * 5)
    areas = labeller.taken
    for index in range(5):
        areas.append(labeller.place(index, SIZE, (*SIDES, *CORNERS)).area)
    for area, own in zip(areas, paths, strict=True):
        assert 0 <= area.left <= 550
        assert 0 <= area.top <= 286
        assert gap(area, own) < 6
        assert all(gap(area, path) > 0 for path in paths)
    for one, other in combinations(areas, 2):
        assert abs(one.left - other.left) >= 50 or abs(one.top - other.top) >= 14


def test_a_line_that_another_hides_gets_no_label_that_must_stand_alone():
    labeller = Labeller(PLOT, [wave(300, 200), wave(300, 200)], [True, True])
    assert labeller.place(0, SIZE, SIDES, least_apart=5) is None
    assert labeller.place(0, SIZE, SIDES)


def test_a_label_with_no_clear_spot_says_so():
    levels = [np.array([[0.0, y], [600.0, y]]) for y in range(0, 300, 10)]
    labeller = Labeller(PLOT, [wave(300, 200), *levels], [True] * 31)
    assert not labeller.place(0, SIZE, SIDES).is_clear


def test_a_label_wider_than_the_plot_has_no_spot():
    assert Labeller(PLOT, [wave(300, 200)], [True]).place(0, (601, 14), SIDES) is None
