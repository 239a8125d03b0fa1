import pytest

from layouts.pages import PAGES
from models.core.published import Absolute, Between, PublishedFigure, Relative

FIGURES = [
    pytest.param(figure, id=f"{path}: {figure.figure}")
    for path, page in PAGES.items()
    for figure in page.model.published
]


@pytest.mark.parametrize("figure", FIGURES)
def test_a_figure_reproduces_unless_it_says_why_not(figure):
    assert figure.agrees_with(figure.compute()) == (not figure.fails_because)


@pytest.mark.parametrize("tolerance", [Absolute(2), Relative(0.02), Between(98, 102)])
def test_a_tolerance_has_two_edges(tolerance):
    figure = PublishedFigure("Deaths", "Table 1", 100, tolerance, lambda: 0)
    assert [figure.agrees_with(value) for value in (97, 98, 102, 103)] == [False, True, True, False]
