"""The planner's results. They need only the plan and its baseline, so that a move runs no more."""

from layouts.content.charts import GREY
from layouts.content.colours import PIN_COLOURS
from layouts.content.comparison import Comparison
from layouts.content.report import LazyBlocks, Report
from layouts.plan import cautions, charts, ledger
from layouts.plan.contributions import measures_table
from layouts.plan.headline import against, basis, compared_caveat, headline, is_compared
from layouts.plan.hospitals import hospital_chart
from layouts.plan.key_figures import key_figures
from models.plan import PlanResult


def report(comparison: Comparison[PlanResult]) -> Report:
    result = comparison.result
    baseline = comparison.baseline if is_compared(comparison) else None
    coloured = zip(comparison.pins, PIN_COLOURS, strict=False)
    pins = [(pin, colour) for pin, colour in coloured if pin.result.plan != result.plan]
    others = [(baseline, GREY), *pins] if baseline else pins
    warnings = cautions.compared_warnings(comparison)
    return Report(
        headline=headline(comparison),
        basis=basis(result, against(comparison) if baseline else ""),
        caveat=compared_caveat(comparison),
        limits=cautions.limits(result, warnings),
        warnings=warnings,
        key_figures=key_figures(result),
        blocks=LazyBlocks(
            {
                "hospitals": lambda: hospital_chart(
                    result, charts.other_lines(others, lambda run: run.daily.inpatients)
                ),
                "ledger": lambda: ledger.ledger_table(result, baseline),
                "who-pays": lambda: ledger.who_pays_chart(result, baseline),
                "contributions": lambda: measures_table(result),
                "losses": lambda: ledger.losses_table(result, baseline),
                "deaths": lambda: charts.deaths_chart(result, others),
                "infections": lambda: charts.infections_chart(result),
                "immunity": lambda: charts.immunity_chart(result),
                "rules": lambda: charts.rules_chart(result),
            }
        ),
    )
