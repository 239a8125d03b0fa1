"""The "How far can we ease?" tab."""

from collections.abc import Callable
from dataclasses import replace

from layouts.content.charts import GREY, ORANGE, Line, LineChart, Marker
from layouts.content.comparison import YOURS
from layouts.content.report import Block, Cell, Finding, Table, cell, date_cell
from layouts.frame.page import Question, Tab, Tool
from layouts.two_cohort import charts, tables, wording
from layouts.two_cohort.warnings import uncounted_deaths
from layouts.words import formats
from layouts.words.trade_offs import more_or_less
from models.two_cohort import MODEL, TwoCohortParameters, TwoCohortResult
from models.two_cohort.easing import (
    RUN_OUT_YEARS,
    LeastDistancing,
    Trials,
    best_schedule,
    least_distancing,
)

_SETTING = replace(formats.FINE_PERCENT, rounding="significant", digits=4)
_SLIP = 0.01
_SCHEDULE = (
    "relaxation_date",
    "distancing_kept",
    "second_relaxation_date",
    "distancing_kept2",
    "restrictions_end",
)


def _demand_chart(
    name: str, mine: TwoCohortResult, found: TwoCohortResult, label: str
) -> LineChart:
    lines = [Line(label, found.dates, found.inpatients)]
    if mine.parameters != found.parameters:
        lines.append(Line(YOURS, mine.dates, mine.inpatients, GREY, "dotted"))
    return LineChart(
        name=name,
        title=f"Demand then peaks at {wording.against_beds(found)}",
        subtitle=f"COVID-19 in-patients, {wording.place(found.parameters)}",
        lines=lines,
        shades=charts.shades(found),
        levels=[charts.beds_level(found.parameters.spare_beds)],
    )


def _peaks_chart(search: LeastDistancing, parameters: TwoCohortParameters) -> LineChart:
    lines = [Line("Second wave", search.levels, search.second_peaks)]
    highest = search.second_peaks
    if search.later_peaks is not None:
        lines.append(Line("Later waves", search.levels, search.later_peaks, ORANGE, "dashed"))
        highest = highest.clip(min=search.later_peaks)
    fits = search.levels[highest <= parameters.spare_beds]
    least = search.found.distancing_kept if search.found else None
    return LineChart(
        name="peaks-by-distancing",
        title=f"{wording.kept(fits[0])} is the least that keeps all these waves within the beds"
        if len(fits)
        else "No level alone keeps every wave within the beds",
        subtitle=f"Peak in-patients, {wording.place(parameters)}",
        hint="Click a line to try that level",
        width="half" if search.found else "full",
        lines=[
            replace(line, loads=[{"distancing_kept": level} for level in search.levels.tolist()])
            for line in lines
        ],
        x_label="Distancing after the first easing",
        x_format=formats.PERCENT,
        levels=[charts.beds_level(parameters.spare_beds)],
        markers=[] if least is None else [Marker(wording.kept(least), least)],
    )


def _least_distancing(question: Question[TwoCohortParameters]) -> Finding:
    p = question.parameters
    search = least_distancing(p)
    blocks: list[Block] = [_peaks_chart(search, p)]
    if search.found is None:
        lowest = formats.count(search.second_peaks.min())
        return Finding(
            headline=f"No level of distancing holds the second wave within {wording.beds(p)}. "
            f"At best it needs {lowest}",
            blocks=blocks,
            data={"goal_met": False},
        )
    least = search.found.distancing_kept
    headline = (
        f"It takes {wording.kept(least)} distancing to hold the second wave "
        f"within {wording.beds(p)}"
    )
    if least == 0:
        headline = f"The second wave stays within {wording.beds(p)} even with no distancing"
    later = 0 if search.later_peaks is None else search.later_peaks[search.levels == least][0]
    if later > p.spare_beds:
        headline += f". A later wave still needs {formats.count(later)}"
    found, label = MODEL.run(search.found), f"{wording.kept(least)} distancing"
    waves = tables.waves_table(
        found, "full", f"Wave by wave, with {label}", "least-distancing-waves"
    )
    demand = _demand_chart("least-distancing", MODEL.run(p), found, "Least distancing")
    return Finding(
        headline=headline,
        blocks=[*blocks, demand, waves],
        shows=dict.fromkeys([demand.name, waves.name], search.found),
        warnings=uncounted_deaths(found),
        found=search.found,
        data={"goal_met": True},
    )


