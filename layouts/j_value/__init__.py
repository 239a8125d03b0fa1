"""The page for Thomas's J-value assessment of five strategies."""

from pathlib import Path

from layouts.content.hindsight import recorded_toll
from layouts.frame.page import Page
from layouts.j_value import headline
from layouts.j_value.break_evens import break_evens
from layouts.j_value.cautions import warnings
from layouts.j_value.phrases import PHRASES
from layouts.j_value.report import report
from layouts.j_value.timing import BEST_TIMING
from layouts.j_value.wording import METRICS
from models.j_value import MODEL, JValueParameters, JValueResult

__all__ = ["PAGE"]


PAGE: Page[JValueParameters, JValueResult] = Page(
    path="j-value",
    title="J-value options",
    question="Is a lockdown worth the recession that follows?",
    caveat="Thomas’s 2020 model, in which nobody changes behaviour unless told to. "
    "Not a forecast, and not official analysis.",
    source="Thomas (2020), Nanotechnology Perceptions 16, 16–40",
    model=MODEL,
    metrics=METRICS,
    report=report,
    warnings=warnings,
    phrases=PHRASES,
    explanation=Path(__file__).with_name("explanation.md"),
    answer=headline.answer,
    hindsight=lambda result: recorded_toll(result.parameters.count_until),
    break_evens=break_evens,
    tabs=[BEST_TIMING],
)
