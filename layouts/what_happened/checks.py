"""The replay beside what was measured or estimated later, with its misses first."""

from datetime import date

from layouts.content.report import Cell, Finding, Table
from layouts.frame.checks import Check, checks_json
from layouts.frame.page import METHOD, Question, Tab, Tool
from layouts.what_happened.wording import in_2020
from layouts.words import formats
from models.core.units import Unit
from models.parameters import ParameterError
from models.plan import MODELS
from models.what_happened import MODEL, WhatHappenedParameters
from models.what_happened.evidence import EVIDENCE, Evidence


def _text(value: float | date, unit: str, places: int = 1) -> str:
    if isinstance(value, date):
        return in_2020(value)
    return formats.percent(value, places) if unit is Unit.SHARE else formats.count(value)


def _row(evidence: Evidence, checks: list[Check]) -> list[str | Cell]:
    published = evidence.printed_as or _text(evidence.published, evidence.unit, places=0)
    return [
        evidence.figure,
        Cell(evidence.published, published),
        *(
            Cell(
                each.computed,
                _text(each.computed, evidence.unit) + ("" if each.agrees else " (miss)"),
            )
            for each in checks
        ),
        f"{evidence.source}. {evidence.note}".strip(),
    ]


def _answer(question: Question[WhatHappenedParameters]) -> Finding:
    if not MODEL.run(question.parameters).runs:
        raise ParameterError("fatality", "The fit failed, so there is nothing to check.")
    found = [
        (evidence, [Check.of(evidence.check(model, question.parameters)) for model in MODELS])
        for evidence in EVIDENCE
    ]
    missed = [pair for pair in found if not all(check.agrees for check in pair[1])]
    met = [pair for pair in found if pair not in missed]
    sections = (
        ("missed", "Missed by at least one model", missed),
        ("met", "Met by all three", met),
    )
    return Finding(
        headline=f"All three models meet {len(met)} of {len(found)} later findings. Not all of "
        "these are independent tests.",
        blocks=[
            Table(
                name=name,
                title=title,
                columns=["Figure", "Published", *(m.label for m in MODELS.values()), "Source"],
                rows=[_row(*pair) for pair in pairs],
                width="full",
            )
            for name, title, pairs in sections
            if pairs
        ],
        data=checks_json([check for _, checks in found for check in checks]),
    )


_TITLE = "Checks against later evidence"
CHECKS_TAB = Tab(
    "checks",
    _TITLE,
    [
        Tool(
            name="checks",
            title=_TITLE,
            intro="Only deaths were fitted. These use your assumptions and the real dates. A "
            "figure is met if it is within the study’s own interval, or else within a fifth or "
            "three days. The studies’ figures come from abstracts and press reports.",
            answer=_answer,
        )
    ],
    under=METHOD,
)
