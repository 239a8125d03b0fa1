from datetime import date

import pytest

from layouts.pages import PAGES
from models.core.published import Absolute, Between, PublishedFigure, Relative
from tests.models.unreproduced import OUR_VALUES

FIGURES = [
    pytest.param(path, figure, id=f"{path}: {figure.figure}")
    for path, page in PAGES.items()
    for figure in page.model.published
]


@pytest.mark.parametrize(("path", "figure"), FIGURES)
def test_a_figure_reproduces_or_says_why_not_and_keeps_our_value(path, figure):
    computed = figure.compute()
    assert figure.agrees_with(computed) == (not figure.fails_because)
    if figure.fails_because:
        ours = OUR_VALUES[path][figure.figure]
        assert computed == (ours if isinstance(ours, date) else pytest.approx(ours, rel=1e-4))


@pytest.mark.parametrize("path", OUR_VALUES)
def test_our_values_are_of_just_the_figures_that_do_not_reproduce(path):
    failing = {each.figure for each in PAGES[path].model.published if each.fails_because}
    assert OUR_VALUES[path].keys() == failing


@pytest.mark.parametrize("tolerance", [Absolute(2), Relative(0.02), Between(98, 102)])
def test_a_tolerance_has_two_edges(tolerance):
    figure = PublishedFigure("Deaths", "Table 1", 100, tolerance, lambda: 0)
    assert [figure.agrees_with(value) for value in (97, 98, 102, 103)] == [False, True, True, False]
