"""Every row of the paper's tables for its three people, and its Monte Carlo's results."""

from collections.abc import Callable, Iterator
from functools import cache, partial

from models.controlled_infection.presets import PRESETS
from models.controlled_infection.rows import (
    CHANCE_ROWS,
    CONTROLLED,
    DISTANCING,
    LOSS_ROWS,
    MONEY_ROWS,
)
from models.controlled_infection.simulation import InfectionResult, simulate
from models.controlled_infection.uncertainty import Uncertainty, monte_carlo, ranges_in_use
from models.core.published import Absolute, PublishedFigure
from models.core.units import Unit

_PLACES = {
    "young-adult": "Deterministic calculation, person A",
    "parent": "Appendix A, person B",
    "retired": "Appendix A, person C",
}

# Controlled infection then distancing, for person A, then B, then C.
_PRINTED = {
    "chance_uninfected": ((0.050, 0.7), (0.050, 0.7), (0.050, 0.7)),
    "chance_infected": ((0.950, 0.3), (0.950, 0.3), (0.950, 0.3)),
    "chance_minor": ((0.903, 0.285), (0.903, 0.285), (0.760, 0.240)),
    "chance_bed": ((0.043, 0.0105), (0.043, 0.0105), (0.171, 0.042)),
    "chance_bed_recovery": ((0.038, 0.00945), (0.038, 0.00945), (0.154, 0.0378)),
    "chance_bed_death": ((0.004, 0.00105), (0.004, 0.00105), (0.017, 0.0042)),
    "chance_no_bed": ((0.005, 0.005), (0.005, 0.005), (0.019, 0.018)),
    "chance_no_bed_recovery": ((0.003, 0.003), (0.003, 0.003), (0.011, 0.011)),
    "chance_no_bed_death": ((0.002, 0.002), (0.002, 0.002), (0.008, 0.007)),
    "chance_death": ((0.006, 0.003), (0.006, 0.003), (0.025, 0.011)),
    "loss_uninfected": ((0.011, 0.147), (0.007, 0.095), (0.001, 0.016)),
    "loss_minor": ((0.079, 0.035), (0.040, 0.020), (0.010, 0.004)),
    "loss_recovery": ((0.004, 0.002), (0.003, 0.001), (0.010, 0.003)),
    "loss_death": ((0.242, 0.111), (0.182, 0.083), (0.363, 0.165)),
    "loss_own": ((0.336, 0.295), (0.231, 0.199), (0.384, 0.188)),
    "loss_household": ((0, 0), (0.463, 0.398), (0.384, 0.188)),
    "loss_outside": ((0, 0.158), (0, 0.045), (0, 0.173)),
    "loss_health": ((0.336, 0.453), (0.694, 0.641), (0.768, 0.549)),
    "loss_money": ((0.126, 0.510), (0.051, 0.204), (0.001, 0)),
    "loss": ((0.463, 0.963), (0.744, 0.845), (0.769, 0.549)),
    "earnings_if_uninfected": ((18_750, 18_750), (7_500, 7_500), (0, 0)),
    "earnings_if_infected": ((3_000, 7_250), (1_200, 2_900), (0, 0)),
    "earnings": ((3_788, 15_300), (1_515, 6_120), (0, 0)),
    "medical": ((5, 2), (5, 2), (19, 6)),
    "money": ((3_792, 15_302), (1_520, 6_122), (19, 6)),
}
_FIVE_PER_CENT = "Uses the table’s 5% chance of needing intensive care. The text says 10%"
_NET_BENEFITS = {
    "young-adult": (0.500, f"{_FIVE_PER_CENT}."),
    "parent": (0.101, f"{_FIVE_PER_CENT}, which would reverse the answer."),
    "retired": (-0.220, ""),
}


@cache
def _result(preset: str) -> InfectionResult:
    return simulate(PRESETS[preset].parameters)


@cache
def paper_monte_carlo() -> Uncertainty:
    parameters = PRESETS["young-adult"].parameters
    return monte_carlo(parameters, ranges_in_use(parameters))


