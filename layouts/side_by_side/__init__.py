"""The page that sets the five papers side by side."""

from pathlib import Path

from layouts.frame.page import Page
from layouts.side_by_side.report import (
    METRICS,
    PHRASES,
    TABS,
    answer,
    off_screen,
    report,
    warnings,
)
from models.side_by_side import MODEL, SideBySideParameters, SideBySideResult

__all__ = ["PAGE"]

PAGE: Page[SideBySideParameters, SideBySideResult] = Page(
    path="side-by-side",
    title="Side by side",
    question="Why do the five papers disagree, and by how much?",
    caveat="Models of 2020 by Thomas, Lander, Rogers and Hope, with different policies and no "
    "variants. Not a forecast, and not official analysis.",
    source="Thomas (2020, two papers), Lander (2020), Rogers (2020) and Hope (2020)",
    model=MODEL,
    metrics=METRICS,
    report=report,
    warnings=warnings,
    explanation=Path(__file__).with_name("explanation.md"),
    answer=answer,
    phrases=PHRASES,
    tabs=TABS,
    off_screen=off_screen,
    shelf="comparison",
)
