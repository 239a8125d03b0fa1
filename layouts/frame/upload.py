"""What a page declares to take a reader's file of counts. Its form and routes come from this."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic

from layouts.content.report import Finding
from models.case_files import CaseSeries, Options
from models.core.model import P
from models.core.settings import Value


@dataclass(frozen=True)
class Brought(Generic[P]):
    """A file's counts, and the scenario that the reader brought them to."""

    series: CaseSeries
    parameters: P
    preset: P
    given: Mapping[str, Value] = field(default_factory=dict)
    """What the form's boxes hold, or the dates that a route's query states."""


@dataclass(frozen=True)
class Asked:
    """The settings that the form asks for once the file has been read."""

    title: str
    advice: str = ""
    boxes: Mapping[str, Value] = field(default_factory=dict)
    """What each setting's box starts with. The reader must fill in one that is None."""


@dataclass(frozen=True, kw_only=True)
class Upload(Generic[P]):
    name: str
    """Names the route `/api/PAGE/NAME.json`, the setting in which a link holds the answer, and
    any tab with the form."""
    title: str
    intro: str
    button: str
    apply_text: str = ""
    """For an answer that is shown on a tab first. Without it, the form is a dialog, whose button
    loads the answer's scenario."""
    template: Callable[[], str]
    """A CSV file that works as it stands."""
    read: Callable[[bytes, Options], CaseSeries]
    asks: Callable[[Brought[P]], Asked]
    answer: Callable[[Brought[P]], Finding]
    """Its `found` is the scenario that the reader may then use. May raise ParameterError."""
    route_answer: Callable[[Brought[P]], Finding] | None = None
    """For the route, if it differs from `answer`."""
    route_dates: Callable[[Collection[str]], Sequence[str]] = lambda stated: ()
    """Given the names in a query, the dates that only the file can put limits on."""
