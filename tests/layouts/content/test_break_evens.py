from datetime import date

from layouts.content.break_evens import dates, no_reversal, past, stretch
from layouts.words.formats import percent
from models.analysis.break_evens import BreakEven


def test_a_turn_is_never_said_to_lie_below_nothing():
    assert past(0.07, percent, rising=False) == "under 7%"
    assert past(0.001, percent, rising=True) == "over 0%"
    assert past(0.001, percent, rising=False) == "almost 0%"


def test_settings_that_reverse_nothing_are_named_only_if_there_are_some():
    assert no_reversal("it", []) == []
    (point,) = no_reversal("it", ["a", "b"])
    assert point.text == "On its own, none of these sliders reverses it: a and b."


def test_a_window_is_given_by_both_ends_in_order():
    assert stretch(BreakEven("r", 2.2, False, 2, until=1.9), str) == "between 1.9 and 2.2"
    assert stretch(BreakEven("r", 2.2, True, 2.3), str) == "over 2.2"
    day = date(2020, 5, 27)
    assert dates(BreakEven("start", day, True, day, until=day)) == "on 27 May 2020"
    assert dates(BreakEven("start", day, False, day)) == "on or before 27 May 2020"
