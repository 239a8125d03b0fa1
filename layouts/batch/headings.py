"""Matches a table's headings to a page's settings, by link name or by label."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches

from layouts.batch.units import FRACTION, PER_CENT, Units, factor_of, units_in
from layouts.frame.scenario import AnyPage
from layouts.words.kinds.numbers import NumberWording
from layouts.words.values import wording_of
from models.case_files import CaseFileError
from models.case_files.reading import quoted
from models.case_files.words import folded
from models.plan.kinds import Threshold

NAME, PRESET = "name", "preset"
RESULT_HEADINGS = ("row", "error", "warnings", "currency", "link", "Caveat", "Source")

_OTHER_HEADINGS = {"name": NAME, "scenario": NAME, "preset": PRESET, "start from": PRESET}
_REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks", "description")
_UNIT = re.compile(r"[(\[]([^()\[\]]*)[)\]]$|[%£$€]$")


@dataclass(frozen=True)
class Column:
    at: int
    name: str
    """A parameter's, or NAME or PRESET."""
    heading: str
    as_on_screen: bool
    """Whether it goes by its label, and so by the screen's units and not a link's."""
    unit: str
    """As the heading gives it, or nothing if that is no unit of this setting."""

    @property
    def units(self) -> Units:
        return units_in(self.unit)


class Headings:
    def __init__(self, page: AnyPage) -> None:
        defaults = page.model.defaults
        self._declared = {name: defaults.setting(name) for name in defaults.declared()}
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
                both = f"{quoted(found[names[0]].heading)} and {quoted(heading)}"
                raise CaseFileError(f"Two columns, {both}, set the same thing. Remove one of them.")
            unit = self._unit(names[0], heading)
            found[names[0]] = Column(at, names[0], heading, as_on_screen, unit)
        return list(found.values())

    def _unit(self, name: str, heading: str) -> str:
        """A unit that cannot be followed refuses the file, since every row would be misread."""
        setting, match = self._declared.get(name), _UNIT.search(heading)
        if not setting or not match or heading.casefold() == setting.label.casefold():
            return ""
        unit, wording = match[1] or match[0], wording_of(setting)
        units = units_in(unit)
        if isinstance(setting, Threshold) and units.name in (PER_CENT, FRACTION):
            return unit
        if isinstance(wording, NumberWording):
            with suppress(ValueError):
                factor_of(units, wording, True)
                return unit
        # Over dates and choices, brackets may hold a remark such as "dd/mm/yyyy".
        if units.is_known or (isinstance(wording, NumberWording) and not wording.calendar):
            raise CaseFileError(
                f"{quoted(heading)} has a unit that this setting does not take. Head the column "
                f"“{setting.label}”, and write its values as the page shows them."
            )
        return ""

    def _meanings(self, heading: str) -> tuple[list[str], bool]:
        is_result = folded(heading) in self._unused
        for text in (heading,) if is_result else (heading, _UNIT.sub("", heading).strip()):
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
        labels = {key: self._declared[names[0]].label for key, names in self._labels.items()}
        known = labels | self._names if "_" in heading else self._names | labels
        near = get_close_matches(folded(heading), known, 1)
        hint = f"Did you mean “{known[near[0]]}”?" if near else "Remove it, or head it “notes”."
        return f"This page has no setting called {quoted(heading)}. {hint}"
