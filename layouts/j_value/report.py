"""What the page says of one scenario, and in what order."""

from layouts.content.comparison import Comparison
from layouts.content.folds import Fold
from layouts.content.report import LazyBlocks, Report
from layouts.j_value import costs, epidemic_charts, headline
from layouts.j_value.break_evens import turning_point_note
from layouts.j_value.cautions import assumptions, warnings
from models.j_value import JValueResult


def report(comparison: Comparison[JValueResult]) -> Report:
    result = comparison.result
    caveat, *limits = assumptions(comparison)
    return Report(
        headline=headline.headline(comparison),
        basis=headline.basis(comparison),
        caveat=caveat,
        limits=limits,
        key_figures=headline.key_figures(comparison),
        blocks=LazyBlocks(
            {
                "infectious": lambda: epidemic_charts.infectious_chart(comparison),
                "options": lambda: costs.options_table(comparison),
                "turning-point": lambda: turning_point_note(result),
                "recession": lambda: costs.recession_chart(result),
                "infected": lambda: epidemic_charts.infected_chart(comparison),
                "run-out": lambda: costs.run_out_table(comparison),
                "deaths-by-age": lambda: epidemic_charts.deaths_by_age_chart(comparison),
                "life-years-by-age": lambda: epidemic_charts.years_by_age_chart(comparison),
                "fold": lambda: Fold(
                    "More from the paper",
                    "Its five options, its early fit and its yardsticks",
                ),
                "options-infectious": lambda: epidemic_charts.options_chart(result),
                "wars": lambda: costs.wars_chart(comparison),
                "early-fit": lambda: epidemic_charts.early_fit_chart(result),
                "yardsticks": lambda: costs.yardsticks(result),
            }
        ),
        warnings=warnings(comparison),
    )
