"""Least-squares fits of the virus to a series of daily recorded cases."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from scipy.ndimage import median_filter
from scipy.optimize import least_squares

from models.core.arrays import Days, Floats, days_from
from models.core.settings import Number
from models.parameters import ParameterError
from models.two_cohort.calendar import Dates, on_calendar
from models.two_cohort.epidemic import Cohorts, run_epidemic, transmission
from models.two_cohort.parameters import LONGEST_COUNT, TwoCohortParameters
from models.two_cohort.schedule import Schedule
from models.two_cohort.waves import wave_starts

FITTED = (
    *("r0_cohort1", "generation_time1", "r0_cohort2", "generation_time2"),
    *("lockdown_reduction", "initial_cohort2"),
)
FAN_GENERATION_TIMES = (3.0, 5.0, 6.5, 9.5, 16.0)
EQUALLY_GOOD = 1.05
"""A fit is as good as the best if its error is at most this many times as large."""
POOR_FIT = 0.2
"""A fit is poor if it misses weekly averages by more than this share of their size."""

_FEWEST_DAYS = len(FITTED) + 1
_FEWEST_FIRST_CASES = 1e-6
_MOST_STEPS = 60
_FIGURES_KEPT = 6
_WEEK = 7


@dataclass(frozen=True)
class Candidate:
    parameters: TwoCohortParameters
    rmse: float


@dataclass(frozen=True, kw_only=True)
class Fit:
    parameters: TwoCohortParameters
    dates: Days
    recorded: Floats
    """NaN on a missing day."""
    fitted: Floats
    rmse: float
    """The root-mean-square error, in cases a day."""
    cases_total: float
    relative_error: float
    """The error in weekly averages as a share of their size, which ignores weekend dips."""
    several_waves: bool
    alternatives: Sequence[Candidate]
    """The best fit at each of `FAN_GENERATION_TIMES`, shared by both cohorts."""
    moved_dates: Sequence[str] = ()
    """The date parameters that could not stay where they were, given the first day."""
    follows_lockdown: bool = False
    """Whether the dates for easing were moved, to follow a lockdown in a later season."""

    @property
    def last_day(self) -> date:
        day: date = self.dates[-1].item()
        return day

    @property
    def has_counts(self) -> bool:
        """False for a fit that was read back from a link."""
        return not np.isnan(self.recorded).all()

    @property
    def equally_good(self) -> list[Candidate]:
        return list(filter(self.matches, self.alternatives))

    @property
    def at_limits(self) -> list[str]:
        """The fitted values that the search left at an end of their range."""
        p = self.parameters
        return [
            name
            for name in FITTED[:5]
            if min(abs(getattr(p, name) - end) for end in p.limits_of(name))
            < p.setting_as(name, Number).step
        ]

    @property
    def has_restrictions(self) -> bool:
        """Whether any are in force on the days fitted."""
        return bool(Schedule.of(self.parameters).distancing(len(self.dates)).any())

    @property
    def starts_too_late(self) -> bool:
        """Whether the counts miss the free spread before lockdown, which easing brings back."""
        return self.parameters.lockdown_date <= self.parameters.start_date

    @property
    def ends_too_soon(self) -> bool:
        """Whether the counts hold under a week of lockdown."""
        return (self.last_day - self.parameters.lockdown_date).days < _WEEK

    @property
    def poor(self) -> bool:
        return self.relative_error > POOR_FIT

    def matches(self, candidate: Candidate) -> bool:
        return candidate.rmse <= EQUALLY_GOOD * self.rmse


class Problem:
    """A series to match under one schedule. A virus is `FITTED`'s values, the last as its log."""

    def __init__(self, parameters: TwoCohortParameters, cases: Floats, spread_seed: bool) -> None:
        """With `spread_seed`, the first cases are shared between the cohorts by their sizes."""
        self.parameters = parameters
        self.series = cases
        self.known = ~np.isnan(cases)
        self.cases = cases[self.known]
        self._spread_seed = spread_seed
        self._sizes = Cohorts.of(parameters).sizes
        schedule = Schedule.of(parameters)
        self._open = transmission(schedule, 0.0, len(cases))
        self._distancing = schedule.distancing(len(cases))
        self._low, self._high = np.array([self.parameters.limits_of(name) for name in FITTED]).T
        if np.ptp(self._distancing) == 0:
            # Counts under one level of distancing say nothing of what another would do.
            self._low[4] = parameters.lockdown_reduction
            self._high[4] = parameters.lockdown_reduction + 1e-9
        self._low[-1] = math.log(_FEWEST_FIRST_CASES)
        self._high[-1] = math.log(min(self._high[-1], self._sizes[1]))

    def curve(self, virus: Floats) -> Floats:
        """The model's daily cases."""
        cohorts = Cohorts(
            sizes=self._sizes,
            r0=virus[0:4:2],
            generation_times=virus[1:4:2],
            first_cases=self._first_cases(virus),
        )
        course = run_epidemic(cohorts, self._open - virus[4] * self._distancing)
        return np.diff(course.recorded_cases)

    def rmse(self, virus: Floats) -> float:
        return _root_mean_square(self._residuals(virus))

    def best_alike(self, generation_time: float) -> Floats:
        """The best virus in which both cohorts share one R and this generation time."""

        def alike(free: Floats) -> Floats:
            return np.array([free[0], generation_time, free[0], generation_time, *free[1:]])

        # The error has false minima, so polish the best of a coarse grid at each lockdown effect.
        r0s = np.geomspace(1.05, 4.9, 8)
        starts = [
            min(
                (self._rescaled(alike(np.array([r0, reduction, 0.0]))) for r0 in r0s),
                key=self.rmse,
            )
            for reduction in (0.3, 0.55, 0.8)
        ]
        return min((self._polish(start, [0, 4, 5], alike) for start in starts), key=self.rmse)

    def best(self, starts: Sequence[Floats]) -> Floats:
        """The best virus found with all six values free."""
        everything = list(range(len(FITTED)))
        return min((self._polish(start, everything, np.asarray) for start in starts), key=self.rmse)

    def candidate(self, virus: Floats) -> Candidate:
        """A virus as a scenario, rounded to keep links short, with the rounded one's error."""
        first1, first2 = self._first_cases(virus)
        names, values = (*FITTED, "initial_cohort1"), (*virus[:-1], first2, first1)
        rounded = {
            name: min(float(f"{value:.{_FIGURES_KEPT}g}"), self.parameters.limits_of(name)[1])
            for name, value in zip(names, values, strict=True)
        }
        parameters = self.parameters.with_changes(**rounded)
        return Candidate(parameters, self.rmse_of(parameters))

    def daily_cases(self, parameters: TwoCohortParameters) -> Floats:
        """The daily cases of a scenario's virus under this problem's schedule."""
        left = self._open - parameters.lockdown_reduction * self._distancing
        return np.diff(run_epidemic(Cohorts.of(parameters), left).recorded_cases)

    def rmse_of(self, parameters: TwoCohortParameters) -> float:
        return _root_mean_square(self.daily_cases(parameters)[self.known] - self.cases)

    def _first_cases(self, virus: Floats) -> Floats:
        unrecorded = math.exp(virus[-1])
        if not self._spread_seed:
            return np.array([self.parameters.initial_cohort1, unrecorded])
        return np.array([unrecorded * self._sizes[0] / self._sizes[1], unrecorded])

    def _residuals(self, virus: Floats) -> Floats:
        return self.curve(virus)[self.known] - self.cases

    def _rescaled(self, virus: Floats) -> Floats:
        """Adjust the first cases until the model's total is near the recorded one."""
        for _ in range(3):
            total = max(float(self.curve(virus)[self.known].sum()), 1e-12)
            virus[-1] += math.log(self.cases.sum() / total)
            virus = np.clip(virus, self._low, self._high)
        return virus

    def _polish(self, start: Floats, free: list[int], expand: Callable[[Floats], Floats]) -> Floats:
        scale = _root_mean_square(self.cases)

        def residuals(values: Floats) -> Floats:
            return self._residuals(expand(values)) / scale

        solution = least_squares(
            residuals,
            start[free],
            bounds=(self._low[free], self._high[free]),
            x_scale=np.array([1.0, 4.0, 1.0, 4.0, 0.2, 2.0])[free],
            ftol=1e-6,
            max_nfev=_MOST_STEPS,
        )
        return expand(solution.x)


