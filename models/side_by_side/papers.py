"""How to put the same question to each of the four epidemic models, and read its answer."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, Generic

from models import age_group_exit, j_value, stochastic_lockdown, two_cohort
from models.age_group_exit import AgeGroupParameters
from models.age_group_exit.parameters import KNOTS, RELEASES
from models.core.arrays import days_from
from models.core.model import Model, P
from models.core.read_only import Constant
from models.core.settings import Scale
from models.j_value import JValueParameters
from models.side_by_side.projection import Counterfactual, Projection
from models.stochastic_lockdown import StochasticParameters
from models.stochastic_lockdown.sketching import few_runs
from models.two_cohort import TwoCohortParameters

AGE_GROUP_DAY_ZERO = date(2020, 3, 23)
"""The age-group model has no calendar. Its day 0 starts lockdown, so it is put on the UK's."""

STOCHASTIC_POPULATION = 34.8e6 / 0.54
"""That model needs no UK population. Its paper takes 54% of the UK to be 34.8 million people."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Paper(Constant, Generic[P]):
    path: str
    name: str
    author: str
    model: Model[P, Any]
    project: Callable[[P], Projection]
    easing: Callable[[P], list[str]]
    """The parameters that say when a scenario's restrictions ease."""
    doing_nothing: Callable[[P], P]
    idle_preset: str = ""
    """The paper's own preset for doing nothing, where it has one."""
    counted_with: Callable[[P], P] = lambda parameters: parameters
    sweep_weeks: int = 1
    """The gap between the points of its curve against `ease_weeks`."""
    few_runs: Callable[[P], P] | None = None
    """For a random model, the version that a sketch runs."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _paper_at, (self.path,)

    @property
    def stem(self) -> str:
        """Starts the names of its parameters and summary figures."""
        return self.path.replace("-", "_")

    @property
    def policies(self) -> Mapping[str, str]:
        presets = self.model.presets.items()
        return {name: preset.label for name, preset in presets if name != self.idle_preset}

    def policy(self, preset: str) -> P:
        return self.counted_with(self.model.presets[preset].parameters)

    def eased(self, policy: P, weeks: int) -> tuple[P, bool]:
        """The policy with each easing moved, and whether the model's limits held any back."""
        asked = {name: _later(getattr(policy, name), 7 * weeks) for name in self.easing(policy)}
        allowed = {name: policy.setting_as(name, Scale).nearest(v) for name, v in asked.items()}
        return policy.with_changes(**allowed), allowed != asked


def _paper_at(path: str) -> Paper[Any]:
    return next(paper for paper in PAPERS if paper.path == path)


def _later(when: date | int, days: int) -> Any:
    return when + timedelta(days) if isinstance(when, date) else when + days


def _j_value(parameters: JValueParameters) -> Projection:
    result = j_value.MODEL.simulate(parameters)
    return Projection(
        parameters=parameters,
        dates=result.dates,
        cumulative_deaths=result.cumulative_deaths,
        population=parameters.population,
        infections=result.infected,
        deaths_to_come=result.own.run_out.deaths - result.deaths,
        lockdown_days=parameters.policy.days_in_lockdown,
        r0=parameters.r0,
        life_years_lost=result.life_years_lost,
        life_year_value=result.life_year_value,
    )


def _two_cohort(parameters: TwoCohortParameters) -> Projection:
    result = two_cohort.MODEL.simulate(parameters)
    balance, to_uk = result.balance, parameters.uk_population / parameters.population
    assert balance is not None, "Every preset is about England."
    first_easing = parameters.relaxation_date or parameters.lockdown_date
    return Projection(
        parameters=parameters,
        dates=result.dates,
        cumulative_deaths=result.cumulative_deaths * to_uk,
        population=parameters.uk_population,
        infections=float(result.infected_share[-1]) * parameters.uk_population,
        deaths_to_come=(result.eventual_deaths - result.deaths) * to_uk,
        lockdown_days=(first_easing - parameters.lockdown_date).days,
        r0=1 / (1 - result.herd_threshold),
        life_years_lost=balance.lost_to_virus,
        cost=balance.output_lost,
        recession_life_years=balance.lost_to_recession,
        gdp=dict(zip(balance.years, balance.against_2019.tolist(), strict=True)),
        borrowed_counterfactual=Counterfactual(
            deaths=balance.lost_if_unchecked / parameters.years_per_death,
            life_years_lost=balance.lost_if_unchecked,
            cost=0.0,
        ),
    )


