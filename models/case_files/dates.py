"""Reads a whole column of dates by one rule, so that no two cells are read in different ways."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, timedelta
from functools import cache
from typing import NamedTuple

import numpy as np

from models.case_files import weeks
from models.case_files.reading import CaseFileError, Decision, Reading, quoted
from models.case_files.weeks import Week
from models.case_files.words import folded, tidy
from models.core.arrays import Days
from models.places.locales import locales

FIRST_DAY, LAST_DAY = date(1900, 1, 1), date(2100, 12, 31)
DAY_FIRST, MONTH_FIRST, YEAR_FIRST = "day-first", "month-first", "year-first"
ORDERS = {
    DAY_FIRST: "Day first (31/01/2020)",
    MONTH_FIRST: "Month first (01/31/2020)",
    YEAR_FIRST: "Year first (20/01/31)",
}
_LANGUAGES = (
    *("en", "en_GB", "de", "de_AT", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl"),
    *("cs", "ro", "hu", "tr", "el", "ru", "uk", "ca", "cy", "id"),
)
_TIME = re.compile(r"(?:T|[\s,]+)\d{1,2}:\d\d.{0,40}?(?P<year>\s\d{4})?$")
# R puts an X before a heading that starts with a digit.
_NUMERIC = re.compile(r"X?(\d{1,4}) ?[-/._年년] ?(\d{1,2}) ?[-/._月월] ?(\d{1,4})[.日일]?Z?")
_PACKED = re.compile(r"(19\d\d|20\d\d|2100)(\d\d)(\d\d)(?:\.0+)?")
_SERIAL = re.compile(r"([3-5]\d{4})(?:[.,]\d+)?")
_SERIAL_ZERO = date(1899, 12, 30)
_EPOCH = re.compile(r"([12]\d{9})(\d{3})?(?:\.0+)?")
_NUMBER_OR_WORD = re.compile(r"\d+|[^\W\d]+")


class Unordered(NamedTuple):
    """Three numbers that need an order before they are a date."""

    first: int
    second: int
    third: int

    def read(self, order: str) -> date | None:
        if order == YEAR_FIRST:
            return _date(*self)
        day, month = self[:2] if order == DAY_FIRST else self[1::-1]
        return _date(self.third, month, day)


Parsed = date | Unordered | Week | None


def parse(text: str) -> date | Unordered | None:
    """One cell, if it is written as a date. A timestamp gives the day as it is written."""
    found = _parsed(text)
    return (found.read(weeks.ISO) or found.read(weeks.CDC)) if isinstance(found, Week) else found


def _parsed(text: str) -> Parsed:
    if not 5 < len(text) < 80:
        return None
    text = _without_time(tidy(text)).strip("'*† ")
    if week := weeks.parse(text):
        return week
    # Milliseconds that fall on a whole minute are no count and no code.
    if (match := _EPOCH.fullmatch(text)) and match[2] == "000" and int(match[1]) % 60 == 0:
        return serial(text)
    if match := _NUMERIC.fullmatch(text) or _PACKED.fullmatch(text):
        numbers = Unordered(*map(int, match.groups()))
        if len(match[1]) == 4:
            return _date(*numbers)
        return numbers if len(match[3]) in (2, 4) else None
    return _written_out(text)


def serial(text: str) -> date | None:
    """A spreadsheet's day number, or the seconds or milliseconds since 1970."""
    if epoch := _EPOCH.fullmatch(text.strip()):
        return datetime.fromtimestamp(int(epoch[1]), UTC).date()
    match = _SERIAL.fullmatch(text.strip())
    return _SERIAL_ZERO + timedelta(int(match[1])) if match else None


def is_week(text: str) -> bool:
    week = weeks.parse(tidy(text))
    return week is not None and week.weekday is None


def from_parts(parts: Sequence[str]) -> str:
    """One cell from a year, month and day; a year and week; or a week such as 2020-10."""
    parts = [part.removesuffix(".0").rstrip(".") for part in parts]
    if not all(parts):
        return " ".join(parts).strip()
    if len(parts) == 1:
        bare = weeks.UNMARKED.fullmatch(parts[0])
        return f"{bare[1]}-W{bare[2]}" if bare else parts[0]
    year = _full_year(int(parts[0])) if re.fullmatch(r"[0-9]{2}", parts[0]) else parts[0]
    if len(parts) == 2:
        return f"{year}-W{re.sub(r'^[A-Za-z ]+', '', parts[1])}"
    _, month, day = parts
    return f"{year}-{month}-{day}" if month.isdecimal() else f"{day} {month} {year}"


def tells_the_time(texts: Iterable[str]) -> bool:
    """Whether the time of day varies, as it does in a record of updates."""
    return len({clock[0] for text in texts if (clock := re.search(r"\d:\d\d", text))}) > 2


def lacks_year(text: str) -> bool:
    return len(text) < 20 and parse(text) is None and _written_out(f"{text} 2020") is not None


def written(day: date | np.datetime64) -> str:
    when = date.fromisoformat(str(day))
    return f"{when.day} {when:%B %Y}"


def _parse_all(texts: Sequence[str]) -> list[Parsed]:
    read = cache(lambda text: _parsed(text) or serial(text))
    return [read(_without_time(text[:80])) for text in texts]


