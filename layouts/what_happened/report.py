"""The results tab, and the page's card on the overview."""

from collections.abc import Sequence
from dataclasses import replace

from layouts.content.break_evens import turning_point_card
from layouts.content.charts import LineChart
from layouts.content.report import KeyFigure, LazyBlocks, Note, Report
from layouts.what_happened import charts, headline, limits, planner, tables
from layouts.what_happened.break_evens import break_evens
from layouts.what_happened.figures import key_figures
from layouts.words import formats
from models.plan import MODELS
from models.what_happened import MODEL, WhatHappenedResult
from models.what_happened.fitting import WORST_ERROR


def _failed_fit(result: WhatHappenedResult) -> Report:
    limit = formats.percent(WORST_ERROR)
    errors = [
        KeyFigure(
            f"weekly_error_{model}",
            f"Weekly error: {MODELS[model].label}",
            fit.error,
            formats.percent(fit.error, 1),
            f"{'Over' if fit.failed else 'Within'} the limit of {limit}",
        )
        for model, fit in result.fits.items()
    ]
    nearest = {model: fit.replay for model, fit in result.fits.items()}
    return Report(
        headline="The fit failed. With this virus, these models cannot all match the UK’s "
        "recorded deaths, so they give no what-if",
        basis="The UK in 2020.",
        caveat=f"We reject a fit whose weekly misses come to over {limit} of all deaths.",
        key_figures=errors,
        blocks=[
            charts.by_model(nearest, "The nearest that each model comes to the record"),
            replace(tables.fitted(result), width="full"),
        ],
        warnings=["The fit failed. It needs a virus nearer to the usual assumptions."],
    )


def warnings(comparison: headline.Compared) -> Sequence[str]:
    result = comparison.result
    return limits.warnings(comparison) if result.runs else _failed_fit(result).warnings


def report(comparison: headline.Compared) -> Report:
    result = comparison.result
    if not result.runs:
        return _failed_fit(result)

    def turning_points() -> Note:
        return replace(turning_point_card(*break_evens(result.parameters)), width="half")

    return Report(
        headline=headline.headline(comparison),
        basis=headline.basis(comparison),
        caveat=headline.caveat(comparison),
        limits=limits.limits(comparison),
        warnings=limits.warnings(comparison),
        key_figures=key_figures(comparison),
        next_step=planner.with_the_closest_fit(result),
        blocks=LazyBlocks(
            {
                "weekly-deaths": lambda: charts.weekly_deaths(comparison),
                "outcomes": lambda: tables.outcomes(comparison),
                "by-voluntary-share": lambda: charts.by_voluntary_share(result),
                "turning-point": turning_points,
                "by-date": lambda: charts.by_date(result),
                "by-easing-date": lambda: charts.by_easing_date(result),
                "restrictions": lambda: charts.restrictions(comparison),
                "planner": lambda: planner.for_each_model(result),
                "fit": lambda: replace(tables.fitted(result), width="full"),
            }
        ),
    )


def card_chart() -> LineChart:
    return charts.card_chart(MODEL.run(MODEL.defaults))
