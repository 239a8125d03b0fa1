"""What each measure adds: a plan without each measure that it has, and with each that it lacks."""

from dataclasses import dataclass, replace
from functools import lru_cache

from models.plan.engine.spread import MODELS
from models.plan.measures import MEASURES, with_included
from models.plan.parameters import PlanParameters
from models.plan.plans import Plan, Spell
from models.plan.presets import USUAL_END, USUAL_START
from models.plan.runs import run_plans
from models.plan.simulation import FIGURES

TRIGGER_NUDGES = (0.8, 1.25)


@dataclass(frozen=True, kw_only=True, eq=False)
class Contribution:
    measure: str
    dropped: bool
    """Whether the plan has the measure, so that `plan` is without it. If not, `plan` adds it."""
    plan: Plan
    added: Spell | None
    also_through: str
    """A measure of the plan that switches this one on too, so that only other days differ."""
    changes: dict[str, dict[str, float]]
    """From the reader's plan to this one, by figure and then by model. Whole runs are not kept."""

    def change(self, figure: str) -> list[float]:
        return list(self.changes[figure].values())


def measures_of(plan: Plan) -> set[str]:
    """Those that it names, in a spell or for its trigger. A level of 1 names a lockdown's."""
    plan = plan.as_measures()
    triggered = () if plan.trigger_on is None else plan.trigger_measures
    return {*(spell.measure for spell in plan.measures), *triggered}


def without(plan: Plan, measure: str) -> Plan:
    """Out of its spells and its trigger. A trigger with nothing left to switch on goes too."""
    plan = plan.as_measures()
    triggered = tuple(name for name in plan.trigger_measures if name != measure)
    return replace(
        plan,
        measures=tuple(spell for spell in plan.measures if spell.measure != measure),
        trigger_measures=triggered,
        trigger_on=None if plan.trigger_measures and not triggered else plan.trigger_on,
    )


def usual_spell(parameters: PlanParameters, measure: str) -> Spell:
    """For as long as the rest of the plan lasts or, if nothing else does, as a preset's would."""
    plan, vaccine_day = parameters.plan, parameters.vaccine_day
    if not (span := plan.span(vaccine_day)):
        return Spell(measure, 0 if parameters.is_under_way else USUAL_START, USUAL_END, True)
    first, end = span
    tied = [
        each.end
        for each in plan.measures
        if each.after_vaccine and each.span(vaccine_day)[1] == end
    ]
    return Spell(measure, first, max(tied, default=end), bool(tied))


@lru_cache(maxsize=6)
def contributions(parameters: PlanParameters) -> tuple[Contribution, ...]:
    """One for each measure, in the usual order.

    >>> from models.plan import MODEL
    >>> schools = contributions(MODEL.defaults)[0]
    >>> schools.measure, schools.dropped, max(schools.change("schooling_cost")) < 0
    ('schools', True, True)
    """
    own, world, named = parameters.plan, parameters.world, measures_of(parameters.plan)
    added = {name: usual_spell(parameters, name) for name in MEASURES if name not in named}
    plans = [
        replace(own, measures=(*own.measures, added[name])) if name in added else without(own, name)
        for name in MEASURES
    ]
    runs = {m: run_plans(world, [*plans, own], m, counted=parameters.count_days) for m in MODELS}
    including = {each: name for name in named for each in with_included([name]) if each != name}

    def change(place: int, figure: str) -> dict[str, float]:
        return {m: getattr(r[place], figure) - getattr(r[-1], figure) for m, r in runs.items()}

    return tuple(
        Contribution(
            measure=name,
            dropped=name in named,
            plan=plans[place],
            added=added.get(name),
            also_through=including.get(name, ""),
            changes={figure: change(place, figure) for figure in (*FIGURES, "deaths_in_all")},
        )
        for place, name in enumerate(MEASURES)
    )


def nudged_contributions(parameters: PlanParameters) -> list[tuple[Contribution, ...]]:
    """For each measure: its contribution as set, then with the trigger a little lower and higher.

    Where a trigger's last spell happens to fall can outweigh a small effect, and even reverse it.
    """
    tried = [parameters]
    if parameters.trigger_on is not None:
        low, high = parameters.limits_of("trigger_on")
        levels = (min(max(parameters.trigger_on * nudge, low), high) for nudge in TRIGGER_NUDGES)
        tried += [parameters.with_only(trigger_on=level) for level in levels]
    return list(zip(*map(contributions, tried), strict=True))
