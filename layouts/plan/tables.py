"""The planner's tables: plans against models, and one plan model by model."""

from collections.abc import Sequence

from layouts.content.report import Cell, Table, cell, date_cell
from layouts.plan.ranking import Entrant, agreement, contenders
from layouts.plan.wording import deaths_match_infections, figures, life_year_price, period, place
from layouts.words import formats
from layouts.words.formats import COUNT, PERCENT, SMALL_PERCENT, Format, money_format
from layouts.words.ranges import money_span, rough_span, span
from models.plan import COMPARATOR, MODELS, PLANS, TOO_CLOSE, PlanResult

LEFT_OUT = (
    "Left out: waning immunity, schooling, mental health, long-term illness, delayed care, work "
    "lost to illness, care homes, regions, testing and tracing, and who bears the cost."
)
_UNITS = ((1e12, " tn"), (1e9, " bn"), (1e6, " m"))
_LONGEST = 1e5
"""A cost of this many of the table’s unit takes a larger one of its own."""
_SHORT_NAMES = {"mixed": "all mix alike", "ages": "ages differ", "doses": "doses add up"}


def plans_table(field: Sequence[Entrant]) -> Table:
    verdict, reason = agreement(field)
    parameters = field[0].result.parameters
    costs = [_cost_column(field, model) for model in MODELS]
    basis = (
        f"Total cost is output lost plus {life_year_price(parameters)} for each life year lost. "
        "That is a judgement of value, and ties the worth of a life to a country’s income. Costs "
        f"within {formats.percent(TOO_CLOSE)} of the lowest are too close to call."
    )
    return Table(
        name="plans",
        title=verdict,
        columns=[
            "Plan",
            "Deaths",
            "Life years lost",
            "Days restricted",
            "Output lost",
            *(f"Cost: {_SHORT_NAMES[model]}" for model in MODELS),
        ],
        rows=[
            [each.label, *_ranges(each.result), *(column[row] for column in costs)]
            for row, each in enumerate(field)
        ],
        strong_rows=[0],
        footnote=" ".join(filter(None, [reason, _full_hospitals(field), basis, LEFT_OUT])),
        width="full",
    )


def _full_hospitals(field: Sequence[Entrant]) -> str:
    """What drives the toll with no restrictions, on which every saving of life here rests."""
    result = next(each.result for each in field if each.result.plan == PLANS[COMPARATOR])
    crowded, chances = (
        figures(result, "overwhelmed_deaths"),
        figures(result, "deaths_per_infection"),
    )
    if not round(max(crowded)):
        return ""
    parameters = result.parameters
    toll = f"With no restrictions, full hospitals cause {rough_span(crowded)} of the deaths"
    if not deaths_match_infections(result):
        return f"{toll}."
    is_2020 = (parameters.country, parameters.virus) == ("GBR", "covid-2020")
    is_measured = is_2020 and "fatality" in parameters.following
    measured = ", against about 1% measured in 2020" if is_measured else ""
    return f"{toll}, and {span(chances, SMALL_PERCENT.show)} of those infected die{measured}."


def _ranges(result: PlanResult) -> list[Cell]:
    symbol = result.world.country.symbol
    texts = [
        rough_span(figures(result, "deaths"), short=True),
        rough_span(figures(result, "life_years_lost"), short=True),
        span(figures(result, "restricted_days"), formats.count),
        money_span(figures(result, "output_lost"), symbol, short=True),
    ]
    return [Cell(None, text) for text in texts]


def _unit_for(cost: float) -> tuple[float, str]:
    return next((scale for scale in _UNITS if cost >= scale[0]), (1, ""))


def _cost_column(field: Sequence[Entrant], model: str) -> list[Cell]:
    close, symbol = contenders(field, model), field[0].result.world.country.symbol
    mark = "lowest" if len(close) == 1 else "about lowest"

    # One unit serves the whole table, so that its costs can be compared at a glance.
    least = min(each.cost(name) for each in field for name in MODELS)

    def entry(each: Entrant) -> Cell:
        cost = each.cost(model)
        unit, suffix = _unit_for(least)
        if cost >= _LONGEST * unit:
            unit, suffix = _unit_for(cost)
        size = cost / unit if suffix else formats.rounded(cost, 3)
        text = formats.decimal(size, 2 if size < 10 else 1 if size < 100 else 0)
        plain = Cell(cost, f"{symbol}{text}{suffix}", f'"{symbol}"#,##0')
        return plain.marked(mark) if each.result.plan in close else plain

    return list(map(entry, field))


def models_table(result: PlanResult) -> Table:
    parameters, sums = result.parameters, money_format(result.world.country.symbol)

    def row(label: str, name: str, form: Format = COUNT) -> list[str | Cell]:
        return [label, *(cell(each, form) for each in figures(result, name))]

    chances = row("Deaths per infection", "deaths_per_infection", SMALL_PERCENT)
    if not deaths_match_infections(result):
        chances[1:] = [cell(None, SMALL_PERCENT)] * len(MODELS)
    peaks = [date_cell(parameters.date_of(int(day))) for day in figures(result, "peak_day")]
    return Table(
        name="models",
        title=f"Your plan in {place(parameters)} {period(parameters)}, model by model",
        columns=["Figure", *(each.label for each in MODELS.values())],
        rows=[
            row("Share infected", "infected_share", PERCENT),
            row("Deaths", "deaths"),
            row("Deaths due to full hospitals", "overwhelmed_deaths"),
            chances,
            row("Life years lost", "life_years_lost"),
            row("Peak patients in hospital", "peak_inpatients"),
            ["Date of that peak", *peaks],
            row("Days over the spare beds", "days_over_beds"),
            row("Days under any rules", "restricted_days"),
            row("Days in full lockdown", "full_lockdown_days"),
            row("Days of shielding", "shielding_days"),
            row("Output lost", "output_lost", sums),
            row("Value of life years lost", "life_cost", sums),
            row("Total cost", "total_cost", sums),
        ],
        strong_rows=[-1],
        footnote="The models share every assumption and differ only in how infection spreads. "
        "Their range is not a confidence interval: the truth may lie well outside it.",
        width="wide",
    )
