"""One briefing made of several pages' results."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from layouts.content.authors_words import AuthorsWords
from layouts.content.briefing import Briefing


@dataclass(frozen=True, kw_only=True)
class Compilation:
    parts: Sequence[Briefing]
    words: AuthorsWords
    query: str
    """For the panel beside the document. It is never printed."""
    link: str
    """Empty if it is withheld."""
    made_on: date
    version: str

    @property
    def path(self) -> str:
        return "briefing"

    @property
    def title(self) -> str:
        count = len(self.parts)
        return "A briefing of one result" if count == 1 else f"A briefing of {count} results"

    @property
    def caution(self) -> str:
        if len(self.parts) < 2:
            return ""
        return (
            "Each result has its own assumptions and baseline, and may differ in model, place and "
            "period. Do not add their figures together, or read a gap between them as the effect "
            "of a policy."
        )
