"""How this page names and writes its figures."""

from layouts.content.charts import NAVY, PLUM
from layouts.content.comparison import Metric
from layouts.words import formats
from layouts.words.formats import MONEY, Format
from layouts.words.values import wording_of
from models.controlled_infection import InfectionParameters
from models.core.units import Unit

CONTROLLED_COLOUR, DISTANCING_COLOUR = PLUM, NAVY
QALY_MEANING = "A QALY (quality-adjusted life year) is one year in full health"

INVISIBLE = 0.0005
"""A gap in QALYs that rounds to nothing, and so is called a tie."""

QALYS = Format("tapering", 3, "0.000", phrase="{} QALYs")
BARE_QALYS = Format("tapering", 3, "0.000")
TABLE_QALYS = formats.decimals(3)
TABLE_CHANCE = formats.percentage(2)
POUNDS = Format("count", 6, MONEY.spreadsheet, prefix="£")
CHANCE = Format("chance", 2, "0.00%", suffix="%", difference=formats.points("decimal", 2))
"""To significant figures, as a small chance of dying must not read as none."""
qalys, chance = BARE_QALYS.write, CHANCE.write

METRICS = {
    "net_benefit": Metric("Net benefit", QALYS, "of net benefit"),
    "loss_controlled": Metric("Loss with controlled infection", QALYS, "lost if infected now"),
    "loss_distancing": Metric("Loss with distancing", QALYS, "lost if distancing"),
    "death_chance_controlled": Metric(
        "Death risk, controlled infection", CHANCE, "on the chance of dying if infected now"
    ),
    "death_chance_distancing": Metric(
        "Death risk, distancing", CHANCE, "on the chance of dying if distancing"
    ),
    "money_controlled": Metric("Money lost, controlled infection", MONEY, "lost if infected now"),
    "money_distancing": Metric("Money lost, distancing", MONEY, "lost if distancing"),
}


def amount(name: str, value: float) -> str:
    """A parameter's value in prose, in the unit that its control shows."""
    wording = wording_of(InfectionParameters.declared()[name])
    value, unit = wording.on_screen(value), wording.unit
    if unit is Unit.SHARE:
        return formats.significant_percent(value)
    if unit is Unit.POUNDS:
        return formats.money(value)
    text = formats.significant(value)
    return f"{text} {formats.unit_for(text, unit)}"
