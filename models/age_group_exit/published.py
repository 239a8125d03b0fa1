"""The figures that Rogers prints, each beside the way to compute it."""

from collections.abc import Callable
from functools import cache

import numpy as np

from models.age_group_exit import population
from models.age_group_exit.presets import PRESETS
from models.age_group_exit.simulation import AgeGroupResult, simulate
from models.core.published import PublishedFigure, Relative
from models.core.units import Duration, Unit

_READ_OFF = "Read from the paper’s chart."
_STOCK = (
    "The paper calls this a daily number, but it matches everyone ill at one time who will need "
    "that care, so that is what is computed."
)
_NOT_DAILY = (
    "The paper’s figure is about seven times too high: it counts each patient on every day of a "
    "seven-day illness. Its own death toll agrees with the lower figure, which the charts show."
)
_FITTED = "The dates were fitted to this figure, so agreement is no independent check."
_BEDS = (
    "The paper prints no dates, so the policy is reconstructed. It also shows beds full for "
    "months, which would mean far more deaths than it reports, so it probably frees beds too "
    "slowly. Counted correctly, they never fill."
)


@cache
def _result(preset: str) -> AgeGroupResult:
    return simulate(PRESETS[preset].parameters)


def _summary(preset: str, name: str) -> Callable[[], float]:
    return lambda: _result(preset).summary[name]


def _peak(series: str) -> Callable[[], float]:
    return lambda: float(getattr(_result("do-nothing"), series).max())


def _peak_bound_for_hospital(preset: str) -> Callable[[], float]:
    return lambda: float((_result(preset).symptomatic_by_age @ population.hospital_share()).max())


def _peak_bound_for_critical_care(preset: str) -> Callable[[], float]:
    return lambda: float((_result(preset).symptomatic_by_age @ population.critical_share()).max())


def _last_day_of_wave() -> float:
    infected = _result("do-nothing").symptomatic + _result("do-nothing").asymptomatic
    return float(np.flatnonzero(infected > 0.01 * infected.max())[-1])


def _staged(
    preset: str, label: str, place: str, figures: tuple[float, float, float], cost_agrees: bool
) -> list[PublishedFigure]:
    restrictions, death_cost, deaths = figures
    return [
        PublishedFigure(
            f"{label}: cost of restrictions", place, restrictions, Relative(0.1),
            _summary(preset, "restriction_cost"), unit=Unit.POUNDS, note=_FITTED,
        ),
        PublishedFigure(
            f"{label}: cost of deaths", place, death_cost, Relative(0.1),
            _summary(preset, "death_cost"), unit=Unit.POUNDS,
            fails_because="" if cost_agrees else _BEDS,
        ),
        PublishedFigure(
            f"{label}: deaths", place, deaths, Relative(0.1),
            _summary(preset, "deaths"), fails_because=_BEDS,
        ),
    ]  # fmt: skip


PUBLISHED = (
    PublishedFigure(
        "Do nothing: deaths", "Section 5.1", 86_000, Relative(0.1),
        _summary("do-nothing", "deaths"),
        note="The paper leaves several conventions unstated. Those used here were picked for "
        "their agreement with the do-nothing figures, so it is no independent check.",
    ),
    PublishedFigure(
        "Do nothing: cost of deaths", "Section 5.1", 16e9, Relative(0.1),
        _summary("do-nothing", "death_cost"), unit=Unit.POUNDS,
    ),
    PublishedFigure(
        "Do nothing: cost of disruption", "Section 5.1", 0.26e9, Relative(0.2),
        _summary("do-nothing", "restriction_cost"), unit=Unit.POUNDS,
        note="It depends on dates that the paper does not print.",
    ),
    PublishedFigure(
        "Do nothing: peak cases with symptoms", "Figure 1", 2.7e6, Relative(0.05),
        _peak("symptomatic"), note=_READ_OFF,
    ),
    PublishedFigure(
        "Do nothing: peak cases without symptoms", "Figure 1", 6.4e6, Relative(0.05),
        _peak("asymptomatic"), note=_READ_OFF,
    ),
    PublishedFigure(
        "Do nothing: peak cases bound for hospital", "Section 5.1", 120_000, Relative(0.1),
        _peak_bound_for_hospital("do-nothing"), printed_as="almost 120,000", note=_STOCK,
    ),
    PublishedFigure(
        "Do nothing: peak cases bound for critical care", "Section 5.1", 25_000, Relative(0.1),
        _peak_bound_for_critical_care("do-nothing"), note=_STOCK,
    ),
    PublishedFigure(
        "Do nothing: peak hospital admissions a day", "Section 5.1", 120_000, Relative(0.1),
        _peak("hospital_admissions"), printed_as="almost 120,000", fails_because=_NOT_DAILY,
    ),
    PublishedFigure(
        "Do nothing: peak new critical cases a day", "Section 5.1", 25_000, Relative(0.1),
        _peak("critical_cases"), fails_because=_NOT_DAILY,
    ),
    PublishedFigure(
        "Do nothing: turned away from critical care", "Section 5.1", 70_000, Relative(0.15),
        _summary("do-nothing", "turned_away"), printed_as="nearly 70,000",
    ),
    PublishedFigure(
        "Do nothing: immune share of the most infected age group", "Figure 2", 0.8, Relative(0.05),
        lambda: float(_result("do-nothing").immune_by_age.max()), unit=Unit.SHARE,
        note=f"{_READ_OFF} It fits those aged 10–19, and not the whole population.",
    ),
    PublishedFigure(
        "Do nothing: length of the epidemic", "Section 5.1", 100, Relative(0.2),
        _last_day_of_wave, unit=Duration.DAYS, printed_as="about 100 days",
        note="Taken as the last day on which infections are above 1% of their peak.",
    ),
    *_staged("staged-exit", "Staged exit", "Section 5.2", (146e9, 4.4e9, 16_100), False),
    PublishedFigure(
        "Staged exit: peak cases bound for hospital", "Section 5.2", 16_000, Relative(0.1),
        _peak_bound_for_hospital("staged-exit"), printed_as="about 16,000", note=_FITTED,
    ),
    PublishedFigure(
        "Staged exit: peak cases bound for critical care", "Section 5.2", 2_200, Relative(0.1),
        _peak_bound_for_critical_care("staged-exit"), printed_as="just over 2,200", note=_FITTED,
    ),
    *_staged(
        "staged-exit-higher-infectivity", "Higher infectivity", "Section 5.3",
        (146e9, 8.5e9, 38_700), False,
    ),
    PublishedFigure(
        "Higher infectivity: turned away from critical care", "Section 5.3", 25_000, Relative(0.15),
        _summary("staged-exit-higher-infectivity", "turned_away"), printed_as="some 25,000",
        fails_because=_BEDS,
    ),
    *_staged(
        "staged-exit-fewer-symptoms", "Fewer symptoms", "Section 5.4", (146e9, 4.2e9, 17_500), True
    ),
    *_staged(
        "staged-exit-full-reopening", "Full reopening", "Section 5.5", (124e9, 5.7e9, 22_700), False
    ),
    PublishedFigure(
        "Full reopening: turned away from critical care", "Section 5.5", 10_000, Relative(0.15),
        _summary("staged-exit-full-reopening", "turned_away"), fails_because=_BEDS,
    ),
)  # fmt: skip
