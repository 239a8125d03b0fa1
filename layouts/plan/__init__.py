"""The planner: the reader's own country, virus and plan, through three models."""

from pathlib import Path

from layouts.frame.page import HOW_SURE, Page, Tab
from layouts.frame.traits import About, Card, Locality, Offers, Policies, Remarks, Section
from layouts.plan.all_plans import all_plans
from layouts.plan.break_evens import break_evens
from layouts.plan.cautions import warnings
from layouts.plan.contributions import MEASURES_TOOL
from layouts.plan.description import describe, remarks
from layouts.plan.lowest_cost import COMPARE, LOWEST_COST_TAB
from layouts.plan.options import PlanOptions, fitted_alone
from layouts.plan.report import report
from layouts.plan.stress_test import STRESS_TEST_TAB
from layouts.plan.three_models import three_models
from layouts.plan.wording import metrics_for
from models.plan import COMPARATOR, MODEL
from models.plan.declarations import PLACE
from models.plan.presets import preset_for

PAGE = Page(
    path="plan",
    title="Plan",
    about=About(
        question="What would your plan save, and what would it cost?",
        caveat="Three simple models, on a virus that is a planning assumption. Not a forecast, and "
        "not official analysis.",
        source="Lockdown Lab’s extension of models by Thomas, Rogers and Lander (2020)",
        explanation=Path(__file__).with_name("explanation.md"),
        card=Card(section="question"),
    ),
    model=MODEL,
    metrics=metrics_for(MODEL.defaults),
    report=report,
    sidebar=[
        Section("Situation", ["country", "virus"], bare=True),
        Section("Your plan", ["measures", "trigger_on"], presets=True),
        Section("", template="measures_link.html"),
        Section(
            "What the trigger does",
            ["trigger_measures", "trigger_days", "trigger_off"],
            folded=True,
        ),
        Section(
            "Use levels", ["phases", "trigger_level", "shield_from", "shield_days"], folded=True
        ),
    ],
    tabs=[
        Tab("all-plans", "All plans", (), report=all_plans, under=COMPARE),
        Tab("measures", MEASURES_TOOL.title, [MEASURES_TOOL], under=COMPARE),
        LOWEST_COST_TAB,
        STRESS_TEST_TAB,
        Tab("three-models", "Three models", (), report=three_models, under=HOW_SURE),
    ],
    options=PlanOptions(),
    offers=Offers(
        pins=True,
        tornado=True,
        checks=True,
        break_evens=break_evens,
        batches=lambda comparison: warnings(comparison.result),
    ),
    policies=Policies(comparator=COMPARATOR, suited=preset_for, narrow=fitted_alone),
    locality=Locality(
        group=PLACE,
        currency=lambda parameters: parameters.world.country.currency,
        metrics=metrics_for,
    ),
    remarks=Remarks(description=describe, controls=remarks),
)
