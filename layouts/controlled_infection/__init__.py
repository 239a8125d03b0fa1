"""The page for Hope's comparison of controlled infection with continued distancing."""

from pathlib import Path

from layouts.controlled_infection.break_evens import break_evens
from layouts.controlled_infection.report import report, warnings
from layouts.controlled_infection.tables import OUTCOME_TABLE
from layouts.controlled_infection.uncertainty import UNCERTAINTY_TAB
from layouts.controlled_infection.wording import METRICS
from layouts.frame.page import Page
from layouts.frame.traits import About, Offers, Policies
from layouts.words.changes import Change
from models.controlled_infection import MODEL


def _waiting(change: Change) -> str:
    return f"Waiting {change.value} for a pass" if change.new else "Getting a pass at once"


PAGE = Page(
    path="controlled-infection",
    title="Controlled infection",
    about=About(
        question="How does supervised infection weigh against distancing, for one person?",
        caveat="Hope’s 2020 model, which assumes lasting immunity. "
        "Not a forecast, and not official analysis.",
        source="Hope (2020), Cambridge Judge Business School Working Paper 02/2020",
        notice="This is a thought experiment from April 2020, not medical advice. Nobody should "
        "seek infection. Its author warns against doing so outside an official scheme.",
        explanation=Path(__file__).with_name("explanation.md"),
        disclaimer="Not a forecast or official analysis.",
    ),
    model=MODEL,
    metrics=METRICS,
    report=report,
    tabs=[UNCERTAINTY_TAB],
    offers=Offers(
        pins=True,
        tornado=True,
        checks=True,
        break_evens=break_evens,
        batches=lambda comparison: warnings(comparison.result),
        csv_table=OUTCOME_TABLE,
    ),
    policies=Policies(phrases={"immunity_pass_years": _waiting}),
)
