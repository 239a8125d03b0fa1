"""Searches for the lightest restrictions that keep hospital demand within the spare beds."""

from dataclasses import dataclass, replace
from datetime import timedelta

import numpy as np
from scipy.optimize import Bounds, differential_evolution

from models.core.arrays import Floats
from models.core.model import Progress, no_progress
from models.parameters import ParameterError
from models.two_cohort.epidemic import Cohorts, Course, run_epidemic, run_on, transmission
from models.two_cohort.parameters import TwoCohortParameters
from models.two_cohort.schedule import Schedule
from models.two_cohort.simulation import days_run

RUN_OUT_YEARS = 3
"""How long a schedule is followed past the model's five years, so that delay alone never wins."""

_PERCENT = 100
_PER_MILLE = 1000
"""Whole percentages are too coarse for a schedule: at the paper's values none was found to fit."""
_DATES = ("relaxation_date", "second_relaxation_date", "restrictions_end")
_RESTARTS = 2
_GENERATIONS = 130
_CANDIDATES_PER_SETTING = 12


@dataclass(frozen=True, kw_only=True)
class LeastDistancing:
    levels: Floats
    """Each whole percentage of distancing kept, as a share."""
    second_peaks: Floats
    """Peak in-patients between the first easing and the next change, at each level."""
    later_peaks: Floats | None
    """Peak in-patients after that, or None if nothing changes again."""
    found: TwoCohortParameters | None
    """None if no level keeps the second wave within the beds."""


@dataclass(frozen=True)
class BestSchedule:
    parameters: TwoCohortParameters
    peak_inpatients: float
    """Including the run-out."""

    @property
    def within_beds(self) -> bool:
        return self.peak_inpatients <= self.parameters.spare_beds


class Trials:
    """Runs one scenario's virus under many schedules."""

    def __init__(self, parameters: TwoCohortParameters) -> None:
        self.parameters = parameters
        self.schedule = Schedule.of(parameters)
        self.days = days_run(parameters)
        self._cohorts = Cohorts.of(parameters)

    def inpatients(self, schedule: Schedule) -> Floats:
        return self._in_hospital(self._course(schedule))

    def peak(self, schedule: Schedule) -> float:
        """The most in-patients, counting any wave that is merely put off past the last day."""
        course = self._course(schedule)
        peak = float(self._in_hospital(course).max())
        if schedule.vaccine is not None:
            return peak
        run_out = run_on(self._cohorts, course, 365 * RUN_OUT_YEARS)
        return max(peak, float(self._in_hospital(run_out).max()))

    def lockdown_days(self, schedule: Schedule) -> float:
        """Days of full lockdown that would cost as much output."""
        return float(schedule.burden(self.days).sum())

    def _course(self, schedule: Schedule) -> Course:
        left = transmission(schedule, self.parameters.lockdown_reduction, self.days)
        return run_epidemic(self._cohorts, left)

    def _in_hospital(self, course: Course) -> Floats:
        inpatients: Floats = self.parameters.hospitalised_share * course.infectious[0, 1:]
        return inpatients


def least_distancing(parameters: TwoCohortParameters) -> LeastDistancing:
    """Try every whole percentage for the first easing. Raises ParameterError if there is none."""
    if "distancing_kept" in parameters.inactive():
        message = (
            "There is no first easing in force to adjust. Set “Start easing” to a day of its own, "
            "before restrictions end."
        )
        raise ParameterError("relaxation_date", message)
    trials = Trials(parameters)
    eased = trials.schedule.easing or 0
    later = [change.day for change in trials.schedule.changes() if change.day > eased]
    next_change = min(later, default=trials.days)
    if next_change <= 0:
        message = (
            "The first easing is over before the first day. Set “Start easing” to a later one."
        )
        raise ParameterError("relaxation_date", message)
    levels = np.arange(_PERCENT + 1) / _PERCENT
    runs = np.array([trials.inpatients(replace(trials.schedule, kept=kept)) for kept in levels])
    second_peaks = runs[:, max(eased, 0) : next_change].max(axis=1)
    enough = levels[second_peaks <= parameters.spare_beds]
    return LeastDistancing(
        levels=levels,
        second_peaks=second_peaks,
        later_peaks=runs[:, next_change:].max(axis=1) if later else None,
        found=parameters.with_changes(distancing_kept=float(enough[0])) if len(enough) else None,
    )


def best_schedule(
    parameters: TwoCohortParameters,
    progress: Progress = no_progress,
    limits: list[tuple[int, int]] | None = None,
) -> BestSchedule:
    """The cheapest schedule found within the beds or, failing that, the one with the lowest peak.

    `limits` narrows the search: three dates as days from the start, then two thousandths.
    """
    trials, beds = Trials(parameters), parameters.spare_beds
    limits = limits or [*(_day_limits(parameters, name) for name in _DATES), *[(0, _PER_MILLE)] * 2]

    def rank(schedule: Schedule) -> tuple[float, float]:
        return max(0.0, trials.peak(schedule) / beds - 1), trials.lockdown_days(schedule)

    best, best_rank, generations = trials.schedule, rank(trials.schedule), 0

    def score(values: Floats) -> float:
        nonlocal best, best_rank
        schedule = _schedule(trials.schedule, values)
        excess, days = rank(schedule)
        if (excess, days) < best_rank:
            best, best_rank = schedule, (excess, days)
        # Steep but finite, so that the search can feel its way into a narrow feasible region.
        return days + 20 * trials.days * excess

    def report(intermediate_result: object) -> None:
        nonlocal generations
        generations += 1
        excess, days = best_rank
        so_far = f"Best so far: as costly as {days:,.0f} days of full lockdown"
        progress(generations / (_RESTARTS * _GENERATIONS), "None fits yet" if excess else so_far)

    for seed in range(_RESTARTS):
        differential_evolution(
            score,
            Bounds(*np.array(limits, dtype=np.float64).T),
            strategy="randtobest1bin",
            maxiter=_GENERATIONS,
            popsize=_CANDIDATES_PER_SETTING,
            recombination=0.9,
            tol=0,
            rng=seed,
            callback=report,
            polish=False,
            integrality=[True] * len(limits),
        )
    days = (best.easing, best.second_easing, best.end)
    found = parameters.with_changes(
        distancing_kept=best.kept,
        distancing_kept2=best.kept_then,
        **{
            name: None if day is None else parameters.start_date + timedelta(days=day)
            for name, day in zip(_DATES, days, strict=True)
        },
    )
    return BestSchedule(found, trials.peak(best))


def _day_limits(parameters: TwoCohortParameters, name: str) -> tuple[int, int]:
    setting = parameters.usual_limits(name)
    start = parameters.start_date
    return (setting.minimum - start).days, (setting.maximum - start).days


def _schedule(base: Schedule, values: Floats) -> Schedule:
    """A candidate, with its dates pushed into order."""
    easing, second, end, kept, kept_then = (round(value) for value in values)
    second = max(second, easing)
    return replace(
        base,
        easing=easing,
        second_easing=second,
        end=max(end, second),
        kept=kept / _PER_MILLE,
        kept_then=kept_then / _PER_MILLE,
    )
