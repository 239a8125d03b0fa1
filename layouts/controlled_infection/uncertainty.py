"""The Uncertainty tab: the paper's Monte Carlo, over ranges that the reader can edit."""

from dataclasses import asdict

import numpy as np

from layouts.content.charts import (
    NAVY,
    ORANGE,
    BarChart,
    Bars,
    Level,
    Line,
    LineChart,
    Marker,
    Shade,
)
from layouts.content.histograms import band_width, outline
from layouts.content.report import Block, Finding, Note, Point, Table, cell
from layouts.controlled_infection.wording import (
    BARE_QALYS,
    INVISIBLE,
    QALY_MEANING,
    TABLE_QALYS,
    qalys,
)
from layouts.frame.page import HOW_SURE, Question, Tab, Tool
from layouts.words import formats
from layouts.words.formats import FINE_PERCENT, Format
from models.controlled_infection import InfectionParameters
from models.controlled_infection.uncertainty import (
    DRAWS,
    Ranges,
    Uncertainty,
    monte_carlo,
    ranges_in_use,
)

_MOST_BINS = 60
_INFLUENCES_SHOWN = 5


_SHARE = Format("portion", 1, FINE_PERCENT.spreadsheet, suffix="%")


def _ranges(question: Question[InfectionParameters]) -> Ranges:
    return ranges_in_use(question.parameters, question.ranges)


def _answer(question: Question[InfectionParameters]) -> Finding:
    ranges = _ranges(question)
    drawn = monte_carlo(question.parameters, ranges)
    blocks: list[Block] = [_spread_table(drawn), _reading(question)]
    if np.ptp(drawn.net_benefits) < INVISIBLE:
        headline = (
            f"With these ranges, every draw gives a net benefit of about {qalys(drawn.mean)} QALYs"
        )
    else:
        headline = (
            f"In nine draws out of ten, the net benefit of controlled infection is between "
            f"{qalys(drawn.low)} and {qalys(drawn.high)} QALYs"
        )
        blocks = [_histogram(drawn), _influence_chart(drawn), *blocks]
    names = ("mean", "low", "high", "share_controlled", "share_distancing")
    return Finding(
        headline=headline,
        blocks=blocks,
        warnings=_warnings(question.parameters, ranges),
        data={
            "summary": {name: getattr(drawn, name) for name in names},
            "draws": DRAWS,
            "ranges": {name: {"low": low, "high": high} for name, (low, high) in ranges.items()},
            "influences": [asdict(each) for each in drawn.influences],
        },
    )


def _histogram(drawn: Uncertainty) -> LineChart:
    width = band_width(float(np.ptp(drawn.net_benefits)) / _MOST_BINS)
    starts, shares = outline(drawn.net_benefits, width)
    level = Marker("The choices tie", 0.0, float(shares[starts == 0].sum()))
    return LineChart(
        name="net-benefit-draws",
        title=f"Controlled infection is ahead in {_SHARE.write(drawn.share_controlled)} of draws",
        subtitle=f"Share of {formats.count(DRAWS)} draws in each band of "
        f"{formats.significant(width)} QALYs",
        format=FINE_PERCENT,
        lines=[Line("Share of draws", starts, shares, style="steps", labelled=False)],
        shades=[Shade("Nine draws in ten", drawn.low, drawn.high, 0.7)],
        markers=[level] if starts[0] < 0 < starts[-1] else [],
        x_label="Net benefit of controlled infection, QALYs",
    )


def _influence_chart(drawn: Uncertainty) -> BarChart:
    shown = drawn.influences[:_INFLUENCES_SHOWN]
    labels = [InfectionParameters.declared()[each.parameter].label for each in shown]

    def bars(label: str, means: list[float], colour: str) -> Bars:
        lengths = [mean - drawn.mean for mean in means]
        texts = [qalys(mean) for mean in means]
        return Bars(label, lengths, colour, [drawn.mean] * len(means), texts)

    return BarChart(
        name="influence-by-tenth",
        title=f"“{labels[0]}” sways the result most",
        subtitle="Mean net benefit in QALYs when each setting is drawn low or high",
        format=BARE_QALYS,
        categories=labels,
        category_label="Setting",
        horizontal=True,
        bars=[
            bars("Lowest tenth of draws", [each.bottom for each in shown], NAVY),
            bars("Highest tenth of draws", [each.top for each in shown], ORANGE),
        ],
        levels=[Level(f"Mean {qalys(drawn.mean)}", drawn.mean)],
    )


def _spread_table(drawn: Uncertainty) -> Table:
    return Table(
        name="net-benefit-spread",
        title=f"Across {formats.count(DRAWS)} draws",
        columns=["Figure", "Value"],
        rows=[
            ["Mean net benefit, QALYs", cell(drawn.mean, TABLE_QALYS)],
            ["One draw in twenty is below", cell(drawn.low, TABLE_QALYS)],
            ["One draw in twenty is above", cell(drawn.high, TABLE_QALYS)],
            ["Controlled infection ahead", cell(drawn.share_controlled, _SHARE)],
            ["Distancing ahead", cell(drawn.share_distancing, _SHARE)],
        ],
        footnote=f"{QALY_MEANING}.",
    )


def _reading(question: Question[InfectionParameters]) -> Note:
    usual, used = ranges_in_use(question.parameters), _ranges(question)
    papers = ranges_in_use(InfectionParameters())
    varied = [name for name, (low, high) in papers.items() if low < high]
    if any(used[name] == usual[name] != papers[name] for name in varied):
        source = (
            "The paper gives ranges only for its young adult. Where your setting is different, "
            "its range keeps the same width around the new value, shrunk to fit the slider."
        )
    else:
        source = "The ranges start as those that the paper gives for its young adult."
    edited = "You have edited some ranges. The page’s rough range keeps the unedited ones."
    points = [
        source,
        *([edited] if used != usual else []),
        "Each setting is drawn independently, and most often near its value on the slider.",
        "The spread reflects these ranges only. It says nothing about what the model leaves out, "
        "such as catching the virus twice.",
    ]
    return Note(name="reading-the-draws", title="How to read this", points=[*map(Point, points)])


def _warnings(parameters: InfectionParameters, ranges: Ranges) -> list[str]:
    warnings = [
        f"The range for “{parameters.setting(name).label}” leaves out its value on the slider, "
        "so its draws cluster at the nearer end."
        for name, (low, high) in ranges.items()
        if not low <= getattr(parameters, name) <= high
    ]
    illness_ends = ranges["infection_time_years"][1] + ranges["illness_years"][1]
    if max(illness_ends, ranges["immunity_pass_years"][1]) > ranges["emergency_years"][0] + 1e-9:
        warnings.append(
            "These ranges let the emergency end before an infected person is back to near-normal "
            "life. In such draws, distancing and lost earnings stop when the emergency ends."
        )
    return warnings


UNCERTAINTY_TAB = Tab(
    "uncertainty",
    "Uncertainty",
    [
        Tool(
            name="uncertainty",
            title="How sure is the model?",
            intro=f"The model is run {formats.count(DRAWS)} times, as in the paper, "
            "each time with every setting drawn from its range.",
            answer=_answer,
            ranges=_ranges,
        )
    ],
    under=HOW_SURE,
)
