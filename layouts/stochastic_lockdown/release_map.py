"""The map of release date against distancing kept."""

from layouts.content.charts import HeatMap
from layouts.content.report import Finding
from layouts.frame.page import Question, Tab, Tool
from layouts.stochastic_lockdown.headline import day_and_month
from layouts.stochastic_lockdown.phrases import moves_a_day
from layouts.words.formats import COUNT, PERCENT, Format, count, percent, plural
from models.core.arrays import Floats
from models.stochastic_lockdown import StochasticParameters
from models.stochastic_lockdown.release_map import ReleaseMap, map_releases

_LOW_CHANCE = 0.1


def _headline(grid: ReleaseMap, parameters: StochasticParameters) -> str:
    """When a release becomes fairly safe, at the map's nearest level to the reader's distancing."""
    if not grid.runs_taking_hold:
        return "The virus takes hold in no run, so there is no lockdown to lift"
    if not grid.runs_locking_down:
        return (
            "This scenario has no lockdown to lift. The map shows only a change of rules on each "
            f"date, with which the death toll {_span(grid.deaths, COUNT)}"
        )
    gaps = [abs(kept - parameters.distancing_release) for kept in grid.distancing]
    row = gaps.index(min(gaps))
    opening = (
        f"With {percent(grid.distancing[row])} distancing and "
        f"{moves_a_day(parameters.moves_release)}, a second wave follows in"
    )
    first = grid.safe_from(row, _LOW_CHANCE)
    if first is None:
        return (
            f"{opening} over 1 run in 10 even if lockdown lasts to {day_and_month(grid.dates[-1])}"
        )
    if first == grid.dates[0]:
        return f"{opening} at most 1 run in 10, on every release date tried"
    return f"{opening} at most 1 run in 10 if lockdown lasts to {day_and_month(first)} or later"


def _warnings(grid: ReleaseMap, parameters: StochasticParameters) -> list[str]:
    sentences = []
    if (grid.agents, grid.runs) != (parameters.agents, parameters.runs):
        sentences.append(
            f"To limit the work, each cell is {plural(grid.runs, 'run')} of {grid.agents:,} "
            "people. A cell that you load uses your own numbers, so its figures will differ."
        )
    if 0 < grid.runs_taking_hold < grid.runs:
        sentences.append(
            f"The virus takes hold in {grid.runs_taking_hold} of {grid.runs} runs, "
            "and the map covers only those."
        )
    if 0 < grid.runs_locking_down < grid.runs_taking_hold:
        sentences.append(
            f"The virus spreads far enough to start a lockdown in only {grid.runs_locking_down} of "
            f"{grid.runs_taking_hold} runs."
        )
    if grid.unfinished:
        sentences.append(
            "Some runs are stopped with people still infected, so later deaths are not counted."
        )
    return sentences


def _span(values: Floats, write: Format) -> str:
    low, high = write.show(float(values.min())), write.show(float(values.max()))
    return f"is {low} in every cell" if low == high else f"runs from {low} to {high}"


def _answer(question: Question[StochasticParameters]) -> Finding:
    grid = map_releases(question.parameters, question.progress)

    lifts = grid.runs_locking_down > 0
    kept = "lockdown kept" if lifts else "no change of rules"

    def heat_map(name: str, title: str, subtitle: str, values: Floats, form: Format) -> HeatMap:
        return HeatMap(
            name=name,
            title=f"{title} {_span(values, form)}",
            subtitle=subtitle,
            hint="Click a cell to load it",
            format=form,
            columns=[f"{when.day} {when:%b}" for when in grid.dates],
            rows=[percent(share) for share in grid.distancing],
            values=values,
            x_label="Last day of lockdown, 2020" if lifts else "Day of the change, 2020",
            y_label="Distancing after release" if lifts else "Distancing after the change",
            loads=[
                [{"release_date": when, "distancing_release": share} for when in grid.dates]
                for share in grid.distancing
            ],
        )

    deaths = f"UK deaths in the average run, against {count(grid.deaths_if_kept)} with {kept}"
    waves = f"Share of runs in which an extra tenth of people are infected, against {kept}"
    chance = "The chance of a second wave" if lifts else "The chance of a much larger epidemic"
    return Finding(
        headline=_headline(grid, question.parameters),
        blocks=[
            heat_map("map-deaths", "The death toll", deaths, grid.deaths, COUNT),
            heat_map("map-waves", chance, waves, grid.second_wave_chance, PERCENT),
        ],
        warnings=_warnings(grid, question.parameters),
        data={
            "release_dates": [when.isoformat() for when in grid.dates],
            "distancing_release": list(grid.distancing),
            "deaths": grid.deaths.tolist(),
            "second_wave_chance": grid.second_wave_chance.tolist(),
            "agents": grid.agents,
            "runs": grid.runs,
        },
    )


RELEASE_MAP = Tab(
    "release-map",
    "How far can we ease?",
    [
        Tool(
            name="release-map",
            title="Release date against distancing afterwards",
            intro="We try each release date with each level of distancing afterwards. Late dates "
            "look safe because the virus dies out in a small population with no imported cases.",
            answer=_answer,
            button="Draw the map",
            ignores=("release_date", "distancing_release"),
        )
    ],
)
