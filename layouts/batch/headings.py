"""Matches a table's headings to a page's settings, by link name or by label."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from layouts.frame.scenario import AnyPage
from models.case_files import CaseFileError
from models.case_files.reading import quoted
from models.case_files.words import folded

NAME, PRESET = "name", "preset"
RESULT_HEADINGS = ("row", "error", "warnings", "currency", "link", "Caveat", "Source")

_OTHER_HEADINGS = {"name": NAME, "scenario": NAME, "preset": PRESET, "start from": PRESET}
_REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks", "description")
_UNIT = re.compile(r"\s*[(\[][^()\[\]]*[)\]]$")


@dataclass(frozen=True)
class Column:
    at: int
    name: str
    """A parameter's, or NAME or PRESET."""
    as_on_screen: bool = False
    """Whether it goes by its label, and so by the screen's units and not a link's."""
    in_percent: bool = False


class Headings:
    def __init__(self, page: AnyPage) -> None:
        self._declared = page.model.defaults.declared()
        self._names = {folded(name): name for name in self._declared}
        self._labels: dict[str, list[str]] = {}
        for name, setting in self._declared.items():
            self._labels.setdefault(folded(setting.label), []).append(name)
        self._unused = {folded(f"{name} (result)") for name in page.metrics}
        self._unused |= set(map(folded, (*page.metrics, *RESULT_HEADINGS, *_REMARKS)))

    def knows(self, heading: str) -> bool:
        return len(heading) < 200 and bool(self._meanings(heading)[0])

    def columns(self, headings: Sequence[str], filled: Sequence[bool]) -> list[Column]:
        """An unknown heading refuses the file, since its rows would run without it."""
        found: dict[str, Column] = {}
        for at, heading in enumerate(headings):
            names, as_on_screen = self._meanings(heading)
            # pandas and R number their rows under a blank first heading.
            is_spare = not filled[at] or folded(heading) in self._unused or (not heading and not at)
            if not names and is_spare:
                continue
            if len(names) != 1:
                raise CaseFileError(self._why_not(heading, at, names))
            if names[0] in found:
                raise CaseFileError(f"Two columns set {names[0]}. Remove one of them.")
            found[names[0]] = Column(at, names[0], as_on_screen, "%" in heading)
        return list(found.values())

    def _meanings(self, heading: str) -> tuple[list[str], bool]:
        is_result = folded(heading) in self._unused
        for text in (heading,) if is_result else (heading, _UNIT.sub("", heading)):
            key = folded(text)
            if text in self._declared:
                return [text], False
            if key in self._labels and "_" not in text:
                return self._labels[key], True
            if name := self._names.get(key) or _OTHER_HEADINGS.get(key):
                return [name], False
        return [], False

    def _why_not(self, heading: str, at: int, names: list[str]) -> str:
        if names:
            return (
                f"{quoted(heading)} could be {' or '.join(names)}. Use one of those as its heading."
            )
        if not heading:
            return f"Column {at + 1} has values but no heading."
        known = self._names | {label: names[0] for label, names in self._labels.items()}
        near = get_close_matches(folded(heading), known, 1)
        hint = f"Did you mean {known[near[0]]}?" if near else "Remove it, or head it “notes”."
        return f"This page has no setting called {quoted(heading)}. {hint}"
