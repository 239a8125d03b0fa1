"""The author's part of a link: a title, a note, and the blocks and searches of the briefing."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import blake2s
from urllib.parse import parse_qsl

from layouts.content.authors_words import AuthorsWords
from layouts.frame.links.format_1 import CORRECTED_PAGES
from layouts.words.plain_text import one_line
from models.parameters import ParameterError

LINK_NAMES = ("title", "note", "show", "written_for")
SEARCH_NAMES = ("with", "searched_from")
LONGEST = {"title": 120, "note": 600}
MOST_NOTE_LINES, MOST_SHOWN = 6, 40

Searches = tuple[tuple[str, str], ...]
"""Each tool's name, with the query that it started from, or nothing for the link itself."""

_NAME = re.compile(r"[a-z0-9_-]{1,80}")


def mark_of(text: str) -> str:
    return blake2s(text.encode(), digest_size=4).hexdigest()


def mark_of_settings(path: str, settings: str) -> str:
    """Format 1 marked words by this alone. On a corrected page it differs, which flags them."""
    return mark_of(f"corrected {settings}" if path in CORRECTED_PAGES else settings)


@dataclass(frozen=True)
class Authored:
    title: str = ""
    note: str = ""
    show: tuple[str, ...] | None = None
    """The names of the chosen blocks, or None for the usual ones."""
    written_for: tuple[str, ...] = ()
    """The mark of each result that was there when the words were written."""
    searches: Searches = ()

    @property
    def has_words(self) -> bool:
        return bool(self.title or self.note)

    def words(self, marks: Collection[str]) -> AuthorsWords:
        """`marks` are those of the results that are there now."""
        return AuthorsWords(self.title, self.note, not set(self.written_for) <= set(marks))

    def with_marks(self, swaps: Mapping[str, str]) -> "Authored":
        marks = dict.fromkeys(swaps.get(mark, mark) for mark in self.written_for)
        return replace(self, written_for=tuple(marks))

    def link_values(self) -> dict[str, str]:
        values = {name: text for name, text in (("title", self.title), ("note", self.note)) if text}
        if values and self.written_for:
            values["written_for"] = ",".join(self.written_for)
        if self.show is not None:
            values["show"] = ",".join(self.show)
        return values

    def rewritten(self, name: str, text: str) -> "Authored":
        """With one thing set. Words with no mark take that of the next link that holds them."""
        match name:
            case "title":
                # A new title does not vouch for an old note.
                marks = self.written_for if self.note else ()
                return replace(self, title=_plain(name, text, 1), written_for=marks)
            case "note":
                return replace(self, note=_plain(name, text, MOST_NOTE_LINES), written_for=())
            case "show":
                return replace(self, show=_names(name, text))
            case "usual":
                return replace(self, show=None)
            case "written_for":
                return replace(self, written_for=_names(name, text))
            case "searches":
                return replace(
                    self, searches=read_searches(parse_qsl(text, keep_blank_values=True))
                )
        raise ParameterError(name, f"A briefing has nothing called “{name[:40]}”.")


def read_authored(
    pairs: Iterable[tuple[str, str]], marks: Sequence[str], problems: list[ParameterError]
) -> Authored:
    """Take the author's part from a link's pairs, and add a problem for each bad value."""
    given: dict[str, list[str]] = {name: [] for name in LINK_NAMES}
    for name, text in pairs:
        if name in given and text not in given[name]:
            given[name].append(text)
    authored = Authored()
    for name, texts in given.items():
        if name in LONGEST and len(texts) > 1:
            message = f"{name} is given twice, so its second value is not used."
            problems.append(ParameterError(name, message))
        if texts:
            try:
                authored = authored.rewritten(
                    name, texts[0] if name in LONGEST else ",".join(texts)
                )
            except ParameterError as error:
                problems.append(error)
    return replace(
        authored, written_for=(authored.written_for or tuple(marks)) if authored.has_words else ()
    )


def read_searches(pairs: Sequence[tuple[str, str]]) -> Searches:
    """Each `with`, beside its `searched_from`. One `searched_from` serves them all."""
    tools, starts = ([text for name, text in pairs if name == wanted] for wanted in SEARCH_NAMES)
    if len(starts) > len(tools) or 1 < len(starts) < len(tools):
        message = "Give searched_from once for each search that with names, or once for them all."
        raise ParameterError("searched_from", message)
    if len(starts) < len(tools):
        starts = (starts or [""]) * len(tools)
    return tuple(dict(zip(tools, starts, strict=True)).items())


def _plain(name: str, text: str, most_lines: int) -> str:
    """Without control characters or blank lines, which could push the figures out of sight."""
    lines = [" ".join(one_line(line).split()) for line in text.splitlines()]
    lines = list(filter(None, lines))
    text = "\n".join([*lines[: most_lines - 1], " ".join(lines[most_lines - 1 :])]).strip()
    if len(text) > LONGEST[name]:
        message = f"A {name} has at most {LONGEST[name]} characters, and this has {len(text):,}."
        raise ParameterError(name, message)
    return text


def _names(name: str, text: str) -> tuple[str, ...]:
    names = tuple(dict.fromkeys(filter(None, map(str.strip, text.split(",")))))
    if len(names) > MOST_SHOWN or not all(map(_NAME.fullmatch, names)):
        message = f"{name} takes up to {MOST_SHOWN} names with commas between, not “{text[:40]}”."
        raise ParameterError(name, message)
    return names