def fit_cases(
    parameters: TwoCohortParameters,
    first_day: date,
    daily_cases: Floats,
    dates: Dates | None = None,
) -> Fit:
    """Fit the virus to one count a day from `first_day`, where NaN marks a missing day.

    The population, policy and hospitals stay as given, but for any `dates`, which go by their
    parameters' names. `start_date` becomes `first_day`, and each other date keeps its place on
    the calendar or, failing that, takes the nearest one allowed.
    Raises ParameterError for a series that cannot be fitted.
    """
    cases = np.asarray(daily_cases, dtype=np.float64)
    _check_series(cases)
    placed = on_calendar(parameters.with_changes(fit=""), first_day, len(cases), dates or {})
    fit = solve(Problem(placed.parameters, cases, spread_seed=True))
    return replace(fit, moved_dates=placed.moved, follows_lockdown=placed.follows_lockdown)


def solve(problem: Problem) -> Fit:
    cases = problem.series
    alike = [problem.best_alike(time) for time in FAN_GENERATION_TIMES]
    best = problem.candidate(problem.best(sorted(alike, key=problem.rmse)[:3]))
    fitted = problem.daily_cases(best.parameters)
    weekly = _weekly_average(cases)
    return Fit(
        parameters=best.parameters,
        dates=days_from(best.parameters.start_date, len(cases)),
        recorded=cases,
        fitted=fitted,
        rmse=best.rmse,
        cases_total=round(float(problem.cases.sum()), 6),
        relative_error=_root_mean_square(_weekly_average(cases - fitted))
        / max(_root_mean_square(weekly), 1e-12),
        several_waves=_has_several_waves(weekly),
        alternatives=[problem.candidate(virus) for virus in alike],
    )


