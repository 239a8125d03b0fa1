"""What each paper took the virus and the economy to be, in terms that were later measured."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache

import numpy as np

from models import age_group_exit, controlled_infection, j_value, stochastic_lockdown, two_cohort
from models.age_group_exit.epidemic import Epidemic, row
from models.age_group_exit.kernels import NEVER_INFECTED
from models.age_group_exit.policy import contacts_kept
from models.core.arrays import Days, Floats
from models.j_value.mortality import severity
from models.side_by_side.papers import (
    AGE_GROUP,
    AGE_GROUP_DAY_ZERO,
    J_VALUE,
    STOCHASTIC,
    STOCHASTIC_POPULATION,
    TWO_COHORT,
)
from models.side_by_side.simulation import PERSON
from models.stochastic_lockdown.runs import ADVICE_DATE, paired_runs

END_OF_JUNE = date(2020, 6, 30)
_EARLY_WEEK = (date(2020, 3, 10), ADVICE_DATE)
"""Before any model's restrictions, and after each has settled into steady growth."""
_EARLY_DAYS = slice(20, 28)
"""The same, for the model with no calendar."""


@dataclass(frozen=True, kw_only=True)
class Score:
    """One paper's figures on the scenario that its page opens on. None is not modelled."""

    fatality: float
    other_fatality: float | None = None
    """Where hospitals matter: coping if the scenario has them overwhelmed, and the reverse."""
    infected_share: float | None = None
    """By the end of June 2020."""
    infected_share_if_march: float | None = None
    """For a scenario that locks down late, the same under the paper's lockdown of March."""
    doubling_days: float | None = None
    lockdown_effect: float | None = None
    output_fall: float | None = None
    """In 2020, against 2019."""
    most_deaths: float | None = None
    """With everyone infected, for a model that the record went past."""


def _on(dates: Days, day: date) -> int:
    return int(np.searchsorted(dates, np.datetime64(day)))


def _doubling(daily: Floats) -> float:
    return (len(daily) - 1) / math.log2(daily[-1] / daily[0])


def _early_doubling(dates: Days, daily: Floats) -> float:
    first, last = (_on(dates, day) for day in _EARLY_WEEK)
    return _doubling(daily[first : last + 1])


def _j_value() -> Score:
    p = j_value.MODEL.defaults
    result = j_value.MODEL.run(p)
    june = _on(result.dates, END_OF_JUNE)
    return Score(
        fatality=result.deaths / result.infected,
        other_fatality=severity("coping").deaths,
        infected_share=float(result.own.cumulative_infected[june]) / p.population,
        infected_share_if_march=float(result.options[2].cumulative_infected[june]) / p.population,
        doubling_days=_early_doubling(result.dates, result.own.infectious),
        lockdown_effect=1 - p.r_lockdown / p.r0,
    )


def _two_cohort() -> Score:
    p = two_cohort.MODEL.defaults
    result = two_cohort.MODEL.run(p)
    assert result.balance is not None, "Every preset is about England."
    return Score(
        fatality=result.deaths / float(result.infected_share[-1] * p.population),
        infected_share=float(result.infected_share[_on(result.dates, END_OF_JUNE)]),
        doubling_days=_early_doubling(result.dates, result.daily_cases),
        lockdown_effect=p.lockdown_reduction,
        output_fall=-float(result.balance.against_2019[0]),
    )


def _stochastic() -> Score:
    p = stochastic_lockdown.MODEL.defaults
    result = stochastic_lockdown.MODEL.run(p)
    runs = [run for run in paired_runs(p)[0] if run.took_hold]
    most = p.uk_deaths_per_infection * p.agents
    # Nobody who keeps their distance gives an infecting dose in one encounter.
    close_before = p.moves_before * (1 - p.distancing_before)
    close_in_lockdown = p.moves_lockdown * (1 - p.distancing_lockdown)
    return Score(
        fatality=most / STOCHASTIC_POPULATION,
        infected_share=float(np.mean([run.infected_on <= run.day_of(END_OF_JUNE) for run in runs])),
        doubling_days=_early_doubling(result.curves.dates, result.curves.infected.median),
        lockdown_effect=1 - close_in_lockdown / close_before,
        most_deaths=most,
    )


def _age_group() -> Score:
    p = age_group_exit.MODEL.defaults
    result, unchecked = age_group_exit.MODEL.run(p), age_group_exit.doing_nothing(p)
    epidemic, days = Epidemic(p), (END_OF_JUNE - AGE_GROUP_DAY_ZERO).days + 1
    spring = epidemic.run(result.policy.releases, contacts_kept(p, result.policy)[:, :days].copy())
    spared = float(row(spring.state, NEVER_INFECTED).sum())
    return Score(
        fatality=result.summary["deaths"] / result.infections,
        other_fatality=unchecked.summary["deaths"] / unchecked.infections,
        infected_share=1 - spared / result.population,
        doubling_days=_doubling(unchecked.symptomatic[_EARLY_DAYS]),
        lockdown_effect=epidemic.lockdown_effect(),
    )


def _person() -> Score:
    arm = controlled_infection.MODEL.run(controlled_infection.MODEL.defaults).distancing
    return Score(fatality=arm.chance_death / arm.chance_infected)


@cache
def scores() -> Mapping[str, Score]:
    """By page path."""
    return {
        J_VALUE.path: _j_value(),
        TWO_COHORT.path: _two_cohort(),
        STOCHASTIC.path: _stochastic(),
        AGE_GROUP.path: _age_group(),
        PERSON: _person(),
    }
