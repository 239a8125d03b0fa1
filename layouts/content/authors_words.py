"""What a briefing's author wrote. Anyone can craft a link, so every medium says whose it is."""

from dataclasses import dataclass

BYLINE = "The author’s own words, not written or checked by Lockdown Lab"
STALE = "The figures have changed since these words were written, and may no longer bear them out."


@dataclass(frozen=True)
class AuthorsWords:
    title: str = ""
    note: str = ""
    stale: bool = False
    """Whether the figures have moved since the words were written."""

    def __bool__(self) -> bool:
        return bool(self.title or self.note)

    @property
    def byline(self) -> str:
        return BYLINE

    @property
    def flag(self) -> str:
        return STALE if self.stale else ""
