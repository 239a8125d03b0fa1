"""The debrief: what the virus was, and how the team's decisions compare."""

from layouts.content.report import KeyFigure, LazyBlocks, Point, Table, cell
from layouts.exercise.desk import Desk, ExerciseReport
from layouts.exercise.lessons import hindsight_note, mattered_note
from layouts.exercise.log import log_table
from layouts.exercise.truth import (
    hospitals_chart,
    infections_chart,
    planner_address,
    virus_note,
)
from layouts.plan.wording import life_year_price, place, sums_format
from layouts.words import formats
from layouts.words.formats import COUNT
from layouts.words.ranges import rough
from models.exercise import ExerciseResult
from models.exercise.debrief import Debrief, deaths_after_the_end
from models.plan import COMPARATOR, MODELS, PRESETS, Run
from models.plan.plans import NO_RESTRICTIONS

_YOURS = "Your decisions"
_OVERWHELMING = "No plan that we tried kept this virus within the beds, however early or strict."


def debrief_report(result: ExerciseResult, debrief: Debrief) -> ExerciseReport:
    world, model = debrief.world, MODELS[debrief.model].label
    unrestricted = planner_address(debrief, NO_RESTRICTIONS)
    blocks = LazyBlocks(
        {
            "infections": lambda: infections_chart(result, debrief),
            "compared": lambda: _compared(debrief),
            "mattered": lambda: mattered_note(debrief),
            "virus": lambda: virus_note(debrief),
            "hospitals": lambda: hospitals_chart(debrief),
            "hindsight": lambda: hindsight_note(debrief),
            "log": lambda: log_table(result),
        }
    )
    return ExerciseReport(
        headline=_headline(debrief),
        basis=f"In {place(world)} over three years, against no restrictions.",
        caveat="You could not know the virus.",
        limits=_limits(debrief),
        warnings=[] if debrief.beds_could_hold else [_OVERWHELMING],
        key_figures=_key_figures(debrief),
        blocks=blocks,
        next_step=Point(
            f"It shows three models. The true one was the {model.lower()}.",
            "Open in the planner",
            address=planner_address(debrief, debrief.plan),
        ),
        data={"world": unrestricted.partition("?")[2], "model": debrief.model},
        desk=Desk(result.parameters),
    )


def _headline(debrief: Debrief) -> str:
    run, unchecked, sums = debrief.run, debrief.presets[COMPARATOR], sums_format(debrief.world)
    if not any(debrief.decisions):
        dead = formats.plural(run.deaths, "person", "people")
        return f"You brought in no measures, and {dead} died"
    saved, cost = unchecked.deaths_in_all - run.deaths_in_all, run.money_cost - unchecked.money_cost
    size = rough(abs(saved))
    lives = f"saved {size} {formats.noun_for(size, 'life', 'lives')}"
    if size == "0":
        lives = "saved no lives"
    elif saved < 0:
        lives = f"led to {size} more {formats.noun_for(size, 'death')}"
    money = f"at a cost of {sums.write(cost)}" if cost >= 0 else f"and saved {sums.write(-cost)}"
    return f"{_YOURS} {lives}, {money}"


def _limits(debrief: Debrief) -> list[str]:
    price = life_year_price(debrief.world)
    return [
        "A sound decision can turn out badly, and a rash one well. Judge each by what was known.",
        f"Total cost values a healthy year of life at {price}. Another value may favour another "
        "plan.",
        "The headline’s money is output and schooling together, less those of no restrictions.",
    ]


def _key_figures(debrief: Debrief) -> list[KeyFigure]:
    run, sums, late = debrief.run, sums_format(debrief.world), deaths_after_the_end(debrief.run)
    days = run.school_days_lost
    after = f"{formats.count(late)} of them came after week 78"
    return [
        KeyFigure("deaths", "Deaths", run.deaths, formats.count(run.deaths), after),
        KeyFigure("output_lost", "Output lost", run.output_lost, sums.write(run.output_lost)),
        KeyFigure("school_days_lost", "School days lost", days, formats.count(days)),
        KeyFigure(
            "total_cost", "Total cost, with lives", run.total_cost, sums.write(run.total_cost)
        ),
    ]


def _compared(debrief: Debrief) -> Table:
    sums = sums_format(debrief.world)
    presets = sorted(debrief.presets.items(), key=lambda item: item[1].total_cost)
    runs: dict[str, Run] = {
        _YOURS: debrief.run,
        "Best found with hindsight": debrief.best,
        **{PRESETS[name].label: run for name, run in presets},
    }
    dearer = sum(run.total_cost > debrief.run.total_cost for _, run in presets)
    extremes = {0: "no less than any of the", len(presets): "less than all"}
    standing = f"{extremes.get(dearer, f'less than {dearer} of the')} {len(presets)}"
    return Table(
        name="compared",
        title=f"In all, your decisions cost {standing} ready-made plans",
        columns=["Plan", "Deaths", "After week 78", "Output lost", "School days", "Total cost"],
        rows=[
            [
                label,
                cell(run.deaths, COUNT),
                cell(deaths_after_the_end(run), COUNT),
                cell(run.output_lost, sums),
                cell(run.school_days_lost, COUNT),
                cell(run.total_cost, sums),
            ]
            for label, run in runs.items()
        ],
        strong_rows=[0],
        footnote="Nobody could have known the plan found with hindsight. The ready-made plans "
        "start at once, and may go on past week 78, when yours had to end. Total cost adds life, "
        "illness and wellbeing to output and schooling.",
        width="full",
    )
