"""What each option costs in life and is worth in money, with the paper's yardsticks."""

import numpy as np

from layouts.content.break_evens import try_it
from layouts.content.charts import (
    GREY,
    NAVY,
    PLUM,
    TEAL,
    BarChart,
    Bars,
    Level,
    Line,
    LineChart,
    Marker,
)
from layouts.content.comparison import Comparison
from layouts.content.report import Cell, Note, Point, Table, cell, date_cell
from layouts.j_value import wording
from layouts.words import formats
from layouts.words.formats import COUNT, MONEY, count
from layouts.words.trade_offs import more_or_fewer
from models.analysis.economics import FIRST_WORLD_WAR_YEARS, SECOND_WORLD_WAR_YEARS
from models.j_value import JValueResult
from models.j_value.mortality import severity
from models.j_value.simulation import CRISIS_SHARE, Outcome, Toll
from models.j_value.valuation import recession_cost

_FINANCIAL_CRISIS_FALL = 0.06
_TOLL_COLUMNS = ("Years lost", "Years saved", "Spending justified", "Break-even fall")
_IMPERIAL_DEATHS, _IMPERIAL_INFECTED = 510_000, 0.81


def _rows(comparison: Comparison[JValueResult]) -> list[tuple[str, Outcome]]:
    result = comparison.result
    return [
        (comparison.label, result.own),
        *zip(wording.OPTION_LABELS, result.options, strict=True),
    ]


def _toll_cells(toll: Toll) -> list[Cell]:
    return [
        cell(toll.life_years_lost, COUNT),
        cell(toll.life_years_saved, COUNT),
        cell(toll.justified_spend, MONEY),
        Cell(toll.gdp_limit, wording.limit_text(toll), wording.GDP_FALL.spreadsheet),
    ]


def options_table(comparison: Comparison[JValueResult]) -> Table:
    return Table(
        name="options",
        title="What each option saves",
        columns=["Policy", "Deaths", *_TOLL_COLUMNS],
        rows=[
            [name, cell(outcome.counted.deaths, COUNT), *_toll_cells(outcome.counted)]
            for name, outcome in _rows(comparison)
        ],
        strong_rows=[0],
        footnote=f"UK totals {wording.by_last_day(comparison.result.parameters)}, against doing "
        "nothing. The break-even fall in GDP per head would just cancel the life saved.",
        width="wide",
    )


def run_out_table(comparison: Comparison[JValueResult]) -> Table:
    return Table(
        name="run-out",
        title="UK totals over ten years, as the epidemic runs out",
        columns=[
            "Policy",
            "Infected",
            "Deaths",
            "Deaths after the count",
            *_TOLL_COLUMNS,
            "Crisis ends",
        ],
        rows=[
            [
                name,
                cell(outcome.run_out.infected, COUNT),
                cell(outcome.run_out.deaths, COUNT),
                cell(outcome.run_out.deaths - outcome.counted.deaths, COUNT),
                *_toll_cells(outcome.run_out),
                date_cell(outcome.crisis_ends) if outcome.crisis_ends else formats.MISSING,
            ]
            for name, outcome in _rows(comparison)
        ],
        strong_rows=[0],
        footnote="Every option runs on your virus and economy. The crisis ends once all "
        "lockdowns are over "
        f"and the infectious stay below 1 in {count(1 / CRISIS_SHARE)} people; a dash "
        "means no such day. The paper states no rule. It ends its first two options in September "
        "2020 and the other three a year later.",
        width="full",
    )


def _recession_title(result: JValueResult) -> str:
    toll = result.own.counted
    if toll.gdp_limit is None:
        return "No recession outweighs this policy"
    if toll.life_years_saved < 1:
        return "No life is saved to offset a recession"
    limit = wording.limit_text(toll)
    fall = "Almost any GDP fall" if limit == "0%" else f"A GDP fall of {limit}"
    return f"{fall} cancels the life saved"


