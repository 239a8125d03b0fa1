from datetime import date
from typing import Annotated

import pytest

from models.analysis.break_evens import find_break_even, find_break_evens
from models.analysis.sensitivity import influences, ranges_in_use, usual_range
from models.core.settings import Date, Number, Share
from models.parameters import ParameterError, Parameters

ABOUT = {"label": "A setting", "help": "Helps.", "group": "Group", "source": "A test"}
SPRING = {"minimum": date(2020, 1, 1), "maximum": date(2020, 6, 30)}


class Example(Parameters):
    rate: Annotated[float, Number(minimum=0, maximum=10, step=0.1, **ABOUT)] = 2.0
    ceiling: Annotated[float, Number(minimum=0, maximum=10, step=0.1, **ABOUT)] = 10.0
    people: Annotated[int, Number(minimum=1, maximum=9, step=1, whole=True, **ABOUT)] = 2
    share: Annotated[float, Share(paper_range=(0.4, 0.6), **ABOUT)] = 0.5
    start: Annotated[date, Date(**SPRING, **ABOUT)] = date(2020, 1, 1)
    end: Annotated[date | None, Date(**SPRING, never=True, moves_with="start", **ABOUT)] = date(
        2020, 3, 1
    )

    def check_together(self):
        if self.rate > self.ceiling:
            raise ParameterError("rate", "The rate is above the ceiling.", ("ceiling",))


@pytest.mark.parametrize(
    ("name", "value"),
    [("rate", 11), ("rate", float("nan")), ("people", 2.5), ("start", None), ("unknown", 1)],
)
def test_a_refusal_names_its_parameter(name, value):
    with pytest.raises(ParameterError) as refusal:
        Example().with_changes(**{name: value})
    assert refusal.value.parameter == name


def test_dates_and_their_limits_move_with_their_anchor():
    moved = Example().with_changes(start=date(2020, 2, 1))
    assert moved.end == date(2020, 4, 1)
    assert moved.setting("end").maximum == date(2020, 7, 31)
    assert moved.changes_from(Example()) == {"start": date(2020, 2, 1)}


def test_a_date_stated_with_its_anchor_stays_where_it_was_put():
    changes = {"start": date(2020, 2, 1), "end": date(2020, 3, 1)}
    assert Example().with_changes(**changes).changes_from(Example()) == changes


@pytest.mark.parametrize(
    ("changes", "name", "expected"),
    [
        ({}, "rate", (1.6, 2.4)),
        ({}, "ceiling", (8, 10)),
        ({}, "people", (1, 3)),
        ({}, "share", (0.4, 0.6)),
        ({"share": 0.95}, "share", (0.9, 1)),
        ({}, "end", (date(2020, 2, 16), date(2020, 3, 15))),
    ],
)
def test_usual_ranges(changes, name, expected):
    assert usual_range(Example(**changes), name) == expected


def test_influences_are_ranked_and_take_the_readers_ranges():
    ranges = ranges_in_use(Example(end=None), {"share": (None, 1.0)})
    assert "end" not in ranges
    found = influences(Example(), lambda p: p.rate - 10 * p.share, ranges)
    assert [(each.parameter, each.low, each.high) for each in found[:2]] == [
        ("share", -2, -8),
        ("rate", pytest.approx(-3.4), pytest.approx(-2.6)),
    ]


def test_an_influence_stops_short_of_a_forbidden_value():
    [found] = influences(Example(ceiling=2.25), lambda p: p.rate, {"rate": (1.6, 2.4)})
    assert found.values == (1.6, pytest.approx(2.2))


def test_the_nearest_break_even_is_found_with_a_round_value_beyond_it():
    turn = find_break_even(Example(), "rate", lambda p: 0.25 < p.rate < 3.14)
    assert (turn.value, turn.rising, turn.beyond) == (pytest.approx(3.14, abs=1e-3), True, 3.2)


def test_a_break_even_date_is_the_first_day_that_reverses():
    turn = find_break_even(
        Example(end=None), "end", lambda p: (p.end or date.max) > date(2020, 4, 9)
    )
    assert (turn.value, turn.rising) == (date(2020, 4, 9), False)


def test_there_is_no_break_even_where_nothing_reverses():
    assert find_break_even(Example(), "rate", lambda p: p.rate < 99) is None


def test_a_window_one_step_wide_is_found_with_both_its_ends():
    (turn,) = find_break_evens(Example(), "rate", lambda p: 7.25 < p.rate < 7.35)
    assert (turn.value, turn.until) == pytest.approx((7.25, 7.35), abs=1e-3)
    assert turn.beyond == 7.3


def test_a_verdict_that_holds_in_a_window_turns_on_both_sides():
    turns = find_break_evens(Example(), "rate", lambda p: 0.25 < p.rate < 3.14)
    assert [(turn.rising, turn.until) for turn in turns] == [(True, None), (False, None)]
    assert [turn.value for turn in turns] == pytest.approx([3.14, 0.25], abs=1e-3)


def test_a_refused_value_does_not_end_a_reversal():
    (turn,) = find_break_evens(Example(ceiling=5), "rate", lambda p: p.rate > 3)
    assert turn.until is None


@pytest.mark.parametrize("steady", [False, True])
def test_the_value_offered_is_the_first_that_shows_the_reversal(steady):
    turn = find_break_even(
        Example(), "rate", lambda p: p.rate > 3, steady=steady, is_plain=lambda p: p.rate > 3.45
    )
    assert (turn.value, turn.beyond) == (pytest.approx(3, abs=1e-3), 3.5)
