"""Dates the weeks that a file gives by number, as ISO or as the US CDC numbers them."""

import re
from collections.abc import Collection
from datetime import date, timedelta
from typing import NamedTuple

from models.case_files import words
from models.case_files.reading import Decision, Reading

ISO, CDC = "iso", "cdc"
_NUMBERINGS = {ISO: "From Monday (ISO)", CDC: "From Sunday (US CDC)"}
YEAR = r"(?:19\d\d|20\d\d|2100)"
MARKED = (
    r"(?i:w|wk|kw|se|(?:epi|iso|mmwr)?[ _]?week|woche|semana|semaine|settimana|vecka|uge|uke)"
    r"[ _.-]{0,2}(?P<week>\d\d?)"
)
UNMARKED = re.compile(rf"({YEAR})[-/_ .]?(\d\d?)")
_FORMS = (
    re.compile(rf"(?P<year>{YEAR})[-/_ ,]*{MARKED}(?:-(?P<weekday>[1-7]))?"),
    re.compile(rf"{MARKED}[-/_ ,]+(?P<year>{YEAR})"),
)


class Week(NamedTuple):
    year: int
    number: int
    weekday: int | None = None

    def read(self, numbering: str) -> date | None:
        """Its first day, unless it names another. None if that year has no such week."""
        start = _first_week(self.year, numbering) + timedelta(weeks=self.number - 1)
        if self.number < 1 or start >= _first_week(self.year + 1, numbering):
            return None
        return start + timedelta((self.weekday or 1) - 1)


def _first_week(year: int, numbering: str) -> date:
    """In both numberings, week 1 is the one that holds 4 January."""
    fourth = date(year, 1, 4)
    return fourth - timedelta((fourth.weekday() + (numbering == CDC)) % 7)


def parse(text: str) -> Week | None:
    match = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
    if match is None:
        return None
    weekday = match.groupdict().get("weekday")
    week = Week(int(match["year"]), int(match["week"]), int(weekday) if weekday else None)
    return week if any(map(week.read, _NUMBERINGS)) else None


def numbering(weeks: Collection[Week], heading: str, reading: Reading) -> str:
    """A week 53 settles it, where only one numbering gives its year so many."""
    lost = {name: [week for week in weeks if not week.read(name)] for name in _NUMBERINGS}
    possible = [name for name in _NUMBERINGS if not lost[name]] or list(_NUMBERINGS)
    given = words.folded(reading.options.week_numbers)
    refusal = ""
    if given in lost.keys() - possible:
        refusal = (
            f"The file has a week 53 in {min(lost[given]).year}, which {given.upper()} weeks lack."
        )
    return reading.settle(
        Decision("week_numbers", "Weeks run", {name: _NUMBERINGS[name] for name in possible}),
        possible[-1] if words.names_sunday_weeks(heading) else possible[0],
        "",
        refusal,
    )
