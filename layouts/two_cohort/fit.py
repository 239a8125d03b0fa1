"""The "Fit to data" tab, and what to say about any fit."""

from dataclasses import replace
from datetime import date

import numpy as np

from layouts.content.break_evens import try_it
from layouts.content.charts import AGE_RAMP, ORANGE, Line, LineChart
from layouts.content.report import Block, Cell, Finding, Note, Point, Table, cell
from layouts.frame.page import METHOD, Question, Tab, Tool
from layouts.two_cohort import charts, wording
from layouts.two_cohort.fit_doubts import about_the_dates, doubts
from layouts.words import formats
from models.two_cohort import MODEL, Fit, TwoCohortParameters, TwoCohortResult
from models.two_cohort.england import fit_england
from models.two_cohort.fitting import EQUALLY_GOOD, FITTED, Candidate
from models.two_cohort.own_fit import fitted_under_same, recorded_fit, with_virus_of

_ERROR = formats.decimals(1)
_FAN_COLOURS = AGE_RAMP[::2]

Futures = list[tuple[Candidate, TwoCohortResult]]


def finding_under(fit: Fit, scenario: TwoCohortParameters) -> Finding:
    """The futures are those of `scenario`, with each fit's virus in place of its own."""
    futures = [
        (each, MODEL.run(with_virus_of(scenario, each.parameters))) for each in fit.alternatives
    ]
    best = MODEL.run(with_virus_of(scenario, fit.parameters))
    deaths = [result.deaths for each, result in futures if fit.matches(each)] + [best.deaths]
    low, high = min(deaths), max(deaths)
    curves = [_fit_chart(fit), _residuals_chart(fit)] if fit.has_counts else [_curve_chart(fit)]
    fan = [] if fit.poor else _fan(fit, best, futures)
    return Finding(
        headline=_headline(fit, low, high, scenario.count_until),
        blocks=[*curves, *fan],
        warnings=[*doubts(fit), *about_the_dates(fit)],
        found=best.parameters,
        shows={block.name: best.parameters for block in fan},
        data={
            "rmse": fit.rmse,
            "cases_total": fit.cases_total,
            "relative_error": fit.relative_error,
            "poor_fit": fit.poor,
            "several_waves": fit.several_waves,
            "at_limits": fit.at_limits,
            "deaths_low": low,
            "deaths_high": high,
        },
    )


def _headline(fit: Fit, low: float, high: float, count_until: date) -> str:
    p = fit.parameters
    where = f" {wording.in_place(p)}" if wording.is_named(p) else ""
    cases = f"{'your file’s ' if p.fit else ''}{fit.cases_total:,.0f} recorded cases{where}"
    if fit.poor:
        miss = formats.significant(fit.rmse)
        return f"The model is a poor fit to {cases}. It typically misses by {miss} a day"
    matched = f"The model matches {cases}"
    fewest, most = formats.count(low), formats.count(high)
    toll = f"{formats.plural(high, 'death')} by {wording.closing(count_until)}"
    if fewest != most:
        return f"{matched}. Equally good fits give from {fewest} to {toll}"
    if doubts(fit):
        return f"{matched}. Its {toll} are only one of the futures possible"
    return f"{matched}, and gives {toll}"


def _curve_chart(fit: Fit) -> LineChart:
    """A link holds the fit and not the counts, so only the fitted curve can be drawn."""
    return replace(
        _fit_chart(fit),
        subtitle=f"New cases a day as fitted, {wording.place(fit.parameters)}. Your file’s own "
        "counts are not kept",
        width="full",
        lines=[Line("Best fit", fit.dates, fit.fitted)],
    )


def _fit_chart(fit: Fit) -> LineChart:
    miss = formats.portion(fit.relative_error)
    window = replace(MODEL.run(fit.parameters), dates=fit.dates)
    return LineChart(
        name="fit",
        title=f"The fit misses weekly averages by {miss}",
        subtitle=f"New cases a day, {wording.place(fit.parameters)}",
        lines=[
            Line("Best fit", fit.dates, fit.fitted),
            Line("Recorded", fit.dates, fit.recorded, ORANGE, "points"),
        ],
        shades=charts.shades(window),
    )


def _residuals_chart(fit: Fit) -> LineChart:
    residuals = fit.recorded - fit.fitted
    worst = int(np.nanargmax(np.abs(residuals)))
    return LineChart(
        name="residuals",
        title=f"The largest miss is {formats.plural(abs(residuals[worst]), 'case')}, "
        f"on {formats.day(fit.dates[worst].item())}",
        subtitle="Recorded cases minus the fit’s, each day",
        lines=[Line("Recorded minus fit", fit.dates, residuals, ORANGE, "points", labelled=False)],
    )


