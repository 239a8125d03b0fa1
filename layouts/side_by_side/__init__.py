"""The page that sets the five papers side by side."""

from pathlib import Path

from layouts.frame.page import Page
from layouts.frame.traits import About, Card, Offers, Policies, Section
from layouts.side_by_side.report import METRICS, PHRASES, TABS, answer, report, warnings
from models.side_by_side import MODEL, SideBySideParameters, SideBySideResult
from models.side_by_side.papers import PAPERS

PAGE: Page[SideBySideParameters, SideBySideResult] = Page(
    path="side-by-side",
    title="Side by side",
    about=About(
        question="Why do the five papers disagree, and by how much?",
        caveat="Models of 2020 by Thomas, Lander, Rogers and Hope, with different policies and no "
        "variants. Not a forecast, and not official analysis.",
        source="Thomas (2020, two papers), Lander (2020), Rogers (2020) and Hope (2020)",
        explanation=Path(__file__).with_name("explanation.md"),
        disclaimer="Models from 2020: not a forecast or official analysis.",
        card=Card(section="comparison", answer=answer),
    ),
    model=MODEL,
    metrics=METRICS,
    report=report,
    tabs=TABS,
    sidebar=[
        Section("Your policy", ["ease_weeks"]),
        Section("Each paper’s policy", [f"{paper.stem}_preset" for paper in PAPERS]),
    ],
    offers=Offers(pins=True, batches=warnings),
    policies=Policies(phrases=PHRASES),
)
