"""The page for Rogers's age-group exit model."""

from pathlib import Path

from layouts.age_group_exit.break_evens import break_evens
from layouts.age_group_exit.headline import warnings
from layouts.age_group_exit.phrases import PHRASES
from layouts.age_group_exit.report import METRICS, report
from layouts.age_group_exit.tools import BEST_POLICY_TAB, SearchOptions
from layouts.content.hindsight import OF_ITS_TIME, recorded_toll
from layouts.frame.page import Page
from layouts.frame.traits import About, Card, Offers, Policies, Remarks
from layouts.words.formats import count, money
from models.age_group_exit import MODEL, AgeGroupParameters, AgeGroupResult, doing_nothing


def _answer() -> str:
    staged, nothing = MODEL.run(MODEL.defaults).summary, doing_nothing(MODEL.defaults).summary
    saved = nothing["deaths"] - staged["deaths"]
    spent = staged["restriction_cost"] - nothing["restriction_cost"]
    return (
        f"In Rogers’s model, a staged exit saves {count(saved)} lives, at a cost of "
        f"{money(spent)}. He concludes that, with no vaccine, some distancing must last a very "
        "long time."
    )


PAGE: Page[AgeGroupParameters, AgeGroupResult] = Page(
    path="age-group-exit",
    title="Age-group exit",
    about=About(
        question="Who should leave lockdown first, and when?",
        caveat="Rogers’s 2020 model, which has no vaccine and no care homes. "
        "Not a forecast, and not official analysis.",
        source="Rogers (2020), Ending the COVID-19 epidemic in the United Kingdom, "
        "arXiv:2004.12462",
        explanation=Path(__file__).with_name("explanation.md"),
        disclaimer=OF_ITS_TIME,
        card=Card(answer=_answer),
    ),
    model=MODEL,
    metrics=METRICS,
    report=report,
    tabs=[BEST_POLICY_TAB],
    options=SearchOptions(),
    offers=Offers(pins=True, tornado=True, checks=True, break_evens=break_evens, batches=warnings),
    policies=Policies(phrases=PHRASES),
    remarks=Remarks(hindsight=lambda _: recorded_toll()),
)
