"""Why the models differ: their assumptions, and the gap between any two."""

from collections.abc import Callable

from layouts.content.charts import GREY, BarChart, Bars
from layouts.content.report import Block, Cell, Note, Point, Table, cell
from layouts.side_by_side import wording
from layouts.side_by_side.wording import (
    COLOURS,
    FATALITY,
    NAMES,
    NOT_MODELLED,
    POUNDS,
    Row,
    in_prose,
    modelled,
)
from layouts.words import formats
from layouts.words.formats import COUNT, PORTION, decimals
from models.side_by_side import SideBySideParameters, SideBySideResult
from models.side_by_side.answers import Answer
from models.side_by_side.gap import Step, largest, steps_between
from models.side_by_side.projection import Projection

FACTOR_NAMES = {
    "population": "population",
    "infected_share": "share infected",
    "fatality": "deaths per infection",
}
_FACTOR_FORMATS = {
    "population": COUNT,
    "infected_share": formats.FINE_PERCENT,
    "fatality": FATALITY,
}
_UNDER = {"nothing": "if nothing is done", "policy": "under each model’s policy"}


def _ratio(step: Step) -> str:
    return f"×{formats.significant(step.ratio)}"


def _waterfall(result: SideBySideResult, start: Projection, end: Projection) -> BarChart:
    p, steps = result.parameters, steps_between(start, end)
    changes = [step.after - step.before for step in steps]
    main = largest(steps)
    title = f"The largest step, by ratio, is in {FACTOR_NAMES[main.factor]}"
    bars = Bars(
        "UK deaths",
        [start.deaths, *changes, end.deaths],
        [COLOURS[p.gap_from], *[GREY] * len(steps), COLOURS[p.gap_to]],
        starts=[0.0, *(step.before for step in steps), 0.0],
        texts=[
            COUNT.show(start.deaths),
            *(f"{COUNT.change(by)} ({_ratio(s)})" for by, s in zip(changes, steps, strict=True)),
            COUNT.show(end.deaths),
        ],
    )
    return BarChart(
        name="gap",
        title="There is a gap only between two different models" if start is end else title,
        subtitle=f"UK deaths {_UNDER[p.gap_under]}, from the {in_prose(p.gap_from)} model to the "
        f"{in_prose(p.gap_to)} model",
        categories=[
            NAMES[p.gap_from],
            *(FACTOR_NAMES[step.factor].capitalize() for step in steps),
            f"{NAMES[p.gap_to]}{' again' if start is end else ''}",
        ],
        bars=[bars],
        category_label="Step",
        width="full",
    )


def _steps_note(p: SideBySideParameters, start: Projection, end: Projection) -> Note:
    def point(step: Step) -> Point:
        first, second = (
            _FACTOR_FORMATS[step.factor].show(getattr(run, step.factor)) for run in (start, end)
        )
        name = FACTOR_NAMES[step.factor].capitalize()
        change = COUNT.change(step.after - step.before).lower()
        return Point(f"{name}: {first} to {second} ({_ratio(step)}). Deaths: {change}.")

    return Note(
        name="gap-steps",
        title=f"From {in_prose(p.gap_from)} to {in_prose(p.gap_to)}, step by step",
        points=[
            Point(
                "A toll is the population, times the share infected, times deaths per infection."
            ),
            *map(point, steps_between(start, end)),
            Point(
                "The three ratios multiply to the whole gap. The order of the steps is a "
                "convention: another order changes each step’s deaths, but not its ratio."
            ),
        ],
        width="full",
    )


def _assumptions(result: SideBySideResult) -> Table:
    def row(
        label: str, entry: Callable[[Answer], str | Cell], person: str | Cell = NOT_MODELLED
    ) -> Row:
        return (label, *map(entry, result.answers.values()), person)

    def stated(value: float | None, form: formats.Format) -> str | Cell:
        return "Not set" if value is None else cell(value, form)

    hope, infected, years = result.person.parameters, result.person.controlled, decimals(1)
    return Table(
        name="assumptions-compared",
        title="What each model assumes, or implies",
        columns=("", *NAMES.values()),
        rows=[
            row("Population", lambda a: cell(a.nothing.population, COUNT), "One person"),
            row("Share infected, nothing done", lambda a: cell(a.nothing.infected_share, PORTION)),
            row(
                "Share infected, under policy",
                lambda a: cell(a.policy.infected_share, PORTION),
                cell(infected.chance_infected, PORTION),
            ),
            row("Deaths per infection, nothing done", lambda a: cell(a.nothing.fatality, FATALITY)),
            row(
                "Deaths per infection, under policy",
                lambda a: cell(a.policy.fatality, FATALITY),
                cell(infected.chance_death / infected.chance_infected, FATALITY),
            ),
            row("Reproduction number, R", lambda a: stated(a.nothing.r0, decimals(2))),
            row(
                "Years lost per death, nothing done",
                lambda a: modelled(a.nothing.years_per_death, years),
            ),
            row(
                "Years lost per death, under policy",
                lambda a: modelled(a.policy.years_per_death, years),
                cell(hope.remaining_years, years),
            ),
            row("Horizon", lambda a: wording.horizon(a.policy), "A lifetime"),
            row(
                "Value of a life year",
                lambda a: stated(a.policy.life_year_value, POUNDS),
                cell(hope.qaly_value, POUNDS),
            ),
        ],
        footnote="R is how many people each case infects with no restrictions and no immunity. "
        "The stochastic model’s spread comes from movement instead, and its population is the one "
        "that its paper implies. The age-group share counts reinfections, and its paper names no "
        "currency. Controlled infection prices a year in full health (a QALY), and its other "
        "figures are one person’s chances and remaining years. It is a thought experiment, and "
        "not medical advice.",
        width="full",
    )


def blocks(result: SideBySideResult) -> list[Block]:
    p = result.parameters
    runs = result.projections(p.gap_under)
    start, end = runs[p.gap_from], runs[p.gap_to]
    return [_waterfall(result, start, end), _steps_note(p, start, end), _assumptions(result)]


def headline(result: SideBySideResult) -> str:
    p = result.parameters
    runs = result.projections(p.gap_under)
    start, end = runs[p.gap_from], runs[p.gap_to]
    first = f"The {in_prose(p.gap_from)} model gives {COUNT.show(start.deaths)} deaths"
    if start is end:
        return f"{first}. No other model is chosen to set beside it"
    main = largest(steps_between(start, end))
    return (
        f"{first}, and the {in_prose(p.gap_to)} model {COUNT.show(end.deaths)}. They differ most "
        f"in {FACTOR_NAMES[main.factor]}"
    )


def basis(result: SideBySideResult) -> str:
    return f"In the UK, {_UNDER[result.parameters.gap_under]}."
