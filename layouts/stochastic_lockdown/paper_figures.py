"""The paper's Figures 2 and 7, which do not follow the sliders."""

from collections.abc import Callable
from datetime import date

import numpy as np

from layouts.content.break_evens import try_it
from layouts.content.charts import GREY, NAVY, ORANGE, PLUM, TEAL, Line, LineChart, Marker
from layouts.content.report import Finding, Note, Point
from layouts.frame.page import METHOD, Question, Tab, Tool
from layouts.stochastic_lockdown.charts import peak
from layouts.words.formats import PERCENT, count, day, percent, plural
from models.core.arrays import Floats, days_from
from models.stochastic_lockdown import StochasticParameters
from models.stochastic_lockdown.evidence import (
    INFECTION_TO_DEATH,
    curves_by_illness_length,
    reported_deaths,
    reported_doubling_days,
)
from models.stochastic_lockdown.runs import ADVICE_DATE
from models.stochastic_lockdown.simulation import Curves

_FIRST_SHOWN = np.datetime64("2020-03-15")
_LOCKDOWN_DATE = date(2020, 3, 23)
_LENGTHS = {
    "mixed": ("Mostly short", NAVY),
    "all-mild": ("All short", TEAL),
    "all-severe": ("All long", PLUM),
}


def _doubling(_: Question[StochasticParameters]) -> Finding:
    dates, daily = reported_deaths()
    totals, dates = daily.cumsum()[dates >= _FIRST_SHOWN], dates[dates >= _FIRST_SHOWN]
    moved = dates - INFECTION_TO_DEATH
    first, last = moved[0].item(), moved[-1].item()
    periods = ((first, ADVICE_DATE), (ADVICE_DATE, _LOCKDOWN_DATE), (_LOCKDOWN_DATE, last))
    doubling = [reported_doubling_days(*period) for period in periods]
    guides = []
    for (start, end), days in zip(periods, doubling, strict=True):
        span = (end - start).days + 1
        steady = totals[(start - first).days] * np.exp2(np.arange(span) / days)
        label = f"Doubling in {plural(days, 'day')}"
        guides.append(Line(label, days_from(start, span), steady, PLUM, "thin", labelled=False))
    before, between, after = map(count, doubling)
    chart = LineChart(
        name="doubling",
        title=f"Doubling slows from {before} days to {between}, then {after}",
        subtitle="UK hospital deaths to date. On this scale, steady doubling is a straight line",
        width="wide",
        log=True,
        lines=[
            Line("Moved 20 days earlier", moved, totals, ORANGE, "points"),
            Line("As reported", dates, totals, GREY, "points"),
            *guides,
        ],
        markers=[
            Marker("Advice", ADVICE_DATE, None, NAVY),
            Marker("Lockdown", _LOCKDOWN_DATE, None, NAVY),
        ],
    )
    points = [
        Point(
            "Infections were not counted in March 2020. Lander takes deaths to follow infection "
            "by 20 days, so he moves the reported curve back by that much."
        ),
        Point(
            "He reads doubling times of 3, 6 and 12 days from it, and fits the first two. "
            f"The straight lines here are measured on the reports to {day(dates[-1].item())}."
        ),
        Point(
            "The timing fits the two interventions but does not prove that they were the cause: "
            "a running total flattens in any epidemic."
        ),
    ]
    return Finding(
        headline=f"Deaths suggest that infections doubled every {before} days at first, every "
        f"{between} after the advice, and every {after} in lockdown",
        blocks=[chart, Note(name="reading", title="How to read it", points=points, width="narrow")],
    )


def _average_day(line: Line) -> float:
    return float(np.average(line.x.astype(np.float64), weights=line.y))


def _illness_lengths(_: Question[StochasticParameters]) -> Finding:
    curves = curves_by_illness_length()

    def lines(pick: Callable[[Curves], Floats]) -> list[Line]:
        return [
            Line(label, curves[name].dates, pick(curves[name]), colour)
            for name, (label, colour) in _LENGTHS.items()
        ]

    infected, deaths = lines(lambda c: c.infected.median), lines(lambda c: c.deaths.median)
    usual, short, long = (peak(curves[name].dates, curves[name].deaths.median) for name in _LENGTHS)
    tries = [
        try_it(f"Your scenario, with illnesses {label.lower()}.", {"illness_lengths": name})
        for name, (label, _) in _LENGTHS.items()
    ]
    earlier = _average_day(deaths[0]) - _average_day(deaths[1])
    return Finding(
        headline=f"If every illness is short, deaths come {plural(earlier, 'day')} earlier. "
        f"If all are long, the daily peak moves from {count(usual[1], 2)} to {count(long[1], 2)}",
        blocks=[
            LineChart(
                name="lengths-infected",
                title=f"Long illnesses take the peak from {percent(infected[0].y.max())} "
                f"to {percent(infected[2].y.max())}",
                subtitle="Share of people infected at the time, in the middle run",
                format=PERCENT,
                lines=infected,
            ),
            LineChart(
                name="lengths-deaths",
                title=f"With short illnesses, deaths peak on {day(short[0])}",
                subtitle="UK deaths a day, seven-day average, in the middle run",
                lines=deaths,
            ),
            Note(name="lengths", title="Try each with your settings", points=tries, width="full"),
        ],
    )


PAPER_FIGURES = Tab(
    "paper-figures",
    "The paper’s evidence",
    [
        Tool(
            name="doubling",
            title="What reported deaths say about the restrictions",
            intro="The paper’s Figure 2, redrawn from the official daily reports.",
            answer=_doubling,
        ),
        Tool(
            name="illness-lengths",
            title="What if every illness were short, or long?",
            intro="The paper’s Figure 7, rerun on its own settings with lockdown kept.",
            answer=_illness_lengths,
        ),
    ],
    under=METHOD,
)