def _label(candidate: Candidate) -> str:
    return f"{formats.significant(candidate.parameters.generation_time1)}-day fit"


def _fan(fit: Fit, best: TwoCohortResult, futures: Futures) -> list[Block]:
    lines = [
        Line(_label(each), result.dates, result.cumulative_deaths, colour, "thin")
        for (each, result), colour in zip(futures, _FAN_COLOURS, strict=False)
        if fit.matches(each)
    ]
    lines.append(Line("Best fit", best.dates, best.cumulative_deaths, ORANGE))
    tolls = [float(line.y[-1]) for line in lines]
    fewest, most = formats.count(min(tolls)), formats.count(max(tolls))
    if len(lines) == 1:
        title = f"The best fit leads to {most} deaths"
    elif fewest == most:
        title = "The fits that match the data agree on the toll"
    else:
        title = f"The same data allow from {fewest} to {most} deaths"
    chart = LineChart(
        name="fan",
        title=title,
        subtitle=f"Cumulative deaths by generation time, {wording.place(fit.parameters)}",
        width="wide",
        lines=lines,
        shades=charts.shades(best),
    )
    why = Point(
        "Case counts show how fast an epidemic grows, but say little about the generation time: "
        "how long one infection takes to lead to the next. A longer one means that each case "
        "infects more people (a higher R), so herd immunity takes more infections. Try a fit:"
    )
    trials = [
        try_it(
            f"{_label(each)}: {formats.plural(result.deaths, 'death')}.", result.parameters.values()
        )
        for each, result in futures
        if fit.matches(each)
    ]
    if not trials:
        why = Point("No fit with one generation time for both cohorts matches the data as well.")
    note = Note(name="why-a-fan", title="Why fits differ", points=[why, *trials], width="narrow")
    return [chart, note, _fits_table(fit, best, futures)]


def _fits_table(fit: Fit, best: TwoCohortResult, futures: Futures) -> Table:
    def row(label: str, rmse: float, result: TwoCohortResult) -> list[str | Cell]:
        p = result.parameters
        return [
            label,
            *(cell(getattr(p, name), formats.NUMBER) for name in FITTED[:4]),
            cell(p.lockdown_reduction, formats.FINE_PERCENT),
            cell(p.initial_cohort1 + p.initial_cohort2, formats.NUMBER),
            cell(rmse, _ERROR),
            cell(result.peak_inpatients, formats.COUNT),
            cell(result.deaths, formats.COUNT),
        ]

    return Table(
        name="fits",
        title="The fits, and where each leads under your policy",
        columns=[
            "Fit",
            *(fit.parameters.setting(name).label for name in FITTED[:5]),
            *("First cases", "Typical error", "Peak in-patients", "Deaths"),
        ],
        rows=[
            row("Best fit", fit.rmse, best),
            *(
                row(_label(each) + ("" if fit.matches(each) else " (worse)"), each.rmse, result)
                for each, result in futures
            ),
        ],
        strong_rows=[0],
        footnote="Generations are in days. The typical error is the root-mean-square error in "
        f"cases a day; a fit within {formats.percent(EQUALLY_GOOD - 1)} of the best counts as "
        "equally good.",
        width="full",
    )


def _fit_behind_the_page(question: Question[TwoCohortParameters]) -> Finding:
    p = question.parameters
    if own := recorded_fit(p):
        return finding_under(own, p if fitted_under_same(p, own) else own.parameters)
    fit = fit_england(p)
    finding = finding_under(fit, fit.parameters)
    if p.is_england and p.start_date == fit.parameters.start_date:
        return finding
    elsewhere = (
        "This fit is to England’s cases, not yours. Using it replaces your place, dates and "
        "policy with the paper’s."
    )
    return replace(finding, warnings=[elsewhere, *finding.warnings])


FIT_TAB = Tab(
    "fit",
    "Fit to data",
    [
        Tool(
            name="fit",
            title="The fit to recorded cases",
            intro="We adjust six things about the virus to match daily cases: those of your own "
            "file, once you have used a fit to it, or else the paper’s, to 10 April 2020.",
            answer=_fit_behind_the_page,
            apply_text="Use the best fit",
        )
    ],
    under=METHOD,
)
