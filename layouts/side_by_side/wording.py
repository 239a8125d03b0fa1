"""The names, colours, links and phrases that every section of the page shares."""

from collections.abc import Callable, Iterable, Sequence

from layouts.content.charts import NAVY, ORANGE, PLUM, TEAL
from layouts.content.report import Cell, Point, cell, change_cell
from layouts.frame.links.writing import address_of
from layouts.words import changes, formats
from layouts.words.formats import Format
from models.side_by_side import SideBySideResult
from models.side_by_side.answers import Answer
from models.side_by_side.papers import PAPERS, TWO_COHORT
from models.side_by_side.projection import Projection
from models.side_by_side.simulation import PERSON

Row = Sequence[str | Cell]

NOT_MODELLED = "Not modelled"
NAMES = {paper.path: paper.name for paper in PAPERS} | {PERSON: "Controlled infection"}
COLOURS = dict(zip((paper.path for paper in PAPERS), (NAVY, TEAL, PLUM, ORANGE), strict=True))

POUNDS = Format("decimal", 0, formats.MONEY.spreadsheet, prefix="£")
FATALITY = Format("significant", 2, "0.000%", suffix="%")
TIMES = Format("significant", 2, '0.0" times"', phrase="{} times")


def in_prose(path: str) -> str:
    """A model's name in the middle of a sentence."""
    return NAMES[path] if path == "j-value" else NAMES[path].lower()


def in_models(paths: Sequence[str]) -> str:
    names = formats.listed([in_prose(path) for path in paths])
    return f"in the {names} model{'s' if len(paths) > 1 else ''}"


def modelled(value: float | None, form: Format) -> str | Cell:
    return NOT_MODELLED if value is None else cell(value, form)


def modelled_change(change: float | None, form: Format) -> str | Cell:
    return NOT_MODELLED if change is None else change_cell(change, form)


def span(values: Iterable[float], write: Callable[[float], str] = formats.count) -> str:
    ordered = sorted(values)
    low, high = write(ordered[0]), write(ordered[-1])
    return low if low == high else f"{low} to {high}"


def moved(weeks: int) -> str:
    return f"{changes.span(7 * abs(weeks))} {'later' if weeks > 0 else 'earlier'}"


def horizon(run: Projection) -> str:
    return "Until it dies out" if run.runs_to_extinction else f"To {run.last_day:%b %Y}"


def policy_name(answer: Answer) -> str:
    """The preset's label, which may name a date that no longer holds."""
    is_moved = answer.policy.parameters != answer.unmoved.parameters
    return answer.paper.policies[answer.preset] + (" (moved)" if is_moved else "")


def address(answer: Answer, run: Projection) -> str:
    """The link that opens exactly this run on its paper's page."""
    paper = answer.paper
    preset = (paper.idle_preset or answer.preset) if run is answer.nothing else answer.preset
    moved = run.parameters.changes_from(paper.model.presets[preset].parameters)
    return address_of(paper.path, preset, moved)


def opening(text: str, answer: Answer, run: Projection) -> Point:
    """A sentence and its link. The two-cohort page counts England, so its link says so."""
    link = "Open"
    if answer.paper is TWO_COHORT:
        england = formats.count(answer.paper.model.run(run.parameters).deaths)
        link = f"Open (England only: {england} of the UK’s {formats.count(run.deaths)} deaths)"
    return Point(text, link, address=address(answer, run))


def person_address(result: SideBySideResult) -> str:
    preset = result.parameters.controlled_infection_preset
    return address_of(PERSON, preset, {})
