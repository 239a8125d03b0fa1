"""The page for Thomas's two-cohort model of easing lockdown."""

from dataclasses import replace
from pathlib import Path

from layouts.content.hindsight import OF_ITS_TIME, recorded_toll
from layouts.content.report import Finding
from layouts.frame.page import Page
from layouts.frame.traits import About, Card, Offers, Policies, Remarks
from layouts.frame.upload import Upload
from layouts.two_cohort import own_counts
from layouts.two_cohort.break_evens import break_evens
from layouts.two_cohort.easing import EASING_TAB
from layouts.two_cohort.elsewhere import borrowed
from layouts.two_cohort.fit import FIT_TAB, finding_under
from layouts.two_cohort.fit_doubts import origin
from layouts.two_cohort.headline import PHRASES
from layouts.two_cohort.report import METRICS, report
from layouts.two_cohort.warnings import warnings
from layouts.words import formats, recession
from models.two_cohort import MODEL, Fit, TwoCohortParameters, TwoCohortResult
from models.two_cohort.break_evens import recession_break_even


def fit_finding(fit: Fit) -> Finding:
    """A fit to a reader's own series: its charts, the futures left open, and its weaknesses."""
    finding = finding_under(fit, fit.parameters)
    p = fit.parameters
    reminder = (
        "The population is England’s 56 million, so the page will speak of England and the UK. "
        "If these cases come from elsewhere, set their population."
    )
    reminders = [reminder] if p.is_england and not p.place else borrowed(p)
    return replace(finding, warnings=[*finding.warnings, *reminders])


def _answer() -> str:
    result = MODEL.run(MODEL.defaults)
    balance, turn = result.balance, recession_break_even(result)
    assert balance is not None
    assert turn is not None
    assert isinstance(turn.value, float)
    return (
        "On Thomas’s method, easing over three years "
        f"{recession.balance(balance.saved, balance.lost_to_recession)}. That reverses if the "
        f"recession’s harm lasts under {formats.decimal(turn.value)} years."
    )


def _hindsight(result: TwoCohortResult) -> str:
    p = result.parameters
    if not p.is_england:
        return ""
    scaled = formats.count(result.deaths * p.uk_population / p.population)
    return f"Scaled to the UK: {scaled}. {recorded_toll(p.count_until)}"


_UPLOAD: Upload[TwoCohortParameters] = Upload(
    name=FIT_TAB.name,
    title="Fit to your own cases",
    intro="Bring the file that you already have. It needs dates and cases: daily, weekly, as a "
    "running total, or one to a row. It may hold many areas.",
    button="Fit the model",
    apply_text="Use this fit for the whole page",
    template=own_counts.template_csv,
    read=own_counts.finished_cases,
    asks=own_counts.about_the_place,
    answer=lambda cases: fit_finding(own_counts.fit_as_typed(cases)),
    route_answer=lambda cases: own_counts.with_offer(fit_finding(own_counts.fit_as_linked(cases))),
    route_dates=own_counts.dates_to_place,
)

PAGE = Page(
    path="two-cohort",
    title="Two-cohort relaxation",
    about=About(
        question="How fast can restrictions be eased, and what does the wait cost?",
        caveat="Thomas’s 2020 model, with no variants and no vaccine unless you add one. "
        "Not a forecast, and not official analysis.",
        source="Thomas (2020), Nanotechnology Perceptions 16",
        explanation=Path(__file__).with_name("explanation.md"),
        disclaimer=OF_ITS_TIME,
        card=Card(answer=_answer),
    ),
    model=MODEL,
    metrics=METRICS,
    report=report,
    tabs=[EASING_TAB, FIT_TAB],
    offers=Offers(
        pins=True,
        tornado=True,
        checks=True,
        break_evens=break_evens,
        batches=warnings,
        upload=_UPLOAD,
    ),
    policies=Policies(phrases=PHRASES),
    remarks=Remarks(hindsight=_hindsight, origin=origin),
)
