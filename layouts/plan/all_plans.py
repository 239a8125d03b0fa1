"""The view "All plans": the reader's plan beside their pins and the presets."""

from collections.abc import Sequence
from dataclasses import replace

from layouts.content.charts import BarChart, Bars
from layouts.content.comparison import Comparison, Named
from layouts.content.report import Cell, LazyBlocks, Report, Table, cell
from layouts.plan import cautions
from layouts.plan.headline import basis, caveat, is_comparator
from layouts.plan.key_figures import key_figures, money_lost, peak_against_beds, restricted
from layouts.plan.ledger import ROW_COLOURS, mean_rows
from layouts.plan.ranking import Entrant, contenders, entrants
from layouts.plan.wording import (
    deaths_match_infections,
    figures,
    is_fitted,
    life_year_price,
    on_an_axis,
    period,
    small_share,
    sums_format,
)
from layouts.words import formats
from layouts.words.ranges import rough_span, span
from layouts.words.trade_offs import first_that_fits
from models.plan import TOO_CLOSE, PlanResult
from models.plan.ledger import ROWS
from models.plan.plans import NO_RESTRICTIONS

_LIGHT_CAVEAT = "That rests on observational studies, and on our own prices."


def pins_in(comparison: Comparison[PlanResult]) -> Sequence[Named[PlanResult]]:
    return comparison.pins if is_comparator(comparison) else [comparison.baseline, *comparison.pins]


def all_plans(comparison: Comparison[PlanResult]) -> Report:
    result = comparison.result
    field = entrants(result, pins_in(comparison))
    light, warnings = light_win(field), cautions.warnings(result)
    return Report(
        headline=verdict(field),
        basis=basis(result),
        caveat=_LIGHT_CAVEAT if light and not is_fitted(result) else caveat(result),
        limits=[*filter(None, [light]), *cautions.limits(result, warnings, light=not light)],
        warnings=warnings,
        # The headline may name other plans, so each figure says whose it is.
        key_figures=[
            replace(key, label=f"Your plan: {key.label.lower()}") for key in key_figures(result)
        ],
        blocks=LazyBlocks({"cost": lambda: _chart(field), "plans": lambda: _table(field)}),
    )


def verdict(field: Sequence[Entrant]) -> str:
    if len({each.result.plan for each in field}) == 1:
        return "Pin a plan and change it, to compare the two"
    cheapest, *rivals = contenders(field).values()
    safest = min(field, key=lambda each: (round(each.mean_deaths), each is not cheapest))
    if not rivals and safest is cheapest:
        wordings = [f"{cheapest.name} costs least in all, and no plan here has fewer deaths"]
    else:
        tied = [cheapest.name, *(each.name for each in rivals)]
        costs = [f"{formats.listed(tied)} cost about the least in all"] if rivals else []
        costs.append(
            f"{len(tied)} plans tie on cost" if rivals else f"{tied[0]} costs least in all"
        )
        wordings = [f"{cost}. {_opening(safest.name)} has the fewest deaths" for cost in costs]
    return _opening(first_that_fits(*wordings, "The table marks the plan that costs least"))


def _opening(words: str) -> str:
    return words[0].upper() + words[1:]


def light_win(field: Sequence[Entrant]) -> str:
    """What it rests on, if light measures cost least or are too close to call."""
    winners = (each for each in contenders(field).values() if cautions.is_light(each.result.plan))
    if not (light := next(winners, None)):
        return ""
    stricter = any(
        each.mean_deaths + 1 < light.mean_deaths and not cautions.is_light(each.result.plan)
        for each in field
    )
    grounds = cautions.light_measures(light.result)
    return f"{grounds} Stricter plans save more lives." if stricter else grounds


def _chart(field: Sequence[Entrant]) -> BarChart:
    parameters, ordered = field[0].result.parameters, sorted(field, key=lambda e: e.mean_cost)
    per, form, share = on_an_axis(parameters)
    ledgers = [mean_rows(each.result) for each in ordered]
    cheaper = len({e.result.plan for e in field if e.mean_cost < field[0].mean_cost})
    others = formats.plural(cheaper, "plan")
    return BarChart(
        name="cost",
        title=f"{others} here {'costs' if cheaper == 1 else 'cost'} less than yours"
        if cheaper
        else "No plan here costs less than yours",
        subtitle=f"Total cost {period(parameters)}{share}, at {life_year_price(parameters)} a "
        "healthy year",
        categories=[each.label for each in ordered],
        category_label="Plan",
        bars=[
            Bars(ROWS[row], [each[row] / per for each in ledgers], ROW_COLOURS[row])
            for row in ledgers[0]
        ],
        horizontal=True,
        arrangement="stacked",
        format=form,
        width="full",
    )


def _table(field: Sequence[Entrant]) -> Table:
    close, sums = contenders(field), sums_format(field[0].result.parameters)
    mark = "lowest" if len(close) == 1 else "about lowest"

    def row(each: Entrant) -> list[str | Cell]:
        result, total = each.result, cell(each.mean_cost, sums)
        texts = (
            rough_span(figures(result, "deaths")),
            rough_span(figures(result, "deaths_put_off")),
            money_lost(result),
            restricted(result),
            peak_against_beds(result),
        )
        cells = [Cell(None, text) for text in texts]
        return [each.label, *cells, total.marked(mark) if result.plan in close else total]

    tie = f"Costs within {formats.percent(TOO_CLOSE)} of the lowest are too close to call."
    return Table(
        name="plans",
        title="Every plan, on your assumptions",
        columns=[
            *("Plan", "Deaths", "Deaths put off", "Money lost", "Under restrictions"),
            *("Hospital peak", "Mean total cost"),
        ],
        rows=list(map(row, field)),
        strong_rows=[0],
        footnote=" ".join(filter(None, [light_win(field), _full_hospitals(field), tie])),
        width="full",
    )


def _full_hospitals(field: Sequence[Entrant]) -> str:
    """What drives the toll with no restrictions, on which every saving of life here rests."""
    result = next((each.result for each in field if each.result.plan == NO_RESTRICTIONS), None)
    if result is None or not round(max(crowded := figures(result, "overwhelmed_deaths"))):
        return ""
    toll = f"With no restrictions, full hospitals cause {rough_span(crowded)} of the deaths"
    if not deaths_match_infections(result):
        return f"{toll}."
    chances = span(figures(result, "deaths_per_infection"), small_share)
    return f"{toll}, and {chances} of infections are fatal."
