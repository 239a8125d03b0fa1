"""The planner's results tab."""

from layouts.content.charts import GREY
from layouts.content.comparison import Comparison
from layouts.content.report import LazyBlocks, Report
from layouts.plan import charts
from layouts.plan.break_evens import turning_point
from layouts.plan.cautions import warnings
from layouts.plan.headline import headline, vaccine_condition
from layouts.plan.hospitals import hospital_chart
from layouts.plan.key_figures import key_figures
from layouts.plan.ranking import agreement, entrants
from layouts.plan.tables import models_table, plans_table
from layouts.plan.wording import place
from models.plan import COMPARATOR, MODEL, PRESETS, PlanResult

# The palette's own colours stand for the models and the trigger here.
_PIN_COLOURS = ("#A285D1", "#9A7B00", "#2073BC", "#D4351C", "#3D3D3D")


def report(comparison: Comparison[PlanResult]) -> Report:
    result, baseline = comparison.result, comparison.baseline
    is_pin = baseline.name != PRESETS[COMPARATOR].label
    pins = [baseline, *comparison.pins] if is_pin else comparison.pins
    coloured = zip(pins, _PIN_COLOURS, strict=False)
    drawn = [(pin, colour) for pin, colour in coloured if pin.result.plan != result.plan]
    shown = {result.plan, *(pin.result.plan for pin, _ in drawn)}
    compared = drawn if baseline.result.plan in shown else [(baseline, GREY), *drawn]
    return Report(
        headline=headline(comparison),
        key_figures=key_figures(comparison),
        blocks=LazyBlocks(
            {
                "hospitals": lambda: hospital_chart(
                    result, charts.other_lines(drawn, lambda run: run.daily.inpatients)
                ),
                "plans": lambda: plans_table(entrants(result, pins)),
                "deaths": lambda: charts.deaths_chart(result, compared),
                "beds": lambda: charts.beds_chart(result, compared),
                "models": lambda: models_table(result),
                "turning-point": lambda: turning_point(result),
                "rules": lambda: charts.rules_chart(result),
                "infections": lambda: charts.infections_chart(result),
                "immunity": lambda: charts.immunity_chart(result),
                "deaths-by-age": lambda: charts.ages_chart(result),
                "cost": lambda: charts.cost_chart(result),
            }
        ),
        warnings=warnings(result),
    )


def answer() -> str:
    """For the overview: whether the models agree about the scenario that the page opens on."""
    opening = MODEL.defaults
    verdict, _ = agreement(entrants(MODEL.run(opening)))
    return (
        "Pick a country and a virus, then draw your own lockdowns. Take a virus like COVID-19 in "
        f"{place(opening)}, {vaccine_condition(opening)}. {verdict}."
    )
