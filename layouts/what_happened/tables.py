"""The cost table, and each model's fit."""

from collections.abc import Callable
from statistics import fmean

from layouts.content.report import Cell, Table, cell
from layouts.what_happened.figures import across_models, change_across_models
from layouts.what_happened.headline import Compared, gaps, is_compared
from layouts.what_happened.wording import LABELS, METRICS, PERIODS, PERIODS_EXPLAINED, in_2020
from layouts.words import formats
from layouts.words.formats import FINE_PERCENT, NUMBER, PERCENT, decimals
from models.plan import MODELS
from models.what_happened import WhatHappenedResult
from models.what_happened.fitting import SPREAD_DAYS, WORST_ERROR, Fit
from models.what_happened.record import START, date_of

COSTS = (*PERIODS, "life_years_lost", "output_lost")


def outcomes(comparison: Compared) -> Table:
    result, baseline = comparison.result, comparison.baseline

    def row(name: str) -> list[str | Cell]:
        pattern = METRICS[name].format.spreadsheet
        own, theirs = (
            Cell(side.summary[name], across_models(side, name), pattern)
            for side in (result, baseline.result)
        )
        if not is_compared(comparison):
            return [LABELS[name], own]
        gap = Cell(fmean(gaps(comparison, name)), change_across_models(comparison, name), pattern)
        return [LABELS[name], own, theirs, gap]

    against = [baseline.name, "Difference"] if is_compared(comparison) else []
    return Table(
        name="outcomes",
        title="Life and output lost",
        columns=["", comparison.label, *against],
        rows=list(map(row, COSTS)),
        footnote=f"Ranges span three models. {PERIODS_EXPLAINED}",
        width="full",
    )


def fitted(result: WhatHappenedResult) -> Table:
    def row(label: str, figure: Callable[[Fit], float], form: formats.Format) -> list[str | Cell]:
        return [label, *(cell(figure(fit), form) for fit in result.fits.values())]

    def spread_row(day: int) -> list[str | Cell]:
        label = f"Ease of spread from {in_2020(date_of(day))}"
        return row(label, lambda fit: dict(fit.world.spread)[day], decimals(2))

    errors = [fit.error for fit in result.fits.values()]
    return Table(
        name="fit",
        title=f"The fits miss weekly deaths by {formats.percent(min(errors))} to "
        f"{formats.percent(max(errors))} of the total",
        columns=("", *(structure.label for structure in MODELS.values())),
        rows=[
            row("Weekly error", lambda fit: fit.error, FINE_PERCENT),
            row(
                f"Infections per million on {in_2020(START)}",
                lambda fit: fit.world.first_infections,
                NUMBER,
            ),
            row("People infected by each case (R0)", lambda fit: fit.world.r0, decimals(2)),
            row("Days to double, at first", lambda fit: fit.world.doubling_time, decimals(1)),
            row("Fall in transmission in lockdown", lambda fit: fit.world.lockdown_effect, PERCENT),
            row(
                "Deaths per infection (not fitted)",
                lambda fit: fit.world.fatality,
                formats.SMALL_PERCENT,
            ),
            *map(spread_row, SPREAD_DAYS),
        ],
        footnote="Ease of spread is 1 in spring. It absorbs seasons, habits, better treatment and "
        f"the Alpha variant. An error above {formats.percent(WORST_ERROR)} is a failed fit.",
    )
