import pytest

from layouts.words.formats import exactly
from layouts.words.recession import balance
from layouts.words.trade_offs import (
    lives,
    more_or_fewer,
    more_or_less,
    mostly_timing,
    pounds,
    trade_off,
    word_count,
)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (more_or_fewer(1234), "1,230 more"),
        (more_or_fewer(-1.2, "UK death"), "1 fewer UK death"),
        (more_or_fewer(3949, "death", figures=2, about=True), "about 3,900 more deaths"),
        (more_or_fewer(0.4, "death", about=True), "no change in deaths"),
        (more_or_fewer(-0.4), "no change"),
        (more_or_less(-2.14e9, 2), "£2.1 billion less"),
        (exactly(1, "bed"), "1 bed"),
        (exactly(42_540, "bed"), "42,540 beds"),
    ],
)
def test_changes_in_words(written, expected):
    assert written == expected


@pytest.mark.parametrize(
    ("counted", "eventual", "expected"),
    [(100, 49, True), (100, 50, False), (-100, 20, True), (-100, -90, False), (0, 100, False)],
)
def test_a_difference_is_timing_when_under_half_of_it_lasts(counted, eventual, expected):
    assert mostly_timing(counted, eventual) is expected


@pytest.mark.parametrize(
    ("deaths", "cost", "expected"),
    [
        ((-900,), 5e9, "saves 900 lives, at a cost of £5.0 billion"),
        ((1,), -5e9, "saves £5.0 billion, at a cost of 1 life"),
        ((-900,), -5e9, "saves 900 lives and £5.0 billion"),
        ((900,), 5e9, "costs 900 lives and £5.0 billion"),
        ((0.2,), 5e9, "costs £5.0 billion, with no change in deaths"),
        ((0,), 0, "makes no difference to deaths or output"),
        ((-900, -100), 5e9, "mostly puts deaths off, and costs £5.0 billion"),
        ((900, -100), 0, "mostly brings deaths forward, and makes no difference to output"),
    ],
)
def test_a_gain_is_never_worded_as_a_cost(deaths, cost, expected):
    assert trade_off(lives(*deaths), pounds("output", cost)) == expected


@pytest.mark.parametrize(
    ("saved", "lost", "expected"),
    [
        (100, 540, "saves 100 years of life, but its recession costs five times as many"),
        (100, 120, "saves 100 years of life, but its recession costs more"),
        (100, 99, "saves 100 years of life, which is more than its recession costs"),
        (1, 0, "saves 1 year of life, and none is lost to recession"),
        (0, 50, "saves no life from the virus, and its recession costs 50 years"),
        (-100, -50, "loses 100 years of life to the virus, but higher output adds 50 years"),
    ],
)
def test_the_balance_of_life_reads_at_every_sign(saved, lost, expected):
    assert balance(saved, lost) == expected


def test_a_dash_is_no_word():
    assert word_count("£5 billion – or 2% – more") == 5
