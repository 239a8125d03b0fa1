"""The reader's plan as the rows under the planner's main chart."""

from itertools import pairwise
from typing import Literal

from layouts.content.charts import ORANGE, PLUM
from layouts.content.timeline import Bar, Row, Timeline
from layouts.words.kinds.measures import LOCK_DOWN, trigger_action
from layouts.words.kinds.steps import StepsWording
from layouts.words.ticks import SHORT_NAMES
from models.core.settings import Steps
from models.plan import MODELS, PlanParameters, PlanResult
from models.plan.kinds import Spells
from models.plan.measures import MEASURES
from models.plan.plans import PLAN_DAYS

_BLUE = "#2A66A0"
"""A pale tint of the plan's navy would look like the comparator's grey."""


def timeline_of(result: PlanResult, *, editable: bool = True) -> Timeline:
    """Set `editable` to False to draw a plan that is not the reader's."""
    parameters = result.parameters
    chosen = [
        *(_measure_row(parameters, name) for name in SHORT_NAMES),
        _levels_row(parameters, "phases", "Level", "Level of lockdown", _BLUE),
        _levels_row(parameters, "spread", "Spread", "Change in spread", PLUM),
    ]
    triggered = [] if parameters.trigger_on is None else [_trigger_row(result)]
    return Timeline(
        start=parameters.start_date,
        rows=[*(row for row in chosen if row.bars), *triggered],
        vaccine_day=parameters.vaccine_day,
        vaccine_limits=parameters.limits_of("vaccine_day"),
        has_shield_days=parameters.shield_days > 0,
        editable=editable,
    )


def _measure_row(parameters: PlanParameters, name: str) -> Row:
    spells = parameters.plan.all_spells
    own = sorted(spell for spell in spells if spell.measure == name)
    room = parameters.setting_as("measures", Spells).most - (len(spells) - len(own))
    return Row(
        name=name,
        kind="measure",
        label=SHORT_NAMES[name],
        title=MEASURES[name].label,
        colour=_BLUE,
        bars=[
            Bar(
                *spell.span(parameters.vaccine_day),
                after=spell.end if spell.after_vaccine else None,
            )
            for spell in own
        ],
        limits={"most": room, "until": PLAN_DAYS},
    )


def _levels_row(
    parameters: PlanParameters,
    name: Literal["phases", "spread"],
    label: str,
    title: str,
    colour: str,
) -> Row:
    setting = parameters.setting_as(name, Steps)
    stretches = pairwise([*getattr(parameters, name), (setting.last_day + 1, setting.before)])
    return Row(
        name=name,
        kind=name,
        label=label,
        title=title,
        colour=colour,
        bars=[
            Bar(first, end, level)
            for (first, level), (end, _) in stretches
            if level != setting.before
        ],
        limits=StepsWording(setting).lane,
    )


def _trigger_row(result: PlanResult) -> Row:
    action = trigger_action(result.parameters)
    return Row(
        name="trigger",
        kind="trigger",
        label="Lockdowns" if action == LOCK_DOWN else "Triggered",
        title=f"{action}, when triggered",
        colour=ORANGE,
        bars=[
            Bar(first, end, model=MODELS[model].label)
            for model, run in result.runs.items()
            for first, end in run.trigger_spells
        ],
    )
