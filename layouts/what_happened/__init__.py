"""The page that replays the UK's 2020, moves its lockdown, and scores the papers."""

from pathlib import Path

from layouts.content.report import Point
from layouts.frame.page import Page
from layouts.what_happened.break_evens import break_evens
from layouts.what_happened.checks import CHECKS_TAB
from layouts.what_happened.report import answer, card_chart, report, warnings
from layouts.what_happened.scorecard import SCORECARD
from layouts.what_happened.wording import METRICS
from models.what_happened import AS_IT_HAPPENED, MODEL, WhatHappenedParameters, WhatHappenedResult

__all__ = ["PAGE"]

PAGE: Page[WhatHappenedParameters, WhatHappenedResult] = Page(
    path="what-happened",
    title="What happened",
    question="What if the UK had locked down on another date?",
    caveat="Simple models of 2020, after Thomas, Rogers and Lander, with no care homes or regions. "
    "Not a forecast, and not official analysis.",
    source="Lockdown Lab’s models, fitted to The Economist’s weekly deaths and Oxford’s index of "
    "restrictions",
    model=MODEL,
    metrics=METRICS,
    report=report,
    warnings=warnings,
    explanation=Path(__file__).with_name("explanation.md"),
    comparator=AS_IT_HAPPENED,
    one_world=True,
    answer=answer,
    break_evens=break_evens,
    tabs=[SCORECARD, CHECKS_TAB],
    see_also=Point("", "Try the planner", address="plan"),
    shelf="question",
    invitation="What happened in 2020?",
    card_chart=card_chart,
)
