"""The page for Thomas's J-value assessment of five strategies."""

from pathlib import Path

from layouts.content.hindsight import OF_ITS_TIME, recorded_toll
from layouts.frame.page import Page
from layouts.frame.traits import About, Card, Offers, Policies, Remarks, Section
from layouts.j_value import headline
from layouts.j_value.break_evens import break_evens
from layouts.j_value.cautions import warnings
from layouts.j_value.phrases import PHRASES
from layouts.j_value.report import report
from layouts.j_value.timing import BEST_TIMING
from layouts.j_value.wording import METRICS
from models.j_value import MODEL, JValueParameters, JValueResult

PAGE: Page[JValueParameters, JValueResult] = Page(
    path="j-value",
    title="J-value options",
    about=About(
        question="Is a lockdown worth the recession that follows?",
        caveat="Thomas’s 2020 model, in which nobody changes behaviour unless told to. "
        "Not a forecast, and not official analysis.",
        source="Thomas (2020), Nanotechnology Perceptions 16, 16–40",
        explanation=Path(__file__).with_name("explanation.md"),
        disclaimer=OF_ITS_TIME,
        card=Card(answer=headline.answer),
    ),
    model=MODEL,
    metrics=METRICS,
    report=report,
    tabs=[BEST_TIMING],
    sidebar=[
        Section("Your policy", ["lockdown_start", "lockdown_days", "vaccine_date"], presets=True),
        Section(
            "More choices",
            ["second_lockdown_start", "second_lockdown_days", "vaccinated", "fatality_table"],
            folded=True,
        ),
    ],
    offers=Offers(pins=True, tornado=True, checks=True, break_evens=break_evens, batches=warnings),
    policies=Policies(phrases=PHRASES),
    remarks=Remarks(hindsight=lambda result: recorded_toll(result.parameters.count_until)),
)