def _day(found: Parsed, order: str, numbering: str) -> date | None:
    if isinstance(found, Week):
        return found.read(numbering)
    return found.read(order) if isinstance(found, Unordered) else found


def guess_days(texts: Sequence[str]) -> Days:
    """As `read_days`, taking whichever order of day and month reads the most cells."""
    parsed = _parse_all(texts)
    readings = [
        [_day(found, order, weeks.ISO) for found in parsed] for order in (DAY_FIRST, MONTH_FIRST)
    ]
    return np.array(min(readings, key=lambda days: days.count(None)), dtype="datetime64[D]")


def read_days(texts: Sequence[str], heading: str, reading: Reading) -> Days:
    """The day that each distinct cell names, or NaT."""
    parsed = _parse_all(texts)
    unordered = {
        found: text
        for found, text in zip(parsed, texts, strict=True)
        if isinstance(found, Unordered)
    }
    order = _order(unordered, reading) if unordered else ""
    numbered = {found for found in parsed if isinstance(found, Week)}
    numbering = weeks.numbering(numbered, heading, reading) if numbered else ""
    days = [_day(found, order, numbering) for found in parsed]
    if unordered and any(isinstance(found, date) for found in parsed):
        reading.notes.append(
            "The dates are written in more than one way. Check them, as a spreadsheet may have "
            "swapped day and month in some."
        )
    if late := next(filter(_may_be_local_midnight, texts), None):
        reading.notes.append(
            f"Times such as {quoted(late)} were taken on their day in UTC. If they stand for "
            "local midnight, every date is one day early."
        )
    return np.array(days, dtype="datetime64[D]")


def _may_be_local_midnight(text: str) -> bool:
    if epoch := _EPOCH.fullmatch(text):
        hour, past = divmod(int(epoch[1]) % 86_400, 3600)
        return hour > 12 and past == 0
    return bool(re.search(r"T2[1-3]:00:00[.0]*Z", text))


def _without_time(text: str) -> str:
    return _TIME.sub(lambda time: time["year"] or "", text)


def _order(cells: dict[Unordered, str], reading: Reading) -> str:
    days = {order: {cell: cell.read(order) for cell in cells} for order in ORDERS}
    real = [cell for cell in cells if any(days[order][cell] for order in ORDERS)]
    spans = {}
    for order, read in days.items():
        valid = [day for day in read.values() if day]
        if valid and len(valid) == len(real):
            spans[order] = max(valid) - min(valid)
    # 20-03-01 and 01-03-20 each fit both ways, but the wrong way makes every day a year.
    if YEAR_FIRST in spans and spans[YEAR_FIRST] < min(
        (span for order, span in spans.items() if order != YEAR_FIRST), default=timedelta(3650)
    ):
        possible = [YEAR_FIRST]
    else:
        possible = [order for order in spans if order != YEAR_FIRST]
    if not real:
        return DAY_FIRST

    def misfit(order: str) -> str:
        return quoted(next(cells[cell] for cell in real if not days[order][cell]))

    if not possible:
        raise CaseFileError(
            f"The dates mix two orders: {misfit(MONTH_FIRST)} has the day first and "
            f"{misfit(DAY_FIRST)} has the month first. Write them all one way."
        )
    example = next((cell for cell in real if cell.first != cell.second), real[0])
    readings = " or ".join(written(day) for order in possible if (day := example.read(order)))
    given = folded(reading.options.date_order).replace(" ", "-")
    offered = {order: ORDERS[order] for order in spans if order in (*possible, given)}
    ruled_out = f"{misfit(given)} cannot be a {given} date." if given in days.keys() - spans else ""
    return reading.settle(
        Decision("date_order", "Date order", offered),
        possible[0] if len(possible) == 1 else None,
        f"The order of day and month is ambiguous: {quoted(cells[example])} could be {readings}.",
        ruled_out,
    )


def _full_year(year: int) -> int:
    """Two digits mean 1969 to 2068, as in POSIX."""
    return year if year >= 100 else year + (1900 if year >= 69 else 2000)


def _date(year: int, month: int, day: int) -> date | None:
    year = _full_year(year)
    try:
        return date(year, month, day) if FIRST_DAY.year <= year <= LAST_DAY.year else None
    except ValueError:
        return None


def _written_out(text: str) -> date | None:
    """1 March 2020, Sunday 1st Mar 20, March 1, 2020, 1. März 2020, 01MAR2020 and the like."""
    tokens = _NUMBER_OR_WORD.findall(folded(text))
    numbers = [token for token in tokens if token.isdecimal()]
    if len(numbers) != 2 or not 3 <= len(tokens) <= 7:
        return None
    months = [_months()[token] for token in tokens if token in _months()]
    day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
    if not months or len(year) not in (2, 4) or len(day) > 2:
        return None
    # The last, because a weekday comes first and "mar" is Tuesday in several languages.
    return _date(int(year), months[-1], int(day))


@cache
def _months() -> dict[str, int]:
    meanings = defaultdict(set)
    for locale in locales(_LANGUAGES):
        for width in ("wide", "abbreviated"):
            for context in ("format", "stand-alone"):
                for month, name in locale.months[context][width].items():
                    meanings[folded(name).split()[-1]].add(month)
    meanings["mrz"].add(3)  # German Excel's own abbreviation.
    return {name: min(months) for name, months in meanings.items() if len(months) == 1}
