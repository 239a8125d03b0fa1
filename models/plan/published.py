"""Figures to check the three models against. None is an author's: the planner is our own."""

from collections.abc import Iterator
from functools import cache, partial
from urllib.parse import parse_qsl

from models.core.model import Summary
from models.core.published import Absolute, PublishedFigure, Relative
from models.core.units import Unit
from models.places.countries import symbol_of
from models.plan.engine.large_population import infected_share
from models.plan.engine.spread import MODELS
from models.plan.parameters import PlanParameters
from models.plan.presets import PLANS, PRESETS
from models.plan.simulation import simulate
from models.stochastic_lockdown.presets import PRESETS as LANDER

_ELSEWHERE = "An independent implementation"
_Three = tuple[float, float, float]

_FIGURES = (
    ("deaths", "deaths", 1e3),
    ("deaths_put_off", "deaths put off", 1e3),
    ("peak_inpatients", "peak patients in hospital", 1e3),
    ("output_lost", "output lost", 1e9),
    ("schooling_cost", "cost of lost schooling", 1e9),
    ("total_cost", "total cost", 1e9),
)
_IN_MONEY = ("output_lost", "schooling_cost", "total_cost")

# The preset, its changes in words and as a link, and then each figure above in the three models.
# fmt: off
_REFERENCE: tuple[tuple[str, str, str, tuple[_Three, ...]], ...] = (
    ("no-restrictions", "", "", (
        (1088, 990, 1239), (0, 0, 0), (238, 230, 392),
        (63.9, 55, 48.6), (0, 0, 0), (906, 781, 981))),
    ("short-lockdown", "", "", (
        (1104, 1007, 1258), (0, 0, 0), (247, 238, 404),
        (115, 108, 103), (48.4, 48.4, 48.4), (1032, 909, 1114))),
    ("lockdown-then-hold", "", "", (
        (3.92, 9.08, 3.35), (0.702, 0.313, 0.694), (0.287, 1.07, 0.323),
        (298, 299, 298), (64.5, 64.5, 64.5), (493, 504, 492))),
    ("rolling-lockdowns", "", "", (
        (129, 140, 143), (0.175, 0.0868, 0.171), (8.07, 8.83, 9.93),
        (309, 309, 301), (311, 308, 289), (882, 882, 856))),
    ("schools-stay-open", "", "", (
        (160, 144, 151), (0.182, 0.101, 0.243), (14.3, 14.3, 15.4),
        (218, 216, 229), (0, 0, 0), (458, 438, 457))),
    ("shield-the-old", "", "", (
        (906, 807, 1047), (0.0128, 0.0126, 0.0129), (190, 196, 320),
        (110, 97.6, 92.7), (0, 0, 0), (851, 723, 915))),
    ("keep-it-out", "", "", (
        (7.39, 7.97, 7.75), (0.672, 0.43, 0.64), (1.15, 1.16, 1.37),
        (386, 409, 388), (358, 400, 362), (880, 957, 885))),
    ("schools-stay-open", " on the second wave’s study, with weak masks and testing",
        "second_wave_weight=1&masks_effect=0&testing_effect=0.05", (
        (266, 266, 275), (0.0844, 0.0491, 0.112), (19.6, 21.4, 27.3),
        (303, 290, 294), (0, 0, 0), (658, 625, 644))),
    ("no-restrictions", " but for closed schools", "measures=schools:21-480", (
        (850, 734, 970), (0.0173, 0.0186, 0.0204), (143, 137, 237),
        (115, 105, 98.5), (529, 529, 529), (1354, 1220, 1403))),
    ("no-restrictions", " but for half a lockdown", "phases=21:0.5,480:0", (
        (601, 482, 668), (0.0407, 0.0417, 0.0507), (79.6, 73, 125),
        (225, 215, 204), (132, 132, 132), (937, 812, 950))),
    ("lockdown-then-hold", " with a late vaccine", "vaccine_day=540", (
        (7.09, 15.2, 7.13), (0.759, 0.263, 0.67), (0.318, 2.07, 0.447),
        (371, 373, 371), (64.5, 64.5, 64.5), (615, 630, 614))),
    ("schools-stay-open", " with no vaccine", "vaccine_day=never", (
        (889, 823, 975), (25.4, 30.2, 24.8), (114, 120, 185),
        (347, 325, 339), (0, 0, 0), (1240, 1123, 1272))),
    ("no-restrictions", " with no vaccine", "vaccine_day=never", (
        (1254, 1160, 1370), (0, 0, 0), (238, 230, 392),
        (145, 141, 119), (0, 0, 0), (1208, 1090, 1228))),
    ("no-restrictions", " with twice the beds", "spare_beds=103400", (
        (952, 862, 1130), (0, 0, 0), (239, 230, 393),
        (63.7, 54.8, 48.4), (0, 0, 0), (815, 701, 907))),
    ("schools-stay-open", " in Kenya", "country=KEN", (
        (64.4, 53.1, 59.7), (1.09, 2.91, 3.95), (7.68, 8.73, 9.42),
        (12.6, 12.5, 12.6), (0, 0, 0), (24.1, 23.1, 24))),
    ("no-restrictions", " in Kenya", "country=KEN", (
        (175, 164, 205), (0, 0, 0), (89.6, 92.6, 144),
        (2.28, 2.06, 1.98), (0, 0, 0), (15.2, 14, 16.1))),
    ("no-restrictions", " for flu like 1957’s", "virus=flu-1957", (
        (114, 89.3, 122), (0, 0, 0), (84.1, 78.4, 115),
        (51.2, 43.4, 45), (0, 0, 0), (190, 154, 185))),
    ("rolling-lockdowns", " for SARS with no vaccine", "virus=sars-2003&vaccine_day=never", (
        (2395, 1749, 2693), (67.9, 0, 0), (686, 533, 844),
        (317, 311, 316), (134, 128, 132), (3682, 2898, 3996))),
    ("keep-it-out", " in New Zealand", "country=NZL", (
        (0.557, 0.372, 0.387), (0.0452, 0.0273, 0.0429), (0.0907, 0.0981, 0.111),
        (37.3, 32.3, 27.9), (36.2, 27.5, 20.6), (86.6, 69.5, 56.2))),
)
# fmt: on

