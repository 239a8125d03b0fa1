"""The one ledger: what a plan costs row by row, what lies behind each row, and who pays."""

from statistics import fmean

import numpy as np

from layouts.content.charts import GREY, PALETTE, BarChart, Bars
from layouts.content.comparison import Named
from layouts.content.report import Cell, Table, cell, change_cell
from layouts.plan.naming import YOUR_PLAN
from layouts.plan.wording import (
    PER_PERSON,
    is_fitted,
    life_year_price,
    mean_of,
    money,
    on_an_axis,
    period,
    sums_format,
)
from layouts.words.formats import COUNT, Format
from models.core.arrays import Floats
from models.plan import FULL_DAYS, TOO_CLOSE, PlanResult
from models.plan.ledger import ROWS

AGES = [*(f"{age}–{age + 9}" for age in range(0, 80, 10)), "80+"]
ROW_COLOURS = dict(zip(ROWS, (*PALETTE[:4], PALETTE[5], GREY), strict=True))
_AGED = [*(f"aged {age} to {age + 9}" for age in range(0, 80, 10)), "aged 80 and over"]
_PUT_OFF = ("put_off", "deaths_put_off")
_LOSSES = {
    "deaths": ("Deaths", COUNT),
    "deaths_put_off": ("Deaths only put off", COUNT),
    "life_years_lost": ("Life years lost", COUNT),
    "infected_share": ("Infections per person", PER_PERSON),
    "illness_years": ("Healthy years lost to illness", COUNT),
    "wellbeing_years": ("Years of wellbeing lost", COUNT),
    "school_days_lost": ("School days lost by each pupil", COUNT),
    "lockdown_days": ("Equivalent days of full lockdown", COUNT),
}

Baseline = Named[PlanResult] | None


def mean_rows(result: PlanResult) -> dict[str, float]:
    each = [run.ledger.rows for run in result.runs.values()]
    return {row: fmean(rows[row] for rows in each) for row in ROWS if _is_counted(result, row)}


def _is_counted(result: PlanResult, name: str) -> bool:
    return name not in _PUT_OFF or result.parameters.count_days == FULL_DAYS


def _sides(result: PlanResult, baseline: Baseline) -> tuple[list[str], list[PlanResult]]:
    if baseline is None:
        return [YOUR_PLAN], [result]
    return [YOUR_PLAN, baseline.name, "Difference"], [result, baseline.result]


def _row(label: str, amounts: list[float], form: Format) -> list[str | Cell]:
    gap = [change_cell(amounts[0] - other, form) for other in amounts[1:]]
    return [label, *(cell(amount, form) for amount in amounts), *gap]


def _means_note(result: PlanResult) -> str:
    return "" if is_fitted(result) else "Each figure is the mean of three models."


def ledger_table(result: PlanResult, baseline: Baseline) -> Table:
    (headings, sides), form = _sides(result, baseline), sums_format(result.parameters)
    ledgers = list(map(mean_rows, sides))
    totals = [sum(each.values()) for each in ledgers]
    return Table(
        name="ledger",
        title=_verdict(result, totals),
        columns=["Cost", *headings],
        rows=[
            *(_row(ROWS[row], [each[row] for each in ledgers], form) for row in ledgers[0]),
            _row("Total cost", totals, form),
        ],
        strong_rows=[-1],
        footnote=f"Life, illness and wellbeing are valued at {life_year_price(result.parameters)} "
        f"a healthy year, which is a judgement. {_means_note(result)}".strip(),
    )


def _verdict(result: PlanResult, totals: list[float]) -> str:
    is_short = result.parameters.count_days < FULL_DAYS
    opening = f"With lives priced {period(result.parameters)}" if is_short else "With lives priced"
    if len(totals) == 1:
        return f"{opening}, the cost is {money(result, totals)}"
    mine, theirs = totals
    if max(totals) <= min(totals) * (1 + TOO_CLOSE):
        return f"{opening}, this plan costs about the same"
    gap = money(result, [abs(mine - theirs)])
    return f"{opening}, this plan costs {gap} {'more' if mine > theirs else 'less'}"


def losses_table(result: PlanResult, baseline: Baseline) -> Table:
    headings, sides = _sides(result, baseline)
    return Table(
        name="losses",
        title=f"What is lost {period(result.parameters)}, before it is priced",
        columns=["Loss", *headings],
        rows=[
            _row(label, [mean_of(side, name) for side in sides], form)
            for name, (label, form) in _LOSSES.items()
            if _is_counted(result, name)
        ],
        footnote=_means_note(result),
    )


def who_pays_chart(result: PlanResult, baseline: Baseline) -> BarChart:
    parameters = result.parameters
    rows = result.who_pays(baseline.result) if baseline else result.cost_by_age()
    per, form, share = on_an_axis(parameters)
    net, whole = np.sum(list(rows.values()), axis=0), mean_of(result, "total_cost")
    against = (
        f", less that under “{baseline.name}”{share}. Below zero is a gain" if baseline else share
    )
    return BarChart(
        name="who-pays",
        title=_who_gains(net, whole) if baseline else _who_bears(net),
        subtitle=f"Who pays: cost by age {period(parameters)}{against}",
        categories=AGES,
        category_label="Age",
        bars=[Bars(ROWS[row], sums / per, ROW_COLOURS[row]) for row, sums in rows.items()],
        arrangement="stacked",
        format=form,
    )


def _who_gains(net: Floats, whole: float) -> str:
    least, payers, gainers = max(1.0, 1e-4 * whole), _AGED[net.argmax()], _AGED[net.argmin()]
    pays, gains = net.max() > least, net.min() < -least
    if pays and gains:
        return f"People {payers} pay most, and those {gainers} gain most"
    if pays:
        return f"No age group gains, and people {payers} pay most"
    return (
        f"No age group pays, and people {gainers} gain most"
        if gains
        else "Little changes at any age"
    )


def _who_bears(net: Floats) -> str:
    return f"People {_AGED[net.argmax()]} pay most" if net.max() >= 1 else "Nobody pays anything"
