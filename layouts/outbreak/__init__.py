"""Your outbreak: from a column of counts to the day that the beds fill."""

from pathlib import Path

from layouts.frame.links.public import Sharing
from layouts.frame.page import Page, Tab
from layouts.frame.traits import About, Card, Offers, Remarks, Section
from layouts.outbreak import report
from layouts.outbreak.four_weeks import OUTLOOK_TOOL
from layouts.outbreak.own_counts import UPLOAD, origin
from layouts.outbreak.wording import METRICS
from models.outbreak import MODEL

PAGE = Page(
    path="outbreak",
    title="Your outbreak",
    about=About(
        question="How fast is it growing, and what does each week’s wait cost?",
        caveat="The outlook knows only these counts, and the costs of waiting come from three "
        "simple models. None of it is official analysis.",
        disclaimer="Simple models: not official analysis.",
        source="Lockdown Lab’s outlook and its three models",
        explanation=Path(__file__).with_name("explanation.md"),
        card=Card(section="question"),
    ),
    model=MODEL,
    metrics=METRICS,
    report=report.results,
    tabs=[
        Tab(OUTLOOK_TOOL.name, OUTLOOK_TOOL.title, [OUTLOOK_TOOL], report.next_four_weeks),
        Tab("track-record", "Track record", (), report.record),
    ],
    sidebar=[
        Section(
            "Your counts",
            ["counted", "cases_found", "today", "incomplete_days"],
            presets=True,
            bare=True,
            template="own_counts.html",
        ),
        Section("Situation", ["country", "virus"], bare=True),
        Section("Measures to bring in", ["response"], folded=True),
    ],
    options=Sharing(),
    offers=Offers(pins=True, checks=True, upload=UPLOAD),
    remarks=Remarks(origin=origin, on_assumptions=False),
)
