"""What the user asked for, what was decided about their file, and how a file is refused."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import date
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from models.case_files.words import folded
from models.core.arrays import Days

CASES, ADMISSIONS, DEATHS = SUBJECTS = ("cases", "admissions", "deaths")
DAY, WEEK_LONG = "day", "week"


@dataclass(frozen=True, kw_only=True)
class Options:
    """Answers to what a file may leave open. An empty one is settled from the file, or asked."""

    sheet: str = ""
    year: str = ""
    """Of the earliest date, for dates or weeks that are written without one."""
    last_date: date | None = None
    """The last day that a bare column of numbers covers."""
    period: str = ""
    """Whether each number of a bare column is a day's or a week's."""
    date_column: str = ""
    date_order: str = ""
    week_numbers: str = ""
    area: str = ""
    counted: str = ""
    column: str = ""
    decimal_mark: str = ""
    rows: Sequence[str] = ()
    """Which rows of the area to take, each as `Column: value`."""
    repeats: str = ""
    counts: str = ""
    week_date: str = ""
    absent_days: str = ""
    last_days: str = ""
    start: date | None = None
    end: date | None = None


OPTIONS = tuple(option.name for option in fields(Options))


@dataclass(frozen=True)
class Decision:
    """One thing understood about a file, with what else it could be."""

    option: str
    label: str
    choices: Mapping[str, str]
    """Each choice's label, by the option's value. With none, the answer is typed."""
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


class NoDatesError(CaseFileError):
    """A file in which no whole date was found."""


class TooLargeError(CaseFileError):
    """A file beyond one of the limits."""


@dataclass
class Reading:
    """The account of one attempt to read a file, which each step adds to."""

    options: Options
    decisions: list[Decision] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    accepted: Sequence[str] = (CASES,)
    """What the file may count."""

    @property
    def sought(self) -> Sequence[str]:
        """What may be counted, once the user's answer is heeded."""
        if not (given := self.options.counted):
            return self.accepted
        if chosen := named(given, self.accepted):
            return [chosen]
        needed = some(self.accepted, "or", quote=False)
        raise CaseFileError(f"This takes counts of {needed}, and not {quoted(given)}.", "counted")

    def settle(self, point: Decision, evident: str | None, doubt: str, refusal: str = "") -> str:
        """The user's answer, or else the evident one. With neither, ask, giving `doubt`."""
        given = getattr(self.options, point.option)
        value = named(given, point.choices) if given else evident
        if value is None:
            refusal = refusal or _no_choice(given, point)
            raise asking(point, refusal if given else doubt)
        self.record(point, value)
        return value

    def settle_rows(self, point: Decision, evident: str | None, doubt: str) -> str:
        """As `settle`, for the answer in `rows` about this column. Gives the rows' label."""
        given = self.rows_asked(point.label)
        key = named(given[-1], point.choices) if given else evident and f"{point.label}: {evident}"
        if not key:
            refusal = given and _no_choice(given[-1], point)
            raise asking(point, refusal or doubt)
        self.record(point, key)
        return point.choices[key]

    def rows_asked(self, column: str) -> list[str]:
        """The answers in `rows` that are about this column."""
        heads = (
            (row, ":".join(row.split(":")[: column.count(":") + 1])) for row in self.options.rows
        )
        return [row for row, head in heads if folded(head) == folded(column)]

    def in_window(self, days: Days) -> NDArray[np.bool_]:
        """Which days the user asked for. Notes speak of no others."""
        start, end = self.options.start or date.min, self.options.end or date.max
        return np.asarray((days >= np.datetime64(start)) & (days <= np.datetime64(end)))

    def record(self, point: Decision, value: str) -> None:
        self.decisions.append(Decision(point.option, point.label, point.choices, value))


def _no_choice(given: str, point: Decision) -> str:
    return f"{quoted(given)} is not a choice for {quoted(point.label)} in this file."


def asking_to_type(option: str, label: str, cause: str) -> CaseFileError:
    error = CaseFileError(cause, option)
    error.question = Decision(option, label, {})
    return error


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