def _two_cohort_idle(policy: TwoCohortParameters) -> TwoCohortParameters:
    """Lockdown has no off switch, but never starts if restrictions end on its first day."""
    day = date(2020, 7, 1)
    return policy.with_changes(
        lockdown_date=day, restrictions_end=day, relaxation_date=None, second_relaxation_date=None
    )


def _stochastic(parameters: StochasticParameters) -> Projection:
    result = stochastic_lockdown.MODEL.simulate(parameters)
    return Projection(
        parameters=parameters,
        dates=result.dates,
        cumulative_deaths=result.cumulative_deaths,
        runs_to_extinction=not result.runs_unfinished,
        population=STOCHASTIC_POPULATION,
        infections=result.infected_share * STOCHASTIC_POPULATION,
        lockdown_days=result.summary["lockdown_days"] or 0.0,
    )


def _age_group(parameters: AgeGroupParameters) -> Projection:
    result = age_group_exit.MODEL.simulate(parameters)
    return Projection(
        parameters=parameters,
        dates=days_from(AGE_GROUP_DAY_ZERO, len(result.days)),
        cumulative_deaths=result.cumulative_deaths,
        population=result.population,
        infections=result.infections,
        deaths_to_come=result.summary["deaths_uncounted"],
        lockdown_days=float(result.policy.releases.min()),
        r0=result.true_r0,
        life_years_lost=result.life_years_lost,
        life_year_value=parameters.life_year_value,
        cost=result.summary["restriction_cost"],
    )


J_VALUE: Paper[JValueParameters] = Paper(
    path="j-value",
    name="J-value",
    author="Thomas",
    model=j_value.MODEL,
    project=_j_value,
    easing=lambda policy: [
        "second_lockdown_days" if policy.second_lockdown_days else "lockdown_days"
    ],
    doing_nothing=lambda _: j_value.MODEL.presets["option-0"].parameters,
    idle_preset="option-0",
)
TWO_COHORT: Paper[TwoCohortParameters] = Paper(
    path="two-cohort",
    name="Two-cohort",
    author="Thomas",
    model=two_cohort.MODEL,
    project=_two_cohort,
    easing=lambda policy: [
        name
        for name in ("relaxation_date", "second_relaxation_date", "restrictions_end")
        if getattr(policy, name)
    ],
    doing_nothing=_two_cohort_idle,
    # The tabulated scenarios stop counting deaths in 2022, but their costs run to 2024.
    counted_with=lambda policy: policy.with_changes(count_until=date(2024, 12, 31)),
)
STOCHASTIC: Paper[StochasticParameters] = Paper(
    path="stochastic-lockdown",
    name="Stochastic",
    author="Lander",
    model=stochastic_lockdown.MODEL,
    project=_stochastic,
    easing=lambda policy: ["release_date"] if policy.release_date else [],
    doing_nothing=lambda _: stochastic_lockdown.MODEL.presets["unmitigated"].parameters,
    idle_preset="unmitigated",
    sweep_weeks=4,
    few_runs=few_runs,
)
AGE_GROUP: Paper[AgeGroupParameters] = Paper(
    path="age-group-exit",
    name="Age-group",
    author="Rogers",
    model=age_group_exit.MODEL,
    project=_age_group,
    easing=lambda policy: [*RELEASES, *KNOTS[: 2 * policy.distancing_stages]],
    doing_nothing=lambda policy: age_group_exit.doing_nothing(policy).parameters,
    idle_preset="do-nothing",
)

PAPERS: tuple[Paper[Any], ...] = (J_VALUE, TWO_COHORT, STOCHASTIC, AGE_GROUP)
