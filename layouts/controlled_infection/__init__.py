"""The page for Hope's comparison of controlled infection with continued distancing."""

from pathlib import Path

from layouts.controlled_infection.break_evens import break_evens
from layouts.controlled_infection.report import report, warnings
from layouts.controlled_infection.tables import OUTCOME_TABLE
from layouts.controlled_infection.uncertainty import UNCERTAINTY_TAB
from layouts.controlled_infection.wording import METRICS
from layouts.frame.page import Page
from layouts.words.changes import Change
from models.controlled_infection import MODEL

__all__ = ["PAGE"]


def _waiting(change: Change) -> str:
    return f"Waiting {change.value} for a pass" if change.new else "Getting a pass at once"


PAGE = Page(
    path="controlled-infection",
    title="Controlled infection",
    question="How does supervised infection weigh against distancing, for one person?",
    caveat="Hope’s 2020 model, which assumes lasting immunity. "
    "Not a forecast, and not official analysis.",
    source="Hope (2020), Cambridge Judge Business School Working Paper 02/2020",
    notice="This is not medical advice, but a thought experiment written in April 2020. It assumes "
    "that immunity lasts and leaves out long-term illness. Nobody should seek infection. The "
    "author himself warns against doing so outside an official scheme.",
    model=MODEL,
    metrics=METRICS,
    report=report,
    warnings=lambda comparison: warnings(comparison.result),
    phrases={"immunity_pass_years": _waiting},
    explanation=Path(__file__).with_name("explanation.md"),
    break_evens=break_evens,
    tabs=[UNCERTAINTY_TAB],
    csv_table=OUTCOME_TABLE,
)
