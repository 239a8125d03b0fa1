"""The view "Three models": the reader's plan through each model by name."""

from collections.abc import Sequence

from layouts.content.charts import BarChart, Bars, Line, LineChart
from layouts.content.comparison import Comparison
from layouts.content.report import Cell, LazyBlocks, Report, Table, cell, date_cell
from layouts.plan import cautions
from layouts.plan.all_plans import pins_in
from layouts.plan.charts import vaccine_marker
from layouts.plan.headline import basis, caveat
from layouts.plan.hospitals import beds_level
from layouts.plan.key_figures import key_figures, peak_against_beds
from layouts.plan.ledger import AGES
from layouts.plan.ranking import Entrant, entrants
from layouts.plan.wording import (
    COLOURS,
    PER_PERSON,
    credited,
    deaths_match_infections,
    figures,
    is_fitted,
    period,
    place,
    sums_format,
)
from layouts.words import formats
from layouts.words.formats import COUNT, SMALL_PERCENT, Format
from layouts.words.ranges import rough_span, share_span
from models.plan import MODELS, PlanResult

_OLD = slice(7, None)


def three_models(comparison: Comparison[PlanResult]) -> Report:
    result = comparison.result
    deaths, warnings = rough_span(figures(result, "deaths")), cautions.warnings(result)
    toll = f"{deaths} {formats.noun_for(deaths, 'death')}"
    return Report(
        headline=f"The fitted model gives {toll}. The other two were not fitted"
        if is_fitted(result)
        else f"Three models give {toll}. They share every assumption, so the truth may be far off",
        basis=basis(result),
        caveat=caveat(result),
        limits=cautions.limits(result, warnings),
        warnings=warnings,
        key_figures=key_figures(result),
        blocks=LazyBlocks(
            {
                "beds": lambda: _beds_chart(result),
                "models": lambda: _models_table(result),
                "deaths-by-age": lambda: _ages_chart(result),
                "costs-by-model": lambda: _costs_table(entrants(result, pins_in(comparison))),
            }
        ),
    )


def _beds_chart(result: PlanResult) -> LineChart:
    return LineChart(
        name="beds",
        title=f"Demand peaks at {peak_against_beds(result)}",
        subtitle=f"Patients needing a bed in {place(result.parameters)}, under your plan",
        lines=[
            Line(credited(model), result.dates, run.daily.inpatients, COLOURS[model])
            for model, run in result.runs.items()
        ],
        levels=[beds_level(result)],
        markers=vaccine_marker(result),
        width="full",
    )


def _ages_chart(result: PlanResult) -> BarChart:
    runs = result.runs
    old = [float(r.deaths_by_age[_OLD].sum() / r.deaths) for r in runs.values() if round(r.deaths)]
    return BarChart(
        name="deaths-by-age",
        title=f"People of 70 and over make up {share_span(old)} of the deaths"
        if old
        else "Nobody is expected to die, at any age",
        subtitle=f"Deaths by age in {place(result.parameters)} {period(result.parameters)}",
        categories=AGES,
        category_label="Age",
        bars=[Bars(MODELS[m].label, run.deaths_by_age, COLOURS[m]) for m, run in runs.items()],
    )


def _models_table(result: PlanResult) -> Table:
    parameters, sums = result.parameters, sums_format(result.parameters)

    def row(label: str, name: str, form: Format = COUNT) -> list[str | Cell]:
        return [label, *(cell(each, form) for each in figures(result, name))]

    chances = row("Deaths per infection", "deaths_per_infection", SMALL_PERCENT)
    peaks = [date_cell(parameters.date_of(int(day))) for day in figures(result, "peak_day")]
    return Table(
        name="models",
        title=f"Your plan in {place(parameters)} {period(parameters)}, model by model",
        columns=["Figure", *(MODELS[model].label for model in result.runs)],
        rows=[
            row("Infections per person", "infected_share", PER_PERSON),
            row("Deaths", "deaths"),
            row("Deaths due to full hospitals", "overwhelmed_deaths"),
            row("Deaths only put off", "deaths_put_off"),
            *([chances] if deaths_match_infections(result) else []),
            row("Life years lost", "life_years_lost"),
            row("Peak patients in hospital", "peak_inpatients"),
            ["Date of that peak", *peaks],
            row("Days over the spare beds", "days_over_beds"),
            row("Days under any rules", "restricted_days"),
            row("Days in full lockdown", "full_lockdown_days"),
            row("Days of shielding", "shielding_days"),
            row("Output lost", "output_lost", sums),
            row("Schooling lost", "schooling_cost", sums),
            row("Total cost", "total_cost", sums),
        ],
        strong_rows=[-1],
        footnote="" if is_fitted(result) else cautions.SHARED_ASSUMPTIONS,
    )


def _costs_table(field: Sequence[Entrant]) -> Table:
    result = field[0].result
    sums = sums_format(result.parameters)
    return Table(
        name="costs-by-model",
        title="Each plan’s total cost, model by model",
        columns=["Plan", *(MODELS[model].label for model in result.runs)],
        rows=[
            [each.label, *(cell(cost, sums) for cost in figures(each.result, "total_cost"))]
            for each in field
        ],
        strong_rows=[0],
        width="full",
    )
