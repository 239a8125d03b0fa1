"""Runs a what-if through the three fitted models. The fit is held, and only the levels change."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from statistics import fmean

import pandas as pd

from models.core.arrays import Floats
from models.core.frames import daily_frame
from models.core.model import Summary
from models.core.read_only import sealed
from models.plan import Plan, PlanParameters, Run, run_plan
from models.runtime.caching import cached_property
from models.what_happened.fitting import Fit, fits
from models.what_happened.levels import as_plan, levels_of
from models.what_happened.parameters import WhatHappenedParameters
from models.what_happened.record import (
    DATES,
    DAYS,
    DAYS_TO_AUTUMN,
    FIRST_WAVE_DAYS,
    recorded_levels,
)

FIGURES = (
    "first_wave_deaths",
    "deaths_by_autumn",
    "deaths",
    "eventual_deaths",
    "infected_share",
    "life_years_lost",
    "output_lost",
)
_LONGEST_WAIT = 160
"""Days enough for all who will die of an infection to have done so."""


def _played_out(fit: Fit, plan: Plan, model: str) -> Run:
    """With nobody infected after the last day, so that the year is counted by date of infection."""
    world = replace(fit.world, spread=(*fit.world.spread, (DAYS, 0)))
    return run_plan(world, plan, model, days=DAYS + _LONGEST_WAIT)


def _figures(run: Run, played_out: Run, population: float) -> dict[str, float]:
    return {
        "first_wave_deaths": float(run.daily.deaths[:FIRST_WAVE_DAYS].sum()),
        "deaths_by_autumn": float(run.daily.deaths[:DAYS_TO_AUTUMN].sum()),
        "deaths": run.deaths,
        "eventual_deaths": played_out.deaths,
        "infected_share": float(run.daily.infections[:FIRST_WAVE_DAYS].sum()) / population,
        "life_years_lost": played_out.life_years_lost,
        "output_lost": run.output_lost,
    }


@dataclass(frozen=True, eq=False)
class WhatHappenedResult:
    parameters: WhatHappenedParameters
    levels: Floats
    fits: Mapping[str, Fit]
    runs: Mapping[str, Run]
    """By model. Empty if any fit failed, since a what-if would then mean nothing."""
    figures: Mapping[str, Mapping[str, float]]
    """By model, then by name. Life years lost are those of the eventual deaths."""

    @property
    def is_as_it_happened(self) -> bool:
        p = self.parameters
        return not (p.lockdown_shift_days or p.easing_shift_days or p.extra_lockdown)

    def across_models(self, name: str) -> list[float]:
        return [figures[name] for figures in self.figures.values()]

    @cached_property
    def summary(self) -> Summary:
        means = {name: fmean(self.across_models(name)) if self.runs else None for name in FIGURES}
        each = {
            f"{name}_{model}": self.figures[model][name] if self.runs else None
            for name in FIGURES
            for model in self.fits
        }
        return sealed(means | each)

    def to_frame(self) -> pd.DataFrame:
        """A row for each model and date, or none if the fit failed."""
        frames = {model: daily_frame(run.daily, DATES) for model, run in self.runs.items()}
        return pd.concat(frames, names=["model"]) if frames else pd.DataFrame()

    def in_the_planner(self, model: str) -> PlanParameters:
        """The planner's settings on which this one model gives the same deaths."""
        return self.fits[model].as_settings().with_changes(phases=as_plan(self.levels).phases)

    def replay_in_the_planner(self, model: str) -> PlanParameters:
        """The same with the recorded levels: the baseline for `in_the_planner`."""
        return self.fits[model].as_settings().with_changes(phases=as_plan(recorded_levels()).phases)


def simulate(parameters: WhatHappenedParameters) -> WhatHappenedResult:
    fitted, levels = fits(parameters.fatality, parameters.generation_time), levels_of(parameters)
    plan, runs, figures = as_plan(levels), {}, {}
    if not any(fit.failed for fit in fitted.values()):
        for model, fit in fitted.items():
            runs[model] = run = run_plan(fit.world, plan, model, days=DAYS)
            figures[model] = _figures(run, _played_out(fit, plan, model), fit.world.population)
    return WhatHappenedResult(parameters, levels, fitted, runs, figures)
