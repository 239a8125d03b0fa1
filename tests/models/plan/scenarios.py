"""Planner scenarios from anywhere on the sliders."""

from hypothesis import strategies as st

from models.parameters import ParameterError
from models.plan import PlanParameters
from models.plan.measures import PARTS
from tests.sliders import every_slider


@st.composite
def any_scenario(draw):
    """Within the two rules that tie settings together, and mostly with a full count."""
    values = draw(st.fixed_dictionaries(every_slider(PlanParameters)))
    costs = [part.cost_setting for part in PARTS]
    excess = max(1, sum(values[name] for name in costs))
    values |= {name: values[name] / excess for name in costs}
    if draw(st.booleans()):
        del values["count_days"], values["last_week"]
    try:
        return PlanParameters(**values)
    except ParameterError as error:
        if error.parameter != "last_week":
            raise
        return PlanParameters(**values | {"last_week": "none"})
