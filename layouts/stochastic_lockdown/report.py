"""Assembles the results tab."""

from layouts.content.comparison import Comparison, Metric
from layouts.content.folds import Fold
from layouts.content.report import Cell, KeyFigure, LazyBlocks, Note, Point, Report, Table, cell
from layouts.stochastic_lockdown import charts
from layouts.stochastic_lockdown.headline import (
    assumptions,
    basis,
    comparison_warnings,
    days_if_kept,
    figure,
    headline,
    lifts_lockdown,
    runs_with_wave,
    warnings,
    waves_merge,
)
from layouts.words.formats import COUNT, PERCENT, PORTION, count, portion
from models.core.model import Summary
from models.stochastic_lockdown import MODEL, StochasticResult
from models.stochastic_lockdown.evidence import paper_releases

METRICS = {
    "deaths": Metric("UK deaths", COUNT, "deaths"),
    "deaths_low": Metric("UK deaths, low end (5th percentile)", COUNT, "deaths"),
    "deaths_high": Metric("UK deaths, high end (95th percentile)", COUNT, "deaths"),
    "extra_deaths": Metric("Deaths added by the release", COUNT, "deaths from the release"),
    "deaths_if_kept": Metric("UK deaths if lockdown is kept", COUNT, "deaths"),
    "peak_daily_deaths": Metric("Peak UK deaths a day", COUNT, "deaths a day"),
    "infected_agents": Metric(
        "Simulated people ever infected", COUNT, "people", unlike_when=["agents"]
    ),
    "infected_share": Metric("People ever infected", PORTION, "infected"),
    "lockdown_days": Metric("Days of lockdown", COUNT, "days of lockdown"),
    "lockdown_days_avoided": Metric(
        "Lockdown days saved by the release", COUNT, "lockdown days avoided"
    ),
    "second_wave_chance": Metric("Chance of a second wave", PERCENT, "chance of a second wave"),
}
_COLUMNS = {
    "deaths": "UK deaths",
    "deaths_low": "Low",
    "deaths_high": "High",
    "extra_deaths": "Extra deaths",
    "lockdown_days_avoided": "Days saved",
    "second_wave_chance": "Second wave",
}


def _release_notes(result: StochasticResult) -> dict[str, str]:
    """Notes for the figures that describe lockdown and its end, which may never come."""
    kept_days, kept = count(days_if_kept(result)), count(figure(result, "deaths_if_kept"))
    if not days_if_kept(result):
        ends = "Only the advice is lifted" if figure(result, "extra_deaths") else "Nothing to lift"
        if not result.parameters.has_lockdown:
            ends = "There is no lockdown to lift"
        return {"extra_deaths": ends, "lockdown_days": "No lockdown", "second_wave_chance": ends}
    if not result.is_released:
        ends = "There is no release"
        until = "Until the runs stop" if result.runs_unfinished else "Until the virus is gone"
        return {"extra_deaths": ends, "lockdown_days": until, "second_wave_chance": ends}
    runs = runs_with_wave(result)
    return {
        "extra_deaths": f"Keeping lockdown means {kept} deaths",
        "lockdown_days": f"Waiting for the virus to go takes {kept_days}",
        "second_wave_chance": f"{runs}, joined to the first" if waves_merge(result) else runs,
    }


def _key_figures(comparison: Comparison[StochasticResult]) -> list[KeyFigure]:
    result = comparison.result
    low, high = count(figure(result, "deaths_low")), count(figure(result, "deaths_high"))
    spread = f"An average. 9 runs in 10 give {low}" + ("" if low == high else f" to {high}")
    return [
        comparison.key_figure("deaths", note=spread),
        *(comparison.key_figure(name, note=note) for name, note in _release_notes(result).items()),
    ]


def _row(heading: str, summary: Summary) -> list[str | Cell]:
    return [heading, *(cell(summary[name], METRICS[name].format) for name in _COLUMNS)]


def _releases(comparison: Comparison[StochasticResult]) -> Table:
    result = comparison.result
    lifted = dict.fromkeys(("extra_deaths", "lockdown_days_avoided", "second_wave_chance"))
    has_effect = days_if_kept(result) or figure(result, "extra_deaths")
    own = result.summary if has_effect else {**result.summary, **lifted}
    papers = [_row(MODEL.presets[name].label, each) for name, each in paper_releases().items()]
    return Table(
        name="releases",
        title="Your release beside the paper’s"
        if lifts_lockdown(result)
        else "Your scenario lifts no lockdown. The paper’s releases do",
        columns=["Release", *_COLUMNS.values()],
        rows=[_row(comparison.label, own), *papers],
        strong_rows=[0],
        footnote="9 runs in 10 lie from low to high. Extra deaths and days saved are against "
        "lockdown until the virus is gone. The paper’s releases use its own "
        "settings, and differ in more than their date.",
        width="wide",
    )


def _foundations(result: StochasticResult) -> Note:
    p = result.parameters
    everyone = p.uk_deaths_per_infection * p.agents
    first_wave = figure(result, "deaths_if_kept") / everyone
    return Note(
        name="foundations",
        title="What this answer rests on",
        points=[
            Point(
                f"Your policy is played out {p.runs} times among {p.agents:,} people. Each run has "
                "different luck. A release that infects an extra tenth of them is a second wave."
            ),
            Point(
                f"With no release, {portion(first_wave)} of people are infected. "
                "The paper never checks its share against measurement."
            ),
        ],
        width="narrow",
    )


def report(comparison: Comparison[StochasticResult]) -> Report:
    result = comparison.result
    caveat, *limits = assumptions(comparison)
    return Report(
        headline=headline(comparison),
        basis=basis(comparison),
        caveat=caveat,
        limits=limits,
        key_figures=_key_figures(comparison),
        blocks=LazyBlocks(
            {
                "daily-deaths": lambda: charts.daily_deaths(comparison),
                "releases": lambda: _releases(comparison),
                "foundations": lambda: _foundations(result),
                "final-tolls": lambda: charts.final_tolls(comparison),
                "total-deaths": lambda: charts.total_deaths(comparison),
                "fold": lambda: Fold(
                    "Inside the simulation", "One run’s people day by day, and who dies"
                ),
                "infected": lambda: charts.infected(comparison),
                "people": lambda: charts.people_map(result),
                "who-dies": lambda: charts.who_dies(result),
            }
        ),
        warnings=[*comparison_warnings(comparison), *warnings(result)],
    )


def answer() -> str:
    releases = paper_releases()
    may, july = releases["release-21-may"], releases["release-1-july"]
    return (
        f"In Lander’s model, ending lockdown on 21 May 2020 costs "
        f"{COUNT.show(may['extra_deaths'])} lives. A looser release on 1 July brings a second "
        f"wave in {PERCENT.show(july['second_wave_chance'])} of runs."
    )
