"""Figures to check the three models against. None is an author's: the planner is our own."""

from collections.abc import Iterator
from functools import cache, partial

from models.core.published import Absolute, PublishedFigure, Relative
from models.core.settings import Value
from models.core.units import Unit
from models.plan.engine.large_population import infected_share
from models.plan.engine.spread import MODELS
from models.plan.presets import PRESETS
from models.plan.simulation import simulate
from models.stochastic_lockdown.presets import PRESETS as LANDER

_ELSEWHERE = "An independent implementation"
_Changes = tuple[tuple[str, Value], ...]
_Three = tuple[float, float, float]

_FIGURES = (
    ("infected_share", "share infected", 0.01),
    ("deaths", "deaths", 1e3),
    ("peak_inpatients", "peak patients in hospital", 1e3),
    ("output_lost", "output lost", 1e9),
    ("total_cost", "total cost", 1e9),
)

# The preset, how its world differs, and then each of the figures above in the three models.
# fmt: off
_REFERENCE: tuple[tuple[str, str, _Changes, tuple[_Three, ...]], ...] = (
    ("no-restrictions", "", (), (
        (77.9, 65.7, 84.4), (1056, 488, 1221), (234, 166, 387),
        (49.5, 36.5, 33.7), (990, 552, 1121))),
    ("short-lockdown", "", (), (
        (77.9, 65.7, 84.3), (1054, 487, 1219), (234, 166, 385),
        (117, 104, 101), (1056, 618, 1187))),
    ("lockdown-then-hold", "", (), (
        (6.69, 23.2, 7.75), (53.3, 53.9, 65.0), (3.79, 15.5, 5.05),
        (517, 513, 520), (566, 578, 579))),
    ("rolling-lockdowns", "", (), (
        (12.7, 24.0, 12.5), (112, 76.1, 112), (7.79, 9.09, 10.3),
        (502, 429, 485), (602, 519, 587))),
    ("shield-the-old", "", (), (
        (73.1, 64.0, 78.9), (870, 391, 1026), (186, 152, 315),
        (93.7, 75.3, 76.1), (897, 521, 1020))),
    ("no-restrictions", " and no caution", (("caution", 0),), (
        (94.2, 84.2, 98.9), (1378, 849, 1485), (454, 310, 644),
        (0, 0, 0), (1227, 849, 1323))),
    ("no-restrictions", " for flu like 1957’s", (("virus", "flu-1957"),), (
        (41.7, 33.7, 41.1), (103, 38.5, 110), (82.0, 51.3, 112),
        (39.1, 18.2, 32.2), (147, 68.2, 148))),
    ("no-restrictions", " in Kenya", (("country", "KEN"),), (
        (81.4, 78.7, 89.3), (171, 146, 203), (88.9, 91.0, 143),
        (1.50, 1.28, 1.14), (11.5, 10.2, 13.0))),
    ("rolling-lockdowns", " in Kenya", (("country", "KEN"),), (
        (21.2, 23.3, 20.3), (29.8, 23.9, 28.8), (4.07, 4.48, 5.13),
        (23.5, 22.2, 22.7), (25.2, 23.7, 24.4))),
)
# fmt: on
_COST_WITH_NO_VACCINE = (1554, 1003, 1543)

AGENTS_INFECTED = {
    "lockdown-kept": 0.533,
    "release-20-april": 0.933,
    "release-1-may": 0.993,
    "release-21-may": 0.831,
    "release-21-may-busier": 0.881,
}
"""In Lander's scenarios, as the mean of 8 runs of 20,000 agents."""


@cache
def _summary(preset: str, changes: _Changes) -> dict[str, float | None]:
    return dict(simulate(PRESETS[preset].parameters.with_changes(**dict(changes))).summary)


def _computed(preset: str, changes: _Changes, name: str) -> float:
    figure = _summary(preset, changes)[name]
    assert figure is not None
    return figure


def _in_three_models(
    preset: str, where: str, changes: _Changes, figure: tuple[str, str, float], values: _Three
) -> Iterator[PublishedFigure]:
    name, words, scale = figure
    parameters = PRESETS[preset].parameters.with_changes(**dict(changes))
    money = Unit(parameters.world.country.symbol)
    units = {"infected_share": Unit.SHARE, "output_lost": money, "total_cost": money}
    for (model, structure), value in zip(MODELS.items(), values, strict=True):
        yield PublishedFigure(
            f"{PRESETS[preset].label}{where}: {words} ({structure.label.lower()})",
            _ELSEWHERE,
            round(value * scale, 6),
            # A trigger that fires a day apart moves all that follows.
            Relative(0.02 if parameters.trigger_on is None else 0.06),
            partial(_computed, preset, changes, f"{name}_{model}"),
            unit=units.get(name, ""),
        )


def _figures() -> Iterator[PublishedFigure]:
    for preset, where, changes, row in _REFERENCE:
        for figure, values in zip(_FIGURES, row, strict=True):
            yield from _in_three_models(preset, where, changes, figure, values)
    never = (("vaccine_day", None),)
    yield from _in_three_models(
        "rolling-lockdowns", " with no vaccine", never, _FIGURES[-1], _COST_WITH_NO_VACCINE
    )
    for preset, share in AGENTS_INFECTED.items():
        yield PublishedFigure(
            f"Lander’s rules in a large population, “{LANDER[preset].label}”: share infected",
            "His model with 20,000 agents, mean of 8 runs",
            share,
            Absolute(0.01),
            partial(infected_share, LANDER[preset].parameters),
            unit=Unit.SHARE,
        )


PUBLISHED = tuple(_figures())
