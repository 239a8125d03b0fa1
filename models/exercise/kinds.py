"""The exercise's settings are text in a link. Each is read here, and written back tidily."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from models.core.settings import NONE, PartlyReadError, Setting, Value
from models.exercise.turns import (
    CHOICES,
    STANDING_ORDER,
    TURNS,
    Decision,
    Decisions,
    choices_in,
    decision_in,
)

LONGEST_CODE, LONGEST_REASON = 20, 200
_CODE = re.compile(rf"[A-Za-z0-9]{{1,{LONGEST_CODE}}}")
_REASON = re.compile(r"((?:\\[\\;]|[^;])*);")
_UNSEEN = re.compile(r"[\s\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]+")
_UNWRITABLE = re.compile(r"[\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, kw_only=True)
class Written(Setting):
    """Its value is its text. A program may give a list of its entries instead."""

    @property
    def fixed(self) -> bool:
        """The page has a form of its own, so it needs no control."""
        return True

    def read(self, text: str) -> Value:
        faults: list[str] = []
        entries = self.entries_of(text, faults)
        if faults:
            others = f" There are other faults too ({len(faults) - 1})." if faults[1:] else ""
            raise PartlyReadError(faults[0] + others, entries)
        return self.text_of(entries)

    def entries_of(self, text: str, faults: list[str]) -> tuple[Any, ...]:
        """All that can be kept, with a sentence added to `faults` for each thing that cannot."""
        raise NotImplementedError

    def text_of(self, entries: Iterable[Any]) -> str:
        raise NotImplementedError

    def native(self, value: Any) -> Any:
        return self._read_if_text(self.text_of(value) if isinstance(value, tuple | list) else value)

    def allows(self, value: Value) -> bool:
        faults: list[str] = []
        return isinstance(value, str) and self.text_of(self.entries_of(value, faults)) == value

    def limits(self) -> dict[str, Any]:
        return {"format": self.allowed()}


def tidy_code(text: str) -> str:
    """In capitals, or nothing if it is no code."""
    return text.strip().upper() if _CODE.fullmatch(text.strip()) else ""


@dataclass(frozen=True, kw_only=True)
class Code(Written):
    def read(self, text: str) -> Value:
        if not (code := tidy_code(text)):
            raise ValueError(text)
        return code

    def allows(self, value: Value) -> bool:
        return isinstance(value, str) and bool(_CODE.fullmatch(value))

    def native(self, value: Any) -> Any:
        return self._read_if_text(value)

    def allowed(self) -> str:
        return f"1 to {LONGEST_CODE} letters and digits"


def read_turns(text: str, faults: list[str], first: int = 0) -> Decisions:
    """A bad turn keeps its place and its good measures, so that later turns keep their days."""
    entries = text.strip().removesuffix(";").split(";") if text.strip() else []
    if len(entries) > TURNS:
        faults.append(
            f"There are only {TURNS} turns, so turn {TURNS + 1}, “{entries[TURNS][:40]}”, and any "
            "after it cannot be used."
        )
    return tuple(_decision(turn, each, faults) for turn, each in enumerate(entries[:TURNS], first))


def _decision(turn: int, entry: str, faults: list[str]) -> Decision:
    names = [name.strip().lower() for name in entry.split(",")]
    wrong = [] if names == [NONE] else [name for name in names if name not in choices_in(turn)]
    if STANDING_ORDER in wrong:
        faults.append(f"Turn {turn + 1} cannot hold “{STANDING_ORDER}”, which starts in turn 3.")
    elif wrong:
        faults.append(
            f"Turn {turn + 1} cannot hold “{wrong[0][:40]}”. A turn is {NONE}, or any of "
            f"{', '.join(CHOICES)}, with commas between."
        )
    return decision_in(turn, names)


def write_turns(decisions: Iterable[Decision | str]) -> str:
    return ";".join(each if isinstance(each, str) else ",".join(each) or NONE for each in decisions)


@dataclass(frozen=True, kw_only=True)
class Turns(Written):
    def entries_of(self, text: str, faults: list[str]) -> Decisions:
        return read_turns(text, faults)

    def text_of(self, entries: Iterable[Any]) -> str:
        return write_turns(entries)

    def allowed(self) -> str:
        return (
            f"up to {TURNS} turns with semicolons between, each {NONE} or any of "
            f"{', '.join(CHOICES)} with commas between, and no {STANDING_ORDER} before turn 3"
        )


@dataclass(frozen=True, kw_only=True)
class Ticked(Turns):
    """One turn's decision, or nothing."""

    def entries_of(self, text: str, faults: list[str]) -> Decisions:
        own: list[str] = []
        decisions = read_turns(text, own, first=TURNS - 1)
        if own or decisions[1:]:
            faults.append(f"ticked must be {self.allowed()}, not “{text[:40]}”.")
        return decisions[:1]

    def allowed(self) -> str:
        return f"{NONE}, or any of {', '.join(CHOICES)} with commas between"


def plain(text: str) -> str:
    """One line, with nothing that could reverse the sentence around it or spoil a file."""
    return _UNSEEN.sub(" ", _UNWRITABLE.sub("", text)).strip()


def read_reasons(text: str, faults: list[str]) -> tuple[str, ...]:
    """A backslash makes the semicolon or backslash after it part of the reason."""
    reasons = [plain(re.sub(r"\\([\\;])", r"\1", each)) for each in _REASON.findall(f"{text} ;")]
    if any(reasons[TURNS:]):
        faults.append(
            f"There are more than {TURNS} reasons, so the rest cannot be used. Write a semicolon "
            "inside a reason as \\;."
        )
    faults += [
        f"The reason for turn {turn} has {len(reason)} characters, and only {LONGEST_REASON} fit."
        for turn, reason in enumerate(reasons[:TURNS], 1)
        if len(reason) > LONGEST_REASON
    ]
    kept = [reason[:LONGEST_REASON].strip() for reason in reasons[:TURNS]]
    return (*kept, *[""] * (TURNS - len(kept)))


@dataclass(frozen=True, kw_only=True)
class Reasons(Written):
    def entries_of(self, text: str, faults: list[str]) -> tuple[str, ...]:
        return read_reasons(text, faults)

    def text_of(self, entries: Iterable[Any]) -> str:
        escaped = [re.sub(r"[\\;]", r"\\\g<0>", str(reason)) for reason in entries]
        while escaped and not escaped[-1]:
            escaped.pop()
        return ";".join(escaped)

    def allowed(self) -> str:
        return (
            f"up to {TURNS} lines of at most {LONGEST_REASON} characters, with semicolons between"
        )
