"""Was it worth it? Each paper's verdict on its own terms, and how any verdict is worded."""

from collections.abc import Callable

from layouts.content.report import Block, Cell, Note, Point, Table
from layouts.side_by_side import wording
from layouts.side_by_side.wording import NAMES, NOT_MODELLED, POUNDS, Row, modelled
from layouts.words import formats
from layouts.words.formats import COUNT, MONEY
from models.side_by_side import SideBySideResult
from models.side_by_side.answers import Answer
from models.side_by_side.appraisal import Weighing
from models.side_by_side.papers import PAPERS, TWO_COHORT

POLICIES = tuple(paper.path for paper in PAPERS)
"""The papers whose verdicts are set side by side. One person's gamble is no public policy."""

_AUTHORS = {paper.path: paper.author for paper in PAPERS}
_OMISSIONS = (
    "Lost schooling, and what it does to children’s later lives.",
    "Mental health. The nearest is one figure for quality of life under distancing, in "
    "controlled infection.",
    "Care for other illnesses that is delayed, whether by restrictions or by full hospitals.",
    "Long-term illness among those who survive.",
    "Who bears the cost: none of them compares rich with poor, or one region with another.",
)


def life_years(_: str, weighing: Weighing) -> str | Cell:
    return modelled(weighing.life_years, COUNT)


def cost(_: str, weighing: Weighing) -> str | Cell:
    return modelled(weighing.cost, MONEY)


def cost_per_life_year(_: str, weighing: Weighing) -> str | Cell:
    years, price = weighing.life_years, weighing.cost_per_life_year
    if years is None or weighing.cost is None:
        return NOT_MODELLED
    if price is None:
        return "Gains on both" if weighing.worthwhile else "Nothing gained"
    if years < 0:
        return Cell(price, f"Saves {MONEY.show(price)} per year lost", MONEY.spreadsheet)
    return modelled(price, MONEY)


def _terms(weighing: Weighing) -> str:
    """The value of life on which a verdict rests."""
    if weighing.life_year_value is not None:
        return f"at {POUNDS.show(weighing.life_year_value)} a life year"
    if not weighing.cost or not weighing.recession_life_years:
        return "which counts a recession as life lost"
    rate = formats.money(weighing.cost / weighing.recession_life_years, 2)
    return f"where each {rate} of lost output costs a life year"


def verdict(path: str, weighing: Weighing) -> str:
    """Never bare: it says whose model gives it, and at what value of life."""
    if weighing.worthwhile is None and weighing.worth is None:
        return NOT_MODELLED
    whose = f"in {_AUTHORS[path]}’s model"
    if weighing.worthwhile is None:
        if weighing.worth is None or weighing.worth <= 0:
            return f"No life gained {whose}"
        return f"Worth up to {MONEY.show(weighing.worth)} {whose}, {_terms(weighing)}"
    return f"{'Worth it' if weighing.worthwhile else 'Not worth it'} {whose}, {_terms(weighing)}"


def own_terms(result: SideBySideResult) -> Table:
    def described(label: str, entry: Callable[[Answer], str | Cell]) -> Row:
        return (label, *(entry(result.answers[path]) for path in POLICIES))

    def weighed(label: str, entry: Callable[[str, Weighing], str | Cell]) -> Row:
        return (label, *(entry(path, result.appraisals[path].own) for path in POLICIES))

    def counterfactual(answer: Answer) -> str:
        return "Nothing done" + (" (borrowed)" if answer.policy.borrowed_counterfactual else "")

    def geography(answer: Answer) -> str:
        return "England, scaled to UK" if answer.paper is TWO_COHORT else "UK"

    cohorts = result.answers[TWO_COHORT.path]
    own_run = (cohorts.nothing.life_years_lost or 0) - (cohorts.policy.life_years_lost or 0)
    return Table(
        name="worth-it",
        title="Each paper’s own test, applied to the policy shown",
        columns=("", *(NAMES[path] for path in POLICIES)),
        rows=[
            described("Policy", wording.policy_name),
            described("Compared with", counterfactual),
            described("Geography", geography),
            described("Horizon", lambda answer: wording.horizon(answer.policy)),
            described(
                "Deaths avoided",
                lambda answer: modelled(answer.counterfactual.deaths - answer.policy.deaths, COUNT),
            ),
            weighed("Life years gained", life_years),
            weighed("Cost", cost),
            weighed("Cost per life year", cost_per_life_year),
            weighed("Verdict", verdict),
        ],
        footnote="A verdict is not a recommendation, and need not be what the author advises. "
        "The J-value paper sets no cost, only the most that would be justified. The "
        f"two-cohort paper borrows its {COUNT.show(cohorts.counterfactual.deaths)} deaths with "
        "nothing done from it; against its own model’s run the gain is "
        f"{COUNT.show(own_run)} life years. Its cost is output lost against 2019’s level, and "
        f"its verdict sets the gain against {COUNT.show(cohorts.policy.recession_life_years)} "
        "life years lost to recession. A negative cost is a saving.",
        width="full",
    )


def _cautions(result: SideBySideResult) -> Note:
    return Note(
        name="not-qalys",
        title="A life year is not a year in full health",
        points=[
            Point(
                "A life year counts in full whatever the person’s health. A quality-adjusted life "
                "year (QALY) counts for less when health is poor, so pricing life years as QALYs "
                "tends to overstate the gain."
            ),
            Point(
                "Only the fifth paper, on controlled infection, uses QALYs. It is a thought "
                "experiment about one person, so it has no verdict here. It is not medical "
                "advice, and nobody should seek infection.",
                "Open",
                address=wording.person_address(result),
            ),
        ],
    )


def blocks(result: SideBySideResult) -> list[Block]:
    omissions = [Point(text) for text in _OMISSIONS]
    return [
        own_terms(result),
        _cautions(result),
        Note(name="omissions", title="What all five leave out", points=omissions),
    ]


def headline(result: SideBySideResult) -> str:
    """The price of a life year, and no verdict: one of those must never stand alone."""
    prices = [
        f"{MONEY.show(own.cost_per_life_year)} {wording.in_models([path])}"
        for path in POLICIES
        if (own := result.appraisals[path].own).cost_per_life_year and (own.life_years or 0) > 0
    ]
    if not prices:
        return "With these policies, no model puts a price on a year of life gained"
    return f"Each year of life gained costs {formats.listed(prices)}"