def _entry(preset: str, arm: str, row: str) -> float:
    return float(getattr(getattr(_result(preset), arm), row))


def _net_benefit(preset: str) -> float:
    return _result(preset).net_benefit


def _net_benefits() -> Iterator[PublishedFigure]:
    for preset, (printed, note) in _NET_BENEFITS.items():
        yield PublishedFigure(
            f"{PRESETS[preset].label}: net benefit of controlled infection",
            _PLACES[preset],
            printed,
            Absolute(0.001),
            partial(_net_benefit, preset),
            "QALYs",
            note=note,
        )


def _table_entries(preset: str) -> Iterator[PublishedFigure]:
    person = list(_PLACES).index(preset)
    tables = (
        (CHANCE_ROWS, "chance", ""),
        (LOSS_ROWS, "loss", "QALYs"),
        (MONEY_ROWS, "money", Unit.POUNDS),
    )
    arms = {"controlled": CONTROLLED, "distancing": DISTANCING}
    for rows, kind, unit in tables:
        for row, label in rows.items():
            for (arm, choice), printed in zip(arms.items(), _PRINTED[row][person], strict=True):
                # A few chances are printed to more than three places, and are held to them.
                places = max(3, len(str(printed).partition(".")[2]))
                yield PublishedFigure(
                    f"{PRESETS[preset].label}, {choice.lower()}: {label} ({kind})",
                    _PLACES[preset],
                    printed,
                    Absolute(1 if unit is Unit.POUNDS else 10**-places),
                    partial(_entry, preset, arm, row),
                    unit,
                )


def _drawn(
    figure: str,
    printed: float,
    tolerance: float,
    read: Callable[[Uncertainty], float],
    unit: str = "QALYs",
    printed_as: str = "",
) -> PublishedFigure:
    return PublishedFigure(
        f"Young adult, 100,000 draws: {figure}",
        "Probabilistic calculation",
        printed,
        Absolute(tolerance),
        lambda: read(paper_monte_carlo()),
        unit,
        printed_as,
    )


def _tenth(name: str, end: str) -> Callable[[Uncertainty], float]:
    return lambda drawn: next(
        float(getattr(each, end)) for each in drawn.influences if each.parameter == name
    )


def _rank(name: str) -> Callable[[Uncertainty], float]:
    return lambda drawn: 1 + [each.parameter for each in drawn.influences].index(name)


_LENGTH, _VALUE = "emergency_years", "qaly_value"
_MONTE_CARLO = (
    _drawn("mean net benefit", 0.5, 0.02, lambda drawn: drawn.mean, printed_as="very close to 0.5"),
    _drawn("5th percentile", 0.338, 0.01, lambda drawn: drawn.low),
    _drawn("95th percentile", 0.709, 0.01, lambda drawn: drawn.high),
    _drawn(
        "share favouring controlled infection",
        1,
        0.001,
        lambda drawn: drawn.share_controlled,
        Unit.SHARE,
        "all",
    ),
    _drawn("rank of the emergency’s length by influence", 1, 0, _rank(_LENGTH), ""),
    _drawn(
        "mean over the shortest tenth of emergencies",
        0.4,
        0.02,
        _tenth(_LENGTH, "bottom"),
        printed_as="just over 0.4",
    ),
    _drawn(
        "mean over the longest tenth of emergencies",
        0.6,
        0.02,
        _tenth(_LENGTH, "top"),
        printed_as="just over 0.6",
    ),
    _drawn("rank of a QALY’s value by influence", 2, 0, _rank(_VALUE), ""),
    _drawn("mean over the lowest tenth of QALY values", 0.62, 0.02, _tenth(_VALUE, "bottom")),
    _drawn("mean over the highest tenth of QALY values", 0.43, 0.02, _tenth(_VALUE, "top")),
)

PUBLISHED = (
    *_net_benefits(),
    *_MONTE_CARLO,
    *(entry for preset in _PLACES for entry in _table_entries(preset)),
)
