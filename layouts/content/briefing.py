"""Everything that an export says, gathered once for print, slides, workbook and CSV."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from layouts.content.authors_words import AuthorsWords
from layouts.content.report import Block, Note, Point, Report, Table


@dataclass(frozen=True, kw_only=True)
class Briefing:
    path: str
    title: str
    question: str
    scenario_name: str
    baseline_name: str
    notice: str
    caveat: str
    source: str
    changed: str
    """A sentence that lists the settings changed from the preset."""
    about: str = ""
    """What the scenario is, for a page whose controls say more than its headline can."""
    origin: str = ""
    """A sentence that says so, if a search produced the policy."""
    searches: str = ""
    """The `&with=` and `&searched_from=` that another export of the same screen needs."""
    words: AuthorsWords = field(default_factory=AuthorsWords)
    show: Sequence[str] | None = None
    """The names of the blocks that the author chose, or None for the usual ones."""
    report: Report
    summary: Table
    """Every summary figure: its label, then a column for the scenario and each comparator."""
    assumptions: Table
    """Every parameter: setting, value, unit, the preset's value and source."""
    break_evens: Sequence[Point]
    analyses: Sequence[Block] = ()
    """What the open tab's tools found, each under a heading."""
    other_views: Sequence[Block] = ()
    """The results on the tabs that are not open, each under a heading, for the full exports."""
    csv_table: str
    query: str
    """For the print view's own buttons. It is never printed."""
    link: str
    """With the author's words, so only for a medium that shows them. Empty if it is withheld."""
    link_note: str = ""
    """A sentence that says so, if the link opens less than the briefing holds."""
    public_link: str
    made_on: date
    version: str

    @property
    def whole_report(self) -> Report:
        return replace(self.report, blocks=[*self.report.blocks, *self.other_views])


def limits_of(report: Report, name: str = "limits") -> list[Note]:
    """As a block, for a medium with nothing to click. There is none if the report has none."""
    points = list(map(Point, report.limits))
    return [Note(name=name, title="Limits", points=points, width="full")] if points else []
