"""The planner: the reader's own country, virus and plan, through three models."""

from pathlib import Path

from layouts.frame.page import Page
from layouts.frame.traits import About, Card, Locality, Offers, Policies, Remarks
from layouts.plan.break_evens import break_evens
from layouts.plan.cautions import remarks, warnings
from layouts.plan.description import describe
from layouts.plan.lowest_cost import LOWEST_COST_TAB
from layouts.plan.options import PlanOptions, fitted_warning
from layouts.plan.report import answer, report
from layouts.plan.stress_test import STRESS_TEST_TAB
from layouts.plan.wording import metrics_for
from models.plan import COMPARATOR, MODEL
from models.plan.declarations import PLACE

PAGE = Page(
    path="plan",
    title="Your plan",
    about=About(
        question="What would your plan do, and do the models agree?",
        caveat="Three simple models with lasting immunity, on a virus that is a planning "
        "assumption and no real epidemic. Not a forecast, and not official analysis.",
        source="Lockdown Lab’s extension of models by Thomas, Rogers and Lander (2020)",
        explanation=Path(__file__).with_name("explanation.md"),
        card=Card(section="question", invitation="Try your own plan", answer=answer),
    ),
    model=MODEL,
    metrics=metrics_for(MODEL.defaults),
    report=report,
    tabs=[STRESS_TEST_TAB, LOWEST_COST_TAB],
    options=PlanOptions(),
    offers=Offers(
        pins=True,
        tornado=True,
        checks=True,
        break_evens=break_evens,
        batches=lambda comparison: warnings(comparison.result),
    ),
    policies=Policies(comparator=COMPARATOR),
    locality=Locality(
        group=PLACE,
        currency=lambda parameters: parameters.world.country.currency,
        metrics=metrics_for,
    ),
    remarks=Remarks(description=describe, controls=remarks, options=fitted_warning),
)
