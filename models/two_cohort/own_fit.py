"""A fit to a reader's own counts: making it the scenario, and getting it back from a link."""

import math
from dataclasses import replace
from datetime import date
from functools import lru_cache

import numpy as np

from models.core.arrays import Floats, days_from
from models.core.settings import Date
from models.parameters import ParameterError
from models.two_cohort.calendar import Dates
from models.two_cohort.fit_record import DATES, NUMBERS, VIRUS, Alternative, FitRecord
from models.two_cohort.fitting import Candidate, Fit, fit_cases
from models.two_cohort.parameters import TwoCohortParameters, fitted_scenarios
from models.two_cohort.simulation import simulate

_OF_THE_PLACE = ("place", "fit", "population", "spare_beds", "start_date", *DATES, *VIRUS)
_FITTED_UNDER = ("population", "start_date", "cohort1_share", "ramp_days")


def fit_place(
    parameters: TwoCohortParameters, place: str, first_day: date, daily: Floats, dates: Dates
) -> Fit:
    """As `fit_cases`, with the place's name and the fit's record in each of its scenarios."""
    starts = parameters.setting_as("start_date", Date)
    if not starts.allows(first_day):
        message = (
            f"The counts start in {first_day:%B %Y}, but this model of COVID-19 can start only "
            f"from {starts.minimum:%B %Y} to {starts.maximum:%B %Y}."
        )
        raise ParameterError("start", message)
    fit = fit_cases(parameters, first_day, daily, dates)
    marks = {"place": place, "fit": _record(fit).text()}
    return replace(
        fit,
        parameters=fit.parameters.with_changes(**marks),
        alternatives=[
            replace(each, parameters=each.parameters.with_changes(**marks))
            for each in fit.alternatives
        ],
    )


def _record(fit: Fit) -> FitRecord:
    def short(number: float) -> float:
        return float(f"{number:.6g}")

    return FitRecord(
        first_day=fit.parameters.start_date,
        days=len(fit.dates),
        cases_total=round(fit.cases_total, 2),
        rmse=short(fit.rmse),
        relative_error=short(fit.relative_error),
        several_waves=fit.several_waves,
        settings={name: getattr(fit.parameters, name) for name in (*DATES, *NUMBERS)},
        alternatives=[
            Alternative(
                p.generation_time1, p.r0_cohort1, p.lockdown_reduction, p.initial_cohort2, rmse
            )
            for p, rmse in ((each.parameters, short(each.rmse)) for each in fit.equally_good)
        ],
    )


def recorded_fit(parameters: TwoCohortParameters) -> Fit | None:
    """The fit that a scenario started from. Its `recorded` counts are all unknown."""
    return _recorded_fit(parameters.fit, parameters.place) if parameters.fit else None


@lru_cache(maxsize=32)
def _recorded_fit(text: str, place: str) -> Fit:
    record = FitRecord.read(text)
    best, *others = (each.with_changes(place=place, fit=text) for each in fitted_scenarios(text))
    whole_run = best.model_copy(update={"count_until": _latest_count(best)})
    return Fit(
        parameters=best,
        dates=days_from(record.first_day, record.days),
        recorded=np.full(record.days, np.nan),
        fitted=simulate(whole_run).daily_cases[: record.days],
        rmse=record.rmse,
        cases_total=record.cases_total,
        relative_error=record.relative_error,
        several_waves=record.several_waves,
        alternatives=[
            Candidate(each, kept.rmse)
            for each, kept in zip(others, record.alternatives, strict=True)
        ],
    )


def _latest_count(parameters: TwoCohortParameters) -> date:
    return parameters.usual_limits("count_until").maximum


def with_virus_of(
    parameters: TwoCohortParameters, other: TwoCohortParameters
) -> TwoCohortParameters:
    return parameters.model_copy(update={name: getattr(other, name) for name in VIRUS})


def fitted_under_same(parameters: TwoCohortParameters, fit: Fit) -> bool:
    """Whether the fit's viruses would still match the counts in this scenario."""
    return all(getattr(parameters, name) == getattr(fit.parameters, name) for name in _FITTED_UNDER)


def still_fitted(parameters: TwoCohortParameters, fit: Fit) -> bool:
    """Whether the scenario's virus is the fit's, or one of those that are as good."""
    return fitted_under_same(parameters, fit) and any(
        all(
            math.isclose(getattr(parameters, name), getattr(each, name), rel_tol=1e-4)
            for name in VIRUS
        )
        for each in (fit.parameters, *(other.parameters for other in fit.alternatives))
    )


def leaving_its_place(
    parameters: TwoCohortParameters, preset: TwoCohortParameters
) -> TwoCohortParameters:
    """The scenario without the population, beds, calendar and virus of the place it is about."""
    return parameters.with_changes(**{name: getattr(preset, name) for name in _OF_THE_PLACE})
