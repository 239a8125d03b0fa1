"""The page that replays the UK's 2020, moves its lockdown, and scores the papers."""

from pathlib import Path

from layouts.frame.page import Page
from layouts.frame.traits import About, Card, Offers, Policies, Section
from layouts.what_happened.break_evens import break_evens
from layouts.what_happened.checks import CHECKS_TAB
from layouts.what_happened.each_model import EACH_MODEL
from layouts.what_happened.report import card_chart, report, warnings
from layouts.what_happened.scorecard import SCORECARD
from layouts.what_happened.wording import METRICS
from models.what_happened import AS_IT_HAPPENED, MODEL, WhatHappenedParameters, WhatHappenedResult

_OPEN = (
    *("lockdown_shift_days", "voluntary_share", "easing_shift_days"),
    *("extra_lockdown_days", "extra_lockdown_start"),
)

PAGE: Page[WhatHappenedParameters, WhatHappenedResult] = Page(
    path="what-happened",
    title="What happened",
    about=About(
        question="What if the UK had locked down on another date?",
        caveat="Simple models of 2020, after Thomas, Rogers and Lander, with no care homes or "
        "regions. Not a forecast, and not official analysis.",
        source="Models fitted to The Economist’s deaths and Oxford’s index of rules",
        explanation=Path(__file__).with_name("explanation.md"),
        card=Card(section="question", chart=card_chart),
    ),
    model=MODEL,
    metrics=METRICS,
    report=report,
    tabs=[SCORECARD, EACH_MODEL, CHECKS_TAB],
    sidebar=[Section("What if", _OPEN, presets=True)],
    offers=Offers(pins=True, tornado=True, break_evens=break_evens, batches=warnings),
    policies=Policies(comparator=AS_IT_HAPPENED),
)
