"""The stress test's tables."""

from collections.abc import Sequence

import numpy as np

from layouts.content.report import Cell, Table, cell
from layouts.plan.cautions import LEFT_OUT
from layouts.plan.stress_test.field import Field, cheapest
from layouts.plan.stress_test.wording import OF_100, PUT_OFF, cost_basis, futures_basis, opening
from layouts.plan.wording import life_year_price
from layouts.words import formats, values
from layouts.words.formats import COUNT
from models.core.settings import Number
from models.plan.stress import Standing, standings
from models.plan.stress.regret import cheapest_by_value

_MOST_NAMED = 3


def _verdict(field: Field, among: Sequence[Standing]) -> str:
    names = [field.names[plan] for plan in cheapest(among)]
    if len(names) == 1:
        return f"{names[0]} costs least on average"
    who = formats.listed(names) if len(names) <= _MOST_NAMED else f"{len(names)} plans"
    return f"{who} cost least on average, and are too close to call"


def plans_table(field: Field) -> Table:
    def row(plan: int) -> list[str | Cell]:
        standing = field.test.standings[plan]
        return [
            field.labels[plan],
            cell(standing.mean_cost, field.sums),
            cell(standing.mean_deaths_in_all, COUNT),
            cell(standing.lowest_share, OF_100),
            cell(standing.over_beds_share, OF_100),
            cell(standing.mean_regret, field.sums),
            cell(standing.high_regret, field.sums),
        ]

    return Table(
        name="plans",
        title=opening(_verdict(field, field.test.standings)),
        columns=[
            *("Plan", "Average total cost", "Average deaths", "Cheapest in"),
            *("Hospitals overflow in", "Average regret", "Regret in a bad future"),
        ],
        rows=list(map(row, field.order)),
        strong_rows=[0],
        footnote="Regret is how much more a plan costs than the one that turns out cheapest. Only "
        f"one future in ten is worse than a bad one. {futures_basis(len(field.test.models))} "
        f"{PUT_OFF} {cost_basis(field.parameters)} {LEFT_OUT}",
        width="full",
    )


def no_vaccine_tables(field: Field) -> list[Table]:
    """None where the reader already assumes no vaccine."""
    if field.test.without_vaccine is None:
        return []
    without = standings(field.test.without_vaccine, field.parameters.spare_beds)
    table = Table(
        name="no-vaccine",
        title=f"If no vaccine comes, {_verdict(field, without)}",
        columns=["Plan", "Average total cost", "Average deaths", "Cheapest in"],
        rows=[
            [
                field.labels[plan],
                cell(without[plan].mean_cost, field.sums),
                cell(without[plan].mean_deaths_in_all, COUNT),
                cell(without[plan].lowest_share, OF_100),
            ]
            for plan in field.order
        ],
        strong_rows=[0],
        footnote="These are the same futures, with no vaccine in any. A measure that waits for "
        f"one lasts two years, though a government would think again. {PUT_OFF}",
    )
    return [table]


def life_value_table(field: Field) -> Table:
    parameters = field.parameters
    slider, income = parameters.setting_as("life_year_multiple", Number), parameters.gdp_per_head
    stretches = cheapest_by_value(field.test.outcomes.ledger, np.array(slider.steps()) * income)

    def price(value: float) -> Cell:
        return Cell(value, life_year_price(parameters, value / income), field.sums.spreadsheet)

    title = f"{opening(field.names[0])} is not the cheapest at any value of life that we tried"
    if own := [(low, high) for low, high, plan in stretches if plan == 0]:
        low, high = (price(end).text for end in own[0])
        title = f"{opening(field.names[0])} is cheapest if a healthy year is worth {low} to {high}"
    marks = ", ".join(f"{name} {price(multiple * income).text}" for name, multiple in slider.marks)
    return Table(
        name="life-year-values",
        title=title,
        columns=["Cheapest on average", "If a healthy year is worth", "Up to", "Average deaths"],
        rows=[
            [
                field.labels[plan],
                price(low),
                price(high),
                cell(field.test.standings[plan].mean_deaths_in_all, COUNT),
            ]
            for low, high, plan in stretches
        ],
        strong_rows=[row for row, (_, _, plan) in enumerate(stretches) if plan == 0],
        footnote="What a year of life is worth is for you to judge. It is now set at "
        f"{life_year_price(parameters)}. Some UK figures, scaled to this income: {marks}.",
    )


def ranges_table(field: Field) -> Table:
    def row(name: str) -> list[str | Cell]:
        setting, (low, high) = field.parameters.setting(name), field.ranges[name]
        figures = (low, getattr(field.parameters, name), high)
        return [setting.label, *(Cell(None, values.spoken(setting, each)) for each in figures)]

    return Table(
        name="ranges",
        title="What differs between the futures",
        columns=["Unknown", "From", "Yours", "To"],
        rows=list(map(row, field.ranges)),
        footnote="These ranges are our assumptions, unless you have edited them. Everything else "
        "stays as you set it.",
        width="full" if field.test.without_vaccine else "half",
    )
