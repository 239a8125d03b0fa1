"""What a block says of itself when it shows another scenario than the page around it."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Caption:
    """It takes the place of the page's own credit and link, in a picture or on a slide."""

    subject: str
    """A sentence that says which scenario this is, such as the one that a search found."""
    changed: str
    """A sentence that lists its settings."""
    source: str
    notice: str
    caveat: str
    query: str

    @property
    def credit(self) -> str:
        return f"Source: {self.source.rstrip('.')}. {self.subject} {self.changed}"

    def link_beside(self, link: str) -> str:
        """Its own link, given any other to the same page."""
        return f"{link.partition('?')[0]}?{self.query}" if link else ""
