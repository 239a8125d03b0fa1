"""Which paper was closest? Each one's own figures beside what was found later."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from statistics import fmean

from layouts.content.charts import NAVY, ORANGE, BarChart, Bars
from layouts.content.hindsight import SCORECARD_TAB
from layouts.content.report import Cell, KeyFigure, Note, Point, Report, Table, cell
from layouts.frame.page import Tab
from layouts.words import formats
from layouts.words.changes import in_sentence, small_number
from layouts.words.formats import PERCENT, Format, decimals
from layouts.words.ranges import span
from models.places.outturn import outturn
from models.side_by_side.papers import AGE_GROUP, J_VALUE, PAPERS, STOCHASTIC, TWO_COHORT
from models.side_by_side.scorecard import Score, scores
from models.side_by_side.simulation import PERSON
from models.what_happened import MODEL, WhatHappenedParameters
from models.what_happened.evidence import FATALITY, INFECTED_SHARE, LOCKDOWN_EFFECT
from models.what_happened.record import END, recorded_by

_NAMES = {paper.path: f"{paper.name} ({paper.author})" for paper in PAPERS} | {
    PERSON: "Controlled infection (Hope)"
}
_IN_PROSE = {
    J_VALUE.path: "Thomas’s J-value model",
    TWO_COHORT.path: "Thomas’s two-cohort model",
    STOCHASTIC.path: "Lander’s model",
    AGE_GROUP.path: "Rogers’s model",
}
_USES = {
    J_VALUE.path: "Good for asking what a life year is worth, but not for the course of 2020, "
    "which its five options did not try to foretell.",
    TWO_COHORT.path: "Good for seeing how the pace of easing shapes later waves, but not for the "
    "economy, whose fall it overstated.",
    STOCHASTIC.path: "Good for the part that luck plays in a release, but not for the toll, as it "
    "took most people to have been infected by summer.",
    AGE_GROUP.path: "Good for comparing the order in which ages leave lockdown, but not for the "
    "toll, as it has no care homes and locks down at the first few cases.",
    PERSON: "Good for setting out one person’s trade-off, but not for a country, and it is not "
    "medical advice.",
}


@dataclass(frozen=True, kw_only=True)
class _Yardstick:
    name: str
    """The field of a Score."""
    label: str
    in_prose: str
    found: tuple[float, ...]
    source: str
    format: Format = formats.SMALL_PERCENT

    @property
    def text(self) -> str:
        return span(self.found, self.format.write)

    def of(self, score: Score) -> float | None:
        figure: float | None = getattr(score, self.name)
        return figure

    def figures(self) -> Mapping[str, float]:
        """From each epidemic model that has one."""
        each = {path: self.of(scores()[path]) for path in _IN_PROSE}
        return {path: figure for path, figure in each.items() if figure is not None}

    def miss(self, path: str) -> float:
        """By ratio, so that half and double are equally far out."""
        return abs(math.log(self.figures()[path] / fmean(self.found)))

    def closest(self) -> str:
        return min(self.figures(), key=self.miss)


def _yardsticks() -> list[_Yardstick]:
    fits = MODEL.run(MODEL.defaults).fits.values()
    return [
        _Yardstick(
            name="fatality",
            label="Deaths per infection",
            in_prose="deaths per infection",
            found=FATALITY,
            source="REACT-2, without care homes; Knock et al.",
        ),
        _Yardstick(
            name="infected_share",
            label="Infected by the end of June",
            in_prose="the share infected",
            found=(INFECTED_SHARE,),
            source="REACT-2: England’s adults, to mid-July",
        ),
        _Yardstick(
            name="doubling_days",
            label="Days to double, at first",
            in_prose="early growth",
            found=tuple(fit.world.doubling_time for fit in fits),
            source="this page’s fit to recorded deaths",
            format=decimals(1),
        ),
        _Yardstick(
            name="lockdown_effect",
            label="Fall in transmission in lockdown",
            in_prose="the effect of lockdown",
            found=(LOCKDOWN_EFFECT,),
            source="Birrell et al., for England",
            format=PERCENT,
        ),
        _Yardstick(
            name="output_fall",
            label="Fall in 2020’s output",
            in_prose="the fall in output",
            found=(-outturn().gdp[2020],),
            source="World Bank",
            format=PERCENT,
        ),
    ]


def _headline(contested: list[_Yardstick]) -> str:
    (path, wins), *others = Counter(each.closest() for each in contested).most_common()
    tally = f"{small_number(wins)} of {small_number(len(contested))} measures"
    opening = "No paper was closest on everything. " if others else ""
    return f"{opening}{_IN_PROSE[path]} came closest to later evidence on {tally}"


def _widest_misses(yardsticks: list[_Yardstick], winners: Iterable[str]) -> str:
    """Closest on one figure is no reason to believe the rest."""

    def widest(path: str) -> str:
        scored = (each for each in yardsticks if path in each.figures())
        worst = max(scored, key=lambda each: each.miss(path))
        gave = worst.format.write(worst.figures()[path])
        return f"{_IN_PROSE[path]} gave {gave} for {worst.in_prose}, against {worst.text}"

    misses = ". ".join(map(widest, dict.fromkeys(winners)))
    return f"Those that came closest also missed widely. {misses}."


def _table(yardsticks: list[_Yardstick]) -> Table:
    def entry(yardstick: _Yardstick, score: Score) -> str | Cell:
        figure = yardstick.of(score)
        if figure is None:
            return "Not modelled"
        shown = cell(figure, yardstick.format)
        is_closest = len(yardstick.figures()) > 1 and score is scores()[yardstick.closest()]
        return shown.marked("closest") if is_closest else shown

    found = [Cell(fmean(each.found), each.text, each.format.spreadsheet) for each in yardsticks]
    return Table(
        name="scorecard",
        title="Each paper’s opening scenario, beside what was found later",
        columns=["", *(each.label for each in yardsticks), "What it is good for"],
        rows=[
            ["Found later", *found, ""],
            *(
                [_NAMES[path], *(entry(each, score) for each in yardsticks), _USES[path]]
                for path, score in scores().items()
            ),
        ],
        strong_rows=(0,),
        footnote="Computed from each paper’s own model and settings. Hope’s figure is one young "
        "adult’s risk, so it is not ranked. The recorded fall in output is the World Bank’s. "
        "The last column is our reading, and not the author’s.",
        width="full",
    )


def _chart(yardstick: _Yardstick, subtitle: str) -> BarChart:
    figures, show = yardstick.figures(), yardstick.format.write
    return BarChart(
        name=f"scorecard-{yardstick.name.replace('_', '-')}",
        title=f"The papers gave {span(figures.values(), show)}; {yardstick.text} was found",
        subtitle=subtitle,
        categories=["Found later", *(_NAMES[path] for path in figures)],
        bars=[
            Bars(
                yardstick.label,
                [fmean(yardstick.found), *figures.values()],
                [ORANGE, *[NAVY] * len(figures)],
                texts=[yardstick.text, *map(show, figures.values())],
            )
        ],
        category_label="Paper",
        horizontal=True,
        format=yardstick.format,
    )


def _in_fairness() -> Note:
    def point(path: str, text: Callable[[Score], str]) -> Point:
        return Point(f"{_NAMES[path]}: {text(scores()[path])}", "Open", address=path)

    recorded, share = formats.count(recorded_by(END)), formats.SMALL_PERCENT.show
    return Note(
        name="in-fairness",
        title="Behind the figures",
        points=[
            point(
                J_VALUE.path,
                lambda s: (
                    f"its opening option overwhelms hospitals. Where they cope it gives "
                    f"{share(s.other_fatality)}, which was close. That option locks down in late "
                    f"May; its lockdown of 31 March gives {share(s.infected_share_if_march)} "
                    "infected."
                ),
            ),
            point(
                TWO_COHORT.path,
                lambda _: (
                    "it was fitted to England’s cases up to 10 April 2020, so it had seen "
                    "the lockdown begin."
                ),
            ),
            point(
                STOCHASTIC.path,
                lambda s: (
                    f"infecting everyone gives {formats.count(s.most_deaths or 0)} deaths, "
                    f"and the UK recorded {recorded} within the year. It was tuned to the early "
                    "growth in hospital deaths. Its fall in transmission is that in close "
                    "encounters."
                ),
            ),
            point(
                AGE_GROUP.path,
                lambda s: (
                    f"its policy, whose dates are our reconstruction, shields the old; with "
                    f"nothing done, {share(s.other_fatality)} "
                    "of infections kill. It has no calendar, so its day 0 is put on 23 March."
                ),
            ),
        ],
        width="full",
    )


@cache
def _report() -> Report:
    yardsticks = _yardsticks()
    contested = [each for each in yardsticks if len(each.figures()) > 1]
    fatality, infected, *_ = yardsticks
    return Report(
        headline=_headline(contested),
        basis="Each paper’s opening scenario, against what was measured later.",
        caveat="The authors wrote in spring 2020, about policies that the UK did not follow.",
        limits=[
            _widest_misses(yardsticks, (each.closest() for each in contested)),
            "Being close does not make a paper’s advice right.",
            "No setting on this page changes the papers’ figures.",
        ],
        key_figures=[
            KeyFigure(
                f"found_{each.name}",
                f"Found: {in_sentence(each.label)}",
                fmean(each.found),
                each.text,
                f"From {each.source}",
            )
            for each in contested
        ],
        blocks=[
            _chart(fatality, "The share of infections that kill, in each paper’s opening scenario"),
            _table(yardsticks),
            _chart(infected, "The share infected by the end of June 2020, under its own policy"),
            _in_fairness(),
        ],
    )


SCORECARD: Tab[WhatHappenedParameters] = Tab(
    SCORECARD_TAB, "Which paper was closest?", (), report=lambda _: _report()
)
