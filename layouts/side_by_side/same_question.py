"""UK deaths in each model, if nothing is done and under its policy."""

from dataclasses import replace
from datetime import date

import numpy as np

from layouts.content.charts import Line, LineChart
from layouts.content.comparison import Comparison
from layouts.content.hindsight import SCORECARD
from layouts.content.report import LazyBlocks, Note, Point, Table, cell
from layouts.side_by_side import wording
from layouts.side_by_side.wording import COLOURS, NAMES
from layouts.words import formats
from layouts.words.formats import COUNT
from models.side_by_side import SideBySideResult
from models.side_by_side.papers import AGE_GROUP, AGE_GROUP_DAY_ZERO, STOCHASTIC, TWO_COHORT
from models.side_by_side.projection import Projection

_END_OF_2020 = date(2020, 12, 31)


def trajectory(path: str, run: Projection, until: date = date.max) -> Line:
    """Cumulative deaths up to a day, or to the end of the run if that is sooner."""
    shown = run.dates <= np.datetime64(until)
    return Line(NAMES[path], run.dates[shown], run.cumulative_deaths[shown], COLOURS[path])


def _nothing_chart(result: SideBySideResult) -> LineChart:
    runs = result.projections("nothing")
    spread = wording.TIMES.show(result.own_spread("nothing"))
    return LineChart(
        name="deaths-if-nothing",
        title=f"With nothing done, the highest toll is {spread} the lowest",
        subtitle="Cumulative UK deaths in 2020, if nothing is done",
        lines=[trajectory(path, run, _END_OF_2020) for path, run in runs.items()],
    )


def _other_lines(comparison: Comparison[SideBySideResult]) -> list[Line]:
    """The baseline and pins, in each model's own colour, wherever their policy differs."""
    yours = comparison.result.projections("policy")
    return [
        replace(
            trajectory(path, run),
            label=f"{NAMES[path]}: {other.name}",
            style="dotted" if other is comparison.baseline else "dashed",
            labelled=False,
        )
        for other, _ in comparison.others()
        for path, run in other.result.projections("policy").items()
        if run.parameters != yours[path].parameters
    ]


def _policy_chart(comparison: Comparison[SideBySideResult]) -> LineChart:
    runs = comparison.result.projections("policy")
    others = _other_lines(comparison)
    keys = {"dotted": "; the baseline is dotted", "dashed": "; pins are dashed"}
    key = "".join(text for style, text in keys.items() if any(o.style == style for o in others))
    tolls = wording.span(run.deaths for run in runs.values())
    return LineChart(
        name="deaths-under-policy",
        title=f"Under their policies, deaths run from {tolls}",
        subtitle=f"UK deaths so far{key}",
        width="full",
        lines=[*(trajectory(path, run) for path, run in runs.items()), *others],
    )


def _table(result: SideBySideResult) -> Table:
    return Table(
        name="deaths",
        title="UK deaths in each model",
        columns=("Model", "Policy", "Counted", "Nothing done", "Under policy", "Still to come"),
        rows=[
            (
                NAMES[path],
                wording.policy_name(answer),
                wording.horizon(answer.policy),
                cell(answer.nothing.deaths, COUNT),
                cell(answer.policy.deaths, COUNT),
                cell(answer.policy.deaths_to_come, COUNT),
            )
            for path, answer in result.answers.items()
        ],
        footnote="The policies differ, so this does not rank them. “Still to come” are deaths "
        "after the count stops. Two-cohort figures are England’s, scaled to the UK. The "
        "age-group model has no calendar, so its day 0 is put on "
        f"{formats.day(AGE_GROUP_DAY_ZERO)}.",
        width="full",
    )


def _doing_nothing(result: SideBySideResult) -> Note:
    borrowed = formats.count(result.answers[TWO_COHORT.path].counterfactual.deaths)
    meanings = {
        TWO_COHORT.path: f"run here with no restrictions. Its paper borrows {borrowed} deaths "
        "from the J-value paper instead.",
        STOCHASTIC.path: "a little distancing, and most of the ill stay at home.",
        AGE_GROUP.path: "the ill isolate, and critical care is rationed.",
    }
    return Note(
        name="doing-nothing",
        title="What doing nothing means",
        points=[
            wording.opening(
                f"{NAMES[path]}: {meanings.get(path, 'hospitals are overwhelmed.')}",
                answer,
                answer.nothing,
            )
            for path, answer in result.answers.items()
        ],
    )


def _closest() -> Note:
    text = (
        "The UK followed none of these policies, so its toll cannot test them. What can be tested "
        "is what each paper assumed about the virus and the economy."
    )
    return Note(
        name="closest",
        title="Which of these should you believe?",
        points=[Point(text, "Which paper was closest?", address=SCORECARD)],
        width="full",
    )


def blocks(comparison: Comparison[SideBySideResult]) -> LazyBlocks:
    result = comparison.result
    return LazyBlocks(
        {
            "deaths-under-policy": lambda: _policy_chart(comparison),
            "deaths": lambda: _table(result),
            "deaths-if-nothing": lambda: _nothing_chart(result),
            "doing-nothing": lambda: _doing_nothing(result),
            "closest": _closest,
        }
    )
