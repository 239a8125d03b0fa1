"""The results tab, and the page's card on the overview."""

from collections.abc import Sequence
from dataclasses import replace

from layouts.content.break_evens import turning_point_card
from layouts.content.charts import LineChart
from layouts.content.comparison import Comparison
from layouts.content.report import KeyFigure, LazyBlocks, Report
from layouts.what_happened import charts, headline, tables
from layouts.what_happened.break_evens import break_evens
from layouts.what_happened.wording import WAVE_END, YEAR_END, more_or_fewer, output_change
from layouts.words import formats
from models.plan import MODELS
from models.what_happened import MODEL, WhatHappenedResult
from models.what_happened.changes import changes
from models.what_happened.fitting import WORST_ERROR


def _failed_fit(result: WhatHappenedResult) -> Report:
    failed = [f"“{MODELS[model].label}”" for model, fit in result.fits.items() if fit.failed]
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
    return Report(
        headline="The fit failed: with this virus these models cannot all match the UK’s recorded "
        "deaths, so they give no what-if",
        key_figures=errors,
        blocks=[
            charts.failed_fits(result),
            replace(tables.fitted(result), width="full"),
        ],
        warnings=[
            f"The fit failed for {formats.listed(failed)}, with weekly misses of over {limit} of "
            "all deaths. Move the settings under “The virus” back towards their usual values."
        ],
    )


def warnings(comparison: Comparison[WhatHappenedResult]) -> Sequence[str]:
    result = comparison.result
    return headline.warnings(comparison) if result.runs else _failed_fit(result).warnings


def report(comparison: Comparison[WhatHappenedResult]) -> Report:
    result = comparison.result
    if not result.runs:
        return _failed_fit(result)
    return Report(
        headline=headline.headline(comparison),
        aside=headline.condition(comparison),
        key_figures=headline.key_figures(comparison),
        blocks=LazyBlocks(
            {
                "weekly-deaths": lambda: charts.weekly_deaths(comparison),
                "by-voluntary-share": lambda: charts.by_voluntary_share(result),
                "outcomes": lambda: tables.outcomes(comparison),
                "turning-point": lambda: turning_point_card(*break_evens(result.parameters)[:3]),
                "by-date": lambda: charts.by_date(result),
                "planner": lambda: tables.planner_links(result),
                "fit": lambda: tables.fitted(result),
                "restrictions": lambda: charts.restrictions(comparison),
            }
        ),
        warnings=headline.warnings(comparison),
    )


def answer() -> str:
    p = MODEL.defaults
    each = changes(MODEL.run(p), MODEL.run(p.as_it_happened)).values()
    wave = more_or_fewer((change.first_wave_deaths for change in each), "UK deaths")
    year = more_or_fewer((change.deaths for change in each), "deaths")
    output = output_change(next(iter(each)).output_lost)
    return (
        f"In these models, {headline.subject(p, p.as_it_happened)} means {wave} by {WAVE_END} "
        f"and {output}. By {YEAR_END}, far less surely: {year}. {headline.disputed_share(p)}"
    )


def card_chart() -> LineChart:
    return charts.card_chart(MODEL.run(MODEL.defaults))
