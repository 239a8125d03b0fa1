"""The stochastic lockdown page."""

from pathlib import Path

from layouts.content.hindsight import OF_ITS_TIME, recorded_toll
from layouts.frame.page import Page
from layouts.frame.traits import About, Card, Offers, Policies, Remarks
from layouts.stochastic_lockdown.headline import warnings
from layouts.stochastic_lockdown.paper_figures import PAPER_FIGURES
from layouts.stochastic_lockdown.phrases import PHRASES
from layouts.stochastic_lockdown.release_map import RELEASE_MAP
from layouts.stochastic_lockdown.report import METRICS, answer, report
from layouts.words.formats import count
from models.stochastic_lockdown import MODEL, StochasticParameters, StochasticResult


def _hindsight(result: StochasticResult) -> str:
    most = result.parameters.uk_deaths_per_infection * result.parameters.agents
    return f"Cannot exceed {count(most)}. {recorded_toll()}"


PAGE: Page[StochasticParameters, StochasticResult] = Page(
    path="stochastic-lockdown",
    title="Stochastic lockdown",
    about=About(
        question="When can lockdown be lifted, and how likely is a second wave?",
        caveat="Lander’s 2020 model, which has no economy and no imported cases. "
        "Not a forecast, and not official analysis.",
        source="Lander (2020), medRxiv preprint, version 3, not peer reviewed",
        explanation=Path(__file__).with_name("explanation.md"),
        disclaimer=OF_ITS_TIME,
        card=Card(answer=answer),
    ),
    model=MODEL,
    metrics=METRICS,
    report=report,
    tabs=(RELEASE_MAP, PAPER_FIGURES),
    offers=Offers(
        pins=True, tornado=True, checks=True, batches=lambda comparison: warnings(comparison.result)
    ),
    policies=Policies(phrases=PHRASES),
    remarks=Remarks(hindsight=_hindsight),
)
