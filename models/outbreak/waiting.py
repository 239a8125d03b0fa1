"""What waiting costs: the planner's three models, started from the latest week at today's pace."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.core.settings import Number, Value
from models.outbreak.parameters import OutbreakParameters
from models.outlook import Pace
from models.parameters import ParameterError
from models.plan.engine.batches import LEAD_UP_DAYS, Course, run_batches
from models.plan.engine.spread import MODELS
from models.plan.parameters import PlanParameters
from models.plan.plans import NO_RESTRICTIONS, Plan, spells
from models.plan.world import tidy

DAYS = 120
WAITS = (0, 7, 14, 21)
NEVER = None
"""In place of a wait, for no measures at all."""
_LANES = (*WAITS, NEVER)
_R0, _LAST_WEEK = (PlanParameters.declared_as(Number)[name] for name in ("r0", "last_week"))


@dataclass(frozen=True)
class Estimate:
    """The models' mean at the median pace, and their range across the range of paces."""

    middle: float | None
    low: float | None
    high: float | None


@dataclass(frozen=True, kw_only=True, eq=False)
class Waiting:
    planner: PlanParameters
    """This outbreak at its median pace, with no restrictions."""
    r0_wanted: tuple[float, ...]
    """What the median, slow and fast paces imply, before the planner's limits."""
    inpatients: Floats
    """By pace with the median first, by model, by wait, and by day from `LEAD_UP_DAYS` before 0.

    A pace at which most people would already have been infected is left out.
    """
    deaths: Floats
    """Over the days run, by pace, model and wait."""

    def patients(self, wait: int | None) -> Floats:
        """By pace, model and day, with the lead-up."""
        return self.inpatients[:, :, _LANES.index(wait)]

    def peaks(self, wait: int | None) -> Floats:
        """By pace and model, as are `tolls`."""
        return np.asarray(self.patients(wait)[..., LEAD_UP_DAYS:].max(axis=-1))

    def tolls(self, wait: int | None) -> Floats:
        return self.deaths[:, :, _LANES.index(wait)]

    def days_until_full(self, wait: int | None = NEVER) -> Floats:
        """By pace and model, and infinite where the beds do not fill in the days run."""
        is_over = self.patients(wait)[..., LEAD_UP_DAYS:] > self.planner.spare_beds
        return np.where(is_over.any(axis=-1), is_over.argmax(axis=-1), np.inf)

    def multiple(self, wait: int | None) -> Estimate:
        """Of the peak, against acting now. Each run is set against its own pace and model."""
        return estimate(self.peaks(wait) / self.peaks(0))

    @property
    def turns_in_time(self) -> bool:
        """Whether acting now brings a peak before the last day, in every model."""
        return bool((self.patients(0)[0, :, -1] < self.peaks(0)[0]).all())

    @property
    def r0_is_held(self) -> list[bool]:
        return [not _R0.allows(r0) for r0 in self.r0_wanted]


def estimate(by_pace_and_model: Floats) -> Estimate:
    ends = (by_pace_and_model[0].mean(), by_pace_and_model.min(), by_pace_and_model.max())
    return Estimate(*(float(each) if np.isfinite(each) else None for each in ends))


def r0_at(growth: float, generation_time: float) -> float:
    """The inverse of the planner's own growth rate."""
    return tidy((1 + growth * generation_time / 4) ** 4)


def waiting_costs(parameters: OutbreakParameters, pace: Pace) -> Waiting:
    """Raises ParameterError if the count is too large for the population and the virus."""
    paces = (pace.median, pace.low, pace.high)
    settings = parameters.planner_settings | {"last_week": _LAST_WEEK.nearest(tidy(pace.last_week))}
    return _run(
        tuple(settings.items()),
        tuple(r0_at(growth, parameters.generation_time) for growth in paces),
        parameters.response,
        parameters.days_to_act,
    )


# Keyed without the counts, so that those after today, and a return to the same day, cost nothing.
@lru_cache(maxsize=48)
def _run(
    settings: tuple[tuple[str, Value], ...],
    r0_wanted: tuple[float, ...],
    response: tuple[str, ...],
    soonest: int,
) -> Waiting:
    given: dict[str, Any] = dict(settings)
    planners = [PlanParameters(**given, r0=_R0.nearest(r0_wanted[0]))]
    for r0 in r0_wanted[1:]:
        try:
            planners.append(PlanParameters(**given, r0=_R0.nearest(r0)))
        except ParameterError:
            continue
    # The five plans are lanes of one batch, and so cost what one would.
    plans = [*(Plan(measures=spells(response, soonest + w, DAYS)) for w in WAITS), NO_RESTRICTIONS]
    courses: list[Course] = []
    for world in (planner.world for planner in planners):
        for model in MODELS:
            run_batches(world, plans, model, DAYS, DAYS, courses.append)

    def recorded(name: str, first: int) -> Floats:
        series = np.array([course.daily(name, first, DAYS)[: len(plans)] for course in courses])
        return series.reshape(len(planners), len(MODELS), len(plans), -1)

    return Waiting(
        planner=planners[0],
        r0_wanted=r0_wanted,
        inpatients=sealed(recorded("inpatients", -LEAD_UP_DAYS)),
        deaths=sealed(recorded("deaths", 0).sum(axis=-1)),
    )