def _check_series(cases: Floats) -> None:
    known = cases[~np.isnan(cases)]
    if len(cases) > LONGEST_COUNT:
        message = f"The model runs for {LONGEST_COUNT:,} days, but the series has {len(cases):,}."
        raise ParameterError("end", f"{message} Choose an earlier end.")
    if len(known) < _FEWEST_DAYS:
        message = f"A fit needs counts for at least {_FEWEST_DAYS} days, but has {len(known)}."
        raise ParameterError("end", message)
    if np.abs(known).max() > 1e10:
        raise ParameterError("column", "A day’s count is larger than the world’s population.")
    if known.sum() < 1:
        raise ParameterError("column", "There are no cases to fit between these dates.")


def _root_mean_square(values: Floats) -> float:
    return math.sqrt(values @ values / len(values))


def _weekly_average(series: Floats) -> Floats:
    """The mean of the known days in each run of seven that has any."""
    known, week = ~np.isnan(series), np.ones(_WEEK)
    totals = np.convolve(np.where(known, series, 0.0), week, "valid")
    days = np.convolve(known, week, "valid")
    averages: Floats = totals[days > 0] / days[days > 0]
    return averages


def _has_several_waves(weekly: Floats) -> bool:
    """Whether cases halve and then double again, at a size that is not mere noise."""
    # A running median keeps a one-day backlog or correction from counting as a wave.
    steady = median_filter(weekly, size=2 * _WEEK + 1, mode="nearest")
    floor = max(5.0, 0.05 * float(steady.max()))
    return len(wave_starts(steady, swing=2.0, floor=floor)) > 1
