"""Puts a plan into a few words."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from layouts.plan.wording import duration
from layouts.words import formats
from models.plan import MEASURES, PLANS, PRESETS, Plan, PlanParameters
from models.plan.measures import LOCKDOWN

YOUR_PLAN = "Your plan"
_MOST_LISTED = 4


@dataclass(frozen=True)
class Phase:
    first_day: int
    days: int
    level: float


def phases_of(plan: Plan) -> list[Phase]:
    """The stretches with any rules. Neighbours at one level count as one."""
    found, day = [], 0
    for level, run in groupby(plan.levels().tolist()):
        days = len(list(run))
        if level:
            found.append(Phase(day, days, level))
        day += days
    return found


def preset_label(plan: Plan) -> str:
    """The label of the preset with just this plan, if there is one."""
    named = (name for name, each in PLANS.items() if plan in (each, each.starting_now()))
    return next((PRESETS[name].label for name in named), "")


def level_name(level: float) -> str:
    return "Lockdown" if level == 1 else f"{formats.significant_percent(level)} of lockdown"


def plan_in_words(parameters: PlanParameters) -> str:
    """Its measures, levels and trigger as whole sentences, for media with no controls."""
    sentences = [*_measures(parameters), _levels(parameters), _trigger(parameters)]
    return " ".join(filter(None, sentences)) or "There are no restrictions."


def _measures(parameters: PlanParameters) -> list[str]:
    together: dict[tuple[int, int], list[str]] = {}
    for spell in parameters.plan.all_spells:
        first, end = spell.span(parameters.vaccine_day)
        if end > first:
            together.setdefault((first, end), []).append(spell.measure)
    sentences = [
        f"From {formats.day(parameters.date_of(first))}, for {duration([end - first])}, "
        f"the plan means {_nouns(names)}."
        for (first, end), names in sorted(together.items())
    ]
    if rest := len(sentences[_MOST_LISTED:]):
        return [*sentences[:_MOST_LISTED], f"The plan has {formats.plural(rest, 'more period')}."]
    return sentences


def _nouns(names: Sequence[str]) -> str:
    is_lockdown = set(LOCKDOWN) <= set(names)
    others = [MEASURES[name].noun for name in names if not (is_lockdown and name in LOCKDOWN)]
    return formats.listed(["a full lockdown"] * is_lockdown + others)


def _levels(parameters: PlanParameters) -> str:
    def dated(phase: Phase) -> str:
        start = formats.day(parameters.date_of(phase.first_day))
        level = formats.significant_percent(phase.level)
        return f"{level} for {duration([phase.days])} from {start}"

    phases = phases_of(parameters.plan)
    spells = [dated(phase) for phase in phases[:_MOST_LISTED]]
    if rest := len(phases[_MOST_LISTED:]):
        spells.append(formats.plural(rest, "more phase"))
    return f"Rules, where 100% is a lockdown, are {formats.listed(spells)}." if phases else ""


def _trigger(parameters: PlanParameters) -> str:
    patients, level = parameters.trigger_patients, parameters.trigger_level
    if patients is None or not (parameters.trigger_measures or level):
        return ""
    names = parameters.trigger_measures or (LOCKDOWN if level == 1 else ())
    rules = _nouns(names) if names else f"{formats.significant_percent(level)} of a lockdown"
    return (
        f"Whenever patients in hospital reach {formats.count(max(patients, 1))}, the plan means "
        f"{rules} for at least {duration([parameters.trigger_days])}."
    )
