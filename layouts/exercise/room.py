"""One screen for a room: each team's decisions in turn, and its deaths against its costs."""

import numpy as np

from layouts.content.charts import NAVY, HeatMap, Line, LineChart, Marker
from layouts.content.comparison import Comparison
from layouts.content.report import Block, KeyFigure, Table, cell
from layouts.exercise.desk import Desk, ExerciseReport
from layouts.exercise.wording import weeks_of
from layouts.plan.wording import on_an_axis, place, sums_format
from layouts.words import formats
from layouts.words.changes import small_number
from layouts.words.formats import COUNT, PERCENT, Format
from layouts.words.kinds.exercise import decision_in_words
from layouts.words.ranges import span
from models.exercise import ExerciseResult
from models.exercise.simulation import result_for
from models.exercise.teams import MOST_TEAMS
from models.exercise.turns import TURNS
from models.plan import PlanParameters, Run

_WIDE_APART = 30
"""With deaths this many times apart, the better teams would all lie on the axis."""

Results = dict[str, ExerciseResult]


def room_report(comparison: Comparison[ExerciseResult]) -> ExerciseReport:
    desk = Desk(comparison.result.parameters)
    results = {team.name: result_for(team) for team in desk.parameters.room}
    runs = {name: result.debrief.run for name, result in results.items() if result.debrief}
    first = next(iter(results.values()), comparison.result)
    sums, blocks = sums_format(first.known), list[Block]()
    if runs:
        blocks += [_trade_off(runs, first.known), _strictness(results), _outcomes(runs, sums)]
    if results:
        blocks.append(_decisions(results))
    return ExerciseReport(
        headline=_headline(runs, len(results)),
        basis=f"Code {first.parameters.code}, in {place(first.known)}, over three years.",
        caveat="Every team has the same luck.",
        key_figures=_key_figures(runs, len(results), sums),
        blocks=blocks,
        desk=desk,
    )


def _spans(runs: dict[str, Run], sums: Format) -> tuple[str, str]:
    deaths = span([run.deaths for run in runs.values()], formats.count)
    return deaths, span([run.money_cost for run in runs.values()], sums.write)


def _headline(runs: dict[str, Run], teams: int) -> str:
    if not runs:
        return "No team has finished yet" if teams else f"Compare up to {MOST_TEAMS} teams"
    dead = span([run.deaths for run in runs.values()], formats.count)
    dead += f" {formats.noun_for(dead, 'person', 'people')}"
    if len(runs) == 1:
        return f"In one team’s hands, the virus killed {dead}"
    return f"In {small_number(len(runs))} teams’ hands, the same virus killed {dead}"


def _key_figures(runs: dict[str, Run], teams: int, sums: Format) -> list[KeyFigure]:
    deaths, money = _spans(runs, sums) if runs else (formats.MISSING,) * 2
    coped = sum(not run.days_over_beds for run in runs.values())
    within = f"{coped} of {len(runs)}" if runs else formats.MISSING
    return [
        KeyFigure("teams", "Teams finished", len(runs), f"{len(runs)} of {teams}"),
        KeyFigure("room_deaths", "Deaths", None, deaths),
        KeyFigure("room_money", "Output and schooling lost", None, money),
        KeyFigure("coped", "Kept within the beds", coped, within),
    ]


def _trade_off(runs: dict[str, Run], known: PlanParameters) -> LineChart:
    unit, sums, share = on_an_axis(known)
    places: dict[tuple[float, float], list[str]] = {}
    for name, run in runs.items():
        places.setdefault((run.money_cost / unit, run.deaths), []).append(name)
    money, deaths = np.array(sorted(places)).T
    fewest = min(places, key=lambda point: point[1])
    thriftiest = min(places)
    least = "" if thriftiest == fewest else f"{formats.listed(places[thriftiest])} "
    cheapest = f", and {least}lost the least money"
    return LineChart(
        name="room",
        title=f"{formats.listed(places[fewest])} had the fewest deaths{cheapest}",
        subtitle="Deaths",
        lines=[Line("Teams", money, deaths, NAVY, "points", labelled=False)],
        markers=[Marker(formats.listed(names), *at, NAVY) for at, names in places.items()],
        x_label=f"Output and schooling lost{share}",
        x_format=sums,
        log=deaths.max() > _WIDE_APART * deaths.min() > 0,
    )


def _strictness(results: Results) -> HeatMap:
    cuts = {name: result.bill.cuts for name, result in results.items() if result.debrief}
    return HeatMap(
        name="strictness",
        title="How hard each team acted, and when",
        subtitle="Usual cut in spread from its measures",
        format=PERCENT,
        columns=[weeks_of(turn).removeprefix("weeks ") for turn in range(TURNS)],
        rows=[*reversed(cuts)],
        values=np.array([*reversed(cuts.values())]),
        x_label="Weeks",
        y_label="Team",
    )


def _outcomes(runs: dict[str, Run], sums: Format) -> Table:
    return Table(
        name="outcomes",
        title="What came of it",
        columns=[
            "Team",
            "Deaths",
            "Days over the beds",
            "Output lost",
            "School days",
            "Total cost",
        ],
        rows=[
            [
                name,
                cell(run.deaths, COUNT),
                cell(run.days_over_beds, COUNT),
                cell(run.output_lost, sums),
                cell(run.school_days_lost, COUNT),
                cell(run.total_cost, sums),
            ]
            for name, run in runs.items()
        ],
        width="full",
    )


def _decisions(results: Results) -> Table:
    def in_turn(result: ExerciseResult) -> list[str]:
        words = [*map(decision_in_words, result.parameters.played)]
        said = [
            now if now != was else "The same" for was, now in zip(["", *words], words, strict=False)
        ]
        return said + ["Not yet decided"] * (TURNS - len(said))

    return Table(
        name="decisions",
        title="What each team decided",
        columns=["Team", *(weeks_of(turn).capitalize() for turn in range(TURNS))],
        rows=[[name, *in_turn(result)] for name, result in results.items()],
        width="full",
    )