def _schedule_table(mine: TwoCohortResult, found: TwoCohortResult) -> Table:
    def row(label: str, write: Callable[[TwoCohortResult], Cell]) -> list[str | Cell]:
        return [label, write(found), write(mine)]

    def setting(name: str) -> list[str | Cell]:
        def write(result: TwoCohortResult) -> Cell:
            value = getattr(result.parameters, name)
            return cell(value, _SETTING) if isinstance(value, float) else date_cell(value)

        return row(mine.parameters.setting(name).label, write)

    rows = [
        *map(setting, _SCHEDULE),
        row("Peak in-patients", lambda each: cell(each.peak_inpatients, formats.COUNT)),
        row("Deaths", lambda each: cell(each.deaths, formats.COUNT)),
    ]
    if found.balance:
        rows.append(row("UK output lost", lambda each: cell(each.output_lost, formats.MONEY)))
    return Table(
        name="best-schedule-settings",
        title="The schedule found, beside yours",
        columns=["", "Found", "Yours"],
        rows=rows,
        footnote=f"Deaths and peaks are counted to {wording.closing(mine.parameters.count_until)}.",
    )


def _cost(mine: TwoCohortResult, found: TwoCohortResult, trials: Trials) -> str:
    if found.output_lost is None or mine.output_lost is None:
        days = formats.plural(trials.lockdown_days(trials.schedule), "day")
        return f"restricts life as much as {days} of full lockdown"
    gain = mine.output_lost - found.output_lost
    if abs(gain) < 0.5:
        return "gives the same UK output as yours"
    return f"gives {more_or_less(gain, 2)} UK output than yours"


def _best_schedule(question: Question[TwoCohortParameters]) -> Finding:
    p = question.parameters
    best = best_schedule(p, question.progress)
    mine, found, trials = MODEL.run(p), MODEL.run(best.parameters), Trials(best.parameters)
    warnings = uncounted_deaths(found)
    if best.within_beds:
        headline = (
            f"The cheapest schedule found that keeps every wave within {wording.beds(p)} "
            f"{_cost(mine, found, trials)}"
        )
        plan = trials.schedule
        slipped = replace(
            plan, kept=max(0.0, plan.kept - _SLIP), kept_then=max(0.0, plan.kept_then - _SLIP)
        )
        if (peak := trials.peak(slipped)) > p.spare_beds:
            warnings.append(
                "It leaves no room for error. With one percentage point less distancing at each "
                f"easing, demand would reach {formats.count(peak)} in-patients."
            )
    else:
        headline = (
            f"The search found no schedule that keeps every wave within {wording.beds(p)}. "
            f"The nearest peaks at {formats.count(best.peak_inpatients)} in-patients"
        )
    demand = _demand_chart("best-schedule", mine, found, "Schedule found")
    table = _schedule_table(mine, found)
    return Finding(
        headline=headline,
        blocks=[demand, table],
        shows=dict.fromkeys([demand.name, table.name], best.parameters),
        warnings=warnings,
        found=best.parameters,
        data={"goal_met": best.within_beds},
    )


EASING_TAB = Tab(
    "easing",
    "How far can we ease?",
    [
        Tool(
            name="least-distancing",
            title="The least distancing for the second wave",
            intro="We try every level for the first easing, and leave your other settings alone. "
            "The second wave runs from that easing until the next change.",
            answer=_least_distancing,
            apply_text="Use this level",
        ),
        Tool(
            name="best-schedule",
            title="The cheapest schedule within the beds",
            intro="We search both easings and the end of restrictions for the least lost output. "
            f"Each schedule is followed for {RUN_OUT_YEARS} years past the model’s five, so "
            "putting a wave off never wins. It takes a few seconds.",
            answer=_best_schedule,
            button="Find the cheapest schedule",
            apply_text="Use this schedule",
            varies=_SCHEDULE,
        ),
    ],
)
