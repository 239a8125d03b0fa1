import math

import numpy as np
import pytest

from models.outlook import (
    LEVELS,
    TooFewWeeksError,
    forecast,
    is_too_early,
    pace_of,
    track_record,
    weekly_totals,
)

MISSING = math.nan
FAST = [9, 34, 120, 410]
LOW, HIGH = LEVELS.index(0.05), LEVELS.index(0.95)


@pytest.mark.parametrize(
    ("weeks", "median", "ends"),
    [
        (FAST, 3.92, (3.42, 4.57)),
        ([40, 70, 131, 240], 8.05, (6.36, 10.9)),
        ([900, 700, 610, 450], -20.1, (-44.4, -12.8)),
    ],
)
def test_doubling_times_match_an_independent_implementation(weeks, median, ends):
    pace = pace_of(weeks)
    assert pace.doubling_days == pytest.approx(median, rel=0.02)
    assert pace.doubling_range == pytest.approx(ends, rel=0.02)


def test_unclear_growth_has_no_range_and_level_counts_no_doubling_time():
    assert pace_of([0, 3, MISSING, 5, 4]).doubling_range is None
    assert pace_of([100] * 10).doubling_days is None


@pytest.mark.parametrize("weeks", [FAST, [40, 70, 131, 240], [900, 700, 610, 450]])
def test_a_steady_pace_stays_inside_the_band(weeks):
    steady, quantiles = pace_of(weeks).if_it_holds(4), forecast(weeks)
    assert (quantiles[:, LOW] < steady).all()
    assert (steady < quantiles[:, HIGH]).all()


@pytest.mark.parametrize("weeks", [FAST, [5, 0, 0, 0], [0, 3, MISSING, 5, 4], [1e9, 1, 1e9]])
def test_quantiles_are_in_order_and_never_negative(weeks):
    quantiles = forecast(weeks)
    assert quantiles.shape == (4, 23)
    assert np.isfinite(quantiles).all()
    assert (np.diff(quantiles, prepend=0) >= 0).all()


def test_weeks_end_on_the_last_day_and_survive_one_missing_day():
    part, whole = [99, 99], [1] * 7
    one_gap, two_gaps, corrected = [MISSING, *[6] * 6], [MISSING] * 2 + [6] * 5, [-9, *[1] * 6]
    totals = weekly_totals(part + whole + one_gap + two_gaps + corrected)
    np.testing.assert_allclose(totals, [7, 42, MISSING, MISSING])


@pytest.mark.parametrize(
    ("weeks", "found"), [([], 0), ([0, 0, 0], 0), ([0, 0, 7], 1), ([7, MISSING, -2], 1)]
)
def test_fewer_than_two_weeks_give_no_figure(weeks, found):
    for work in (pace_of, forecast):
        with pytest.raises(TooFewWeeksError, match=f"have {found}"):
            work(weeks)


def test_only_the_last_26_weeks_count():
    recent = list(np.geomspace(10, 900, 26))
    assert pace_of([5000, 1, *recent]) == pace_of(recent)
    assert pace_of([5000, *recent[1:]]) != pace_of(recent)


@pytest.mark.parametrize(
    ("weeks", "is_odd"),
    [
        (FAST, False),
        ([100, 110, 120, 500], True),
        ([100, 110, 120, 30], True),
        ([12, 0], True),
        ([1, 1, 1, 5], False),
    ],
)
def test_a_gap_or_backlog_is_noticed_and_does_not_start_the_model(weeks, is_odd):
    pace = pace_of(weeks)
    assert pace.latest_is_odd == is_odd
    assert (pace.last_week == weeks[-1]) != is_odd


def test_bands_end_where_they_are_too_wide_or_pass_the_population():
    assert is_too_early(forecast(FAST), 6e7) == [False, False, False, True]
    assert is_too_early(forecast(FAST), 3000) == [False, True, True, True]


def test_the_track_record_is_what_would_have_been_said():
    weeks = [0, 10, 20, 41, MISSING, 160, 20]
    record = track_record(weeks)
    assert record.weeks == (3, 5, 6)
    assert record.held == [True, True, False]
    said = [forecast(weeks[:week])[0, [LOW, HIGH]] for week in record.weeks]
    np.testing.assert_allclose(np.transpose([record.low, record.high]), said, rtol=1e-4)
    assert track_record([3, 9]).held == []


def _made_up_outbreak(random, drift):
    """Eight weeks with weekend dips, missing days and a backlog, and the true week-on-week pace."""
    weekly_growth = random.uniform(-0.2, 0.7) + random.normal(0, drift, 8).cumsum()
    expected = 60 * np.exp(np.repeat(weekly_growth / 7, 7).cumsum())
    expected *= np.tile([1.3, 1.1, 1.1, 1.1, 1.1, 0.7, 0.6], 8)
    days = random.negative_binomial(20, 20 / (20 + expected)).astype(float)
    late = random.integers(3, 56)
    days[late] += days[late - 3 : late].sum()
    days[late - 3 : late] = 0
    days[random.random(56) < 0.03] = MISSING
    return days, np.log(expected[-7:].sum() / expected[-14:-7].sum()) / 7


def _share_held(drift):
    random, held = np.random.default_rng(2027), []
    for _ in range(300):
        days, truth = _made_up_outbreak(random, drift)
        pace = pace_of(weekly_totals(days))
        held.append(pace.low <= truth <= pace.high)
    return np.mean(held)


@pytest.mark.parametrize("drift", [0.12, 0.24])
def test_the_range_holds_a_drifting_pace_about_nine_times_in_ten(drift):
    assert 0.85 <= _share_held(drift) <= 0.95


def test_the_range_is_cautious_about_a_pace_that_never_changes():
    assert _share_held(0) > 0.95
