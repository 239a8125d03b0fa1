"""Tells what a file counts: cases, admissions to hospital, or deaths."""

from collections.abc import Sequence

from models.case_files import words
from models.case_files.reading import (
    ADMISSIONS,
    CASES,
    DEATHS,
    CaseFileError,
    Decision,
    Reading,
    quoted,
    some,
)

STOCK = "stock"
"""People who are in a bed or still ill. Each of them is counted again every day."""


def subject_of(heading: str) -> str | None:
    """What a heading, a label or a title says is counted, if it says one thing."""
    deaths, admissions = words.names_deaths(heading), words.names_admissions(heading)
    cases, new = words.names_cases(heading), words.names_daily(heading)
    if deaths + admissions + cases > 1 and words.names_several(heading):
        return None
    if deaths or admissions:
        return DEATHS if deaths else ADMISSIONS
    if words.names_stock(heading) and not new:
        return STOCK
    if new and words.names_hospital(heading) and not cases:
        return ADMISSIONS
    return CASES if cases and not words.names_other_outcome(heading) else None


def plainly_counts(heading: str, subjects: Sequence[str]) -> bool:
    """Whether this heads a count of one of these, and no rate or average of it."""
    return subject_of(heading) in subjects and not words.names_worked_out(heading)


def question(subjects: Sequence[str]) -> Decision:
    return Decision("counted", "What is counted", {each: each.capitalize() for each in subjects})


def settle_subject(
    headings: Sequence[str], title: str, reading: Reading, assume: bool = False
) -> str:
    """With `assume`, a file that does not say is taken to count the first that is accepted."""
    named = {subject: text for text in headings if (subject := subject_of(text))}
    # A title is looser than a heading, so it counts only if it names just one of the three.
    titled = {each for word in words.folded(title).split() if (each := subject_of(word))} - {STOCK}
    if not named and not reading.options.counted and len(titled) == 1:
        named = {titled.pop(): title}
    # A column of "cases" in rows of the type "death" counts deaths.
    said = min(named, key=lambda subject: subject == CASES, default=None)
    needed = some(reading.sought, "or", quote=False)
    if said == STOCK:
        raise CaseFileError(
            f"{quoted(named[said])} counts the same people on every day that they stay ill or in "
            f"a bed. New {needed} are needed.",
            "column",
        )
    if said and said not in reading.sought:
        raise CaseFileError(
            f"{quoted(named[said])} counts {said}, but {needed} are needed.", "column"
        )
    if len(reading.accepted) == 1:
        return reading.accepted[0]
    if assume and not said and not reading.options.counted:
        said = reading.accepted[0]
        reading.notes.append(f"Nothing says what the numbers count, so they were taken as {said}.")
    return reading.settle(question(reading.accepted), said, "The file does not say what it counts.")
