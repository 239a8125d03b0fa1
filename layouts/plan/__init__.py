"""The planner: the reader's own country, virus and plan, through three models."""

from pathlib import Path

from layouts.frame.page import Page
from layouts.plan.break_evens import break_evens
from layouts.plan.cautions import remarks, warnings
from layouts.plan.description import describe
from layouts.plan.lowest_cost import LOWEST_COST_TAB
from layouts.plan.options import PlanOptions, fitted_warning
from layouts.plan.report import answer, report
from layouts.plan.stress_test import STRESS_TEST_TAB
from layouts.plan.wording import metrics_for
from models.plan import COMPARATOR, MODEL
from models.plan.parameters import PLACE

__all__ = ["PAGE"]

PAGE = Page(
    path="plan",
    title="Your plan",
    question="What would your plan do, and do the models agree?",
    caveat="Three simple models with lasting immunity, on a virus that is a planning assumption "
    "and no real epidemic. Not a forecast, and not official analysis.",
    source="Lockdown Lab’s extension of models by Thomas, Rogers and Lander (2020)",
    model=MODEL,
    metrics=metrics_for(MODEL.defaults),
    metrics_for=metrics_for,
    currency=lambda parameters: parameters.world.country.currency,
    report=report,
    warnings=lambda comparison: warnings(comparison.result),
    explanation=Path(__file__).with_name("explanation.md"),
    comparator=COMPARATOR,
    one_world=True,
    first_group=PLACE,
    remarks=remarks,
    option_warnings=fitted_warning,
    answer=answer,
    break_evens=break_evens,
    describe=describe,
    tabs=[STRESS_TEST_TAB, LOWEST_COST_TAB],
    options=PlanOptions(),
    shelf="question",
    invitation="Try your own plan",
)
