"""The stress test's tables."""

from collections.abc import Sequence

import numpy as np

from layouts.content.report import Cell, Table, cell
from layouts.plan.ranking import is_clearly_below
from layouts.plan.stress_test.field import Field
from layouts.plan.stress_test.wording import OF_100, cost_basis, opening
from layouts.plan.tables import LEFT_OUT
from layouts.plan.wording import place
from layouts.words import formats, values
from layouts.words.formats import COUNT
from layouts.words.ranges import rough
from models.core.settings import Number
from models.plan.stress import Standing, standings
from models.plan.stress.futures import UNKNOWNS
from models.plan.stress.regret import cheapest_by_value


def _cheapest(field: Field, among: Sequence[Standing]) -> list[str]:
    """The plan of lowest mean cost, then any that are too close to call."""
    costs = [standing.mean_cost for standing in among]
    ordered = sorted(range(len(costs)), key=costs.__getitem__)
    return [field.names[plan] for plan in ordered if not is_clearly_below(min(costs), costs[plan])]


def _verdict(names: Sequence[str]) -> str:
    if len(names) == 1:
        return f"{names[0]} costs least on average"
    who = formats.listed(names) if len(names) <= 3 else f"{len(names)} plans"
    return f"{who} cost least on average, and are too close to call"


def plans_table(field: Field) -> Table:
    def row(plan: int) -> list[str | Cell]:
        standing = field.test.standings[plan]
        return [
            field.labels[plan],
            cell(standing.mean_cost, field.money),
            cell(standing.mean_deaths, COUNT),
            cell(standing.mean_life_years_lost, COUNT),
            cell(standing.lowest_share, OF_100),
            cell(standing.over_beds_share, OF_100),
            cell(standing.mean_regret, field.money),
            cell(standing.high_regret, field.money),
        ]

    return Table(
        name="plans",
        title=opening(_verdict(_cheapest(field, field.test.standings))),
        columns=[
            *("Plan", "Mean cost", "Mean deaths", "Mean life years lost", "Lowest cost in"),
            *("Over the beds in", "Mean regret", "Regret in a bad case"),
        ],
        rows=list(map(row, field.order)),
        strong_rows=[0],
        footnote="Regret is how much more a plan costs than the one that turns out cheapest in "
        "the same case. A bad case is one that only a tenth are worse than. These are "
        f"{len(field.test.models)} cases tried for {place(field.parameters)}, not chances. "
        f"{cost_basis(field.parameters)} {LEFT_OUT}",
        width="full",
    )


def no_vaccine_tables(field: Field) -> list[Table]:
    """None where the reader already assumes no vaccine."""
    if field.test.without_vaccine is None:
        return []
    without = standings(field.test.without_vaccine, field.parameters.spare_beds)
    table = Table(
        name="no-vaccine",
        title=f"If no vaccine comes, {_verdict(_cheapest(field, without))}",
        columns=["Plan", "Mean cost", "Mean deaths", "Lowest cost in"],
        rows=[
            [
                field.labels[plan],
                cell(without[plan].mean_cost, field.money),
                cell(without[plan].mean_deaths, COUNT),
                cell(without[plan].lowest_share, OF_100),
            ]
            for plan in field.order
        ],
        strong_rows=[0],
        footnote="The same futures, with no vaccine in any. Each plan keeps its dates, though a "
        "government would think again. Deaths after three years are not counted.",
    )
    return [table]


def life_value_table(field: Field) -> Table:
    parameters = field.parameters
    slider, income = parameters.setting("life_year_multiple"), parameters.gdp_per_head
    assert isinstance(slider, Number)
    stretches = cheapest_by_value(field.test.outcomes.ledger, np.array(slider.steps()) * income)

    def price(value: float) -> Cell:
        return Cell(value, f"{field.symbol}{rough(value)}", field.money.spreadsheet)

    own = [(low, high) for low, high, plan in stretches if plan == 0]
    low, high = (
        price(end).text for end in (own[0] if own else (stretches[0][0], stretches[-1][1]))
    )
    standing = "is cheapest" if own else "is never cheapest"
    title = f"{opening(field.names[0])} {standing} on average at {low} to {high} a life year"
    marks = ", ".join(f"{name} {price(multiple * income).text}" for name, multiple in slider.marks)
    return Table(
        name="life-year-values",
        title=title,
        columns=["Lowest mean cost", "Life year worth from", "Up to", "Mean deaths"],
        rows=[
            [
                field.labels[plan],
                price(low),
                price(high),
                cell(field.test.standings[plan].mean_deaths, COUNT),
            ]
            for low, high, plan in stretches
        ],
        strong_rows=[row for row, (_, _, plan) in enumerate(stretches) if plan == 0],
        footnote="What a life year is worth is your judgement, not ours. You have set "
        f"{price(parameters.world.life_year_value).text}. Some UK figures, as the same multiples "
        f"of GDP a head: {marks}. The table covers the slider’s range.",
    )


def ranges_table(field: Field) -> Table:
    def row(name: str) -> list[str | Cell]:
        setting = field.parameters.setting(name)
        low, high = field.ranges.get(name, (None, None))
        figures = (low, getattr(field.parameters, name), high)
        return [setting.label, *(Cell(None, values.spoken(setting, each)) for each in figures)]

    return Table(
        name="ranges",
        title="What was varied",
        columns=["Unknown", "From", "Yours", "To"],
        rows=list(map(row, UNKNOWNS)),
        footnote="Unless you have edited them, the ranges are our assumptions. The first three "
        "are drawn evenly in their logarithms. All else is held as you set it, the costs of "
        "restrictions included.",
        width="full" if field.test.without_vaccine else "half",
    )