def recession_chart(result: JValueResult) -> LineChart:
    parameters, toll = result.parameters, result.own.counted
    markers = []
    if toll.gdp_limit:
        label = f"Break-even: {wording.limit_text(toll)}"
        markers.append(Marker(label, toll.gdp_limit, toll.life_years_saved, PLUM))
    if parameters.locks_down:
        fall = parameters.gdp_fall
        label = f"Assumed: {wording.GDP_FALL.show(fall)}"
        markers.append(Marker(label, fall, result.recession_life_years_lost, NAVY))
    deepest = max([_FINANCIAL_CRISIS_FALL, *(m.x for m in markers if isinstance(m.x, float))])
    falls = np.linspace(0, min(1.0, 1.15 * deepest), 61)
    years = np.array([recession_cost(parameters, fall) for fall in falls.tolist()])
    saved = Level("Saved from the virus", toll.life_years_saved)
    return LineChart(
        name="recession",
        title=_recession_title(result),
        subtitle="UK years of life lost to recession",
        lines=[Line("Years of life lost to recession", falls, years, NAVY, labelled=False)],
        levels=[saved] if saved.value >= 1 else [],
        markers=markers,
        x_label=f"Depth of {wording.a_fall(parameters)} in GDP per head",
        x_format=wording.GDP_FALL,
    )


def wars_chart(comparison: Comparison[JValueResult]) -> BarChart:
    result = comparison.result
    losses = [
        ("First World War", FIRST_WORLD_WAR_YEARS, GREY),
        ("Second World War", SECOND_WORLD_WAR_YEARS, GREY),
        *((name, each.counted.life_years_lost, TEAL) for name, each in _rows(comparison)[1:]),
        (comparison.label, result.life_years_lost, NAVY),
        *(
            (f"“{pin.name}”", pin.result.life_years_lost, PLUM)
            for pin in comparison.pins
            if pin.name != comparison.label
        ),
    ]
    names, years, colours = zip(*losses, strict=True)
    amount = formats.portion(result.life_years_lost / SECOND_WORLD_WAR_YEARS)
    by = wording.by_last_day(result.parameters)
    return BarChart(
        name="wars",
        title=f"The virus takes {amount} as much life as the Second World War",
        subtitle=f"UK years of life lost to war, and to the virus {by}",
        categories=names,
        category_label="Cause",
        bars=[Bars("Years of life lost", years, colours)],
        horizontal=True,
    )


def yardsticks(result: JValueResult) -> Note:
    parameters, unchecked = result.parameters, result.options[0].run_out.infected
    crisis = recession_cost(parameters, _FINANCIAL_CRISIS_FALL)
    plex = parameters.plex_years
    like_2008 = (
        f"UK GDP per head fell by {formats.percent(_FINANCIAL_CRISIS_FALL)} in the recession of "
        f"2007–9. On your assumptions, {wording.a_fall(parameters)} of that size means "
        f"{more_or_fewer(crisis, 'year')} of life lost to recession, against doing nothing."
    )
    return Note(
        name="yardsticks",
        width="full",
        title="The paper’s other yardsticks",
        points=[
            Point(
                f"One plex is {count(plex)} years, the life that an average person has left. It is "
                f"not a death. Your scenario loses {count(result.life_years_lost / plex)} "
                f"plex to the virus, against {count(FIRST_WORLD_WAR_YEARS / plex)} in the First "
                f"World War and {count(SECOND_WORLD_WAR_YEARS / plex)} in the Second."
            ),
            Point(
                f"Imperial College’s March 2020 model gave {count(_IMPERIAL_DEATHS)} deaths and "
                f"{formats.percent(_IMPERIAL_INFECTED)} infected if nothing were done and "
                f"hospitals coped. On that basis, your virus gives "
                f"{formats.plural(unchecked * severity('coping').deaths, 'death')} and "
                f"{formats.percent(unchecked / parameters.population)}."
            ),
            try_it(like_2008, {"gdp_fall": _FINANCIAL_CRISIS_FALL})
            if parameters.locks_down
            else Point(like_2008),
            Point(
                f"Thomas’s method values a year of life at {formats.money(result.life_year_value)} "
                "here. He notes that the NHS’s advisers, NICE, used £20,000 to £30,000 in 2020 "
                "for a year in full health, and argues that this was far too low."
            ),
        ],
    )
