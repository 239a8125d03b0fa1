"""What the user asked for, what was decided about their file, and how a file is refused."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import date
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from models.case_files.words import folded
from models.core.arrays import Days


@dataclass(frozen=True, kw_only=True)
class Options:
    """Answers to what a file may leave open. An empty one is settled from the file, or asked."""

    sheet: str = ""
    date_column: str = ""
    date_order: str = ""
    area: str = ""
    column: str = ""
    decimal_mark: str = ""
    rows: Sequence[str] = ()
    """Which rows of the area to take, each as `Column: value`."""
    repeats: str = ""
    counts: str = ""
    week_date: str = ""
    absent_days: str = ""
    start: date | None = None
    end: date | None = None


OPTIONS = tuple(option.name for option in fields(Options))


@dataclass(frozen=True)
class Decision:
    """One thing understood about a file, with what else it could be."""

    option: str
    label: str
    choices: Mapping[str, str]
    """Each choice's label, by the option's value."""
    value: str = ""
    """Empty while it is still a question."""


class CaseFileError(Exception):
    """A file that cannot be read as it stands. `question` is set if an option would settle it."""

    def __init__(self, message: str, option: str = "file") -> None:
        super().__init__(message)
        self.cause = message
        """The message without its list of choices."""
        self.option = option
        self.question: Decision | None = None
        self.decisions: Sequence[Decision] = ()
        """What had been understood before the fault."""

    @property
    def choices(self) -> list[str]:
        return list(self.question.choices) if self.question else []


class TooLargeError(CaseFileError):
    """A file beyond one of the limits."""


@dataclass
class Reading:
    """The account of one attempt to read a file, which each step adds to."""

    options: Options
    decisions: list[Decision] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def settle(self, point: Decision, evident: str | None, doubt: str, refusal: str = "") -> str:
        """The user's answer, or else the evident one. With neither, ask, giving `doubt`."""
        given = getattr(self.options, point.option)
        value = named(given, point.choices) if given else evident
        if value is None:
            refusal = refusal or f"{quoted(given)} is not a choice for {point.option} in this file."
            raise asking(point, refusal if given else doubt)
        self.record(point, value)
        return value

    def settle_rows(self, point: Decision, evident: str | None, doubt: str) -> str:
        """As `settle`, for the answer in `rows` about this column. Gives the rows' label."""
        prefix = f"{point.label}:".lower()
        given = [row for row in self.options.rows if row.lower().startswith(prefix)]
        key = named(given[-1], point.choices) if given else evident and f"{point.label}: {evident}"
        if not key:
            refusal = given and f"{quoted(given[-1])} is not a choice for rows in this file."
            raise asking(point, refusal or doubt)
        self.record(point, key)
        return point.choices[key]

    def in_window(self, days: Days) -> NDArray[np.bool_]:
        """Which days the user asked for. Notes speak of no others."""
        start, end = self.options.start or date.min, self.options.end or date.max
        return np.asarray((days >= np.datetime64(start)) & (days <= np.datetime64(end)))

    def record(self, point: Decision, value: str) -> None:
        self.decisions.append(Decision(point.option, point.label, point.choices, value))


def asking(question: Decision, cause: str) -> CaseFileError:
    if not question.choices:
        return CaseFileError(cause, question.option)
    error = CaseFileError(f"{cause} Choose {some(question.choices, 'or', 8)}.", question.option)
    error.cause, error.question = cause, question
    return error


def named(text: str, names: Iterable[str]) -> str | None:
    """The name that was meant, forgiving letter case, accents and punctuation."""
    names = list(names)
    if text in names:
        return text
    wanted = folded(text)
    alike = [name for name in names if folded(name) == wanted]
    return alike[0] if len(alike) == 1 else None


def as_choices(names: Iterable[str]) -> dict[str, str]:
    return {name: name for name in names}


def quoted(text: str) -> str:
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"


def some(names: Iterable[str], word: str = "and", most: int = 3, quote: bool = True) -> str:
    """The first few names as prose: “a”, “b”, “c” and 4 more."""
    rest = iter(names)
    shown = [quoted(name) if quote else name for name in islice(rest, most)]
    if more := sum(1 for _ in rest):
        shown.append(f"{'one of ' if word == 'or' and more > 1 else ''}{more:,} more")
    return f" {word} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
