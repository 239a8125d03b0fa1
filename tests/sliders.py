"""Seeded Hypothesis strategies that draw from anywhere on the sliders."""

from hypothesis import settings
from hypothesis import strategies as st

from models.core.settings import NONE, Choice, Date, Steps, Switch
from models.plan.kinds import MeasureSet, OptionalCount, Spells, Threshold
from models.plan.measures import MEASURES
from models.plan.plans import PLAN_DAYS, Spell


def seeded(examples):
    return settings(derandomize=True, deadline=None, database=None, max_examples=examples)


def values_of(setting):
    """Any value that a setting allows, favouring the ends of its range."""
    if isinstance(setting, Switch):
        return st.booleans()
    if isinstance(setting, Choice):
        return st.sampled_from(list(setting.choices))
    if isinstance(setting, MeasureSet):
        return st.lists(st.sampled_from(setting.names)).map(lambda names: setting.arranged(names))
    if isinstance(setting, Spells):
        days = st.tuples(st.integers(0, PLAN_DAYS - 1), st.integers(1, PLAN_DAYS), st.booleans())
        lasting = days.filter(lambda days: days[2] or days[0] < days[1])
        spells = st.builds(
            lambda name, days: Spell(name, *days), st.sampled_from([*MEASURES]), lasting
        )
        return st.lists(spells, max_size=setting.most).map(lambda spells: setting.arranged(spells))
    if isinstance(setting, Threshold):
        return values_of(setting.on_slider)
    if isinstance(setting, OptionalCount):
        return st.just(NONE) | st.floats(setting.minimum, setting.maximum)
    ends = st.sampled_from([setting.minimum, setting.maximum])
    if isinstance(setting, Steps):
        levels = ends | st.floats(setting.minimum, setting.maximum)
        entries = st.tuples(st.integers(0, setting.last_day), levels)
        return st.lists(entries, max_size=setting.most).map(tuple)
    between = st.dates if isinstance(setting, Date) else st.integers if setting.whole else st.floats
    values = ends | between(setting.minimum, setting.maximum)
    return values | st.none() if setting.never else values


def every_slider(kind):
    """A strategy for each parameter, by name."""
    return {name: values_of(setting) for name, setting in kind.declared().items()}


def anywhere(kind):
    """Whole scenarios, for parameters that no rule ties together."""
    return st.builds(kind, **every_slider(kind))
