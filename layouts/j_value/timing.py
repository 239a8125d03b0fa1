"""The "Best timing" tab: deaths against the day on which a lockdown starts."""

from datetime import date, timedelta

import numpy as np

from layouts.content.charts import NAVY, Level, Line, LineChart, Marker
from layouts.content.report import Cell, Finding, Note, Point, Table, cell, date_cell
from layouts.frame.page import Question, Tab, Tool
from layouts.words import formats
from layouts.words.formats import COUNT, PERCENT, count
from layouts.words.trade_offs import lives
from models.j_value import JValueParameters
from models.j_value.policy import OPTIONS
from models.j_value.timing import Timing, best_timing

_SLIPS = (-30, -14, -5, -2, 0, 2, 5, 14, 30)
_DAYS_EITHER_SIDE = 60


def _no_lockdown(parameters: JValueParameters) -> Finding:
    days = OPTIONS[1].lockdown_days
    offer = Point(
        f"The paper’s Option 1 locks down for {days} days.",
        "Add that lockdown",
        {"lockdown_days": days},
    )
    return Finding(
        headline="This scenario has no lockdown, so there is no start date to choose",
        blocks=[
            Note(name="no-lockdown", title="Add a lockdown to time", points=[offer], width="full")
        ],
        found=parameters,
        data={"goal_met": False},
    )


def _chart(timing: Timing, present: date, which: str) -> LineChart:
    margin = timedelta(_DAYS_EITHER_SIDE)
    first, last = min(present, timing.best) - margin, max(present, timing.best) + margin
    shown = (timing.starts >= np.datetime64(first)) & (timing.starts <= np.datetime64(last))
    starts, deaths = timing.starts[shown], timing.deaths[shown]
    markers = [Marker(f"Best: {formats.short_day(timing.best)}", timing.best, timing.fewest_deaths)]
    if present != timing.best:
        markers.append(Marker("Your start", present, colour=NAVY))
    return LineChart(
        name="deaths-by-start",
        title=f"On these dates, deaths range from {count(deaths.min())} to {count(deaths.max())}",
        subtitle=f"UK deaths in all, by the start of {which}",
        hint="Click a date to use it",
        width="wide",
        lines=[
            Line(
                "Deaths",
                starts,
                deaths,
                labelled=False,
                loads=[{timing.parameter: start} for start in starts.tolist()],
            )
        ],
        levels=[Level(f"Without {which}", timing.deaths_without)],
        markers=markers,
    )


def _slips_table(timing: Timing) -> Table:
    benefit = timing.deaths_without - timing.fewest_deaths
    rows: list[list[str | Cell]] = []
    for slip in _SLIPS:
        start = timing.best + timedelta(slip)
        if (deaths := timing.deaths_from(start)) is None:
            continue
        kept = (timing.deaths_without - deaths) / benefit if benefit >= 1 else None
        rows.append(
            [
                f"{abs(slip)} days {'late' if slip > 0 else 'early'}" if slip else "Best day",
                date_cell(start),
                cell(deaths - timing.fewest_deaths, COUNT),
                cell(kept, PERCENT),
            ]
        )
    return Table(
        name="early-or-late",
        title="The cost of being early or late",
        columns=["Start", "Date", "Extra deaths", "Benefit kept"],
        rows=rows,
        strong_rows=[index for index, row in enumerate(rows) if row[0] == "Best day"],
        footnote="Benefit: the deaths avoided on the best day.",
        width="narrow",
    )


def _headline(timing: Timing, present: date, which: str) -> str:
    fewest = timing.fewest_deaths
    toll = f"{formats.plural(fewest, 'UK death')} in all"
    if np.ptp(timing.deaths) < 1:
        return f"The start of {which} makes no difference: every date gives {toll}"
    if timing.deaths_without - fewest < 1:
        return f"No start date makes {which} save lives: the least harmful gives {toll}"
    gain = fewest - (timing.deaths_from(present) or 0.0)
    if round(gain) == 0:
        return f"No date beats yours: starting {which} on {formats.day(present)} gives {toll}"
    return (
        f"The best day to start {which} is {formats.day(timing.best)}. Against your date, it "
        f"{lives(gain).clause}"
    )


def _answer(question: Question[JValueParameters]) -> Finding:
    parameters = question.parameters
    timing = best_timing(parameters)
    if timing is None:
        return _no_lockdown(parameters)
    present: date = getattr(parameters, timing.parameter)
    which = "the lockdown" if timing.parameter == "lockdown_start" else "the second lockdown"
    saves_lives = timing.deaths_without - timing.fewest_deaths >= 1
    at_edge = timing.best in (timing.starts[0].item(), timing.starts[-1].item())
    edge = "The best date is at the end of the slider, so a date beyond it may be better still."
    return Finding(
        headline=_headline(timing, present, which),
        blocks=[_chart(timing, present, which), _slips_table(timing)],
        warnings=[edge] if at_edge and saves_lives else [],
        found=parameters.with_changes(**{timing.parameter: timing.best}),
        data={"goal_met": saves_lives},
    )


BEST_TIMING: Tab[JValueParameters] = Tab(
    "best-timing",
    "Best timing",
    [
        Tool(
            name="best-timing",
            title="When should lockdown start?",
            intro="We try every start date, for the second lockdown if you have one. Deaths are "
            "counted until the epidemic ends, so no date wins by putting them off. A slightly "
            "faster or slower virus can move the best day by weeks.",
            answer=_answer,
            apply_text="Use the best date",
        )
    ],
)
