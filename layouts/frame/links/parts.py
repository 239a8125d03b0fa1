"""The link of a briefing from several pages: its parts in order, and its author's words."""

from collections.abc import Collection
from dataclasses import dataclass
from urllib.parse import parse_qsl, quote, urlencode

from layouts.frame.authoring import Authored, mark_of_settings, read_authored
from layouts.frame.links.format_1 import CORRECTED_PAGES
from layouts.frame.links.reading import FORMATS
from layouts.frame.links.writing import LINK_FORMAT
from layouts.frame.scenario import AnyPage, Pages
from models.parameters import ParameterError

MOST_PARTS = 8

_LINK_NAMES = ("part", "title", "note", "written_for")


@dataclass(frozen=True)
class Part:
    path: str
    query: str

    @classmethod
    def at(cls, address: str) -> "Part":
        """Only the page's name and the query are read, so a whole link serves as well."""
        place, _, query = address.strip().partition("#")[0].partition("?")
        return cls(place.rstrip("/").rpartition("/")[2], query)

    @property
    def address(self) -> str:
        return f"{self.path}?{self.query}".removesuffix("?")

    @property
    def mark(self) -> str:
        return mark_of_settings(self.path, self.address)

    def within_format_1(self) -> "Part":
        """It takes its briefing's format unless it has its own. Elsewhere the two are alike."""
        if self.path not in CORRECTED_PAGES or "v" in dict(parse_qsl(self.query)):
            return self
        return Part(self.path, f"v=1&{self.query}".removesuffix("&"))

    def page_in(self, pages: Pages) -> AnyPage:
        if self.path not in pages:
            message = (
                f"There is no page called “{self.path[:40]}”. The pages are {', '.join(pages)}."
            )
            raise ParameterError("part", message)
        return pages[self.path]


@dataclass(frozen=True)
class PartsLink:
    parts: tuple[Part, ...]
    authored: Authored

    def query(self) -> str:
        parts = [("part", part.address) for part in self.parts]
        pairs = [*parts, *self.authored.link_values().items()]
        return urlencode([("v", LINK_FORMAT), *pairs], quote_via=quote) if pairs else ""


def read_parts_link(
    query: str, ignoring: Collection[str] = ()
) -> tuple[PartsLink, list[ParameterError]]:
    """Keeps every good value, and gives a problem for each of the others."""
    pairs = [pair for pair in parse_qsl(query, keep_blank_values=True) if pair[0] not in ignoring]
    known = [pair for pair in pairs if pair[0] in _LINK_NAMES]
    problems = [
        ParameterError(name, f"A briefing takes part, title and note, not “{name[:40]}”.")
        for name, text in dict(pairs).items()
        if name not in _LINK_NAMES and not (name == "v" and text in FORMATS)
    ]
    parts = [Part.at(text) for name, text in known if name == "part"]
    if ("v", "1") in pairs:
        parts = [part.within_format_1() for part in parts]
    if len(parts) > MOST_PARTS:
        message = f"A briefing holds at most {MOST_PARTS} results, and this link has {len(parts)}."
        problems.append(ParameterError("part", message))
    kept = tuple(parts[:MOST_PARTS])
    marks = [part.mark for part in kept]
    return PartsLink(kept, read_authored(known, marks, problems)), problems
