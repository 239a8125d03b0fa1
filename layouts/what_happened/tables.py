"""Each model's figures, its fit, and its link into the planner."""

from collections.abc import Callable
from functools import lru_cache

from layouts.content.comparison import Comparison
from layouts.content.report import Cell, Note, Point, Table, cell, change_cell
from layouts.frame.links.writing import address_of, query_of
from layouts.what_happened.wording import WAVE_END, YEAR_END, in_2020
from layouts.words import formats
from layouts.words.formats import COUNT, FINE_PERCENT, MONEY, NUMBER, PERCENT, decimals
from models import plan
from models.plan import MODELS
from models.what_happened import WhatHappenedResult
from models.what_happened.changes import Change, Trade, changes
from models.what_happened.fitting import SPREAD_DAYS, WORST_ERROR, Fit
from models.what_happened.levels import as_plan
from models.what_happened.record import START, date_of

_UNPRICED = {
    Trade.GAINS_BOTH: "Gains on both",
    Trade.LOSES_BOTH: "Loses on both",
    Trade.NONE: formats.MISSING,
}


def _price(change: Change) -> str | Cell:
    if change.price is None:
        return _UNPRICED[change.trade]
    return Cell(change.price, formats.money(change.price, 2), MONEY.spreadsheet)


def outcomes(comparison: Comparison[WhatHappenedResult]) -> Table:
    result = comparison.result
    rows: list[list[str | Cell]] = [
        [
            MODELS[model].label,
            cell(result.figures[model]["first_wave_deaths"], COUNT),
            change_cell(change.first_wave_deaths, COUNT),
            cell(result.figures[model]["deaths"], COUNT),
            change_cell(change.deaths, COUNT),
            _price(change),
        ]
        for model, change in changes(result, comparison.baseline.result).items()
    ]
    return Table(
        name="outcomes",
        title="UK deaths in each model",
        columns=("Model", "First wave", "Change", "To 27 Dec", "Change by then", "Per life year"),
        rows=rows,
        footnote=f"Changes are against the same model’s run of {comparison.against}. The last "
        f"column is the change in output for each life year gained or lost to {YEAR_END}. The "
        "models differ only in how infection spreads, so their range understates the doubt.",
        width="wide",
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
        f"the Alpha variant. “{MODELS['ages'].label}” infects the young first, so its risks are "
        f"raised to make an early infection as deadly. An error above "
        f"{formats.percent(WORST_ERROR)} is a failed fit. The first wave is counted to {WAVE_END}.",
    )


@lru_cache(maxsize=96)
def _planner_address(fit: Fit, model: str) -> str:
    """All but the phases, which are the only part that a move of the date changes."""
    settings = fit.as_settings().changes_from(plan.PRESETS[plan.COMPARATOR].parameters)
    return address_of("plan", plan.COMPARATOR, {**settings, "fitted_to": model})


def planner_links(result: WhatHappenedResult) -> Note:
    phases = query_of({"phases": as_plan(result.levels).phases})
    links = [
        Point(
            f"{structure.label}, after {structure.author}: "
            f"{formats.count(result.figures[model]['deaths'])} deaths to {YEAR_END}.",
            "Open in the planner",
            address=f"{_planner_address(result.fits[model], model)}&{phases}",
        )
        for model, structure in MODELS.items()
    ]
    lead = Point(
        "Each link loads this scenario with one model’s fit. There you can end the lockdown "
        "sooner, let a trigger lift it, or let people hold back as deaths rise."
    )
    return Note(name="planner", title="Take it further", points=[lead, *links], width="narrow")
