"""Runs a what-if through the three fitted models. The fit is held, and only the levels change."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean

import pandas as pd

from models.core.arrays import Floats
from models.core.frames import daily_frame
from models.core.model import Summary
from models.core.read_only import sealed
from models.plan import PlanParameters, Run, run_plan
from models.runtime.caching import cached_property
from models.what_happened.fitting import Fit, fits
from models.what_happened.levels import as_plan, levels_of
from models.what_happened.parameters import WhatHappenedParameters
from models.what_happened.record import DATES, DAYS, FIRST_WAVE_DAYS
from models.what_happened.world import uk_of_2020

FIGURES = ("first_wave_deaths", "deaths", "infected_share", "life_years_lost", "output_lost")


def _figures(run: Run, population: float) -> dict[str, float]:
    return {
        "first_wave_deaths": float(run.daily.deaths[:FIRST_WAVE_DAYS].sum()),
        "deaths": run.deaths,
        "infected_share": float(run.daily.infections[:FIRST_WAVE_DAYS].sum()) / population,
        "life_years_lost": run.life_years_lost,
        "output_lost": run.output_lost,
    }


@dataclass(frozen=True, eq=False)
class WhatHappenedResult:
    parameters: WhatHappenedParameters
    levels: Floats
    fits: Mapping[str, Fit]
    runs: Mapping[str, Run]
    """By model. Empty if any fit failed, since a what-if would then mean nothing."""

    @cached_property
    def figures(self) -> Mapping[str, Mapping[str, float]]:
        """By model, then by name."""
        population = uk_of_2020().population
        return sealed({model: _figures(run, population) for model, run in self.runs.items()})

    @property
    def is_as_it_happened(self) -> bool:
        return not self.parameters.lockdown_shift_days and not self.parameters.extra_lockdown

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


def simulate(parameters: WhatHappenedParameters) -> WhatHappenedResult:
    fitted, levels = fits(parameters.fatality, parameters.generation_time), levels_of(parameters)
    runs = {}
    if not any(fit.failed for fit in fitted.values()):
        plan = as_plan(levels)
        runs = {model: run_plan(fit.world, plan, model, days=DAYS) for model, fit in fitted.items()}
    return WhatHappenedResult(parameters, levels, fitted, runs)
