"""The teams' links that a facilitator pastes in. Only their names and decisions are kept."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count
from typing import Any, NamedTuple
from urllib.parse import parse_qsl

from models.exercise.kinds import Written, plain, read_turns, tidy_code, write_turns
from models.exercise.turns import TURNS, Decisions, held_to_the_end
from models.places.countries import country_names

USUAL_COUNTRY, USUAL_CODE = "GBR", "PRACTICE"
MOST_TEAMS, LONGEST_NAME = 8, 30
_ADDRESS = re.compile(r"://|\?.*=")
_EXERCISE = re.compile(r"(?:.*[/<(\[\"“])?exercise(?:/briefing)?/?(?:\?([^#>)\]\"”]*).*)?")


class Team(NamedTuple):
    name: str
    country: str
    code: str
    decisions: Decisions

    @property
    def finished(self) -> bool:
        return len(self.decisions) == TURNS

    @property
    def address(self) -> str:
        turns = write_turns(self.decisions)
        return f"exercise?country={self.country}&code={self.code}&turns={turns}"


def read_teams(text: str, faults: list[str]) -> tuple[Team, ...]:
    """Any words before a link are its team's name. A name given again replaces its earlier link."""
    teams, words = dict[str, Team](), list[str]()
    for word in plain(text).split():
        if not _ADDRESS.search(word):
            words.append(word)
            continue
        unused = (name for number in count(1) if (name := f"Team {number}") not in teams)
        name, words = " ".join(words).strip(" :,-–") or next(unused), []
        try:
            teams[name] = _fitting(_team(name, word), teams)
        except ValueError as fault:
            faults.append(f"The link for “{name[:LONGEST_NAME]}” {fault}")
    if words:
        faults.append(f"“{' '.join(words)[:40]}” has no link after it. Put each name first.")
    return tuple(teams.values())


def _team(name: str, address: str) -> Team:
    if not (match := _EXERCISE.fullmatch(address)):
        raise ValueError("is not a link to an exercise.")
    if len(name) > LONGEST_NAME:
        raise ValueError(f"has a name of over {LONGEST_NAME} characters before it.")
    stated, faults = dict(parse_qsl((match[1] or "").rstrip(".,"))), list[str]()
    country, code = stated.get("country", USUAL_COUNTRY), stated.get("code", USUAL_CODE)
    decisions = read_turns(stated.get("turns", ""), faults)
    if faults:
        raise ValueError(f"has a fault. {faults[0]}")
    if country not in country_names():
        raise ValueError(f"has a country, “{country[:40]}”, that is not known.")
    if not tidy_code(code):
        raise ValueError(f"has a code, “{code[:40]}”, that cannot be used.")
    ended = stated.get("reveal") == "true"
    return Team(name, country, tidy_code(code), held_to_the_end(decisions) if ended else decisions)


def _fitting(team: Team, teams: dict[str, Team]) -> Team:
    first = next(iter(teams.values()), team)
    if (team.country, team.code) != (first.country, first.code):
        mine, theirs = (f"{each.code} ({country_names()[each.country]})" for each in (team, first))
        raise ValueError(f"is for the code {mine}, but “{first.name}” played {theirs}.")
    if len(teams) == MOST_TEAMS and team.name not in teams:
        raise ValueError(f"is over the limit of {MOST_TEAMS} teams.")
    return team


def write_teams(teams: Iterable[Team | str]) -> str:
    return " ".join(t if isinstance(t, str) else f"{t.name} {t.address}" for t in teams)


@dataclass(frozen=True, kw_only=True)
class Teams(Written):
    def entries_of(self, text: str, faults: list[str]) -> tuple[Team, ...]:
        return read_teams(text, faults)

    def text_of(self, entries: Iterable[Any]) -> str:
        return write_teams(entries)

    def allowed(self) -> str:
        return f"up to {MOST_TEAMS} links to one exercise, each after an optional name and a space"
