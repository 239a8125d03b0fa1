"""The stress test's charts."""

from itertools import chain, cycle

import numpy as np

from layouts.content.charts import (
    GREY,
    NAVY,
    PALETTE,
    TEAL,
    BarChart,
    Bars,
    Level,
    Line,
    LineChart,
    Marker,
)
from layouts.content.colours import WHITE, mixed
from layouts.plan.stress_test.field import Field
from layouts.plan.stress_test.wording import in_100, opening
from layouts.plan.wording import place
from layouts.words import formats
from layouts.words.formats import COUNT, Format
from layouts.words.ranges import money_span, rough, rough_span
from models.core.arrays import Floats, days_from
from models.plan import FULL_DAYS
from models.plan.stress import MODEL_CHOICE

_MOST_CASES = (0.05, 0.95)
_BEDS_IN_VIEW = 4
_WORTH_A_MENTION = 0.001
"""As a share of the lowest mean cost."""

_UNKNOWN_NAMES = {
    "r0": "how fast it spreads",
    "fatality": "how deadly it is",
    "first_infections": "how far it has got",
    "lockdown_effect": "how well lockdown works",
    "caution": "how much people hold back",
    "vaccine_day": "when the vaccine comes",
    MODEL_CHOICE: "which model is right",
}


def worth_chart(field: Field) -> BarChart:
    worth = field.test.worth_of_knowing()
    first, most = next(iter(worth.items()))
    title = "Knowing any one unknown would not change which of these plans to choose"
    if most > 0:
        title = f"Knowing any one unknown is worth little: at most {field.symbol}{rough(most)}"
    if most > _WORTH_A_MENTION * min(standing.mean_cost for standing in field.test.standings):
        title = (
            f"Find out first {_UNKNOWN_NAMES[first]}: knowing is worth {field.symbol}{rough(most)}"
        )
    always = ". A vaccine comes in every case" if "vaccine_day" in field.ranges else ""
    return BarChart(
        name="worth-of-knowing",
        title=title,
        subtitle="Fall in mean cost from choosing among these plans once you know that alone. "
        f"At zero, knowing would not change the choice{always}",
        format=field.money,
        categories=[opening(_UNKNOWN_NAMES[name]) for name in worth],
        category_label="Unknown",
        bars=[Bars("Worth of knowing", [abs(value) for value in worth.values()], TEAL)],
        horizontal=True,
    )


def _spread_chart(
    field: Field, name: str, title: str, what: str, figures: Floats, form: Format
) -> BarChart:
    def bars(label: str, quantiles: tuple[float, float], paleness: float) -> Bars:
        low, high = np.quantile(figures[field.order], quantiles, axis=1)
        # Blank texts keep the bars free of patterns, as their order already tells them apart.
        colour, blank = mixed(NAVY, WHITE, paleness), [""] * len(low)
        return Bars(label, high - low, colour, starts=low, texts=blank)

    return BarChart(
        name=name,
        title=title,
        subtitle=f"{what} in {place(field.parameters)} over three years",
        format=form,
        categories=[field.labels[plan] for plan in field.order],
        category_label="Plan",
        bars=[
            bars("5th to 25th percentile", (0.05, 0.25), 0.7),
            bars("Middle half of cases", (0.25, 0.75), 0),
            bars("75th to 95th percentile", (0.75, 0.95), 0.5),
        ],
        horizontal=True,
        arrangement="overlaid",
    )


def deaths_chart(field: Field) -> BarChart:
    deaths = field.test.outcomes.deaths
    usual = rough_span(np.quantile(deaths[0], _MOST_CASES))
    noun = formats.noun_for(usual, "death")
    title = f"{opening(field.names[0])} has {usual} {noun} in 90 of 100 cases"
    return _spread_chart(field, "spread-of-deaths", title, "Deaths", deaths, COUNT)


def cost_chart(field: Field) -> BarChart:
    costs = field.test.outcomes.total_cost
    usual = money_span(np.quantile(costs[0], _MOST_CASES), field.symbol, 2)
    title = f"{opening(field.names[0])} costs {usual} in 90 of 100 cases"
    return _spread_chart(field, "spread-of-cost", title, "Total cost", costs, field.money)


def fan_chart(field: Field) -> LineChart:
    lowest, low, middle, high, highest = field.test.fan
    dates, beds = days_from(field.parameters.start_date, FULL_DAYS), field.parameters.spare_beds
    over = field.test.standings[0].over_beds_share
    supply = formats.plural(beds, "spare bed")
    title = f"Demand stays within the {supply} in every case tried"
    if over:
        title = f"Demand passes the {supply} at some time in {in_100(over)} of 100 cases"
    return LineChart(
        name="fan",
        title=title,
        subtitle=f"Patients needing a bed under {field.names[0]}. On each day, the bands hold the "
        "middle 50 and 90 of 100 cases; any one case has sharper peaks",
        lines=[
            Line("Middle case", dates, middle, band=(low, high)),
            Line("Higher than 95 of 100", dates, highest, style="thin", band=(lowest, highest)),
        ],
        levels=[Level(supply, beds)] if beds <= _BEDS_IN_VIEW * highest.max() else [],
    )


def trade_off_chart(field: Field) -> LineChart:
    among = field.test.standings
    means = np.array([(each.mean_output_lost, each.mean_deaths) for each in among])
    output, deaths = means.T
    by_output = output.argsort()
    title = f"No other plan here has both fewer deaths and less output lost than {field.names[0]}"
    if len(better := np.flatnonzero((output < output[0]) & (deaths < deaths[0]))):
        title = f"{field.names[better[0]]} beats {field.names[0]} on deaths and output together"
    return LineChart(
        name="trade-off",
        title=title,
        subtitle=f"Mean deaths in {place(field.parameters)} over three years",
        lines=[
            Line("Every plan", output[by_output], deaths[by_output], GREY, "points", labelled=False)
        ],
        markers=[
            Marker(field.labels[plan], output[plan], deaths[plan], colour)
            for plan, colour in zip(field.order, chain([NAVY], cycle(PALETTE[1:])), strict=False)
        ],
        x_label="Mean output lost",
        x_format=field.money,
    )
