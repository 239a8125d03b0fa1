"""The stress test's charts."""

import numpy as np

from layouts.content.charts import (
    GREY,
    NAVY,
    TEAL,
    BarChart,
    Bars,
    Level,
    Line,
    LineChart,
    Marker,
)
from layouts.content.colours import WHITE, mixed
from layouts.content.report import Note, Point
from layouts.plan.stress_test.field import Field
from layouts.plan.stress_test.unknowns import question_of
from layouts.plan.stress_test.wording import hospitals_in, opening, vaccine_assumed
from layouts.plan.wording import on_an_axis, place
from layouts.words import formats
from layouts.words.formats import COUNT, Format
from layouts.words.ranges import rough_span
from models.core.arrays import Floats, days_from
from models.plan import FULL_DAYS

_NINE_IN_TEN = (0.05, 0.95)
_BEDS_IN_VIEW = 4
_WORTH = "worth-of-knowing"
_WORTH_A_MENTION = 0.001
"""As a share of the lowest mean cost."""


def worth_of_knowing(field: Field) -> BarChart | Note:
    """A chart, unless its bars would all be next to nothing."""
    worth, (per, form, share) = field.test.worth_of_knowing(), on_an_axis(field.parameters)
    first, most = next(iter(worth.items()))
    always = ". A vaccine comes in every future" if "vaccine_day" in field.ranges else ""
    if most <= _WORTH_A_MENTION * min(standing.mean_cost for standing in field.test.standings):
        gain = f"save more than {field.money([most])}" if round(most) else "change the choice"
        said = (
            "We asked whether you could choose better among these plans if you knew one unknown "
            f"in advance, such as how deadly the virus is. None would {gain}{always}."
        )
        return Note(name=_WORTH, title="No single discovery would help much", points=[Point(said)])
    return BarChart(
        name=_WORTH,
        title=f"Find out first {question_of(first)}. Knowing would save {field.money([most])}",
        subtitle=f"Average saving from knowing one thing before you choose a plan{share}{always}",
        format=form,
        categories=[opening(question_of(name)) for name in worth],
        category_label="Unknown",
        bars=[Bars("Worth of knowing", [abs(value) / per for value in worth.values()], TEAL)],
        horizontal=True,
    )


def _spread_chart(
    field: Field, name: str, title: str, subtitle: str, figures: Floats, form: Format
) -> BarChart:
    def bars(label: str, quantiles: tuple[float, float], paleness: float) -> Bars:
        low, high = np.quantile(figures[field.order], quantiles, axis=1)
        # Blank texts keep the bars free of patterns, as their order already tells them apart.
        colour, blank = mixed(NAVY, WHITE, paleness), [""] * len(low)
        return Bars(label, high - low, colour, starts=low, texts=blank)

    return BarChart(
        name=name,
        title=title,
        subtitle=f"{subtitle}. {vaccine_assumed(field.parameters, field.ranges)}",
        format=form,
        categories=[field.labels[plan] for plan in field.order],
        category_label="Plan",
        bars=[
            bars("Better futures", (0.05, 0.25), 0.7),
            bars("The middle half", (0.25, 0.75), 0),
            bars("Worse futures", (0.75, 0.95), 0.5),
        ],
        horizontal=True,
        arrangement="overlaid",
    )


def deaths_chart(field: Field) -> BarChart:
    deaths = field.test.outcomes.deaths_in_all
    usual = rough_span(np.quantile(deaths[0], _NINE_IN_TEN))
    title = (
        f"In nine futures of ten, {field.names[0]} has {usual} {formats.noun_for(usual, 'death')}"
    )
    subtitle = f"Deaths in {place(field.parameters)} over three years, and those put off"
    return _spread_chart(field, "spread-of-deaths", title, subtitle, deaths, COUNT)


def cost_chart(field: Field) -> BarChart:
    costs, (per, form, share) = field.test.outcomes.total_cost, on_an_axis(field.parameters)
    usual = field.money(np.quantile(costs[0], _NINE_IN_TEN))
    title = f"In nine futures of ten, {field.names[0]} costs {usual} in all"
    subtitle = f"Total cost in {place(field.parameters)} over three years{share}"
    return _spread_chart(field, "spread-of-cost", title, subtitle, costs / per, form)


def fan_chart(field: Field) -> LineChart:
    lowest, low, middle, high, highest = field.test.fan
    dates, beds = days_from(field.parameters.start_date, FULL_DAYS), field.parameters.spare_beds
    supply = Level(formats.plural(beds, "spare bed"), beds)
    return LineChart(
        name="fan",
        title=hospitals_in(field.test.standings[0].over_beds_share),
        subtitle=f"Patients needing a bed under {field.names[0]}. The bands hold half of the "
        "futures on each day, and nine in ten. Any one future has sharper peaks",
        lines=[
            Line("Middle future", dates, middle, band=(low, high)),
            Line("Nine in ten", dates, highest, style="band", band=(lowest, highest)),
        ],
        levels=[supply] if beds <= _BEDS_IN_VIEW * highest.max() else [],
    )


def trade_off_chart(field: Field) -> LineChart:
    among, (per, form, share) = field.test.standings, on_an_axis(field.parameters)
    money, deaths = np.array([(s.mean_money_cost / per, s.mean_deaths_in_all) for s in among]).T
    by_money = money.argsort()
    title = f"No plan here beats {field.names[0]} on both lives and money"
    if len(better := np.flatnonzero((money < money[0]) & (deaths < deaths[0]))):
        title = f"{field.names[better[0]]} beats {field.names[0]} on both lives and money"
    return LineChart(
        name="trade-off",
        title=title,
        subtitle=f"Average deaths in {place(field.parameters)}, with those put off",
        lines=[
            Line("Every plan", money[by_money], deaths[by_money], GREY, "points", labelled=False)
        ],
        markers=[
            Marker(field.labels[plan], money[plan], deaths[plan], field.colours[plan])
            for plan in field.order
        ],
        x_label=f"Average money lost{share}",
        x_format=form,
    )
