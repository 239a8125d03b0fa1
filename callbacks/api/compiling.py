"""Gathers a briefing from several pages. Its parts count together against the cap on heavy work."""

import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime

from callbacks.api.gathering import briefing_at
from callbacks.hosting.site import public_address
from callbacks.runners.capacity import heavy_work, room_for
from layouts.content.briefing import Briefing
from layouts.content.compilation import Compilation
from layouts.frame.gathering import VERSION
from layouts.frame.links.parts import Part, PartsLink, read_parts_link
from layouts.frame.links.public import is_withheld
from layouts.frame.links.reading import read_link, read_link_leniently
from layouts.frame.links.writing import write_link
from layouts.frame.scenario import Pages, Scenario
from layouts.frame.written_for import figures_mark
from models.parameters import ParameterError
from models.runtime.deadline import checkpoint

_Read = Scenario | ParameterError


@dataclass(frozen=True)
class Compiled:
    compilation: Compilation
    outcomes: Sequence[Briefing | ParameterError]
    """For each part in the link."""
    problems: Sequence[ParameterError]
    """With the rest of the link."""


@contextmanager
def compiled_for_page(pages: Pages, query: str, *, full: bool) -> Iterator[Compiled]:
    """A part that cannot be read spoils no other. Render it inside, where it holds its place."""
    link, problems = read_parts_link(query, ignoring=["full"])
    read = [_read(pages, part) for part in link.parts]
    with _room_for(read, is_long=full):
        yield _compiled(pages, link, read, problems)


@contextmanager
def compiled_for_file(pages: Pages, query: str) -> Iterator[Compilation]:
    """A file must not lack a part unannounced, so any fault in the link refuses it at once."""
    link, problems = read_parts_link(query, ignoring=["full"])
    if problems:
        raise problems[0]
    if not link.parts:
        message = "Give at least one part: a page’s address, such as j-value?r0=3, encoded."
        raise ParameterError("part", message)
    read = [_read(pages, part) for part in link.parts]
    _refuse_any_fault(read)
    with _room_for(read, is_long=True):
        compiled = _compiled(pages, link, read, problems)
        _refuse_any_fault(compiled.outcomes)
        yield compiled.compilation


def _read(pages: Pages, part: Part) -> _Read:
    try:
        return read_link(part.page_in(pages), part.query)
    except ParameterError as error:
        return error


def _refuse_any_fault(parts: Sequence[object]) -> None:
    for number, part in enumerate(parts, 1):
        if isinstance(part, ParameterError):
            raise ParameterError("part", f"In part {number}: {part.message}")


@contextmanager
def _room_for(read: Sequence[_Read], *, is_long: bool) -> Iterator[None]:
    """A long document of several results is heavy to lay out, however quick their models are."""
    scenarios = [each for each in read if isinstance(each, Scenario)]
    with ExitStack() as places:
        if is_long and len(scenarios) > 1:
            places.enter_context(heavy_work())
        for page in {scenario.page for scenario in scenarios}:
            places.enter_context(room_for(*(each for each in scenarios if each.page is page)))
        yield


def _compiled(
    pages: Pages, link: PartsLink, read: Sequence[_Read], problems: list[ParameterError]
) -> Compiled:
    outcomes, marks = list[Briefing | ParameterError](), dict[str, str]()
    for part, scenario in zip(link.parts, read, strict=True):
        started = time.thread_time()
        outcomes.append(outcome := _outcome(part, scenario))
        if isinstance(scenario, Scenario) and isinstance(outcome, Briefing):
            marks[part.mark] = figures_mark(scenario) if link.authored.has_words else ""
        checkpoint(time.thread_time() - started)
    authored = link.authored.with_marks(marks)
    written = PartsLink(tuple(map(_in_todays_format, link.parts, read)), authored)
    compilation = Compilation(
        parts=[outcome for outcome in outcomes if isinstance(outcome, Briefing)],
        words=authored.words([marks.get(part.mark, part.mark) for part in link.parts]),
        query=written.query(),
        link="" if _is_withheld(pages, link) else public_address("briefing", written.query()),
        made_on=datetime.now(UTC).date(),
        version=VERSION,
    )
    return Compiled(compilation, outcomes, problems)


def _in_todays_format(part: Part, scenario: _Read) -> Part:
    if isinstance(scenario, Scenario) and scenario.format_1:
        return Part(part.path, write_link(scenario))
    return part


def _is_withheld(pages: Pages, link: PartsLink) -> bool:
    """A part that could not be read is left out of the briefing, but is still in its link."""
    known = (part for part in link.parts if part.path in pages)
    return any(is_withheld(read_link_leniently(pages[part.path], part.query)[0]) for part in known)


def _outcome(part: Part, scenario: _Read) -> Briefing | ParameterError:
    if isinstance(scenario, ParameterError):
        return scenario
    try:
        return briefing_at(scenario.page, part.query, with_tools=True)
    except ParameterError as error:
        return error
