"""The results tab: key figures, charts and cost tables."""

from layouts.age_group_exit import charts
from layouts.age_group_exit.break_evens import turning_point
from layouts.age_group_exit.headline import assumptions, basis, headline, warnings
from layouts.content.break_evens import turning_point_card
from layouts.content.comparison import Comparison, Metric
from layouts.content.metrics import Later
from layouts.content.report import Cell, KeyFigure, LazyBlocks, Report, Table, cell
from layouts.words.formats import COUNT, MONEY, PORTION, count, decimals, money
from models.age_group_exit import AgeGroupResult, doing_nothing
from models.age_group_exit.break_evens import is_doing_nothing
from models.places.ages import AGE_BANDS

METRICS = {
    "deaths": Metric(
        "UK deaths",
        COUNT,
        "deaths",
        later=Later(lambda result: result.eventual_deaths, "once later deaths are counted"),
    ),
    "life_years_lost": Metric("Life years lost", COUNT, "life years lost"),
    "turned_away": Metric("Turned away from critical care", COUNT, "turned away"),
    "peak_beds_needed": Metric("Peak critical-care beds needed", COUNT, "beds needed"),
    "deaths_uncounted": Metric("Deaths in the next two years", COUNT, "later deaths"),
    "immune_share": Metric("Share immune at the end", PORTION, "immune"),
    "lockdown_cost": Metric("Cost of lockdown", MONEY, "in lockdown costs"),
    "distancing_cost": Metric("Cost of distancing", MONEY, "in distancing costs"),
    "restriction_cost": Metric("Cost of restrictions", MONEY, "in restrictions"),
    "death_cost": Metric("Cost put on deaths", MONEY, "in the cost put on deaths"),
    "total_cost": Metric("Total cost", MONEY, "in total cost"),
    "true_r0": Metric("People one early case infects (R0)", decimals(2), "in R0", unlike_when=()),
}
_COSTS = {
    "lockdown_cost": "Lockdown",
    "distancing_cost": "Distancing",
    "death_cost": "Deaths",
    "total_cost": "Total",
}


def report(comparison: Comparison[AgeGroupResult]) -> Report:
    result = comparison.result
    caveat, *limits = assumptions(comparison)
    return Report(
        headline=headline(comparison),
        basis=basis(comparison),
        caveat=caveat,
        limits=limits,
        key_figures=_key_figures(comparison),
        warnings=warnings(comparison),
        blocks=LazyBlocks(
            {
                "beds": lambda: charts.beds_beside_doing_nothing(comparison),
                "costs": lambda: _costs(comparison),
                "turning-point": lambda: turning_point_card(turning_point(result)),
                "timeline": lambda: charts.timeline(comparison),
                "deaths-by-age": lambda: charts.deaths_by_age(comparison),
                "deaths": lambda: charts.deaths(comparison),
                "infections": lambda: charts.infections(comparison),
                "admissions": lambda: charts.admissions(comparison),
                "distancing": lambda: charts.distancing(comparison),
                "turned-away": lambda: charts.turned_away(comparison),
                "costs-by-age": lambda: _costs_by_age(result),
                "immunity": lambda: charts.immunity(comparison),
            }
        ),
    )


def _key_figures(comparison: Comparison[AgeGroupResult]) -> list[KeyFigure]:
    result = comparison.result
    parameters, refused = result.parameters, result.summary["turned_away"]
    peak = f"On {charts.peak_day(result.beds_needed)}"
    return [
        comparison.key_figure("deaths", note=f"{count(result.life_years_lost)} life years lost"),
        comparison.key_figure("restriction_cost", note=f"Over {parameters.horizon_days} days"),
        comparison.key_figure(
            "total_cost",
            "Cost with deaths priced",
            f"At {money(parameters.life_year_value)} for a year of life",
        ),
        comparison.key_figure(
            "peak_beds_needed",
            "Critical-care beds needed",
            f"{peak}. {count(refused) if refused >= 0.5 else 'Nobody'} turned away",
        ),
    ]


def _costs(comparison: Comparison[AgeGroupResult]) -> Table:
    result = comparison.result
    columns = [(comparison.label, result), ("Doing nothing", doing_nothing(result.parameters))]
    if not comparison.unchanged and not is_doing_nothing(comparison.baseline.result):
        columns.insert(1, (comparison.baseline.name, comparison.baseline.result))
    return Table(
        name="costs",
        title="What it costs, with a price on each death",
        columns=["Cost to the UK", *(name for name, _ in columns)],
        rows=[
            [label, *(cell(each.summary[name], MONEY) for _, each in columns)]
            for name, label in _COSTS.items()
        ],
        strong_rows=[-1],
        footnote=f"Doing nothing keeps a trace of distancing. At infectivity "
        f"{result.parameters.infectivity:g}, one early case infects "
        f"{result.true_r0:.2f} others (R0).",
        width="wide",
    )


def _costs_by_age(result: AgeGroupResult) -> Table:
    costs = [result.lockdown_cost_by_age, result.distancing_cost_by_age, result.death_cost_by_age]
    costs.append(costs[0] + costs[1] + costs[2])
    by_age: list[list[str | Cell]] = [
        [age, *(cell(cost[group], MONEY) for cost in costs)] for group, age in enumerate(AGE_BANDS)
    ]
    return Table(
        name="costs-by-age",
        title="Costs by age",
        columns=["Age", *_COSTS.values()],
        rows=[*by_age, ["All ages", *(cell(cost.sum(), MONEY) for cost in costs)]],
        strong_rows=[-1],
        footnote="The paper gives less weight to locking down those aged 60 or more, and values "
        "a death by the years of life that it takes.",
        width="wide",
    )