AGENTS_INFECTED = {
    "lockdown-kept": 0.533,
    "release-20-april": 0.933,
    "release-1-may": 0.993,
    "release-21-may": 0.831,
    "release-21-may-busier": 0.881,
}
"""In Lander's scenarios, as the mean of 8 runs of 20,000 agents."""


def _scenario(preset: str, query: str) -> PlanParameters:
    base = PRESETS[preset].parameters
    return base.with_changes(
        **{name: base.setting(name).read(text) for name, text in parse_qsl(query)}
    )


@cache
def _summary(preset: str, query: str) -> Summary:
    return simulate(_scenario(preset, query)).summary


def _computed(preset: str, query: str, name: str) -> float:
    figure = _summary(preset, query)[name]
    assert figure is not None
    return figure


def _in_one_row(
    preset: str, where: str, query: str, row: tuple[_Three, ...]
) -> Iterator[PublishedFigure]:
    # A trigger that fires a day apart moves all that follows.
    usual = Relative(0.02 if PLANS[preset].trigger_on is None else 0.08)
    money = Unit(symbol_of(dict(parse_qsl(query)).get("country", "GBR")))
    for (name, words, scale), values in zip(_FIGURES, row, strict=True):
        for (model, structure), value, deaths in zip(MODELS.items(), values, row[0], strict=True):
            small_part = Absolute(scale * max(0.01 * deaths, 0.1 * value))
            yield PublishedFigure(
                f"{PRESETS[preset].label}{where}: {words} ({structure.label.lower()})",
                _ELSEWHERE,
                round(value * scale, 6),
                small_part if name == "deaths_put_off" else usual,
                partial(_computed, preset, query, f"{name}_{model}"),
                unit=money if name in _IN_MONEY else "",
            )


def _figures() -> Iterator[PublishedFigure]:
    for row in _REFERENCE:
        yield from _in_one_row(*row)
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
